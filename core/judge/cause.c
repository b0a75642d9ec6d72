/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Proves a mistake in the parity or the ball equations: making it in Algorithm 1 must give the
 * user's equations of that kind, all of them, as a span. */
#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/judge/other-code.h"
#include "core/system/private.h"

/* Against a stray equation fitting a mistake by chance. */
#define LEAST_ODDS 10000

enum {
    PARITY,
    BALL,
    KINDS,
};

/* A way to write one kind, all of whose equations are combinations of the user's. */
typedef struct {
    const PlkRecipe *recipe;
    PlkPolynomialSpan *span;
    GPtrArray *members;    /* of PlkJudged: the user's equations that lie in it */
    gboolean stands_alone; /* they span it */
    gboolean is_proven;
} Fit;

typedef struct {
    PlkInquiry *inquiry;
    PlkExamined *examined;
    const PlkField *field;
    gboolean *is_code;       /* for each unknown: whether it is a code coordinate */
    GPtrArray *theirs;       /* of PlkJudged: those that can be parity or ball equations */
    gboolean has_other;      /* an equation that is none of them may do the ball's work */
    PlkPolynomialSpan *span; /* of `theirs` */

    const PlkPolynomialSpan *right[KINDS];
    PlkPolynomialSpan *both;       /* the sum of those */
    gboolean has_right[KINDS];     /* it lies in `span` */
    gboolean has_own_right[KINDS]; /* the equations that lie in it span it */
    GArray *fits[KINDS];           /* of Fit: those with a mistake that changes the span */
} Comparison;

static void fit_clear(gpointer data)
{
    Fit *fit = data;
    plk_polynomial_span_free(fit->span);
    g_ptr_array_unref(fit->members);
}

