#include "system/solver/echelon.h"

#include <string.h>

/* Up to this many words, adding a masked row over F_2 is cheaper than a mispredicted test. */
#define MAX_MASKED_WORDS 4

PlkEchelon *plk_echelon_new(const PlkField *field, size_t unknowns, const PlkUnknown *kept,
                            size_t kept_length)
{
    PlkEchelon *echelon = g_new0(PlkEchelon, 1);
    echelon->field = field;
    echelon->unknowns = unknowns;
    echelon->words = plk_row_words(field, unknowns + 1);
    echelon->rows = g_new(PlkWord, (unknowns + 1) * echelon->words);
    echelon->pivots = g_new0(size_t, unknowns + 1);
    echelon->row_of = g_new0(size_t, unknowns + 1);
    echelon->column_of = g_new(size_t, unknowns + 1);
    echelon->unknown_at = g_new0(PlkUnknown, unknowns + 1);

    for (size_t unknown = 0; unknown < unknowns; unknown++)
        echelon->column_of[unknown] = PLK_NONE;
    for (size_t i = 0; i < kept_length; i++)
        echelon->column_of[kept[i]] = unknowns - 1 - i;
    for (size_t unknown = 0, next = 0; unknown < unknowns; unknown++) {
        if (echelon->column_of[unknown] == PLK_NONE)
            echelon->column_of[unknown] = next++;
        echelon->unknown_at[echelon->column_of[unknown]] = unknown;
    }
    return echelon;
}

void plk_echelon_free(PlkEchelon *echelon)
{
    if (!echelon)
        return;
    g_free(echelon->rows);
    g_free(echelon->pivots);
    g_free(echelon->row_of);
    g_free(echelon->column_of);
    g_free(echelon->unknown_at);
    g_free(echelon);
}

static void reduce_bits(const PlkEchelon *echelon, PlkWord *form, size_t first, size_t last)
{
    const size_t words = echelon->words;
    const size_t *pivots = echelon->pivots;
    const PlkWord *row = plk_echelon_row(echelon, first);
    for (size_t i = first; i < last; i++, row += words) {
        size_t start = pivots[i] / 64;
        PlkWord mask = -(form[start] >> (pivots[i] % 64) & 1);
        if (words - start <= MAX_MASKED_WORDS || mask)
            for (size_t word = start; word < words; word++)
                form[word] ^= row[word] & mask;
    }
}

void plk_echelon_reduce(const PlkEchelon *echelon, PlkWord *form, size_t first, size_t last)
{
    const PlkField *field = echelon->field;
    if (field->q == 2) {
        reduce_bits(echelon, form, first, last);
        return;
    }
    for (size_t i = first; i < last; i++) {
        PlkElement entry = plk_row_get(field, form, echelon->pivots[i]);
        size_t start = echelon->pivots[i] * field->lane_bits / 64;
        plk_row_addmul(field, form + start, plk_echelon_row(echelon, i) + start,
                       plk_field_neg(field, entry), echelon->words - start);
    }
}

PlkPush plk_echelon_push(PlkEchelon *echelon, size_t first)
{
    const PlkField *field = echelon->field;
    PlkWord *top = plk_echelon_top(echelon);
    plk_echelon_reduce(echelon, top, first, echelon->rank);
    size_t pivot = plk_row_leading(field, top, echelon->words);
    if (pivot >= echelon->unknowns)
        return pivot == PLK_ROW_ZERO ? PLK_PUSH_REDUNDANT : PLK_PUSH_CONTRADICTION;
    PlkElement leading = plk_row_get(field, top, pivot);
    size_t start = pivot * field->lane_bits / 64;
    if (leading != 1)
        plk_row_scale(field, top + start, plk_field_inv(field, leading), echelon->words - start);
    echelon->row_of[pivot] = echelon->rank;
    echelon->pivots[echelon->rank++] = pivot;
    return PLK_PUSH_NEW;
}

void plk_echelon_load(const PlkEchelon *echelon, PlkWord *form, const PlkPolynomial *linear)
{
    memset(form, 0, echelon->words * sizeof *form);
    for (size_t i = 0; i < linear->length; i++) {
        const PlkTerm *term = &linear->terms[i];
        size_t column =
            term->degree ? echelon->column_of[linear->factors[term->start]] : echelon->unknowns;
        plk_row_set(echelon->field, form, column, term->coefficient);
    }
}

PlkPush plk_echelon_push_polynomial(PlkEchelon *echelon, const PlkPolynomial *linear)
{
    plk_echelon_load(echelon, plk_echelon_top(echelon), linear);
    return plk_echelon_push(echelon, 0);
}

/* The first column from `column` on that is not zero; at least `unknowns` if there is none. */
static size_t next_entry(const PlkEchelon *echelon, const PlkWord *form, size_t column)
{
    guint lane_shift = (guint)__builtin_ctz(echelon->field->lane_bits);
    size_t bit = column << lane_shift;
    for (size_t word = bit / 64; word < echelon->words; word++, bit = 0) {
        PlkWord rest = form[word] & (G_MAXUINT64 << (bit % 64));
        if (rest)
            return (word * 64 + (size_t)__builtin_ctzll(rest)) >> lane_shift;
    }
    return echelon->unknowns;
}

void plk_echelon_unload(const PlkEchelon *echelon, PlkPolynomial *linear, const PlkWord *form)
{
    plk_polynomial_set_zero(linear);
    for (size_t column = next_entry(echelon, form, 0); column < echelon->unknowns;
         column = next_entry(echelon, form, column + 1))
        plk_polynomial_append(linear, plk_row_get(echelon->field, form, column),
                              &echelon->unknown_at[column], 1);
    plk_polynomial_append(linear, plk_echelon_constant(echelon, form), NULL, 0);
    plk_polynomial_tidy(echelon->field, linear);
}

size_t plk_echelon_solving_row(const PlkEchelon *echelon, PlkUnknown unknown)
{
    size_t column = echelon->column_of[unknown];
    size_t row = echelon->row_of[column];
    return row < echelon->rank && echelon->pivots[row] == column ? row : PLK_NONE;
}

void plk_echelon_complete(const PlkEchelon *echelon, PlkElement constant, PlkElement *values)
{
    const PlkField *field = echelon->field;
    for (size_t i = echelon->rank; i-- > 0;) {
        const PlkWord *row = plk_echelon_row(echelon, i);
        PlkElement sum = constant ? plk_echelon_constant(echelon, row) : 0;
        for (size_t column = next_entry(echelon, row, echelon->pivots[i] + 1);
             column < echelon->unknowns; column = next_entry(echelon, row, column + 1))
            sum = plk_field_add(field, sum,
                                plk_field_mul(field, plk_row_get(field, row, column),
                                              values[echelon->unknown_at[column]]));
        values[echelon->unknown_at[echelon->pivots[i]]] = plk_field_neg(field, sum);
    }
}
