#include "ui/equations/debugger.h"

#include "core/base/error.h"
#include "core/judge/needed.h"
#include "core/judge/solve.h"

#define GRACE_MILLISECONDS 100
#define KEPT_SOLUTIONS 4096

G_DEFINE_FINAL_TYPE(PlkDebugger, plk_debugger, G_TYPE_OBJECT)

static guint changed_signal;

static void emit_changed(PlkDebugger *self)
{
    g_signal_emit(self, changed_signal, 0);
}

PlkSelection *plk_debugger_selection(PlkDebugger *self)
{
    return plk_session_get_selection(self->session);
}

PlkNotation plk_debugger_notation(PlkDebugger *self)
{
    return plk_view_get_notation(plk_session_get_view(self->session));
}

/* Takes the survey. */
static void set_survey(PlkDebugger *self, PlkSurvey *survey)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_pointer(&self->survey, plk_survey_unref);
    self->survey = survey;
}

static void on_survey(gpointer owner, gpointer survey)
{
    set_survey(owner, survey);
    emit_changed(owner);
}

static void on_surveyed(gpointer owner, gpointer survey, const GError *error)
{
    on_survey(owner, survey);
}

static void on_grace_over(gpointer owner)
{
    PLK_DEBUGGER(owner)->grace_timer = 0;
    on_survey(owner, NULL);
}

static PlkMatrix *copy_point_under_test(PlkDebugger *self, PlkProbeKind *kind)
{
    const PlkList *list = plk_session_get_result(self->session)->list;
    size_t codeword = plk_selection_get_codeword(plk_debugger_selection(self));
    if (!list || codeword >= list->length)
        return plk_matrix_copy(plk_selection_get_probe(plk_debugger_selection(self), kind));
    *kind = PLK_PROBE_SUBSPACE;
    return plk_list_matrix(list, codeword);
}

static void start_survey(PlkDebugger *self)
{
    const PlkFilter filter = self->tool == PLK_TOOL_NONE ? (PlkFilter){0} : self->filter;
    PlkProbeKind kind = PLK_PROBE_NONE;
    PlkMatrix *matrix = self->system ? copy_point_under_test(self, &kind) : NULL;

    if (!self->system || (!matrix && !filter.by_unknown)) {
        plk_job_slot_cancel(self->survey_slot);
        set_survey(self, self->system ? plk_survey_new(self->system, &filter) : NULL);
        return;
    }
    plk_job_slot_start(self->survey_slot,
                       plk_survey_order_new(self->system, &filter, kind, matrix));
    if (!self->grace_timer)
        self->grace_timer = g_timeout_add_once(GRACE_MILLISECONDS, on_grace_over, self);
}

static void start_attempts(PlkDebugger *self)
{
    /* Solving covers all parts, so the first stands for them whichever is selected. */
    const PlkSystem *first = plk_result_get_system(plk_session_get_result(self->session), 0);
    gboolean solves = !self->exact || self->tool == PLK_TOOL_SOLUTIONS;
    plk_attempt_set_system(self->solving, solves ? first : NULL);
    plk_attempt_set_system(self->needing, self->tool == PLK_TOOL_NEEDED ? self->system : NULL);
}

/* Whether it is another one. */
static gboolean take_system(PlkDebugger *self)
{
    const PlkResult *result = plk_session_get_result(self->session);
    const PlkSystem *system =
        plk_result_get_system(result, plk_selection_get_part(plk_debugger_selection(self)));
    if (system == self->system)
        return FALSE;

    g_clear_pointer(&self->system, plk_system_unref);
    self->system = system ? plk_system_ref(system) : NULL;
    self->exact = TRUE;
    self->changed = FALSE;
    for (size_t part = 0; system && part < result->instance->part_count; part++) {
        self->exact &= plk_system_is_exact(plk_result_get_system(result, part));
        self->changed |= plk_system_is_changed(plk_result_get_system(result, part));
    }
    return TRUE;
}

void plk_debugger_follow(PlkDebugger *self, PlkChange changes)
{
    if (take_system(self) || changes & (PLK_CHANGE_CODEWORD | PLK_CHANGE_PROBE))
        start_survey(self);
    start_attempts(self);
    emit_changed(self);
}

