/* Elimination and the rings against FLINT, with and without vector instructions, at the lengths
 * where a word or a vector register ends. */

#include "core/field/binary.h"
#include "core/field/conjugation.h"
#include "core/field/cpu.h"
#include "core/field/quadratic.h"
#include "core/space/subspace.h"
#include "support/oracle.h"

static const guint32 orders[] = {2, 3, 4, 9, 127, 131, 256, 1024, 2147483647};
static const size_t lengths[] = {1, 2, 7, 8, 9, 31, 33, 63, 64, 65, 127, 128, 129};

typedef void (*Check)(const PlkField *field, size_t length, PlkRandom *random,
                      const fq_nmod_ctx_t context);

static void check_rref(const PlkField *field, size_t length, PlkRandom *random,
                       const fq_nmod_ctx_t context)
{
    /* Of low rank, with its pivots spread up to the last column. */
    g_autoptr(PlkMatrix) left = plk_matrix_new_random(field, random, 11, 9);
    g_autoptr(PlkMatrix) right = plk_matrix_new_random(field, random, 9, length);
    for (size_t i = 0; i < right->rows; i++)
        memset(plk_matrix_row(right, i), 0, i * (length - 1) / 8 * sizeof(PlkElement));
    g_autoptr(PlkMatrix) matrix = plk_matrix_multiply(field, left, right);
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(field, matrix);

    fq_nmod_mat_t factors[2];
    fq_nmod_mat_t expected;
    oracle_matrix_init(factors[0], field, left, context);
    oracle_matrix_init(factors[1], field, right, context);
    fq_nmod_mat_init(expected, 11, (slong)length, context);
    fq_nmod_mat_mul_classical(expected, factors[0], factors[1], context);
    g_assert_cmpuint(rref->rows, ==, oracle_rref(expected, context));
    for (size_t i = 0; i < rref->rows; i++)
        for (size_t j = 0; j < length; j++)
            g_assert_cmpuint(
                plk_matrix_get(rref, i, j), ==,
                oracle_element(field, fq_nmod_mat_entry(expected, (slong)i, (slong)j)));
    fq_nmod_mat_clear(factors[0], context);
    fq_nmod_mat_clear(factors[1], context);
    fq_nmod_mat_clear(expected, context);
}

/* Compares whole words, so that entries past the end must be zero. */
static void assert_residue(const PlkRing *ring, const PlkWord *actual,
                           const fq_nmod_poly_t expected, const fq_nmod_ctx_t context)
{
    g_autofree PlkWord *packed = plk_row_new(ring->words);
    g_assert_cmpint(fq_nmod_poly_length(expected, context), <=, (slong)ring->degree);
    for (slong i = 0; i < fq_nmod_poly_length(expected, context); i++)
        plk_row_set(ring->field, packed, (size_t)i,
                    oracle_element(ring->field, expected->coeffs + i));
    g_assert_cmpmem(actual, ring->words * sizeof *actual, packed, ring->words * sizeof *packed);
}

