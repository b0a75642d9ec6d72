/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/recipe.h"

#include "core/base/error.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/naming.h"

/* The ways in which people complete R to an invertible T. */
typedef enum {
    UNITS_OFF_PIVOTS,
    UNITS_OFF_PIVOTS_DESCENDING,
    FIRST_UNITS_THAT_FIT,
    LAST_UNITS_THAT_FIT,
    KERNEL,
    COMPLETION_COUNT,
} Completion;

static void recipe_free(gpointer data)
{
    PlkRecipe *recipe = data;
    plk_system_unref(recipe->source);
    g_free(recipe->places);
    g_free(recipe->signs);
    g_free(recipe->origins);
    g_free(recipe->advice);
    g_free(recipe);
}

static PlkRecipe *add_recipe(GPtrArray *recipes, PlkCause cause, const PlkSystem *source,
                             PlkKind kind, const char *advice)
{
    PlkRecipe *recipe = g_new0(PlkRecipe, 1);
    *recipe = (PlkRecipe){
        .cause = cause, .kind = kind, .source = plk_system_ref(source), .advice = g_strdup(advice)};
    g_ptr_array_add(recipes, recipe);
    return recipe;
}

static PlkRecipe *add_renaming(GPtrArray *recipes, PlkCause cause, const PlkSystem *system,
                               PlkKind kind, const char *advice)
{
    PlkRecipe *recipe = add_recipe(recipes, cause, system, kind, advice);
    recipe->places = g_new(PlkUnknown, system->unknown_count + 1);
    recipe->origins = g_new(PlkUnknown, system->unknown_count + 1);
    recipe->signs = g_new(PlkElement, system->unknown_count + 1);
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        recipe->places[unknown] = recipe->origins[unknown] = unknown;
        recipe->signs[unknown] = 1;
    }
    return recipe;
}

static void move(PlkRecipe *recipe, PlkUnknown from, PlkUnknown to)
{
    recipe->places[from] = to;
    recipe->origins[to] = from;
}

static void add_sign(GPtrArray *recipes, const PlkSystem *system, PlkKind kind)
{
    PlkRecipe *recipe = add_renaming(
        recipes, PLK_CAUSE_SIGN, system, kind,
        _("Mind the signs of the code coordinates: the one that has t in place of s is (−1)^(k−s) "
          "times the entry of A in row s."));
    for (size_t entry = 0; entry < system->k * system->width; entry++) {
        PlkUnknown position = 0;
        PlkElement sign = plk_system_entry_unknown(system, entry / system->width,
                                                   entry % system->width, &position);
        recipe->signs[plk_system_code_unknown(system, position)] = sign;
    }
}

static void add_padding(GPtrArray *recipes, const PlkSystem *system)
{
    size_t length = system->k * system->width;
    PlkUnknown first = plk_system_pivot_unknown(system) + 1;
    if (first + length > system->unknown_count)
        return;
    PlkRecipe *recipe =
        add_renaming(recipes, PLK_CAUSE_PADDING, system, PLK_KIND_PARITY,
                     _("Put the columns of the parity-check matrix on the code "
                       "coordinates themselves, which are not adjacent for k ≥ 3."));
    for (size_t position = 0; position < length; position++)
        move(recipe, plk_system_code_unknown(system, position), first + position);
}

static void add_orders(GPtrArray *recipes, const PlkSystem *system, PlkKind kind)
{
    const char *advice = _("Take coefficients and unknowns in the same order: one of them is "
                           "lexicographic, and the other colexicographic, as in Macaulay2.");
    PlkRecipe *forth = add_renaming(recipes, PLK_CAUSE_ORDER, system, kind, advice);
    PlkRecipe *back = add_renaming(recipes, PLK_CAUSE_ORDER, system, kind, advice);
    size_t subset[PLK_MAX_K];
    plk_subset_first(subset, system->k);
    for (PlkUnknown rank = 0; rank < system->unknown_count; rank++) {
        PlkUnknown colex_rank = 0;
        for (size_t i = 0; i < system->k; i++)
            colex_rank += plk_binomial(subset[i], i + 1);
        move(forth, colex_rank, rank);
        move(back, rank, colex_rank);
        plk_subset_next(subset, system->n, system->k);
    }
}

