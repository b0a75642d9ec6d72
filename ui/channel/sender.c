/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/channel/sender.h"

#include "core/code/edit.h"
#include "core/picture/letters.h"
#include "ui/model/job.h"

#define MAX_REMEMBERED 256

/* The input of the job; in its output the problem has received what the network delivers. */
typedef struct {
    PlkProblem *problem;
    PlkNetwork *network;
    char *text;
} Sending;

struct _PlkSender {
    GObject parent_instance;
    PlkSession *session;
    PlkJobSlot *job;
    Sending *request; /* the last one */
    GQueue history;   /* of Sending, the newest first */
    GError *refusal;  /* of the request */
};

G_DEFINE_FINAL_TYPE(PlkSender, plk_sender, G_TYPE_OBJECT)

static guint done_signal;

static Sending *sending_new(const PlkProblem *problem, const PlkNetwork *network, const char *text)
{
    Sending sending = {plk_problem_ref(problem), plk_network_copy(network), g_strdup(text)};

    return g_memdup2(&sending, sizeof sending);
}

static void sending_free(gpointer data)
{
    Sending *sending = data;

    plk_problem_unref(sending->problem);
    plk_network_free(sending->network);
    g_free(sending->text);
    g_free(sending);
}

static gpointer sending_run(gpointer input, const PlkWork *work, GError **error)
{
    Sending *request = input;
    PlkNetwork *network = request->network;
    g_autoptr(PlkCode) code = plk_code_get(&request->problem->code, work, error);

    if (!code)
        return NULL;
    if (request->text) {
        plk_matrix_free(network->sent);
        network->sent = plk_letters_encode(code, request->text, error);
        if (!network->sent)
            return NULL;
    }
    g_autoptr(PlkTraffic) traffic = plk_network_run(network, code->field);
    g_autoptr(PlkProblem) problem = plk_problem_copy(request->problem);
    plk_problem_set_received(problem, plk_matrix_copy(traffic->arrived[network->receiver]));
    return sending_new(problem, network, request->text);
}

static void sending_done(gpointer owner, gpointer output, const GError *error)
{
    PlkSender *self = owner;
    const PlkProblem *current = plk_session_get_problem(self->session);
    const Sending *last = g_queue_peek_head(&self->history);
    Sending *sending = output;

    if (!sending) {
        self->refusal = g_error_copy(error);
    } else if (current != self->request->problem) {
        /* Another edit came first, and is not to be overwritten. */
        sending_free(sending);
    } else {
        /* The letters of one word are one step to undo. */
        gboolean goes_on = sending->text && last && last->text && last->problem == current;
        g_queue_push_head(&self->history, sending);
        if (goes_on)
            plk_session_amend(self->session, sending->problem);
        else
            plk_session_edit(self->session, sending->problem);
        if (self->history.length > MAX_REMEMBERED)
            sending_free(g_queue_pop_tail(&self->history));
    }
    g_signal_emit(self, done_signal, 0);
}

static const PlkJobType job_type = {sending_run, sending_free, sending_free, .done = sending_done};

gboolean plk_sender_is_busy(PlkSender *self)
{
    return plk_job_slot_is_busy(self->job);
}

void plk_sender_send(PlkSender *self, const PlkNetwork *network, const char *text)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);

    /* A text that is still on its way goes along. */
    if (!text && plk_sender_is_busy(self))
        text = self->request->text;
    Sending *request = sending_new(problem, network, text);
    g_clear_pointer(&self->request, sending_free);
    g_clear_error(&self->refusal);
    self->request = request;
    plk_job_slot_start(self->job, sending_new(problem, request->network, request->text));
}

const PlkNetwork *plk_sender_recall(PlkSender *self, const PlkProblem *problem)
{
    for (GList *link = self->history.head; link; link = link->next) {
        const Sending *sending = link->data;
        if (plk_matrix_equal(sending->problem->received, problem->received) &&
            plk_code_spec_equal(&sending->problem->code, &problem->code))
            return sending->network;
    }
    return NULL;
}

const PlkNetwork *plk_sender_get_network(PlkSender *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);

    if (plk_sender_is_busy(self) && self->request->problem == problem)
        return self->request->network;
    return plk_sender_recall(self, problem);
}

const GError *plk_sender_get_refusal(PlkSender *self)
{
    return self->refusal && self->request->problem == plk_session_get_problem(self->session)
               ? self->refusal
               : NULL;
}

static void plk_sender_finalize(GObject *object)
{
    PlkSender *self = PLK_SENDER(object);

    plk_job_slot_free(self->job);
    g_clear_pointer(&self->request, sending_free);
    g_queue_clear_full(&self->history, sending_free);
    g_clear_error(&self->refusal);
    G_OBJECT_CLASS(plk_sender_parent_class)->finalize(object);
}

static void plk_sender_class_init(PlkSenderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_sender_finalize;
    done_signal = g_signal_new("done", PLK_TYPE_SENDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void plk_sender_init(PlkSender *self)
{
    self->job = plk_job_slot_new(&job_type, self);
}

PlkSender *plk_sender_get(PlkSession *session)
{
    static const char key[] = "plk-sender";
    PlkSender *self = g_object_get_data(G_OBJECT(session), key);

    if (!self) {
        self = g_object_new(PLK_TYPE_SENDER, NULL);
        self->session = session;
        g_object_set_data_full(G_OBJECT(session), key, self, g_object_unref);
    }
    return self;
}
