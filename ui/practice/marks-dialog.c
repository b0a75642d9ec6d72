/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Marks a folder of students' sheets, with a row for each that opens to its reasons. */
#include <string.h>

#include "core/base/error.h"
#include "core/practice/gradebook.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/model/export-file.h"
#include "ui/practice/practice.h"
#include "ui/practice/prose-view.h"

/* More rows would make the dialog slow to open; the saved table has them all. */
#define MOST_ROWS 500

G_DECLARE_FINAL_TYPE(PlkMarksDialog, plk_marks_dialog, PLK, MARKS_DIALOG, AdwWindow)

struct _PlkMarksDialog {
    AdwWindow parent_instance;
    PlkSession *session;
    PlkJobSlot *slot;
    char *assignment; /* paths, NULL until they are chosen */
    char *folder;
    PlkGradebook *book;
    GBytes *table;

    GtkLabel *assignment_name;
    GtkLabel *folder_name;
    GtkProgressBar *progress;
    GtkWidget *fault;
    GtkWidget *summary;
    GtkWidget *list;
    GtkWidget *save_button;
};

G_DEFINE_FINAL_TYPE(PlkMarksDialog, plk_marks_dialog, ADW_TYPE_WINDOW)

typedef struct {
    PlkGradebook *book;
    GBytes *table;
} Marks;

static void marks_free(gpointer data)
{
    Marks *marks = data;
    plk_gradebook_free(marks->book);
    g_clear_pointer(&marks->table, g_bytes_unref);
    g_free(marks);
}

/* From the paths of the assignment and the folder. */
static gpointer mark_folder(gpointer input, const PlkWork *work, GError **error)
{
    char **paths = input;
    g_autoptr(PlkGradebook) book = plk_gradebook_load(paths[0], work, error);
    if (!book || !plk_gradebook_add_path(book, paths[1], paths[0], work, error))
        return NULL;
    if (!book->sheets->len) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("There are no sheets to mark there."));
        return NULL;
    }
    g_autofree char *csv = plk_gradebook_write(book, PLK_MARKS_CSV);
    /* Without the byte-order mark, Excel garbles names with accents. */
    char *marked = g_strconcat("\xEF\xBB\xBF", csv, NULL);
    const Marks marks = {g_steal_pointer(&book), g_bytes_new_take(marked, strlen(marked))};
    return g_memdup2(&marks, sizeof marks);
}

static GtkWidget *user_label_new(const char *text, const char *style_class)
{
    GtkWidget *label = plk_label_new(NULL, style_class);
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    return label;
}

static GtkWidget *column_new(void)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(box, "practice-prose");
    return box;
}

static void show_reasons(GtkExpander *expander, GParamSpec *property, PlkMarksDialog *self)
{
    const PlkSheet *sheet = g_object_get_data(G_OBJECT(expander), "sheet");
    if (gtk_expander_get_child(expander))
        return;
    GtkWidget *box = column_new();
    g_autofree char *file = plk_one_line(sheet->file);
    gtk_widget_add_css_class(box, "practice-body");
    gtk_box_append(GTK_BOX(box), user_label_new(file, "plk-note"));
    for (guint i = 0; i < sheet->marks->len; i++) {
        const PlkMark *mark = sheet->marks->pdata[i];
        PlkTopic topic = plk_assignment_get(self->book->assignment, i)->topic;
        g_autofree char *heading = g_strdup_printf("%u  %s: %s", i + 1, plk_topic_title(topic),
                                                   plk_sheet_verdict(sheet, i));
        gtk_box_append(GTK_BOX(box), user_label_new(heading, "practice-heading"));
        if (!mark)
            continue;
        g_autofree char *response = plk_one_line(sheet->responses->pdata[i]);
        GtkWidget *reason = column_new();
        plk_prose_show(reason, mark->reason);
        gtk_box_append(GTK_BOX(box), user_label_new(response, "monospace"));
        gtk_box_append(GTK_BOX(box), reason);
    }
    gtk_expander_set_child(expander, box);
}

