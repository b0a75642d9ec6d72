/* Our kernels beside FLINT's and M4RI's, as a Markdown table: the reason for having them. */

#include <stdio.h>

#include <flint/flint.h>
#include <flint/nmod_mat.h>
#ifdef HAVE_M4RI
#include <m4ri/m4ri.h>
#endif

#include "core/field/cpu.h"
#include "core/field/echelon.h"
#include "core/field/extension.h"
#include "support/oracle.h"

typedef void (*Operation)(gpointer data);

/* The least time of one call over a few batches, in seconds. */
static double measure(Operation operation, gpointer data)
{
    double best = G_MAXDOUBLE;
    for (size_t batches = 0, calls = 1; batches < 7;) {
        gint64 start = g_get_monotonic_time();
        for (size_t i = 0; i < calls; i++)
            operation(data);
        gint64 elapsed = g_get_monotonic_time() - start;
        if (elapsed < 2000) {
            calls *= 2;
            continue;
        }
        best = MIN(best, 1e-6 * (double)elapsed / (double)calls);
        batches++;
    }
    return best;
}

static void print_row(const char *name, Operation ours, gpointer data, double flint, double m4ri)
{
    plk_cpu_allow_vectors(FALSE);
    double portable = measure(ours, data);
    plk_cpu_allow_vectors(TRUE);
    double seconds = measure(ours, data);
    printf("| %s | %.*f µs | %.1f | %.1f | ", name, seconds < 1e-5 ? 3 : 0, 1e6 * seconds,
           portable / seconds, flint / seconds);
    if (m4ri > 0)
        printf("%.1f ", m4ri / seconds);
    printf("|\n");
}

typedef struct {
    const PlkRing *ring;
    PlkWord *packed;
    fq_nmod_ctx_t context; /* F_{q^ℓ} itself for prime q, else F_q */
    fq_nmod_t elements[3];
    fq_nmod_poly_t polynomials[5];
} Product;

static void multiply_ours(gpointer data)
{
    Product *product = data;
    size_t words = product->ring->words;
    plk_ring_mul(product->ring, product->packed + 2 * words, product->packed,
                 product->packed + words);
}

static void multiply_elements(gpointer data)
{
    Product *product = data;
    fq_nmod_mul(product->elements[2], product->elements[0], product->elements[1], product->context);
}

static void multiply_polynomials(gpointer data)
{
    Product *product = data;
    fq_nmod_poly_t *polynomials = product->polynomials;
    fq_nmod_poly_mulmod_preinv(polynomials[2], polynomials[0], polynomials[1], polynomials[3],
                               polynomials[4], product->context);
}

static double flint_prime_product(Product *product, const PlkMatrix *operands,
                                  const PlkElement *modulus)
{
    nmod_poly_t polynomial;
    nmod_poly_init(polynomial, product->ring->field->p);
    for (size_t i = 0; i <= operands->columns; i++)
        nmod_poly_set_coeff_ui(polynomial, (slong)i, modulus[i]);
    fq_nmod_ctx_init_modulus(product->context, polynomial, "a");
    for (size_t i = 0; i < 3; i++) {
        fq_nmod_init(product->elements[i], product->context);
        for (size_t j = 0; j < operands->columns; j++)
            nmod_poly_set_coeff_ui(product->elements[i], (slong)j, plk_matrix_get(operands, i, j));
    }
    double seconds = measure(multiply_elements, product);
    for (size_t i = 0; i < 3; i++)
        fq_nmod_clear(product->elements[i], product->context);
    nmod_poly_clear(polynomial);
    return seconds;
}

static double flint_tower_product(Product *product, const PlkMatrix *operands,
                                  const PlkElement *modulus)
{
    const PlkField *field = product->ring->field;
    slong length = (slong)operands->columns + 1;
    fq_nmod_poly_t *polynomials = product->polynomials;
    oracle_field_init(product->context, field);
    for (size_t i = 0; i < 5; i++)
        oracle_polynomial_init(polynomials[i], field, i < 3 ? plk_matrix_row(operands, i) : modulus,
                               operands->columns + (i >= 3), product->context);
    fq_nmod_poly_reverse(polynomials[4], polynomials[3], length, product->context);
    fq_nmod_poly_inv_series(polynomials[4], polynomials[4], length, product->context);
    double seconds = measure(multiply_polynomials, product);
    for (size_t i = 0; i < 5; i++)
        fq_nmod_poly_clear(polynomials[i], product->context);
    return seconds;
}

