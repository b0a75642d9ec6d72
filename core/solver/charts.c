/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/charts.h"

/* In the free unknowns. Degrees count modulo q − 1, since x^q = x. */
static gboolean is_homogeneous(PlkSolving *search, const PlkPending *equation)
{
    const PlkPolynomial *polynomial = equation->polynomial;
    for (size_t i = 1; i < polynomial->length; i++)
        if ((polynomial->terms[0].degree - polynomial->terms[i].degree) % (search->field->q - 1))
            return FALSE;
    for (size_t i = 0; !equation->whole && i < polynomial->length; i++) {
        for (size_t j = 0; j < polynomial->terms[i].degree; j++) {
            const PlkPolynomial *value = plk_substitution_value(
                search->substitution, plk_polynomial_factors(polynomial, i)[j]);
            if (value && value->length && !value->terms[value->length - 1].degree)
                return FALSE;
        }
    }
    return TRUE;
}

gboolean plk_charts_try(PlkSolving *search, const GArray *pending, PlkUnknown unknown)
{
    if (!plk_solving_allows(search, PLK_WAY_CHARTS) || search->observing || search->field->q == 2)
        return FALSE;
    for (size_t i = 0; i < pending->len; i++)
        if (!is_homogeneous(search, plk_pending_at(pending, i)))
            return FALSE;
    search->statistics.uses[PLK_WAY_CHARTS]++;
    PlkNode fork = plk_solving_fork(search);
    const PlkScaling scaling = {fork.rank, search->scaling};
    /* The chart has most of the solutions, and takes most of the time. */
    for (PlkElement value = 2; value-- > 0 && plk_solving_goes_on(search);) {
        search->scaling = value ? &scaling : scaling.outer;
        if (plk_solving_enter(search, &fork, value ? 0.8 : 0.2)) {
            plk_solving_assign(search, unknown, value);
            search->descend(search, pending);
        }
    }
    search->scaling = scaling.outer;
    return TRUE;
}
