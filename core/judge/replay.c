/* The equations after a step of a trace, from the equations that the way to it has added. */
#include "core/judge/recording.h"
#include "core/solver/substitution.h"

/* Terms that may be multiplied out: in one equation, and in all. */
#define MAX_PRODUCTS 65536u
#define MAX_ALL_PRODUCTS (1u << 21)

struct PlkTraceState {
    PlkField *field;
    PlkTraceRow *rows;
    size_t row_count;
    size_t unknown_count;
    PlkPoint *solution;
};

/* Takes the polynomial, and gives it with the substitution made. */
static PlkPolynomial *substituted(PlkSubstitution *substitution, PlkPolynomial *polynomial,
                                  guint64 max_products)
{
    gboolean whole;
    PlkPolynomial *changed = plk_substitute(substitution, polynomial, max_products, &whole);
    if (!changed)
        return polynomial;
    plk_polynomial_free(polynomial);
    return changed;
}

/* Pushes the equations on the way to the step, and returns the rank at its last substitution. */
static size_t replay_path(const PlkRecording *recording, size_t last, PlkAffine *affine,
                          PlkTraceState *state)
{
    const PlkStep *steps = recording->trace.steps;
    g_autofree size_t *solving = g_new0(size_t, steps[last].rank + 1);
    size_t substituted_rank = 0;
    for (size_t step = last; step != PLK_NONE; step = steps[step].previous) {
        if (recording->records[step].solved)
            solving[steps[step].rank - 1] = step;
        else if (steps[step].kind == PLK_STEP_SUBSTITUTION)
            substituted_rank = MAX(substituted_rank, steps[step].rank);
    }
    for (size_t i = 0; i < steps[last].rank; i++) {
        const PlkStep *step = &steps[solving[i]];
        plk_affine_push_polynomial(affine, recording->records[solving[i]].solved);
        PlkTraceRow *row = &state->rows[step->row];
        row->status = PLK_ROW_SOLVED;
        row->pivot = step->unknown;
        if (step->row >= recording->posed->equations->len)
            row->source = step->kind == PLK_STEP_BRANCH ? PLK_SOURCE_BRANCH : PLK_SOURCE_DERIVED;
    }
    return substituted_rank;
}

static void substitute_originals(const PlkRecording *recording, PlkSubstitution *substitution,
                                 PlkTraceState *state)
{
    const GPtrArray *originals = recording->rows;
    for (size_t i = 0; i < originals->len; i++) {
        PlkTraceRow *row = &state->rows[i];
        const PlkEquation *original = g_ptr_array_index(originals, i);
        row->id = original->id;
        row->is_inequation = original->is_inequation;
        if (row->status == PLK_ROW_SOLVED)
            continue;
        row->polynomial = plk_polynomial_copy(original->polynomial);
        plk_polynomial_reduce_powers(state->field, row->polynomial);
        row->polynomial = substituted(substitution, row->polynomial,
                                      MIN(MAX_PRODUCTS, MAX_ALL_PRODUCTS / originals->len));
    }
}

static void eliminate_in_row(PlkSubstitution *substitution, const PlkField *field, PlkTraceRow *row)
{
    if (row->status == PLK_ROW_SOLVED) {
        row->polynomial = plk_polynomial_new();
        plk_polynomial_append(row->polynomial, 1, &row->pivot, 1);
        plk_polynomial_append_multiple(field, row->polynomial,
                                       plk_substitution_value(substitution, row->pivot),
                                       plk_field_neg(field, 1));
        plk_polynomial_tidy(field, row->polynomial);
    } else if (plk_polynomial_degree(row->polynomial) <= 1) {
        row->polynomial = substituted(substitution, row->polynomial, 0);
        if (plk_polynomial_degree(row->polynomial))
            row->status = row->is_inequation ? PLK_ROW_NONLINEAR : PLK_ROW_LINEAR;
        else
            row->status = row->is_inequation == !row->polynomial->length ? PLK_ROW_CONTRADICTORY
                                                                         : PLK_ROW_SATISFIED;
    }
}

