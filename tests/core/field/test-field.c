/* F_q against FLINT, and the defaults that must never change. */

#include "core/base/error.h"
#include "core/field/flint-bridge.h"
#include "core/field/modulus.h"
#include "support/oracle.h"

static const guint32 orders[] = {2,   3,   4,   5,     8,     9,     25,    27,    127,
                                 131, 256, 512, 59049, 63001, 65521, 65536, 65537, 2147483647};

static void check_arithmetic(const PlkField *field, PlkRandom *random)
{
    fq_nmod_ctx_t context;
    oracle_field_init(context, field);
    for (size_t i = 0; i < 300; i++) {
        PlkElement a = i % 50 ? plk_random_below(random, field->q) : field->q - 1;
        PlkElement b = i % 7 ? plk_random_below(random, field->q) : plk_field_neg(field, a);
        fq_nmod_t x;
        fq_nmod_t y;
        fq_nmod_t result;
        oracle_element_init(x, field, a, context);
        oracle_element_init(y, field, b, context);
        fq_nmod_init(result, context);
        fq_nmod_add(result, x, y, context);
        g_assert_cmpuint(plk_field_add(field, a, b), ==, oracle_element(field, result));
        fq_nmod_sub(result, x, y, context);
        g_assert_cmpuint(plk_field_sub(field, a, b), ==, oracle_element(field, result));
        fq_nmod_mul(result, x, y, context);
        g_assert_cmpuint(plk_field_mul(field, a, b), ==, oracle_element(field, result));
        fq_nmod_pow_ui(result, x, i + 1, context);
        g_assert_cmpuint(plk_field_pow(field, a, i + 1), ==, oracle_element(field, result));
        g_assert_cmpuint(plk_field_mul(field, a, plk_field_inv(field, a)), ==, a != 0);
        fq_nmod_clear(x, context);
        fq_nmod_clear(y, context);
        fq_nmod_clear(result, context);
    }
    fq_nmod_ctx_clear(context);
}

static void test_arithmetic(void)
{
    PlkRandom random = {1};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_test_message("q = %u", orders[i]);
        g_autoptr(PlkField) field = plk_field_new(orders[i], NULL, 0, NULL);
        check_arithmetic(field, &random);
    }

    /* In these two, a does not generate the units. */
    g_autoptr(PlkField) gaussian = plk_field_new(9, (const PlkElement[]){1, 0, 1}, 3, NULL);
    g_autoptr(PlkField) rijndael =
        plk_field_new(256, (const PlkElement[]){1, 1, 0, 1, 1, 0, 0, 0, 1}, 9, NULL);
    g_assert_cmpuint(rijndael->primitive, ==, 3);
    check_arithmetic(gaussian, &random);
    check_arithmetic(rijndael, &random);
}

static PlkElement evaluate(const PlkField *field, const PlkElement c[3], PlkElement x)
{
    PlkElement linear = plk_field_add(field, plk_field_mul(field, c[2], x), c[1]);
    return plk_field_add(field, plk_field_mul(field, linear, x), c[0]);
}

static void test_quadratic_roots(void)
{
    PlkRandom random = {2};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i], NULL, 0, NULL);
        for (size_t round = 0; round < 60; round++) {
            g_autoptr(PlkMatrix) polynomial = plk_matrix_new_random(field, &random, 1, 3);
            PlkElement *c = polynomial->entries;
            PlkElement planted = plk_random_below(&random, field->q);
            if (round % 2)
                c[0] = plk_field_sub(field, c[0], evaluate(field, c, planted));
            if (!c[0] && !c[1] && !c[2])
                continue;

            PlkElement roots[2] = {0};
            size_t count = plk_field_quadratic_roots(field, c, roots);
            for (size_t j = 0; j < count; j++)
                g_assert_cmpuint(evaluate(field, c, roots[j]), ==, 0);
            if (round % 2)
                g_assert_true((count > 0 && roots[0] == planted) ||
                              (count > 1 && roots[1] == planted));
            if (field->q > 512)
                continue;
            size_t expected = 0;
            for (PlkElement x = 0; x < field->q; x++)
                expected += evaluate(field, c, x) == 0;
            g_assert_cmpuint(count, ==, expected);
        }
    }
}

