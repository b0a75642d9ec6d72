/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A sum of equations turns linear only once all of them do. Where short equations were mixed within
 * their span, the reduced echelon form, with a column for each monomial, gives them back. */
#include "core/solver/packed/shorten.h"

#include "core/field/echelon.h"

#define MAX_TERMS (1u << 21)
#define MAX_MONOMIALS (1u << 18)
#define MAX_MATRIX_BYTES (1u << 24)
#define MAX_WORD_OPERATIONS 4e9

/* The equations must get this much shorter on average. */
#define WORTHWHILE 0.67

typedef struct {
    const PlkUnknown *factors;
    guint32 degree;
    guint32 number; /* in the order of meeting them */
} Monomial;

/* Writes the monomial of each term. NULL for too many. */
static GArray *number_monomials(const GArray *pending, size_t terms, guint32 *numbers)
{
    g_autoptr(GArray) monomials = g_array_new(FALSE, FALSE, sizeof(Monomial));
    guint bits = g_bit_storage(2 * MIN(terms, MAX_MONOMIALS));
    g_autofree guint32 *table = g_new0(guint32, (size_t)1 << bits);
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = g_array_index(pending, PlkPending, i).polynomial;
        for (size_t term = 0; term < polynomial->length; term++) {
            Monomial own = {plk_polynomial_factors(polynomial, term),
                            polynomial->terms[term].degree, monomials->len};
            guint64 hash = 0;
            for (size_t j = 0; j < own.degree; j++)
                hash = ((hash ^ hash >> 29) + own.factors[j] + 1) * 0x9E3779B97F4A7C15;
            size_t place = hash >> (64 - bits);
            for (; table[place]; place = (place + 1) & (((size_t)1 << bits) - 1)) {
                const Monomial *met = &g_array_index(monomials, Monomial, table[place] - 1);
                if (!plk_monomial_compare(met->factors, met->degree, own.factors, own.degree))
                    break;
            }
            if (!table[place]) {
                if (monomials->len == MAX_MONOMIALS)
                    return NULL;
                g_array_append_val(monomials, own);
                table[place] = monomials->len;
            }
            *numbers++ = table[place] - 1;
        }
    }
    return g_steal_pointer(&monomials);
}

static int compare_monomials(const void *first, const void *second)
{
    const Monomial *a = first;
    const Monomial *b = second;
    return plk_monomial_compare(a->factors, a->degree, b->factors, b->degree);
}

static gboolean eliminate(PlkSolving *search, PlkEchelon *echelon, const GArray *pending,
                          const GArray *monomials, const guint32 *numbers)
{
    g_autofree guint32 *column_of = g_new0(guint32, monomials->len);
    for (guint32 column = 0; column < monomials->len; column++)
        column_of[g_array_index(monomials, Monomial, column).number] = column;
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = g_array_index(pending, PlkPending, i).polynomial;
        PlkWord *row = plk_echelon_next(echelon);
        plk_row_zero(row, echelon->words);
        for (size_t term = 0; term < polynomial->length; term++)
            plk_row_set(search->field, row, column_of[*numbers++],
                        polynomial->terms[term].coefficient);
        plk_echelon_insert(echelon);
        if (!plk_solving_spend(search, echelon->rank * echelon->words / 8))
            return FALSE;
    }
    for (size_t i = echelon->rank; i-- > 0 && plk_solving_spend(search, i * echelon->words / 8);)
        plk_echelon_back_substitute(echelon, i);
    return !search->stopped;
}

/* NULL once they have more terms than allowed. */
static GArray *read_rows(const PlkEchelon *echelon, const GArray *monomials, size_t allowed)
{
    const PlkField *field = echelon->field;
    const size_t lanes = 64 / field->lane_bits;
    g_autoptr(GArray) equations = plk_pending_array_new();
    g_autofree size_t *order = plk_echelon_order(echelon);
    for (size_t i = 0; i < echelon->rank; i++) {
        const PlkWord *row = plk_echelon_row(echelon, order[i]);
        PlkPending equation = {.owned = plk_polynomial_new(), .origin = PLK_NONE};
        equation.polynomial = equation.owned;
        g_array_append_val(equations, equation);
        for (size_t word = 0; word < echelon->words; word++) {
            for (size_t column = word * lanes;
                 row[word] && column < MIN((word + 1) * lanes, monomials->len); column++) {
                const Monomial *monomial = &g_array_index(monomials, Monomial, column);
                plk_polynomial_append(equation.owned, plk_row_get(field, row, column),
                                      monomial->factors, monomial->degree);
            }
        }
        if (equation.owned->length > allowed)
            return NULL;
        allowed -= equation.owned->length;
    }
    return g_steal_pointer(&equations);
}

GArray *plk_shorten(PlkSolving *search, const GArray *pending)
{
    size_t terms = 0;
    for (size_t i = 0; i < pending->len; i++)
        terms += g_array_index(pending, PlkPending, i).polynomial->length;
    /* Nothing is gained on equations that are as short as a minor of size 5. */
    if (pending->len < 2 || terms <= 5 * (size_t)pending->len || terms > MAX_TERMS)
        return NULL;
    g_autofree guint32 *numbers = g_new0(guint32, terms);
    g_autoptr(GArray) monomials = number_monomials(pending, terms, numbers);
    if (!monomials || monomials->len > WORTHWHILE * (double)terms)
        return NULL;
    size_t words = plk_row_words(search->field, monomials->len);
    size_t rank = MIN(pending->len, monomials->len);
    if (rank * words * sizeof(PlkWord) > MAX_MATRIX_BYTES ||
        (double)pending->len * (double)(rank * words) > MAX_WORD_OPERATIONS)
        return NULL;

    g_array_sort(monomials, compare_monomials);
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, search->field, words, 0, rank);
    if (!eliminate(search, &echelon, pending, monomials, numbers))
        return NULL;
    return read_rows(&echelon, monomials,
                     (size_t)(WORTHWHILE * (double)(terms * echelon.rank) / pending->len));
}