static void add_conventions(GPtrArray *recipes, const PlkSystem *system, PlkKind kind)
{
    const PlkElement minus = plk_field_neg(system->field, 1);
    PlkRecipe *wedge = add_renaming(
        recipes, PLK_CAUSE_CONVENTION, system, kind,
        _("These are the signs of Singular’s wedge, which negates every second minor in the "
          "lexicographic order. Here each coordinate is the plain minor."));
    for (PlkUnknown unknown = 1; unknown < system->unknown_count; unknown += 2)
        wedge->signs[unknown] = minus;
    if (system->k == 2 && system->n == 4)
        add_renaming(
            recipes, PLK_CAUSE_CONVENTION, system, kind,
            _("Your fifth coordinate is p₄₂ = −p₂₄, as in many books and in FinInG. Name it "
              "with its indices in that order, or change its sign."))
            ->signs[4] = minus;
}

/* Whoever renames the coordinates may start from either exact set of relations. */
static void add_relations(GPtrArray *recipes, const PlkSystem *system)
{
    for (PlkRelations set = 0; set < PLK_RELATIONS_COUNT; set++) {
        g_autoptr(PlkSystem) source = plk_system_new(system->instance, system->part->index,
                                                     &(PlkSystemChoices){.relations = set});
        if (set != PLK_RELATIONS_SHUFFLE) {
            add_orders(recipes, source, PLK_KIND_RELATION);
            add_conventions(recipes, source, PLK_KIND_RELATION);
        } else if (!plk_system_relations_are_exact(source)) {
            add_recipe(recipes, PLK_CAUSE_SHUFFLE, source, PLK_KIND_RELATION,
                       _("Take all the Plücker relations, or those of the chart: yours are the "
                         "shuffle relations, which are too few for k ≥ 3."));
        }
    }
}

/* Appends each of the rows that is independent of those before it. */
static PlkMatrix *extend(const PlkField *field, const PlkMatrix *top, const PlkMatrix *rows)
{
    PlkMatrix *basis = plk_matrix_copy(top);
    for (size_t i = 0; i < rows->rows; i++) {
        g_autoptr(PlkMatrix) row = plk_matrix_block(rows, i, 0, 1, rows->columns);
        PlkMatrix *longer = plk_matrix_stack(basis, row);
        gboolean fits = plk_matrix_rank(field, longer) == longer->rows;
        plk_matrix_free(fits ? basis : longer);
        basis = fits ? longer : basis;
    }
    return basis;
}

static PlkMatrix *complete(const PlkSystem *system, const PlkMatrix *top, Completion completion)
{
    size_t n = system->n;
    if (completion == KERNEL) {
        g_autoptr(PlkMatrix) kernel = plk_matrix_kernel(system->field, top);
        return extend(system->field, top, kernel);
    }
    gboolean off_pivots = completion <= UNITS_OFF_PIVOTS_DESCENDING;
    gboolean descending =
        completion == UNITS_OFF_PIVOTS_DESCENDING || completion == LAST_UNITS_THAT_FIT;
    g_autoptr(PlkMatrix) units = plk_matrix_new(off_pivots ? n - system->r : n, n);
    for (size_t i = 0; i < units->rows; i++)
        plk_matrix_set(units, descending ? units->rows - 1 - i : i,
                       off_pivots ? system->columns[system->r + i] : i, 1);
    return extend(system->field, top, units);
}

static PlkRecipe *add_ball(GPtrArray *recipes, PlkCause cause, const PlkSystem *system,
                           const PlkMatrix *rows, size_t m, const char *advice)
{
    g_autoptr(PlkMatrix) space = plk_matrix_rref(system->field, rows);
    for (guint i = 0; i < recipes->len; i++) {
        PlkRecipe *known = recipes->pdata[i];
        if (known->cause == cause && known->source->m == m &&
            plk_matrix_equal(known->source->space, space))
            return NULL;
    }
    g_autoptr(PlkSystem) around = plk_system_new_around(system, space, m);
    return add_recipe(recipes, cause, around, PLK_KIND_BALL, advice);
}

/* The equations from any matrix M in place of T⁻¹ are those of a true ball, around the first r rows
 * of M⁻¹. */
static void add_transforms(GPtrArray *recipes, const PlkSystem *system, const PlkMatrix *top)
{
    for (Completion completion = 0; completion < COMPLETION_COUNT; completion++) {
        g_autoptr(PlkMatrix) transform = complete(system, top, completion);
        if (transform->rows < system->n)
            continue;
        g_autoptr(PlkMatrix) inverse = plk_matrix_inverse(system->field, transform);
        g_autoptr(PlkMatrix) transposed = plk_matrix_transpose(transform);
        g_autoptr(PlkMatrix) inverse_top = plk_matrix_block(inverse, 0, 0, system->r, system->n);
        g_autoptr(PlkMatrix) transposed_top =
            plk_matrix_block(transposed, 0, 0, system->r, system->n);
        PlkRecipe *made[] = {
            add_ball(recipes, PLK_CAUSE_INVERSE, system, inverse_top, system->m,
                     _("Take the coefficients of the ball equations from the minors of T⁻¹, not "
                       "from those of T.")),
            add_ball(recipes, PLK_CAUSE_TRANSPOSE, system, transposed_top, system->m,
                     _("Take the ball equations from the columns of the compound matrix of T⁻¹, "
                       "not from its rows.")),
        };
        for (size_t i = 0; i < G_N_ELEMENTS(made); i++)
            if (made[i])
                made[i]->is_unusual = completion != UNITS_OFF_PIVOTS || top != system->space;
    }
}

