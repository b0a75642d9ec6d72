/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/mistake.h"

#include "core/base/bounds.h"
#include "core/judge/slip.h"

static gboolean fits(const PlkSystem *system, PlkKind kind)
{
    guint64 rows = MAX(plk_system_count(system, kind), 1);
    return plk_count_multiply(rows, plk_system_unknown_count(system)) <= PLK_MAX_MATRIX_ENTRIES;
}

static PlkMatrix *tabulate(const PlkSlip *slip)
{
    if (!fits(slip->source, slip->kind))
        return NULL;
    g_autoptr(PlkMatrix) rows = plk_matrix_new(plk_system_count(slip->source, slip->kind),
                                               plk_system_unknown_count(slip->source));
    for (size_t row = 0; row < rows->rows; row++) {
        g_autoptr(PlkPolynomial) equation = plk_slip_equation(slip, row);
        if (!equation)
            return NULL;
        for (size_t term = 0; term < equation->length; term++)
            plk_matrix_set(rows, row, plk_polynomial_factors(equation, term)[0],
                           equation->terms[term].coefficient);
    }
    return g_steal_pointer(&rows);
}

static void mistake_free(gpointer data)
{
    PlkMistake *mistake = data;
    plk_matrix_free(mistake->rows);
    g_free(mistake->advice);
    g_free(mistake);
}

GPtrArray *plk_mistakes(const PlkSystem *system, PlkKind kind, const PlkWork *work)
{
    GPtrArray *mistakes = g_ptr_array_new_with_free_func(mistake_free);
    g_autoptr(GPtrArray) slips = fits(system, kind) ? plk_slips(system, kind) : NULL;
    g_autoptr(PlkPolynomialSpan) truth = slips ? plk_slip_span(slips->pdata[0], NULL, work) : NULL;
    for (guint i = 1; truth && i < slips->len && plk_work_check(work, NULL); i++) {
        const PlkSlip *slip = slips->pdata[i];
        g_autoptr(PlkPolynomialSpan) span = plk_slip_span(slip, truth, work);
        if (span && plk_polynomial_span_dimension(span) == plk_polynomial_span_dimension(truth))
            continue;
        PlkMistake mistake = {slip->cause, tabulate(slip), NULL, slip->is_unusual};
        if (mistake.rows) {
            mistake.advice = g_strdup(slip->advice);
            g_ptr_array_add(mistakes, g_memdup2(&mistake, sizeof mistake));
        }
    }
    return mistakes;
}
