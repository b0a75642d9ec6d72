/* Small calls that differ between the two stacks. */
#pragma once

#include <adwaita.h>

/* Has a screen reader say the text. */
void plk_widget_announce(GtkWidget *widget, const char *text);

/* Likewise for a toast that is being shown, unless libadwaita sees to that. */
void plk_toast_announce(AdwToast *toast, GtkWidget *overlay);

void plk_css_provider_load(GtkCssProvider *provider, const char *css);
