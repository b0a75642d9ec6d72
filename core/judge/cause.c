/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Claims the causes that the comparison of the parity and ball equations shows. */
#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/judge/comparison.h"
#include "core/judge/other-code.h"
#include "core/system/private.h"

static gboolean is_claimed(const PlkComparison *comparison, size_t kind, guint index)
{
    const PlkRecipe *recipe = plk_fit_at(comparison, kind, index)->recipe;
    for (guint i = 0; i < index; i++) {
        const PlkFitting *earlier = plk_fit_at(comparison, kind, i);
        if (earlier->is_proven && g_str_equal(earlier->recipe->advice, recipe->advice))
            return TRUE;
    }
    return FALSE;
}

static void claim_fit(PlkInquiry *inquiry, const PlkComparison *comparison, size_t kind,
                      const PlkFitting *fit)
{
    GPtrArray *claims = plk_polynomial_span_lies_in(fit->span, comparison->right[kind])
                            ? inquiry->shortages
                            : inquiry->findings;
    plk_claim_recipe(claims, comparison->examined, fit->recipe,
                     comparison->is_proven_together ? comparison->theirs : fit->members,
                     comparison->is_proven_together);
    for (guint i = 0; !comparison->is_proven_together && i < fit->members->len; i++) {
        PlkJudged *judged = fit->members->pdata[i];
        if (!judged->mistake && !plk_polynomial_span_has(comparison->right[!kind], judged->in_cell))
            judged->mistake = fit->recipe;
    }
}

static void claim_fits(PlkInquiry *inquiry, const PlkComparison *comparison)
{
    for (int is_unusual = 0; is_unusual < 2; is_unusual++) {
        for (size_t kind = 0; kind < PLK_LINEAR_KINDS; kind++) {
            for (guint i = 0; i < comparison->fits[kind]->len; i++) {
                const PlkFitting *fit = plk_fit_at(comparison, kind, i);
                if (fit->is_proven && fit->recipe->is_unusual == is_unusual &&
                    !is_claimed(comparison, kind, i))
                    claim_fit(inquiry, comparison, kind, fit);
            }
        }
    }
}

/* The span of that kind as it is proven to have been written. */
static const PlkPolynomialSpan *written_span(const PlkComparison *comparison, size_t kind)
{
    for (guint i = 0; i < comparison->fits[kind]->len; i++)
        if (plk_fit_at(comparison, kind, i)->is_proven)
            return plk_fit_at(comparison, kind, i)->span;
    return comparison->right[kind];
}

/* Equations are absent only if no mistyped equation can be one of them. */
static gboolean are_dropped(const PlkComparison *comparison, size_t kind)
{
    const PlkPolynomialSpan *other = written_span(comparison, !kind);
    g_autoptr(PlkPolynomialSpan) known =
        plk_polynomial_span_sum(comparison->field, comparison->right[kind], other);
    g_autoptr(PlkPolynomialSpan) present = plk_polynomial_span_new(comparison->field);
    size_t strays = 0;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        const PlkPolynomial *form = plk_form_at(comparison->theirs, i);
        if (plk_polynomial_span_has(other, form))
            plk_polynomial_span_add(present, form);
        else if (plk_polynomial_span_has(known, form) &&
                 (plk_polynomial_span_has(comparison->right[kind], form) || comparison->is_mixed))
            continue;
        else if (plk_is_parity_shaped(comparison, form) == (kind == PLK_PARITY))
            return FALSE;
        else
            strays++;
    }
    return strays <= plk_polynomial_span_dimension(other) - plk_polynomial_span_dimension(present);
}

