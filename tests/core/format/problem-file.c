#include "core/format/problem-file.h"

#include <string.h>

#include "core/base/error.h"
#include "core/code/instance.h"

#define SIZES "\"q\": 2, \"n\": 4, \"k\": 2, \"delta\": 2, "
#define RECEIVED "\"received\": [[1, 0, 1, 0], [0, 0, 0, 1]]"
#define WITH(members) "{" SIZES "\"e\": 1, " RECEIVED ", " members "}"

static PlkProblem *read_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    PlkProblem *problem = plk_problem_read(text, strlen(text), &error);
    g_assert_no_error(error);
    return problem;
}

static void assert_round_trip(const PlkProblem *problem)
{
    g_autofree char *text = plk_problem_write(problem);
    g_autoptr(PlkProblem) again = read_text(text);
    g_assert_true(plk_problem_equal(problem, again));
}

static void test_spellings(void)
{
    static const char *const texts[] = {
        WITH("\"format\": 1"),
        WITH("\"code\": {}, \"title\": null,"),
        "\ufeff{\r\n" RECEIVED ",\r\n\"E\": 1, \"δ\": 2, \"K\": 2, \"N\": 4, \"Q\": 2}\r\n",
        "{\"\\u0394\": 2.0,\u00a0\"q\": \"2\", \"n\": 4, \"k\": 2, \"e\": 1, "
        "\"Received\": \"1010; 0001\", \"CODE\": {\"Family\": \"Gabidulin\"}}",
    };
    g_autoptr(PlkProblem) expected = plk_problem_new_worked_example();
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PlkProblem) problem = read_text(texts[i]);
        g_assert_true(plk_problem_equal(problem, expected));

        gsize length = 0;
        g_autofree char *marked =
            g_strconcat(g_str_has_prefix(texts[i], "\ufeff") ? "" : "\ufeff", texts[i], NULL);
        g_autofree char *wide = g_convert(marked, -1, "UTF-16BE", "UTF-8", NULL, &length, NULL);
        g_autoptr(PlkProblem) from_wide = plk_problem_read(wide, length, NULL);
        g_assert_true(plk_is_problem_text(wide, length));
        g_assert_true(plk_problem_equal(from_wide, expected));
    }
    g_assert_false(plk_is_problem_text("{{1, 0}, {0, 1}}", 16));
    g_assert_false(plk_is_problem_text("1 0", 3));
}