void plk_debugger_pause(PlkDebugger *self)
{
    PlkAttempt *attempts[] = {self->solving, self->needing};
    for (size_t i = 0; i < G_N_ELEMENTS(attempts); i++)
        if (!plk_attempt_get_output(attempts[i], NULL))
            plk_attempt_set_system(attempts[i], NULL);
}

void plk_debugger_set_tool(PlkDebugger *self, PlkTool tool)
{
    gboolean opens_or_closes = (tool == PLK_TOOL_NONE) != (self->tool == PLK_TOOL_NONE);
    self->tool = tool;
    if (opens_or_closes)
        start_survey(self);
    start_attempts(self);
    emit_changed(self);
}

void plk_debugger_set_filter(PlkDebugger *self, const PlkFilter *filter)
{
    const PlkFilter *old = &self->filter;
    if (old->by_kind == filter->by_kind && old->kind == filter->kind &&
        old->failing == filter->failing && old->by_unknown == filter->by_unknown &&
        old->unknown == filter->unknown)
        return;
    self->filter = *filter;
    start_survey(self);
    emit_changed(self);
}

typedef struct {
    void (*func)(GtkWidget *widget);
} Watcher;

static const char watcher_key[] = "plk-debugger-watcher";

static void tell_watcher(GtkWidget *widget)
{
    const Watcher *watcher = g_object_get_data(G_OBJECT(widget), watcher_key);
    if (gtk_widget_get_mapped(widget))
        watcher->func(widget);
}

void plk_debugger_watch(PlkDebugger *self, GtkWidget *widget, void (*func)(GtkWidget *widget))
{
    Watcher watcher = {func};
    g_object_set_data_full(G_OBJECT(widget), watcher_key, g_memdup2(&watcher, sizeof watcher),
                           g_free);
    g_object_set_data_full(G_OBJECT(widget), "plk-debugger", g_object_ref(self), g_object_unref);
    g_signal_connect_object(self, "changed", G_CALLBACK(tell_watcher), widget, G_CONNECT_SWAPPED);
    g_signal_connect(widget, "map", G_CALLBACK(tell_watcher), NULL);
}

static gpointer solve(const PlkSystem *system, const PlkWork *work, GError **error)
{
    const PlkInstance *instance = plk_system_instance(system);
    return plk_instance_solve(instance, &instance->problem->system, KEPT_SOLUTIONS, work, error);
}

static gpointer find_needed(const PlkSystem *system, const PlkWork *work, GError **error)
{
    return plk_system_needed(system, work, error);
}

static void plk_debugger_finalize(GObject *object)
{
    PlkDebugger *self = PLK_DEBUGGER(object);
    plk_job_slot_free(self->survey_slot);
    set_survey(self, NULL);
    g_clear_pointer(&self->system, plk_system_unref);
    g_object_unref(self->solving);
    g_object_unref(self->needing);
    g_object_unref(self->session);
    G_OBJECT_CLASS(plk_debugger_parent_class)->finalize(object);
}

static void plk_debugger_class_init(PlkDebuggerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = plk_debugger_finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_DEBUGGER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static PlkAttempt *add_attempt(PlkDebugger *self, const PlkAttemptType *type)
{
    PlkAttempt *attempt = plk_attempt_new(type);
    g_signal_connect_object(attempt, "changed", G_CALLBACK(emit_changed), self, G_CONNECT_SWAPPED);
    return attempt;
}

static void plk_debugger_init(PlkDebugger *self)
{
    static const PlkJobType surveying = {.run = plk_survey_order_run,
                                         .free_input = plk_survey_order_free,
                                         .free_output = (GDestroyNotify)plk_survey_unref,
                                         .done = on_surveyed,
                                         .partial = on_survey};
    static const PlkAttemptType solving = {solve, (GDestroyNotify)plk_solutions_unref,
                                           N_("Solving…")};
    static const PlkAttemptType needing = {find_needed, (GDestroyNotify)plk_needed_free,
                                           N_("Trying to drop each equation in turn…")};
    self->exact = TRUE;
    self->survey_slot = plk_job_slot_new(&surveying, self);
    self->solving = add_attempt(self, &solving);
    self->needing = add_attempt(self, &needing);
}

PlkDebugger *plk_debugger_new(PlkSession *session)
{
    PlkDebugger *self = g_object_new(PLK_TYPE_DEBUGGER, NULL);
    self->session = g_object_ref(session);
    return self;
}
