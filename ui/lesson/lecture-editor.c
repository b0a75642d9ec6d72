/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/lecture-editor.h"

#include "core/base/error.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"

#define GUIDE_KEY "plk-lecture-editor"

G_DECLARE_FINAL_TYPE(PlkLectureEditor, plk_lecture_editor, PLK, LECTURE_EDITOR, AdwWindow)

struct _PlkLectureEditor {
    AdwWindow parent_instance;
    GtkWindow *main_window; /* which outlives it */
    PlkGuide *guide;
    PlkLectureFile *file;
    size_t selected; /* as it will be once the edits that wait are made */
    size_t count;    /* likewise */
    gboolean updating;
    gboolean has_added; /* a step, which is shown once it is there */

    AdwWindowTitle *heading;
    GtkWidget *remark;
    GtkWidget *copy_button;
    GtkWidget *form;
    GtkListBox *steps;
    GtkWidget *up;
    GtkWidget *down;
    GtkTextBuffer *notes;
};

G_DEFINE_FINAL_TYPE(PlkLectureEditor, plk_lecture_editor, ADW_TYPE_WINDOW)

static const PlkLecture *lecture_of(PlkLectureEditor *self)
{
    return plk_lecture_file_get_lecture(self->file);
}

static void send_edit(PlkLectureEditor *self, PlkLectureEdit edit)
{
    if (plk_lecture_file_is_editable(self->file))
        plk_lecture_file_edit(self->file, GTK_WIDGET(self->main_window), &edit);
}

static void save_notes(PlkLectureEditor *self)
{
    g_autofree char *notes = NULL;

    if (!self->file || !gtk_text_buffer_get_modified(self->notes))
        return;
    g_object_get(self->notes, "text", &notes, NULL);
    gtk_text_buffer_set_modified(self->notes, FALSE);
    send_edit(self, (PlkLectureEdit){PLK_LECTURE_SET_NOTES, self->selected, .notes = notes});
}

static void show_selected(PlkLectureEditor *self)
{
    const PlkLecture *lecture = lecture_of(self);
    size_t first = (size_t)plk_lecture_step(lecture, 0)->is_title;

    gtk_widget_set_sensitive(self->up, self->selected > first);
    gtk_widget_set_sensitive(self->down,
                             self->selected >= first && self->selected + 1 < self->count);
    if (plk_lecture_file_is_busy(self->file) || gtk_text_buffer_get_modified(self->notes))
        return;

    g_autofree char *notes = plk_lecture_notes_source(lecture, self->selected);
    g_autofree char *shown = NULL;
    g_object_get(self->notes, "text", &shown, NULL);
    if (!g_str_equal(notes, g_strstrip(shown)))
        gtk_text_buffer_set_text(self->notes, notes, -1);
    gtk_text_buffer_set_modified(self->notes, FALSE);
}

static void on_shown_toggled(GtkCheckButton *check, PlkLectureEditor *self)
{
    GtkWidget *row = gtk_widget_get_ancestor(GTK_WIDGET(check), GTK_TYPE_LIST_BOX_ROW);

    if (!self->updating)
        send_edit(self,
                  (PlkLectureEdit){
                      gtk_check_button_get_active(check) ? PLK_LECTURE_SHOW : PLK_LECTURE_HIDE,
                      .step = (size_t)gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))});
}

static GtkWidget *row_new(PlkLectureEditor *self)
{
    GtkWidget *check = gtk_check_button_new();
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    gtk_widget_set_tooltip_text(check, _("Show This Step"));
    g_signal_connect(check, "toggled", G_CALLBACK(on_shown_toggled), self);
    return plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, check, label, NULL);
}

/* The rows stay and get new texts, so that the list keeps its place and its focus. */
static void show_steps(PlkLectureEditor *self)
{
    const PlkLecture *lecture = lecture_of(self);
    GtkListBoxRow *row;

    self->count = lecture->steps->len;
    self->selected = MIN(self->selected, self->count - 1);
    while ((row = gtk_list_box_get_row_at_index(self->steps, (int)self->count)))
        gtk_list_box_remove(self->steps, GTK_WIDGET(row));
    for (int i = 0; i < (int)self->count; i++) {
        const PlkLectureStep *step = plk_lecture_step(lecture, (size_t)i);
        g_autofree char *name = g_strdup_printf(_("Show “%s”"), step->title);

        if (!gtk_list_box_get_row_at_index(self->steps, i))
            gtk_list_box_append(self->steps, row_new(self));
        row = gtk_list_box_get_row_at_index(self->steps, i);
        GtkWidget *check = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
        GtkWidget *label = gtk_widget_get_next_sibling(check);
        gtk_check_button_set_active(GTK_CHECK_BUTTON(check), !step->hidden);
        gtk_label_set_text(GTK_LABEL(label), step->title);
        plk_set_style_class(label, "dim-label", step->hidden);
        plk_set_accessible_name(check, name);
        plk_set_accessible_name(GTK_WIDGET(row), step->title);
    }
    gtk_list_box_select_row(self->steps,
                            gtk_list_box_get_row_at_index(self->steps, (int)self->selected));
}

