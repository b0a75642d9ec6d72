/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Saves exercises for the session's code. A preview shows what the choices give, or why nothing. */
#include <string.h>

#include "core/base/error.h"
#include "core/practice/exercises.h"
#include "ui/compat/widget.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"
#include "ui/model/export-file.h"
#include "ui/practice/practice.h"
#include "ui/practice/prose-view.h"

#define PREVIEWED 3
#define ASSIGNMENT_TYPE (1 + PLK_EXERCISE_ASSIGNMENT)

/* In the order of the drop-down: PDF, and then those of PlkExerciseFormat. */
static const PlkFileType types[] = {
    {N_("PDF document"), "pdf"}, {N_("Plain text"), "txt"},
    {N_("JSON"), "json"},        {N_("LaTeX document"), "tex"},
    {N_("Moodle XML"), "xml"},   {N_("Assignment for Practice"), "json"},
};

typedef struct {
    PlkProblem *model;
    PlkExerciseOptions options;
    guint type;
} Request;

G_DECLARE_FINAL_TYPE(PlkExercisesDialog, plk_exercises_dialog, PLK, EXERCISES_DIALOG, AdwWindow)

struct _PlkExercisesDialog {
    AdwWindow parent_instance;
    PlkSession *session;
    PlkJobSlot *slot;
    GtkWidget *topics[PLK_TOPIC_COUNT];

    GtkEditable *heading;
    GtkSpinButton *count;
    GtkSpinButton *seed;
    GtkDropDown *format;
    GtkCheckButton *keys;
    GtkBox *kinds;
    GtkWidget *fault;
    GtkWidget *preview;
    GtkWidget *save_button;
};

G_DEFINE_FINAL_TYPE(PlkExercisesDialog, plk_exercises_dialog, ADW_TYPE_WINDOW)

static gboolean is_assignment(PlkExercisesDialog *self)
{
    return gtk_drop_down_get_selected(self->format) == ASSIGNMENT_TYPE;
}

static Request *request_new(PlkExercisesDialog *self)
{
    Request *request = g_new0(Request, 1);
    request->model = plk_problem_copy(plk_session_get_problem(self->session));
    g_free(request->model->title);
    request->model->title = g_strdup(gtk_editable_get_text(self->heading));
    request->type = gtk_drop_down_get_selected(self->format);
    request->options = (PlkExerciseOptions){.count = (size_t)gtk_spin_button_get_value(self->count),
                                            .seed = (guint64)gtk_spin_button_get_value(self->seed),
                                            .radius = request->model->radius,
                                            .with_keys = gtk_check_button_get_active(self->keys)};
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(self->topics[topic])))
            request->options.topics |= 1U << topic;
    return request;
}

static void request_free(gpointer data)
{
    plk_problem_unref(((Request *)data)->model);
    g_free(data);
}

static PlkExercises *make_sheet(const Request *request, const PlkWork *work, GError **error)
{
    if (request->options.topics)
        return plk_exercises_new(request->model, &request->options, work, error);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("Choose at least one kind of exercise."));
    return NULL;
}

/* The whole sheet is made, so that what would fail is refused before a file is chosen. */
static gpointer make_preview(gpointer input, const PlkWork *work, GError **error)
{
    g_autoptr(PlkExercises) sheet = make_sheet(input, work, error);
    if (!sheet)
        return NULL;
    g_array_set_size(sheet->exercises, MIN(sheet->exercises->len, PREVIEWED));
    if (((Request *)input)->type != ASSIGNMENT_TYPE)
        return plk_exercises_prose(sheet, work, error);
    PlkProse *prose = plk_prose_new();
    plk_prose_add(prose, PLK_PIECE_TITLE, "%s", sheet->title);
    for (guint i = 0; i < sheet->exercises->len; i++) {
        const PlkExercise *exercise = &g_array_index(sheet->exercises, PlkExercise, i);
        plk_prose_add(prose, PLK_PIECE_HEADING, _("Exercise %u: %s"), i + 1,
                      plk_topic_title(exercise->topic));
        plk_task_ask(exercise->task, exercise->topic, PLK_ASK_ASSIGNED, prose);
    }
    return prose;
}

static gpointer make_file(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;
    g_autoptr(PlkExercises) sheet = make_sheet(request, work, error);
    if (!sheet)
        return NULL;
    if (request->type == 0) {
        g_autoptr(PlkProse) prose = plk_exercises_prose(sheet, work, error);
        return prose ? plk_prose_to_pdf(prose, work, error) : NULL;
    }
    char *text = plk_exercises_write(sheet, request->type - 1, work, error);
    return text ? g_bytes_new_take(text, strlen(text)) : NULL;
}

static void on_previewed(gpointer owner, gpointer output, const GError *error)
{
    PlkExercisesDialog *self = owner;
    g_autoptr(PlkProse) prose = output;
    plk_prose_show(self->preview, prose);
    plk_label_show(self->fault, error ? error->message : NULL);
    gtk_widget_set_sensitive(self->save_button, prose != NULL);
    if (error)
        plk_widget_announce(GTK_WIDGET(self), error->message);
}

static void refresh(PlkExercisesDialog *self)
{
    if (!self->slot)
        return;
    gtk_widget_set_sensitive(GTK_WIDGET(self->keys), !is_assignment(self));
    plk_job_slot_start(self->slot, request_new(self));
}

static void save(PlkExercisesDialog *self)
{
    gtk_spin_button_update(self->count);
    gtk_spin_button_update(self->seed);
    Request *request = request_new(self);
    PlkFileType type = {_(types[request->type].name), types[request->type].suffixes};
    g_autofree char *name =
        g_strconcat(is_assignment(self) ? "assignment." : "exercises.", type.suffixes, NULL);
    g_autoptr(PlkSession) session = g_object_ref(self->session);
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    gtk_window_close(GTK_WINDOW(self));
    plk_export_file(session, GTK_WIDGET(parent), &type, name, make_file, request, request_free);
}

void plk_exercises_dialog_present(PlkSession *session, GtkWindow *parent)
{
    static const PlkJobType job = {.run = make_preview,
                                   .free_input = request_free,
                                   .free_output = (GDestroyNotify)g_ptr_array_unref,
                                   .done = on_previewed};
    PlkExercisesDialog *self =
        g_object_new(plk_exercises_dialog_get_type(), "transient-for", parent, NULL);
    const char *title = plk_session_get_problem(session)->title;
    gtk_editable_set_text(self->heading, title ? title : "");
    self->session = g_object_ref(session);
    self->slot = plk_job_slot_new(&job, self);
    refresh(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->heading));
}

static void dispose(GObject *object)
{
    PlkExercisesDialog *self = PLK_EXERCISES_DIALOG(object);
    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(plk_exercises_dialog_parent_class)->dispose(object);
}

static void plk_exercises_dialog_init(PlkExercisesDialog *self)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        gtk_string_list_append(names, _(types[i].name));
    gtk_drop_down_set_model(self->format, G_LIST_MODEL(names));
    plk_set_accessible_name(GTK_WIDGET(self->format), _("Format"));
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++) {
        self->topics[topic] = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", plk_topic_title(topic),
                                           "active", (PLK_USUAL_TOPICS >> topic & 1) != 0, NULL);
        g_signal_connect_swapped(self->topics[topic], "toggled", G_CALLBACK(refresh), self);
        gtk_box_append(self->kinds, self->topics[topic]);
    }
}

static void plk_exercises_dialog_class_init(PlkExercisesDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/practice/dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, count);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, seed);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, format);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, keys);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, kinds);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, fault);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, PlkExercisesDialog, save_button);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, save);
}
