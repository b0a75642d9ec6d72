#include "ui/model/session.h"

#include "ui/model/history.h"
#include "ui/model/result-private.h"
#include "ui/model/selection-private.h"

/* How long an old result may stay on show, in microseconds. */
#define GRACE (100 * G_TIME_SPAN_MILLISECOND)

struct _PlkSession {
    GObject parent_instance;
    PlkSelection *selection;
    PlkView *view;
    PlkUnsaved *unsaved;
    gulong selection_handler;

    PlkHistory history;
    PlkHistory aside; /* during a visit; else zeros */
    PlkProblem *saved;
    gboolean modified;
    PlkEngine engine;
    gboolean run_anyway; /* holds until the list would be another one */

    PlkJobSlot *slot;
    gint64 job_start;
    double progress;

    PlkResult *shown;
    PlkResult *previous;
    gboolean shown_is_of_old_document;
    gint64 stale_since; /* 0 while `shown` is current */
    PlkResult *held;    /* a decoding result, kept back in case the list is quick */
    guint grace_timer;

    char *followed;
    char *followed_fault;
};

G_DEFINE_FINAL_TYPE(PlkSession, plk_session, G_TYPE_OBJECT)

static guint changed_signal;
static guint toast_signal;

static void emit_changed(PlkSession *self, guint changes)
{
    g_signal_emit(self, changed_signal, 0, changes);
}

static gboolean is_unfinished(const PlkResult *result)
{
    return result->state == PLK_RESULT_PREPARING || result->state == PLK_RESULT_DECODING;
}

/* Takes the result, which is for the current problem. */
static void show(PlkSession *self, PlkResult *result)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_pointer(&self->held, plk_result_unref);
    self->stale_since = 0;

    g_autoptr(PlkResult) old = self->shown;
    self->shown = result;
    PlkChange deselected = 0;
    if (self->shown_is_of_old_document) {
        self->shown_is_of_old_document = FALSE;
        g_clear_pointer(&self->previous, plk_result_unref);
        deselected = plk_selection_reset(self->selection);
    } else if (old->instance && old->problem != result->problem) {
        g_clear_pointer(&self->previous, plk_result_unref);
        self->previous = plk_result_ref(old);
    }
    deselected |= plk_selection_follow(self->selection, result);

    g_autoptr(PlkSession) alive = g_object_ref(self);
    emit_changed(alive, PLK_CHANGE_RESULT | deselected);
    g_signal_handler_block(self->selection, self->selection_handler);
    plk_selection_emit(self->selection, deselected);
    g_signal_handler_unblock(self->selection, self->selection_handler);
}

static void end_grace_at(PlkSession *self, gint64 time);

static void on_grace_over(gpointer data)
{
    PlkSession *self = data;
    self->grace_timer = 0;
    if (self->held)
        show(self, g_steal_pointer(&self->held));
    else if (g_get_monotonic_time() - self->job_start >= GRACE)
        show(self, plk_result_new_preparing(plk_session_get_problem(self)));
    else /* In a burst of edits, the newest job gets its chance before the views go blank. */
        end_grace_at(self, self->job_start + GRACE);
}

static void end_grace_at(PlkSession *self, gint64 time)
{
    gint64 wait = MAX(time - g_get_monotonic_time(), 0) / G_TIME_SPAN_MILLISECOND + 1;
    /* Below a job's delivery, so that a result that is ready wins. */
    self->grace_timer = g_timeout_add_once((guint)wait, on_grace_over, self);
    g_source_set_priority(g_main_context_find_source_by_id(NULL, self->grace_timer),
                          G_PRIORITY_HIGH_IDLE);
}

static void on_partial(gpointer owner, gpointer result)
{
    PlkSession *self = owner;
    if (is_unfinished(self->shown) || g_get_monotonic_time() - self->stale_since >= GRACE)
        show(self, result);
    else
        self->held = result;
}

static void on_done(gpointer owner, gpointer result, const GError *error)
{
    show(owner, result);
}

static void on_progress(gpointer owner, double fraction)
{
    PlkSession *self = owner;
    self->progress = fraction;
    if (!self->stale_since)
        emit_changed(self, PLK_CHANGE_PROGRESS);
}

static const PlkJobType decoding_job = {
    .run = plk_request_run,
    .free_input = plk_request_free,
    .free_output = (GDestroyNotify)plk_result_unref,
    .done = on_done,
    .partial = on_partial,
    .progress = on_progress,
};

