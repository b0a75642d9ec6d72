/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Looks for the one change of one term that makes an equation hold at all points of a sample. */
#include "core/base/error.h"
#include "core/judge/inquiry.h"
#include "core/system/private.h"

/* Faults that are looked at; and candidates times their cost, for each. */
#define MAX_MENDED 64
#define MAX_EFFORT (1u << 21)

typedef struct {
    const PlkField *field;
    const PlkPolynomial *equation;
    PlkSample *points;
    const gboolean *is_allowed; /* for each unknown: whether the mended equation may have it */
    gboolean takes_constant;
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
    PlkElement product = 1;
    for (size_t i = 0; i < degree; i++)
        product = plk_field_mul(search->field, product,
                                plk_sample_value(search->points, factors[i], point));
    return product;
}

/* Adds or takes away the term at each point. */
static void shift_residues(Search *search, size_t term, gboolean take_away)
{
    const PlkPolynomial *equation = search->equation;
    PlkElement coefficient =
        plk_field_signed(search->field, take_away, equation->terms[term].coefficient);
    for (size_t point = 0; point < search->points->count; point++) {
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
    for (size_t point = 0; point < search->points->count; point++) {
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

static gboolean is_allowed(const Search *search, const PlkPolynomial *polynomial)
{
    for (size_t term = 0; search->is_allowed && term < polynomial->length; term++)
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            if (!search->is_allowed[plk_polynomial_factors(polynomial, term)[i]])
                return FALSE;
    return polynomial->length > 0;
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
    plk_polynomial_reduce_powers(field, fresh);
    g_autoptr(PlkPolynomial) rest =
        plk_polynomial_sum(field, equation, stale, plk_field_neg(field, 1));
    g_autoptr(PlkPolynomial) mended = plk_polynomial_sum(field, rest, fresh, 1);
    if (!is_allowed(search, mended))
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
    const size_t unknowns = search->points->system->unknown_count;
    g_autofree PlkUnknown *factors =
        g_memdup2(plk_polynomial_factors(search->equation, term), own->degree * sizeof(PlkUnknown));
    for (size_t i = 0; i < own->degree; i++) {
        PlkUnknown original = factors[i];
        for (factors[i] = 0; factors[i] < unknowns && search->effort < MAX_EFFORT; factors[i]++) {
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

static void try_coefficients(Search *search)
{
    try_each_term(search, try_coefficient);
}

static void try_indices(Search *search)
{
    try_each_term(search, try_unknowns);
}

static void try_new_term(Search *search, const PlkUnknown *factors, size_t degree)
{
    PlkElement coefficient = 0;
    if (cancels(search, factors, degree, &coefficient))
        note(search, search->equation->length, coefficient, factors, degree);
}

static void try_new_terms(Search *search)
{
    const size_t unknowns = search->points->system->unknown_count;
    const size_t degree = CLAMP(plk_polynomial_degree(search->equation), 1, 2);
    PlkUnknown factors[2] = {0};
    if (search->takes_constant)
        try_new_term(search, factors, 0);
    for (; factors[0] < unknowns && search->effort < MAX_EFFORT; factors[0]++) {
        if (degree == 1 || search->takes_constant)
            try_new_term(search, factors, 1);
        for (factors[1] = factors[0]; degree == 2 && factors[1] < unknowns; factors[1]++)
            try_new_term(search, factors, 2);
    }
}

/* From the smallest kind of change to the largest. */
static void (*const changes[])(Search *) = {try_coefficients, try_indices, try_new_terms};

static void search_at(Search *search, PlkSample *points, void (*change)(Search *))
{
    if (!points->count || search->equation->factor_count * points->count > MAX_EFFORT)
        return;
    const PlkWord *values = plk_sample_evaluate(points, search->equation);
    search->points = points;
    search->residues = g_renew(PlkElement, search->residues, points->count);
    plk_row_unpack(search->field, search->residues, values, points->count);
    change(search);
}

static gboolean has_result(const Search *search)
{
    return search->mended && !search->is_ambiguous && search->effort < MAX_EFFORT;
}

/* The polynomials are in the system's own unknowns. */
static char *describe(const PlkSystem *system, const PlkPolynomial *stale,
                      const PlkPolynomial *fresh)
{
    g_autofree char *before = plk_system_write_as_given(system, stale);
    g_autofree char *after = plk_system_write_as_given(system, fresh);
    if (!fresh->length)
        return g_strdup_printf(_("It holds without the term %s."), before);
    if (!stale->length)
        return g_strdup_printf(_("It holds with the further term %s."), after);
    return g_strdup_printf(_("It holds with %s in place of %s."), after, before);
}

/* A few codewords are too weak a witness to prefer one kind of change to another. */
void plk_mend_at(PlkJudged *judged, PlkSample *points)
{
    g_auto(Search) search = {.field = points->system->field,
                             .equation = judged->stated->polynomial,
                             .takes_constant = TRUE};
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++)
        search_at(&search, points, changes[i]);
    if (!has_result(&search))
        return;
    judged->fault.change = describe(points->system, search.stale, search.fresh);
    judged->fault.mended = g_steal_pointer(&search.mended);
}

typedef struct {
    PlkSample *points[PLK_REGION_COUNT];
    gboolean *is_allowed[PLK_REGION_COUNT];
} Regions;

static void regions_clear(Regions *regions)
{
    for (PlkRegion region = 0; region < PLK_REGION_COUNT; region++) {
        plk_sample_free(regions->points[region]);
        g_free(regions->is_allowed[region]);
    }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Regions, regions_clear)

/* On the code, only parity equations are wanted, which have the code coordinates alone. */
static void regions_init(Regions *regions, const PlkExamined *examined)
{
    const PlkSystem *system = examined->coordinates;
    for (PlkRegion region = 0; region < PLK_REGION_COUNT; region++) {
        regions->points[region] =
            plk_sample_new(system, examined->standard,
                           plk_region_draw(system->instance, system->part->index, region,
                                           plk_sample_size(system->field)));
        gboolean *is_allowed = regions->is_allowed[region] =
            g_new0(gboolean, system->unknown_count + 1);
        for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++)
            is_allowed[unknown] = region != PLK_REGION_CODE;
        for (size_t position = 0; position < system->k * system->width; position++)
            is_allowed[plk_system_code_unknown(system, position)] = TRUE;
        if (system->section->implies_normalisation)
            is_allowed[plk_system_pivot_unknown(system)] = FALSE;
    }
}

/* A relation and the normalisation hold on the cell, and a parity equation is linear. */
static gboolean is_meant_for(const PlkSystem *system, const PlkJudged *judged, PlkRegion region)
{
    size_t degree = plk_polynomial_degree(judged->in_cell);
    if (system->form == PLK_FORM_FULL && degree != 1)
        return region == PLK_REGION_CELL;
    return region == PLK_REGION_BALL || (region == PLK_REGION_CODE && degree == 1);
}

static void mend(const PlkExamined *examined, const Regions *regions, PlkJudged *judged)
{
    const PlkSystem *system = examined->coordinates;
    g_auto(Search) search = {.field = system->field,
                             .equation = judged->meant,
                             .takes_constant = system->form == PLK_FORM_REDUCED ||
                                               system->section->implies_normalisation};
    for (size_t i = 0; i < G_N_ELEMENTS(changes) && !search.mended; i++) {
        for (PlkRegion region = 0; region < PLK_REGION_COUNT; region++) {
            search.is_allowed = regions->is_allowed[region];
            if (is_meant_for(system, judged, region))
                search_at(&search, regions->points[region], changes[i]);
        }
    }
    judged->is_one_term_off = search.mended != NULL;
    if (!has_result(&search))
        return;
    g_autoptr(PlkPolynomial) stale = plk_examined_restate(examined, search.stale);
    g_autoptr(PlkPolynomial) fresh = plk_examined_restate(examined, search.fresh);
    judged->fault.change = describe(examined->system, stale, fresh);
    judged->fault.mended = plk_examined_restate(examined, search.mended);
}

void plk_mend_faults(PlkExamined *examined)
{
    g_auto(Regions) regions = {0};
    for (size_t i = 0, tried = 0; i < examined->count && tried < MAX_MENDED; i++) {
        PlkJudged *judged = &examined->equations[i];
        if (!plk_judged_is_faulty(judged) || !judged->in_cell ||
            !plk_work_check(examined->work, NULL))
            continue;
        if (!tried++)
            regions_init(&regions, examined);
        mend(examined, &regions, judged);
    }
}
