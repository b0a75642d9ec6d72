/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/step.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/model/job.h"
#include "ui/practice/prose-view.h"

struct _PlkPracticeStep {
    GtkBox parent_instance;
    const PlkStepTexts *texts;
    PlkJobSlot *marking;
    char *answer;   /* the last that could be read, or NULL */
    PlkGrade grade; /* of that answer */
    size_t hints_shown;
    gboolean earned;    /* right or following, and before the working was shown */
    gboolean is_unread; /* the present text is known not to be readable */

    GtkExpander *expander;
    GtkLabel *title;
    GtkLabel *state;
    GtkLabel *given; /* the answer stays in sight for the later steps */
    GtkWidget *question;
    GtkWidget *entry;
    GtkLabel *form;
    GtkWidget *feedback;
    GtkLabel *verdict;
    GtkWidget *reason;
    GtkWidget *hints;
    GtkWidget *worked;
    GtkWidget *hint_button;
    GtkWidget *worked_button;
    GtkWidget *next_button;
};

G_DEFINE_FINAL_TYPE(PlkPracticeStep, plk_practice_step, GTK_TYPE_BOX)

typedef struct {
    PlkTask *task;
    PlkTopic topic;
    gboolean is_assigned;
    char *answers[PLK_TOPIC_COUNT];
    PlkMark *mark; /* NULL for an assigned answer that can be read */
} Marking;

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
    marked->answers[asked->topic] = g_strdup(asked->answers[asked->topic]);
    marked->mark =
        plk_task_mark(asked->task, asked->topic, (const char *const *)asked->answers, work);
    if (asked->is_assigned && marked->mark->grade != PLK_GRADE_UNREAD)
        g_clear_pointer(&marked->mark, plk_mark_free);
    return marked;
}

static gboolean is_assigned(PlkPracticeStep *self)
{
    return !self->texts->worked;
}

/* The announcement comes first: where it is made through the description, that is then no news. */
static void tell(PlkPracticeStep *self, const char *lead, const PlkProse *prose, gboolean announce)
{
    g_autofree char *body = plk_prose_to_text(prose);
    g_autofree char *text = g_strdup_printf("%s. %s", lead, body);
    if (announce)
        plk_widget_announce(GTK_WIDGET(self), text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text, -1);
}

static void set_state(PlkPracticeStep *self, const char *symbol, const char *words,
                      const char *style_class)
{
    g_autofree char *state = g_strconcat(symbol, " ", words, NULL);
    g_autofree char *name = g_strdup_printf("%s: %s", gtk_label_get_text(self->title), words);
    gtk_label_set_text(self->state, state);
    gtk_widget_set_css_classes(GTK_WIDGET(self->state), (const char *[]){style_class, NULL});
    plk_set_accessible_name(GTK_WIDGET(self->expander), name);
}

static void check(PlkPracticeStep *self)
{
    Marking *marking = g_new0(Marking, 1);
    marking->task = plk_task_ref(self->texts->task);
    marking->topic = self->texts->topic;
    marking->is_assigned = is_assigned(self);
    for (GtkWidget *earlier = gtk_widget_get_prev_sibling(GTK_WIDGET(self));
         earlier && !is_assigned(self); earlier = gtk_widget_get_prev_sibling(earlier))
        marking->answers[PLK_PRACTICE_STEP(earlier)->texts->topic] =
            g_strdup(PLK_PRACTICE_STEP(earlier)->answer);
    marking->answers[marking->topic] = g_strdup(plk_practice_step_get_text(self));
    plk_job_slot_start(self->marking, marking);
}

static void go_on(PlkPracticeStep *self)
{
    g_signal_emit_by_name(self, "next");
}

static void show_hint(PlkPracticeStep *self)
{
    PlkProse *hints = self->texts->hints[self->hints_shown++];
    plk_prose_show(self->hints, hints);
    tell(self, _("Hint"), hints, TRUE);
    plk_practice_step_focus(self);
    gtk_widget_set_sensitive(self->hint_button, self->hints_shown < PLK_HINTS);
    g_signal_emit_by_name(self, "helped");
}

