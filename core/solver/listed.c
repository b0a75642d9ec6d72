/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/listed.h"

#include <stdlib.h>

typedef struct {
    PlkSolving *search;
    const PlkListed *listed;
    const GArray *pending;
    const GArray *inequations;
} Walk;

static gboolean is_solution(PlkSolving *search, const PlkListed *listed, const PlkElement *point,
                            PlkElement *values)
{
    for (size_t i = 0; i < listed->width; i++)
        values[listed->unknowns[i]] = point[i];
    for (size_t i = 0; i < listed->equations->len; i++) {
        const PlkPolynomial *equation = g_ptr_array_index(listed->equations, i);
        if (!plk_solving_spend(search, 10 * equation->length) ||
            plk_polynomial_evaluate(search->field, equation, values))
            return FALSE;
    }
    return TRUE;
}

static int compare_points(const void *first, const void *second, void *width)
{
    const PlkElement *a = *(const PlkElement *const *)first;
    const PlkElement *b = *(const PlkElement *const *)second;
    for (size_t i = *(const size_t *)width; i-- > 0;)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

/* The points are sorted, and agree in all but their first `width` values. */
static void search_points(const Walk *walk, const PlkElement *const *points, size_t count,
                          size_t width)
{
    PlkSolving *search = walk->search;
    for (; width > 0; width--) {
        PlkUnknown unknown = walk->listed->unknowns[width - 1];
        if (!plk_solving_counts_unknown(search, unknown))
            break;
        if (plk_affine_solving_row(search->affine, unknown) != PLK_NONE)
            continue;
        if (points[0][width - 1] == points[count - 1][width - 1]) {
            plk_solving_assign(search, unknown, points[0][width - 1]);
            plk_solving_observe(
                search, (PlkSolverEvent){.kind = PLK_STEP_ELIMINATION, .equation = PLK_NONE});
            continue;
        }
        PlkNode fork = plk_solving_fork(search);
        for (size_t first = 0, end = 0; first < count && plk_solving_goes_on(search); first = end) {
            PlkElement value = points[first][width - 1];
            while (end < count && points[end][width - 1] == value)
                end++;
            if (!plk_solving_enter(search, &fork, (double)(end - first) / (double)count))
                continue;
            plk_solving_assign(search, unknown, value);
            plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_BRANCH,
                                                         .equation = PLK_NONE,
                                                         .is_root = TRUE,
                                                         .value = value});
            search_points(walk, points + first, end - first, width - 1);
        }
        return;
    }
    /* An inequation may depend on unknowns that are not counted, and were given no value. */
    gboolean needs_all = search->observing || (width > 0 && walk->inequations->len);
    search->descend(search, needs_all ? walk->pending : walk->inequations);
}

void plk_listed_search(PlkSolving *search, const GArray *pending, const PlkListed *listed)
{
    g_autofree PlkElement *values = g_new0(PlkElement, search->affine->unknowns + 1);
    g_autoptr(GPtrArray) solutions = g_ptr_array_new();
    for (size_t start = 0; start < listed->points->len; start += listed->width) {
        PlkElement *point = &g_array_index(listed->points, PlkElement, start);
        if (is_solution(search, listed, point, values))
            g_ptr_array_add(solutions, point);
    }
    if (!solutions->len || search->stopped) {
        plk_solving_observe(search,
                            (PlkSolverEvent){.kind = PLK_STEP_CONTRADICTION, .equation = PLK_NONE});
        return;
    }
    size_t width = listed->width;
    qsort_r(solutions->pdata, solutions->len, sizeof(gpointer), compare_points, &width);
    g_autoptr(GArray) inequations = g_array_new(FALSE, FALSE, sizeof(PlkPending));
    for (size_t i = 0; i < pending->len; i++)
        if (plk_pending_at(pending, i)->is_inequation)
            g_array_append_vals(inequations, plk_pending_at(pending, i), 1);
    Walk walk = {search, listed, pending, inequations};
    search_points(&walk, (const PlkElement *const *)solutions->pdata, solutions->len, width);
}
