#include <string.h>

#include "core/code/parameters.h"
#include "core/format/polynomials.h"
#include "ui/code/draft.h"
#include "ui/code/message.h"

static void assert_names(const GError *error, const char *cause)
{
    g_assert_nonnull(error);
    if (!strstr(error->message, cause))
        g_error("“%s” does not name “%s”", error->message, cause);
}

static void assert_sizes(const PlkProblem *problem, size_t n, size_t k, size_t delta)
{
    g_assert_cmpuint(problem->code.n, ==, n);
    g_assert_cmpuint(problem->code.k, ==, k);
    g_assert_cmpuint(problem->code.delta, ==, delta);
}

static void test_the_other_sizes_follow(void)
{
    g_autoptr(PlkProblem) start = plk_problem_new_worked_example();
    g_autoptr(PlkProblem) grown = plk_parameter_set(start, PLK_PARAMETER_DELTA, 4, NULL);
    g_autoptr(PlkProblem) shrunk = plk_parameter_set(grown, PLK_PARAMETER_N, 5, NULL);
    g_autofree char *note = plk_parameter_followers(start, grown, PLK_PARAMETER_DELTA);

    assert_sizes(grown, 8, 4, 4);
    assert_sizes(shrunk, 5, 2, 2);
    g_assert_cmpstr(note, ==, "Now n = 8, k = 4, to keep δ ≤ k ≤ n − k.");
    g_assert_cmpuint(plk_matrix_get(shrunk->received, 0, 2), ==, 1);
    g_assert_cmpuint(plk_matrix_get(shrunk->received, 1, 3), ==, 1);
}

static void test_every_step_leaves_a_valid_problem(void)
{
    PlkRandom random = {7};

    for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++) {
        g_autoptr(PlkProblem) start = plk_problem_new_worked_example();
        g_autoptr(PlkProblem) problem = plk_parameter_set_family(start, family, NULL);
        for (int i = 0; i < 500; i++) {
            PlkParameter parameter = plk_random_below(&random, PLK_PARAMETER_COUNT);
            g_autoptr(GError) error = NULL;
            guint64 value;
            if (!plk_parameter_step(problem, parameter, plk_random_below(&random, 2) ? 1 : -1,
                                    &value))
                continue;

            g_autoptr(PlkProblem) old = problem;
            problem = plk_parameter_set(old, parameter, value, &error);
            g_assert_no_error(error);
            plk_problem_check(problem, &error);
            g_assert_no_error(error);
            g_assert_false(plk_problem_equal(old, problem));
            g_assert_cmpuint(problem->radius, <=, problem->code.n + 1);
            g_assert_true(!problem->radius_is_2e || problem->radius % 2 == 0);
        }
    }
}

static void test_impossible_values_say_why(void)
{
    static const struct {
        PlkParameter parameter;
        const char *text;
        const char *cause;
    } cases[] = {
        {PLK_PARAMETER_Q, "6", "prime"},
        {PLK_PARAMETER_N, "1", "at least 2"},
        {PLK_PARAMETER_N, "99999999999999999999999", "limited to 8192"},
        {PLK_PARAMETER_K, "0", "at least 1"},
        {PLK_PARAMETER_K, "-1", "“-1”"},
        {PLK_PARAMETER_DELTA, "", "whole number"},
        {PLK_PARAMETER_DELTA, "1.5", "whole number"},
        {PLK_PARAMETER_E, "3", "more than n = 4 apart"},
    };
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(plk_parameter_set_text(problem, cases[i].parameter, cases[i].text, &error));
        assert_names(error, cases[i].cause);
    }
}

static void test_an_odd_radius_is_half_an_error(void)
{
    g_autoptr(PlkProblem) start = plk_problem_new_worked_example();
    g_autoptr(PlkProblem) odd = plk_parameter_set_text(start, PLK_PARAMETER_E, " 1.5", NULL);
    g_autofree char *text = plk_parameter_text(odd, PLK_PARAMETER_E);
    guint64 value = 0;

    g_assert_cmpuint(odd->radius, ==, 3);
    g_assert_false(odd->radius_is_2e);
    g_assert_cmpstr(text, ==, "1.5");
    g_assert_true(plk_parameter_step(odd, PLK_PARAMETER_E, -1, &value));
    g_assert_cmpuint(value, ==, 1);
    g_assert_true(plk_parameter_step(odd, PLK_PARAMETER_E, 1, &value));
    g_assert_cmpuint(value, ==, 2);
}