static void bench_product(guint32 q, size_t degree)
{
    PlkRandom random = {1};
    g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
    g_autoptr(PlkExtension) extension = plk_extension_get(field, NULL, degree, NULL, NULL);
    g_autoptr(PlkMatrix) operands = plk_matrix_new_random(field, &random, 3, degree);
    g_autofree PlkWord *packed = plk_matrix_pack(field, operands, 0, degree);
    Product product = {.ring = &extension->ring, .packed = packed};
    double flint = field->degree == 1 ? flint_prime_product(&product, operands, extension->modulus)
                                      : flint_tower_product(&product, operands, extension->modulus);
    fq_nmod_ctx_clear(product.context);
    g_autofree char *name = g_strdup_printf("product, q = %u, ℓ = %zu", q, degree);
    print_row(name, multiply_ours, &product, flint, 0);
}

typedef struct {
    const PlkMatrix *matrix;
    PlkWord *packed;
    PlkEchelon echelon;
    nmod_mat_t residues;
    fq_nmod_ctx_t context;
    fq_nmod_mat_t elements;
} Elimination;

static void eliminate_ours(gpointer data)
{
    Elimination *elimination = data;
    PlkEchelon *echelon = &elimination->echelon;
    echelon->rank = 0;
    for (size_t i = 0; i < elimination->matrix->rows; i++) {
        plk_row_copy(plk_echelon_next(echelon), elimination->packed + i * echelon->words,
                     echelon->words);
        plk_echelon_insert(echelon);
    }
}

static void eliminate_residues(gpointer data)
{
    nmod_mat_rank(((Elimination *)data)->residues);
}

static void eliminate_elements(gpointer data)
{
    Elimination *elimination = data;
    fq_nmod_mat_rank(elimination->elements, elimination->context);
}

static double flint_elimination(Elimination *elimination, const PlkField *field)
{
    const PlkMatrix *matrix = elimination->matrix;
    double seconds = 0;
    if (field->degree == 1) {
        nmod_mat_init(elimination->residues, (slong)matrix->rows, (slong)matrix->columns, field->p);
        for (size_t i = 0; i < matrix->rows; i++)
            for (size_t j = 0; j < matrix->columns; j++)
                nmod_mat_entry(elimination->residues, i, j) = plk_matrix_get(matrix, i, j);
        seconds = measure(eliminate_residues, elimination);
        nmod_mat_clear(elimination->residues);
    } else {
        oracle_field_init(elimination->context, field);
        oracle_matrix_init(elimination->elements, field, matrix, elimination->context);
        seconds = measure(eliminate_elements, elimination);
        fq_nmod_mat_clear(elimination->elements, elimination->context);
        fq_nmod_ctx_clear(elimination->context);
    }
    return seconds;
}

#ifdef HAVE_M4RI
static void eliminate_bits(gpointer bits)
{
    mzd_t *copy = mzd_copy(NULL, bits);
    mzd_echelonize(copy, FALSE);
    mzd_free(copy);
}
#endif

static double m4ri_elimination(const PlkMatrix *matrix)
{
    double seconds = 0;
#ifdef HAVE_M4RI
    mzd_t *bits = mzd_init((rci_t)matrix->rows, (rci_t)matrix->columns);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t j = 0; j < matrix->columns; j++)
            mzd_write_bit(bits, (rci_t)i, (rci_t)j, (BIT)plk_matrix_get(matrix, i, j));
    seconds = measure(eliminate_bits, bits);
    mzd_free(bits);
#endif
    return seconds;
}

static void bench_elimination(guint32 q, size_t rows, size_t columns)
{
    PlkRandom random = {2};
    g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
    g_autoptr(PlkMatrix) matrix = plk_matrix_new_random(field, &random, rows, columns);
    g_autofree PlkWord *packed = plk_matrix_pack(field, matrix, 0, columns);
    Elimination elimination = {.matrix = matrix, .packed = packed};
    plk_echelon_init(&elimination.echelon, field, plk_row_words(field, columns), 0, rows);
    g_autofree char *name = g_strdup_printf("rank, q = %u, %zu × %zu", q, rows, columns);
    print_row(name, eliminate_ours, &elimination, flint_elimination(&elimination, field),
              q == 2 ? m4ri_elimination(matrix) : 0);
    plk_echelon_clear(&elimination.echelon);
}

int main(void)
{
    printf("| kernel | time | portable ÷ ours | FLINT ÷ ours | M4RI ÷ ours "
           "|\n|---|--:|--:|--:|--:|\n");
    bench_product(2, 56);
    bench_product(2, 396);
    bench_product(3, 8);
    bench_product(3, 400);
    bench_product(9, 8);
    bench_product(256, 32);
    bench_product(251, 3);

    bench_elimination(2, 8, 56);
    bench_elimination(2, 792, 1092);
    bench_elimination(3, 100, 200);
    bench_elimination(256, 100, 200);
    bench_elimination(65521, 8, 56);
    bench_elimination(65521, 100, 200);
    return 0;
}
