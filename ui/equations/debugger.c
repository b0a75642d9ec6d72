#include "ui/equations/debugger.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/blame/needed.h"
#include "core/space/subset.h"

#define GRACE_MILLISECONDS 100
#define KEPT_SOLUTIONS 4096
#define MAX_CONFLICTS 8
#define MAX_TESTED_COORDINATES 65536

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

const PlkResult *plk_debugger_result(PlkDebugger *self)
{
    return plk_session_get_result(self->session);
}

const PlkSystemChoices *plk_debugger_choices(PlkDebugger *self)
{
    return &plk_debugger_result(self)->problem->system;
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
    /* While the check of a new system is on its way, the old grid stays. */
    if (self->judgement && self->judgement->check->systems != plk_debugger_result(self)->systems) {
        plk_job_slot_cancel(self->survey_slot);
        return;
    }

    const PlkFilter filter = self->tool == PLK_TOOL_NONE ? (PlkFilter){0} : self->filter;
    PlkProbeKind kind = PLK_PROBE_NONE;
    PlkMatrix *matrix = self->system ? copy_point_under_test(self, &kind) : NULL;
    if (!self->system || (!matrix && !filter.by_unknown && !self->judgement)) {
        plk_job_slot_cancel(self->survey_slot);
        set_survey(self, self->system ? plk_survey_new(self->system, &filter) : NULL);
        return;
    }
    PlkSurveyOrder *order = plk_survey_order_new(self->system, &filter, kind, matrix);
    plk_survey_order_set_judgement(order, self->judgement);
    plk_job_slot_start(self->survey_slot, order);
    if (!self->grace_timer && (matrix || filter.by_unknown))
        self->grace_timer = g_timeout_add_once(GRACE_MILLISECONDS, on_grace_over, self);
}

static void start_attempts(PlkDebugger *self)
{
    const PlkResult *result = plk_debugger_result(self);
    /* Solving and checking cover all parts, so the first stands for them whichever is selected. */
    const PlkSystem *first = plk_result_get_system(result, 0);
    const gboolean compares = first && plk_system_given(first) && plk_system_has_coordinates(first);
    const gboolean solves =
        compares ? result->list != NULL : !self->exact || self->tool == PLK_TOOL_SOLUTIONS;

    plk_attempt_start(self->checking, compares && result->list ? first : NULL, result, NULL);
    plk_attempt_start(self->solving, solves ? first : NULL, result, NULL);
    plk_attempt_start(self->needing, self->tool == PLK_TOOL_NEEDED ? self->system : NULL, result,
                      NULL);
}

static gboolean is_covered(PlkDebugger *self)
{
    const PlkSystemChoices *choices = plk_debugger_choices(self);
    const gboolean is_hunt = choices->source && g_str_has_prefix(choices->source, "hunt-");
    return choices->given != self->uncovered &&
           (is_hunt || plk_view_get_presenting(plk_session_get_view(self->session)));
}

/* Gathers what the attempts have found of the system that was last checked. */
static void judge(PlkDebugger *self)
{
    const PlkSubject *checked = NULL;
    const PlkCheck *check = plk_attempt_get_output(self->checking, &checked);
    const PlkSolutions *solutions =
        check ? plk_attempt_get_output_of(self->solving, checked->system) : NULL;
    const PlkDiagnosis *diagnosis =
        check ? plk_attempt_get_output_of(self->diagnosing, checked->system) : NULL;
    const PlkJudgement *old = self->judgement;
    const gboolean covered = is_covered(self);

    if (old ? old->check != check || old->solutions != solutions || old->diagnosis != diagnosis ||
                  old->covered != covered
            : check != NULL) {
        g_clear_pointer(&self->judgement, plk_judgement_unref);
        self->judgement = check ? plk_judgement_new(check, solutions, diagnosis, covered) : NULL;
        start_survey(self);
    }
    const gboolean is_wrong = !self->paused && check && plk_check_differs(check, solutions);
    plk_attempt_start(self->diagnosing, is_wrong ? checked->system : NULL, checked->result, check);
}

static void on_attempt_changed(PlkDebugger *self)
{
    judge(self);
    emit_changed(self);
}

/* Of a great many parts, only those are looked at that the choices name. */
static gboolean any_is_changed(const PlkResult *result)
{
    const PlkSystemChoices *choices = &result->problem->system;
    gboolean changed = plk_system_is_changed(plk_result_get_system(result, 0)) ||
                       (choices->kinds_off && plk_systems_count(result->systems) > 1);
    for (guint i = 0; !changed && i < choices->equations_off->len; i++) {
        const PlkSystem *system = plk_result_get_system(
            result, g_array_index(choices->equations_off, PlkEquationId, i).component);
        changed = system && plk_system_is_changed(system);
    }
    return changed;
}

/* Whether it is another one. */
static gboolean take_system(PlkDebugger *self)
{
    const PlkResult *result = plk_debugger_result(self);
    const PlkSystem *system =
        plk_result_get_system(result, plk_selection_get_part(plk_debugger_selection(self)));
    if (system == self->system)
        return FALSE;

    g_clear_pointer(&self->system, plk_system_unref);
    self->system = system ? plk_system_ref(system) : NULL;
    self->conflict = 0;
    self->changed = system && any_is_changed(result);
    self->exact =
        !system || (!self->changed && !plk_system_given(system) && plk_system_is_exact(system) &&
                    plk_system_is_exact(plk_result_get_system(result, 0)));
    return TRUE;
}

