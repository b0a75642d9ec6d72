/* The record of the solver's run. */
#include "cases.h"
#include "core/judge/solve.h"
#include "core/judge/trace.h"

static PlkTrace *trace_of(const PlkSystem *system, size_t max_bytes)
{
    g_autoptr(GError) error = NULL;
    PlkTrace *trace = plk_system_trace(system, max_bytes, NULL, &error);
    g_assert_no_error(error);
    return trace;
}

static void test_worked_example(void)
{
    static const char *const sentences[] = {
        "Start with 5 equations in 6 unknowns.",
        "Solving the normalisation gives x₁₂ = 1. Eliminate x₁₂ from the other linear equations.",
        "Solving parity equation 1 gives x₁₃ = x₂₃ + x₂₄. Eliminate x₁₃ from the other linear "
        "equations.",
        "Solving parity equation 2 gives x₂₃ = x₁₄. Eliminate x₂₃ from the other linear equations.",
        "Solving ball equation 1 gives x₃₄ = 1. Eliminate x₃₄ from the other linear equations.",
        "Substitute the solved unknowns into the non-linear equation. It stays non-linear.",
        "No linear equation is left, so branch. Try x₂₄ = 0.",
        "Substitute the solved unknowns into the non-linear equation. It becomes linear or "
        "constant.",
        "Solving relation 1 gives x₁₄ = 1. Eliminate x₁₄ from the other linear equations.",
        "Every unknown has a value and every equation holds: a solution.",
        "Go back and try the next value, x₂₄ = 1.",
        "Substitute the solved unknowns into the non-linear equation. It becomes linear or "
        "constant.",
        "Every equation holds with 1 unknown still free. Solutions here: 2.",
    };
    g_autoptr(PlkInstance) instance = case_second_example();
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    g_autoptr(PlkTrace) trace = trace_of(system, PLK_DEFAULT_TRACE_BYTES);
    assert_count(trace->solutions, "3");
    g_assert_cmpuint(trace->step_count, ==, G_N_ELEMENTS(sentences));
    for (size_t step = 0; step < G_N_ELEMENTS(sentences); step++) {
        g_autofree char *sentence = plk_trace_sentence(trace, step, PLK_NOTATION_INTEGER);
        g_assert_cmpstr(sentence, ==, sentences[step]);
    }
    g_autofree char *label = plk_trace_node_label(trace, 2, PLK_NOTATION_INTEGER);
    g_assert_cmpstr(label, ==, "x₂₄ = 1");
}

static void check_matrix(const PlkTraceState *state, const PlkStep *step)
{
    size_t solved = 0;
    for (size_t i = 0; i < plk_trace_state_row_count(state); i++) {
        const PlkTraceRow *row = plk_trace_state_row(state, i);
        if (row->status != PLK_ROW_SOLVED)
            continue;
        solved++;
        for (size_t j = 0; j < plk_trace_state_row_count(state); j++)
            if (plk_trace_state_row(state, j)->status != PLK_ROW_NONLINEAR)
                g_assert_cmpuint(plk_trace_state_coefficient(state, j, row->pivot), ==, i == j);
    }
    g_assert_cmpuint(solved, ==, step->rank);
    g_assert_cmpuint(step->rank + step->unknowns_left + 1, ==, plk_trace_state_column_count(state));
}

/* The solution satisfies the equations of every step that leads to it. */
static void check_solution(const PlkTrace *trace, size_t last, const PlkTraceState *state)
{
    PlkElement values[64];
    for (size_t unknown = 0; unknown < plk_system_unknown_count(trace->system); unknown++)
        values[unknown] = plk_point_value(plk_trace_state_solution(state), trace->system, unknown);
    for (size_t step = last; step != PLK_NONE; step = trace->steps[step].previous) {
        g_autoptr(PlkTraceState) earlier = plk_trace_state_new(trace, step);
        for (size_t i = 0; i < plk_trace_state_row_count(earlier); i++) {
            const PlkTraceRow *row = plk_trace_state_row(earlier, i);
            if (row->is_cut)
                continue;
            g_assert_cmpuint(plk_polynomial_evaluate(plk_system_instance(trace->system)->field,
                                                     row->polynomial, values),
                             ==, 0);
            g_assert_true(step != last || row->status == PLK_ROW_SOLVED ||
                          row->status == PLK_ROW_SATISFIED);
        }
    }
}

