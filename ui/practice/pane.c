/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/pane.h"

#include "core/base/error.h"
#include "ui/compat/alert.h"
#include "ui/compat/files.h"
#include "ui/compat/widget.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/model/job.h"
#include "ui/practice/prose-view.h"
#include "ui/practice/step.h"

struct _PlkPracticePane {
    AdwBin parent_instance;
    PlkSession *session;
    PlkStudentCopy *copy;
    PlkProblem *followed;        /* the session's problem when it was last seen */
    PlkWorksheetSource *waiting; /* for the student to settle their answers */
    gboolean is_reading;         /* a text or a file, as opposed to setting a problem */
    PlkJobSlot *setting;
    PlkWorksheet *sheet;
    GPtrArray *steps; /* borrowed from the list */
    guint scroll_tick;

    GtkLabel *title;
    GtkWidget *side;
    GtkWidget *data;
    GtkWidget *data_above; /* the same, above the steps, in a narrow window */
    GtkWidget *signature;
    GtkEditable *student;
    GtkWidget *left_out;
    GtkWidget *list;
    GtkScrolledWindow *scroller;
    GtkWidget *summary;
    GtkWidget *uncounted;
    GtkWidget *fresh_button;
    GtkWidget *current_button;
    GtkWidget *save_button;
    GtkWidget *example_button;
};

G_DEFINE_FINAL_TYPE(PlkPracticePane, plk_practice_pane, ADW_TYPE_BIN)

static gboolean is_assignment(PlkPracticePane *self)
{
    return self->sheet && !self->sheet->assignment->is_practice;
}

/* Runs after the frame that laid the change out. */
static gboolean scroll_to_focus(GtkWidget *widget, GdkFrameClock *clock, gpointer frames)
{
    PlkPracticePane *self = PLK_PRACTICE_PANE(widget);
    GtkWidget *shown = gtk_widget_get_visible(self->summary)
                           ? gtk_widget_get_parent(self->summary)
                           : gtk_widget_get_focus_child(self->list);
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
    GtkWidget *desk = gtk_widget_get_parent(self->list);
    if (++*(int *)frames < 2)
        return G_SOURCE_CONTINUE;
    /* The whole step if it fits, and in any case the place where the student types. */
    GtkWidget *const wanted[] = {shown, focus};
    for (size_t i = 0; i < G_N_ELEMENTS(wanted); i++) {
        graphene_rect_t bounds;
        if (wanted[i] && gtk_widget_is_ancestor(wanted[i], desk) &&
            gtk_widget_compute_bounds(wanted[i], desk, &bounds))
            gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                                      bounds.origin.y, bounds.origin.y + bounds.size.height + 24);
    }
    self->scroll_tick = 0;
    return G_SOURCE_REMOVE;
}

static void keep_step_in_view(PlkPracticePane *self)
{
    if (!self->scroll_tick)
        self->scroll_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_focus, g_new0(int, 1), g_free);
}

static void hide_summary(PlkPracticePane *self)
{
    gtk_widget_set_visible(self->summary, FALSE);
    gtk_widget_set_visible(self->uncounted, FALSE);
    gtk_accessible_reset_property(GTK_ACCESSIBLE(self->fresh_button),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
}

static void show_summary(PlkPracticePane *self)
{
    g_autoptr(GString) uncounted = g_string_new(NULL);
    guint counted = self->steps->len;
    for (guint i = 0; i < self->steps->len; i++) {
        g_autofree char *cause = plk_practice_step_dup_shortfall(self->steps->pdata[i]);
        if (!cause)
            continue;
        g_string_append_printf(uncounted, "%s%s", uncounted->len ? "\n" : "", cause);
        counted--;
    }
    if (*self->sheet->left_out)
        g_string_append_printf(uncounted, "%s%s", uncounted->len ? "\n" : "",
                               self->sheet->left_out);
    g_autofree char *text =
        g_strdup_printf(is_assignment(self) ? _("Exercises that you answered: %u of %u")
                                            : _("Steps that you worked correctly: %u of %u"),
                        counted, self->steps->len);
    GtkWidget *next = is_assignment(self) ? self->save_button : self->fresh_button;
    plk_label_show(self->summary, text);
    plk_label_show(self->uncounted, uncounted->str);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->fresh_button),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
    plk_widget_announce(GTK_WIDGET(self), text);
    gtk_widget_grab_focus(next);
}

