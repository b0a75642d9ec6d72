#include "ui/compat/files.h"

typedef struct {
    GWeakRef window;
    PlkFileChosenFunc chosen;
    gpointer data;
} Request;

typedef struct {
    const char *title;
    GListStore *filters;
    GFile *folder;
    const char *suggested_name; /* NULL to open */
} Question;

static void request_finish(Request *request, GFile *file)
{
    g_autoptr(GtkWidget) window = g_weak_ref_get(&request->window);
    request->chosen(window && gtk_widget_get_visible(window) ? file : NULL, request->data);
    g_weak_ref_clear(&request->window);
    g_free(request);
}

#if GTK_CHECK_VERSION(4, 10, 0)

static void on_opened(GObject *dialog, GAsyncResult *result, gpointer request)
{
    g_autoptr(GFile) file = gtk_file_dialog_open_finish(GTK_FILE_DIALOG(dialog), result, NULL);
    request_finish(request, file);
}

static void on_saved(GObject *dialog, GAsyncResult *result, gpointer request)
{
    g_autoptr(GFile) file = gtk_file_dialog_save_finish(GTK_FILE_DIALOG(dialog), result, NULL);
    request_finish(request, file);
}

static void show_chooser(GtkWindow *window, const Question *question, Request *request)
{
    g_autoptr(GtkFileDialog) dialog = gtk_file_dialog_new();
    gtk_file_dialog_set_title(dialog, question->title);
    gtk_file_dialog_set_filters(dialog, G_LIST_MODEL(question->filters));
    if (question->folder)
        gtk_file_dialog_set_initial_folder(dialog, question->folder);
    if (question->suggested_name) {
        gtk_file_dialog_set_initial_name(dialog, question->suggested_name);
        gtk_file_dialog_save(dialog, window, NULL, on_saved, request);
    } else {
        gtk_file_dialog_open(dialog, window, NULL, on_opened, request);
    }
}

#else

static void on_response(GtkNativeDialog *dialog, int response, gpointer request)
{
    g_autoptr(GFile) file = NULL;
    if (response == GTK_RESPONSE_ACCEPT)
        file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog));
    g_object_unref(dialog);
    request_finish(request, file);
}

static void show_chooser(GtkWindow *window, const Question *question, Request *request)
{
    GtkFileChooserAction action =
        question->suggested_name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN;
    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(question->title, window, action, NULL, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    GListModel *filters = G_LIST_MODEL(question->filters);
    for (guint i = 0; i < g_list_model_get_n_items(filters); i++) {
        g_autoptr(GtkFileFilter) filter = g_list_model_get_item(filters, i);
        gtk_file_chooser_add_filter(chooser, filter);
    }
    if (question->folder)
        gtk_file_chooser_set_current_folder(chooser, question->folder, NULL);
    if (question->suggested_name)
        gtk_file_chooser_set_current_name(chooser, question->suggested_name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), request);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

#endif

static GListStore *filters_new(const PlkFileType *types, size_t count)
{
    GListStore *filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    for (size_t i = 0; i < count; i++) {
        g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
        gtk_file_filter_set_name(filter, types[i].name);
        if (types[i].suffixes) {
            g_auto(GStrv) suffixes = g_strsplit(types[i].suffixes, " ", -1);
            for (char **suffix = suffixes; *suffix; suffix++)
                gtk_file_filter_add_suffix(filter, *suffix);
        } else {
            gtk_file_filter_add_pattern(filter, "*");
        }
        g_list_store_append(filters, filter);
    }
    return filters;
}

static void choose(GtkWidget *parent, const Question *question, PlkFileChosenFunc chosen,
                   gpointer data)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(parent));
    Request *request = g_new(Request, 1);
    g_weak_ref_init(&request->window, window);
    request->chosen = chosen;
    request->data = data;
    show_chooser(window, question, request);
}

void plk_choose_file_to_open(GtkWidget *parent, const char *title, const PlkFileType *types,
                             size_t type_count, PlkFileChosenFunc chosen, gpointer data)
{
    g_autoptr(GListStore) filters = filters_new(types, type_count);
    choose(parent, &(Question){title, filters, NULL, NULL}, chosen, data);
}

void plk_choose_file_to_save(GtkWidget *parent, const char *title, const PlkFileType *type,
                             GFile *folder, const char *suggested_name, PlkFileChosenFunc chosen,
                             gpointer data)
{
    g_autoptr(GListStore) filters = filters_new(type, 1);
    choose(parent, &(Question){title, filters, folder, suggested_name}, chosen, data);
}
