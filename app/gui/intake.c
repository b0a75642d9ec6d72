#include "intake.h"

#include "core/base/error.h"

static gboolean has_suffix(GFile *file, const char *suffix)
{
    g_autofree char *name = g_file_get_basename(file);
    return name && g_str_has_suffix(name, suffix);
}

gboolean plk_intake_find_pair(GFile *first, GFile *second, GFile **problem, GFile **text)
{
    const gboolean in_order = has_suffix(first, ".plucker");
    *problem = in_order ? first : second;
    *text = in_order ? second : first;
    return in_order != has_suffix(second, ".plucker") && !has_suffix(*text, ".json");
}

/* The first goes into this window, and each of the others gets its own. */
static void take_files(PlkWindow *window, const GSList *files)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(window));
    GFile *problem = NULL;
    GFile *text = NULL;
    if (files->next && !files->next->next &&
        plk_intake_find_pair(files->data, files->next->data, &problem, &text)) {
        plk_document_open_both(plk_window_get_document(window), problem, text);
        return;
    }
    plk_document_open(plk_window_get_document(window), files->data);
    for (const GSList *item = files->next; item; item = item->next) {
        GFile *file = item->data;
        g_application_open(G_APPLICATION(application), &file, 1, "");
    }
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y,
                        gpointer window)
{
    if (G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST) && g_value_get_boxed(value))
        take_files(window, g_value_get_boxed(value));
    else if (G_VALUE_HOLDS_STRING(value) && g_value_get_string(value))
        plk_document_take_text(plk_window_get_document(window), g_value_get_string(value),
                               PLK_ROLE_ANY);
    else
        return FALSE;
    return TRUE;
}

static void take_clipboard(PlkWindow *window, GObject *clipboard, GAsyncResult *result,
                           PlkTextRole role)
{
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_visible(GTK_WIDGET(window)))
        return;
    if (text)
        plk_document_take_text(plk_window_get_document(window), text, role);
    else
        plk_session_toast(plk_window_get_session(window), _("The clipboard holds no text"));
}

static void on_text_pasted(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(PlkWindow) window = data;
    take_clipboard(window, clipboard, result, PLK_ROLE_ANY);
}

static void on_system_pasted(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(PlkWindow) window = data;
    take_clipboard(window, clipboard, result, PLK_ROLE_SYSTEM);
}

void plk_intake_paste(PlkWindow *window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL,
                                  on_text_pasted, g_object_ref(window));
}

static void on_paste_system(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(window), NULL, on_system_pasted,
                                  g_object_ref(window));
}

static void on_open_system(GSimpleAction *action, GVariant *parameter, gpointer window)
{
    plk_document_choose_system(plk_window_get_document(window));
}

void plk_intake_attach(PlkWindow *window)
{
    static const GActionEntry entries[] = {
        {.name = "open-system", .activate = on_open_system},
        {.name = "paste-system", .activate = on_paste_system},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(window), entries, G_N_ELEMENTS(entries), window);

    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
    GType types[] = {GDK_TYPE_FILE_LIST, G_TYPE_STRING};
    gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
    g_signal_connect(target, "drop", G_CALLBACK(on_drop), window);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
}
