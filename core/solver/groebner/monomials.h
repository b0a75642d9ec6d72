/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Monomials as packed exponents, in the degree reverse lexicographic order, and tables that number
 * them. Word 0 of a monomial is its degree. The other words have a lane for each variable, whose
 * top bit stays clear, so that a few word operations multiply, divide or compare two of them. */
#pragma once

#include <string.h>

#include "core/solver/groebner/meter.h"

#define PLK_MAX_VARIABLES 512
#define PLK_MAX_MONOMIAL_WORDS (1 + PLK_MAX_VARIABLES / 4)
#define PLK_NO_MONOMIAL G_MAXUINT32

typedef struct {
    size_t variables;
    size_t words;
    guint bits;   /* of a lane */
    guint64 ones; /* the lowest bit of each lane */
    guint64 tops; /* and the highest */
    size_t max_degree;
} PlkMonomialLayout;

/* With room for a few times this degree. */
PlkMonomialLayout plk_monomial_layout(size_t variables, size_t degree);

static inline size_t plk_exponent(const PlkMonomialLayout *layout, const guint64 *monomial,
                                  size_t variable)
{
    size_t bit = variable * layout->bits;
    return monomial[1 + bit / 64] >> (bit % 64) & layout->max_degree;
}

static inline void plk_exponents_raise(const PlkMonomialLayout *layout, guint64 *monomial,
                                       size_t variable)
{
    size_t bit = variable * layout->bits;
    monomial[0]++;
    monomial[1 + bit / 64] += (guint64)1 << (bit % 64);
}

static inline gboolean plk_exponents_divide(const PlkMonomialLayout *layout, const guint64 *divisor,
                                            const guint64 *monomial)
{
    for (size_t i = 1; i < layout->words; i++)
        if (~((monomial[i] | layout->tops) - divisor[i]) & layout->tops)
            return FALSE;
    return TRUE;
}

/* Writes lcm(a, b) / b. */
static inline void plk_exponents_excess(const PlkMonomialLayout *layout, guint64 *excess,
                                        const guint64 *a, const guint64 *b)
{
    guint64 sum = 0;
    for (size_t i = 1; i < layout->words; i++) {
        guint64 difference = (a[i] | layout->tops) - b[i];
        guint64 kept = difference & layout->tops;
        excess[i] = difference & (kept - (kept >> (layout->bits - 1)));
        sum += excess[i];
    }
    excess[0] = sum * layout->ones >> (64 - layout->bits);
}

/* Negative where a is the larger, so that sorting puts it first. */
static inline int plk_exponents_compare(const PlkMonomialLayout *layout, const guint64 *a,
                                        const guint64 *b)
{
    if (a[0] != b[0])
        return a[0] > b[0] ? -1 : 1;
    for (size_t i = layout->words; i-- > 1;)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

/* Bits of which a divisor has no more than its multiple. */
guint64 plk_exponents_mask(const PlkMonomialLayout *layout, const guint64 *monomial);

typedef struct {
    PlkMonomialLayout layout;
    PlkMeter *meter;
    guint32 count;
    guint capacity_bits;
    guint64 *exponents;
    guint32 *slots;
} PlkMonomials;

void plk_monomials_init(PlkMonomials *table, PlkMonomialLayout layout, PlkMeter *meter);
void plk_monomials_clear(PlkMonomials *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkMonomials, plk_monomials_clear)

/* It holds until the table gets another monomial. */
static inline const guint64 *plk_monomials_at(const PlkMonomials *table, guint32 number)
{
    return table->exponents + number * table->layout.words;
}

/* The monomial's number, which is the next one if it is new. It must not lie in the table. */
guint32 plk_monomials_add(PlkMonomials *table, const guint64 *monomial);
guint32 plk_monomials_find(const PlkMonomials *table, const guint64 *monomial);

/* Adds the products of a factor with monomials of another table, and writes their numbers. */
void plk_monomials_add_products(PlkMonomials *table, guint32 *products, const guint64 *factor,
                                const PlkMonomials *source, const guint32 *numbers, size_t count);

/* All numbers, from that of the largest monomial. Free with g_free(). */
guint32 *plk_monomials_sorted(const PlkMonomials *table);
