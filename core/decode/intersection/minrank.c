/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The MinRank route: the message is the unknown, and every minor of the error that is one larger
 * than its allowed rank vanishes. Its cost does not grow with q. */
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_mat.h>
#include <math.h>

#include "core/decode/intersection/forms.h"
#include "core/decode/intersection/meter.h"
#include "core/decode/intersection/routes.h"
#include "core/decode/pace.h"
#include "core/space/subspace.h"

/* Expanding a determinant takes a polynomial for each subset of its columns. */
#define MAX_MINOR_SIZE 12

#define SECONDS_PER_PRODUCT 2e-9

/* The error modulo the pure errors: a matrix of linear forms, whose last unknown stands for 1. */
typedef struct {
    size_t rows;
    size_t columns;
    size_t size; /* of the minors */
    size_t unknowns;
} Shape;

typedef struct {
    PlkSearch *search;
    Shape shape;
    PlkMatrix *basis;   /* of the code */
    PlkMatrix *entries; /* a row for each of the error's; in it, the forms one after the other */
    guint32 *products[MAX_MINOR_SIZE]; /* [monomial·unknowns + unknown], for each degree */
    PlkMeter meter;
} MinRank;

static Shape shape_of(const PlkSearch *search)
{
    const PlkComponent *component = search->part->component;
    return (Shape){search->left_rank, component->width - (search->r - search->left_rank),
                   search->left_rank - search->m + 1, component->dimension + 1};
}

static PlkMatrix *error_forms(const MinRank *minrank)
{
    const PlkSearch *search = minrank->search;
    const PlkField *field = search->field;
    const PlkMatrix *space = search->part->space;
    Shape shape = minrank->shape;
    size_t width = space->columns - search->k;
    g_autoptr(PlkMatrix) pure =
        plk_matrix_block(space, shape.rows, search->k, search->r - shape.rows, width);
    g_autoptr(PlkMatrix) checks = plk_matrix_kernel(field, pure);
    g_autoptr(PlkMatrix) projection = plk_matrix_transpose(checks);
    g_autoptr(PlkMatrix) left = plk_matrix_block(space, 0, 0, shape.rows, search->k);

    PlkMatrix *entries = plk_matrix_new(shape.rows, shape.columns * shape.unknowns);
    for (size_t unknown = 0; unknown < shape.unknowns; unknown++) {
        gboolean is_constant = unknown == minrank->basis->rows;
        g_autoptr(PlkMatrix) a =
            is_constant
                ? NULL
                : plk_matrix_new_from(search->k, width, plk_matrix_row(minrank->basis, unknown));
        g_autoptr(PlkMatrix) term = a ? plk_matrix_multiply(field, left, a)
                                      : plk_matrix_block(space, 0, search->k, shape.rows, width);
        g_autoptr(PlkMatrix) projected = plk_matrix_multiply(field, term, projection);
        for (size_t i = 0; i < shape.rows * shape.columns; i++)
            entries->entries[i * shape.unknowns + unknown] =
                plk_field_signed(field, !is_constant, projected->entries[i]);
    }
    return entries;
}

static guint32 *tabulate_products(size_t unknowns, size_t degree)
{
    guint32 *products = g_new(guint32, plk_monomial_count(unknowns, degree) * unknowns);
    guint32 *next = products;
    size_t factors[MAX_MINOR_SIZE] = {0};
    do {
        for (size_t unknown = 0; unknown < unknowns; unknown++) {
            size_t larger[MAX_MINOR_SIZE];
            size_t place = degree;
            memcpy(larger, factors, sizeof larger);
            for (; place && larger[place - 1] > unknown; place--)
                larger[place] = larger[place - 1];
            larger[place] = unknown;
            *next++ = (guint32)plk_monomial_index(larger, degree + 1);
        }
    } while (plk_monomial_next(factors, degree, unknowns));
    return products;
}

/* sum += ±form·linear, for a form of that degree. */
static void add_product(const MinRank *minrank, PlkElement *sum, const PlkElement *form,
                        size_t degree, const PlkElement *linear, size_t sign_exponent)
{
    const PlkField *field = minrank->search->field;
    size_t unknowns = minrank->shape.unknowns;
    const guint32 *products = minrank->products[degree];
    for (size_t i = 0, count = plk_monomial_count(unknowns, degree); i < count; i++) {
        PlkElement factor = plk_field_signed(field, sign_exponent, form[i]);
        for (size_t unknown = 0; unknown < unknowns; unknown++, products++)
            sum[*products] =
                plk_field_add(field, sum[*products], plk_field_mul(field, factor, linear[unknown]));
    }
}

