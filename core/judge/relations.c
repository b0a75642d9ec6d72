/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The causes that lie in the equations of the full form that are not linear. */
#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/system/private.h"

gboolean *plk_expanded_coordinates(const PlkSystem *system, const GPtrArray *relations)
{
    gboolean *is_expanded = g_new0(gboolean, system->unknown_count + 1);
    for (guint i = 0; i < relations->len; i++) {
        const PlkPolynomial *relation = relations->pdata[i];
        for (size_t term = 0; term < relation->length; term++) {
            const PlkUnknown *factors = plk_polynomial_factors(relation, term);
            size_t degree = relation->terms[term].degree;
            if (degree && factors[0] == factors[degree - 1])
                is_expanded[factors[0]] = TRUE;
        }
    }
    return is_expanded;
}

/* The vector that is 1 at the pivots' coordinate and at one that nothing expands, and 0 elsewhere,
 * satisfies every relation. But it has A = 0, and so is no subspace. */
static void claim_too_few(PlkInquiry *inquiry, const PlkExamined *examined, const GPtrArray *theirs)
{
    const PlkSystem *system = examined->system;
    g_autoptr(GPtrArray) relations = g_ptr_array_new();
    for (guint i = 0; i < theirs->len; i++)
        g_ptr_array_add(relations, ((PlkJudged *)theirs->pdata[i])->in_cell);
    g_autofree gboolean *is_expanded = plk_expanded_coordinates(system, relations);
    const GPtrArray *chart = plk_standard_equations(examined->standard, PLK_KIND_RELATION);
    for (guint i = 0; i < chart->len; i++) {
        const PlkPolynomial *relation = chart->pdata[i];
        PlkUnknown unknown = plk_polynomial_factors(relation, plk_expanded_term(relation))[0];
        if (is_expanded[unknown])
            continue;
        const char *name = plk_system_unknown_name(system, unknown);
        PlkClaim *claim = plk_claims_add_cause(
            inquiry->shortages, PLK_CAUSE_DROPPED,
            g_strdup_printf(_("Relations are missing: none gives %s by other coordinates."), name));
        plk_claim_step(
            claim,
            g_strdup(_("This vector, with 0 elsewhere, is no subspace, yet none of your "
                       "relations rules it out:")),
            g_strdup_printf("%s = 1, %s = 1",
                            plk_system_unknown_name(system, plk_system_pivot_unknown(system)),
                            name));
        g_autoptr(PlkPolynomial) raw = plk_recipe_equation(
            &(PlkRecipe){.kind = PLK_KIND_RELATION, .source = examined->standard->system}, i);
        g_autoptr(PlkPolynomial) own = plk_examined_restate(examined, raw);
        plk_claim_step(claim, g_strdup(_("This relation would:")),
                       plk_system_write_as_given(system, own));
        return;
    }
}

/* Claims each mistake that gives exactly the span; of true relations, only that they are too few.
 */
static gboolean claim_recipes(PlkInquiry *inquiry, PlkExamined *examined, const GPtrArray *theirs,
                              const PlkPolynomialSpan *span, gboolean are_true)
{
    GPtrArray *recipes = plk_recipes(examined->standard->system, PLK_KIND_RELATION);
    g_ptr_array_add(examined->recipes, recipes);
    const char *claimed = NULL;
    for (guint i = 1; i < recipes->len; i++) {
        const PlkRecipe *recipe = recipes->pdata[i];
        if ((recipe->cause == PLK_CAUSE_SHUFFLE) != are_true || !g_strcmp0(claimed, recipe->advice))
            continue;
        g_autoptr(PlkPolynomialSpan) made = plk_recipe_span(recipe, span, examined->work);
        if (!made || plk_polynomial_span_dimension(made) < plk_polynomial_span_dimension(span))
            continue;
        plk_claim_recipe(are_true ? inquiry->shortages : inquiry->findings, examined, recipe,
                         theirs, FALSE);
        for (guint j = 0; !claimed && j < theirs->len; j++)
            ((PlkJudged *)theirs->pdata[j])->mistake = recipe;
        claimed = recipe->advice;
    }
    return claimed != NULL;
}

/* Such an equation is sound, but a relation with a slip may be so by chance. */
static void remark_on_others(PlkInquiry *inquiry, const GPtrArray *theirs)
{
    g_autoptr(GPtrArray) others = g_ptr_array_new();
    for (guint i = 0; i < theirs->len; i++)
        if (!((const PlkJudged *)theirs->pdata[i])->is_relation)
            g_ptr_array_add(others, theirs->pdata[i]);
    size_t count = 0;
    g_autofree char *places = plk_places_text(others, &count);
    PlkClaim *claim = plk_claims_add(
        inquiry->findings, PLK_CLAIM_REMARK,
        g_strdup_printf(
            ngettext("Equation %s is sound for this code and ball, but is no Plücker relation.",
                     "Equations %s are sound for this code and ball, but are no Plücker relations.",
                     count),
            places));
    plk_claim_concern(claim, others);
    const PlkJudged *first = others->pdata[0];
    plk_claim_show(claim,
                   g_strdup_printf(_("Equation %zu fails at this subspace:"), first->fault.place),
                   first->cell_point);
}

gboolean plk_find_relation_causes(PlkInquiry *inquiry, PlkExamined *examined)
{
    if (examined->system->form == PLK_FORM_REDUCED)
        return TRUE;
    g_autoptr(GPtrArray) theirs = g_ptr_array_new();
    g_autoptr(PlkPolynomialSpan) span = plk_polynomial_span_new(examined->system->field);
    gboolean are_true = TRUE;
    gboolean may_be_mistyped = FALSE;
    for (size_t i = 0; i < examined->count && plk_work_check(examined->work, NULL); i++) {
        PlkJudged *judged = &examined->equations[i];
        may_be_mistyped |= plk_judged_is_faulty(judged) && plk_polynomial_degree(judged->meant) > 1;
        if (!judged->in_cell || plk_polynomial_degree(judged->in_cell) < 2)
            continue;
        g_ptr_array_add(theirs, judged);
        plk_polynomial_span_add(span, judged->in_cell);
        are_true &= judged->is_relation;
    }
    const GPtrArray *chart = plk_standard_equations(examined->standard, PLK_KIND_RELATION);
    if (!chart || !plk_work_check(examined->work, NULL))
        return FALSE;
    if (plk_polynomial_span_has_all(span, chart))
        return TRUE;
    if (theirs->len && claim_recipes(inquiry, examined, theirs, span, are_true))
        return FALSE;
    if (are_true && !may_be_mistyped)
        claim_too_few(inquiry, examined, theirs);
    else if (plk_examined_is_sound(examined))
        remark_on_others(inquiry, theirs);
    return FALSE;
}
