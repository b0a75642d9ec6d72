/* The solutions of changed systems, and which equations are needed. */
#include "cases.h"
#include "core/blame/needed.h"
#include "core/judge/solve.h"

static PlkSolutions *solve(const PlkInstance *instance, const PlkSystemChoices *choices,
                           size_t limit)
{
    g_autoptr(GError) error = NULL;
    PlkSolutions *solutions = plk_instance_solve(instance, choices, limit, NULL, &error);
    g_assert_no_error(error);
    return solutions;
}

static size_t count_verdict(const PlkSolutions *solutions, PlkVerdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < solutions->length; i++)
        count += solutions->solutions[i].verdict == verdict;
    return count;
}

static void test_shuffle_counterexample(void)
{
    static const struct {
        PlkSystemChoices choices;
        const char *count;
        const char *spurious;
    } cases[] = {
        {{.relations = PLK_RELATIONS_CHART}, "7", "0"},
        {{.relations = PLK_RELATIONS_PLUCKER}, "7", "0"},
        {{.relations = PLK_RELATIONS_SHUFFLE, .form = PLK_FORM_REDUCED}, "7", "0"},
        {{.relations = PLK_RELATIONS_SHUFFLE}, "2048", "2041"},
        {{.kinds_off = KIND_BIT(PLK_KIND_RELATION)}, "4096", "4089"},
    };
    g_autoptr(PlkInstance) instance = case_shuffle_counterexample();
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkSolutions) solutions =
            solve(instance, &cases[i / 2].choices, i % 2 ? 5000 : 3);
        assert_count(solutions->count, cases[i / 2].count);
        assert_count(solutions->spurious, cases[i / 2].spurious);
        g_assert_cmpint(solutions->exact, ==, i / 2 < 3);
        g_assert_cmpint(solutions->complete, ==, i % 2);
        if (!solutions->complete)
            continue;
        g_assert_cmpuint(count_verdict(solutions, PLK_VERDICT_LISTED), ==, 7);
        g_assert_cmpuint(count_verdict(solutions, PLK_VERDICT_NOT_A_SUBSPACE), ==,
                         solutions->length - 7);
    }
}

static void test_verdicts(void)
{
    g_autoptr(PlkInstance) instance = case_first_example();
    static const struct {
        PlkKind off;
        PlkVerdict verdict;
        size_t count;
    } cases[] = {
        {PLK_KIND_BALL, PLK_VERDICT_OUTSIDE_BALL, 2},
        {PLK_KIND_PARITY, PLK_VERDICT_NOT_A_CODEWORD, 6},
        {PLK_KIND_RELATION, PLK_VERDICT_NOT_A_SUBSPACE, 2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkSolutions) solutions =
            solve(instance, &(PlkSystemChoices){.kinds_off = KIND_BIT(cases[i].off)}, 99);
        g_assert_cmpuint(count_verdict(solutions, cases[i].verdict), ==, cases[i].count);
        g_assert_cmpuint(solutions->length, ==, cases[i].count + 2);
    }

    g_autoptr(PlkInstance) odd = sample_named_instance("same-dimension.json", "q5-n5-k2-d2-e0");
    g_autoptr(PlkSolutions) unscaled =
        solve(odd, &(PlkSystemChoices){.kinds_off = KIND_BIT(PLK_KIND_NORMALISATION)}, 99);
    assert_count(unscaled->count, "5");
    assert_count(unscaled->spurious, "4");
    g_assert_cmpuint(count_verdict(unscaled, PLK_VERDICT_NOT_A_SUBSPACE), ==, 1);
    g_assert_cmpuint(count_verdict(unscaled, PLK_VERDICT_UNSCALED), ==, 3);
}

static void test_vectors(gconstpointer file_name)
{
    g_autoptr(JsonArray) cases = sample_load_cases(file_name);
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        g_test_message("%s", json_object_get_string_member(sample, "name"));
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        /* A redundant equation that is off keeps the full form from being reduced. */
        PlkSystemChoices choices = case_choices(PLK_FORM_FULL, i % 2, 0);
        if (i % 2 && instance->code->spec.k > 2)
            case_switch_off(&choices, 0, PLK_KIND_RELATION, 0);
        g_autoptr(PlkSolutions) solutions = solve(instance, &choices, 1000);
        size_t expected = (size_t)json_object_get_int_member(sample, "count");
        g_assert_true(solutions->complete);
        g_assert_cmpuint(count_verdict(solutions, PLK_VERDICT_LISTED), ==, expected);
        g_assert_true(fmpz_equal_ui(solutions->spurious, solutions->length - expected));
        g_assert_true(!solutions->exact || solutions->length == expected);
        case_choices_clear(&choices);
    }
}

