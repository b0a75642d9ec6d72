/* Counts without listing: spectra, cut lists, minimum distances and simulations. */

#include "core/decode/simulate.h"
#include "core/decode/spectrum.h"
#include "core/space/subspace.h"
#include "support/samples.h"

static PlkList *spectrum_by(const PlkInstance *instance, PlkEngine engine, PlkRoute route)
{
    g_autoptr(GError) error = NULL;
    PlkList *spectrum =
        plk_spectrum(instance, &(PlkDecodeOptions){.engine = engine, .route = route}, NULL, &error);
    g_assert_no_error(error);
    return spectrum;
}

static void assert_whole_code(const PlkList *list)
{
    fmpz_t sum;
    fmpz_t size;
    fmpz_init(sum);
    fmpz_init(size);
    for (size_t distance = 0; distance <= list->code->spec.n; distance++) {
        g_assert_cmpint(fmpz_sgn(list->by_distance + distance), >=, 0);
        fmpz_add(sum, sum, list->by_distance + distance);
    }
    plk_code_size(size, list->code);
    g_assert_true(fmpz_equal(sum, size));
    g_assert_true(fmpz_equal(list->count, size));
    fmpz_clear(sum);
    fmpz_clear(size);
}

static void test_small_spectra(gconstpointer file_name)
{
    g_autoptr(JsonArray) cases = sample_load_cases(file_name);
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        g_autoptr(PlkInstance) instance =
            sample_case_instance(json_array_get_object_element(cases, i));
        if (plk_count_power(instance->field->q, instance->code->components[0]->dimension) > 20000)
            continue;
        g_autoptr(PlkList) expected = spectrum_by(instance, PLK_ENGINE_EXHAUSTIVE, 0);
        g_autoptr(PlkList) by_formula =
            spectrum_by(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_SUPPORT);
        g_autoptr(PlkList) by_elimination =
            spectrum_by(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_LINEAR);
        assert_whole_code(expected);
        sample_assert_same_list(expected, by_formula);
        sample_assert_same_list(expected, by_elimination);
    }
}

static void test_large_spectra(void)
{
    g_autoptr(PlkInstance) packet = sample_named_instance("planted.json", "packet");
    g_autoptr(PlkList) spectrum = spectrum_by(packet, PLK_ENGINE_AUTO, 0);
    g_assert_cmpuint(fmpz_bits(spectrum->count), ==, 225);
    g_assert_true(fmpz_is_one(spectrum->by_distance + 4) && fmpz_is_one(spectrum->by_distance + 6));
    assert_whole_code(spectrum);

    /* The sum would be right even with a wrong inversion, so compare two ways of counting. */
    g_autoptr(PlkInstance) wide = sample_named_instance("large.json", "q2-n132-k3-d2-e1");
    g_autoptr(PlkList) by_formula = spectrum_by(wide, PLK_ENGINE_INTERSECTION, PLK_ROUTE_SUPPORT);
    g_autoptr(PlkList) by_elimination =
        spectrum_by(wide, PLK_ENGINE_INTERSECTION, PLK_ROUTE_LINEAR);
    assert_whole_code(by_formula);
    sample_assert_same_list(by_formula, by_elimination);
}

static PlkList *decode_at(const PlkProblem *problem, size_t radius, size_t limit)
{
    g_autoptr(PlkProblem) changed = plk_problem_copy(problem);
    changed->radius = radius;
    g_autoptr(PlkInstance) instance = sample_instance(changed);
    g_autoptr(GError) error = NULL;
    PlkList *list =
        plk_instance_decode(instance, &(PlkDecodeOptions){.limit = limit}, NULL, &error);
    g_assert_no_error(error);
    return list;
}

static void test_huge_list_keeps_the_nearest(void)
{
    static const char *const names[] = {"growth-n40", "packet", "bytes"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlkInstance) instance = sample_named_instance("planted.json", names[i]);
        g_autoptr(PlkList) list = decode_at(instance->problem, 2 * instance->problem->code.k, 50);
        g_autoptr(PlkList) again = decode_at(instance->problem, 2 * instance->problem->code.k, 50);
        g_assert_false(list->complete);
        g_assert_cmpuint(list->length, ==, 50);
        assert_whole_code(list);
        sample_assert_same_list(list, again);

        size_t distance = 0;
        size_t taken = 0;
        for (size_t j = 0; j < list->length; j++, taken++) {
            for (; fmpz_equal_ui(list->by_distance + distance, taken); taken = 0)
                distance++;
            g_autoptr(PlkMatrix) word = plk_list_matrix(list, j);
            g_autoptr(PlkMatrix) message = plk_code_message(instance->code, word, NULL);
            g_assert_nonnull(message);
            g_assert_cmpuint(plk_subspace_distance(instance->field, word, instance->space), ==,
                             distance);
        }
    }
}