static void assert_refused(guint64 q, const PlkElement *modulus, size_t length, int code,
                           const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_field_new(q, modulus, length, &error));
    g_assert_error(error, PLK_ERROR, code);
    g_assert_nonnull(strstr(error->message, cause));
}

static void test_refusals(void)
{
    assert_refused(1, NULL, 0, PLK_ERROR_INVALID, "too small");
    assert_refused(6, NULL, 0, PLK_ERROR_INVALID, "not a prime power");
    assert_refused(131072, NULL, 0, PLK_ERROR_LIMIT, "65536");
    assert_refused(2147483659, NULL, 0, PLK_ERROR_LIMIT, "2147483647");
    assert_refused(4, (const PlkElement[]){1, 0, 1}, 3, PLK_ERROR_INVALID, "irreducible");
    assert_refused(4, (const PlkElement[]){1, 1}, 2, PLK_ERROR_INVALID, "degree 2");
    assert_refused(4, (const PlkElement[]){1, 3, 1}, 3, PLK_ERROR_INVALID, "below 2");
    assert_refused(9, (const PlkElement[]){2, 0, 2}, 3, PLK_ERROR_INVALID, "monic");
}

static void test_steps(void)
{
    static const guint32 first[] = {2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27};
    for (size_t i = 1; i < G_N_ELEMENTS(first); i++) {
        g_assert_cmpuint(plk_field_step_order(first[i - 1], 1), ==, first[i]);
        g_assert_cmpuint(plk_field_step_order(first[i], -1), ==, first[i - 1]);
    }
    g_assert_cmpuint(plk_field_step_order(2, -1), ==, 2);
    g_assert_cmpuint(plk_field_step_order(66047, 1), ==, 66067); /* past 257² */
    g_assert_cmpuint(plk_field_step_order(2147483647, 1), ==, 2147483647);

    /* There are 6542 primes and 93 higher powers of primes up to 2^16. */
    size_t count = 0;
    for (guint32 q = 2; q <= 65536; q = plk_field_step_order(q, 1))
        count++;
    g_assert_cmpuint(count, ==, 6542 + 93);
}

static void hash_polynomial(GChecksum *checksum, guint32 q, const PlkElement *coefficients,
                            size_t degree)
{
    g_checksum_update(checksum, (const guchar *)&q, sizeof q);
    g_checksum_update(checksum, (const guchar *)coefficients,
                      (gssize)((degree + 1) * sizeof *coefficients));
}

/* A FLINT that knew more, fewer or other Conway polynomials would change what files mean. */
static void test_conway_table_is_fixed(void)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    PlkElement coefficients[421];
    for (guint32 p = 2; p < 111000; p++) {
        /* FLINT 2.9 scans its whole table for each look-up, so sample the larger primes. */
        if (!plk_is_prime(p) || (p > 300 && p % 101 != 1))
            continue;
        for (size_t degree = 1; degree < (p < 30    ? G_N_ELEMENTS(coefficients)
                                          : p < 300 ? 50
                                                    : 12);
             degree++)
            if (plk_conway_polynomial(p, degree, coefficients))
                hash_polynomial(checksum, p, coefficients, degree);
    }
    g_assert_cmpstr(g_checksum_get_string(checksum), ==,
                    "a6b8c27558867bc913b6b2fa6f30587173fff8c65197a255c5f5845f9c73e54f");
}

static void test_every_order_has_a_default(void)
{
    PlkElement coefficients[17];
    for (guint32 p = 2; p < 256; p++)
        for (guint64 q = (guint64)p * p, degree = 2; plk_is_prime(p) && q <= 65536;
             q *= p, degree++)
            g_assert_true(plk_conway_polynomial(p, degree, coefficients));
}