static void check_residues(const PlkRing *ring, const PlkMatrix *operands,
                           const fq_nmod_poly_t modulus, const fq_nmod_ctx_t context)
{
    const PlkField *field = ring->field;
    g_autofree PlkWord *a = plk_matrix_pack(field, operands, 0, ring->degree);
    const PlkWord *b = a + ring->words;
    g_autofree PlkWord *result = plk_row_new(ring->words);
    fq_nmod_poly_t x;
    fq_nmod_poly_t y;
    fq_nmod_poly_t expected;
    oracle_polynomial_init(x, field, plk_matrix_row(operands, 0), ring->degree, context);
    oracle_polynomial_init(y, field, plk_matrix_row(operands, 1), ring->degree, context);
    fq_nmod_poly_init(expected, context);

    memset(result, 0xff, ring->words * sizeof *result);
    plk_ring_mul(ring, result, a, b);
    fq_nmod_poly_mulmod(expected, x, y, modulus, context);
    assert_residue(ring, result, expected, context);

    plk_ring_submul(ring, result, a, b);
    plk_ring_addmul(ring, result, a, a);
    fq_nmod_poly_mulmod(expected, x, x, modulus, context);
    assert_residue(ring, result, expected, context);

    /* a·b + b·a and a·a + a·b, each in one sum. */
    g_autofree PlkWord *sum = plk_row_new(ring->words);
    gssize step = (gssize)ring->words;
    plk_ring_dot(ring, sum, &(PlkProducts){a, step, b, -step, 2});
    plk_ring_submul(ring, sum, a, b);
    plk_ring_submul(ring, sum, a, b);
    g_assert_true(plk_row_is_zero(sum, ring->words));
    plk_ring_dot(ring, sum, &(PlkProducts){a, 0, a, step, 2});
    plk_ring_submul(ring, sum, a, b);
    assert_residue(ring, sum, expected, context);

    plk_ring_shift(ring, result);
    fq_nmod_poly_shift_left(expected, expected, 1, context);
    fq_nmod_poly_rem(expected, expected, modulus, context);
    assert_residue(ring, result, expected, context);

    fq_nmod_poly_gcd(expected, x, modulus, context);
    gboolean is_unit = plk_ring_invert(ring, result, a);
    g_assert_cmpint(is_unit, ==, fq_nmod_poly_is_one(expected, context));
    g_assert_cmpint(plk_ring_invert(ring, NULL, a), ==, is_unit);
    if (is_unit) {
        plk_ring_mul(ring, result, result, a);
        assert_residue(ring, result, expected, context);
    }

    if (field->q <= 256) {
        plk_ring_frobenius(ring, a);
        fq_nmod_poly_powmod_ui_binexp(expected, x, field->q, modulus, context);
        assert_residue(ring, a, expected, context);
    }
    fq_nmod_poly_clear(x, context);
    fq_nmod_poly_clear(y, context);
    fq_nmod_poly_clear(expected, context);
}

/* Against single products, on an odd number of elements, since some code takes two at once. */
static void check_vectors(const PlkRing *ring, PlkRandom *random)
{
    const size_t length = 5;
    size_t words = ring->words;
    g_autoptr(PlkMatrix) operands =
        plk_matrix_new_random(ring->field, random, 2 * length + 2, ring->degree);
    g_autofree PlkWord *before = plk_matrix_pack(ring->field, operands, 0, ring->degree);
    g_autofree PlkWord *after = plk_matrix_pack(ring->field, operands, 0, ring->degree);
    const PlkWord *factors = before + 2 * length * words;
    plk_ring_blend(ring, after, after + length * words, factors, length);
    if (ring->field->q == 2)
        plk_binary_annihilate(ring, after + length * words, factors, length);
    for (size_t i = 0; i < length; i++) {
        const PlkWord *source = before + (length + i) * words;
        plk_ring_submul(ring, after + i * words, factors, before + i * words);
        plk_ring_submul(ring, after + i * words, factors + words, source);
        if (ring->field->q == 2) {
            plk_ring_submul(ring, after + (length + i) * words, source, source);
            plk_ring_submul(ring, after + (length + i) * words, source, factors);
        }
    }
    g_assert_true(plk_row_is_zero(after, (ring->field->q == 2 ? 2 : 1) * length * words));
}

static void check_ring(const PlkField *field, size_t degree, PlkRandom *random,
                       const fq_nmod_ctx_t context)
{
    for (size_t round = 0; round < (field->q == 2 ? 8 : 2); round++) {
        /* Dense moduli, and those with a short tail as the default ones have. */
        g_autoptr(PlkMatrix) tail =
            plk_matrix_new_random(field, random, 1, round % 2 ? degree : MIN(degree, 5));
        g_autoptr(PlkMatrix) modulus = plk_matrix_block(tail, 0, 0, 1, degree + 1);
        modulus->entries[degree] = 1;
        g_auto(PlkRing) ring = {0};
        plk_ring_init(&ring, field, modulus->entries, degree);
        g_autoptr(PlkMatrix) operands = plk_matrix_new_random(field, random, 2, degree);
        fq_nmod_poly_t polynomial;
        oracle_polynomial_init(polynomial, field, modulus->entries, degree + 1, context);
        check_residues(&ring, operands, polynomial, context);
        check_vectors(&ring, random);
        fq_nmod_poly_clear(polynomial, context);
    }
}

