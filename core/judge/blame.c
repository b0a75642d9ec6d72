/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Looks for the one change of one term that makes a false equation true. On a short list many
 * changes would do, so it first asks for one that makes it an equation of Algorithm 1. */
#include "core/base/error.h"
#include "core/judge/reference.h"
#include "core/system/private.h"
#include "core/system/text.h"

/* Candidates times their cost, for one equation. */
#define MAX_EFFORT (1u << 22)

typedef struct {
    const PlkField *field;
    size_t unknowns;
    const PlkPolynomial *equation;
    const PlkMatrix *points;
    PlkUnknown one; /* the unknown whose value a constant is multiplied by; or PLK_COUNT_HUGE */
    PlkElement *residues; /* of the equation without the term in hand, at each point */
    guint64 effort;

    PlkPolynomial *mended; /* the last change that works: it has `fresh` in place of `stale` */
    PlkPolynomial *stale;
    PlkPolynomial *fresh;
    gboolean is_ambiguous;
} Search;

static void search_clear(Search *search)
{
    g_free(search->residues);
    plk_polynomial_free(search->mended);
    plk_polynomial_free(search->stale);
    plk_polynomial_free(search->fresh);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static PlkElement monomial_value(const Search *search, const PlkUnknown *factors, size_t degree,
                                 size_t point)
{
    const PlkElement *values = plk_matrix_row(search->points, point);
    PlkElement product = degree || search->one == PLK_COUNT_HUGE ? 1 : values[search->one];
    for (size_t i = 0; i < degree; i++)
        product = plk_field_mul(search->field, product, values[factors[i]]);
    return product;
}

/* Adds or takes away the term at each point. */
static void shift_residues(Search *search, size_t term, gboolean take_away)
{
    const PlkPolynomial *equation = search->equation;
    PlkElement coefficient =
        plk_field_signed(search->field, take_away, equation->terms[term].coefficient);
    for (size_t point = 0; point < search->points->rows; point++) {
        PlkElement value = monomial_value(search, plk_polynomial_factors(equation, term),
                                          equation->terms[term].degree, point);
        search->residues[point] = plk_field_add(search->field, search->residues[point],
                                                plk_field_mul(search->field, coefficient, value));
    }
}

/* The coefficient with which the monomial cancels the residues everywhere. */
static gboolean cancels(Search *search, const PlkUnknown *factors, size_t degree,
                        PlkElement *coefficient)
{
    const PlkField *field = search->field;
    gboolean is_fixed = FALSE;
    *coefficient = 0;
    for (size_t point = 0; point < search->points->rows; point++) {
        PlkElement value = monomial_value(search, factors, degree, point);
        PlkElement wanted = plk_field_neg(field, search->residues[point]);
        search->effort += degree + 1;
        if (value && !is_fixed)
            *coefficient = plk_field_mul(field, wanted, plk_field_inv(field, value));
        is_fixed |= value != 0;
        if (plk_field_mul(field, *coefficient, value) != wanted)
            return FALSE;
    }
    return TRUE;
}

static gboolean are_proportional(const PlkField *field, const PlkPolynomial *a,
                                 const PlkPolynomial *b)
{
    g_autoptr(PlkPolynomialSpan) line = plk_polynomial_span_new(field);
    plk_polynomial_span_add(line, a);
    return plk_polynomial_span_has(line, b);
}

/* `term` is the one that goes, or the equation's length for none. */
static void note(Search *search, size_t term, PlkElement coefficient, const PlkUnknown *factors,
                 size_t degree)
{
    const PlkField *field = search->field;
    const PlkPolynomial *equation = search->equation;
    g_autoptr(PlkPolynomial) stale = plk_polynomial_new();
    g_autoptr(PlkPolynomial) fresh = plk_polynomial_new();
    if (term < equation->length)
        plk_polynomial_append(stale, equation->terms[term].coefficient,
                              plk_polynomial_factors(equation, term), equation->terms[term].degree);
    plk_polynomial_append(fresh, coefficient, factors, degree);
    plk_polynomial_tidy(field, fresh);
    g_autoptr(PlkPolynomial) rest =
        plk_polynomial_sum(field, equation, stale, plk_field_neg(field, 1));
    g_autoptr(PlkPolynomial) mended = plk_polynomial_sum(field, rest, fresh, 1);
    if (!mended->length)
        return;
    search->is_ambiguous |= search->mended && !are_proportional(field, search->mended, mended);
    plk_polynomial_free(search->mended);
    plk_polynomial_free(search->stale);
    plk_polynomial_free(search->fresh);
    search->mended = g_steal_pointer(&mended);
    search->stale = g_steal_pointer(&stale);
    search->fresh = g_steal_pointer(&fresh);
}

static void try_coefficient(Search *search, size_t term)
{
    const PlkUnknown *factors = plk_polynomial_factors(search->equation, term);
    size_t degree = search->equation->terms[term].degree;
    PlkElement coefficient = 0;
    if (cancels(search, factors, degree, &coefficient))
        note(search, term, coefficient, factors, degree);
}

static void try_unknowns(Search *search, size_t term)
{
    const PlkTerm *own = &search->equation->terms[term];
    g_autofree PlkUnknown *factors =
        g_memdup2(plk_polynomial_factors(search->equation, term), own->degree * sizeof(PlkUnknown));
    for (size_t i = 0; i < own->degree; i++) {
        PlkUnknown original = factors[i];
        for (factors[i] = 0; factors[i] < search->unknowns && search->effort < MAX_EFFORT;
             factors[i]++) {
            PlkElement coefficient = 0;
            if (cancels(search, factors, own->degree, &coefficient) &&
                coefficient == own->coefficient)
                note(search, term, coefficient, factors, own->degree);
        }
        factors[i] = original;
    }
}

static void try_each_term(Search *search, void (*attempt)(Search *, size_t))
{
    for (size_t term = 0; term < search->equation->length && search->effort < MAX_EFFORT; term++) {
        shift_residues(search, term, TRUE);
        attempt(search, term);
        shift_residues(search, term, FALSE);
    }
}

static void try_new_term(Search *search, const PlkUnknown *factors, size_t degree)
{
    PlkElement coefficient = 0;
    if (cancels(search, factors, degree, &coefficient))
        note(search, search->equation->length, coefficient, factors, degree);
}

/* A constant and the pivots' coordinate are one and the same, so only the latter is tried. */
static void try_new_terms(Search *search, gboolean with_constant)
{
    size_t degree = CLAMP(plk_polynomial_degree(search->equation), 1, 2);
    PlkUnknown factors[2] = {0};
    if (with_constant)
        try_new_term(search, factors, 0);
    for (; factors[0] < search->unknowns && search->effort < MAX_EFFORT; factors[0]++) {
        if (degree == 1 || with_constant)
            try_new_term(search, factors, 1);
        for (factors[1] = factors[0]; degree == 2 && factors[1] < search->unknowns; factors[1]++)
            try_new_term(search, factors, 2);
    }
}

static char *term_text(const PlkSystem *system, const PlkPolynomial *term)
{
    GString *text = g_string_new(NULL);
    plk_append_sum(text, system, term, (PlkWriting){PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE});
    return g_string_free(text, FALSE);
}

static char *describe(const Search *search, const PlkSystem *system)
{
    g_autofree char *stale = term_text(system, search->stale);
    g_autofree char *fresh = term_text(system, search->fresh);
    if (!search->fresh->length)
        return g_strdup_printf(_("It holds without the term %s."), stale);
    if (!search->stale->length)
        return g_strdup_printf(_("It holds with the further term %s."), fresh);
    return g_strdup_printf(_("It holds with %s in place of %s."), fresh, stale);
}

/* TRUE once there is an answer, which may be that several changes would do. */
static gboolean search_at(PlkFalseEquation *fault, const PlkSystem *system, const PlkMatrix *points,
                          PlkUnknown one, const PlkMatrix *words)
{
    const PlkPolynomial *equation = system->section->polynomials->pdata[fault->id.index];
    if (!points || equation->factor_count * points->rows > MAX_EFFORT)
        return FALSE;
    g_auto(Search) search = {.field = system->field,
                             .unknowns = system->unknown_count,
                             .equation = equation,
                             .points = points,
                             .one = one,
                             .residues = g_new0(PlkElement, points->rows + 1)};
    for (size_t term = 0; term < equation->length; term++)
        shift_residues(&search, term, FALSE);
    try_each_term(&search, try_coefficient);
    /* The list alone is too weak a witness to prefer one kind of change to another. */
    if (!search.mended || points == words)
        try_each_term(&search, try_unknowns);
    if (!search.mended || points == words)
        try_new_terms(&search, system->form == PLK_FORM_REDUCED);
    if (search.mended && !search.is_ambiguous && search.effort < MAX_EFFORT) {
        fault->blame = describe(&search, system);
        fault->mended = g_steal_pointer(&search.mended);
    }
    return fault->mended || search.mended;
}

void plk_blame(PlkFalseEquation *fault, const PlkSystem *system, const PlkReference *reference,
               const PlkMatrix *words, const PlkWork *work)
{
    if (fault->id.kind != PLK_KIND_GIVEN || !plk_work_check(work, NULL))
        return;
    const PlkPolynomial *equation = system->section->polynomials->pdata[fault->id.index];
    if (reference && system->form == PLK_FORM_FULL) {
        gboolean is_linear = plk_polynomial_degree(equation) <= 1;
        if (search_at(fault, system, is_linear ? reference->linear_points : reference->subspaces,
                      is_linear ? plk_system_pivot_unknown(system) : PLK_COUNT_HUGE, words))
            return;
    }
    search_at(fault, system, words, PLK_COUNT_HUGE, words);
}