void plk_debugger_follow(PlkDebugger *self, PlkChange changes)
{
    self->paused = FALSE;
    if (take_system(self) || changes & (PLK_CHANGE_CODEWORD | PLK_CHANGE_PROBE))
        start_survey(self);
    start_attempts(self);
    on_attempt_changed(self);
}

void plk_debugger_pause(PlkDebugger *self)
{
    PlkAttempt *attempts[] = {self->solving, self->needing, self->checking, self->diagnosing};
    self->paused = TRUE;
    for (size_t i = 0; i < G_N_ELEMENTS(attempts); i++)
        plk_attempt_pause(attempts[i]);
}

void plk_debugger_uncover(PlkDebugger *self)
{
    GRefString *given = plk_debugger_choices(self)->given;
    g_clear_pointer(&self->uncovered, g_ref_string_release);
    self->uncovered = given ? g_ref_string_acquire(given) : NULL;
    on_attempt_changed(self);
}

void plk_debugger_show_conflict(PlkDebugger *self, size_t conflict)
{
    if (self->conflict == conflict)
        return;
    self->conflict = conflict;
    emit_changed(self);
}

static PlkMatrix *values_of(const PlkPoint *point, const PlkSystem *system)
{
    PlkMatrix *values = plk_matrix_new(1, plk_system_unknown_count(system));
    for (PlkUnknown unknown = 0; unknown < values->columns; unknown++)
        values->entries[unknown] = plk_point_value(point, system, unknown);
    return values;
}

static PlkMatrix *coordinates_of(const PlkPoint *point, const PlkCodeSpec *spec)
{
    PlkMatrix *values = plk_matrix_new(1, plk_binomial(spec->n, spec->k));
    size_t subset[PLK_MAX_K];
    plk_subset_first(subset, spec->k);
    for (size_t i = 0; i < values->columns; i++, plk_subset_next(subset, spec->n, spec->k))
        values->entries[i] = plk_point_coordinate(point, subset);
    return values;
}

void plk_debugger_test_solution(PlkDebugger *self, const PlkSystems *systems,
                                const PlkSolution *solution)
{
    const PlkSystem *system = plk_systems_get(systems, solution->part);
    const PlkCodeSpec *spec = &plk_debugger_result(self)->problem->code;
    if (systems != plk_debugger_result(self)->systems)
        return;

    PlkProbeKind kind = PLK_PROBE_SUBSPACE;
    g_autoptr(PlkMatrix) matrix = NULL;
    if (plk_system_given(system)) {
        kind = PLK_PROBE_VALUES;
        matrix = values_of(solution->point, system);
    } else if (plk_system_form(system) == PLK_FORM_FULL &&
               plk_binomial(spec->n, spec->k) <= MAX_TESTED_COORDINATES) {
        kind = PLK_PROBE_COORDINATES;
        matrix = coordinates_of(solution->point, spec);
    } else {
        matrix = plk_matrix_copy(plk_point_subspace(solution->point));
    }
    plk_selection_set_part(plk_debugger_selection(self), solution->part);
    plk_selection_set_probe(plk_debugger_selection(self), kind, matrix);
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

static gpointer solve(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    return plk_systems_solve(subject->result->systems, subject->result->list, KEPT_SOLUTIONS, work,
                             error);
}

static const GError *why_solving_stopped(gconstpointer solutions)
{
    return ((const PlkSolutions *)solutions)->stopped;
}

static gpointer find_needed(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    return plk_system_needed(subject->system, subject->result->problem->system.pinned,
                             MAX_CONFLICTS, work, error);
}

static const GError *why_needing_stopped(gconstpointer needed)
{
    return ((const PlkNeeded *)needed)->stopped;
}

static gpointer check(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    return plk_check_new(subject->result->systems, subject->result->list, work, error);
}

static gpointer diagnose(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    return plk_diagnose(subject->check, work, error);
}

static void plk_debugger_finalize(GObject *object)
{
    PlkDebugger *self = PLK_DEBUGGER(object);
    plk_job_slot_free(self->survey_slot);
    set_survey(self, NULL);
    g_clear_pointer(&self->system, plk_system_unref);
    g_object_unref(self->solving);
    g_object_unref(self->needing);
    g_clear_pointer(&self->uncovered, g_ref_string_release);
    g_object_unref(self->checking);
    g_object_unref(self->diagnosing);
    g_clear_pointer(&self->judgement, plk_judgement_unref);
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
    g_signal_connect_object(attempt, "changed", G_CALLBACK(on_attempt_changed), self,
                            G_CONNECT_SWAPPED);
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
                                           N_("Solving…"), why_solving_stopped};
    static const PlkAttemptType needing = {find_needed, (GDestroyNotify)plk_needed_free,
                                           N_("Trying to drop each equation in turn…"),
                                           why_needing_stopped};
    static const PlkAttemptType checking = {check, (GDestroyNotify)plk_check_unref,
                                            N_("Putting the listed codewords into the equations…"),
                                            NULL};
    static const PlkAttemptType diagnosing = {diagnose, (GDestroyNotify)plk_diagnosis_unref,
                                              N_("Looking for the cause…"), NULL};
    self->exact = TRUE;
    self->survey_slot = plk_job_slot_new(&surveying, self);
    self->solving = add_attempt(self, &solving);
    self->needing = add_attempt(self, &needing);
    self->checking = add_attempt(self, &checking);
    self->diagnosing = add_attempt(self, &diagnosing);
}

PlkDebugger *plk_debugger_new(PlkSession *session)
{
    PlkDebugger *self = g_object_new(PLK_TYPE_DEBUGGER, NULL);
    self->session = g_object_ref(session);
    return self;
}