static GtkWidget *row_new(PlkMarksDialog *self, PlkSheet *sheet)
{
    GtkWidget *row = column_new();
    gboolean is_marked = sheet->state == PLK_SHEET_MARKED;
    g_autofree char *name =
        plk_one_line(is_marked && *sheet->student ? sheet->student : sheet->file);
    g_autofree char *heading =
        is_marked ? g_strdup_printf(_("%s: %zu of %u"), name, sheet->score, self->book->tasks->len)
                  : g_strdup_printf(_("%s: not marked"), name);
    GtkWidget *label = user_label_new(heading, "plk-heading");
    gtk_widget_add_css_class(label, "practice-head");
    gtk_widget_add_css_class(row, "card");
    gtk_widget_add_css_class(row, "practice-step");
    if (is_marked) {
        GtkWidget *expander = g_object_new(GTK_TYPE_EXPANDER, "label-widget", label, NULL);
        plk_set_accessible_name(expander, heading);
        g_object_set_data(G_OBJECT(expander), "sheet", sheet);
        g_signal_connect(expander, "notify::expanded", G_CALLBACK(show_reasons), self);
        gtk_box_append(GTK_BOX(row), expander);
    } else {
        gtk_box_append(GTK_BOX(row), label);
    }
    if (sheet->note->len) {
        GtkWidget *note = user_label_new(sheet->note->str, is_marked ? "warning" : "error");
        gtk_widget_add_css_class(note, "practice-body");
        gtk_box_append(GTK_BOX(row), note);
    }
    return row;
}

/* Those that need the lecturer's eye come first. */
static void show_book(PlkMarksDialog *self)
{
    const GPtrArray *sheets = self->book->sheets;
    guint marked = 0;
    guint shown = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < sheets->len; i++) {
            PlkSheet *sheet = sheets->pdata[i];
            if ((sheet->note->len == 0) != pass)
                continue;
            marked += sheet->state == PLK_SHEET_MARKED;
            if (shown++ < MOST_ROWS)
                gtk_box_append(GTK_BOX(self->list), row_new(self, sheet));
        }
    }
    g_autoptr(GString) summary = g_string_new(NULL);
    g_string_printf(summary, _("Sheets marked: %u of %u"), marked, sheets->len);
    if (sheets->len > MOST_ROWS)
        g_string_append_printf(g_string_append_c(summary, '\n'),
                               _("The first %u are shown; the table has all."), MOST_ROWS);
    plk_label_show(self->summary, summary->str);
    plk_widget_announce(GTK_WIDGET(self), summary->str);
    gtk_widget_set_sensitive(self->save_button, TRUE);
    gtk_widget_grab_focus(self->save_button);
}

static void on_marked(gpointer owner, gpointer output, const GError *error)
{
    PlkMarksDialog *self = owner;
    g_autofree Marks *marks = output;
    gtk_widget_set_visible(GTK_WIDGET(self->progress), FALSE);
    if (!marks) {
        plk_label_show(self->fault, error->message);
        plk_widget_announce(GTK_WIDGET(self), error->message);
        return;
    }
    self->book = marks->book;
    self->table = marks->table;
    show_book(self);
}

static void on_progress(gpointer owner, double fraction)
{
    gtk_progress_bar_set_fraction(((PlkMarksDialog *)owner)->progress, fraction);
}

