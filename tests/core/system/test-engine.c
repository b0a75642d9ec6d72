/* The plucker engine against the lists in tests/vectors, and against the other engines. */
#include <math.h>

#include "cases.h"
#include "core/decode/decode.h"

static PlkList *decode(const PlkInstance *instance, PlkEngine engine, size_t limit, guint threads)
{
    PlkDecodeOptions options = {.engine = engine, .limit = limit, .threads = threads};
    g_autoptr(GError) error = NULL;
    PlkList *list = plk_instance_decode(instance, &options, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpint(list->engine, ==, engine);
    return list;
}

static void check_against(const PlkInstance *instance, PlkEngine other, size_t limit, guint threads)
{
    g_autoptr(PlkList) expected = decode(instance, other, limit, 1);
    g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_PLUCKER, limit, threads);
    sample_assert_same_list(expected, list);
    for (size_t distance = 0; distance <= instance->code->spec.n; distance++)
        g_assert_true(fmpz_equal(expected->by_distance + distance, list->by_distance + distance));
}

static void test_vectors(gconstpointer file_name)
{
    g_autoptr(JsonArray) cases = sample_load_cases(file_name);
    g_assert_cmpuint(json_array_get_length(cases), >, 0);
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        g_test_message("%s", json_object_get_string_member(sample, "name"));
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_PLUCKER, PLK_DEFAULT_LIMIT, 1);
        sample_assert_list(sample, list);
    }
}

static void test_planted(void)
{
    static const char *const names[] = {"paper-k3",   "paper-k4",   "paper-k4-long", "paper-odd",
                                        "square",     "packet",     "packet-unique", "bytes",
                                        "growth-n40", "growth-n400"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_test_message("%s", names[i]);
        g_autoptr(PlkInstance) instance = sample_named_instance("planted.json", names[i]);
        check_against(instance, PLK_ENGINE_INTERSECTION, PLK_DEFAULT_LIMIT, 2);
    }
}

static void test_against_exhaustive(gconstpointer family_pointer)
{
    static const size_t shapes[][4] = {
        {2, 2, 1, 1}, {2, 6, 3, 1}, {2, 6, 2, 2},  {2, 7, 3, 2},  {2, 8, 4, 3}, {2, 10, 5, 4},
        {3, 5, 2, 1}, {3, 6, 3, 2}, {3, 8, 4, 4},  {4, 4, 2, 1},  {4, 7, 3, 3}, {5, 6, 3, 3},
        {8, 5, 2, 2}, {9, 6, 3, 3}, {17, 4, 2, 2}, {25, 4, 2, 2},
    };
    static const size_t limits[] = {PLK_DEFAULT_LIMIT, 7, 1, 0};
    PlkFamily family = (PlkFamily)GPOINTER_TO_UINT(family_pointer);
    PlkRandom random = {family};
    for (size_t trial = 0; trial < 20 * G_N_ELEMENTS(shapes); trial++) {
        const size_t *shape = shapes[trial % G_N_ELEMENTS(shapes)];
        size_t n = shape[1];
        /* Only the linear family allows k > ℓ. */
        size_t k = family == PLK_FAMILY_LINEAR && trial % 3 == 0 ? n - shape[2] : shape[2];
        size_t rows = plk_random_below(&random, n + 1);
        size_t radius = plk_random_below(&random, n + 1);
        g_test_message("trial %zu: q %zu n %zu k %zu rows %zu radius %zu", trial, shape[0], n, k,
                       rows, radius);
        g_autoptr(PlkInstance) instance =
            case_random(&random, family, (guint32)shape[0], n, k,
                        family == PLK_FAMILY_LINEAR ? 0 : shape[3], rows, radius);
        check_against(instance, PLK_ENGINE_EXHAUSTIVE, limits[plk_random_below(&random, 4)], 1);
    }
}

/* The radius exceeds the true distance in some, so that the error has less than the full rank. */
static void test_channel(void)
{
    static const size_t shapes[][7] = {
        {2, 20, 6, 4, 2, 2, 0},   {2, 20, 6, 4, 1, 1, 2},  {2, 70, 5, 3, 1, 3, 0},
        {3, 14, 5, 4, 3, 1, 0},   {4, 12, 5, 4, 0, 2, 2},  {9, 10, 4, 3, 1, 1, 2},
        {2, 16, 8, 5, 2, 2, 2},   {257, 8, 3, 2, 1, 1, 0}, {65521, 4, 2, 2, 1, 1, 0},
        {17, 9, 4, 4, 2, 2, 0},   {32, 11, 5, 4, 2, 2, 0}, {27, 10, 4, 4, 1, 1, 2},
        {131, 12, 4, 4, 2, 2, 0},
    };
    PlkRandom random = {4};
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        const size_t *s = shapes[i];
        g_test_message("shape %zu", i);
        g_autoptr(PlkProblem) problem =
            sample_problem(&random, (guint32)s[0], s[1], s[2], s[3], s[4], s[5]);
        problem->radius += s[6];
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        check_against(instance, PLK_ENGINE_INTERSECTION, 100000, 3);
    }
}

