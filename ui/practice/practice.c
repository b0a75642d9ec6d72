/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/practice.h"

#include "core/base/error.h"
#include "ui/practice/pane.h"

#define KEY "plk-practice"

/* Kept with the window. */
typedef struct {
    GtkWindow *window;
    PlkSession *session;
    PlkStudentCopy *copy;
    GtkBox *box; /* holds the covered widget, and then the pane */
    GtkWidget *covered;
    PlkPracticePane *pane; /* NULL until it is needed */
} Practice;

static void practice_free(gpointer data)
{
    Practice *practice = data;
    g_object_unref(practice->copy);
    g_object_unref(practice->session);
    g_free(practice);
}

static PlkPracticePane *get_pane(Practice *practice)
{
    if (!practice->pane) {
        practice->pane = plk_practice_pane_new(practice->session, practice->copy);
        gtk_widget_set_visible(GTK_WIDGET(practice->pane), FALSE);
        gtk_box_append(practice->box, GTK_WIDGET(practice->pane));
    }
    return practice->pane;
}

static void set_shown(GtkWindow *window, gboolean shown)
{
    g_action_group_change_action_state(G_ACTION_GROUP(window), "practice",
                                       g_variant_new_boolean(shown));
}

static void on_practice(GSimpleAction *action, GVariant *state, gpointer data)
{
    Practice *practice = data;
    gboolean on = g_variant_get_boolean(state);
    if (on != gtk_widget_get_visible(practice->covered))
        return;
    g_simple_action_set_state(action, state);
    gtk_window_set_focus(practice->window, NULL);
    gtk_widget_set_visible(practice->covered, !on);
    gtk_widget_set_visible(GTK_WIDGET(get_pane(practice)), on);
    if (!on)
        gtk_widget_child_focus(practice->covered, GTK_DIR_TAB_FORWARD);
}

static void on_exercises(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    Practice *practice = data;
    plk_exercises_dialog_present(practice->session, practice->window);
}

static void on_mark(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    Practice *practice = data;
    plk_marks_dialog_present(practice->session, practice->window);
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    Practice *practice = data;
    GFile *file = plk_student_copy_get_file(practice->copy);
    if (file)
        plk_practice_open(practice->window, file);
}

static void on_state_changed(GtkWindow *window, const char *name, GVariant *state)
{
    static const char *const rivals[] = {"page", "lesson", "present", NULL};
    if (g_strv_contains(rivals, name))
        set_shown(window, FALSE);
}

void plk_practice_open(GtkWindow *window, GFile *file)
{
    plk_practice_pane_open(get_pane(g_object_get_data(G_OBJECT(window), KEY)), file);
    set_shown(window, TRUE);
}

gboolean plk_practice_save(GtkWindow *window, gboolean choose)
{
    Practice *practice = g_object_get_data(G_OBJECT(window), KEY);
    if (gtk_widget_get_visible(practice->covered))
        return FALSE;
    plk_student_copy_save(practice->copy, choose, NULL, NULL);
    return TRUE;
}

static void restore_answers(gpointer owner, const char *state)
{
    Practice *practice = owner;
    plk_practice_pane_recover(get_pane(practice), state);
    set_shown(practice->window, TRUE);
}

static void save_answers(gpointer owner, PlkSavedFunc done, gpointer data)
{
    plk_student_copy_save(((Practice *)owner)->copy, FALSE, done, data);
}

void plk_practice_attach(GtkApplicationWindow *window, PlkSession *session,
                         AdwToastOverlay *overlay)
{
    static const GActionEntry entries[] = {
        {.name = "practice", .state = "false", .change_state = on_practice},
        {.name = "exercises", .activate = on_exercises},
        {.name = "mark", .activate = on_mark},
        {.name = "reload-answers", .activate = on_reload},
    };
    static const PlkUnsavedKind answers = {
        .key = "practice",
        .warning = N_("Your answers in Practice will be lost unless you save them."),
        .restore = restore_answers,
        .save = save_answers};
    g_autoptr(GtkWidget) covered = g_object_ref(adw_toast_overlay_get_child(overlay));
    Practice *practice = g_new(Practice, 1);
    *practice = (Practice){.window = GTK_WINDOW(window),
                           .session = g_object_ref(session),
                           .copy = plk_student_copy_new(session, GTK_WINDOW(window), &answers),
                           .box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0)),
                           .covered = covered};
    adw_toast_overlay_set_child(overlay, GTK_WIDGET(practice->box));
    gtk_widget_set_vexpand(covered, TRUE);
    gtk_box_append(practice->box, covered);
    g_object_set_data_full(G_OBJECT(window), KEY, practice, practice_free);
    plk_unsaved_register(plk_session_get_unsaved(session), &answers, practice);
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), practice);
    g_signal_connect(window, "action-state-changed", G_CALLBACK(on_state_changed), NULL);
}
