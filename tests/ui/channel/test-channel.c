#include "core/picture/sweep.h"
#include "ui/results.h"

static void check_point(const PlkSweepPoint *point, const PlkProblem *code)
{
    PlkChannelRun run = {NULL, point->at[PLK_SWEEP_ERASURES], point->at[PLK_SWEEP_ERRORS], 1};
    g_autoptr(PlkProblem) problem = plk_problem_copy(code);
    g_autoptr(PlkLengths) lengths = plk_lengths_new();
    PlkTally expected = {0};

    problem->radius = point->at[PLK_SWEEP_RADIUS];
    g_assert_true(
        plk_simulate(problem, &run, 40, &PLK_DECODE_OPTIONS_INIT, &expected, lengths, NULL, NULL));
    g_assert_cmpmem(&point->tally, sizeof point->tally, &expected, sizeof expected);
    g_assert_cmpuint(expected.listed, ==, run.erasures + run.errors <= problem->radius ? 40 : 0);
    g_assert_cmpfloat(point->failures.value, ==, (double)(40 - expected.unique) / 40);
    g_assert_cmpfloat(point->shortest, ==, fmpz_get_d(g_tree_node_key(g_tree_node_first(lengths))));
    g_assert_cmpfloat(point->longest, ==, fmpz_get_d(g_tree_node_key(g_tree_node_last(lengths))));
}

static void test_sweep_equals_one_simulation(void)
{
    g_autoptr(PlkResult) result = result_of_example("worst-case");
    PlkSweep sweep;

    for (PlkSweepAxis axis = 0; axis < PLK_SWEEP_AXES; axis++) {
        plk_sweep_init(&sweep, &result->problem->code, axis, (size_t[]){2, 1, 4}, 40);
        while (!plk_sweep_is_finished(&sweep))
            g_assert_true(plk_sweep_advance(&sweep, result->problem, NULL, NULL));
        g_assert_cmpuint(sweep.point_count, ==, axis == PLK_SWEEP_RADIUS ? 7 : 5);
        for (size_t i = 0; i < sweep.point_count; i++) {
            g_assert_cmpuint(sweep.points[i].at[axis], ==, i);
            check_point(&sweep.points[i], result->problem);
        }
    }
}

static void test_stopping_refuses_no_point(void)
{
    g_autoptr(PlkResult) result = result_of_example("first");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    PlkSweep sweep;

    plk_sweep_init(&sweep, &result->problem->code, PLK_SWEEP_ERRORS, (size_t[]){0, 0, 2}, 10);
    g_cancellable_cancel(cancellable);
    g_assert_false(
        plk_sweep_advance(&sweep, result->problem, &(PlkWork){.cancellable = cancellable}, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
    g_assert_false(sweep.points[0].refused);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sweep/equals-one-simulation", test_sweep_equals_one_simulation);
    g_test_add_func("/sweep/stopping", test_stopping_refuses_no_point);
    return g_test_run();
}