static void start_job(PlkSession *self)
{
    g_clear_pointer(&self->held, plk_result_unref);
    self->progress = -1;
    self->job_start = g_get_monotonic_time();
    if (!self->stale_since) {
        self->stale_since = self->job_start;
        end_grace_at(self, self->stale_since + GRACE);
    }
    double patience = self->run_anyway ? 0 : PLK_SESSION_PATIENCE_SECONDS;
    plk_job_slot_start(self->slot, plk_request_new(plk_session_get_problem(self), self->engine,
                                                   patience, self->shown));
}

static void update_modified(PlkSession *self)
{
    self->modified =
        !self->saved || !plk_problem_equal(self->saved, plk_session_get_own_problem(self));
}

static void problem_changed(PlkSession *self)
{
    if (self->run_anyway)
        self->run_anyway =
            plk_problems_decode_alike(self->shown->problem, plk_session_get_problem(self));
    start_job(self);
    update_modified(self);
    emit_changed(self, PLK_CHANGE_PROBLEM | PLK_CHANGE_HISTORY);
}

PlkSession *plk_session_new(const PlkProblem *problem)
{
    PlkSession *self = g_object_new(PLK_TYPE_SESSION, NULL);
    self->shown = plk_result_new_preparing(problem);
    plk_session_load(self, problem);
    return self;
}

PlkSelection *plk_session_get_selection(PlkSession *self)
{
    return self->selection;
}

PlkView *plk_session_get_view(PlkSession *self)
{
    return self->view;
}

PlkUnsaved *plk_session_get_unsaved(PlkSession *self)
{
    return self->unsaved;
}

const PlkProblem *plk_session_get_problem(PlkSession *self)
{
    return plk_history_current(&self->history);
}

void plk_session_edit(PlkSession *self, const PlkProblem *problem)
{
    if (plk_problem_equal(problem, plk_session_get_problem(self)))
        return;
    plk_history_push(&self->history, problem);
    problem_changed(self);
}

void plk_session_amend(PlkSession *self, const PlkProblem *problem)
{
    if (plk_problem_equal(problem, plk_session_get_problem(self)))
        return;
    plk_history_replace(&self->history, problem);
    problem_changed(self);
}

/* Takes the history. */
static void switch_history(PlkSession *self, PlkHistory history)
{
    plk_history_clear(&self->history);
    self->history = history;
    self->shown_is_of_old_document = TRUE;
    self->run_anyway = FALSE;
    problem_changed(self);
}

static PlkHistory take_history(PlkHistory *place)
{
    const PlkHistory history = *place;
    *place = (PlkHistory){0};
    return history;
}

static PlkHistory history_of(const PlkProblem *problem)
{
    PlkHistory history;
    plk_history_init(&history, problem);
    return history;
}

void plk_session_visit(PlkSession *self, const PlkProblem *problem)
{
    const gboolean visiting = plk_session_is_visiting(self);
    if (problem && !visiting)
        self->aside = take_history(&self->history);
    if (problem || visiting)
        switch_history(self, problem ? history_of(problem) : take_history(&self->aside));
}

gboolean plk_session_is_visiting(PlkSession *self)
{
    return self->aside.problems != NULL;
}

const PlkProblem *plk_session_get_own_problem(PlkSession *self)
{
    return plk_history_current(plk_session_is_visiting(self) ? &self->aside : &self->history);
}

void plk_session_load(PlkSession *self, const PlkProblem *problem)
{
    PlkProblem *saved = plk_problem_ref(problem);
    g_clear_pointer(&self->saved, plk_problem_unref);
    self->saved = saved;
    plk_history_clear(&self->aside);
    g_clear_pointer(&self->followed, g_free);
    switch_history(self, history_of(saved));
}

gboolean plk_session_can_undo(PlkSession *self)
{
    return self->history.position > 0;
}

gboolean plk_session_can_redo(PlkSession *self)
{
    return self->history.position + 1 < self->history.problems->len;
}

void plk_session_undo(PlkSession *self)
{
    if (!plk_session_can_undo(self))
        return;
    self->history.position--;
    problem_changed(self);
}

void plk_session_redo(PlkSession *self)
{
    if (!plk_session_can_redo(self))
        return;
    self->history.position++;
    problem_changed(self);
}

gboolean plk_session_is_modified(PlkSession *self)
{
    return self->modified;
}

