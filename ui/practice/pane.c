/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The practice pane: the data on one side, and on the other the steps, which open one by one. */
#include "core/base/error.h"
#include "core/practice/exercises.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"
#include "ui/practice/practice.h"
#include "ui/practice/prose-view.h"
#include "ui/practice/step.h"

typedef struct {
    PlkProblem *problem;
    gboolean fresh;
    guint64 seed;
} Request;

typedef struct {
    PlkTask *task;
    PlkProse *data;
    PlkStepTexts texts[PLK_TOPIC_COUNT]; /* empty for a step that is left out */
} Worksheet;

typedef struct {
    PlkTask *task;
    PlkTopic topic;
    char *answers[PLK_TOPIC_COUNT];
    PlkMark *mark;
} Marking;

G_DECLARE_FINAL_TYPE(PlkPracticePane, plk_practice_pane, PLK, PRACTICE_PANE, AdwBin)

struct _PlkPracticePane {
    AdwBin parent_instance;
    PlkSession *session;
    PlkProblem *followed; /* the session's problem when the task was set */
    PlkJobSlot *setting;
    PlkJobSlot *marking;
    Worksheet *worksheet;
    PlkPracticeStep *steps[PLK_TOPIC_COUNT];
    guint scroll_tick;

    GtkWidget *data;
    GtkWidget *list;
    GtkScrolledWindow *scroller;
    GtkLabel *summary;
    GtkWidget *fresh_button;
    GtkWidget *current_button;
    GtkWidget *example_button;
};

G_DEFINE_FINAL_TYPE(PlkPracticePane, plk_practice_pane, ADW_TYPE_BIN)

static void request_free(gpointer data)
{
    plk_problem_unref(((Request *)data)->problem);
    g_free(data);
}

static void worksheet_free(gpointer data)
{
    Worksheet *worksheet = data;
    plk_task_unref(worksheet->task);
    g_ptr_array_unref(worksheet->data);
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
        plk_step_texts_clear(&worksheet->texts[topic]);
    g_free(worksheet);
}

static gpointer set_task(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;
    PlkTask *task = request->fresh
                        ? plk_task_new_fresh(request->problem, request->seed, work, error)
                        : plk_task_new(request->problem, NULL, TRUE, work, error);
    if (!task)
        return NULL;
    Worksheet *worksheet = g_new0(Worksheet, 1);
    worksheet->task = task;
    worksheet->data = plk_prose_new();
    plk_task_tell_field(task, worksheet->data);
    plk_task_tell_received(task, worksheet->data);
    plk_task_tell_code(task, worksheet->data);
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++) {
        g_autoptr(GError) absence = NULL;
        if (plk_task_has(task, topic, &absence))
            plk_step_texts_init(&worksheet->texts[topic], task, topic);
        else
            plk_prose_say(worksheet->data, _("“%s” is left out. %s"), plk_topic_title(topic),
                          absence->message);
    }
    return worksheet;
}

static void marking_free(gpointer data)
{
    Marking *marking = data;
    plk_task_unref(marking->task);
    plk_mark_free(marking->mark);
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
        g_free(marking->answers[topic]);
    g_free(marking);
}

static gpointer mark_answer(gpointer input, const PlkWork *work, GError **error)
{
    const Marking *asked = input;
    Marking *marked = g_new0(Marking, 1);
    marked->topic = asked->topic;
    marked->answers[asked->topic] = g_strdup(asked->answers[asked->topic]);
    marked->mark =
        plk_task_mark(asked->task, asked->topic, (const char *const *)asked->answers, work);
    return marked;
}

/* Runs after the frame that laid the change out. */
static gboolean scroll_to_focus(GtkWidget *widget, GdkFrameClock *clock, gpointer frames)
{
    PlkPracticePane *self = PLK_PRACTICE_PANE(widget);
    GtkWidget *step = gtk_widget_get_focus_child(self->list);
    graphene_rect_t bounds;
    if (++*(int *)frames < 2)
        return G_SOURCE_CONTINUE;
    if (step && gtk_widget_compute_bounds(step, self->list, &bounds))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                                  bounds.origin.y, bounds.origin.y + bounds.size.height + 24);
    self->scroll_tick = 0;
    return G_SOURCE_REMOVE;
}

static void keep_step_in_view(PlkPracticePane *self)
{
    if (!self->scroll_tick)
        self->scroll_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_focus, g_new0(int, 1), g_free);
}

static void on_marked(gpointer owner, gpointer output, const GError *error)
{
    PlkPracticePane *self = owner;
    Marking *marked = output;
    if (!marked)
        return;
    plk_practice_step_set_mark(self->steps[marked->topic], marked->answers[marked->topic],
                               marked->mark);
    marking_free(marked);
    gtk_widget_set_visible(GTK_WIDGET(self->summary), FALSE);
    keep_step_in_view(self);
}

static void on_check(PlkPracticePane *self, PlkPracticeStep *step)
{
    Marking *marking = g_new0(Marking, 1);
    marking->task = plk_task_ref(self->worksheet->task);
    marking->topic = plk_practice_step_get_topic(step);
    for (PlkTopic topic = 0; topic < marking->topic; topic++)
        if (self->steps[topic])
            marking->answers[topic] = g_strdup(plk_practice_step_get_answer(self->steps[topic]));
    marking->answers[marking->topic] = g_strdup(plk_practice_step_get_text(step));
    plk_job_slot_start(self->marking, marking);
}

