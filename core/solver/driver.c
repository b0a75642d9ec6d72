/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/driver.h"

#include "core/solver/charts.h"
#include "core/solver/complement.h"
#include "core/solver/elimination.h"
#include "core/solver/factors.h"
#include "core/solver/isolated.h"
#include "core/solver/parts.h"
#include "core/solver/propagate.h"
#include "core/solver/quadric.h"
#include "core/solver/univariate.h"

/* The last column that the unknown depends on: the earliest in the order of branching. */
static size_t last_column(PlkSolving *search, PlkUnknown unknown)
{
    const size_t *column_of = search->affine->column_of;
    const PlkPolynomial *value = plk_substitution_value(search->substitution, unknown);
    if (!value)
        return column_of[unknown];
    size_t last = 0;
    for (size_t i = 0; i < value->length && value->terms[i].degree; i++)
        last = MAX(last, column_of[*plk_polynomial_factors(value, i)]);
    return last;
}

/* The first in the order that is in a product or an inequation; in a projection, in any term. */
static PlkUnknown choose_unknown(PlkSolving *search, const GArray *pending)
{
    size_t column = 0;
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = plk_pending_at(pending, i)->polynomial;
        size_t least_degree =
            plk_solving_projects(search) || plk_pending_at(pending, i)->is_inequation ? 1 : 2;
        for (size_t term = 0;
             term < polynomial->length && polynomial->terms[term].degree >= least_degree; term++) {
            for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
                size_t last = last_column(search, plk_polynomial_factors(polynomial, term)[j]);
                column = MAX(column, last);
            }
        }
    }
    return search->affine->unknown_at[column];
}

/* No counted unknown is left in the equations, so it matters only whether they have a solution. */
static void probe(PlkSolving *search, const GArray *pending)
{
    PlkNode node = plk_solving_fork(search);
    search->probing = TRUE;
    plk_driver_descend(search, pending);
    gboolean found = search->found;
    search->probing = search->found = FALSE;
    plk_solving_return(search, &node);
    if (found)
        plk_solving_accept(search);
}

/* The ways for a field that is too large to try all its values. It may change the unknown to one
 * that is better to branch on. */
static gboolean try_algebra(PlkSolving *search, const GArray *pending, PlkUnknown *unknown)
{
    if (plk_charts_try(search, pending, *unknown) || plk_parts_try(search, pending))
        return TRUE;
    /* Too few equations leave a curve of solutions at least, which no Gröbner basis counts. */
    gboolean has_few = plk_elimination_is_underdetermined(search, pending);
    if (has_few &&
        (plk_isolated_try(search, pending, FALSE) || plk_factors_try(search, pending, NULL)))
        return TRUE;
    g_auto(PlkCurve) curve = {.unknown = *unknown};
    if (plk_elimination_try(search, pending, has_few, &curve))
        return TRUE;
    *unknown = curve.unknown;
    if (!has_few && !curve.consequences)
        return FALSE;
    return (!has_few && plk_factors_try(search, pending, NULL)) ||
           (curve.consequences && plk_factors_try(search, pending, curve.consequences)) ||
           plk_complement_try(search, pending) || plk_isolated_try(search, pending, TRUE);
}

static void split(PlkSolving *search, const GArray *pending)
{
    if (plk_univariate_try(search, pending))
        return;
    /* These ways depend on what a thread has measured, so no two may share the node. */
    gboolean is_algebraic = search->field->q > PLK_MAX_SMALL_FIELD || search->task->is_eager;
    if (is_algebraic && !plk_solving_claim(search))
        return;
    PlkUnknown unknown = choose_unknown(search, pending);
    if (!plk_solving_counts_unknown(search, unknown)) {
        probe(search, pending);
        return;
    }
    if (plk_quadric_try(search, pending, unknown) ||
        (is_algebraic && try_algebra(search, pending, &unknown)))
        return;
    search->statistics.uses[PLK_WAY_BRANCH]++;
    plk_solving_branch(search, pending, unknown, NULL, search->field->q, PLK_NONE);
}

void plk_driver_descend(PlkSolving *search, const GArray *pending)
{
    if (!pending->len) {
        plk_solving_accept(search);
        return;
    }
    size_t terms_held = search->terms_held;
    g_autoptr(GArray) own = plk_pending_borrow(pending, PLK_NONE);
    search->terms_held += 2 * (size_t)own->len;
    if (plk_propagate(search, own)) {
        if (own->len)
            split(search, own);
        else
            plk_solving_accept(search);
    }
    search->terms_held = terms_held;
}