static void open_step(PlkPracticePane *self, guint index)
{
    keep_step_in_view(self);
    if (index == self->steps->len) {
        show_summary(self);
        return;
    }
    plk_practice_step_set_open(self->steps->pdata[index], TRUE);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        plk_practice_step_focus(self->steps->pdata[index]);
}

static guint index_of(PlkPracticePane *self, PlkPracticeStep *step)
{
    guint index = 0;
    g_ptr_array_find(self->steps, step, &index);
    return index;
}

static void on_next(PlkPracticePane *self, PlkPracticeStep *step)
{
    open_step(self, index_of(self, step) + 1);
    plk_practice_step_set_open(step, FALSE);
}

static void on_marked(PlkPracticePane *self)
{
    hide_summary(self);
    keep_step_in_view(self);
}

static void store(PlkPracticePane *self, char **place, const char *typed)
{
    g_free(*place);
    *place = *typed ? g_strdup(typed) : NULL;
    plk_student_copy_update(self->copy, self->sheet->assignment);
}

static void on_edited(PlkPracticePane *self, PlkPracticeStep *step)
{
    store(self, &plk_assignment_get(self->sheet->assignment, index_of(self, step))->response,
          plk_practice_step_get_text(step));
}

static void on_named(PlkPracticePane *self)
{
    if (self->sheet)
        store(self, &self->sheet->assignment->student, gtk_editable_get_text(self->student));
}

static void clear_sheet(PlkPracticePane *self)
{
    if (gtk_widget_get_focus_child(self->list))
        gtk_widget_grab_focus(self->save_button);
    while (self->steps->len)
        gtk_box_remove(GTK_BOX(self->list), g_ptr_array_steal_index_fast(self->steps, 0));
    g_clear_pointer(&self->sheet, plk_worksheet_free);
    hide_summary(self);
}

static void add_steps(PlkPracticePane *self)
{
    const PlkAssignment *assignment = self->sheet->assignment;
    guint resumed = 0;
    for (guint i = 0; i < assignment->exercises->len; i++) {
        const char *response = plk_assignment_get(assignment, i)->response;
        PlkPracticeStep *step = plk_practice_step_new(&self->sheet->steps[i], i + 1, response);
        g_signal_connect_swapped(step, "edited", G_CALLBACK(on_edited), self);
        g_signal_connect_swapped(step, "marked", G_CALLBACK(on_marked), self);
        g_signal_connect_swapped(step, "helped", G_CALLBACK(keep_step_in_view), self);
        g_signal_connect_swapped(step, "next", G_CALLBACK(on_next), self);
        gtk_box_append(GTK_BOX(self->list), GTK_WIDGET(step));
        g_ptr_array_add(self->steps, step);
        resumed = response ? i : resumed;
    }
    for (guint i = 0; i < resumed; i++)
        plk_practice_step_set_open(self->steps->pdata[i], FALSE);
    if (self->steps->len)
        open_step(self, resumed);
    if (is_assignment(self) && !assignment->student)
        gtk_widget_grab_focus(GTK_WIDGET(self->student));
}