static void test_refusals(void)
{
    static const struct {
        const char *text;
        PlkErrorCode code;
        const char *cause;
    } cases[] = {
        {"", PLK_ERROR_INVALID, "empty"},
        {"1 0 1 0", PLK_ERROR_INVALID, "not a problem file"},
        {"{" SIZES, PLK_ERROR_INVALID, "ends too early"},
        {"{\"q\": 2\n \"n\": 4}", PLK_ERROR_INVALID, "Line 2, column 2"},
        {"{'q': 2}", PLK_ERROR_INVALID, "double quotation marks"},
        {WITH("\"title\": \"a\"") "{}", PLK_ERROR_INVALID, "more text follows"},
        {WITH("\"title\": \"\\u0000\""), PLK_ERROR_INVALID, "escape"},
        {WITH("\"title\": \"\\ud800\""), PLK_ERROR_INVALID, "escape"},
        {WITH("\"title\": 3"), PLK_ERROR_INVALID, "“title”"},
        {"{\"novel\": [], \"Format\": 2}", PLK_ERROR_INVALID, "format 2, from a newer"},
        {WITH("\"format\": \"x\""), PLK_ERROR_INVALID, "unknown format “x”"},
        {WITH("\n\"radios\": 1"), PLK_ERROR_INVALID,
         "Line 2: Unknown key “radios”; did you mean “radius”"},
        {WITH("\"code\": {\"pionts\": []}"), PLK_ERROR_INVALID, "did you mean “points”"},
        {WITH("\"modulus\": [1, 1, 1]"), PLK_ERROR_INVALID, "belongs inside “code”"},
        {WITH("\"code\": {\"delta\": 2}"), PLK_ERROR_INVALID, "top level"},
        {WITH("\"δ\": 1"), PLK_ERROR_INVALID, "“delta” is given twice"},
        {WITH("\"radius\": 2"), PLK_ERROR_INVALID, "not both"},
        {"{" SIZES RECEIVED "}", PLK_ERROR_INVALID, "“e” or “radius” is missing"},
        {"{" SIZES "\"e\": 1}", PLK_ERROR_INVALID, "“received” is missing"},
        {"{" SIZES "\"e\": -1}", PLK_ERROR_INVALID, "“-1”"},
        {"{" SIZES "\"e\": 1.5}", PLK_ERROR_INVALID, "“1.5”"},
        {"{" SIZES "\"e\": 1, \"received\": [[1, 0, 1], [0, 0, 0, 1]]}", PLK_ERROR_INVALID,
         "Row 1 has 3"},
        {"{" SIZES "\"e\": 1, \"received\": [[1, 0, true, 0]]}", PLK_ERROR_INVALID,
         "Row 1, column 3"},
        {"{" SIZES "\"e\": 1, \"received\": [[1, 0, 4294967296, 0]]}", PLK_ERROR_INVALID,
         "column 3"},
        {WITH("\"code\": {\"family\": \"twist\"}"), PLK_ERROR_INVALID, "gabidulin, twisted"},
        {WITH("\"code\": {\"eta\": [1, 0]}"), PLK_ERROR_INVALID, "“code.eta”"},
        {WITH("\"code\": {\"family\": \"linear\"}"), PLK_ERROR_INVALID, "“code.basis” is missing"},
        {WITH("\"code\": {\"family\": \"linear\", \"basis\": [[[1, 0]]]}"), PLK_ERROR_INVALID,
         "Matrix 1"},
        {WITH("\"system\": {\"off\": [{\"kind\": \"ball\", \"number\": 0}]}"), PLK_ERROR_INVALID,
         "from 1"},
        {WITH("\"channel\": {\"seed\": 18446744073709551616}"), PLK_ERROR_LIMIT, "2^64"},
        {"{\"q\": 4294967298, \"n\": 4}", PLK_ERROR_LIMIT, "limit"},
        {"{\"q\": 2, \"n\": 4294967300, \"k\": 2, \"delta\": 2}", PLK_ERROR_LIMIT, "limit"},
        {"{\"q\": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", PLK_ERROR_LIMIT, "nested"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkProblem) problem =
            plk_problem_read(cases[i].text, strlen(cases[i].text), &error);
        if (problem || error->code != (int)cases[i].code ||
            !strstr(error->message, cases[i].cause)) {
            g_test_message("%s: %s", cases[i].text, problem ? "was read" : error->message);
            g_test_fail();
        }
    }
}

static void test_user_data_survives(void)
{
    g_autoptr(PlkProblem) problem = read_text(WITH(
        "\"title\": \"<b>\\\"\\\\\\n\\u0001\\u2028\\ud83d\\ude00\", \"system\": {\"form\": "
        "\"reduced\", "
        "\"without\": [\"ball\"], \"added\": [\"x13 = (\"], \"off\": [{\"kind\": \"parity\", "
        "\"number\": 18446744073709551615}]}, "
        "\"channel\": {\"sent\": \"1000; 0100\", \"errors\": 1, \"seed\": 18446744073709551615}"));
    g_assert_cmpstr(problem->title, ==, "<b>\"\\\n\1\u2028😀");
    g_assert_cmpuint(problem->channel.seed, ==, G_MAXUINT64);
    g_assert_cmpuint(problem->system.kinds_off, ==, 1u << PLK_KIND_BALL);
    g_assert_cmpuint(g_array_index(problem->system.equations_off, PlkEquationId, 0).index, ==,
                     G_MAXUINT64 - 1);
    assert_round_trip(problem);
}

