/* Recording a run. A step keeps only the one equation that it adds; the rest is replayed. */
#include "core/judge/recording.h"
#include "core/system/given.h"

typedef struct {
    GArray *steps;
    GArray *records;
    GArray *nodes;
    size_t equation_count;
    size_t bytes;
    size_t max_bytes;
    gboolean full;
} Recorder;

/* Opens a node for a start or a branch, and returns the step that the new one goes on from. */
static size_t place_step(Recorder *recorder, const PlkSolverEvent *event)
{
    size_t step = recorder->steps->len;
    size_t previous = step ? step - 1 : PLK_NONE;
    PlkTraceNode *nodes = (PlkTraceNode *)recorder->nodes->data;
    size_t parent = step ? recorder->nodes->len - 1 : PLK_NONE;
    if (step && event->kind != PLK_STEP_BRANCH) {
        nodes[parent].last_step = step;
        if (event->kind == PLK_STEP_CONTRADICTION || event->kind == PLK_STEP_SOLUTION)
            nodes[parent].outcome = event->kind;
        return previous;
    }
    if (step) {
        while (nodes[parent].depth >= event->depth)
            parent = nodes[parent].parent;
        previous = nodes[parent].last_step;
    }
    PlkTraceNode node = {parent, event->depth, step, step, PLK_STEP_BRANCH};
    g_array_append_val(recorder->nodes, node);
    recorder->bytes += sizeof node;
    return previous;
}

static size_t polynomial_bytes(const PlkPolynomial *polynomial)
{
    return sizeof *polynomial + polynomial->term_capacity * sizeof(PlkTerm) +
           polynomial->factor_capacity * sizeof(PlkUnknown);
}

static PlkMatrixStep *keep_matrix(Recorder *recorder, const PlkMatrixStep *matrix)
{
    size_t cells = matrix->sketch_rows * matrix->sketch_columns;
    PlkMatrixStep *kept = g_memdup2(matrix, sizeof *matrix);
    kept->sketch = g_memdup2(matrix->sketch, cells);
    g_ptr_array_ref(kept->shown);
    recorder->bytes += sizeof *kept + cells;
    for (size_t i = 0; i < kept->shown->len; i++)
        recorder->bytes += polynomial_bytes(g_ptr_array_index(kept->shown, i));
    return kept;
}

static gboolean record_step(const PlkSolverEvent *event, gpointer data)
{
    Recorder *recorder = data;
    recorder->full = recorder->bytes > recorder->max_bytes;
    if (recorder->full)
        return FALSE;
    const PlkAffine *affine = event->affine;
    size_t previous = place_step(recorder, event);
    PlkStep step = {
        .kind = event->kind,
        .previous = previous,
        .node = recorder->nodes->len - 1,
        .rank = affine->rank,
        .unknowns_left = affine->unknowns - affine->rank,
        .row = event->equation,
        .value = event->value,
        .matrix = event->matrix ? keep_matrix(recorder, event->matrix) : NULL,
    };
    PlkStepRecord record = {.event = *event, .rows = recorder->equation_count};
    record.event.affine = NULL;
    record.event.matrix = step.matrix;
    if (previous != PLK_NONE)
        record.rows = g_array_index(recorder->records, PlkStepRecord, previous).rows;

    if (event->kind == PLK_STEP_ELIMINATION || event->kind == PLK_STEP_BRANCH) {
        step.unknown = affine->unknown_at[affine->pivots[affine->rank - 1]];
        if (event->kind == PLK_STEP_BRANCH || event->equation == PLK_NONE)
            step.row = record.rows++;
        record.solved = plk_polynomial_new();
        plk_affine_unload(affine, record.solved, plk_affine_row(affine, affine->rank - 1));
        recorder->bytes += polynomial_bytes(record.solved);
    }
    g_array_append_val(recorder->steps, step);
    g_array_append_val(recorder->records, record);
    recorder->bytes += sizeof step + sizeof record;
    return TRUE;
}

static GPtrArray *list_rows(const GPtrArray *equations)
{
    GPtrArray *rows = g_ptr_array_sized_new(equations->len);
    for (int is_inequation = FALSE; is_inequation <= TRUE; is_inequation++)
        for (size_t i = 0; i < equations->len; i++)
            if (((PlkEquation *)g_ptr_array_index(equations, i))->is_inequation == is_inequation)
                g_ptr_array_add(rows, g_ptr_array_index(equations, i));
    return rows;
}

static PlkTrace *record(const PlkSystem *system, gboolean is_eager, size_t max_bytes,
                        const PlkWork *work, GError **error)
{
    PlkPosed *posed = plk_system_pose(system, FALSE, work, error);
    if (!posed)
        return NULL;
    PlkRecording *recording = g_atomic_rc_box_new0(PlkRecording);
    g_autoptr(PlkTrace) trace = &recording->trace;
    recording->posed = posed;
    recording->rows = list_rows(posed->equations);
    trace->system = plk_system_ref(system);
    fmpz_init(trace->solutions);

    Recorder recorder = {
        .steps = g_array_new(FALSE, FALSE, sizeof(PlkStep)),
        .records = g_array_new(FALSE, FALSE, sizeof(PlkStepRecord)),
        .nodes = g_array_new(FALSE, FALSE, sizeof(PlkTraceNode)),
        .equation_count = posed->equations->len,
        .max_bytes = max_bytes,
    };
    PlkSolverTask task = posed->task;
    task.observe = record_step;
    task.data = &recorder;
    task.is_eager = is_eager;
    gboolean solved = plk_solver_run(&task, trace->solutions, work, error);

    trace->complete = !recorder.full;
    trace->step_count = recorder.steps->len;
    trace->node_count = recorder.nodes->len;
    trace->steps = (PlkStep *)g_array_free(recorder.steps, FALSE);
    trace->nodes = (PlkTraceNode *)g_array_free(recorder.nodes, FALSE);
    recording->records = (PlkStepRecord *)g_array_free(recorder.records, FALSE);
    return solved ? g_steal_pointer(&trace) : NULL;
}

PlkTrace *plk_system_trace(const PlkSystem *system, size_t max_bytes, const PlkWork *work,
                           GError **error)
{
    g_autoptr(PlkTrace) plain = record(system, FALSE, max_bytes, work, error);
    if (!plain || plain->complete || !plk_system_given(system) ||
        plk_trace_recording(plain)->posed->task.field->q > PLK_MAX_SMALL_FIELD)
        return g_steal_pointer(&plain);
    g_autoptr(PlkTrace) algebraic = record(system, TRUE, max_bytes, work, error);
    return algebraic && !algebraic->complete ? g_steal_pointer(&plain)
                                             : g_steal_pointer(&algebraic);
}

static void recording_clear(gpointer data)
{
    PlkRecording *recording = data;
    for (size_t i = 0; i < recording->trace.step_count; i++) {
        PlkMatrixStep *matrix = recording->trace.steps[i].matrix;
        plk_polynomial_free(recording->records[i].solved);
        if (matrix)
            plk_matrix_step_clear(matrix);
        g_free(matrix);
    }
    g_ptr_array_unref(recording->rows);
    g_free(recording->records);
    g_free(recording->trace.steps);
    g_free(recording->trace.nodes);
    fmpz_clear(recording->trace.solutions);
    plk_posed_free(recording->posed);
    plk_system_unref(recording->trace.system);
}

void plk_trace_unref(PlkTrace *trace)
{
    if (trace)
        g_atomic_rc_box_release_full(trace, recording_clear);
}