static void add_fallen(PlkTraceState *state, const GPtrArray *fallen)
{
    state->rows = g_renew(PlkTraceRow, state->rows, state->row_count + fallen->len + 1);
    for (size_t i = 0; i < fallen->len; i++) {
        PlkPolynomial *polynomial = plk_polynomial_copy(g_ptr_array_index(fallen, i));
        size_t degree = plk_polynomial_degree(polynomial);
        state->rows[state->row_count++] = (PlkTraceRow){
            .source = PLK_SOURCE_FALLEN,
            .status = degree > 1 ? PLK_ROW_NONLINEAR
                      : degree   ? PLK_ROW_LINEAR
                                 : PLK_ROW_CONTRADICTORY,
            .polynomial = polynomial,
            .is_cut = polynomial->length > PLK_MAX_SHOWN_TERMS,
        };
        polynomial->length = MIN(polynomial->length, PLK_MAX_SHOWN_TERMS);
    }
}

PlkTraceState *plk_trace_state_new(const PlkTrace *trace, size_t step)
{
    const PlkRecording *recording = plk_trace_recording(trace);
    const PlkSolverTask *task = &recording->posed->task;
    PlkTraceState *state = g_new0(PlkTraceState, 1);
    state->field = plk_field_ref(task->field);
    state->row_count = recording->records[step].rows;
    state->rows = g_new0(PlkTraceRow, state->row_count + 1);
    state->unknown_count = task->unknown_count;

    g_autoptr(PlkAffine) affine =
        plk_affine_new(task->field, task->unknown_count, task->order, task->order_length);
    g_autoptr(PlkSubstitution) substitution = plk_substitution_new(affine);

    /* Equations that are not linear stand as the last substitution left them. */
    affine->rank = replay_path(recording, step, affine, state);
    substitute_originals(recording, substitution, state);

    affine->rank = trace->steps[step].rank;
    plk_substitution_refresh(substitution);
    for (size_t i = 0; i < state->row_count; i++)
        eliminate_in_row(substitution, task->field, &state->rows[i]);

    if (trace->steps[step].matrix)
        add_fallen(state, trace->steps[step].matrix->shown);
    if (trace->steps[step].kind == PLK_STEP_SOLUTION) {
        g_autofree PlkElement *values = g_new0(PlkElement, task->unknown_count + 1);
        plk_affine_complete(affine, 1, values);
        state->solution = plk_point_new_assignment(trace->system, values);
    }
    return state;
}

void plk_trace_state_free(PlkTraceState *state)
{
    if (!state)
        return;
    for (size_t i = 0; i < state->row_count; i++)
        plk_polynomial_free(state->rows[i].polynomial);
    g_free(state->rows);
    plk_point_unref(state->solution);
    plk_field_unref(state->field);
    g_free(state);
}

size_t plk_trace_state_row_count(const PlkTraceState *state)
{
    return state->row_count;
}

const PlkTraceRow *plk_trace_state_row(const PlkTraceState *state, size_t row)
{
    return &state->rows[row];
}

size_t plk_trace_state_column_count(const PlkTraceState *state)
{
    return state->unknown_count + 1;
}

PlkElement plk_trace_state_coefficient(const PlkTraceState *state, size_t row, size_t column)
{
    const PlkPolynomial *polynomial = state->rows[row].polynomial;
    if (state->rows[row].is_inequation)
        return 0;
    PlkUnknown unknown = column;
    size_t degree = column < state->unknown_count;
    for (size_t low = 0, high = polynomial->length; low < high;) {
        size_t middle = (low + high) / 2;
        const PlkTerm *term = &polynomial->terms[middle];
        int order = plk_monomial_compare(plk_polynomial_factors(polynomial, middle), term->degree,
                                         &unknown, degree);
        if (!order)
            return degree ? term->coefficient : plk_field_neg(state->field, term->coefficient);
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}

const PlkPoint *plk_trace_state_solution(const PlkTraceState *state)
{
    return state->solution;
}
