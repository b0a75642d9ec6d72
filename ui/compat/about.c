#include "ui/compat/about.h"

void plk_show_about(GtkWindow *parent, const char *first_property, ...)
{
    va_list properties;
    va_start(properties, first_property);
#if ADW_CHECK_VERSION(1, 5, 0)
    GObject *about = g_object_new_valist(ADW_TYPE_ABOUT_DIALOG, first_property, properties);
    adw_dialog_present(ADW_DIALOG(about), GTK_WIDGET(parent));
#else
    GObject *about = g_object_new_valist(ADW_TYPE_ABOUT_WINDOW, first_property, properties);
    gtk_window_set_transient_for(GTK_WINDOW(about), parent);
    gtk_window_present(GTK_WINDOW(about));
#endif
    va_end(properties);
}
