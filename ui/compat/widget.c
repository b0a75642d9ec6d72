#include "compat/widget.h"

void plk_widget_get_color(GtkWidget *widget, GdkRGBA *color)
{
#if GTK_CHECK_VERSION(4, 10, 0)
    gtk_widget_get_color(widget, color);
#else
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), color);
#endif
}

void plk_get_accent_color(GdkRGBA *color)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    gboolean dark = adw_style_manager_get_dark(style);
#if ADW_CHECK_VERSION(1, 6, 0)
    adw_accent_color_to_standalone_rgba(adw_style_manager_get_accent_color(style), dark, color);
#else
    gdk_rgba_parse(color, dark ? "#78aeed" : "#1c71d8");
#endif
}

void plk_widget_announce(GtkWidget *widget, const char *text)
{
#if GTK_CHECK_VERSION(4, 14, 0)
    gtk_accessible_announce(GTK_ACCESSIBLE(widget), text,
                            GTK_ACCESSIBLE_ANNOUNCEMENT_PRIORITY_MEDIUM);
#endif
}

void plk_css_provider_load(GtkCssProvider *provider, const char *css)
{
#if GTK_CHECK_VERSION(4, 12, 0)
    gtk_css_provider_load_from_string(provider, css);
#else
    gtk_css_provider_load_from_data(provider, css, -1);
#endif
}
