/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/cells.h"

#include <math.h>

/* With fewer points than this, setting up the charts would cost more than they save. */
#define MIN_POINT_BITS 24

#define SHARE_OF_A_CHART 0.3
#define EFFORT_PER_TERM 10

typedef enum {
    ROLE_ABSENT, /* from the equations that are not linear */
    ROLE_FACTOR,
    ROLE_DEFINED, /* it is a term of one of them */
} Role;

static gboolean is_homogeneous(const GPtrArray *equations)
{
    for (size_t i = 0; i < equations->len; i++) {
        const PlkPolynomial *equation = g_ptr_array_index(equations, i);
        if (equation->length &&
            (!equation->terms[0].degree ||
             equation->terms[equation->length - 1].degree < equation->terms[0].degree))
            return FALSE;
    }
    return TRUE;
}

static PlkPolynomial *with_value(const PlkField *field, const PlkPolynomial *equation,
                                 PlkUnknown unknown, gboolean is_one)
{
    g_autofree PlkUnknown *others = g_new(PlkUnknown, plk_tidy_degree(equation) + 1);
    PlkPolynomial *changed = plk_polynomial_new();
    for (size_t term = 0; term < equation->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(equation, term);
        size_t degree = 0;
        for (size_t j = 0; j < equation->terms[term].degree; j++)
            if (factors[j] != unknown)
                others[degree++] = factors[j];
        if (is_one || degree == equation->terms[term].degree)
            plk_polynomial_append(changed, equation->terms[term].coefficient, others, degree);
    }
    plk_polynomial_tidy(field, changed);
    return changed;
}

/* The equations with the unknown set to 0 or 1, and one that says so. New polynomials go to
 * `owned`, and the others are borrowed. */
static GPtrArray *assume(PlkSolving *search, const GPtrArray *equations, PlkUnknown unknown,
                         gboolean is_one, GPtrArray *owned)
{
    GPtrArray *assumed = g_ptr_array_sized_new(equations->len + 1);
    for (size_t i = 0; i < equations->len; i++) {
        PlkPolynomial *equation = g_ptr_array_index(equations, i);
        plk_solving_spend(search, EFFORT_PER_TERM * equation->length);
        if (plk_tidy_degree(equation) > 1 && plk_polynomial_uses(equation, unknown)) {
            equation = with_value(search->field, equation, unknown, is_one);
            g_ptr_array_add(owned, equation);
        }
        if (equation->length)
            g_ptr_array_add(assumed, equation);
    }
    PlkPolynomial *assumption = plk_polynomial_new();
    plk_polynomial_append(assumption, 1, &unknown, 1);
    plk_polynomial_append(assumption, plk_field_neg(search->field, (PlkElement)is_one), NULL, 0);
    g_ptr_array_add(owned, assumption);
    g_ptr_array_add(assumed, assumption);
    return assumed;
}

/* The unknowns that are only ever factors, ascending. Returns how many. */
static size_t list_factors(const GPtrArray *equations, size_t unknowns, PlkUnknown *factors)
{
    g_autofree guint8 *roles = g_new0(guint8, unknowns + 1);
    for (size_t i = 0; i < equations->len; i++) {
        const PlkPolynomial *equation = g_ptr_array_index(equations, i);
        for (size_t term = 0; plk_tidy_degree(equation) > 1 && term < equation->length; term++) {
            for (size_t j = 0; j < equation->terms[term].degree; j++) {
                guint8 *role = &roles[plk_polynomial_factors(equation, term)[j]];
                *role = MAX(*role, equation->terms[term].degree == 1 ? ROLE_DEFINED : ROLE_FACTOR);
            }
        }
    }
    size_t count = 0;
    for (size_t unknown = 0; unknown < unknowns; unknown++)
        if (roles[unknown] == ROLE_FACTOR)
            factors[count++] = unknown;
    return count;
}

gboolean plk_cells_try(PlkSolving *search, void (*solve)(PlkSolving *search))
{
    const PlkSolverTask *task = search->task;
    if (!plk_solving_allows(search, PLK_WAY_CHARTS) || task->project ||
        !is_homogeneous(task->equations))
        return FALSE;
    g_autofree PlkUnknown *factors = g_new(PlkUnknown, task->unknown_count + 1);
    g_autoptr(GPtrArray) owned = plk_polynomial_array_new();
    g_autoptr(GPtrArray) rest = g_ptr_array_ref((GPtrArray *)task->equations);
    const PlkScaling scaling = {0, NULL};
    PlkSolverTask cell = *task;
    PlkNode node = search->node;
    search->task = &cell;
    for (size_t count; (count = list_factors(rest, task->unknown_count, factors)) &&
                       (task->is_eager || (double)count * log2(task->field->q) >= MIN_POINT_BITS) &&
                       plk_solving_goes_on(search);) {
        const PlkUnknown unknown = factors[0];
        g_autoptr(GPtrArray) own = plk_polynomial_array_new();
        g_autoptr(GPtrArray) chart = assume(search, rest, unknown, TRUE, own);
        cell.equations = chart;
        count = list_factors(chart, task->unknown_count, factors);
        cell.order = factors;
        cell.order_length = count;
        search->statistics.uses[PLK_WAY_CHARTS]++;
        search->scaling = &scaling;
        search->node = node;
        search->node.weight *= SHARE_OF_A_CHART;
        node.start += search->node.weight;
        node.weight -= search->node.weight;
        solve(search);
        GPtrArray *smaller = assume(search, rest, unknown, FALSE, owned);
        g_ptr_array_unref(rest);
        rest = smaller;
    }
    search->scaling = NULL;
    search->node = node;
    cell = *task;
    cell.equations = rest;
    if (plk_solving_goes_on(search))
        solve(search);
    search->task = task;
    return TRUE;
}