static void update(PlkLectureEditor *self)
{
    GFile *file = plk_lecture_file_get_file(self->file);
    g_autofree char *location = file ? g_file_get_parse_name(file) : NULL;

    adw_window_title_set_subtitle(self->heading, location ? location : lecture_of(self)->title);
    plk_label_show(self->remark, file ? plk_lecture_file_get_fault(self->file)
                                      : _("This lecture is built in. A copy of it is a Markdown "
                                          "file that you can change here or in any editor."));
    gtk_widget_set_visible(self->copy_button, !file);
    gtk_widget_set_sensitive(self->form, plk_lecture_file_is_editable(self->file));
    if (plk_lecture_file_is_busy(self->file))
        return;
    self->updating = TRUE;
    show_steps(self);
    self->updating = FALSE;
    show_selected(self);
    if (self->has_added)
        plk_guide_go_to(self->guide, self->selected);
    self->has_added = FALSE;
}

static void on_row_selected(PlkLectureEditor *self, GtkListBoxRow *row)
{
    if (!row || self->updating || !self->file)
        return;
    save_notes(self);
    self->selected = (size_t)gtk_list_box_row_get_index(row);
    show_selected(self);
    if (!plk_lecture_step(lecture_of(self), self->selected)->hidden)
        plk_guide_go_to(self->guide, self->selected);
}

static void on_move(PlkLectureEditor *self, GtkWidget *button)
{
    gboolean down = button == self->down;

    save_notes(self);
    send_edit(self, (PlkLectureEdit){PLK_LECTURE_SWAP, .step = self->selected - !down});
    self->selected = down ? self->selected + 1 : self->selected - 1;
    show_selected(self);
}

static const PlkProblem *present_problem(PlkLectureEditor *self)
{
    return plk_session_get_problem(plk_guide_get_session(self->guide));
}

static void on_add_step(PlkLectureEditor *self)
{
    save_notes(self);
    send_edit(self, (PlkLectureEdit){PLK_LECTURE_ADD_STEP, self->selected++,
                                     .problem = present_problem(self)});
    self->count++;
    self->has_added = TRUE;
}

static void on_add_example(PlkLectureEditor *self)
{
    send_edit(self, (PlkLectureEdit){PLK_LECTURE_ADD_EXAMPLE, .problem = present_problem(self)});
    plk_session_toast(plk_guide_get_session(self->guide), "%s",
                      _("The problem is now among the stage’s examples."));
}

static gboolean close_request(GtkWindow *window)
{
    save_notes(PLK_LECTURE_EDITOR(window));
    return GTK_WINDOW_CLASS(plk_lecture_editor_parent_class)->close_request(window);
}

/* Notes are saved before the user can close the main window, or turn to the file in an editor. */
static void on_active_changed(PlkLectureEditor *self)
{
    if (!gtk_window_is_active(GTK_WINDOW(self)))
        save_notes(self);
}

static void dispose(GObject *object)
{
    PlkLectureEditor *self = PLK_LECTURE_EDITOR(object);

    if (self->file) {
        g_signal_handlers_disconnect_by_data(self->file, self);
        g_object_set_data(G_OBJECT(self->guide), GUIDE_KEY, NULL);
    }
    self->file = NULL;
    g_clear_object(&self->guide);
    G_OBJECT_CLASS(plk_lecture_editor_parent_class)->dispose(object);
}

static void plk_lecture_editor_class_init(PlkLectureEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/lesson/lecture-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, heading);
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, remark);
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, copy_button);
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, form);
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, steps);
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, up);
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, down);
    gtk_widget_class_bind_template_child(widget_class, PlkLectureEditor, notes);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_move);
    gtk_widget_class_bind_template_callback(widget_class, on_add_step);
    gtk_widget_class_bind_template_callback(widget_class, on_add_example);
    gtk_widget_class_bind_template_callback(widget_class, on_active_changed);
    gtk_widget_class_bind_template_callback(widget_class, save_notes);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void plk_lecture_editor_init(PlkLectureEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static PlkLectureEditor *editor_new(GtkWindow *parent, PlkGuide *guide)
{
    PlkLectureEditor *self =
        g_object_new(plk_lecture_editor_get_type(), "transient-for", parent, NULL);

    self->main_window = parent;
    self->guide = g_object_ref(guide);
    self->file = plk_guide_get_file(guide);
    self->selected = plk_guide_get_index(guide);
    g_object_set_data(G_OBJECT(guide), GUIDE_KEY, self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "main", G_ACTION_GROUP(parent));
    g_signal_connect_swapped(self->file, "changed", G_CALLBACK(update), self);
    update(self);
    return self;
}

void plk_show_lecture_editor(GtkWindow *parent, PlkGuide *guide)
{
    PlkLectureEditor *self = g_object_get_data(G_OBJECT(guide), GUIDE_KEY);

    gtk_window_present(GTK_WINDOW(self ? self : editor_new(parent, guide)));
}