static void show_summary(PlkPracticePane *self)
{
    guint count = 0;
    guint earned = 0;
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++) {
        count += self->steps[topic] != NULL;
        earned += self->steps[topic] && plk_practice_step_is_earned(self->steps[topic]);
    }
    g_autofree char *text =
        g_strdup_printf(_("Steps that you worked correctly: %u of %u"), earned, count);
    gtk_label_set_text(self->summary, text);
    gtk_widget_set_visible(GTK_WIDGET(self->summary), TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->fresh_button),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
    plk_widget_announce(GTK_WIDGET(self), text);
    gtk_widget_grab_focus(self->fresh_button);
}

static void open_from(PlkPracticePane *self, PlkTopic topic)
{
    while (topic < PLK_TOPIC_COUNT && !self->steps[topic])
        topic++;
    if (topic == PLK_TOPIC_COUNT) {
        show_summary(self);
        return;
    }
    plk_practice_step_set_open(self->steps[topic], TRUE);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        plk_practice_step_focus(self->steps[topic]);
    keep_step_in_view(self);
}

static void on_next(PlkPracticePane *self, PlkPracticeStep *step)
{
    open_from(self, plk_practice_step_get_topic(step) + 1);
    plk_practice_step_set_open(step, FALSE);
}

static void clear_worksheet(PlkPracticePane *self)
{
    plk_job_slot_cancel(self->marking);
    if (gtk_widget_get_focus_child(self->list))
        gtk_widget_grab_focus(self->fresh_button);
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
        if (self->steps[topic])
            gtk_box_remove(GTK_BOX(self->list), GTK_WIDGET(g_steal_pointer(&self->steps[topic])));
    g_clear_pointer(&self->worksheet, worksheet_free);
}

static void on_task_set(gpointer owner, gpointer output, const GError *error)
{
    PlkPracticePane *self = owner;
    clear_worksheet(self);
    self->worksheet = output;
    plk_prose_show(self->data, self->worksheet ? self->worksheet->data : NULL);
    /* Its labels take no focus, so a screen reader gets them from the pane, which does. */
    g_autofree char *spoken = self->worksheet ? plk_prose_to_text(self->worksheet->data) : NULL;
    gtk_accessible_update_property(
        GTK_ACCESSIBLE(gtk_widget_get_ancestor(self->data, GTK_TYPE_SCROLLED_WINDOW)),
        GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, spoken ? spoken : "", -1);
    gtk_widget_set_visible(self->example_button, !self->worksheet);
    gtk_widget_set_visible(GTK_WIDGET(self->summary), !self->worksheet);
    gtk_accessible_reset_property(GTK_ACCESSIBLE(self->fresh_button),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
    if (!self->worksheet) {
        gtk_label_set_text(self->summary, error->message);
        plk_widget_announce(GTK_WIDGET(self), error->message);
        gtk_widget_grab_focus(self->example_button);
        return;
    }
    guint number = 0;
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++) {
        if (!self->worksheet->texts[topic].question)
            continue;
        self->steps[topic] = plk_practice_step_new(topic, ++number, &self->worksheet->texts[topic]);
        g_signal_connect_swapped(self->steps[topic], "check", G_CALLBACK(on_check), self);
        g_signal_connect_swapped(self->steps[topic], "next", G_CALLBACK(on_next), self);
        gtk_box_append(GTK_BOX(self->list), GTK_WIDGET(self->steps[topic]));
    }
    open_from(self, 0);
}

static void start(PlkPracticePane *self, const PlkProblem *problem, gboolean fresh)
{
    Request request = {plk_problem_ref(problem), fresh, g_random_int()};
    gtk_widget_set_visible(self->current_button, fresh);
    plk_job_slot_start(self->setting, g_memdup2(&request, sizeof request));
}

static void take_current(PlkPracticePane *self)
{
    start(self, self->followed, FALSE);
}

static void take_fresh(PlkPracticePane *self)
{
    start(self, self->worksheet ? self->worksheet->task->instance->problem : self->followed, TRUE);
}

static void take_example(PlkPracticePane *self)
{
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    start(self, example, TRUE);
}

/* The work survives a look at the pages, unless the question changes meanwhile. */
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
    take_current(self);
}

static void on_mapped(PlkPracticePane *self)
{
    gtk_widget_grab_focus(self->fresh_button);
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
        if (self->steps[topic])
            plk_practice_step_focus(self->steps[topic]);
}

GtkWidget *plk_practice_pane_new(PlkSession *session)
{
    static const PlkJobType setting = {.run = set_task,
                                       .free_input = request_free,
                                       .free_output = worksheet_free,
                                       .done = on_task_set};
    static const PlkJobType marking = {.run = mark_answer,
                                       .free_input = marking_free,
                                       .free_output = marking_free,
                                       .done = on_marked};
    PlkPracticePane *self = g_object_new(plk_practice_pane_get_type(), NULL);
    self->session = session;
    self->setting = plk_job_slot_new(&setting, self);
    self->marking = plk_job_slot_new(&marking, self);
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_PROBLEM, on_changed);
    g_signal_connect_after(self, "map", G_CALLBACK(on_mapped), NULL);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    PlkPracticePane *self = PLK_PRACTICE_PANE(object);
    g_clear_pointer(&self->setting, plk_job_slot_free);
    g_clear_pointer(&self->marking, plk_job_slot_free);
    g_clear_pointer(&self->worksheet, worksheet_free);
    g_clear_pointer(&self->followed, plk_problem_unref);
    G_OBJECT_CLASS(plk_practice_pane_parent_class)->dispose(object);
}

static void plk_practice_pane_class_init(PlkPracticePaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/practice/pane.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, data);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, list);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, scroller);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, summary);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, fresh_button);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, current_button);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticePane, example_button);
    gtk_widget_class_bind_template_callback(widget_class, take_current);
    gtk_widget_class_bind_template_callback(widget_class, take_fresh);
    gtk_widget_class_bind_template_callback(widget_class, take_example);
}

static void plk_practice_pane_init(PlkPracticePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
