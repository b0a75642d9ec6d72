#include "actions.h"

#include "intake.h"
#include "shortcuts.h"
#include "ui/lesson/examples.h"
#include "ui/practice/practice.h"

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    plk_document_choose_and_open(plk_window_get_document(window));
}

static void on_open_recent(GSimpleAction *action, GVariant *uri, gpointer window)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    plk_document_open(plk_window_get_document(window), file);
}

static void on_example(GSimpleAction *action, GVariant *name, gpointer window)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkProblem) problem = plk_example_load(g_variant_get_string(name, NULL), &error);
    if (problem)
        plk_document_replace(plk_window_get_document(window), problem);
    else
        plk_session_toast(plk_window_get_session(window), "%s", error->message);
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (!plk_practice_save(window, FALSE))
        plk_document_save(plk_window_get_document(window));
}

static void on_save_as(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    if (!plk_practice_save(window, TRUE))
        plk_document_save_as(plk_window_get_document(window));
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    plk_session_undo(plk_window_get_session(window));
}

static void on_redo(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    plk_session_redo(plk_window_get_session(window));
}

static void on_paste(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    plk_intake_paste(window);
}

static void on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    plk_show_shortcuts(window);
}

void plk_actions_attach(PlkWindow *window)
{
    static const GActionEntry entries[] = {
        {.name = "open", .activate = on_open},
        {.name = "open-recent", .activate = on_open_recent, .parameter_type = "s"},
        {.name = "example", .activate = on_example, .parameter_type = "s"},
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save_as},
        {.name = "undo", .activate = on_undo},
        {.name = "redo", .activate = on_redo},
        {.name = "paste", .activate = on_paste},
        {.name = "shortcuts", .activate = on_shortcuts},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);
}