static void comparison_clear(Comparison *comparison)
{
    g_free(comparison->is_code);
    g_clear_pointer(&comparison->theirs, g_ptr_array_unref);
    plk_polynomial_span_free(comparison->span);
    plk_polynomial_span_free(comparison->both);
    for (size_t kind = 0; kind < KINDS; kind++)
        g_clear_pointer(&comparison->fits[kind], g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Comparison, comparison_clear)

static const PlkPolynomial *form_at(const GPtrArray *equations, guint index)
{
    return ((const PlkJudged *)equations->pdata[index])->in_cell;
}

static size_t dimension(const PlkPolynomialSpan *span)
{
    return plk_polynomial_span_dimension(span);
}

static gboolean lies_in(const PlkPolynomialSpan *inner, const PlkPolynomialSpan *outer)
{
    return dimension(inner) <= dimension(outer) &&
           plk_polynomial_span_has_all(outer, plk_polynomial_span_basis(inner));
}

static PlkPolynomialSpan *span_of(const PlkField *field, const GPtrArray *equations)
{
    PlkPolynomialSpan *span = plk_polynomial_span_new(field);
    for (guint i = 0; i < equations->len; i++)
        plk_polynomial_span_add(span, form_at(equations, i));
    return span;
}

static size_t rank_of(const PlkField *field, const GPtrArray *equations)
{
    g_autoptr(PlkPolynomialSpan) span = span_of(field, equations);
    return dimension(span);
}

static PlkPolynomialSpan *sum_of(const PlkField *field, const PlkPolynomialSpan *a,
                                 const PlkPolynomialSpan *b)
{
    PlkPolynomialSpan *sum = plk_polynomial_span_new(field);
    plk_polynomial_span_add_all(sum, plk_polynomial_span_basis(a));
    plk_polynomial_span_add_all(sum, plk_polynomial_span_basis(b));
    return sum;
}

static GPtrArray *members_of(const Comparison *comparison, const PlkPolynomialSpan *span)
{
    GPtrArray *members = g_ptr_array_new();
    for (guint i = 0; i < comparison->theirs->len; i++)
        if (plk_polynomial_span_has(span, form_at(comparison->theirs, i)))
            g_ptr_array_add(members, comparison->theirs->pdata[i]);
    return members;
}

static Fit *fit_at(const Comparison *comparison, size_t kind, guint index)
{
    return &g_array_index(comparison->fits[kind], Fit, index);
}

/* Whether it could be a parity equation of some code. */
static gboolean is_parity_shaped(const Comparison *comparison, const PlkPolynomial *form)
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

static void gather(Comparison *comparison)
{
    const PlkExamined *examined = comparison->examined;
    const PlkSystem *ours = examined->standard->system;
    comparison->is_code = g_new0(gboolean, ours->unknown_count + 1);
    for (size_t position = 0; position < ours->k * ours->width; position++)
        comparison->is_code[plk_system_code_unknown(ours, position)] = TRUE;
    comparison->theirs = g_ptr_array_new();
    comparison->has_other = plk_system_has_auxiliary(examined->system);
    for (size_t i = 0; i < examined->count; i++) {
        PlkJudged *judged = &examined->equations[i];
        if (!judged->in_cell || !judged->in_cell->length)
            continue;
        /* x − c for the pivots' coordinate is a normalisation, though a wrong one. */
        size_t degree = plk_polynomial_degree(judged->in_cell);
        if (degree > 1 && ours->form == PLK_FORM_FULL)
            comparison->has_other |= !judged->is_relation && !plk_judged_is_faulty(judged);
        else if (degree || judged->meant->length == 1)
            g_ptr_array_add(comparison->theirs, judged);
    }
    comparison->span = span_of(comparison->field, comparison->theirs);
}

static void find_fits(Comparison *comparison, size_t kind)
{
    PlkExamined *examined = comparison->examined;
    comparison->fits[kind] = g_array_new(FALSE, FALSE, sizeof(Fit));
    g_array_set_clear_func(comparison->fits[kind], fit_clear);
    comparison->has_right[kind] = lies_in(comparison->right[kind], comparison->span);
    g_autoptr(GPtrArray) right = members_of(comparison, comparison->right[kind]);
    comparison->has_own_right[kind] =
        rank_of(comparison->field, right) == dimension(comparison->right[kind]);
    if (kind == BALL && plk_system_has_auxiliary(examined->system))
        return;
    GPtrArray *recipes = plk_recipes(examined->standard->system, PLK_KIND_PARITY + kind);
    g_ptr_array_add(examined->recipes, recipes);
    for (guint i = 1; i < recipes->len; i++) {
        g_autoptr(PlkPolynomialSpan) span =
            plk_recipe_span(recipes->pdata[i], comparison->span, examined->work);
        if (!span || (dimension(span) == dimension(comparison->right[kind]) &&
                      lies_in(span, comparison->right[kind])))
            continue;
        Fit fit = {.recipe = recipes->pdata[i], .members = members_of(comparison, span)};
        fit.stands_alone = rank_of(comparison->field, fit.members) == dimension(span);
        fit.span = g_steal_pointer(&span);
        g_array_append_val(comparison->fits[kind], fit);
    }
}

/* Whether it is one of that kind, as Algorithm 1 or one of the mistakes gives them. */
static gboolean is_of_kind(const Comparison *comparison, size_t kind, const PlkPolynomial *form)
{
    for (guint i = 0; i < comparison->fits[kind]->len; i++) {
        const Fit *fit = fit_at(comparison, kind, i);
        if (fit->stands_alone && plk_polynomial_span_has(fit->span, form))
            return TRUE;
    }
    return plk_polynomial_span_has(comparison->right[kind], form);
}

/* Whether the equations stand in two blocks: as many as the other kind has, and those that span the
 * fit. */
static gboolean stands_in_blocks(const Comparison *comparison, size_t kind, const Fit *fit)
{
    const GPtrArray *theirs = comparison->theirs;
    const size_t others = dimension(comparison->right[!kind]);
    for (int is_first = 0; is_first < 2 && others <= theirs->len; is_first++) {
        const GPtrArray block = {theirs->pdata + (is_first ? 0 : others),
                                 theirs->len - (guint)others};
        g_autoptr(PlkPolynomialSpan) span = span_of(comparison->field, &block);
        if (dimension(span) == dimension(fit->span) && lies_in(span, fit->span))
            return TRUE;
    }
    return FALSE;
}

/* Whether the equations that are not the fit's members are those of the other kind, of which some
 * may be mistyped. A slip of the pen can give a fit that is close to the right span, so such a one
 * needs the other kind whole, or in a block of its own. */
static gboolean has_other_kind_besides(const Comparison *comparison, size_t kind, const Fit *fit)
{
    const PlkPolynomialSpan *right = comparison->right[kind];
    const gboolean is_part = lies_in(fit->span, right);
    g_autoptr(PlkPolynomialSpan) with_right =
        sum_of(comparison->field, fit->span, comparison->both);
    const size_t expected = dimension(comparison->right[!kind]);
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    size_t mistyped = 0;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        const PlkPolynomial *form = form_at(comparison->theirs, i);
        if (is_of_kind(comparison, !kind, form))
            continue;
        gboolean is_shaped = is_parity_shaped(comparison, form);
        if (plk_polynomial_span_has(fit->span, form))
            g_ptr_array_add(own, comparison->theirs->pdata[i]);
        else if (plk_polynomial_span_has(right, form) ||
                 (kind == PARITY ? is_shaped : is_part && !is_shaped))
            return FALSE;
        else
            mistyped++;
    }
    const size_t others = comparison->theirs->len - own->len;
    if (dimension(with_right) > dimension(comparison->both) + 1)
        return TRUE;
    if (!mistyped &&
        (is_part ? others <= expected || comparison->has_own_right[!kind]
                 : others >= expected && rank_of(comparison->field, own) == dimension(fit->span)))
        return TRUE;
    return dimension(fit->span) && stands_in_blocks(comparison, kind, fit);
}

