#include "core/solver/affine.h"

#include <math.h>
#include <string.h>

#define MAX_AFFINE_BYTES (1u << 26)

/* Up to this many words, adding a masked row over F_2 is cheaper than a mispredicted test. */
#define MAX_MASKED_WORDS 4

size_t plk_solver_max_unknowns(const PlkField *field)
{
    return (size_t)sqrt(8.0 * MAX_AFFINE_BYTES / field->lane_bits) - 1;
}

PlkAffine *plk_affine_new(const PlkField *field, size_t unknowns, const PlkUnknown *kept,
                          size_t kept_length)
{
    PlkAffine *affine = g_new0(PlkAffine, 1);
    affine->field = field;
    affine->unknowns = unknowns;
    affine->words = plk_row_words(field, unknowns + 1);
    affine->rows = g_new(PlkWord, (unknowns + 1) * affine->words);
    affine->pivots = g_new0(size_t, unknowns + 1);
    affine->row_of = g_new0(size_t, unknowns + 1);
    affine->column_of = g_new(size_t, unknowns + 1);
    affine->unknown_at = g_new0(PlkUnknown, unknowns + 1);

    for (size_t unknown = 0; unknown < unknowns; unknown++)
        affine->column_of[unknown] = PLK_NONE;
    for (size_t i = 0; i < kept_length; i++)
        affine->column_of[kept[i]] = unknowns - 1 - i;
    for (size_t unknown = 0, next = 0; unknown < unknowns; unknown++) {
        if (affine->column_of[unknown] == PLK_NONE)
            affine->column_of[unknown] = next++;
        affine->unknown_at[affine->column_of[unknown]] = unknown;
    }
    return affine;
}

void plk_affine_free(PlkAffine *affine)
{
    if (!affine)
        return;
    g_free(affine->rows);
    g_free(affine->pivots);
    g_free(affine->row_of);
    g_free(affine->column_of);
    g_free(affine->unknown_at);
    g_free(affine);
}

static void reduce_bits(const PlkAffine *affine, PlkWord *form, size_t first, size_t last)
{
    const size_t words = affine->words;
    const size_t *pivots = affine->pivots;
    const PlkWord *row = plk_affine_row(affine, first);
    for (size_t i = first; i < last; i++, row += words) {
        size_t start = pivots[i] / 64;
        PlkWord mask = -(form[start] >> (pivots[i] % 64) & 1);
        if (words - start <= MAX_MASKED_WORDS || mask)
            for (size_t word = start; word < words; word++)
                form[word] ^= row[word] & mask;
    }
}

void plk_affine_reduce(const PlkAffine *affine, PlkWord *form, size_t first, size_t last)
{
    if (affine->field->q == 2)
        reduce_bits(affine, form, first, last);
    else if (first < last)
        plk_row_reduce(affine->field, form, plk_affine_row(affine, first), affine->pivots + first,
                       last - first, affine->words);
}

PlkPush plk_affine_push(PlkAffine *affine, size_t first)
{
    const PlkField *field = affine->field;
    PlkWord *top = plk_affine_top(affine);
    plk_affine_reduce(affine, top, first, affine->rank);
    size_t pivot = plk_row_leading(field, top, affine->words);
    if (pivot >= affine->unknowns)
        return pivot == PLK_ROW_ZERO ? PLK_PUSH_REDUNDANT : PLK_PUSH_CONTRADICTION;
    PlkElement leading = plk_row_get(field, top, pivot);
    if (leading != 1)
        plk_row_scale(field, top, plk_field_inv(field, leading), affine->words);
    affine->row_of[pivot] = affine->rank;
    affine->pivots[affine->rank++] = pivot;
    return PLK_PUSH_NEW;
}

void plk_affine_load(const PlkAffine *affine, PlkWord *form, const PlkPolynomial *linear)
{
    memset(form, 0, affine->words * sizeof *form);
    for (size_t i = 0; i < linear->length; i++) {
        const PlkTerm *term = &linear->terms[i];
        size_t column =
            term->degree ? affine->column_of[linear->factors[term->start]] : affine->unknowns;
        plk_row_set(affine->field, form, column, term->coefficient);
    }
}

PlkPush plk_affine_push_polynomial(PlkAffine *affine, const PlkPolynomial *linear)
{
    plk_affine_load(affine, plk_affine_top(affine), linear);
    return plk_affine_push(affine, 0);
}

size_t plk_affine_next(const PlkAffine *affine, const PlkWord *form, size_t column)
{
    guint lane_shift = (guint)__builtin_ctz(affine->field->lane_bits);
    size_t bit = column << lane_shift;
    for (size_t word = bit / 64; word < affine->words; word++, bit = 0) {
        PlkWord rest = form[word] & (G_MAXUINT64 << (bit % 64));
        if (rest)
            return (word * 64 + (size_t)__builtin_ctzll(rest)) >> lane_shift;
    }
    return affine->unknowns;
}

void plk_affine_unload(const PlkAffine *affine, PlkPolynomial *linear, const PlkWord *form)
{
    plk_polynomial_set_zero(linear);
    for (size_t column = plk_affine_next(affine, form, 0); column < affine->unknowns;
         column = plk_affine_next(affine, form, column + 1))
        plk_polynomial_append(linear, plk_row_get(affine->field, form, column),
                              &affine->unknown_at[column], 1);
    plk_polynomial_append(linear, plk_affine_constant(affine, form), NULL, 0);
    plk_polynomial_tidy(affine->field, linear);
}

size_t plk_affine_solving_row(const PlkAffine *affine, PlkUnknown unknown)
{
    size_t column = affine->column_of[unknown];
    size_t row = affine->row_of[column];
    return row < affine->rank && affine->pivots[row] == column ? row : PLK_NONE;
}

void plk_affine_complete(const PlkAffine *affine, PlkElement constant, PlkElement *values)
{
    const PlkField *field = affine->field;
    for (size_t i = affine->rank; i-- > 0;) {
        const PlkWord *row = plk_affine_row(affine, i);
        PlkElement sum = constant ? plk_affine_constant(affine, row) : 0;
        for (size_t column = plk_affine_next(affine, row, affine->pivots[i] + 1);
             column < affine->unknowns; column = plk_affine_next(affine, row, column + 1))
            sum = plk_field_add(field, sum,
                                plk_field_mul(field, plk_row_get(field, row, column),
                                              values[affine->unknown_at[column]]));
        values[affine->unknown_at[affine->pivots[i]]] = plk_field_neg(field, sum);
    }
}