static void take_path(PlkMarksDialog *self, GFile *file, char **path, GtkLabel *label)
{
    if (!file || !self->slot)
        return;
    g_free(*path);
    *path = g_file_peek_path(file) ? g_file_get_path(file) : g_file_get_uri(file);
    g_autofree char *name = g_filename_display_basename(*path);
    gtk_label_set_text(label, name);
    if (!self->assignment || !self->folder)
        return;
    for (GtkWidget *row; (row = gtk_widget_get_first_child(self->list));)
        gtk_box_remove(GTK_BOX(self->list), row);
    g_clear_pointer(&self->book, plk_gradebook_free);
    g_clear_pointer(&self->table, g_bytes_unref);
    plk_label_show(self->fault, NULL);
    plk_label_show(self->summary, NULL);
    gtk_widget_set_sensitive(self->save_button, FALSE);
    gtk_progress_bar_set_fraction(self->progress, 0);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), TRUE);
    plk_job_slot_start(self->slot, g_strdupv((char *[]){self->assignment, self->folder, NULL}));
}

static void on_assignment_chosen(GFile *file, gpointer data)
{
    g_autoptr(PlkMarksDialog) self = data;
    take_path(self, file, &self->assignment, self->assignment_name);
}

static void on_folder_chosen(GFile *file, gpointer data)
{
    g_autoptr(PlkMarksDialog) self = data;
    take_path(self, file, &self->folder, self->folder_name);
}

static void choose_assignment(PlkMarksDialog *self)
{
    const PlkFileType types[] = {{_("Assignments"), "json"}, {_("All files"), NULL}};
    plk_choose_file_to_open(GTK_WIDGET(self), _("Open Assignment"), types, G_N_ELEMENTS(types),
                            on_assignment_chosen, g_object_ref(self));
}

static void choose_folder(PlkMarksDialog *self)
{
    plk_choose_folder(GTK_WIDGET(self), _("Open the Students’ Folder"), on_folder_chosen,
                      g_object_ref(self));
}

static gpointer give_table(gpointer table, const PlkWork *work, GError **error)
{
    return g_bytes_ref(table);
}

static void save_table(PlkMarksDialog *self)
{
    const PlkFileType type = {_("CSV table"), "csv"};
    plk_export_file(self->session, GTK_WIDGET(self), &type, "marks.csv", give_table,
                    g_bytes_ref(self->table), (GDestroyNotify)g_bytes_unref);
}

void plk_marks_dialog_present(PlkSession *session, GtkWindow *parent)
{
    static const PlkJobType job = {.run = mark_folder,
                                   .free_input = (GDestroyNotify)g_strfreev,
                                   .free_output = marks_free,
                                   .done = on_marked,
                                   .progress = on_progress};
    PlkMarksDialog *self = g_object_new(plk_marks_dialog_get_type(), "transient-for", parent, NULL);
    self->session = g_object_ref(session);
    self->slot = plk_job_slot_new(&job, self);
    gtk_window_present(GTK_WINDOW(self));
}

static void dispose(GObject *object)
{
    PlkMarksDialog *self = PLK_MARKS_DIALOG(object);
    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->assignment, g_free);
    g_clear_pointer(&self->folder, g_free);
    g_clear_pointer(&self->book, plk_gradebook_free);
    g_clear_pointer(&self->table, g_bytes_unref);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(plk_marks_dialog_parent_class)->dispose(object);
}

static void plk_marks_dialog_init(PlkMarksDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static void plk_marks_dialog_class_init(PlkMarksDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/practice/marks-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkMarksDialog, assignment_name);
    gtk_widget_class_bind_template_child(widget_class, PlkMarksDialog, folder_name);
    gtk_widget_class_bind_template_child(widget_class, PlkMarksDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, PlkMarksDialog, fault);
    gtk_widget_class_bind_template_child(widget_class, PlkMarksDialog, summary);
    gtk_widget_class_bind_template_child(widget_class, PlkMarksDialog, list);
    gtk_widget_class_bind_template_child(widget_class, PlkMarksDialog, save_button);
    gtk_widget_class_bind_template_callback(widget_class, choose_assignment);
    gtk_widget_class_bind_template_callback(widget_class, choose_folder);
    gtk_widget_class_bind_template_callback(widget_class, save_table);
}