void plk_session_set_saved(PlkSession *self, const PlkProblem *problem)
{
    PlkProblem *saved = problem ? plk_problem_ref(problem) : NULL;
    g_clear_pointer(&self->saved, plk_problem_unref);
    self->saved = saved;
    update_modified(self);
    emit_changed(self, PLK_CHANGE_HISTORY);
}

PlkEngine plk_session_get_engine(PlkSession *self)
{
    return self->engine;
}

void plk_session_set_engine(PlkSession *self, PlkEngine engine)
{
    if (self->engine == engine)
        return;
    self->engine = engine;
    self->run_anyway = FALSE;
    start_job(self);
    emit_changed(self, PLK_CHANGE_ENGINE);
}

const PlkResult *plk_session_get_result(PlkSession *self)
{
    return self->shown;
}

gboolean plk_session_result_is_current(PlkSession *self)
{
    return !self->stale_since;
}

const PlkResult *plk_session_get_previous_result(PlkSession *self)
{
    return self->previous;
}

double plk_session_get_progress(PlkSession *self)
{
    return self->progress;
}

void plk_session_run_anyway(PlkSession *self)
{
    PlkResultState state = self->shown->state;
    if (self->stale_since || (state != PLK_RESULT_COSTLY && state != PLK_RESULT_STOPPED))
        return;
    self->run_anyway = TRUE;
    start_job(self);
}

void plk_session_stop(PlkSession *self)
{
    if (!plk_job_slot_is_busy(self->slot))
        return;
    plk_job_slot_cancel(self->slot);
    self->run_anyway = FALSE;
    g_autoptr(PlkResult) nothing = plk_result_new_preparing(plk_session_get_problem(self));
    const PlkResult *reached = self->shown;
    if (self->stale_since)
        reached = self->held ? self->held : nothing;
    show(self, plk_result_new_from(reached, PLK_RESULT_STOPPED));
}

void plk_session_set_followed(PlkSession *self, const char *source, const char *fault)
{
    g_autofree char *old_source = self->followed;
    g_autofree char *old_fault = self->followed_fault;
    self->followed = g_strdup(source);
    self->followed_fault = g_strdup(fault);
    emit_changed(self, PLK_CHANGE_FOLLOWED);
}

gboolean plk_session_is_following(PlkSession *self, const char **fault)
{
    const gboolean follows =
        self->followed && !plk_session_is_visiting(self) &&
        g_strcmp0(self->followed, plk_session_get_problem(self)->system.source) == 0;
    if (fault)
        *fault = follows ? self->followed_fault : NULL;
    return follows;
}

void plk_session_toast_with_action(PlkSession *self, const char *text, const char *button_label,
                                   const char *action_name)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    g_autoptr(AdwToast) toast = adw_toast_new(markup);
    if (action_name) {
        adw_toast_set_button_label(toast, button_label);
        adw_toast_set_action_name(toast, action_name);
    }
    g_signal_emit(self, toast_signal, 0, toast);
}

void plk_session_toast(PlkSession *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    plk_session_toast_with_action(self, text, NULL, NULL);
}

static void plk_session_finalize(GObject *object)
{
    PlkSession *self = PLK_SESSION(object);
    plk_job_slot_free(self->slot);
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_pointer(&self->held, plk_result_unref);
    g_clear_pointer(&self->previous, plk_result_unref);
    g_clear_pointer(&self->shown, plk_result_unref);
    g_clear_pointer(&self->saved, plk_problem_unref);
    g_free(self->followed);
    g_free(self->followed_fault);
    plk_history_clear(&self->history);
    plk_history_clear(&self->aside);
    g_object_unref(self->selection);
    g_object_unref(self->view);
    g_object_unref(self->unsaved);
    G_OBJECT_CLASS(plk_session_parent_class)->finalize(object);
}

static void plk_session_class_init(PlkSessionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_session_finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
    toast_signal = g_signal_new("toast", PLK_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, ADW_TYPE_TOAST);
}

static void plk_session_init(PlkSession *self)
{
    self->slot = plk_job_slot_new(&decoding_job, self);
    self->selection = g_object_new(PLK_TYPE_SELECTION, NULL);
    self->view = g_object_new(PLK_TYPE_VIEW, NULL);
    self->unsaved = g_object_new(PLK_TYPE_UNSAVED, NULL);
    self->selection_handler = g_signal_connect_object(
        self->selection, "changed", G_CALLBACK(emit_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->view, "changed", G_CALLBACK(emit_changed), self,
                            G_CONNECT_SWAPPED);
}