static void show_sheet(PlkPracticePane *self, PlkWorksheet *sheet)
{
    clear_sheet(self);
    gtk_editable_set_text(self->student,
                          sheet && sheet->assignment->student ? sheet->assignment->student : "");
    self->sheet = sheet;
    plk_student_copy_begin(self->copy, sheet);

    PlkProse *data = sheet ? sheet->data : NULL;
    g_autofree char *title = plk_one_line(is_assignment(self) ? sheet->assignment->title : NULL);
    /* Its labels take no focus, so a screen reader gets them from the side, which does. */
    g_autofree char *spoken = data ? plk_prose_to_text(data) : g_strdup("");
    gtk_label_set_text(self->title, *title ? title : _("Practice"));
    plk_prose_show(self->data, data);
    plk_prose_show(self->data_above, data);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->side), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   spoken, -1);
    plk_label_show(self->left_out, sheet ? sheet->left_out : NULL);
    gtk_widget_set_visible(self->side, data != NULL);
    gtk_widget_set_visible(self->signature, is_assignment(self));
    gtk_widget_set_visible(self->fresh_button, !is_assignment(self));
    gtk_button_set_label(GTK_BUTTON(self->current_button),
                         is_assignment(self) ? _("C_lose Assignment") : _("Current _Problem"));
    plk_set_accessible_name(self->current_button,
                            is_assignment(self) ? _("Close Assignment") : _("Current Problem"));
    gtk_widget_set_visible(self->example_button, !sheet);
    gtk_widget_set_sensitive(self->save_button, sheet != NULL);
    plk_set_style_class(self->save_button, "suggested-action", is_assignment(self));
    if (sheet)
        add_steps(self);
}

/* Takes the source. */
static void start(PlkPracticePane *self, PlkWorksheetSource *source)
{
    self->is_reading = !source->problem;
    source->seed = g_random_int();
    gtk_widget_set_visible(self->current_button, source->fresh || self->is_reading);
    plk_job_slot_start(self->setting, source);
}

static PlkWorksheetSource *source_new(const PlkProblem *problem, gboolean fresh)
{
    const PlkWorksheetSource source = {.problem = plk_problem_ref(problem), .fresh = fresh};
    return g_memdup2(&source, sizeof source);
}

static void on_prepared(gpointer owner, gpointer output, const GError *error)
{
    PlkPracticePane *self = owner;
    if (!output && self->is_reading) {
        plk_alert(GTK_WIDGET(self), _("Could Not Open the Assignment"), error->message);
        if (!self->sheet)
            start(self, source_new(plk_session_get_problem(self->session), FALSE));
        return;
    }
    show_sheet(self, output);
    if (output)
        return;
    plk_label_show(self->summary, error->message);
    plk_widget_announce(GTK_WIDGET(self), error->message);
    gtk_widget_grab_focus(self->example_button);
}

static void on_settled(gboolean go_on, gpointer data)
{
    g_autoptr(PlkPracticePane) self = data;
    if (go_on && self->waiting)
        start(self, g_steal_pointer(&self->waiting));
    g_clear_pointer(&self->waiting, plk_worksheet_source_free);
}

static void replace_sheet(PlkPracticePane *self, PlkWorksheetSource *source)
{
    gboolean is_asking = self->waiting != NULL;
    /* Practice that has been worked to its summary has served its purpose. */
    gboolean is_done = !is_assignment(self) && gtk_widget_get_visible(self->summary);
    g_clear_pointer(&self->waiting, plk_worksheet_source_free);
    self->waiting = source;
    if (is_done)
        on_settled(TRUE, g_object_ref(self));
    else if (!is_asking)
        plk_student_copy_settle(self->copy, on_settled, g_object_ref(self));
}

static void take_current(PlkPracticePane *self)
{
    replace_sheet(self, source_new(plk_session_get_problem(self->session), FALSE));
}

static void take_fresh(PlkPracticePane *self)
{
    replace_sheet(self, source_new(self->steps->len ? self->sheet->steps[0].task->instance->problem
                                                    : plk_session_get_problem(self->session),
                                   TRUE));
}

static void take_example(PlkPracticePane *self)
{
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    start(self, source_new(example, TRUE));
}

void plk_practice_pane_open(PlkPracticePane *self, GFile *file)
{
    PlkWorksheetSource *source = source_new(NULL, FALSE);
    source->file = g_object_ref(file);
    replace_sheet(self, source);
}

