/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/isolated.h"

#include <math.h>

#define MAX_PRODUCTS 100000
#define EFFORT_PER_PRODUCT 100

typedef struct {
    size_t equation;
    PlkUnknown unknown;
    double cost;
} Choice;

/* How an unknown stands in the equation that was last looked at, and how many have it. */
typedef struct {
    size_t users;
    size_t equation; /* plus 1 */
    size_t terms;
    size_t degree; /* the highest of those terms */
    gboolean has_power;
} Occurrence;

static void note_occurrences(const PlkPolynomial *polynomial, size_t equation, Occurrence *all,
                             gboolean counts_users)
{
    for (size_t term = 0; term < polynomial->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
        for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
            Occurrence *own = &all[factors[j]];
            if (own->equation != equation + 1)
                *own = (Occurrence){own->users + counts_users, equation + 1, 0,
                                    polynomial->terms[term].degree, FALSE};
            own->terms++;
            own->has_power |= j > 0 && factors[j - 1] == factors[j];
        }
    }
}

/* The cheapest has the shortest L, or where it is to be substituted, the shortest equation. */
static Choice choose(const PlkSolving *search, const GArray *pending, gboolean substitutes,
                     gboolean may_count)
{
    g_autofree Occurrence *all = g_new0(Occurrence, search->affine->unknowns);
    for (size_t i = 0; i < pending->len; i++)
        note_occurrences(plk_pending_at(pending, i)->polynomial, pending->len + i, all, TRUE);
    Choice best = {.cost = INFINITY};
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = plk_pending_at(pending, i)->polynomial;
        if (plk_pending_at(pending, i)->is_inequation)
            continue;
        note_occurrences(polynomial, i, all, FALSE);
        for (size_t term = 0; term < polynomial->length; term++) {
            for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
                PlkUnknown unknown = plk_polynomial_factors(polynomial, term)[j];
                const Occurrence *own = &all[unknown];
                double cost = own->users == 1 ? (double)(own->degree * own->terms)
                                              : 1e9 + (double)(own->users * polynomial->length);
                if (cost < best.cost && !own->has_power &&
                    (own->users == 1 || (substitutes && own->degree == 1)) &&
                    (may_count || search->probing || !plk_solving_counts_unknown(search, unknown)))
                    best = (Choice){i, unknown, cost};
            }
        }
    }
    return best;
}

/* Writes the polynomial as unknown·quotient + rest. */
static void divide(const PlkField *field, const PlkPolynomial *polynomial, PlkUnknown unknown,
                   PlkPolynomial *quotient, PlkPolynomial *rest)
{
    g_autofree PlkUnknown *others = g_new(PlkUnknown, plk_tidy_degree(polynomial) + 1);
    for (size_t term = 0; term < polynomial->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
        size_t count = 0;
        for (size_t j = 0; j < polynomial->terms[term].degree; j++)
            if (factors[j] != unknown || count < j)
                others[count++] = factors[j];
        plk_polynomial_append(count < polynomial->terms[term].degree ? quotient : rest,
                              polynomial->terms[term].coefficient, others, count);
    }
    plk_polynomial_tidy(field, quotient);
}

/* By Horner's rule. NULL once that has taken more products than are left. */
static PlkPolynomial *substitute(const PlkField *field, const PlkPolynomial *polynomial,
                                 PlkUnknown unknown, const PlkPolynomial *value, gint64 *products)
{
    g_autoptr(PlkPolynomial) quotient = plk_polynomial_new();
    g_autoptr(PlkPolynomial) rest = plk_polynomial_new();
    *products -= (gint64)(plk_tidy_degree(polynomial) * polynomial->length);
    if (*products < 0)
        return NULL;
    divide(field, polynomial, unknown, quotient, rest);
    if (!quotient->length)
        return g_steal_pointer(&rest);
    g_autoptr(PlkPolynomial) inner = substitute(field, quotient, unknown, value, products);
    if (!inner || (*products -= (gint64)(inner->length * value->length)) < 0)
        return NULL;
    PlkPolynomial *sum = plk_polynomial_multiply(field, inner, value);
    plk_polynomial_append_multiple(field, sum, rest, 1);
    plk_polynomial_reduce_powers(field, sum);
    return sum;
}