/* From e = δ on the list is exponential in n. */
static void test_list_growth(void)
{
    static const ulong counts[] = {10, 22, 46, 94, 190};
    PlkRandom random = {1};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
        g_autoptr(PlkProblem) problem = sample_problem(&random, 2, 4 + i, 2, 1, 0, 0);
        g_autoptr(PlkList) list = decode_at(problem, 2, 0);
        g_assert_cmpuint(fmpz_get_ui(list->count), ==, counts[i]);
    }
}

/* A walk over the subspaces of such an R would never end. */
static void test_nearly_everything_received(void)
{
    PlkRandom random = {2};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 2, 60, 4, 3, 0, 55);
    g_autoptr(PlkList) list = decode_at(problem, 55, 10);
    g_assert_cmpuint(list->length, ==, 10);
    g_assert_cmpuint(fmpz_bits(list->count), ==, 2 * 56 - 4 + 1);
}

static size_t minimum_distance(const PlkCodeSpec *spec, PlkEngine engine, GError **error)
{
    g_autoptr(PlkCode) code = plk_code_get(spec, NULL, NULL);
    size_t distance = G_MAXSIZE;
    plk_code_minimum_distance(code, &(PlkDecodeOptions){.engine = engine, .max_seconds = 1},
                              &distance, NULL, error);
    return distance;
}

static void test_minimum_distance(void)
{
    for (size_t delta = 1; delta <= 4; delta++) {
        g_autoptr(PlkProblem) problem = plk_problem_new(2, 8, 4, delta);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_auto(PlkCodeSpec) spec = {
            .family = PLK_FAMILY_LINEAR, .q = 2, .n = 8, .k = 4, .delta = 4};
        spec.basis = plk_component_basis(instance->code->components[0]);
        g_assert_cmpuint(minimum_distance(&spec, PLK_ENGINE_INTERSECTION, NULL), ==, 2 * delta);
        g_assert_cmpuint(minimum_distance(&spec, PLK_ENGINE_EXHAUSTIVE, NULL), ==, 2 * delta);
    }

    PlkRandom random = {3};
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);
    g_auto(PlkCodeSpec) large = {.family = PLK_FAMILY_LINEAR, .q = 2, .n = 80, .k = 40};
    large.basis = plk_matrix_new_random(field, &random, 100, 1600);
    g_autoptr(GError) error = NULL;
    minimum_distance(&large, PLK_ENGINE_AUTO, &error);
    g_assert_error(error, PLK_ERROR, PLK_ERROR_COSTLY);
}

static PlkTally simulate(const PlkProblem *problem, size_t erasures, size_t errors, guint64 trials,
                         PlkTally tally)
{
    PlkChannelRun run = {.erasures = erasures, .errors = errors, .seed = 7};
    g_assert_true(
        plk_simulate(problem, &run, trials, &PLK_DECODE_OPTIONS_INIT, &tally, NULL, NULL, NULL));
    return tally;
}

static void test_simulation(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 9, 4, 3);
    problem->radius = 3;
    for (size_t erasures = 0; erasures <= 4; erasures++) {
        for (size_t errors = 0; errors <= 4; errors++) {
            PlkTally tally = simulate(problem, erasures, errors, 10, (PlkTally){0});
            g_assert_cmpuint(tally.trials, ==, 10);
            g_assert_cmpuint(tally.listed, ==, erasures + errors <= 3 ? 10 : 0);
            if (erasures + errors + problem->radius < 6)
                g_assert_cmpuint(tally.unique, ==, 10);
        }
    }

    PlkTally whole = simulate(problem, 1, 2, 60, (PlkTally){0});
    PlkTally halves = simulate(problem, 1, 2, 30, simulate(problem, 1, 2, 30, (PlkTally){0}));
    g_assert_cmpuint(whole.unique, <, whole.listed);
    g_assert_cmpuint(halves.unique, ==, whole.unique);
    g_assert_cmpfloat(halves.list_length, ==, whole.list_length);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/counting/spectra/same-dimension", "same-dimension.json",
                         test_small_spectra);
    g_test_add_data_func("/counting/spectra/other-dimensions", "other-dimensions.json",
                         test_small_spectra);
    g_test_add_data_func("/counting/spectra/other-codes", "other-codes.json", test_small_spectra);
    g_test_add_func("/counting/spectra/large", test_large_spectra);
    g_test_add_func("/counting/huge-list-keeps-the-nearest", test_huge_list_keeps_the_nearest);
    g_test_add_func("/counting/list-growth", test_list_growth);
    g_test_add_func("/counting/nearly-everything-received", test_nearly_everything_received);
    g_test_add_func("/counting/minimum-distance", test_minimum_distance);
    g_test_add_func("/counting/simulation", test_simulation);
    return g_test_run();
}