void plk_practice_pane_recover(PlkPracticePane *self, const char *text)
{
    PlkWorksheetSource *source = source_new(NULL, FALSE);
    source->recovered = g_strdup(text);
    start(self, source);
}

static void on_assignment_chosen(GFile *file, gpointer data)
{
    g_autoptr(PlkPracticePane) self = data;
    if (file)
        plk_practice_pane_open(self, file);
}

static void choose_assignment(PlkPracticePane *self)
{
    const PlkFileType types[] = {{_("Assignments"), "json"}, {_("All files"), NULL}};
    plk_choose_file_to_open(GTK_WIDGET(self), _("Open Assignment"), types, G_N_ELEMENTS(types),
                            on_assignment_chosen, g_object_ref(self));
}

static void save(PlkPracticePane *self)
{
    plk_student_copy_save(self->copy, FALSE, NULL, NULL);
}

/* The pane follows the window's problem only while that costs the student nothing. */
static void on_changed(GtkWidget *widget, PlkChange changes)
{
    PlkPracticePane *self = PLK_PRACTICE_PANE(widget);
    const PlkProblem *problem = plk_session_get_problem(self->session);
    if (self->followed && self->followed->radius == problem->radius &&
        plk_matrix_equal(self->followed->received, problem->received) &&
        plk_code_spec_equal(&self->followed->code, &problem->code))
        return;
    plk_problem_unref(self->followed);
    self->followed = plk_problem_ref(problem);
    if (self->is_reading || plk_student_copy_is_unsaved(self->copy))
        gtk_widget_set_visible(self->current_button, TRUE);
    else
        start(self, source_new(problem, FALSE));
}

static void on_mapped(PlkPracticePane *self)
{
    gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
    for (guint i = 0; i < self->steps->len; i++)
        plk_practice_step_focus(self->steps->pdata[i]);
}

PlkPracticePane *plk_practice_pane_new(PlkSession *session, PlkStudentCopy *copy)
{
    static const PlkJobType setting = {.run = plk_worksheet_prepare,
                                       .free_input = plk_worksheet_source_free,
                                       .free_output = plk_worksheet_free,
                                       .done = on_prepared};
    PlkPracticePane *self = g_object_new(plk_practice_pane_get_type(), NULL);
    self->session = session;
    self->copy = g_object_ref(copy);
    self->setting = plk_job_slot_new(&setting, self);
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_PROBLEM, on_changed);
    g_signal_connect_after(self, "map", G_CALLBACK(on_mapped), NULL);
    return self;
}

static void dispose(GObject *object)
{
    PlkPracticePane *self = PLK_PRACTICE_PANE(object);
    g_clear_pointer(&self->setting, plk_job_slot_free);
    g_clear_pointer(&self->waiting, plk_worksheet_source_free);
    g_clear_pointer(&self->sheet, plk_worksheet_free);
    g_clear_pointer(&self->steps, g_ptr_array_unref);
    g_clear_pointer(&self->followed, plk_problem_unref);
    g_clear_object(&self->copy);
    G_OBJECT_CLASS(plk_practice_pane_parent_class)->dispose(object);
}

static void plk_practice_pane_class_init(PlkPracticePaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/practice/pane.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, title);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, side);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, data);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, data_above);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, signature);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, student);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, left_out);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, list);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, scroller);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, summary);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, uncounted);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, fresh_button);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, current_button);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, save_button);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, example_button);
    gtk_widget_class_bind_template_callback(widget_class, take_current);
    gtk_widget_class_bind_template_callback(widget_class, take_fresh);
    gtk_widget_class_bind_template_callback(widget_class, take_example);
    gtk_widget_class_bind_template_callback(widget_class, choose_assignment);
    gtk_widget_class_bind_template_callback(widget_class, save);
    gtk_widget_class_bind_template_callback(widget_class, on_named);
}

static void plk_practice_pane_init(PlkPracticePane *self)
{
    self->steps = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
