/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <string.h>

#include "core/format/key-text.h"
#include "core/format/polynomials.h"

static void assert_names(const GError *error, const char *cause)
{
    g_assert_nonnull(error);
    if (!strstr(error->message, cause))
        g_error("“%s” does not name “%s”", error->message, cause);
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
        {"x + y", "one variable"},
        {"3x", "0 to 2"},
        {"x^4", "below 4"},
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

static void test_keys_as_people_write_them(void)
{
    static const struct {
        guint32 q;
        const PlkFamilyKey *key;
        const char *text;
        const char *meant;
    } cases[] = {
        {2, &plk_modulus_key, "x^3+x+1", "x^3 + x + 1"},
        {2, &plk_modulus_key, "α³ + α² + 1", "x^3 + x^2 + 1"},
        {2, &plk_modulus_key, "z**3 + z + 1", "x^3 + x + 1"},
        {2, &plk_modulus_key, "1 1 0 1", "x^3 + x + 1"},
        {2, &plk_modulus_key, "1101", "x^3 + x + 1"},
        {2, &plk_modulus_key, "0b1101", "x^3 + x^2 + 1"},
        {2, &plk_modulus_key, "13", "x^3 + x^2 + 1"},
        {2, &plk_modulus_key, "11", "x^3 + x + 1"},
        {4, &plk_modulus_key, "x^3 + (a + 1)*x + a", "x^3 + 3x + 2"},
        {4, &plk_modulus_key, "a 1 0 1", "x^3 + x + 2"},
        {256, &plk_field_modulus_key, "0x11b", "x^8 + x^4 + x^3 + x + 1"},
        {256, &plk_field_modulus_key, "283", "x^8 + x^4 + x^3 + x + 1"},
        {9, &plk_field_modulus_key, "a^2 + 1", "x^2 + 1"},
        {2, &plk_points_key, "1, α, α^2", "1; α; α^2"},
        {2, &plk_points_key, "[1, a, a^2]", "1; α; α^2"},
        {2, &plk_points_key, "α^3; α^4; α^5", "α + 1; α^2 + α; α^2 + α + 1"},
        {2, &plk_points_key, "100; 010; 001", "1; α; α^2"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(PlkCodeSpec) spec;
        g_autoptr(GError) error = NULL;
        plk_code_spec_init(&spec, cases[i].q, 6, 3, 2);
        g_test_message("%s", cases[i].text);
        plk_key_read_text(cases[i].key, &spec, cases[i].text, (PlkAnswers){0}, NULL, &error);
        g_assert_no_error(error);

        g_autofree char *text = plk_key_text(cases[i].key, &spec);
        g_assert_cmpstr(text, ==, cases[i].meant);
    }
}

static void test_an_element_need_not_be_reduced(void)
{
    g_autoptr(PlkField) field = plk_field_new(4, NULL, 0, NULL);
    g_autoptr(GError) error = NULL;
    PlkElement element = 0;

    g_assert_true(plk_element_read(field, "a^2 + 1", &element, NULL));
    g_assert_cmpuint(element, ==, 2);
    g_assert_true(plk_element_read(field, "3", &element, NULL));
    g_assert_cmpuint(element, ==, 3);
    g_assert_false(plk_element_read(field, "4", &element, &error));
    g_assert_null(strstr(error->message, "olumn"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/keys/polynomials-in-every-form", test_polynomials_in_every_form);
    g_test_add_func("/keys/bad-polynomials-say-why", test_bad_polynomials_say_why);
    g_test_add_func("/keys/polynomials-read-back", test_polynomials_read_back);
    g_test_add_func("/keys/as-people-write-them", test_keys_as_people_write_them);
    g_test_add_func("/keys/an-element-need-not-be-reduced", test_an_element_need_not_be_reduced);
    return g_test_run();
}
