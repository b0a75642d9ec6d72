#include "ui/compat/widget.h"

#if GTK_CHECK_VERSION(4, 14, 0)

void plk_widget_announce(GtkWidget *widget, const char *text)
{
    gtk_accessible_announce(GTK_ACCESSIBLE(widget), text,
                            GTK_ACCESSIBLE_ANNOUNCEMENT_PRIORITY_MEDIUM);
}

#else

/* Older GTK has no announcements, but Orca says the focused control's description whenever it
 * changes. So the text takes the description's place until the focus moves on. */
typedef struct {
    char *own;
    char *announced;
} Descriptions;

static void descriptions_free(gpointer data)
{
    Descriptions *descriptions = data;
    g_free(descriptions->own);
    g_free(descriptions->announced);
    g_free(descriptions);
}

static void describe(GtkWidget *control, const char *text)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text, -1);
}

/* NULL if it is `text`. Only GTK's calls for tests can read a property. */
static char *dup_description_unless(GtkWidget *control, const char *text)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(control);
    if (!gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION))
        return g_strdup("");
    return gtk_test_accessible_check_property(accessible, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                              text);
}

static void restore_description(GtkWidget *control, GParamSpec *property, GtkWindow *window)
{
    const Descriptions *descriptions = g_object_get_data(G_OBJECT(control), "plk-descriptions");
    g_autofree char *newer = dup_description_unless(control, descriptions->announced);
    if (!newer)
        describe(control, descriptions->own);
    g_signal_handlers_disconnect_by_func(window, restore_description, control);
    g_object_set_data(G_OBJECT(control), "plk-descriptions", NULL);
}

void plk_widget_announce(GtkWidget *widget, const char *text)
{
    GtkRoot *window = gtk_widget_get_root(widget);
    GtkWidget *control = window ? gtk_root_get_focus(window) : NULL;
    if (!control || !text || !*text)
        return;
    if (GTK_IS_TEXT(control))
        control = gtk_widget_get_parent(control);

    Descriptions *descriptions = g_object_get_data(G_OBJECT(control), "plk-descriptions");
    if (!descriptions) {
        descriptions = g_new(Descriptions, 1);
        *descriptions = (Descriptions){g_strdup(""), g_strdup("")};
        g_object_set_data_full(G_OBJECT(control), "plk-descriptions", descriptions,
                               descriptions_free);
        g_signal_connect_object(window, "notify::focus-widget", G_CALLBACK(restore_description),
                                control, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    }
    char *newer = dup_description_unless(control, descriptions->announced);
    if (newer) {
        g_free(descriptions->own);
        descriptions->own = newer;
    }
    g_free(descriptions->announced);
    descriptions->announced = g_strdup(text);
    /* The same words twice over would be no change. */
    describe(control, "");
    describe(control, text);
}

#endif

void plk_toast_announce(AdwToast *toast, GtkWidget *overlay)
{
#if !ADW_CHECK_VERSION(1, 7, 0)
    g_autofree char *text = NULL;
    if (pango_parse_markup(adw_toast_get_title(toast), -1, 0, NULL, &text, NULL, NULL))
        plk_widget_announce(overlay, text);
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
