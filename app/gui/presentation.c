#include "presentation.h"

#include <math.h>

#include "core/base/error.h"
#include "ui/compat/widget.h"

static const double zoom_steps[] = {PLK_MIN_ZOOM, 0.67, 0.8,  0.9, 1,   1.1,
                                    1.25,         1.5,  1.75, 2,   2.5, PLK_MAX_ZOOM};

typedef struct {
    GtkWindow *window;
    PlkSession *session;
    PlkView *view;
    GSettings *settings;
    GtkCssProvider *type_size;
    guint idle_inhibitor;
} Presentation;

static GSimpleAction *get_action(const Presentation *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->window), name));
}

static void on_view_changed(Presentation *self, guint changes)
{
    if (!(changes & PLK_CHANGE_SCALE))
        return;
    g_autofree char *css = g_strdup_printf("#%s .stage { font-size: %ld%%; }",
                                           gtk_widget_get_name(GTK_WIDGET(self->window)),
                                           lround(100 * plk_view_get_scale(self->view)));
    plk_css_provider_load(self->type_size, css);

    double zoom = plk_view_get_zoom(self->view);
    gboolean presenting = plk_view_get_presenting(self->view);
    g_simple_action_set_enabled(get_action(self, "zoom-in"), zoom < PLK_MAX_ZOOM);
    g_simple_action_set_enabled(get_action(self, "zoom-out"), zoom > PLK_MIN_ZOOM);
    g_simple_action_set_enabled(get_action(self, "stop-presenting"), presenting);
    g_simple_action_set_state(get_action(self, "present"), g_variant_new_boolean(presenting));
}

static void set_zoom(Presentation *self, double zoom)
{
    plk_view_set_zoom(self->view, zoom);
    g_settings_set_double(self->settings, "zoom", zoom);
}

static void step_zoom(Presentation *self, int direction)
{
    size_t count = G_N_ELEMENTS(zoom_steps);
    for (size_t i = 0; i < count; i++) {
        double step = zoom_steps[direction > 0 ? i : count - 1 - i];
        if ((step - plk_view_get_zoom(self->view)) * direction > 0) {
            set_zoom(self, step);
            return;
        }
    }
}

static void on_zoom_in(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    step_zoom(self, 1);
}

static void on_zoom_out(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    step_zoom(self, -1);
}

static void on_zoom_reset(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    set_zoom(self, 1);
}

static void measure_screen(Presentation *self)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self->window));
    GdkMonitor *monitor =
        surface ? gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface)
                : NULL;
    if (!monitor)
        return;
    GdkRectangle screen;
    gdk_monitor_get_geometry(monitor, &screen);
    plk_view_set_screen_size(self->view, screen.width, screen.height);
}

/* The screen must not go dark in the middle of a lecture. */
static void keep_awake(Presentation *self, gboolean awake)
{
    GtkApplication *application = GTK_APPLICATION(g_application_get_default());
    if (self->idle_inhibitor)
        gtk_application_uninhibit(application, self->idle_inhibitor);
    self->idle_inhibitor = 0;
    if (awake)
        self->idle_inhibitor = gtk_application_inhibit(
            application, self->window, GTK_APPLICATION_INHIBIT_IDLE, _("Presenting"));
}

static void set_presenting(Presentation *self, gboolean presenting)
{
    if (presenting == plk_view_get_presenting(self->view))
        return;
    if (presenting) {
        measure_screen(self);
        gtk_window_fullscreen(self->window);
        gtk_widget_add_css_class(GTK_WIDGET(self->window), "presenting");
    } else {
        gtk_window_unfullscreen(self->window);
        gtk_widget_remove_css_class(GTK_WIDGET(self->window), "presenting");
    }
    keep_awake(self, presenting);
    plk_view_set_presenting(self->view, presenting);
}

static void present(Presentation *self, gboolean presenting, gboolean lesson)
{
    if (presenting)
        g_action_group_change_action_state(G_ACTION_GROUP(self->window), "lesson",
                                           g_variant_new_boolean(lesson));
    set_presenting(self, presenting);
}

static void on_present(GSimpleAction *action, GVariant *state, gpointer data)
{
    Presentation *self = data;
    present(self, g_variant_get_boolean(state),
            !plk_problem_has_no_code(plk_session_get_problem(self->session)));
}

static void on_present_pages(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    Presentation *self = data;
    present(self, !plk_view_get_presenting(self->view), FALSE);
}

static void on_stop_presenting(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    set_presenting(self, FALSE);
}

/* The window manager may end full screen too. */
static void on_fullscreen_changed(Presentation *self)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self->window));
    if (surface && !gtk_window_is_fullscreen(self->window))
        set_presenting(self, FALSE);
}

static void apply_notation(Presentation *self)
{
    plk_view_set_notation(self->view, g_settings_get_enum(self->settings, "notation"));
}

static void presentation_free(Presentation *self)
{
    g_signal_handlers_disconnect_by_data(self->window, self);
    g_signal_handlers_disconnect_by_data(self->settings, self);
    g_signal_handlers_disconnect_by_data(self->view, self);
    keep_awake(self, FALSE);
    gtk_style_context_remove_provider_for_display(gdk_display_get_default(),
                                                  GTK_STYLE_PROVIDER(self->type_size));
    g_object_unref(self->type_size);
    g_object_unref(self->settings);
    g_object_unref(self->session);
    g_free(self);
}

void plk_presentation_attach(GtkApplicationWindow *window, PlkSession *session, GSettings *settings)
{
    static const GActionEntry entries[] = {
        {.name = "zoom-in", .activate = on_zoom_in},
        {.name = "zoom-out", .activate = on_zoom_out},
        {.name = "zoom-reset", .activate = on_zoom_reset},
        {.name = "present", .state = "false", .change_state = on_present},
        {.name = "present-pages", .activate = on_present_pages},
        {.name = "stop-presenting", .activate = on_stop_presenting},
    };
    Presentation *self = g_new(Presentation, 1);
    PlkView *view = plk_session_get_view(session);
    *self = (Presentation){GTK_WINDOW(window),     g_object_ref(session),  view,
                           g_object_ref(settings), gtk_css_provider_new(), 0};
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), self);

    /* Style sheets are the display's, so each window needs a name of its own. */
    g_autofree char *name = g_strdup_printf("window-%u", gtk_application_window_get_id(window));
    gtk_widget_set_name(GTK_WIDGET(window), name);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(self->type_size),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);

    g_signal_connect_swapped(settings, "changed::notation", G_CALLBACK(apply_notation), self);
    apply_notation(self);
    plk_view_set_zoom(view, g_settings_get_double(settings, "zoom"));
    on_view_changed(self, PLK_CHANGE_SCALE);
    g_signal_connect_swapped(view, "changed", G_CALLBACK(on_view_changed), self);
    g_signal_connect_swapped(window, "notify::fullscreened", G_CALLBACK(on_fullscreen_changed),
                             self);
    g_signal_connect_swapped(window, "destroy", G_CALLBACK(presentation_free), self);
}
