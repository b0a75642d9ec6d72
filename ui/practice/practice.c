/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/practice.h"

/* The box holds the covered widget, and then the pane. */
static void on_practice(GSimpleAction *action, GVariant *state, gpointer box)
{
    gboolean on = g_variant_get_boolean(state);
    GtkWidget *covered = gtk_widget_get_first_child(box);
    GtkWidget *pane = gtk_widget_get_next_sibling(covered);
    if (on != gtk_widget_get_visible(covered))
        return;
    g_simple_action_set_state(action, state);
    if (!pane) {
        pane = plk_practice_pane_new(g_object_get_data(box, "session"));
        gtk_box_append(box, pane);
    }
    gtk_root_set_focus(gtk_widget_get_root(box), NULL);
    gtk_widget_set_visible(covered, !on);
    gtk_widget_set_visible(pane, on);
    if (!on)
        gtk_widget_child_focus(covered, GTK_DIR_TAB_FORWARD);
}

static void on_exercises(GSimpleAction *action, GVariant *parameter, gpointer box)
{
    plk_exercises_dialog_present(g_object_get_data(box, "session"),
                                 GTK_WINDOW(gtk_widget_get_root(box)));
}

static void on_state_changed(GActionGroup *window, const char *name, GVariant *state)
{
    static const char *const rivals[] = {"page", "lesson", "present", NULL};
    if (g_strv_contains(rivals, name))
        g_action_group_change_action_state(window, "practice", g_variant_new_boolean(FALSE));
}

void plk_practice_attach(GtkApplicationWindow *window, PlkSession *session,
                         AdwToastOverlay *overlay)
{
    static const GActionEntry entries[] = {
        {.name = "practice", .state = "false", .change_state = on_practice},
        {.name = "exercises", .activate = on_exercises},
    };
    g_autoptr(GtkWidget) covered = g_object_ref(adw_toast_overlay_get_child(overlay));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    adw_toast_overlay_set_child(overlay, box);
    gtk_widget_set_vexpand(covered, TRUE);
    gtk_box_append(GTK_BOX(box), covered);
    g_object_set_data_full(G_OBJECT(box), "session", g_object_ref(session), g_object_unref);
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), box);
    g_signal_connect(window, "action-state-changed", G_CALLBACK(on_state_changed), NULL);
}