static gboolean substitute_all(PlkSolving *search, GArray *others, PlkUnknown unknown,
                               const PlkPolynomial *factor, const PlkPolynomial *rest)
{
    const PlkField *field = search->field;
    g_autoptr(PlkPolynomial) value = plk_polynomial_new();
    plk_polynomial_append_multiple(
        field, value, rest,
        plk_field_neg(field, plk_field_inv(field, factor->terms[0].coefficient)));
    gint64 products = MAX_PRODUCTS;
    for (size_t i = 0; i < others->len && products >= 0; i++) {
        PlkPending *other = plk_pending_at(others, i);
        if (plk_polynomial_uses(other->polynomial, unknown))
            other->polynomial = other->owned =
                substitute(field, other->polynomial, unknown, value, &products);
    }
    plk_solving_spend(search, EFFORT_PER_PRODUCT * (guint64)(MAX_PRODUCTS - MAX(products, 0)));
    return products >= 0;
}

/* Where z need only exist, the two cases are searched as they are, if they do not overlap. */
static gboolean search_cases(PlkSolving *search, const GArray *determined, const GArray *loose)
{
    PlkNode fork = plk_solving_fork(search);
    if (plk_solving_enter(search, &fork, loose ? 0.7 : 1))
        search->descend(search, determined);
    if (loose && plk_solving_goes_on(search) && plk_solving_enter(search, &fork, 0.3))
        search->descend(search, loose);
    return TRUE;
}

static void count_cases(PlkSolving *search, const GArray *pending, const GArray *determined,
                        const GArray *loose)
{
    const PlkNode node = plk_solving_fork(search);
    PlkNode fork = node;
    fmpz_t count;
    fmpz_t more;
    fmpz_init(count);
    fmpz_init(more);
    plk_solving_count_apart(search, &fork, loose ? 0.7 : 1, determined, count);
    if (loose)
        plk_solving_count_apart(search, &fork, 0.3, loose, more);
    fmpz_fdiv_q_ui(count, count, search->field->q);
    fmpz_add(count, count, more);
    plk_solving_take_count_of(search, &node, pending, count);
    fmpz_clear(count);
    fmpz_clear(more);
}

gboolean plk_isolated_try(PlkSolving *search, const GArray *pending, gboolean substitutes)
{
    if (!plk_solving_allows(search, PLK_WAY_ISOLATED) || search->observing)
        return FALSE;
    for (size_t i = 0; i < pending->len; i++)
        if (!plk_pending_at(pending, i)->whole)
            return FALSE;
    gboolean may_count = plk_solving_may_count(search, pending);
    Choice choice = choose(search, pending, substitutes, may_count);
    if (isinf(choice.cost))
        return FALSE;
    g_autoptr(PlkPolynomial) factor = plk_polynomial_new();
    g_autoptr(PlkPolynomial) rest = plk_polynomial_new();
    divide(search->field, plk_pending_at(pending, choice.equation)->polynomial, choice.unknown,
           factor, rest);
    /* The two cases must differ in the counted unknowns. */
    if (!plk_solving_counts_polynomial(search, factor))
        return FALSE;
    g_autoptr(GArray) determined = plk_pending_borrow(pending, choice.equation);
    g_autoptr(GArray) loose = NULL;
    if (plk_tidy_degree(factor)) {
        loose = plk_pending_borrow(pending, choice.equation);
        plk_pending_add(determined, plk_polynomial_copy(factor), TRUE);
        plk_pending_add(loose, g_steal_pointer(&factor), FALSE);
        plk_pending_add(loose, g_steal_pointer(&rest), FALSE);
    } else if (!substitute_all(search, determined, choice.unknown, factor, rest)) {
        return FALSE;
    }
    search->statistics.uses[PLK_WAY_ISOLATED]++;
    if (may_count)
        count_cases(search, pending, determined, loose);
    else
        search_cases(search, determined, loose);
    return TRUE;
}