/* Whether the fit's members are all of the user's equations of their kind. */
static gboolean is_whole_kind(const Comparison *comparison, size_t kind, const Fit *fit)
{
    const PlkPolynomialSpan *other = comparison->right[!kind];
    if (!fit->stands_alone || !has_other_kind_besides(comparison, kind, fit))
        return FALSE;
    /* A Gröbner basis of one codeword spans a smaller ball too, but has no equations besides. */
    if (comparison->has_right[kind] && lies_in(comparison->right[kind], fit->span))
        return !comparison->has_right[!kind] ||
               comparison->theirs->len >= dimension(fit->span) + dimension(other);
    if (comparison->has_own_right[kind])
        return FALSE;
    return lies_in(fit->span, comparison->right[kind]) ? !comparison->has_other
                                                       : !lies_in(fit->span, other);
}

static gboolean prove_by_kind(Comparison *comparison)
{
    gboolean has_proof = FALSE;
    for (size_t kind = 0; kind < KINDS; kind++) {
        for (guint i = 0; i < comparison->fits[kind]->len; i++) {
            Fit *fit = fit_at(comparison, kind, i);
            fit->is_proven = is_whole_kind(comparison, kind, fit);
            has_proof |= fit->is_proven;
        }
    }
    return has_proof;
}

/* Whether the user has combined the two kinds. One or two equations of neither kind may as well be
 * mistyped, where one term mends them, or where so few spans exist that chance would hit one. */
static gboolean is_mixed(const Comparison *comparison)
{
    size_t pure = 0;
    gboolean may_be_mistyped = FALSE;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        const PlkJudged *judged = comparison->theirs->pdata[i];
        if (is_parity_shaped(comparison, judged->in_cell) ||
            is_of_kind(comparison, PARITY, judged->in_cell) ||
            is_of_kind(comparison, BALL, judged->in_cell))
            pure++;
        else
            may_be_mistyped |= judged->is_one_term_off;
    }
    const size_t unknowns = comparison->examined->coordinates->unknown_count;
    const size_t spare = unknowns - MIN(unknowns, dimension(comparison->span));
    if (!may_be_mistyped && plk_count_power(comparison->field->q, spare) >= LEAST_ODDS)
        return pure < comparison->theirs->len;
    return comparison->theirs->len - pure > MIN(pure, 2);
}

/* NULL stands for the right equations of that kind. */
static gboolean span_all(const Comparison *comparison, const Fit *parity, const Fit *ball)
{
    if ((!parity && !comparison->has_right[PARITY]) || (!ball && !comparison->has_right[BALL]))
        return FALSE;
    g_autoptr(PlkPolynomialSpan) sum =
        sum_of(comparison->field, parity ? parity->span : comparison->right[PARITY],
               ball ? ball->span : comparison->right[BALL]);
    return dimension(sum) == dimension(comparison->span);
}