/* det(P·E·Q) for random P and Q, which by Cauchy–Binet is a random sum of E's minors. Laplace's
 * expansion keeps the minor of the first rows on each subset of the columns. */
static void write_random_minor(const MinRank *minrank, PlkRandom *random, PlkWord *row)
{
    const PlkField *field = minrank->search->field;
    Shape shape = minrank->shape;
    g_autoptr(PlkMatrix) p = plk_matrix_new_random(field, random, shape.size, shape.rows);
    g_autoptr(PlkMatrix) q = plk_matrix_new_random(field, random, shape.size, shape.columns);
    g_autoptr(PlkMatrix) rows = plk_matrix_multiply(field, p, minrank->entries);
    g_autoptr(GPtrArray) square = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    for (size_t i = 0; i < shape.size; i++) {
        g_autoptr(PlkMatrix) forms =
            plk_matrix_new_from(shape.columns, shape.unknowns, plk_matrix_row(rows, i));
        g_ptr_array_add(square, plk_matrix_multiply(field, q, forms));
    }

    g_autoptr(GPtrArray) minors = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(minors, g_memdup2(&(PlkElement){1}, sizeof(PlkElement)));
    for (guint subset = 1; subset < 1U << shape.size; subset++) {
        size_t degree = (size_t)__builtin_popcount(subset) - 1;
        PlkElement *minor = g_new0(PlkElement, plk_monomial_count(shape.unknowns, degree + 1));
        size_t place = 0;
        for (guint rest = subset; rest; rest &= rest - 1, place++)
            add_product(minrank, minor, minors->pdata[subset ^ (rest & -rest)], degree,
                        plk_matrix_row(square->pdata[degree], (size_t)__builtin_ctz(rest)), place);
        g_ptr_array_add(minors, minor);
    }
    plk_row_pack(field, row, minors->pdata[minors->len - 1],
                 plk_monomial_count(shape.unknowns, shape.size));
}

static guint64 most_independent(Shape shape)
{
    return MIN(plk_monomial_count(shape.unknowns, shape.size),
               plk_count_multiply(plk_binomial(shape.rows, shape.size),
                                  plk_binomial(shape.columns, shape.size)));
}

/* Leaving minors out only adds candidates, so it stops once some in a row have told nothing new. */
static void gather_minors(const MinRank *minrank, PlkEchelon *forms)
{
    const PlkSearch *search = minrank->search;
    size_t most = most_independent(minrank->shape);
    size_t max_idle = 2 + 128 / search->field->q;
    PlkRandom random = {0};
    g_auto(PlkPace) pace = plk_pace(search->work, (double)most, 0);
    for (size_t idle = 0;
         idle < max_idle && forms->rank < most && plk_work_check(search->work, NULL);) {
        plk_pace_step(&pace, (double)forms->rank + 1);
        write_random_minor(minrank, &random, plk_echelon_next(forms));
        idle = plk_echelon_insert(forms) ? 0 : idle + 1;
    }
}

static void measure(const PlkElement *zero, gpointer data)
{
    MinRank *minrank = data;
    PlkSearch *search = minrank->search;
    size_t width = search->part->component->width;
    g_autoptr(PlkMatrix) factors = plk_matrix_new_from(1, minrank->basis->rows, zero);
    g_autoptr(PlkMatrix) entries = plk_matrix_multiply(search->field, factors, minrank->basis);
    g_autoptr(PlkMatrix) a = plk_matrix_new_from(search->k, width, entries->entries);
    g_autofree PlkWord *packed = plk_matrix_pack(search->field, a, 0, width);
    size_t intersection = plk_meter_intersection(&minrank->meter, packed);
    if (intersection >= search->m)
        plk_search_found(search, packed, intersection, FALSE);
}

