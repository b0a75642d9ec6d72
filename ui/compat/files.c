#include "ui/compat/files.h"

#include "core/base/error.h"
#include "ui/compat/alert.h"

typedef enum {
    OPEN_FILE,
    SAVE_FILE,
    OPEN_FOLDER,
} Purpose;

typedef struct {
    GWeakRef window;
    Purpose purpose;
    PlkFileChosenFunc chosen;
    gpointer data;
} Request;

typedef struct {
    Purpose purpose;
    const char *title;
    GListStore *filters;
    GFile *folder;
    const char *suggested_name;
} Question;

/* A portal that cannot hand a file over answers with none, and gives no reason. */
static void report_failure(GtkWidget *window, gboolean saving)
{
    if (saving)
        plk_alert(window, _("Could Not Save"),
                  _("The desktop gave no access to that file, so nothing was written. Try another "
                    "folder."));
    else
        plk_alert(window, _("Could Not Open the File"),
                  _("The desktop gave no access to that file."));
}

static void request_finish(Request *request, GFile *file, gboolean cancelled)
{
    g_autoptr(GtkWidget) window = g_weak_ref_get(&request->window);
    gboolean is_shown = window && gtk_widget_get_visible(window);
    if (is_shown && !file && !cancelled)
        report_failure(window, request->purpose == SAVE_FILE);
    request->chosen(is_shown ? file : NULL, request->data);
    g_weak_ref_clear(&request->window);
    g_free(request);
}

#if GTK_CHECK_VERSION(4, 10, 0)

static void on_answered(GObject *object, GAsyncResult *result, gpointer data)
{
    GtkFileDialog *dialog = GTK_FILE_DIALOG(object);
    Request *request = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GFile) file = request->purpose == SAVE_FILE
                                ? gtk_file_dialog_save_finish(dialog, result, &error)
                            : request->purpose == OPEN_FOLDER
                                ? gtk_file_dialog_select_folder_finish(dialog, result, &error)
                                : gtk_file_dialog_open_finish(dialog, result, &error);
    request_finish(request, file,
                   g_error_matches(error, GTK_DIALOG_ERROR, GTK_DIALOG_ERROR_DISMISSED) ||
                       g_error_matches(error, GTK_DIALOG_ERROR, GTK_DIALOG_ERROR_CANCELLED));
}

static void show_chooser(GtkWindow *window, const Question *question, Request *request)
{
    g_autoptr(GtkFileDialog) dialog = gtk_file_dialog_new();
    gtk_file_dialog_set_title(dialog, question->title);
    gtk_file_dialog_set_filters(dialog, G_LIST_MODEL(question->filters));
    if (question->folder)
        gtk_file_dialog_set_initial_folder(dialog, question->folder);
    if (question->purpose == OPEN_FOLDER) {
        gtk_file_dialog_select_folder(dialog, window, NULL, on_answered, request);
    } else if (question->purpose == SAVE_FILE) {
        gtk_file_dialog_set_initial_name(dialog, question->suggested_name);
        gtk_file_dialog_save(dialog, window, NULL, on_answered, request);
    } else {
        gtk_file_dialog_open(dialog, window, NULL, on_answered, request);
    }
}

#else

static void on_response(GtkNativeDialog *dialog, int response, gpointer request)
{
    g_autoptr(GFile) file = NULL;
    if (response == GTK_RESPONSE_ACCEPT)
        file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog));
    g_object_unref(dialog);
    request_finish(request, file, response != GTK_RESPONSE_ACCEPT);
}

static void show_chooser(GtkWindow *window, const Question *question, Request *request)
{
    static const GtkFileChooserAction actions[] = {
        [OPEN_FILE] = GTK_FILE_CHOOSER_ACTION_OPEN,
        [SAVE_FILE] = GTK_FILE_CHOOSER_ACTION_SAVE,
        [OPEN_FOLDER] = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
    };
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        question->title, window, actions[question->purpose], NULL, NULL);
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
    request->purpose = question->purpose;
    request->chosen = chosen;
    request->data = data;
    show_chooser(window, question, request);
}

void plk_choose_file_to_open(GtkWidget *parent, const char *title, const PlkFileType *types,
                             size_t type_count, PlkFileChosenFunc chosen, gpointer data)
{
    g_autoptr(GListStore) filters = filters_new(types, type_count);
    choose(parent, &(Question){OPEN_FILE, title, filters, NULL, NULL}, chosen, data);
}

void plk_choose_folder(GtkWidget *parent, const char *title, PlkFileChosenFunc chosen,
                       gpointer data)
{
    g_autoptr(GListStore) filters = filters_new(NULL, 0);
    choose(parent, &(Question){OPEN_FOLDER, title, filters, NULL, NULL}, chosen, data);
}

/* The folder in which the portal shows a sandbox one file is none of the user's, and before
 * xdg-desktop-portal 1.17 a chooser that starts there cannot save. */
static gboolean is_portal_folder(GFile *folder)
{
    g_autoptr(GFile) outside = g_file_new_build_filename(g_get_user_runtime_dir(), "doc", NULL);
    g_autoptr(GFile) inside = g_file_new_for_path("/run/flatpak/doc");
    return g_file_has_prefix(folder, outside) || g_file_has_prefix(folder, inside);
}

void plk_choose_file_to_save(GtkWidget *parent, const char *title, const PlkFileType *type,
                             GFile *folder, const char *suggested_name, PlkFileChosenFunc chosen,
                             gpointer data)
{
    g_autoptr(GListStore) filters = filters_new(type, 1);
    if (folder && is_portal_folder(folder))
        folder = NULL;
    choose(parent, &(Question){SAVE_FILE, title, filters, folder, suggested_name}, chosen, data);
}
