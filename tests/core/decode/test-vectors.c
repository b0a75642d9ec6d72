/* Every engine, and every route of the intersection engine, against the lists in tests/vectors. */

#include "core/decode/decode.h"
#include "core/field/cpu.h"
#include "core/space/subspace.h"
#include "support/samples.h"

/* A route that is forced where it does not suit is left out beyond this estimate. */
#define MAX_FORCED_SECONDS 0.1

static PlkList *decode(const PlkInstance *instance, const PlkDecodeOptions *options)
{
    g_autoptr(GError) error = NULL;
    PlkList *list = plk_instance_decode(instance, options, NULL, &error);
    g_assert_no_error(error);
    return list;
}

static void check_case(JsonObject *sample, gboolean is_small)
{
    g_test_message("%s", json_object_get_string_member(sample, "name"));
    g_autoptr(PlkInstance) instance = sample_case_instance(sample);
    PlkDecodeOptions options = PLK_DECODE_OPTIONS_INIT;
    g_autoptr(PlkList) chosen = decode(instance, &options);
    sample_assert_list(sample, chosen);

    options.engine = PLK_ENGINE_INTERSECTION;
    for (options.route = 0; options.route < PLK_ROUTE_COUNT; options.route++) {
        /* The solver's estimates are loose over the smallest fields. */
        gboolean uses_solver =
            options.route == PLK_ROUTE_GROEBNER || options.route == PLK_ROUTE_MINRANK;
        if (options.route != PLK_ROUTE_CHEAPEST && plk_decode_estimate(instance, &options).seconds >
                                                       MAX_FORCED_SECONDS / (uses_solver ? 30 : 1))
            continue;
        g_autoptr(PlkList) list = decode(instance, &options);
        sample_assert_list(sample, list);
    }

    options.route = PLK_ROUTE_CHEAPEST;
    for (options.engine = PLK_ENGINE_AUTO + 1; options.engine < PLK_ENGINE_COUNT;
         options.engine++) {
        if (!(is_small && options.engine == PLK_ENGINE_EXHAUSTIVE) &&
            plk_decode_estimate(instance, &options).seconds > MAX_FORCED_SECONDS / 10)
            continue;
        g_autoptr(PlkList) list = decode(instance, &options);
        g_assert_cmpint(list->engine, ==, options.engine);
        sample_assert_list(sample, list);
    }
}

static void test_file(gconstpointer file_name)
{
    g_autoptr(JsonArray) cases = sample_load_cases(file_name);
    g_assert_cmpuint(json_array_get_length(cases), >, 0);
    for (guint i = 0; i < json_array_get_length(cases); i++)
        check_case(json_array_get_object_element(cases, i), !g_str_equal(file_name, "large.json"));
}

static void test_portable(void)
{
    plk_cpu_allow_vectors(FALSE);
    test_file("large.json");
    plk_cpu_allow_vectors(TRUE);
}

static void test_planted(void)
{
    g_autoptr(JsonArray) cases = sample_load_cases("planted.json");
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        g_test_message("%s", json_object_get_string_member(sample, "name"));
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        g_autoptr(PlkList) list = decode(instance, &PLK_DECODE_OPTIONS_INIT);
        g_assert_true(list->complete);

        JsonArray *planted = json_object_get_array_member(sample, "must_contain");
        for (guint j = 0; j < json_array_get_length(planted); j++) {
            g_autoptr(PlkMatrix) word =
                sample_matrix(json_array_get_array_element(planted, j), instance->space->columns);
            g_assert_true(plk_list_find(list, word, NULL));
        }
        for (size_t j = 0; j < list->length; j++) {
            g_autoptr(PlkMatrix) word = plk_list_matrix(list, j);
            g_autoptr(PlkMatrix) message = plk_code_message(instance->code, word, NULL);
            g_assert_nonnull(message);
            g_assert_cmpuint(plk_subspace_distance(instance->field, word, instance->space), ==,
                             list->codewords[j]->distance);
            g_assert_cmpuint(list->codewords[j]->distance, <=, instance->problem->radius);
        }

        /* No list is given for these, so a route that shares nothing with the support route
         * shows that it is complete. */
        PlkDecodeOptions options = {.engine = PLK_ENGINE_INTERSECTION,
                                    .limit = PLK_DEFAULT_LIMIT,
                                    .route = PLK_ROUTE_GUESS};
        g_autoptr(PlkList) guessed = decode(instance, &options);
        sample_assert_same_list(guessed, list);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/vectors/worked-examples", "worked-examples.json", test_file);
    g_test_add_data_func("/vectors/same-dimension", "same-dimension.json", test_file);
    g_test_add_data_func("/vectors/other-dimensions", "other-dimensions.json", test_file);
    g_test_add_data_func("/vectors/other-codes", "other-codes.json", test_file);
    g_test_add_data_func("/vectors/large", "large.json", test_file);
    g_test_add_func("/vectors/large-portable", test_portable);
    g_test_add_func("/vectors/planted", test_planted);
    return g_test_run();
}
