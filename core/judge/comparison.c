/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/comparison.h"

#include "core/system/private.h"

/* Against a stray equation fitting a mistake by chance. */
#define LEAST_ODDS 10000

static void fit_clear(gpointer data)
{
    PlkFitting *fit = data;
    plk_polynomial_span_free(fit->span);
    g_ptr_array_unref(fit->members);
}

void plk_comparison_clear(PlkComparison *comparison)
{
    g_free(comparison->is_code);
    g_clear_pointer(&comparison->theirs, g_ptr_array_unref);
    plk_polynomial_span_free(comparison->span);
    plk_polynomial_span_free(comparison->both);
    plk_polynomial_span_free(comparison->none);
    for (size_t kind = 0; kind < PLK_LINEAR_KINDS; kind++)
        g_clear_pointer(&comparison->fits[kind], g_array_unref);
}

PlkPolynomialSpan *plk_equations_span(const PlkField *field, const GPtrArray *equations)
{
    PlkPolynomialSpan *span = plk_polynomial_span_new(field);
    for (guint i = 0; i < equations->len; i++)
        plk_polynomial_span_add(span, plk_form_at(equations, i));
    return span;
}

static size_t rank_of(const PlkField *field, const GPtrArray *equations)
{
    g_autoptr(PlkPolynomialSpan) span = plk_equations_span(field, equations);
    return plk_polynomial_span_dimension(span);
}

static GPtrArray *members_of(const PlkComparison *comparison, const PlkPolynomialSpan *span)
{
    GPtrArray *members = g_ptr_array_new();
    for (guint i = 0; i < comparison->theirs->len; i++)
        if (plk_polynomial_span_has(span, plk_form_at(comparison->theirs, i)))
            g_ptr_array_add(members, comparison->theirs->pdata[i]);
    return members;
}

gboolean plk_is_parity_shaped(const PlkComparison *comparison, const PlkPolynomial *form)
{
    const gboolean is_affine = comparison->examined->system->part->component->origin != NULL;
    for (size_t term = 0; term < form->length; term++) {
        size_t degree = form->terms[term].degree;
        if (degree ? degree > 1 || !comparison->is_code[plk_polynomial_factors(form, term)[0]]
                   : !is_affine)
            return FALSE;
    }
    return TRUE;
}

static void gather(PlkComparison *comparison)
{
    const PlkExamined *examined = comparison->examined;
    const PlkSystem *ours = examined->standard->system;
    comparison->is_code = g_new0(gboolean, ours->unknown_count + 1);
    for (size_t position = 0; position < ours->k * ours->width; position++)
        comparison->is_code[plk_system_code_unknown(ours, position)] = TRUE;
    comparison->theirs = g_ptr_array_new();
    size_t strangers = 0; /* faulty, and not near a relation: a single one is just one too many */
    comparison->has_other = plk_system_has_auxiliary(examined->system);
    for (size_t i = 0; i < examined->count; i++) {
        PlkJudged *judged = &examined->equations[i];
        if (!judged->in_cell || !judged->in_cell->length)
            continue;
        /* x − c for the pivots' coordinate is a normalisation, though a wrong one. */
        size_t degree = plk_polynomial_degree(judged->in_cell);
        if (degree > 1 && ours->form == PLK_FORM_FULL)
            comparison->has_other |= !judged->is_relation && !judged->is_one_term_off &&
                                     (!plk_judged_is_faulty(judged) || ++strangers > 1);
        else if (degree || judged->meant->length == 1)
            g_ptr_array_add(comparison->theirs, judged);
    }
    comparison->span = plk_equations_span(comparison->field, comparison->theirs);
}

static void find_fits(PlkComparison *comparison, size_t kind)
{
    PlkExamined *examined = comparison->examined;
    comparison->fits[kind] = g_array_new(FALSE, FALSE, sizeof(PlkFitting));
    g_array_set_clear_func(comparison->fits[kind], fit_clear);
    comparison->has_right[kind] =
        plk_polynomial_span_lies_in(comparison->right[kind], comparison->span);
    g_autoptr(GPtrArray) right = members_of(comparison, comparison->right[kind]);
    comparison->has_own_right[kind] =
        rank_of(comparison->field, right) == plk_polynomial_span_dimension(comparison->right[kind]);
    if (kind == PLK_BALL && plk_system_has_auxiliary(examined->system))
        return;
    GPtrArray *recipes = plk_recipes(examined->standard->system, PLK_KIND_PARITY + kind);
    g_ptr_array_add(examined->recipes, recipes);
    for (guint i = 1; i < recipes->len; i++) {
        g_autoptr(PlkPolynomialSpan) span =
            plk_recipe_span(recipes->pdata[i], comparison->span, examined->work);
        if (!span || (plk_polynomial_span_dimension(span) ==
                          plk_polynomial_span_dimension(comparison->right[kind]) &&
                      plk_polynomial_span_lies_in(span, comparison->right[kind])))
            continue;
        PlkFitting fit = {.recipe = recipes->pdata[i], .members = members_of(comparison, span)};
        fit.stands_alone =
            rank_of(comparison->field, fit.members) == plk_polynomial_span_dimension(span);
        fit.span = g_steal_pointer(&span);
        g_array_append_val(comparison->fits[kind], fit);
    }
}

