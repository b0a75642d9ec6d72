#include "ui/channel/packets.h"
#include "ui/channel/plots.h"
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

static void test_packet_says_what_it_is_made_of(void)
{
    g_autoptr(PlkField) field = plk_field_new(3, NULL, 0, NULL);
    g_autoptr(PlkMatrix) sent = plk_matrix_new_from(2, 3, (PlkElement[]){1, 0, 2, 0, 1, 1});
    g_autoptr(PlkMatrix) kept = plk_matrix_new_from(1, 3, (PlkElement[]){2, 1, 2});
    g_autoptr(PlkMatrix) lost = plk_matrix_new_from(1, 3, (PlkElement[]){1, 0, 2});
    g_autoptr(PlkMatrix) injected = plk_matrix_new_from(1, 3, (PlkElement[]){0, 0, 1});
    g_autoptr(PlkMatrix) mixing = plk_matrix_new_from(2, 2, (PlkElement[]){1, 2, 0, 1});
    g_autoptr(PlkMatrix) received = plk_matrix_new_from(2, 3, (PlkElement[]){2, 1, 1, 0, 0, 1});
    PlkTransmission run = {sent, kept, lost, injected, mixing, received};
    g_autofree char *of_kept = plk_packets_describe(&(PlkPacketsScene){&run, field, .spot = 1});
    g_autofree char *of_arrived = plk_packets_describe(&(PlkPacketsScene){&run, field, .spot = 4});

    g_assert_true(g_str_has_prefix(of_kept, "v₁ = 2·u₁ + u₂ = (2, 1, 2)."));
    g_assert_true(g_str_has_prefix(of_arrived, "r₁ = v₁ + 2·z₁ = (2, 1, 1)."));
    g_assert_null(plk_packets_describe(&(PlkPacketsScene){&run, field, .spot = PLK_NO_SPOT}));
}

static void draw_packets(gconstpointer scene, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    plk_packets_draw(scene, pen, cr, size, NULL);
}

static void check_packets(const PlkResult *result)
{
    const PlkCodeSpec *code = &result->problem->code;
    PlkChannelRun runs[] = {{.erasures = code->k}, {.erasures = 1, .errors = code->n - code->k}};

    for (size_t i = 0; i < G_N_ELEMENTS(runs); i++) {
        g_autoptr(PlkTransmission) run =
            plk_channel_transmit(result->instance->code, &runs[i], NULL);
        PlkPacketsScene scene = {run, result->instance->field, PLK_NOTATION_POLYNOMIAL, 0};
        assert_draws_within((PlkSize){700, 180}, draw_packets, &scene);
    }
}

static void test_packets_fit_a_small_window(void)
{
    for_each_result(check_packets);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sweep/equals-one-simulation", test_sweep_equals_one_simulation);
    g_test_add_func("/sweep/stopping", test_stopping_refuses_no_point);
    g_test_add_func("/packets/made-of", test_packet_says_what_it_is_made_of);
    g_test_add_func("/packets/fit", test_packets_fit_a_small_window);
    return g_test_run();
}
