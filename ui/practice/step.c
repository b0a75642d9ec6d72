/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/step.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/practice/prose-view.h"

struct _PlkPracticeStep {
    GtkBox parent_instance;
    PlkTopic topic;
    const PlkStepTexts *texts;
    char *answer;
    size_t hints_shown;
    gboolean earned;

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

void plk_step_texts_init(PlkStepTexts *texts, const PlkTask *task, PlkTopic topic)
{
    texts->question = plk_prose_new();
    texts->worked = plk_prose_new();
    texts->form = plk_task_answer_form(task, topic);
    plk_task_ask(task, topic, PLK_ASK_STEP, texts->question);
    plk_task_work(task, topic, FALSE, texts->worked);
    for (size_t i = 0; i < PLK_HINTS; i++) {
        texts->hints[i] = plk_prose_new();
        for (size_t j = 0; j <= i; j++)
            plk_task_hint(task, topic, j, texts->hints[i]);
    }
}

void plk_step_texts_clear(PlkStepTexts *texts)
{
    g_clear_pointer(&texts->question, g_ptr_array_unref);
    g_clear_pointer(&texts->worked, g_ptr_array_unref);
    g_clear_pointer(&texts->form, g_free);
    for (size_t i = 0; i < PLK_HINTS; i++)
        g_clear_pointer(&texts->hints[i], g_ptr_array_unref);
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
    g_signal_emit_by_name(self, "check");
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
}

void plk_practice_step_set_mark(PlkPracticeStep *self, const char *answer, const PlkMark *mark)
{
    static const char *const symbols[] = {"?", "…", "✗", "↪", "✓"};
    static const char *const styles[] = {"dim-label", "warning", "error", "accent", "success"};
    gboolean passes = mark->grade >= PLK_GRADE_FOLLOWS;
    g_autofree char *verdict =
        g_strconcat(symbols[mark->grade], " ", plk_grade_text(mark->grade), NULL);
    gtk_label_set_text(self->verdict, verdict);
    gtk_widget_set_css_classes(GTK_WIDGET(self->verdict),
                               (const char *[]){"plk-heading", styles[mark->grade], NULL});
    plk_prose_show(self->reason, mark->reason);
    gtk_widget_set_visible(self->feedback, TRUE);
    plk_entry_set_wrong(self->entry, mark->grade == PLK_GRADE_WRONG);
    tell(self, plk_grade_text(mark->grade), mark->reason, TRUE);
    if (mark->grade == PLK_GRADE_UNREAD)
        return;

    g_free(self->answer);
    self->answer = g_strdup(answer);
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

static void on_edited(PlkPracticeStep *self)
{
    plk_entry_set_wrong(self->entry, FALSE);
}

PlkPracticeStep *plk_practice_step_new(PlkTopic topic, guint number, const PlkStepTexts *texts)
{
    PlkPracticeStep *self = g_object_new(PLK_TYPE_PRACTICE_STEP, NULL);
    g_autofree char *title = g_strdup_printf("%u  %s", number, plk_topic_title(topic));
    g_autofree char *name = g_strdup_printf(_("Your answer to “%s”"), plk_topic_title(topic));
    self->topic = topic;
    self->texts = texts;
    gtk_label_set_text(self->title, title);
    gtk_label_set_text(self->form, texts->form);
    plk_set_accessible_name(GTK_WIDGET(self->expander), title);
    plk_set_accessible_name(self->entry, name);
    tell(self, texts->form, texts->question, FALSE);
    return self;
}

void plk_practice_step_set_open(PlkPracticeStep *self, gboolean open)
{
    if (open && !gtk_widget_get_first_child(self->question))
        plk_prose_show(self->question, self->texts->question);
    if (open)
        gtk_widget_set_sensitive(GTK_WIDGET(self->expander), TRUE);
    gtk_expander_set_expanded(self->expander, open);
}

void plk_practice_step_focus(PlkPracticeStep *self)
{
    if (gtk_expander_get_expanded(self->expander))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
}

PlkTopic plk_practice_step_get_topic(PlkPracticeStep *self)
{
    return self->topic;
}

const char *plk_practice_step_get_text(PlkPracticeStep *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

const char *plk_practice_step_get_answer(PlkPracticeStep *self)
{
    return self->answer;
}

gboolean plk_practice_step_is_earned(PlkPracticeStep *self)
{
    return self->earned;
}

static void finalize(GObject *object)
{
    g_free(PLK_PRACTICE_STEP(object)->answer);
    G_OBJECT_CLASS(plk_practice_step_parent_class)->finalize(object);
}

static void plk_practice_step_class_init(PlkPracticeStepClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("check", PLK_TYPE_PRACTICE_STEP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("next", PLK_TYPE_PRACTICE_STEP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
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
}

static void plk_practice_step_init(PlkPracticeStep *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
