/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/equations/text-intake.h"

#include "core/base/error.h"
#include "core/format/received.h"
#include "core/text/text.h"
#include "ui/compat/alert.h"
#include "ui/draw/math-text.h"
#include "ui/model/follower.h"
#include "ui/model/given-text.h"
#include "ui/model/job.h"
#include "ui/model/question.h"
#include "ui/model/receive.h"

/* Reference-counted, since a worker may outlive the intake. */
typedef struct {
    PlkProblem *problem; /* that it is read for */
    GBytes *text;
    GFile *file; /* or NULL */
    PlkTextRole role;
} Arrival;

struct _PlkTextIntake {
    GObject parent_instance;
    PlkSession *session;
    GtkWidget *window;
    void (*opened)(GFile *file);
    PlkJobSlot *slot;
    Arrival *arrival;    /* the last, or NULL */
    PlkGivenText *offer; /* while a question is up */
    PlkFollower *follower;
};

G_DEFINE_FINAL_TYPE(PlkTextIntake, plk_text_intake, G_TYPE_OBJECT)

static void arrival_clear(gpointer data)
{
    Arrival *arrival = data;
    plk_problem_unref(arrival->problem);
    g_bytes_unref(arrival->text);
    g_clear_object(&arrival->file);
}

static void arrival_unref(gpointer arrival)
{
    g_atomic_rc_box_release_full(arrival, arrival_clear);
}

/* NULL, with no error, for what is left to the reader of matrices. */
static gpointer read_system(gpointer input, const PlkWork *work, GError **error)
{
    const Arrival *arrival = input;
    const gboolean is_sure = arrival->role == PLK_ROLE_SYSTEM;
    g_autofree char *text =
        plk_text_decode(g_bytes_get_data(arrival->text, NULL), g_bytes_get_size(arrival->text),
                        is_sure ? error : NULL);
    if (!text || !(is_sure || plk_text_is_system(&arrival->problem->code, text)))
        return NULL;
    g_autofree char *source =
        arrival->file ? g_filename_display_basename(g_file_peek_path(arrival->file)) : NULL;
    return plk_given_text_read(arrival->problem, text, source, work);
}

/* An edit has come between, so the text is read again for the new problem. */
static gboolean start_again_if_overtaken(PlkTextIntake *self)
{
    const Arrival *arrival = self->arrival;
    if (arrival->problem == plk_session_get_problem(self->session))
        return FALSE;
    plk_text_intake_take(self, arrival->text, arrival->file, arrival->role);
    return TRUE;
}

static void accept(PlkTextIntake *self, const PlkProblem *problem)
{
    GFile *file = self->arrival->file;
    plk_session_edit(self->session, problem);
    gtk_widget_activate_action(self->window, "win.page", "s", "decode");
    if (!file)
        return;
    g_clear_object(&self->follower);
    self->follower = plk_follower_new(self->session, file);
    self->opened(file);
}

static void on_answered(size_t answer, gpointer data)
{
    g_autoptr(PlkTextIntake) self = data;
    g_autoptr(PlkGivenText) offer = g_steal_pointer(&self->offer);
    if (answer && offer && !start_again_if_overtaken(self))
        accept(self, offer->problem);
}

static void offer_field(PlkTextIntake *self)
{
    g_autofree char *declared = plk_indexed_text("F", self->offer->other_order);
    g_autofree char *own = plk_indexed_text("F", self->arrival->problem->code.q);
    /* Translators: each %s is a field, such as F₇. */
    g_autofree char *body = g_strdup_printf(
        _("The system is over %s, but the problem is over %s. It can be solved over its own "
          "field, with no code. To compare it with a list, open its problem first."),
        declared, own);
    const PlkAnswer answers[] = {
        {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        {_("_Take This Field"), ADW_RESPONSE_SUGGESTED},
    };
    plk_ask(self->window, _("Change the Field?"), body, answers, G_N_ELEMENTS(answers), on_answered,
            g_object_ref(self));
}

static void on_settled(const char *option, const char *value, gpointer data)
{
    g_autoptr(PlkTextIntake) self = data;
    g_autoptr(PlkGivenText) offer = g_steal_pointer(&self->offer);
    if (!value || !offer || start_again_if_overtaken(self))
        return;
    g_autoptr(PlkProblem) in_doubt = offer->problem;
    offer->problem = plk_problem_with_reading(in_doubt, option, value);
    if (!offer->other_order) {
        accept(self, offer->problem);
        return;
    }
    self->offer = g_steal_pointer(&offer);
    offer_field(self);
}

static void on_read(gpointer owner, gpointer output, const GError *error)
{
    PlkTextIntake *self = owner;
    g_autoptr(PlkGivenText) read = output;
    if (!read && !error) {
        plk_receive_text(self->session, self->window, self->arrival->text);
        return;
    }
    if (start_again_if_overtaken(self))
        return;
    if (read && read->error && plk_error_doubt(read->error)) {
        self->offer = g_steal_pointer(&read);
        plk_ask_which_reading(self->window, plk_error_doubt(self->offer->error), on_settled,
                              g_object_ref(self));
    } else if (!read || read->error) {
        plk_alert(self->window, _("Could Not Read the System"),
                  (read ? read->error : error)->message);
    } else if (read->other_order) {
        self->offer = g_steal_pointer(&read);
        offer_field(self);
    } else {
        accept(self, read->problem);
    }
}

void plk_text_intake_take(PlkTextIntake *self, GBytes *text, GFile *file, PlkTextRole role)
{
    Arrival *arrival = g_atomic_rc_box_new(Arrival);
    *arrival = (Arrival){plk_problem_ref(plk_session_get_problem(self->session)), g_bytes_ref(text),
                         file ? g_object_ref(file) : NULL, role};
    g_clear_pointer(&self->offer, plk_given_text_free);
    g_clear_pointer(&self->arrival, arrival_unref);
    self->arrival = arrival;
    plk_job_slot_start(self->slot, g_atomic_rc_box_acquire(arrival));
}

void plk_text_intake_stop(PlkTextIntake *self)
{
    plk_job_slot_cancel(self->slot);
    g_clear_pointer(&self->offer, plk_given_text_free);
    g_clear_pointer(&self->arrival, arrival_unref);
    g_clear_object(&self->follower);
}

PlkTextIntake *plk_text_intake_new(PlkSession *session, GtkWindow *window,
                                   void (*opened)(GFile *file))
{
    static const PlkJobType reading = {.run = read_system,
                                       .free_input = arrival_unref,
                                       .free_output = (GDestroyNotify)plk_given_text_free,
                                       .done = on_read};
    PlkTextIntake *self = g_object_new(PLK_TYPE_TEXT_INTAKE, NULL);
    self->session = g_object_ref(session);
    self->window = GTK_WIDGET(window);
    self->opened = opened;
    self->slot = plk_job_slot_new(&reading, self);
    return self;
}

static void plk_text_intake_finalize(GObject *object)
{
    PlkTextIntake *self = PLK_TEXT_INTAKE(object);
    plk_text_intake_stop(self);
    plk_job_slot_free(self->slot);
    g_object_unref(self->session);
    G_OBJECT_CLASS(plk_text_intake_parent_class)->finalize(object);
}

static void plk_text_intake_class_init(PlkTextIntakeClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_text_intake_finalize;
}

static void plk_text_intake_init(PlkTextIntake *self)
{
}