static void show_worked(PlkPracticeStep *self)
{
    plk_prose_show(self->worked, self->texts->worked);
    tell(self, _("Worked step"), self->texts->worked, TRUE);
    if (!self->earned)
        set_state(self, "◦", _("Worked step shown"), "dim-label");
    plk_practice_step_focus(self);
    gtk_widget_set_sensitive(self->worked_button, FALSE);
    gtk_widget_set_sensitive(self->next_button, TRUE);
    g_signal_emit_by_name(self, "helped");
}

static void show_verdict(PlkPracticeStep *self, const char *text, const char *style_class,
                         PlkProse *reason)
{
    gtk_label_set_text(self->verdict, text);
    gtk_widget_set_css_classes(GTK_WIDGET(self->verdict),
                               (const char *[]){"plk-heading", style_class, NULL});
    plk_prose_show(self->reason, reason);
    gtk_widget_set_visible(self->feedback, TRUE);
}

static void show_mark(PlkPracticeStep *self, const char *answer, const PlkMark *mark,
                      gboolean is_news)
{
    static const char *const symbols[] = {"?", "…", "✗", "↪", "✓"};
    static const char *const styles[] = {"dim-label", "warning", "error", "accent", "success"};
    gboolean passes = mark->grade >= PLK_GRADE_FOLLOWS;
    g_autofree char *verdict =
        g_strconcat(symbols[mark->grade], " ", plk_grade_text(mark->grade), NULL);
    show_verdict(self, verdict, styles[mark->grade], mark->reason);
    plk_entry_set_wrong(self->entry, mark->grade == PLK_GRADE_WRONG);
    tell(self, plk_grade_text(mark->grade), mark->reason, is_news);
    self->is_unread = mark->grade == PLK_GRADE_UNREAD;
    if (self->is_unread)
        return;

    g_free(self->answer);
    self->answer = g_strdup(answer);
    self->grade = mark->grade;
    gtk_label_set_text(self->given, answer);
    self->earned = passes && (self->earned || !gtk_widget_get_visible(self->worked));
    set_state(self, symbols[mark->grade], plk_grade_text(mark->grade), styles[mark->grade]);
    gtk_widget_set_sensitive(self->next_button, TRUE);
    plk_set_style_class(self->next_button, "suggested-action", passes);
    if (passes && gtk_widget_get_mapped(self->next_button))
        gtk_widget_grab_focus(self->next_button);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->next_button),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, plk_grade_text(mark->grade),
                                   -1);
}

static void on_marked(gpointer owner, gpointer output, const GError *error)
{
    PlkPracticeStep *self = owner;
    Marking *marked = output;
    if (!marked)
        return;
    if (marked->mark) {
        show_mark(self, marked->answers[self->texts->topic], marked->mark, TRUE);
    } else {
        show_verdict(self, _("This can be read. Your lecturer marks it."), "accent", NULL);
        plk_widget_announce(GTK_WIDGET(self), gtk_label_get_text(self->verdict));
        gtk_widget_grab_focus(self->next_button);
    }
    marking_free(marked);
    g_signal_emit_by_name(self, "marked");
}

static void on_edited(PlkPracticeStep *self)
{
    plk_entry_set_wrong(self->entry, FALSE);
    self->is_unread = FALSE;
    if (is_assigned(self)) {
        gtk_label_set_text(self->given, plk_practice_step_get_text(self));
        gtk_widget_set_visible(self->feedback, FALSE);
    }
    g_signal_emit_by_name(self, "edited");
}

/* A long assignment draws only the questions that are looked at. */
static void on_expanded(PlkPracticeStep *self)
{
    if (gtk_expander_get_expanded(self->expander) && !gtk_widget_get_first_child(self->question))
        plk_prose_show(self->question, self->texts->question);
}

