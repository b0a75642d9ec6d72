#include "application.h"

#include <glib-unix.h>
#include <stdlib.h>

#include "core/base/error.h"
#include "credits.h"
#include "help-window.h"
#include "intake.h"
#include "locations.h"
#include "shortcuts.h"
#include "ui/model/style.h"
#include "ui/model/tracked-file.h"
#include "window.h"

struct _PlkApplication {
    AdwApplication parent_instance;
    GSettings *settings;
};

G_DEFINE_FINAL_TYPE(PlkApplication, plk_application, ADW_TYPE_APPLICATION)

static PlkWindow *add_window(PlkApplication *self)
{
    return plk_window_new(GTK_APPLICATION(self), self->settings);
}

/* Whether there was any. */
static gboolean recover_work(PlkApplication *self)
{
    g_autoptr(GPtrArray) orphans = plk_recovery_claim_orphans();
    for (guint i = 0; i < orphans->len; i++)
        plk_document_recover(plk_window_get_document(add_window(self)), orphans->pdata[i]);
    return orphans->len > 0;
}

static void plk_application_activate(GApplication *application)
{
    PlkApplication *self = PLK_APPLICATION(application);
    if (recover_work(self))
        return;
    PlkWindow *window = add_window(self);
    plk_window_welcome(window);
    gtk_window_present(GTK_WINDOW(window));
}

static GtkWidget *find_window_of(PlkApplication *self, GFile *file)
{
    for (GList *item = gtk_application_get_windows(GTK_APPLICATION(self)); item;
         item = item->next) {
        if (!PLK_IS_WINDOW(item->data))
            continue;
        GFile *open = plk_document_get_file(plk_window_get_document(item->data));
        if (open && plk_files_are_same(open, file))
            return item->data;
    }
    return NULL;
}

static void plk_application_open(GApplication *application, GFile **files, int count,
                                 const char *hint)
{
    PlkApplication *self = PLK_APPLICATION(application);
    GFile *problem = NULL;
    GFile *text = NULL;
    recover_work(self);
    if (count == 2 && plk_intake_find_pair(files[0], files[1], &problem, &text)) {
        GtkWidget *window = find_window_of(self, problem);
        if (window && gtk_widget_get_visible(window))
            plk_document_open(plk_window_get_document(PLK_WINDOW(window)), text);
        else
            plk_document_open_both(plk_window_get_document(add_window(self)), problem, text);
        return;
    }
    for (int i = 0; i < count; i++) {
        GtkWidget *window = find_window_of(self, files[i]);
        if (!window) {
            plk_document_open(plk_window_get_document(add_window(self)), files[i]);
        } else if (gtk_widget_get_visible(window)) {
            plk_document_reload(plk_window_get_document(PLK_WINDOW(window)), FALSE);
            gtk_window_present(GTK_WINDOW(window));
        }
    }
}

static void for_each_window(gpointer application, void (*func)(GtkWindow *))
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (GList *item = windows; item; item = item->next)
        func(item->data);
}

static void on_new_window(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_window_present(GTK_WINDOW(add_window(self)));
}

static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    for_each_window(self, gtk_window_close);
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    plk_show_credits(gtk_application_get_active_window(self));
}

static void on_help(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    plk_show_help(self);
}

/* Nobody is there to ask, so unsaved work stays on disk for the next start. */
static gboolean on_terminated(gpointer self)
{
    for_each_window(self, gtk_window_destroy);
    return G_SOURCE_REMOVE;
}

static void apply_style(GSettings *settings)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_settings_get_enum(settings, "style"));
    plk_style_force_high_contrast(g_settings_get_boolean(settings, "high-contrast"));
}

static void add_actions(PlkApplication *self)
{
    static const GActionEntry entries[] = {
        {.name = "new-window", .activate = on_new_window},
        {.name = "quit", .activate = on_quit},
        {.name = "about", .activate = on_about},
        {.name = "help", .activate = on_help},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);

    static const char *const keys[] = {"style", "high-contrast", "notation"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(GAction) action = g_settings_create_action(self->settings, keys[i]);
        g_action_map_add_action(G_ACTION_MAP(self), action);
    }
    plk_shortcuts_install(GTK_APPLICATION(self));
}

static void plk_application_startup(GApplication *application)
{
    PlkApplication *self = PLK_APPLICATION(application);
    G_APPLICATION_CLASS(plk_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(PLK_APPLICATION_ID);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(gdk_display_get_default()),
                                     "/plk/gui/icons");

    g_signal_connect(self->settings, "changed", G_CALLBACK(apply_style), NULL);
    apply_style(self->settings);
    plk_style_load();
    add_actions(self);

    static const int signals[] = {SIGHUP, SIGINT, SIGTERM};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        g_unix_signal_add(signals[i], on_terminated, self);
}

static int plk_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    if (g_variant_dict_contains(options, "version")) {
        g_print("%s %s\n", GETTEXT_PACKAGE, PLK_VERSION);
        return EXIT_SUCCESS;
    }
    PlkApplication *self = PLK_APPLICATION(application);
    if (!self->settings) {
        g_printerr("%s\n", _("The installation is incomplete: the settings schema is missing."));
        return EXIT_FAILURE;
    }
    return -1;
}

static void plk_application_finalize(GObject *object)
{
    g_clear_object(&PLK_APPLICATION(object)->settings);
    G_OBJECT_CLASS(plk_application_parent_class)->finalize(object);
}

static void plk_application_class_init(PlkApplicationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_application_finalize;
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    application_class->handle_local_options = plk_application_handle_local_options;
    application_class->startup = plk_application_startup;
    application_class->activate = plk_application_activate;
    application_class->open = plk_application_open;
}

static void plk_application_init(PlkApplication *self)
{
    self->settings = plk_settings_new();
    GApplication *application = G_APPLICATION(self);
    g_application_add_main_option(application, "version", 0, 0, G_OPTION_ARG_NONE,
                                  _("Print the version"), NULL);
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(
        application, _("List-decode lifted Gabidulin codes, and see every step."));
}

GApplication *plk_application_new(void)
{
    g_set_application_name("Plücker Lab");
    return g_object_new(PLK_TYPE_APPLICATION, "application-id", PLK_APPLICATION_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, NULL);
}