static void test_polynomials_in_every_form(void)
{
    static const char *const texts[] = {"α^2 + 2α; 1", "x² − x, 1", "2*x+x^2\n1", "0 2 1; 1 0 0",
                                        "alpha^2 + alpha + alpha; 1"};
    g_autoptr(PlkField) field = plk_field_new(3, NULL, 0, NULL);
    g_autoptr(PlkMatrix) expected =
        plk_matrix_new_from(2, 4, (PlkElement[]){0, 2, 1, 0, 1, 0, 0, 0});

    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkMatrix) rows = plk_polynomials_read(field, texts[i], 4, &error);
        g_assert_no_error(error);
        g_assert_true(plk_matrix_equal(rows, expected));
    }
}

static void test_bad_polynomials_say_why(void)
{
    static const char *const cases[][2] = {
        {"x + ", "“+”"},
        {"x x", "“x”"},
        {"x + y", "“+ y”"},
        {"3x", "0 to 2"},
        {"x^4", "below 4"},
        {"x^", "“^”"},
        {"x^99999999999999999999", "limit"},
    };
    g_autoptr(PlkField) field = plk_field_new(3, NULL, 0, NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(plk_polynomials_read(field, cases[i][0], 4, &error));
        assert_names(error, cases[i][1]);
    }
}

static void test_polynomials_read_back(void)
{
    static const guint32 orders[] = {2, 3, 9, 251};
    PlkRandom random = {3};

    for (size_t i = 0; i < 400; i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i % 4], NULL, 0, NULL);
        size_t length = 1 + plk_random_below(&random, 4);
        g_autoptr(PlkMatrix) rows = plk_matrix_new_random(field, &random, 1 + i % 3, length);
        g_autofree char *text = plk_polynomials_text(rows, "α", 1000);
        g_autoptr(PlkMatrix) read = plk_polynomials_read(field, text, length, NULL);
        if (!plk_matrix_equal(read, rows))
            g_error("“%s” does not read back for q = %u", text, field->q);
    }
}

static PlkCode *build(const PlkDraft *draft, GError **error)
{
    g_autoptr(PlkProblem) problem = NULL;
    PlkCode *code = NULL;

    plk_draft_build(draft, &problem, &code, NULL, error);
    return code;
}

static void test_a_shown_message_encodes_to_its_codeword(void)
{
    PlkRandom random = {11};

    for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++) {
        g_autoptr(PlkProblem) problem =
            plk_problem_new(3, 7, 2, family == PLK_FAMILY_UNION ? 2 : 1);
        problem->code.family = family;
        if (family == PLK_FAMILY_UNION)
            problem->code.n = 6;

        PlkDraft draft = {.problem = problem};
        draft.typed[PLK_SETTING_SPAN] = (char *)"1 0 0 2 0 0 1 0 0 0; 0 1 0 0 0 2 0 0 0 1";
        g_autoptr(PlkCode) code = build(&draft, NULL);
        for (int i = 0; i < 200; i++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(PlkMatrix) word = plk_code_random_codeword(code, &random);
            size_t component = 0;
            plk_matrix_free(plk_code_message(code, word, &component));

            g_autofree char *text =
                plk_codeword_message_text(code, word, PLK_NOTATION_INTEGER, 999);
            g_autoptr(PlkMatrix) again = plk_message_encode_text(code, component, text, &error);
            g_assert_no_error(error);
            g_assert_true(plk_matrix_equal(again, word));
        }
    }
}