PlkPracticeStep *plk_practice_step_new(const PlkStepTexts *texts, guint number,
                                       const char *response)
{
    static const PlkJobType marking = {.run = mark_answer,
                                       .free_input = marking_free,
                                       .free_output = marking_free,
                                       .done = on_marked};
    PlkPracticeStep *self = g_object_new(PLK_TYPE_PRACTICE_STEP, NULL);
    self->texts = texts;
    self->marking = plk_job_slot_new(&marking, self);
    g_autofree char *title = g_strdup_printf("%u  %s", number, plk_topic_title(texts->topic));
    g_autofree char *name =
        is_assigned(self)
            ? g_strdup_printf(_("Your answer to exercise %u"), number)
            : g_strdup_printf(_("Your answer to “%s”"), plk_topic_title(texts->topic));
    gtk_label_set_text(self->title, title);
    gtk_label_set_text(self->form, texts->form);
    plk_set_accessible_name(GTK_WIDGET(self->expander), title);
    plk_set_accessible_name(self->entry, name);
    tell(self, texts->form, texts->question, FALSE);
    gtk_widget_set_sensitive(GTK_WIDGET(self->expander), is_assigned(self));
    gtk_widget_set_sensitive(self->next_button, is_assigned(self));
    gtk_widget_set_visible(self->hint_button, !is_assigned(self));
    gtk_widget_set_visible(self->worked_button, !is_assigned(self));
    if (response)
        gtk_editable_set_text(GTK_EDITABLE(self->entry), response);
    if (texts->mark)
        show_mark(self, response, texts->mark, FALSE);
    return self;
}

void plk_practice_step_set_open(PlkPracticeStep *self, gboolean open)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->expander), TRUE);
    gtk_expander_set_expanded(self->expander, open);
}

void plk_practice_step_focus(PlkPracticeStep *self)
{
    if (gtk_expander_get_expanded(self->expander))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
}

const char *plk_practice_step_get_text(PlkPracticeStep *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

static const char *shortfall(PlkPracticeStep *self)
{
    if (self->earned)
        return NULL;
    if (gtk_widget_get_visible(self->worked) && (!self->answer || self->grade >= PLK_GRADE_FOLLOWS))
        return _("you saw the worked step before you had it right");
    if (!*plk_practice_step_get_text(self))
        return _("it has no answer");
    if (self->is_unread)
        return _("its answer cannot be read");
    if (is_assigned(self))
        return NULL;
    return self->grade == PLK_GRADE_WRONG ? _("its answer is not right")
                                          : _("its answer is not finished");
}

char *plk_practice_step_dup_shortfall(PlkPracticeStep *self)
{
    const char *cause = shortfall(self);
    /* Translators: a step's title, and a cause such as "it has no answer". */
    return cause ? g_strdup_printf(_("“%s” does not count: %s."), gtk_label_get_text(self->title),
                                   cause)
                 : NULL;
}

static void dispose(GObject *object)
{
    PlkPracticeStep *self = PLK_PRACTICE_STEP(object);
    g_clear_pointer(&self->marking, plk_job_slot_free);
    g_clear_pointer(&self->answer, g_free);
    G_OBJECT_CLASS(plk_practice_step_parent_class)->dispose(object);
}

static void plk_practice_step_class_init(PlkPracticeStepClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    static const char *const signals[] = {"edited", "marked", "helped", "next"};
    G_OBJECT_CLASS(class)->dispose = dispose;
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], PLK_TYPE_PRACTICE_STEP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/practice/step.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, expander);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, title);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, state);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, given);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, question);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, entry);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, form);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, feedback);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, verdict);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, reason);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, hints);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, worked);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, hint_button);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, worked_button);
    gtk_widget_class_bind_template_child(widget_class, PlkPracticeStep, next_button);
    gtk_widget_class_bind_template_callback(widget_class, check);
    gtk_widget_class_bind_template_callback(widget_class, go_on);
    gtk_widget_class_bind_template_callback(widget_class, show_hint);
    gtk_widget_class_bind_template_callback(widget_class, show_worked);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_expanded);
}

static void plk_practice_step_init(PlkPracticeStep *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
