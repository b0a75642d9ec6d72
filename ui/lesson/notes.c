/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/notes.h"

#include "core/base/error.h"
#include "ui/draw/widgets.h"
#include "ui/lesson/clicker.h"
#include "ui/lesson/lesson-pane.h"

static void add_keys(GtkWidget *notes)
{
    static const struct {
        const char *keys;
        const char *action;
    } shortcuts[] = {
        {"Page_Down|<Alt>Right", "lesson.next"}, {"Page_Up|<Alt>Left", "lesson.previous"},
        {"F5|<Shift>F5", "lecture.present"},     {"Escape", "lecture.stop-presenting"},
        {"<Control>w|F7", "window.close"},
    };
    GtkEventController *controller = gtk_shortcut_controller_new();

    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(controller),
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(shortcuts[i].keys),
                             gtk_named_action_new(shortcuts[i].action)));
    gtk_widget_add_controller(notes, controller);
}

/* It is not transient for the lecture, which would tie it to the projector. */
GtkWindow *plk_notes_window_new(GtkWindow *lecture, PlkGuide *guide)
{
    GtkWidget *pane = plk_lesson_pane_new(guide, TRUE);
    GtkWidget *content = plk_box_new(GTK_ORIENTATION_VERTICAL, 0, adw_header_bar_new(), pane, NULL);
    GtkWidget *notes =
        g_object_new(ADW_TYPE_WINDOW, "title", _("Lecturer’s Notes"), "default-width", 620,
                     "default-height", 680, "hide-on-close", TRUE, "content", content, NULL);

    gtk_widget_add_css_class(pane, "lesson-notes");
    plk_guide_add_actions(guide, notes);
    gtk_widget_insert_action_group(notes, "lecture", G_ACTION_GROUP(lecture));
    add_keys(notes);
    /* Added last, so it hears a key first. */
    plk_clicker_attach(notes, guide);
    return GTK_WINDOW(notes);
}

void plk_notes_window_present(GtkWindow *notes, GtkWindow *lecture)
{
    GdkDisplay *display = gtk_widget_get_display(GTK_WIDGET(lecture));
    GListModel *monitors = gdk_display_get_monitors(display);
    GdkMonitor *taken =
        gdk_display_get_monitor_at_surface(display, gtk_native_get_surface(GTK_NATIVE(lecture)));

    gtk_window_unfullscreen(notes);
    /* Full screen is the only way in which GTK lets a window choose its monitor. */
    for (guint i = 0; i < g_list_model_get_n_items(monitors); i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, i);
        if (monitor != taken && gtk_window_is_fullscreen(lecture)) {
            gtk_window_fullscreen_on_monitor(notes, monitor);
            break;
        }
    }
    gtk_window_present(notes);
}
