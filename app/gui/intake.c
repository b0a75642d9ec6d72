#include "intake.h"

#include "core/base/error.h"
#include "ui/model/receive.h"

static void take_text(PlkWindow *window, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    plk_receive_text(plk_window_get_session(window), GTK_WIDGET(window), bytes);
}

/* The first goes into this window, and each of the others gets its own. */
static void take_files(PlkWindow *window, const GSList *files)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(window));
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
        take_text(window, g_value_get_string(value));
    else
        return FALSE;
    return TRUE;
}

void plk_intake_attach(PlkWindow *window)
{
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
    GType types[] = {GDK_TYPE_FILE_LIST, G_TYPE_STRING};
    gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
    g_signal_connect(target, "drop", G_CALLBACK(on_drop), window);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(PlkWindow) window = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_visible(GTK_WIDGET(window)))
        return;
    if (text)
        take_text(window, text);
    else
        plk_session_toast(plk_window_get_session(window), _("The clipboard holds no text"));
}

void plk_intake_paste(PlkWindow *window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(window)), NULL,
                                  on_clipboard_read, g_object_ref(window));
}
