/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/decode/worst-button.h"

#include "core/base/error.h"
#include "core/decode/worst.h"
#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"

#define PLK_TYPE_WORST_BUTTON (plk_worst_button_get_type())
G_DECLARE_FINAL_TYPE(PlkWorstButton, plk_worst_button, PLK, WORST_BUTTON, GtkBox)

struct _PlkWorstButton {
    GtkBox parent_instance;
    PlkSession *session;
    PlkJobSlot *job;
    PlkProblem *problem; /* that the search, or else the note, is about */
    GtkButton *button;
    GtkWidget *note;
};

G_DEFINE_FINAL_TYPE(PlkWorstButton, plk_worst_button, GTK_TYPE_BOX)

/* With the seed of `pluecker channel --worst`, which therefore finds the same space. */
static gpointer search(gpointer problem, const PlkWork *work, GError **error)
{
    PlkDecodeOptions options = {.max_seconds = PLK_SESSION_PATIENCE_SECONDS};

    return plk_worst_find(problem, 0, &options, work, error);
}

static void show_state(PlkWorstButton *self, const PlkProblem *problem, const char *note)
{
    PlkProblem *before = self->problem;

    self->problem = plk_problem_ref(problem);
    plk_problem_unref(before);
    gtk_button_set_label(self->button, plk_job_slot_is_busy(self->job)
                                           ? _("Stop Searching")
                                           : _("Find the Longest List"));
    plk_label_show(self->note, note);
}

/* A hidden widget hears of no edit, so the problem may have changed meanwhile. */
static gboolean is_current(PlkWorstButton *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);

    return self->problem && self->problem->radius == problem->radius &&
           plk_matrix_equal(self->problem->received, problem->received) &&
           plk_code_spec_equal(&self->problem->code, &problem->code);
}

static void search_done(gpointer owner, gpointer output, const GError *error)
{
    PlkWorstButton *self = owner;
    g_autoptr(PlkWorst) worst = output;

    if (!is_current(self)) {
        show_state(self, NULL, NULL);
        return;
    }
    const PlkProblem *problem = plk_session_get_problem(self->session);
    g_autoptr(PlkProblem) after =
        worst ? plk_worst_problem(worst, problem) : plk_problem_ref(problem);
    g_autofree char *note = worst ? plk_worst_text(worst) : g_strdup(error->message);

    show_state(self, after, note);
    plk_session_edit(self->session, after);
    plk_widget_announce(GTK_WIDGET(self->button), note);
}

static const PlkJobType job_type = {search, (GDestroyNotify)plk_problem_unref,
                                    (GDestroyNotify)plk_worst_free, .done = search_done};

static void clicked(PlkWorstButton *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);

    if (plk_job_slot_is_busy(self->job))
        plk_job_slot_cancel(self->job);
    else
        plk_job_slot_start(self->job, plk_problem_ref(problem));
    show_state(self, problem, NULL);
}

static void session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkWorstButton *self = PLK_WORST_BUTTON(widget);

    if (is_current(self))
        return;
    plk_job_slot_cancel(self->job);
    show_state(self, NULL, NULL);
}

static void plk_worst_button_dispose(GObject *object)
{
    PlkWorstButton *self = PLK_WORST_BUTTON(object);

    g_clear_pointer(&self->job, plk_job_slot_free);
    g_clear_pointer(&self->problem, plk_problem_unref);
    G_OBJECT_CLASS(plk_worst_button_parent_class)->dispose(object);
}

static void plk_worst_button_class_init(PlkWorstButtonClass *class)
{
    G_OBJECT_CLASS(class)->dispose = plk_worst_button_dispose;
}

static void plk_worst_button_init(PlkWorstButton *self)
{
    GtkWidget *button = plk_button_for(_("Find the Longest List"), G_CALLBACK(clicked), self);

    self->job = plk_job_slot_new(&job_type, self);
    self->button = GTK_BUTTON(button);
    self->note = plk_note_new("dim-label");
    gtk_widget_set_halign(button, GTK_ALIGN_START);
    gtk_widget_set_tooltip_text(
        button, _("Replace the received space by one that lists as many codewords as possible"));
    gtk_box_append(GTK_BOX(self), button);
    gtk_box_append(GTK_BOX(self), self->note);
}

GtkWidget *plk_worst_button_new(PlkSession *session)
{
    PlkWorstButton *self = g_object_new(PLK_TYPE_WORST_BUTTON, "orientation",
                                        GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);

    self->session = session;
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_PROBLEM, session_changed);
    return GTK_WIDGET(self);
}