gboolean plk_minrank_run(PlkSearch *search, GError **error)
{
    Shape shape = shape_of(search);
    g_autoptr(PlkMatrix) basis = plk_component_basis(search->part->component);
    MinRank minrank = {search, shape, .basis = basis};
    minrank.entries = error_forms(&minrank);
    for (size_t degree = 0; degree < shape.size; degree++)
        minrank.products[degree] = tabulate_products(shape.unknowns, degree);
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, search->field,
                     plk_row_words(search->field, plk_monomial_count(shape.unknowns, shape.size)),
                     0, most_independent(shape));
    gather_minors(&minrank, &echelon);
    for (size_t degree = 0; degree < shape.size; degree++)
        g_free(minrank.products[degree]);
    plk_matrix_free(minrank.entries);

    plk_meter_init(&minrank.meter, search);
    PlkForms forms = {&echelon, shape.unknowns, shape.size, 1, search->threads, measure, &minrank};
    gboolean solved = plk_forms_solve(&forms, search->work, error);
    plk_meter_clear(&minrank.meter);
    return solved;
}

/* The Hilbert series of the matrices of rank t at most, times (1 − z) to their dimension, is
 * det(Σ_l C(rows − i, l)·C(columns − j, l)·z^l) for i, j from 1 to t, over z^C(t, 2). */
static void hilbert_numerator(Shape shape, double series[PLK_MAX_SERIES_LENGTH])
{
    slong t = (slong)shape.size - 1;
    fmpz_poly_mat_t matrix;
    fmpz_poly_t determinant;
    fmpz_t coefficient;
    fmpz_poly_mat_init(matrix, t, t);
    fmpz_poly_init(determinant);
    fmpz_init(coefficient);
    for (slong i = 0; i < t; i++) {
        for (slong j = 0; j < t; j++) {
            size_t rows = shape.rows - 1 - (size_t)i;
            size_t columns = shape.columns - 1 - (size_t)j;
            fmpz_one(coefficient);
            for (size_t l = 0; l <= MIN(rows, columns); l++) {
                fmpz_poly_set_coeff_fmpz(fmpz_poly_mat_entry(matrix, i, j), (slong)l, coefficient);
                fmpz_mul_ui(coefficient, coefficient, (rows - l) * (columns - l));
                fmpz_divexact_ui(coefficient, coefficient, (l + 1) * (l + 1));
            }
        }
    }
    fmpz_poly_mat_det(determinant, matrix);
    for (slong j = 0; j < PLK_MAX_SERIES_LENGTH; j++) {
        fmpz_poly_get_coeff_fmpz(coefficient, determinant, j + t * (t - 1) / 2);
        series[j] = fmpz_get_d(coefficient);
    }
    fmpz_clear(coefficient);
    fmpz_poly_clear(determinant);
    fmpz_poly_mat_clear(matrix);
}

double plk_minrank_cost(const PlkSearch *search, double to_beat)
{
    const PlkComponent *component = search->part->component;
    Shape shape = shape_of(search);
    if (!component->dimension || shape.size > MIN(MIN(shape.rows, shape.columns), MAX_MINOR_SIZE) ||
        component->dimension * component->k * component->width > PLK_MAX_MATRIX_ENTRIES)
        return INFINITY;
    double monomials = (double)plk_monomial_count(shape.unknowns, shape.size);
    double minors = (double)most_independent(shape);
    if ((minors + (double)(shape.size << 2)) * monomials * sizeof(PlkElement) >
        PLK_MAX_SEARCH_BYTES / 2.0)
        return INFINITY;

    double products = (double)(shape.size * shape.rows * shape.columns * shape.unknowns) / 4;
    for (size_t degree = 0; degree < shape.size; degree++)
        products += (double)(plk_binomial(shape.size, degree + 1) * (degree + 1) * shape.unknowns) *
                    (double)plk_monomial_count(shape.unknowns, degree);
    double row = plk_row_cost(search->field, plk_row_words(search->field, (size_t)monomials));
    double seconds = 100e-6 + minors * (2e-6 + products * SECONDS_PER_PRODUCT + minors * row / 2);
    if (seconds > to_beat)
        return seconds;

    /* Each unknown more than there are conditions makes the list q times as long. */
    size_t conditions = (shape.rows - shape.size + 1) * (shape.columns - shape.size + 1);
    size_t solved = MIN(component->dimension, conditions);
    double series[PLK_MAX_SERIES_LENGTH];
    hilbert_numerator(shape, series);
    plk_series_cut(series, (double)(conditions - solved));
    return seconds + pow(search->field->q, (double)(component->dimension - solved)) *
                         plk_forms_cost(search->field, solved, series);
}
