/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/mistake.h"

#include "core/base/bounds.h"
#include "core/judge/recipe.h"

static gboolean fits(const PlkSystem *system, PlkKind kind)
{
    guint64 rows = MAX(plk_system_count(system, kind), 1);
    return plk_count_multiply(rows, plk_system_unknown_count(system)) <= PLK_MAX_MATRIX_ENTRIES;
}

static PlkMatrix *tabulate(const PlkRecipe *recipe)
{
    if (!fits(recipe->source, recipe->kind))
        return NULL;
    g_autoptr(PlkMatrix) rows = plk_matrix_new(plk_system_count(recipe->source, recipe->kind),
                                               plk_system_unknown_count(recipe->source));
    for (size_t row = 0; row < rows->rows; row++) {
        g_autoptr(PlkPolynomial) equation = plk_recipe_equation(recipe, row);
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
    g_autoptr(GPtrArray) recipes = fits(system, kind) ? plk_recipes(system, kind) : NULL;
    g_autoptr(PlkPolynomialSpan) truth =
        recipes ? plk_recipe_span(recipes->pdata[0], NULL, work) : NULL;
    for (guint i = 1; truth && i < recipes->len && plk_work_check(work, NULL); i++) {
        const PlkRecipe *recipe = recipes->pdata[i];
        if (recipe->cause == PLK_CAUSE_CONVENTION)
            continue;
        g_autoptr(PlkPolynomialSpan) span = plk_recipe_span(recipe, truth, work);
        if (span && plk_polynomial_span_dimension(span) == plk_polynomial_span_dimension(truth))
            continue;
        PlkMistake mistake = {recipe->cause, tabulate(recipe), NULL, recipe->is_unusual};
        if (mistake.rows) {
            mistake.advice = g_strdup(recipe->advice);
            g_ptr_array_add(mistakes, g_memdup2(&mistake, sizeof mistake));
        }
    }
    return mistakes;
}
