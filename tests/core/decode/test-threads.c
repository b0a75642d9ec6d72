/* Long searches: several threads give the same list, and each search can be stopped. */

#include "core/decode/decode.h"
#include "support/samples.h"

static const PlkDecodeOptions searches[] = {
    {.engine = PLK_ENGINE_EXHAUSTIVE},
    {.engine = PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_LINEAR},
    {.engine = PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_INTERPOLATION},
    {.engine = PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_GUESS},
    {.engine = PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_SUPPORT},
};

static PlkInstance *random_instance(size_t n, size_t k, size_t delta, size_t e)
{
    PlkRandom random = {1};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 2, n, k, delta, e, e);
    return sample_instance(problem);
}

static void check_same_output(const PlkInstance *instance, PlkDecodeOptions options)
{
    /* Long enough for threads to be started, and cut, so that their order could show. */
    options.limit = 40;
    g_assert_cmpfloat(plk_decode_estimate(instance, &options).seconds, >, 0.003);
    options.threads = 1;
    g_autoptr(PlkList) alone = plk_instance_decode(instance, &options, NULL, NULL);
    g_assert_false(alone->complete);
    for (options.threads = 2; options.threads <= 5; options.threads += 3) {
        g_autoptr(PlkList) shared = plk_instance_decode(instance, &options, NULL, NULL);
        sample_assert_same_list(alone, shared);
    }
}

static void test_same_output(void)
{
    g_autoptr(PlkInstance) small = random_instance(12, 6, 4, 3);
    g_autoptr(PlkInstance) square = random_instance(16, 8, 5, 3);
    g_autoptr(PlkInstance) larger = random_instance(18, 9, 5, 3);
    g_autoptr(PlkInstance) by_levels = random_instance(30, 7, 4, 3);
    check_same_output(small, searches[0]);
    for (size_t i = 1; i < G_N_ELEMENTS(searches); i++)
        check_same_output(searches[i].route == PLK_ROUTE_GUESS ? square : larger, searches[i]);
    check_same_output(by_levels, searches[2]);
}

static void cancel_on_progress(double fraction, gpointer cancellable)
{
    g_assert_cmpfloat(fraction, >=, 0);
    g_assert_cmpfloat(fraction, <=, 1);
    g_cancellable_cancel(cancellable);
}

static void test_refuse_then_cancel(void)
{
    g_autoptr(PlkInstance) instance = random_instance(28, 14, 11, 8);
    for (size_t i = 0; i < G_N_ELEMENTS(searches); i++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        PlkWork work = {.cancellable = cancellable,
                        .progress = cancel_on_progress,
                        .progress_data = cancellable};
        PlkDecodeOptions options = searches[i];
        options.threads = 3;
        options.max_seconds = 60;
        g_autoptr(GError) error = NULL;
        g_assert_null(plk_instance_decode(instance, &options, &work, &error));
        g_assert_error(error, PLK_ERROR, PLK_ERROR_COSTLY);
        g_assert_false(g_cancellable_is_cancelled(cancellable));

        g_clear_error(&error);
        options.max_seconds = 0;
        g_assert_null(plk_instance_decode(instance, &options, &work, &error));
        g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);

        g_clear_error(&error);
        work = (PlkWork){.deadline = g_get_monotonic_time() + 20 * G_TIME_SPAN_MILLISECOND};
        g_assert_null(plk_instance_decode(instance, &options, &work, &error));
        g_assert_error(error, PLK_ERROR, PLK_ERROR_TIMEOUT);
    }
}

static gpointer decode_many_codes(gpointer seed)
{
    PlkRandom random = {*(const guint64 *)seed};
    for (size_t i = 0; i < 40; i++) {
        g_autoptr(PlkProblem) problem = sample_problem(&random, 2 + i % 3, 6 + i % 7, 3, 2, 1, 1);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) list =
            plk_instance_decode(instance, &PLK_DECODE_OPTIONS_INIT, NULL, NULL);
        g_assert_true(plk_list_find(list, problem->channel.sent, NULL));
    }
    plk_thread_cleanup();
    return NULL;
}

static void test_shared_caches(void)
{
    static guint64 seeds[] = {1, 1, 2};
    GThread *threads[G_N_ELEMENTS(seeds)];
    for (size_t i = 0; i < G_N_ELEMENTS(seeds); i++)
        threads[i] = g_thread_new("decode", decode_many_codes, &seeds[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(seeds); i++)
        g_thread_join(threads[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/threads/same-output", test_same_output);
    g_test_add_func("/threads/refuse-then-cancel", test_refuse_then_cancel);
    g_test_add_func("/threads/shared-caches", test_shared_caches);
    return g_test_run();
}