/* Whether it is one of that kind, as Algorithm 1 or one of the mistakes gives them. */
static gboolean is_of_kind(const PlkComparison *comparison, size_t kind, const PlkPolynomial *form)
{
    for (guint i = 0; i < comparison->fits[kind]->len; i++) {
        const PlkFitting *fit = plk_fit_at(comparison, kind, i);
        gboolean is_possible =
            fit->stands_alone && (!comparison->has_own_right[kind] ||
                                  plk_polynomial_span_lies_in(comparison->right[kind], fit->span));
        if (is_possible && plk_polynomial_span_has(fit->span, form))
            return TRUE;
    }
    return plk_polynomial_span_has(comparison->right[kind], form);
}

/* Whether the equations stand in two blocks: as many as the other kind has, and those that span the
 * fit. */
static gboolean stands_in_blocks(const PlkComparison *comparison, size_t kind,
                                 const PlkFitting *fit)
{
    const GPtrArray *theirs = comparison->theirs;
    const size_t others = plk_polynomial_span_dimension(comparison->right[!kind]);
    for (int is_first = 0; is_first < 2 && others <= theirs->len; is_first++) {
        const GPtrArray block = {theirs->pdata + (is_first ? 0 : others),
                                 theirs->len - (guint)others};
        g_autoptr(PlkPolynomialSpan) span = plk_equations_span(comparison->field, &block);
        if (plk_polynomial_span_dimension(span) == plk_polynomial_span_dimension(fit->span) &&
            plk_polynomial_span_lies_in(span, fit->span))
            return TRUE;
    }
    return FALSE;
}

/* Whether the equations that are not the fit's members are those of the other kind, of which some
 * may be mistyped. A slip of the pen can give a fit that is close to the right span, so such a one
 * needs the other kind whole, or in a block of its own. */
static gboolean has_other_kind_besides(const PlkComparison *comparison, size_t kind,
                                       const PlkFitting *fit)
{
    const PlkPolynomialSpan *right = comparison->right[kind];
    const gboolean is_part = plk_polynomial_span_lies_in(fit->span, right);
    g_autoptr(PlkPolynomialSpan) with_right =
        plk_polynomial_span_sum(comparison->field, fit->span, comparison->both);
    const size_t expected = plk_polynomial_span_dimension(comparison->right[!kind]);
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    size_t mistyped = 0;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        const PlkPolynomial *form = plk_form_at(comparison->theirs, i);
        if (is_of_kind(comparison, !kind, form))
            continue;
        gboolean is_shaped = plk_is_parity_shaped(comparison, form);
        if (plk_polynomial_span_has(fit->span, form))
            g_ptr_array_add(own, comparison->theirs->pdata[i]);
        else if (plk_polynomial_span_has(right, form) ||
                 (kind == PLK_PARITY ? is_shaped : is_part && !is_shaped))
            return FALSE;
        else
            mistyped++;
    }
    const size_t others = comparison->theirs->len - own->len;
    /* Where the other kind is short, members that have its shape may be what it lacks. */
    size_t doubtful = 0;
    for (guint i = 0; kind == PLK_BALL && i < own->len && others + doubtful < expected; i++)
        doubtful += plk_is_parity_shaped(comparison, plk_form_at(own, i));
    if (plk_polynomial_span_dimension(with_right) >
        plk_polynomial_span_dimension(comparison->both) + doubtful + 1)
        return TRUE;
    if (!mistyped && (is_part ? others <= expected || comparison->has_own_right[!kind]
                              : others >= expected && rank_of(comparison->field, own) ==
                                                          plk_polynomial_span_dimension(fit->span)))
        return TRUE;
    return plk_polynomial_span_dimension(fit->span) && stands_in_blocks(comparison, kind, fit);
}

/* Whether the fit's members are all of the user's equations of their kind. */
static gboolean is_whole_kind(const PlkComparison *comparison, size_t kind, const PlkFitting *fit)
{
    const PlkPolynomialSpan *other = comparison->right[!kind];
    if (!fit->stands_alone || !has_other_kind_besides(comparison, kind, fit))
        return FALSE;
    /* A Gröbner basis of one codeword spans a smaller ball too, but has no equations besides. */
    if (comparison->has_right[kind] &&
        plk_polynomial_span_lies_in(comparison->right[kind], fit->span))
        return !comparison->has_right[!kind] ||
               comparison->theirs->len > plk_polynomial_span_dimension(fit->span);
    if (comparison->has_own_right[kind])
        return FALSE;
    return plk_polynomial_span_lies_in(fit->span, comparison->right[kind])
               ? !comparison->has_other
               : !plk_polynomial_span_lies_in(fit->span, other);
}