/* No search through 2^31 values would end. */
static void test_large_field(void)
{
    static const size_t shapes[][4] = {{4, 2, 2, 0}, {6, 3, 3, 1},  {12, 3, 3, 1}, {8, 4, 3, 1},
                                       {9, 4, 4, 1}, {10, 5, 5, 2}, {10, 5, 5, 1}};
    PlkRandom random = {5};
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        const size_t *s = shapes[i];
        g_test_message("shape %zu", i);
        g_autoptr(PlkProblem) problem =
            sample_problem(&random, 2147483647, s[0], s[1], s[2], s[3], s[3]);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        PlkDecodeOptions options = {.engine = PLK_ENGINE_PLUCKER};
        g_assert_cmpfloat(plk_decode_estimate(instance, &options).seconds, <, 3);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_PLUCKER, 10, 1);
        assert_count(list->count, "1");
        g_assert_true(plk_list_find(list, problem->channel.sent, NULL));
    }
}

static void test_huge_list(void)
{
    PlkRandom random = {6};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 2, 43, 3, 2, 1, 1);
    problem->radius = 6;
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_PLUCKER, 50, 1);
    assert_count(list->count, "1208925819614629174706176");
    g_assert_cmpuint(list->length, ==, 50);
    g_assert_false(list->complete);
    g_assert_true(plk_list_find(list, problem->channel.sent, NULL));
}

static void test_refusals(void)
{
    PlkRandom random = {7};
    PlkDecodeOptions options = {.engine = PLK_ENGINE_PLUCKER, .max_seconds = 5};
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkInstance) deep = sample_named_instance("planted.json", "deep");
    g_assert_null(plk_instance_decode(deep, &options, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_COSTLY);
    g_clear_error(&error);

    g_autoptr(PlkInstance) wide =
        case_random(&random, PLK_FAMILY_GABIDULIN, 2, 256, 128, 64, 128, 2);
    g_assert_true(isinf(plk_decode_estimate(wide, &options).seconds));
    g_assert_null(plk_instance_decode(wide, &options, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
}

static void cancel(double fraction, gpointer cancellable)
{
    g_assert_cmpfloat(fraction, >=, 0);
    g_assert_cmpfloat(fraction, <=, 1);
    g_cancellable_cancel(cancellable);
}

static void test_cancel(void)
{
    g_autoptr(PlkInstance) deep = sample_named_instance("planted.json", "deep");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    PlkWork work = {.cancellable = cancellable, .progress = cancel, .progress_data = cancellable};
    PlkDecodeOptions options = {.engine = PLK_ENGINE_PLUCKER, .threads = 2};
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_instance_decode(deep, &options, &work, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/plucker/worked-examples", "worked-examples.json", test_vectors);
    g_test_add_data_func("/plucker/same-dimension", "same-dimension.json", test_vectors);
    g_test_add_data_func("/plucker/other-dimensions", "other-dimensions.json", test_vectors);
    g_test_add_data_func("/plucker/other-codes", "other-codes.json", test_vectors);
    g_test_add_data_func("/plucker/large", "large.json", test_vectors);
    g_test_add_func("/plucker/planted", test_planted);
    g_test_add_data_func("/plucker/exhaustive/gabidulin", GUINT_TO_POINTER(PLK_FAMILY_GABIDULIN),
                         test_against_exhaustive);
    g_test_add_data_func("/plucker/exhaustive/linear", GUINT_TO_POINTER(PLK_FAMILY_LINEAR),
                         test_against_exhaustive);
    g_test_add_data_func("/plucker/exhaustive/union", GUINT_TO_POINTER(PLK_FAMILY_UNION),
                         test_against_exhaustive);
    g_test_add_func("/plucker/channel", test_channel);
    g_test_add_func("/plucker/large-field", test_large_field);
    g_test_add_func("/plucker/huge-list", test_huge_list);
    g_test_add_func("/plucker/refusals", test_refusals);
    g_test_add_func("/plucker/cancel", test_cancel);
    return g_test_run();
}