static void test_default_moduli_are_fixed(void)
{
    static const guint32 shapes[][2] = {
        {2, 2}, {2, 56}, {2, 93},   {2, 396},   {3, 8},     {3, 70},         {4, 1},
        {4, 2}, {9, 5},  {256, 32}, {65536, 4}, {65521, 6}, {2147483647, 1}, {2147483647, 9}};
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autoptr(PlkField) field = plk_field_new(shapes[i][0], NULL, 0, NULL);
        size_t degree = shapes[i][1];
        g_autofree PlkElement *modulus = g_new(PlkElement, degree + 1);
        g_assert_true(plk_modulus_default(field, modulus, degree, NULL, NULL));
        g_assert_true(plk_modulus_check(field, modulus, degree, NULL, NULL));
        hash_polynomial(checksum, field->q, modulus, degree);
    }
    g_assert_cmpstr(g_checksum_get_string(checksum), ==,
                    "4e13ec1c96c3f1d96320fc1bd55fd2583b5e23fcfd4b3ec4629e05cc995fec52");
}

/* Long enough for every shortcut of the search. The coefficients are those of release 1.1. */
static void test_long_default_moduli_are_fixed(void)
{
    static const struct {
        guint32 q;
        size_t degree;
        PlkElement first[4];
    } cases[] = {
        {251, 300, {27, 112, 203, 227}}, {65521, 70, {40290, 11973, 26538, 63121}},
        {31, 90, {14, 29, 1, 17}},       {9, 45, {6, 6, 1, 4}},
        {7, 101, {4, 4, 1, 6}},          {131, 34, {88, 70, 76, 53}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkField) field = plk_field_new(cases[i].q, NULL, 0, NULL);
        g_autofree PlkElement *modulus = g_new(PlkElement, cases[i].degree + 1);
        g_assert_true(plk_modulus_default(field, modulus, cases[i].degree, NULL, NULL));
        g_assert_cmpmem(modulus, sizeof cases[i].first, cases[i].first, sizeof cases[i].first);
    }
}

static void test_irreducibility(void)
{
    static const guint32 small_orders[] = {2, 3, 4, 9, 131, 256};
    PlkRandom random = {3};
    size_t irreducible = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(small_orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(small_orders[i], NULL, 0, NULL);
        fq_nmod_ctx_t context;
        oracle_field_init(context, field);
        for (size_t round = 0; round < 120; round++) {
            size_t degree = 1 + round % 12;
            g_autoptr(PlkMatrix) modulus = plk_matrix_new_random(field, &random, 1, degree + 1);
            modulus->entries[degree] = 1;
            fq_nmod_poly_t polynomial;
            oracle_polynomial_init(polynomial, field, modulus->entries, degree + 1, context);
            gboolean expected = fq_nmod_poly_is_irreducible(polynomial, context);
            g_assert_cmpint(plk_modulus_check(field, modulus->entries, degree, NULL, NULL), ==,
                            expected);
            irreducible += expected && degree > 3;
            fq_nmod_poly_clear(polynomial, context);
        }
        fq_nmod_ctx_clear(context);
    }
    g_assert_cmpuint(irreducible, >, 30);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/field/arithmetic", test_arithmetic);
    g_test_add_func("/field/quadratic-roots", test_quadratic_roots);
    g_test_add_func("/field/refusals", test_refusals);
    g_test_add_func("/field/steps", test_steps);
    g_test_add_func("/field/irreducibility", test_irreducibility);
    g_test_add_func("/field/every-order-has-a-default", test_every_order_has_a_default);
    g_test_add_func("/field/conway-table-is-fixed", test_conway_table_is_fixed);
    g_test_add_func("/field/long-default-moduli-are-fixed", test_long_default_moduli_are_fixed);
    g_test_add_func("/field/default-moduli-are-fixed", test_default_moduli_are_fixed);
    return g_test_run();
}