static gboolean prove_by_kind(PlkComparison *comparison)
{
    gboolean has_proof = FALSE;
    for (size_t kind = 0; kind < PLK_LINEAR_KINDS; kind++) {
        for (guint i = 0; i < comparison->fits[kind]->len; i++) {
            PlkFitting *fit = plk_fit_at(comparison, kind, i);
            fit->is_proven = is_whole_kind(comparison, kind, fit);
            has_proof |= fit->is_proven;
        }
    }
    return has_proof;
}

/* One or two equations of neither kind may as well be mistyped, where one term mends them, or where
 * so few spans exist that chance would hit one. */
static gboolean is_mixed(const PlkComparison *comparison)
{
    size_t pure = 0;
    gboolean may_be_mistyped = FALSE;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        const PlkJudged *judged = comparison->theirs->pdata[i];
        if (plk_is_parity_shaped(comparison, judged->in_cell) ||
            is_of_kind(comparison, PLK_PARITY, judged->in_cell) ||
            is_of_kind(comparison, PLK_BALL, judged->in_cell))
            pure++;
        else
            may_be_mistyped |= judged->is_one_term_off;
    }
    const size_t unknowns = comparison->examined->coordinates->unknown_count;
    const size_t spare = unknowns - MIN(unknowns, plk_polynomial_span_dimension(comparison->span));
    if (!may_be_mistyped && plk_count_power(comparison->field->q, spare) >= LEAST_ODDS)
        return pure < comparison->theirs->len;
    return comparison->theirs->len - pure > MIN(pure, 2);
}

/* NULL stands for the right equations of that kind. */
static gboolean span_all(const PlkComparison *comparison, const PlkFitting *parity,
                         const PlkFitting *ball)
{
    if ((!parity && !comparison->has_right[PLK_PARITY]) ||
        (!ball && !comparison->has_right[PLK_BALL]))
        return FALSE;
    g_autoptr(PlkPolynomialSpan) sum = plk_polynomial_span_sum(
        comparison->field, parity ? parity->span : comparison->right[PLK_PARITY],
        ball ? ball->span : comparison->right[PLK_BALL]);
    return plk_polynomial_span_dimension(sum) == plk_polynomial_span_dimension(comparison->span);
}

/* Mixed equations are one kind. Two different mistakes count only where no single one does. */
static gboolean prove_together(PlkComparison *comparison, gboolean takes_two)
{
    gboolean has_proof = FALSE;
    for (guint i = 0; i <= comparison->fits[PLK_PARITY]->len; i++) {
        for (guint j = !i; j <= comparison->fits[PLK_BALL]->len; j++) {
            PlkFitting *parity = i ? plk_fit_at(comparison, PLK_PARITY, i - 1) : NULL;
            PlkFitting *ball = j ? plk_fit_at(comparison, PLK_BALL, j - 1) : NULL;
            gboolean are_two = parity && ball && parity->recipe->cause != ball->recipe->cause;
            if (are_two != takes_two || !span_all(comparison, parity, ball))
                continue;
            has_proof = TRUE;
            if (parity)
                parity->is_proven = TRUE;
            if (ball)
                ball->is_proven = TRUE;
        }
    }
    return has_proof;
}

gboolean plk_comparison_init(PlkComparison *comparison, PlkExamined *examined)
{
    *comparison = (PlkComparison){.examined = examined, .field = examined->system->field};
    comparison->none = plk_polynomial_span_new(comparison->field);
    comparison->right[PLK_PARITY] = plk_standard_span(examined->standard, PLK_KIND_PARITY);
    comparison->right[PLK_BALL] = plk_system_has_auxiliary(examined->system)
                                      ? comparison->none
                                      : plk_standard_span(examined->standard, PLK_KIND_BALL);
    if (!comparison->right[PLK_PARITY] || !comparison->right[PLK_BALL])
        return FALSE;
    gather(comparison);
    comparison->both = plk_polynomial_span_sum(comparison->field, comparison->right[PLK_BALL],
                                               comparison->right[PLK_PARITY]);
    comparison->is_right = plk_polynomial_span_dimension(comparison->span) ==
                               plk_polynomial_span_dimension(comparison->both) &&
                           plk_polynomial_span_lies_in(comparison->span, comparison->both);
    if (comparison->is_right)
        return TRUE;
    find_fits(comparison, PLK_PARITY);
    find_fits(comparison, PLK_BALL);
    comparison->is_mixed = is_mixed(comparison);
    comparison->is_proven_together =
        !prove_by_kind(comparison) && comparison->is_mixed &&
        (prove_together(comparison, FALSE) || prove_together(comparison, TRUE));
    return plk_work_check(examined->work, NULL);
}