static void check_step(const PlkTrace *trace, size_t index)
{
    const PlkStep *step = &trace->steps[index];
    const PlkTraceNode *node = &trace->nodes[step->node];
    g_assert_true(node->first_step <= index && index <= node->last_step);
    g_assert_cmpint(index == node->first_step, ==,
                    step->kind == PLK_STEP_START || step->kind == PLK_STEP_BRANCH);
    if (step->kind == PLK_STEP_BRANCH) {
        g_assert_cmpuint(step->previous, ==, trace->nodes[node->parent].last_step);
        g_assert_cmpuint(node->depth, ==, trace->nodes[node->parent].depth + 1);
    }
    g_autofree char *sentence = plk_trace_sentence(trace, index, PLK_NOTATION_POLYNOMIAL);
    g_assert_true(g_str_has_suffix(sentence, "."));

    g_autoptr(PlkTraceState) state = plk_trace_state_new(trace, index);
    check_matrix(state, step);
    if (step->kind == PLK_STEP_ELIMINATION || step->kind == PLK_STEP_BRANCH)
        g_assert_cmpuint(plk_trace_state_row(state, step->row)->pivot, ==, step->unknown);
    if (step->kind == PLK_STEP_CONTRADICTION && step->row != PLK_NONE && !strstr(sentence, "root"))
        g_assert_cmpint(plk_trace_state_row(state, step->row)->status, ==, PLK_ROW_CONTRADICTORY);
    if (step->kind == PLK_STEP_SOLUTION)
        check_solution(trace, index, state);
}

static void test_random(void)
{
    static const size_t shapes[][4] = {{2, 5, 2, 2}, {2, 6, 3, 2}, {3, 6, 3, 3},
                                       {4, 4, 2, 2}, {5, 5, 2, 2}, {19, 5, 2, 2}};
    PlkRandom random = {1};
    guint kinds_seen = 0;
    for (size_t trial = 0; trial < 48; trial++) {
        const size_t *s = shapes[trial % G_N_ELEMENTS(shapes)];
        g_test_message("trial %zu", trial);
        g_autoptr(PlkInstance) instance =
            case_random(&random, PLK_FAMILY_GABIDULIN, (guint32)s[0], s[1], s[2], s[3], s[2], 2);
        PlkSystemChoices choices = {.form = trial / 6 % 2, .relations = trial / 12 % 2};
        g_autoptr(PlkSystem) system = plk_system_new(instance, 0, &choices);
        g_autoptr(PlkTrace) trace = trace_of(system, PLK_DEFAULT_TRACE_BYTES);
        g_autoptr(PlkSolutions) solutions = plk_instance_solve(instance, &choices, 0, NULL, NULL);
        g_assert_true(trace->complete);
        g_assert_true(fmpz_equal(trace->solutions, solutions->count));
        for (size_t step = 0; step < trace->step_count; step++) {
            check_step(trace, step);
            kinds_seen |= 1u << trace->steps[step].kind;
        }
    }
    g_assert_cmpuint(kinds_seen, ==, (2u << PLK_STEP_MATRIX) - 1);
}

static void test_bounded(void)
{
    g_autoptr(PlkInstance) instance =
        sample_named_instance("same-dimension.json", "q2-n7-k3-d2-e2");
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    g_autoptr(PlkTrace) whole = trace_of(system, PLK_DEFAULT_TRACE_BYTES);
    g_assert_true(whole->complete);
    assert_count(whole->solutions, "98");
    for (size_t bytes = 0; bytes <= 20000; bytes += 20000) {
        g_autoptr(PlkTrace) cut = trace_of(system, bytes);
        g_assert_false(cut->complete);
        g_assert_cmpuint(cut->step_count, >, 0);
        g_assert_cmpuint((cut->step_count - 1) * sizeof(PlkStep), <=, bytes);
        for (size_t step = 0; step < cut->step_count; step++)
            g_assert_cmpint(cut->steps[step].kind, ==, whole->steps[step].kind);
        check_step(cut, cut->step_count - 1);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/trace/worked-example", test_worked_example);
    g_test_add_func("/trace/random", test_random);
    g_test_add_func("/trace/bounded", test_bounded);
    return g_test_run();
}
