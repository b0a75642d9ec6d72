/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/univariate.h"

#include "core/field/roots.h"

/* The unknown may be a solved one, whose value is left unexpanded so as not to hide the roots. */
static void branch_on_roots(PlkSolving *search, const GArray *pending, const PlkPending *equation)
{
    const PlkPolynomial *polynomial = equation->polynomial;
    size_t degree = plk_tidy_degree(polynomial);
    g_autofree PlkElement *coefficients = g_new0(PlkElement, 2 * degree + 3);
    PlkElement *roots = coefficients + degree + 1;
    for (size_t i = 0; i < polynomial->length; i++)
        coefficients[polynomial->terms[i].degree] = polynomial->terms[i].coefficient;
    size_t count = plk_field_roots(search->field, coefficients, degree, roots);
    plk_solving_spend(search, plk_field_roots_effort(search->field, degree));
    search->statistics.uses[PLK_WAY_ROOTS]++;
    if (!count)
        plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_CONTRADICTION,
                                                     .equation = equation->origin,
                                                     .is_root = TRUE});
    plk_solving_branch(search, pending, plk_polynomial_factors(polynomial, 0)[0], roots, count,
                       equation->origin);
}

gboolean plk_univariate_try(PlkSolving *search, const GArray *pending)
{
    for (size_t i = 0; i < pending->len && plk_solving_allows(search, PLK_WAY_ROOTS); i++) {
        const PlkPending *equation = plk_pending_at(pending, i);
        if (!equation->is_inequation && plk_is_univariate(equation->polynomial) &&
            plk_solving_counts_polynomial(search, equation->polynomial)) {
            branch_on_roots(search, pending, equation);
            return TRUE;
        }
    }
    return FALSE;
}