/* Mixed equations are one kind. Two different mistakes count only where no single one does. */
static gboolean prove_together(Comparison *comparison, gboolean takes_two)
{
    gboolean has_proof = FALSE;
    for (guint i = 0; i <= comparison->fits[PARITY]->len; i++) {
        for (guint j = !i; j <= comparison->fits[BALL]->len; j++) {
            Fit *parity = i ? fit_at(comparison, PARITY, i - 1) : NULL;
            Fit *ball = j ? fit_at(comparison, BALL, j - 1) : NULL;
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

static gboolean is_claimed(const Comparison *comparison, size_t kind, guint index)
{
    const PlkRecipe *recipe = fit_at(comparison, kind, index)->recipe;
    for (guint i = 0; i < index; i++) {
        const Fit *earlier = fit_at(comparison, kind, i);
        if (earlier->is_proven && g_str_equal(earlier->recipe->advice, recipe->advice))
            return TRUE;
    }
    return FALSE;
}

static void claim_fit(const Comparison *comparison, size_t kind, const Fit *fit, gboolean is_mixed)
{
    PlkInquiry *inquiry = comparison->inquiry;
    GPtrArray *claims =
        lies_in(fit->span, comparison->right[kind]) ? inquiry->shortages : inquiry->findings;
    plk_claim_recipe(claims, comparison->examined, fit->recipe,
                     is_mixed ? comparison->theirs : fit->members, is_mixed);
    for (guint i = 0; !is_mixed && i < fit->members->len; i++) {
        PlkJudged *judged = fit->members->pdata[i];
        if (!judged->mistake && !plk_polynomial_span_has(comparison->right[!kind], judged->in_cell))
            judged->mistake = fit->recipe;
    }
}

static void claim_fits(const Comparison *comparison, gboolean is_mixed)
{
    for (int is_unusual = 0; is_unusual < 2; is_unusual++) {
        for (size_t kind = 0; kind < KINDS; kind++) {
            for (guint i = 0; i < comparison->fits[kind]->len; i++) {
                const Fit *fit = fit_at(comparison, kind, i);
                if (fit->is_proven && fit->recipe->is_unusual == is_unusual &&
                    !is_claimed(comparison, kind, i))
                    claim_fit(comparison, kind, fit, is_mixed);
            }
        }
    }
}

/* The span of that kind as it is proven to have been written. */
static const PlkPolynomialSpan *written_span(const Comparison *comparison, size_t kind)
{
    for (guint i = 0; i < comparison->fits[kind]->len; i++)
        if (fit_at(comparison, kind, i)->is_proven)
            return fit_at(comparison, kind, i)->span;
    return comparison->right[kind];
}

/* Equations are absent only if no mistyped equation can be one of them. */
static gboolean are_dropped(const Comparison *comparison, size_t kind)
{
    const PlkPolynomialSpan *other = written_span(comparison, !kind);
    g_autoptr(PlkPolynomialSpan) known = sum_of(comparison->field, comparison->right[kind], other);
    g_autoptr(PlkPolynomialSpan) present = plk_polynomial_span_new(comparison->field);
    size_t strays = 0;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        const PlkPolynomial *form = form_at(comparison->theirs, i);
        if (plk_polynomial_span_has(other, form))
            plk_polynomial_span_add(present, form);
        else if (plk_polynomial_span_has(known, form) &&
                 (plk_polynomial_span_has(comparison->right[kind], form) || is_mixed(comparison)))
            continue;
        else if (is_parity_shaped(comparison, form) == (kind == PARITY))
            return FALSE;
        else
            strays++;
    }
    return strays <= dimension(other) - dimension(present);
}

static void claim_dropped(const Comparison *comparison, size_t kind)
{
    const PlkExamined *examined = comparison->examined;
    if (comparison->has_right[kind] || plk_system_has_auxiliary(examined->system))
        return;
    const gboolean is_cause = !comparison->has_other && are_dropped(comparison, kind);
    if (!is_cause && !plk_examined_is_sound(examined))
        return;
    g_autoptr(PlkPolynomialSpan) with =
        sum_of(comparison->field, comparison->span, comparison->right[kind]);
    const size_t lacking = dimension(with) - dimension(comparison->span);
    const GPtrArray *ours = plk_standard_equations(examined->standard, PLK_KIND_PARITY + kind);
    guint index = 0;
    while (plk_polynomial_span_has(comparison->span, ours->pdata[index]))
        index++;
    char *text = g_strdup_printf(
        kind == PARITY
            ? _("Your equations lack %zu of the %zu dimensions that the parity equations span.")
            : _("Your equations lack %zu of the %zu dimensions that the ball equations span."),
        lacking, dimension(comparison->right[kind]));
    PlkClaim *claim =
        is_cause ? plk_claims_add_cause(comparison->inquiry->shortages, PLK_CAUSE_DROPPED, text)
                 : plk_claims_add(comparison->inquiry->findings, PLK_CLAIM_REMARK, text);
    g_autoptr(PlkPolynomial) absent = plk_recipe_equation(
        &(PlkRecipe){.kind = PLK_KIND_PARITY + kind, .source = examined->standard->system}, index);
    g_autoptr(PlkPolynomial) own = plk_examined_restate(examined, absent);
    plk_claim_step(claim, g_strdup(_("This equation of Algorithm 1 is no combination of yours:")),
                   plk_system_write_as_given(examined->system, own));
}

/* The user's parity equations are those of that shape which are no ball equations. */
static void find_other_code(const Comparison *comparison)
{
    const PlkPolynomialSpan *ball = written_span(comparison, BALL);
    const PlkPolynomialSpan *proven = written_span(comparison, PARITY);
    const gboolean mixed = is_mixed(comparison) && lies_in(ball, comparison->span);
    g_autoptr(GPtrArray) parity = g_ptr_array_new();
    g_autoptr(GPtrArray) doubtful = g_ptr_array_new();
    PlkParityEquations found = {.sure = parity, .doubtful = doubtful, .are_mixed = mixed};
    found.has_cause = proven != comparison->right[PARITY] || comparison->has_own_right[PARITY];
    for (guint i = 0; i < dimension(proven); i++)
        if (!is_parity_shaped(comparison, plk_polynomial_span_basis(proven)->pdata[i]))
            return;
    found.rest_is_right = lies_in(ball, comparison->span) && !comparison->has_other;
    for (guint i = 0; i < comparison->theirs->len; i++) {
        PlkJudged *judged = comparison->theirs->pdata[i];
        gboolean is_ball = plk_polynomial_span_has(ball, judged->in_cell);
        if (mixed || is_parity_shaped(comparison, judged->in_cell))
            g_ptr_array_add(is_ball && !mixed ? doubtful : parity, judged);
        else
            found.strays += !is_ball;
    }
    found.rest_is_right &= !found.strays;
    /* Right parity equations that are too few must not be filled up to those of another code. */
    g_autoptr(PlkPolynomialSpan) sure = span_of(comparison->field, parity);
    if (found.strays || lies_in(sure, comparison->right[PARITY]))
        g_ptr_array_set_size(doubtful, 0);
    if (!mixed || (found.rest_is_right && !lies_in(comparison->span, comparison->both)))
        plk_find_other_code(comparison->inquiry, comparison->examined, &found, mixed ? ball : NULL);
}

static gboolean find_linear_causes(Comparison *comparison)
{
    PlkExamined *examined = comparison->examined;
    g_autoptr(PlkPolynomialSpan) none = plk_polynomial_span_new(comparison->field);
    comparison->right[PARITY] = plk_standard_span(examined->standard, PLK_KIND_PARITY);
    comparison->right[BALL] = plk_system_has_auxiliary(examined->system)
                                  ? none
                                  : plk_standard_span(examined->standard, PLK_KIND_BALL);
    if (!comparison->right[PARITY] || !comparison->right[BALL])
        return FALSE;
    gather(comparison);
    comparison->both =
        sum_of(comparison->field, comparison->right[BALL], comparison->right[PARITY]);
    if (dimension(comparison->span) == dimension(comparison->both) &&
        lies_in(comparison->span, comparison->both))
        return TRUE;
    find_fits(comparison, PARITY);
    find_fits(comparison, BALL);
    if (prove_by_kind(comparison))
        claim_fits(comparison, FALSE);
    else if (is_mixed(comparison) &&
             (prove_together(comparison, FALSE) || prove_together(comparison, TRUE)))
        claim_fits(comparison, TRUE);
    if (!plk_work_check(examined->work, NULL))
        return FALSE;
    claim_dropped(comparison, PARITY);
    claim_dropped(comparison, BALL);
    find_other_code(comparison);
    return comparison->has_right[PARITY] && comparison->has_right[BALL];
}

void plk_find_causes(PlkInquiry *inquiry, PlkExamined *examined)
{
    if (!examined->standard || (examined->has_standard && plk_examined_is_sound(examined)))
        return;
    g_auto(Comparison) comparison = {
        .inquiry = inquiry, .examined = examined, .field = examined->system->field};
    gboolean has_linear = find_linear_causes(&comparison);
    if (!examined->system->model && plk_find_relation_causes(inquiry, examined))
        examined->has_standard |= has_linear && examined->is_normalised;
}
