#include <math.h>

#include "core/write/json.h"
#include "core/write/sum.h"

static const char *const names[] = {"x", "y"};

/* c[0]·x²y + c[1]·y + c[2] */
static void assert_sum(guint32 q, size_t spelling, const PlkElement *coefficients,
                       const char *expected)
{
    static const guint64 factors[] = {0, 0, 1};
    g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    PlkSum sum = PLK_SUM(text, field, spelling);
    sum.names = names;
    plk_sum_add(&sum, coefficients[0], factors, 3);
    plk_sum_add(&sum, coefficients[1], factors + 2, 1);
    plk_sum_add(&sum, coefficients[2], factors, 0);
    plk_sum_end(&sum);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_spellings(void)
{
    static const char *const expected[PLK_SPELLING_COUNT][2] = {
        [PLK_SCRIPT_UNICODE] = {"−11x²y + 2y − 1", "(2a + 1)x²y + a·y − 1"},
        [PLK_SCRIPT_ASCII] = {"-11*x^2*y + 2*y - 1", "(2*a + 1)*x^2*y + a*y - 1"},
        [PLK_SCRIPT_LATEX] = {"-11x^{2} y + 2y - 1", "(2a + 1)x^{2} y + a y - 1"},
        [PLK_SPELLING_DOTTED] = {"−11·x²·y + 2·y − 1", "(2·a + 1)·x²·y + a·y − 1"},
        [PLK_SPELLING_PROGRAM] = {"-11*x^2*y + 2*y - 1", "(2*a + 1)*x^2*y + (a)*y - 1"},
        [PLK_SPELLING_COMPACT] = {"18*x^2*y+2*y+28", "(2*a+1)*x^2*y+(a)*y+2"},
    };
    for (size_t spelling = 0; spelling < PLK_SPELLING_COUNT; spelling++) {
        assert_sum(29, spelling, (PlkElement[]){18, 2, 28}, expected[spelling][0]);
        assert_sum(9, spelling, (PlkElement[]){7, 3, 2}, expected[spelling][1]);
        assert_sum(2, spelling, (PlkElement[]){0, 1, 0}, "y");
        assert_sum(2, spelling, (PlkElement[]){0, 0, 0}, "0");
    }
}

static void test_a_coefficient_shows_the_same_alone(void)
{
    g_autoptr(PlkField) field = plk_field_new(29, NULL, 0, NULL);
    for (PlkElement coefficient = 1; coefficient < field->q; coefficient++) {
        g_autoptr(GString) alone = g_string_new(NULL);
        g_autoptr(GString) term = g_string_new(NULL);
        plk_sum_append_coefficient(&PLK_SUM(alone, field, PLK_SCRIPT_ASCII), coefficient);
        plk_sum_add(&PLK_SUM(term, field, PLK_SCRIPT_ASCII), coefficient, NULL, 0);
        g_assert_cmpstr(alone->str, ==, term->str);
        g_assert_cmpint(g_ascii_strtoll(alone->str, NULL, 10), ==,
                        coefficient > 14 ? (int)coefficient - 29 : (int)coefficient);
    }
}

static void test_json(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    PlkJson json = {.text = text};
    plk_json_open_lines(&json, NULL, '{');
    plk_json_put_string(&json, "a\"", "\n\xff");
    plk_json_open(&json, "b", '[');
    plk_json_put_real(&json, NULL, 0.1);
    plk_json_put_real(&json, NULL, 0.1 + 0.2);
    plk_json_put_real(&json, NULL, INFINITY);
    plk_json_open_lines(&json, NULL, '[');
    plk_json_put_number(&json, NULL, G_MAXUINT64);
    plk_json_close(&json);
    plk_json_close(&json);
    plk_json_open_lines(&json, "c", '[');
    plk_json_close(&json);
    plk_json_close(&json);
    g_assert_cmpstr(text->str, ==,
                    "{\n  \"a\\\"\": \"\\n\uFFFD\",\n"
                    "  \"b\": [0.1, 0.30000000000000004, null, [18446744073709551615]],\n"
                    "  \"c\": []\n}");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/write/spellings", test_spellings);
    g_test_add_func("/write/a-coefficient-shows-the-same-alone",
                    test_a_coefficient_shows_the_same_alone);
    g_test_add_func("/write/json", test_json);
    return g_test_run();
}