static void claim_dropped(PlkInquiry *inquiry, const PlkComparison *comparison, size_t kind)
{
    const PlkExamined *examined = comparison->examined;
    if (comparison->has_right[kind] || plk_system_has_auxiliary(examined->system))
        return;
    const gboolean is_cause = !comparison->has_other && are_dropped(comparison, kind);
    if (!is_cause && !plk_examined_is_sound(examined))
        return;
    g_autoptr(PlkPolynomialSpan) with =
        plk_polynomial_span_sum(comparison->field, comparison->span, comparison->right[kind]);
    const size_t lacking =
        plk_polynomial_span_dimension(with) - plk_polynomial_span_dimension(comparison->span);
    const GPtrArray *ours = plk_standard_equations(examined->standard, PLK_KIND_PARITY + kind);
    guint index = 0;
    while (plk_polynomial_span_has(comparison->span, ours->pdata[index]))
        index++;
    char *text = g_strdup_printf(
        kind == PLK_PARITY
            ? _("Your equations lack %zu of the %zu dimensions that the parity equations span.")
            : _("Your equations lack %zu of the %zu dimensions that the ball equations span."),
        lacking, plk_polynomial_span_dimension(comparison->right[kind]));
    PlkClaim *claim = is_cause ? plk_claims_add_cause(inquiry->shortages, PLK_CAUSE_DROPPED, text)
                               : plk_claims_add(inquiry->findings, PLK_CLAIM_REMARK, text);
    g_autoptr(PlkPolynomial) absent = plk_recipe_equation(
        &(PlkRecipe){.kind = PLK_KIND_PARITY + kind, .source = examined->standard->system}, index);
    g_autoptr(PlkPolynomial) own = plk_examined_restate(examined, absent);
    plk_claim_step(claim, g_strdup(_("This equation of Algorithm 1 is no combination of yours:")),
                   plk_system_write_as_given(examined->system, own));
}

/* The user's parity equations are those of that shape which are no ball equations. */
static void find_other_code(PlkInquiry *inquiry, const PlkComparison *comparison)
{
    const PlkPolynomialSpan *ball = written_span(comparison, PLK_BALL);
    const PlkPolynomialSpan *proven = written_span(comparison, PLK_PARITY);
    const gboolean mixed =
        comparison->is_mixed && plk_polynomial_span_lies_in(ball, comparison->span);
    g_autoptr(GPtrArray) parity = g_ptr_array_new();
    g_autoptr(GPtrArray) doubtful = g_ptr_array_new();
    PlkParityEquations found = {.sure = parity, .doubtful = doubtful, .are_mixed = mixed};
    found.has_cause =
        proven != comparison->right[PLK_PARITY] || comparison->has_own_right[PLK_PARITY];
    for (guint i = 0; i < plk_polynomial_span_dimension(proven); i++)
        if (!plk_is_parity_shaped(comparison, plk_polynomial_span_basis(proven)->pdata[i]))
            return;
    found.rest_is_right =
        plk_polynomial_span_lies_in(ball, comparison->span) && !comparison->has_other;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        PlkJudged *judged = comparison->theirs->pdata[i];
        gboolean is_ball = plk_polynomial_span_has(ball, judged->in_cell);
        if (mixed || plk_is_parity_shaped(comparison, judged->in_cell))
            g_ptr_array_add(is_ball && !mixed ? doubtful : parity, judged);
        else
            found.strays += !is_ball;
    }
    found.rest_is_right &= !found.strays;
    /* Right parity equations that are too few must not be filled up to those of another code. */
    g_autoptr(PlkPolynomialSpan) sure = plk_equations_span(comparison->field, parity);
    if (found.strays || plk_polynomial_span_lies_in(sure, comparison->right[PLK_PARITY]))
        g_ptr_array_set_size(doubtful, 0);
    if (!mixed ||
        (found.rest_is_right && !plk_polynomial_span_lies_in(comparison->span, comparison->both)))
        plk_find_other_code(inquiry, comparison->examined, &found, mixed ? ball : NULL);
}

/* TRUE if the right parity and ball equations are in the user's span. */
static gboolean find_linear_causes(PlkInquiry *inquiry, PlkExamined *examined)
{
    g_auto(PlkComparison) comparison = {0};
    if (!plk_comparison_init(&comparison, examined))
        return FALSE;
    if (comparison.is_right)
        return TRUE;
    claim_fits(inquiry, &comparison);
    claim_dropped(inquiry, &comparison, PLK_PARITY);
    claim_dropped(inquiry, &comparison, PLK_BALL);
    find_other_code(inquiry, &comparison);
    return comparison.has_right[PLK_PARITY] && comparison.has_right[PLK_BALL];
}

void plk_find_causes(PlkInquiry *inquiry, PlkExamined *examined)
{
    if (!examined->standard || (examined->has_standard && plk_examined_is_sound(examined)))
        return;
    gboolean has_linear = find_linear_causes(inquiry, examined);
    if (!examined->system->model && plk_find_relation_causes(inquiry, examined))
        examined->has_standard |= has_linear && examined->is_normalised;
}