/* The values of the code coordinates over all points that satisfy the chosen equations; their
 * number is returned in `points`. */
static GHashTable *try_all(const PlkSystem *system, const PlkNeeded *needed, size_t skipped,
                           size_t *points)
{
    const PlkComponent *component = plk_system_part(system)->component;
    g_autoptr(GPtrArray) equations = plk_system_equations(system, NULL, NULL);
    GHashTable *allowed = g_hash_table_new(NULL, NULL);
    PlkElement values[16] = {0};
    do {
        gboolean holds = TRUE;
        for (size_t i = 0, place = 0; i < equations->len && holds; i++) {
            const PlkEquation *equation = g_ptr_array_index(equations, i);
            if (!needed || (plk_needed_contains(needed, equation->id.kind, equation->id.index) &&
                            place++ != skipped))
                holds = !plk_polynomial_evaluate(component->field, equation->polynomial, values);
        }
        if (!holds)
            continue;
        gsize key = 0;
        for (size_t i = 0; i < component->k * component->width; i++)
            key = key * component->field->q + values[plk_system_code_unknown(system, i)];
        g_hash_table_add(allowed, GSIZE_TO_POINTER(key + 1));
        ++*points;
    } while (case_next_vector(values, plk_system_unknown_count(system), component->field->q));
    return allowed;
}

static void check_needed(const PlkSystem *system, size_t *points)
{
    g_autoptr(GHashTable) all = try_all(system, NULL, 0, points);
    g_autoptr(PlkNeeded) needed = plk_system_needed(system, NULL, 1, NULL, NULL);
    g_assert_no_error(needed->stopped);
    g_assert_cmpint(needed->contradictory, ==, g_hash_table_size(all) == 0);
    size_t unused = 0;
    for (size_t skipped = 0; skipped <= needed->needed->len; skipped++) {
        g_autoptr(GHashTable) allowed = try_all(system, needed, skipped, &unused);
        g_assert_cmpint(g_hash_table_size(allowed) == g_hash_table_size(all), ==,
                        skipped == needed->needed->len);
    }
}

static void test_random_choices(void)
{
    static const size_t shapes[][4] = {
        {2, 4, 2, 2}, {2, 5, 2, 2}, {3, 4, 2, 2}, {4, 4, 2, 1}, {3, 4, 1, 1}};
    static char *added[] = {"x13*x24 + x14 = 1", "x34^2 = x12", "x23"};
    PlkRandom random = {1};
    for (size_t trial = 0; trial < 200; trial++) {
        const size_t *s = shapes[trial % G_N_ELEMENTS(shapes)];
        g_test_message("trial %zu", trial);
        size_t rows = 1 + plk_random_below(&random, 3);
        g_autoptr(PlkInstance) instance =
            case_random(&random, trial % 2 ? PLK_FAMILY_UNION : PLK_FAMILY_GABIDULIN, (guint32)s[0],
                        s[1], s[2], s[3], rows, trial % 4);
        PlkSystemChoices choices = case_choices(
            trial % 7 < 2, trial % 3, trial % 3 ? 0 : (guint)plk_random_below(&random, 32));
        for (size_t off = plk_random_below(&random, 4); off > 0; off--)
            case_switch_off(&choices, 0, (PlkKind)plk_random_below(&random, 5), off - 1);
        if (s[2] == 2 && plk_random_below(&random, 2))
            g_ptr_array_add(choices.added, added[plk_random_below(&random, 3)]);

        size_t points = 0;
        for (size_t part = 0; part < instance->part_count; part++) {
            g_autoptr(PlkSystem) system = plk_system_new(instance, part, &choices);
            check_needed(system, &points);
        }
        g_autoptr(PlkSolutions) solutions = solve(instance, &choices, 10000);
        g_assert_true(solutions->complete);
        g_assert_cmpuint(solutions->length, ==, points);
        g_assert_true(fmpz_equal_ui(solutions->spurious,
                                    points - count_verdict(solutions, PLK_VERDICT_LISTED)));
        case_choices_clear(&choices);
    }
}

