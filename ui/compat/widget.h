/* Small calls that differ between the two stacks. */
#pragma once

#include <adwaita.h>

/* The CSS foreground colour. */
void plk_widget_get_color(GtkWidget *widget, GdkRGBA *color);

/* The system's accent colour, as for text or lines on the window's background. */
void plk_get_accent_color(GdkRGBA *color);

/* Has a screen reader say the text, where GTK can (from 4.14). */
void plk_widget_announce(GtkWidget *widget, const char *text);

void plk_css_provider_load(GtkCssProvider *provider, const char *css);