static void add_radii(GPtrArray *recipes, const PlkSystem *system)
{
    size_t r = system->instance->space->rows;
    for (size_t m = 0; m <= MIN(system->k, r); m++) {
        if (m == system->m)
            continue;
        g_autofree char *advice =
            g_strdup_printf(_("Write the ball equations for the radius %zu; these are the ones for "
                              "the radius %zu."),
                            system->instance->problem->radius, system->k + r - 2 * m);
        add_ball(recipes, PLK_CAUSE_RADIUS, system, system->space, m, advice);
    }
}

GPtrArray *plk_recipes(const PlkSystem *system, PlkKind kind)
{
    /* Completing R takes n ranks, and longer rows have too many coordinates in any case. */
    enum {
        MAX_COMPLETED_COLUMNS = 64
    };
    GPtrArray *recipes = g_ptr_array_new_with_free_func(recipe_free);
    gboolean is_full = system->form == PLK_FORM_FULL;
    add_recipe(recipes, PLK_CAUSE_COUNT, system, kind, NULL);
    if (kind == PLK_KIND_RELATION) {
        add_relations(recipes, system);
        return recipes;
    }
    if (kind == PLK_KIND_PARITY || !is_full)
        add_sign(recipes, system, kind);
    if (kind == PLK_KIND_PARITY && is_full)
        add_padding(recipes, system);
    if (is_full)
        add_orders(recipes, system, kind);
    if (kind == PLK_KIND_BALL && is_full && system->n <= MAX_COMPLETED_COLUMNS) {
        add_transforms(recipes, system, system->space);
        g_autoptr(PlkMatrix) none = plk_matrix_new(0, system->n);
        g_autoptr(PlkMatrix) as_received =
            system->offset ? NULL
                           : extend(system->field, none, system->instance->problem->received);
        if (as_received)
            add_transforms(recipes, system, as_received);
    }
    if (kind == PLK_KIND_BALL)
        add_radii(recipes, system);
    if (is_full)
        add_conventions(recipes, system, kind);
    return recipes;
}

PlkPolynomial *plk_recipe_equation(const PlkRecipe *recipe, guint64 index)
{
    g_autoptr(PlkEquation) equation =
        plk_system_equation(recipe->source, recipe->kind, index, PLK_ALL_TERMS, NULL);
    if (!equation)
        return NULL;
    return recipe->places ? plk_rename_unknowns(recipe->source->field, equation->polynomial,
                                                recipe->places, NULL, recipe->signs)
                          : g_steal_pointer(&equation->polynomial);
}

PlkPolynomialSpan *plk_recipe_span(const PlkRecipe *recipe, const PlkPolynomialSpan *within,
                                   const PlkWork *work)
{
    guint64 count = plk_system_count(recipe->source, recipe->kind);
    if (count > PLK_MAX_SYSTEM_EQUATIONS)
        return NULL;
    g_autoptr(PlkPolynomialSpan) span = plk_polynomial_span_new(recipe->source->field);
    size_t terms = 0;
    for (guint64 index = 0; index < count; index++) {
        g_autoptr(PlkPolynomial) made = plk_recipe_equation(recipe, index);
        g_autoptr(PlkPolynomial) equation =
            made ? plk_polynomial_in_cell(recipe->source, made) : NULL;
        if (!equation || (terms += equation->length) > PLK_MAX_SYSTEM_TERMS ||
            !plk_work_check(work, NULL) || (within && !plk_polynomial_span_has(within, equation)))
            return NULL;
        plk_polynomial_span_add(span, equation);
    }
    return g_steal_pointer(&span);
}

PlkPolynomial *plk_recipe_undo(const PlkRecipe *recipe, const PlkPolynomial *polynomial)
{
    return recipe->origins ? plk_rename_unknowns(recipe->source->field, polynomial, recipe->origins,
                                                 recipe->signs, NULL)
                           : NULL;
}