static void test_reading_of_a_system_is_kept(void)
{
    g_autoptr(PlkProblem) old = read_text(WITH("\"system\": {\"given\": \"2*x\"}"));
    g_assert_cmpstr(old->system.integers, ==, "residues");
    assert_round_trip(old);

    g_autoptr(PlkProblem) problem = read_text(
        WITH("\"system\": {\"given\": \"2*x\", \"source\": \"f\", \"integers\": \"Elements\", "
             "\"auxiliary\": \"t*\", \"projective\": true, \"expect\": \"x = 1\"}"));
    assert_round_trip(problem);
    PlkSystemChoices *system = &problem->system;
    plk_choices_set_given(system, "3*x", "f");
    g_assert_cmpstr(system->integers, ==, "elements");
    g_assert_cmpstr(system->auxiliary, ==, "t*");
    g_assert_cmpstr(system->expect, ==, "x = 1");
    g_assert_true(system->projective);

    plk_choices_set_given(system, "3*x", "g");
    g_assert_true(!system->integers && !system->auxiliary && !system->expect &&
                  !system->projective);
    assert_round_trip(problem);
}

static void test_defaults_are_written(void)
{
    g_autoptr(PlkProblem) problem =
        read_text("{\"q\": 4, \"n\": 8, \"k\": 2, \"delta\": 2, \"e\": 1, \"received\": [], "
                  "\"code\": {\"family\": \"union\"}}");
    assert_round_trip(problem);
    g_autofree char *text = plk_problem_write_explicit(problem, NULL);
    g_autoptr(PlkProblem) saved = read_text(text);
    g_assert_nonnull(saved->code.field_modulus);
    g_assert_nonnull(saved->code.first.modulus);
    g_assert_nonnull(saved->code.first.points);
    g_assert_cmpuint(saved->code.shift, ==, 2);
    g_assert_cmpuint(saved->code.later_count, >=, 2);
    g_assert_nonnull(saved->code.later[1].modulus);
    assert_round_trip(saved);
}

static void test_refused_problem_is_kept(void)
{
    static const char *const texts[] = {
        WITH("\"code\": {\"modulus\": [1, 0, 1]}"),
        WITH("\"code\": {\"points\": [[1, 0, 1]]}"),
        WITH("\"code\": {\"family\": \"union\", \"shift\": 1}"),
        WITH("\"code\": {\"family\": \"twisted\", \"step\": 2, \"eta\": [1, 0]}"),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PlkProblem) problem = read_text(texts[i]);
        g_assert_null(plk_instance_new(problem, NULL, NULL));
        g_autofree char *text = plk_problem_write_explicit(problem, NULL);
        g_autoptr(PlkProblem) saved = read_text(text);
        g_assert_true(plk_problem_equal(problem, saved));
    }
}

static void test_block_code(void)
{
    static const char *const texts[] = {
        WITH("\"code\": {\"generator\": [[1, 0, 0, 1], [0, 1, 1, 1]]}"),
        WITH("\"code\": {\"family\": \"linear\", \"parity_check\": \"1011; 0110\"}"),
    };
    g_autoptr(PlkMatrix) codeword =
        plk_matrix_new_from(2, 4, (const PlkElement[]){1, 0, 1, 1, 0, 1, 0, 1});
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PlkProblem) problem = read_text(texts[i]);
        g_autoptr(PlkInstance) instance = plk_instance_new(problem, NULL, NULL);
        size_t component = 0;
        g_autoptr(PlkMatrix) message = plk_code_message(instance->code, codeword, &component);
        g_assert_nonnull(message);
        g_assert_cmpuint(message->columns, ==, 2);
        assert_round_trip(problem);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/problem-file/spellings", test_spellings);
    g_test_add_func("/problem-file/refusals", test_refusals);
    g_test_add_func("/problem-file/user-data-survives", test_user_data_survives);
    g_test_add_func("/problem-file/defaults-are-written", test_defaults_are_written);
    g_test_add_func("/problem-file/reading-of-a-system-is-kept", test_reading_of_a_system_is_kept);
    g_test_add_func("/problem-file/refused-problem-is-kept", test_refused_problem_is_kept);
    g_test_add_func("/problem-file/block-code", test_block_code);
    return g_test_run();
}
