#include "core/picture/sweep.h"
#include "ui/results.h"

static void test_sweep_equals_one_simulation(void)
{
    g_autoptr(PlkResult) result = result_of_example("worst-case");
    PlkSweep sweep;

    plk_sweep_init(&sweep, result->problem, 1, 40);
    while (!plk_sweep_is_finished(&sweep))
        g_assert_true(plk_sweep_advance(&sweep, result->problem, NULL, NULL));
    g_assert_cmpuint(sweep.point_count, ==, 5);
    for (size_t t = 0; t < sweep.point_count; t++) {
        PlkChannelRun run = {.erasures = 1, .errors = t, .seed = 1};
        PlkTally expected = {0};
        const PlkTally *tally = &sweep.points[t].tally;

        g_assert_true(plk_simulate(result->problem, &run, 40, &PLK_DECODE_OPTIONS_INIT, &expected,
                                   NULL, NULL));
        g_assert_cmpuint(tally->trials, ==, 40);
        g_assert_cmpuint(tally->listed, ==, 1 + t <= 4 ? 40 : 0);
        g_assert_cmpuint(tally->unique, ==, expected.unique);
        g_assert_cmpfloat(tally->list_length, ==, expected.list_length);
    }
}

static void test_stopping_refuses_no_point(void)
{
    g_autoptr(PlkResult) result = result_of_example("first");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    PlkSweep sweep;

    plk_sweep_init(&sweep, result->problem, 0, 10);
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
