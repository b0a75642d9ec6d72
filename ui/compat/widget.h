/* Small calls that differ between the two stacks. */
#pragma once

#include <adwaita.h>

/* Has a screen reader say the text, where GTK can (from 4.14). */
void plk_widget_announce(GtkWidget *widget, const char *text);

void plk_css_provider_load(GtkCssProvider *provider, const char *css);
