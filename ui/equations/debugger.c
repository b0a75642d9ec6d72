#include "ui/equations/debugger.h"

#include "core/base/bounds.h"
#include "core/space/subset.h"
#include "ui/equations/tasks.h"

#define GRACE_MILLISECONDS 100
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

/* Takes the outline. */
static void set_outline(PlkDebugger *self, PlkOutline *outline)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_pointer(&self->outline, plk_outline_unref);
    self->outline = outline;
}

static void on_outline(gpointer owner, gpointer outline)
{
    set_outline(owner, outline);
    emit_changed(owner);
}

static void on_outlined(gpointer owner, gpointer outline, const GError *error)
{
    on_outline(owner, outline);
}

static void on_grace_over(gpointer owner)
{
    PLK_DEBUGGER(owner)->grace_timer = 0;
    on_outline(owner, NULL);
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

static void start_outline(PlkDebugger *self)
{
    /* While the verdict on a new system is on its way, the old grid stays. */
    if (self->judgement &&
        self->judgement->verdict->systems != plk_debugger_result(self)->systems) {
        plk_job_slot_cancel(self->outline_slot);
        return;
    }

    PlkOutlineOrder order = {.system = self->system,
                             .filter = self->tool == PLK_TOOL_NONE ? (PlkFilter){0} : self->filter,
                             .folded = self->folded,
                             .judgement = self->judgement};
    g_autoptr(PlkMatrix) matrix = self->system ? copy_point_under_test(self, &order.kind) : NULL;
    order.matrix = matrix;
    if (self->expected && self->expected->blame->system == self->system)
        order.expected = self->expected;
    const gboolean searches = matrix || order.filter.by_unknown;
    if (!self->system || (!searches && !order.judgement && !order.expected)) {
        plk_job_slot_cancel(self->outline_slot);
        set_outline(self, self->system ? plk_outline_new(&order) : NULL);
        return;
    }
    plk_job_slot_start(self->outline_slot, plk_outline_order_copy(&order));
    if (!self->grace_timer && searches)
        self->grace_timer = g_timeout_add_once(GRACE_MILLISECONDS, on_grace_over, self);
}

static void start_jobs(PlkDebugger *self)
{
    const PlkResult *result = plk_debugger_result(self);
    /* Solving and judging cover all parts, so the first stands for them whichever is selected. */
    const PlkSystem *first = plk_result_get_system(result, 0);
    const gboolean compares = first && plk_system_given(first) && plk_system_has_code(first);
    const gboolean shows_solutions = self->tool == PLK_TOOL_SOLUTIONS;
    /* A verdict has its own count, and the user who expects values asks only about those. */
    const gboolean needs_count =
        !self->exact && !compares &&
        !(first && !plk_system_has_code(first) && result->problem->system.expect);
    const gboolean solves = needs_count || (shows_solutions && (!compares || result->list));
    const PlkSystem *subjects[PLK_TASK_COUNT] = {
        [PLK_TASK_JUDGE] = compares && result->list ? first : NULL,
        [PLK_TASK_SOLVE] = solves ? first : NULL,
        [PLK_TASK_EXPECT] = result->problem->system.expect ? self->system : NULL,
        [PLK_TASK_NEED] = self->tool == PLK_TOOL_NEEDED ? self->system : NULL,
        [PLK_TASK_PICTURE] = self->tool == PLK_TOOL_PICTURE ? self->system : NULL,
    };
    for (PlkTask task = 0; task < PLK_TASK_COUNT; task++)
        plk_long_job_start(self->jobs[task], subjects[task], result);
}

static gboolean is_covered(PlkDebugger *self)
{
    const PlkSystemChoices *choices = plk_debugger_choices(self);
    const gboolean is_hunt = choices->source && g_str_has_prefix(choices->source, "hunt-");
    return choices->given != self->uncovered &&
           (is_hunt || plk_view_get_presenting(plk_session_get_view(self->session)));
}

/* The outline shows the verdict and the expected values, and so follows both. */
static void on_job_changed(PlkDebugger *self)
{
    const PlkSystemVerdict *verdict = plk_long_job_get_output(self->jobs[PLK_TASK_JUDGE], NULL);
    const PlkExpected *expected = plk_long_job_get_output(self->jobs[PLK_TASK_EXPECT], NULL);
    const PlkJudgement *old = self->judgement;
    const gboolean covered = is_covered(self);
    const gboolean is_judged_anew =
        old ? old->verdict != verdict || old->covered != covered : verdict != NULL;

    if (is_judged_anew) {
        g_clear_pointer(&self->judgement, plk_judgement_unref);
        self->judgement = verdict ? plk_judgement_new(verdict, covered) : NULL;
    }
    if (is_judged_anew || expected != self->expected) {
        plk_expected_unref(self->expected);
        self->expected = expected ? plk_expected_ref(expected) : NULL;
        start_outline(self);
    }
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
    self->marked = (PlkMarked){0};
    self->changed = system && any_is_changed(result);
    self->exact =
        !system || (!self->changed && !plk_system_given(system) && plk_system_is_exact(system) &&
                    plk_system_is_exact(plk_result_get_system(result, 0)));
    return TRUE;
}

void plk_debugger_follow(PlkDebugger *self, PlkChange changes)
{
    if (take_system(self) || changes & (PLK_CHANGE_CODEWORD | PLK_CHANGE_PROBE))
        start_outline(self);
    start_jobs(self);
    on_job_changed(self);
}

void plk_debugger_pause(PlkDebugger *self)
{
    for (PlkTask task = 0; task < PLK_TASK_COUNT; task++)
        plk_long_job_pause(self->jobs[task]);
}

void plk_debugger_uncover(PlkDebugger *self)
{
    GRefString *given = plk_debugger_choices(self)->given;
    g_clear_pointer(&self->uncovered, g_ref_string_release);
    self->uncovered = given ? g_ref_string_acquire(given) : NULL;
    on_job_changed(self);
}

const PlkSuspects *plk_debugger_suspects(PlkDebugger *self)
{
    const PlkNeeded *needed = plk_long_job_get_output_of(self->jobs[PLK_TASK_NEED], self->system);
    const PlkExpected *expected =
        plk_long_job_get_output_of(self->jobs[PLK_TASK_EXPECT], self->system);
    if (self->tool == PLK_TOOL_NEEDED)
        return needed ? needed->conflicts : NULL;
    return expected ? expected->blame : NULL;
}

void plk_debugger_mark(PlkDebugger *self, PlkMarked marked)
{
    self->marked = marked;
    emit_changed(self);
}

/* Workers may be reading the old table. */
void plk_debugger_toggle_fold(PlkDebugger *self, const PlkSection *section)
{
    g_autoptr(GHashTable) old = self->folded;
    g_autofree const char **keys = (const char **)g_hash_table_get_keys_as_array(old, NULL);
    self->folded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; keys[i]; i++)
        g_hash_table_add(self->folded, g_strdup(keys[i]));
    if (!g_hash_table_remove(self->folded, section->key))
        g_hash_table_add(self->folded, g_strdup(section->key));
    start_outline(self);
    emit_changed(self);
}

