#include "ui/model/session.h"

static int calls;
static PlkChange heard;

static void on_changes(GtkWidget *widget, PlkChange changes)
{
    calls++;
    heard = changes;
}

static void test_hidden_widget_hears_nothing_until_shown(void)
{
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    PlkSession *session = plk_session_new(example);
    PlkView *view = plk_session_get_view(session);
    GtkWidget *window = gtk_window_new();
    GtkWidget *page = gtk_label_new("page");
    gtk_window_set_child(GTK_WINDOW(window), page);

    plk_session_watch(session, page, PLK_CHANGE_VIEW | PLK_CHANGE_PART, on_changes);
    g_assert_cmpint(calls, ==, 0);
    gtk_window_present(GTK_WINDOW(window));
    g_assert_cmpint(calls, ==, 1);
    g_assert_cmpint(heard, ==, PLK_CHANGE_VIEW | PLK_CHANGE_PART);

    plk_view_set_zoom(view, 2);
    plk_session_set_engine(session, PLK_ENGINE_PLUCKER);
    g_assert_cmpint(calls, ==, 2);
    g_assert_cmpint(heard, ==, PLK_CHANGE_SCALE);

    gtk_widget_set_visible(page, FALSE);
    plk_view_set_zoom(view, 1);
    plk_view_set_notation(view, PLK_NOTATION_POWER);
    g_assert_cmpint(calls, ==, 2);
    gtk_widget_set_visible(page, TRUE);
    g_assert_cmpint(calls, ==, 3);
    g_assert_cmpint(heard, ==, PLK_CHANGE_VIEW);

    g_object_add_weak_pointer(G_OBJECT(session), (gpointer *)&session);
    g_object_unref(session);
    g_assert_nonnull(session);
    gtk_window_destroy(GTK_WINDOW(window));
    g_assert_null(session);
}

int main(int argc, char **argv)
{
    gtk_test_init(&argc, &argv, NULL);
    g_test_add_func("/watch/hidden-widget-hears-nothing-until-shown",
                    test_hidden_widget_hears_nothing_until_shown);
    return g_test_run();
}