static void check_all(Check check, gboolean vectors)
{
    if (plk_cpu_allow_vectors(vectors) != vectors) {
        g_test_skip("This processor lacks AVX2, PCLMUL or BMI2.");
        return;
    }
    PlkRandom random = {1};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i], NULL, 0, NULL);
        fq_nmod_ctx_t context;
        oracle_field_init(context, field);
        for (size_t j = 0; j < G_N_ELEMENTS(lengths); j++) {
            g_test_message("q = %u, length %zu", orders[i], lengths[j]);
            check(field, lengths[j], &random, context);
        }
        if (field->q == 2)
            check(field, 396, &random, context);
        /* Two levels of Karatsuba's method, with halves of unequal length. */
        if (field->q == 4 || field->q == 127)
            check(field, 515, &random, context);
        fq_nmod_ctx_clear(context);
    }
}

static void test_rref(gconstpointer vectors)
{
    check_all(check_rref, vectors != NULL);
}

static void test_ring(gconstpointer vectors)
{
    check_all(check_ring, vectors != NULL);
}

static void test_frobenius_and_norm(void)
{
    PlkRandom random = {2};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i], NULL, 0, NULL);
        g_autoptr(PlkExtension) extension = plk_extension_get(field, NULL, 9, NULL, NULL);
        const PlkRing *ring = &extension->ring;
        g_autoptr(PlkMatrix) element = plk_matrix_new_random(field, &random, 1, 9);
        g_autofree PlkWord *by_table = plk_matrix_pack(field, element, 0, 9);
        g_autofree PlkWord *by_powering = plk_matrix_pack(field, element, 0, 9);
        plk_extension_frobenius(extension, by_table, 10);
        plk_ring_frobenius(ring, by_powering);
        g_assert_cmpint(plk_row_compare(field, by_table, by_powering, ring->words), ==, 0);

        /* The norm of α is (−1)^ℓ times the constant term of its minimal polynomial. */
        plk_ring_set_one(ring, by_table);
        plk_ring_shift(ring, by_table);
        g_assert_cmpuint(plk_extension_norm(extension, by_table), ==,
                         plk_field_neg(field, extension->modulus[0]));
    }
}

static void test_conjugation_and_quadratics(void)
{
    PlkRandom random = {3};
    size_t without_roots = 0;
    for (size_t i = 0; i < 4 * G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i / 4], NULL, 0, NULL);
        g_autoptr(PlkExtension) extension = plk_extension_get(field, NULL, 11, NULL, NULL);
        const PlkRing *ring = &extension->ring;
        size_t words = ring->words;
        g_autofree PlkWord *x = plk_row_new(6 * words);
        PlkWord *y = x + words;
        PlkWord *trace = y + words;
        PlkWord *norm = trace + words;
        PlkWord *roots = norm + words;
        plk_extension_draw(extension, x, &random);
        plk_row_copy(y, x, words);
        plk_row_copy(trace, x, words);
        g_auto(PlkConjugation) conjugation = {0};
        plk_conjugation_init(&conjugation, extension, 3 * (i % 4), 1000, NULL, NULL);
        plk_conjugate(&conjugation, y);
        plk_extension_frobenius(extension, trace, 3 * (i % 4));
        g_assert_cmpint(plk_row_compare(field, y, trace, words), ==, 0);

        plk_row_addmul(field, trace, x, 1, words);
        plk_ring_mul(ring, norm, x, y);
        size_t count = plk_quadratic_roots(extension, trace, norm, roots, NULL);
        g_assert_cmpuint(count, ==, plk_row_compare(field, x, y, words) ? 2 : 1);
        size_t place = plk_row_compare(field, x, roots, words) != 0;
        g_assert_cmpint(plk_row_compare(field, x, roots + place * words, words), ==, 0);
        g_assert_cmpint(plk_row_compare(field, y, roots + (count - 1 - place) * words, words), ==,
                        0);

        /* Half of all quadratics have none. */
        plk_extension_draw(extension, norm, &random);
        without_roots += !plk_quadratic_roots(extension, trace, norm, roots, NULL);
    }
    g_assert_cmpuint(without_roots, >, G_N_ELEMENTS(orders));
    g_assert_cmpuint(without_roots, <, 3 * G_N_ELEMENTS(orders));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/kernels/rref/portable", NULL, test_rref);
    g_test_add_data_func("/kernels/rref/vectors", "vectors", test_rref);
    g_test_add_data_func("/kernels/ring/portable", NULL, test_ring);
    g_test_add_data_func("/kernels/ring/vectors", "vectors", test_ring);
    g_test_add_func("/kernels/frobenius-and-norm", test_frobenius_and_norm);
    g_test_add_func("/kernels/conjugation-and-quadratics", test_conjugation_and_quadratics);
    return g_test_run();
}