void plk_debugger_select_equation(PlkDebugger *self, PlkEquationId id)
{
    plk_selection_set_part(plk_debugger_selection(self), id.component);
    const PlkPlace place = {.kind = id.kind, .index = id.index};
    const PlkSection *section = self->outline ? plk_outline_section(self->outline, place) : NULL;
    if (section && section->key && g_hash_table_contains(self->folded, section->key))
        plk_debugger_toggle_fold(self, section);
    self->heading = place;
    plk_selection_set_equation(plk_debugger_selection(self), &id);
}

void plk_debugger_select_heading(PlkDebugger *self, PlkPlace place)
{
    self->heading = place;
    plk_selection_set_equation(plk_debugger_selection(self), NULL);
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
    self->marked = (PlkMarked){0};
    if (opens_or_closes)
        start_outline(self);
    start_jobs(self);
    emit_changed(self);
}

void plk_debugger_set_filter(PlkDebugger *self, const PlkFilter *filter)
{
    const PlkFilter *old = &self->filter;
    if (old->failing == filter->failing && old->by_unknown == filter->by_unknown &&
        old->unknown == filter->unknown)
        return;
    self->filter = *filter;
    start_outline(self);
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

static void plk_debugger_finalize(GObject *object)
{
    PlkDebugger *self = PLK_DEBUGGER(object);
    plk_job_slot_free(self->outline_slot);
    set_outline(self, NULL);
    g_clear_pointer(&self->system, plk_system_unref);
    for (PlkTask task = 0; task < PLK_TASK_COUNT; task++)
        g_object_unref(self->jobs[task]);
    g_clear_pointer(&self->uncovered, g_ref_string_release);
    g_hash_table_unref(self->folded);
    plk_expected_unref(self->expected);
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

static void plk_debugger_init(PlkDebugger *self)
{
    static const PlkJobType outlining = {.run = plk_outline_order_run,
                                         .free_input = plk_outline_order_free,
                                         .free_output = (GDestroyNotify)plk_outline_unref,
                                         .done = on_outlined,
                                         .partial = on_outline};
    self->exact = TRUE;
    self->folded = g_hash_table_new(g_str_hash, g_str_equal);
    self->outline_slot = plk_job_slot_new(&outlining, self);
    for (PlkTask task = 0; task < PLK_TASK_COUNT; task++) {
        self->jobs[task] = plk_long_job_new(&plk_task_types[task]);
        g_signal_connect_object(self->jobs[task], "changed", G_CALLBACK(on_job_changed), self,
                                G_CONNECT_SWAPPED);
    }
}

PlkDebugger *plk_debugger_new(PlkSession *session)
{
    PlkDebugger *self = g_object_new(PLK_TYPE_DEBUGGER, NULL);
    self->session = g_object_ref(session);
    return self;
}