static void test_needed_in_worked_examples(void)
{
    g_autoptr(PlkInstance) first = case_first_example();
    g_autoptr(PlkSystem) first_system = plk_system_new(first, 0, NULL);
    g_autoptr(PlkNeeded) first_needed = plk_system_needed(first_system, NULL, 1, NULL, NULL);
    g_assert_false(plk_needed_contains(first_needed, PLK_KIND_RELATION, 0));
    g_assert_cmpuint(first_needed->needed->len, ==, 4);

    g_autoptr(PlkInstance) second = case_second_example();
    g_autoptr(PlkSystem) second_system = plk_system_new(second, 0, NULL);
    g_autoptr(PlkNeeded) second_needed = plk_system_needed(second_system, NULL, 1, NULL, NULL);
    g_assert_true(plk_needed_contains(second_needed, PLK_KIND_RELATION, 0));
    g_assert_false(second_needed->contradictory);
}

/* Its full form has 4.4·10⁹ unknowns. */
static void test_packet(void)
{
    g_autoptr(PlkInstance) instance = sample_named_instance("planted.json", "packet-unique");
    PlkSystemChoices choices = {.kinds_off = KIND_BIT(PLK_KIND_BALL)};
    g_autoptr(PlkSolutions) solutions = solve(instance, &choices, 2);
    assert_count(solutions->count,
                 "26959946667150639794667015087019630673637144422540572481103610249216");
    assert_count(solutions->spurious,
                 "26959946667150639794667015087019630673637144422540572481103610249215");
    g_assert_cmpuint(count_verdict(solutions, PLK_VERDICT_OUTSIDE_BALL), ==, 2);

    g_autoptr(GError) error = NULL;
    choices.kinds_off = KIND_BIT(PLK_KIND_RELATION);
    g_assert_null(plk_instance_solve(instance, &choices, 2, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
}

/* The solutions lie on a conic, and no search could go through its 2^31 points. */
static void test_large_field(void)
{
    PlkRandom random = {1};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 2147483647, 4, 2, 2, 1, 1);
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(PlkSolutions) conic = solve(instance, NULL, 5);
    assert_count(conic->count, "2147483648");
    g_assert_cmpuint(count_verdict(conic, PLK_VERDICT_LISTED), ==, 5);

    /* 33 divides q − 1, and the other unknown of the code stays free. */
    PlkSystemChoices choices =
        case_choices(PLK_FORM_REDUCED, PLK_RELATIONS_CHART, KIND_BIT(PLK_KIND_BALL));
    g_ptr_array_add(choices.added, "x23^33 = 1");
    g_autoptr(PlkSolutions) lines = solve(instance, &choices, 0);
    assert_count(lines->count, "70866960351");
    case_choices_clear(&choices);
}

static void test_bad_added_equation(void)
{
    g_autoptr(PlkInstance) instance = case_first_example();
    PlkSystemChoices choices = case_choices(PLK_FORM_FULL, PLK_RELATIONS_CHART, 0);
    g_ptr_array_add(choices.added, "x15");
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_instance_solve(instance, &choices, 2, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_INVALID);
    g_assert_true(g_str_has_prefix(error->message, "Added equation 1: "));
    case_switch_off(&choices, 0, PLK_KIND_ADDED, 0);
    g_autoptr(PlkSolutions) solutions = solve(instance, &choices, 2);
    g_assert_true(solutions->exact);
    case_choices_clear(&choices);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solve/shuffle-counterexample", test_shuffle_counterexample);
    g_test_add_func("/solve/verdicts", test_verdicts);
    g_test_add_data_func("/solve/same-dimension", "same-dimension.json", test_vectors);
    g_test_add_data_func("/solve/other-dimensions", "other-dimensions.json", test_vectors);
    g_test_add_func("/solve/random-choices", test_random_choices);
    g_test_add_func("/solve/needed-in-worked-examples", test_needed_in_worked_examples);
    g_test_add_func("/solve/packet", test_packet);
    g_test_add_func("/solve/large-field", test_large_field);
    g_test_add_func("/solve/bad-added-equation", test_bad_added_equation);
    return g_test_run();
}