static void test_each_form_of_a_span_gives_the_same_code(void)
{
    g_autoptr(PlkProblem) gabidulin = plk_problem_new(3, 7, 3, 2);
    g_autoptr(PlkProblem) linear = plk_parameter_set_family(gabidulin, PLK_FAMILY_LINEAR, NULL);
    g_autoptr(PlkCode) original = build(&(PlkDraft){.problem = gabidulin}, NULL);
    PlkRandom random = {5};

    for (PlkSpanForm form = 0; form < PLK_SPAN_COUNT; form++) {
        g_autofree char *text = plk_span_text(original, form);
        PlkDraft draft = {.problem = linear, .typed[PLK_SETTING_SPAN] = text, .span_form = form};
        g_autoptr(PlkCode) code = build(&draft, NULL);

        g_assert_cmpuint(code->components[0]->dimension, ==, original->components[0]->dimension);
        for (int i = 0; i < 20; i++) {
            size_t component;
            g_autoptr(PlkMatrix) word = plk_code_random_codeword(original, &random);
            g_autoptr(PlkMatrix) message = plk_code_message(code, word, &component);
            g_assert_nonnull(message);
        }
    }
}

static void test_shown_settings_read_back(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(9, 5, 2, 2);
    problem->code.family = PLK_FAMILY_TWISTED;
    problem->code.step = 2;

    g_autoptr(PlkCode) code = build(&(PlkDraft){.problem = problem}, NULL);
    g_autoptr(PlkDraft) draft = plk_draft_copy(&(PlkDraft){.problem = problem});
    for (PlkSetting setting = 0; setting < PLK_SETTING_COUNT; setting++)
        draft->typed[setting] = plk_setting_text(setting, &code->spec);

    g_autoptr(PlkCode) again = build(draft, NULL);
    g_assert_true(plk_code_spec_equal(&code->spec, &again->spec));
}

static void test_a_failed_setting_is_named(void)
{
    static const struct {
        PlkFamily family;
        PlkSetting setting;
        const char *text;
        const char *cause;
    } cases[] = {
        {PLK_FAMILY_GABIDULIN, PLK_SETTING_MODULUS, "x^2 + 1", "irreducible"},
        {PLK_FAMILY_GABIDULIN, PLK_SETTING_MODULUS, "x; x", "Modulus: This must be a single"},
        {PLK_FAMILY_GABIDULIN, PLK_SETTING_POINTS, "α; α", "independent"},
        {PLK_FAMILY_TWISTED, PLK_SETTING_STEP, "two", "Step s: "},
        {PLK_FAMILY_TWISTED, PLK_SETTING_ETA, "1", "norm"},
        {PLK_FAMILY_UNION, PLK_SETTING_SHIFT, "1", "at least δ"},
        {PLK_FAMILY_LINEAR, PLK_SETTING_SPAN, "1 0 1", "2 × 2"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
        g_autoptr(GError) error = NULL;
        PlkDraft draft = {.problem = problem};
        problem->code.family = cases[i].family;
        draft.typed[cases[i].setting] = (char *)cases[i].text;
        g_assert_null(build(&draft, &error));
        assert_names(error, cases[i].cause);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/code/the-other-sizes-follow", test_the_other_sizes_follow);
    g_test_add_func("/code/every-step-leaves-a-valid-problem",
                    test_every_step_leaves_a_valid_problem);
    g_test_add_func("/code/impossible-values-say-why", test_impossible_values_say_why);
    g_test_add_func("/code/an-odd-radius-is-half-an-error", test_an_odd_radius_is_half_an_error);
    g_test_add_func("/code/polynomials-in-every-form", test_polynomials_in_every_form);
    g_test_add_func("/code/bad-polynomials-say-why", test_bad_polynomials_say_why);
    g_test_add_func("/code/polynomials-read-back", test_polynomials_read_back);
    g_test_add_func("/code/a-shown-message-encodes-to-its-codeword",
                    test_a_shown_message_encodes_to_its_codeword);
    g_test_add_func("/code/each-form-of-a-span-gives-the-same-code",
                    test_each_form_of_a_span_gives_the_same_code);
    g_test_add_func("/code/shown-settings-read-back", test_shown_settings_read_back);
    g_test_add_func("/code/a-failed-setting-is-named", test_a_failed_setting_is_named);
    return g_test_run();
}
