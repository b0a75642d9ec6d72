/* Typed equations. */
#include <string.h>

#include "core/judge/point.h"
#include "core/space/subset.h"
#include "core/system/parse.h"
#include "core/system/text.h"
#include "tests/core/system/cases.h"

static PlkSystem *system_of(guint32 q, size_t n, size_t k, PlkForm form)
{
    PlkRandom random = {q};
    g_autoptr(PlkInstance) instance = case_random(&random, PLK_FAMILY_GABIDULIN, q, n, k, k, k, 2);
    return case_system(instance, form, PLK_RELATIONS_PLUCKER);
}

static PlkPolynomial *parse(const PlkSystem *system, const char *typed)
{
    g_test_message("%s", typed);
    g_autoptr(GError) error = NULL;
    PlkPolynomial *polynomial = plk_system_parse(system, typed, NULL, &error);
    g_assert_no_error(error);
    return polynomial;
}

static void assert_reads(const PlkSystem *system, const char *typed, const char *expected)
{
    g_autoptr(PlkPolynomial) polynomial = parse(system, typed);
    g_autoptr(GString) text = g_string_new(NULL);
    plk_append_equation(text, system, polynomial, FALSE,
                        (PlkWriting){PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII});
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_accepted(void)
{
    static const char *const cases[][2] = {
        {"x13*x24 + x14 = 1", "x13*x24 + x14 = 1"},
        {"x₂₄x₁₃ − 2·x₁₄ == 0", "x13*x24 - 2*x14 = 0"},
        {"x_{1,3} x_24 + x_1_4 - x[1, 4] + X(1 2)", "x13*x24 + x12 = 0"},
        {"(x12 + 1)^2 = x12² + x12**{1}", "x12 = -1"},
        {"-x12^2 - -3[x13 + 1]", "-x12^2 + 3*x13 = -3"},
        {"100000000000000000000000000001 x12", "-x12 = 0"},
        {"x12 = x12", "0 = 0"},
        {"x12 +\nx13\n+ x14", "x12 + x13 + x14 = 0"},
        {"x12^0 = 3^6000000000002", "-1 = 0"},
    };
    g_autoptr(PlkSystem) system = system_of(7, 4, 2, PLK_FORM_FULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reads(system, cases[i][0], cases[i][1]);

    g_autoptr(PlkSystem) wide = system_of(4, 10, 2, PLK_FORM_FULL);
    assert_reads(wide, "a^2 x₁,₁₀ + 2x13 = a", "a*x_{1,3} + (a + 1)*x_{1,10} = a");
    g_autoptr(PlkSystem) points = system_of(2, 12, 1, PLK_FORM_FULL);
    assert_reads(points, "x12 + x1", "x_{1} + x_{12} = 0");
}

static void assert_refused(const PlkSystem *system, const char *typed, PlkErrorCode code,
                           size_t start, size_t end)
{
    g_autoptr(GError) error = NULL;
    PlkTextSpan where = {0};
    g_assert_null(plk_system_parse(system, typed, &where, &error));
    g_assert_error(error, PLK_ERROR, (gint)code);
    g_test_message("%s", error->message);
    g_assert_cmpuint(where.start, ==, start);
    g_assert_cmpuint(where.end, ==, end);
}

static void test_refused(void)
{
    static const struct {
        const char *typed;
        size_t start;
        size_t end;
    } cases[] = {
        {"", 0, 0},         {"x12 +", 5, 5},    {"x12 + x15", 6, 9},
        {"x21", 0, 3},      {"x123 = 1", 0, 4}, {"1 + y", 4, 5},
        {"(x12", 4, 4},     {"(x12]", 4, 5},    {"x12 = 1 = 0", 8, 9},
        {"a x12", 0, 1},    {"x12^x13", 4, 7},  {"x_{1,2", 0, 1},
        {"x12 \xff", 4, 5}, {"x₁₂ ≠ 0", 8, 11}, {"x + 1", 0, 1},
        {"x12 3", 4, 5},    {"x13\nx14", 4, 5},
    };
    g_autoptr(PlkSystem) system = system_of(7, 4, 2, PLK_FORM_FULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(system, cases[i].typed, PLK_ERROR_INVALID, cases[i].start, cases[i].end);
    g_autoptr(PlkSystem) four = system_of(4, 4, 2, PLK_FORM_FULL);
    assert_refused(four, "x12 = 4", PLK_ERROR_INVALID, 6, 7);
}

static void test_limits(void)
{
    g_autoptr(PlkSystem) system = system_of(65521, 4, 2, PLK_FORM_FULL);
    g_autofree char *brackets = g_strnfill(5000, '(');
    g_autofree char *long_text = g_strnfill(PLK_MAX_TYPED_BYTES + 1, '1');
    assert_refused(system, brackets, PLK_ERROR_LIMIT, PLK_MAX_TYPED_NESTING,
                   PLK_MAX_TYPED_NESTING + 1);
    assert_refused(system, long_text, PLK_ERROR_LIMIT, 0, 0);
    assert_refused(system, "1 + x12^257", PLK_ERROR_LIMIT, 4, 11);
    assert_refused(system, "(x12+x13+x14+x23+x24+1)^200", PLK_ERROR_LIMIT, 0, 27);
    assert_refused(system, "2^99999999999999999999", PLK_ERROR_LIMIT, 1, 22);
}

static void test_round_trip(void)
{
    static const guint32 shapes[][3] = {{2, 6, 3}, {7, 5, 2}, {8, 10, 2}, {9, 6, 3}, {25, 4, 2}};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(shapes); i++) {
        g_autoptr(PlkSystem) system =
            system_of(shapes[i / 2][0], shapes[i / 2][1], shapes[i / 2][2], i % 2);
        g_autoptr(GPtrArray) equations = plk_system_equations(system, NULL, NULL);
        for (size_t j = 0; j < equations->len; j++) {
            const PlkEquation *equation = g_ptr_array_index(equations, j);
            g_autoptr(GString) text = g_string_new(NULL);
            plk_append_equation(text, system, equation->polynomial, FALSE,
                                (PlkWriting){j % 3, j / 3 % 3});
            g_autoptr(PlkPolynomial) read = plk_system_parse(system, text->str, NULL, NULL);
            if (!read || !plk_polynomial_equal(read, equation->polynomial))
                g_test_fail_printf("%s", text->str);
        }
    }
}

/* In the reduced form every coordinate is a minor of A; on a zero column it is 0. */
static void test_any_coordinate(void)
{
    PlkRandom random = {1};
    g_autoptr(PlkInstance) instance = case_random(&random, PLK_FAMILY_UNION, 5, 8, 3, 2, 3, 2);
    for (size_t i = 0; i < 2 * instance->part_count; i++) {
        g_autoptr(PlkSystem) reduced =
            plk_system_new(instance, i / 2, &(PlkSystemChoices){.form = PLK_FORM_REDUCED});
        g_autoptr(PlkSystem) system =
            plk_system_new(instance, i / 2, &(PlkSystemChoices){.form = i % 2});
        g_autoptr(PlkMatrix) word =
            plk_matrix_new_random(instance->field, &random, 1, plk_system_unknown_count(reduced));
        g_autoptr(PlkPoint) point = plk_point_new_assignment(reduced, word->entries);
        PlkElement values[56];
        for (size_t unknown = 0; unknown < plk_system_unknown_count(system); unknown++)
            values[unknown] = plk_point_value(point, system, unknown);
        size_t subset[3];
        plk_subset_first(subset, 3);
        do {
            g_autoptr(GString) name = g_string_new(NULL);
            plk_append_coordinate(name, subset, 3, 8, PLK_SCRIPT_ASCII);
            g_autoptr(PlkPolynomial) polynomial = plk_system_parse(system, name->str, NULL, NULL);
            g_assert_cmpuint(plk_polynomial_evaluate(instance->field, polynomial, values), ==,
                             plk_point_coordinate(point, subset));
        } while (plk_subset_next(subset, 8, 3));
    }
}

static void test_one_coordinate(void)
{
    static const char *const names[] = {"x_{1,10}", "1 10", " 1, 10 ", "x₁,₁₀", "{1,10}", "x1,10"};
    size_t subset[2] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_assert_true(plk_parse_coordinate(names[i], 10, 2, subset, NULL));
        g_assert_true(subset[0] == 0 && subset[1] == 9);
    }
    g_assert_false(plk_parse_coordinate("1 11", 10, 2, subset, NULL));
    g_assert_false(plk_parse_coordinate("x12 + 1", 10, 2, subset, NULL));
    g_assert_false(plk_parse_coordinate("", 10, 2, subset, NULL));
}

static void test_random_text(void)
{
    static const char *const pieces[] = {"x", "x12", "x34", "1", "25", "_",   "{", "}",
                                         "(", ")",   ",",   "^", "²",  "₁",   "₄", "a",
                                         "+", "−",   "*",   "=", " ",  "\xe2"};
    g_autoptr(PlkSystem) system = system_of(9, 4, 2, PLK_FORM_REDUCED);
    PlkRandom random = {2};
    size_t accepted = 0;
    for (size_t trial = 0; trial < 50000; trial++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (size_t length = plk_random_below(&random, 9); length > 0; length--)
            g_string_append(text, pieces[plk_random_below(&random, G_N_ELEMENTS(pieces))]);
        g_autoptr(GError) error = NULL;
        PlkTextSpan where = {0};
        g_autoptr(PlkPolynomial) polynomial = plk_system_parse(system, text->str, &where, &error);
        g_assert_true(!polynomial != !error);
        g_assert_true(where.start <= where.end && where.end <= text->len);
        g_assert_true(!error || g_utf8_validate(error->message, -1, NULL));
        accepted += polynomial != NULL;
    }
    g_assert_cmpuint(accepted, >, 1000);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parse/accepted", test_accepted);
    g_test_add_func("/parse/refused", test_refused);
    g_test_add_func("/parse/limits", test_limits);
    g_test_add_func("/parse/round-trip", test_round_trip);
    g_test_add_func("/parse/any-coordinate", test_any_coordinate);
    g_test_add_func("/parse/one-coordinate", test_one_coordinate);
    g_test_add_func("/parse/random-text", test_random_text);
    return g_test_run();
}
