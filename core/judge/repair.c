/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/repair.h"

#include "core/solver/solver.h"
#include "core/system/private.h"

/* For a count that may show that equations need not be appended. */
#define TRIAL_MICROSECONDS 1000000

typedef struct {
    const PlkCheck *check;
    const PlkSystem *system;
    const PlkReference *reference;
    const PlkMatch *match;
    const PlkWork *work;
    size_t given_count;
    GPtrArray *equations;    /* as they are to be: the user's, NULL where removed, then more */
    PlkPolynomialSpan *span; /* of those, as they are compared with ours */
} Repair;

static const PlkPolynomial *original(const Repair *repair, size_t index)
{
    return repair->system->section->polynomials->pdata[index];
}

static gboolean is_ours(const Repair *repair, const PlkPolynomial *equation)
{
    const PlkReference *reference = repair->reference;
    g_autoptr(PlkPolynomial) form = plk_reference_comparable(reference, equation);
    return form ? plk_polynomial_span_has(reference->truth, form)
                : plk_reference_is_relation(reference, equation);
}

static gboolean extends(Repair *repair, const PlkPolynomial *equation)
{
    g_autoptr(PlkPolynomial) form = plk_reference_comparable(repair->reference, equation);
    return form && plk_polynomial_span_add(repair->span, form);
}

/* The equation as it was meant, or NULL where only another one can take its place. */
static PlkPolynomial *mend(const Repair *repair, size_t index)
{
    const PlkPolynomial *equation = original(repair, index);
    const PlkMatch *match = repair->match;
    const PlkFalseEquation *fault = plk_check_find_false(
        repair->check, (PlkEquationId){repair->system->index, PLK_KIND_GIVEN, index});
    if (!plk_system_is_on(repair->system, PLK_KIND_GIVEN, index))
        return NULL;
    if (!match->slips[0] && repair->check->complete)
        return !fault          ? plk_polynomial_copy(equation)
               : fault->mended ? plk_polynomial_copy(fault->mended)
                               : NULL;
    if (!repair->reference)
        return NULL;
    if (is_ours(repair, equation))
        return plk_polynomial_copy(equation);

    g_autoptr(PlkPolynomial) form = plk_reference_comparable(repair->reference, equation);
    for (size_t i = 0; match->slips[0] && i < G_N_ELEMENTS(match->slips); i++) {
        g_autoptr(PlkPolynomial) meant = plk_recipe_undo(match->slips[i], equation);
        if (meant && (!form || plk_polynomial_span_has(match->spans[i], form)) &&
            is_ours(repair, meant))
            return g_steal_pointer(&meant);
    }
    if (fault && fault->mended && is_ours(repair, fault->mended))
        return plk_polynomial_copy(fault->mended);
    return !form && !fault && repair->check->complete ? plk_polynomial_copy(equation) : NULL;
}

/* In the place of a removed equation of the same sort, or else at the end. Takes the equation. */
static void insert(Repair *repair, PlkPolynomial *equation)
{
    gboolean is_linear = plk_polynomial_degree(equation) <= 1;
    for (size_t i = 0; i < repair->given_count; i++) {
        if (!repair->equations->pdata[i] &&
            (plk_polynomial_degree(original(repair, i)) <= 1) == is_linear) {
            repair->equations->pdata[i] = equation;
            return;
        }
    }
    g_ptr_array_add(repair->equations, equation);
}

static PlkPolynomial *our_equation(const Repair *repair, PlkKind kind, guint64 index)
{
    return plk_recipe_equation(&(PlkRecipe){.kind = kind, .source = repair->reference->ours},
                               index);
}

static void add_normalisation(Repair *repair)
{
    if (repair->system->form == PLK_FORM_REDUCED || repair->system->section->implies_normalisation)
        return;
    g_autoptr(PlkPolynomialSpan) linear = plk_polynomial_span_new(repair->system->field);
    for (guint i = 0; i < repair->equations->len; i++)
        if (repair->equations->pdata[i] && plk_polynomial_degree(repair->equations->pdata[i]) <= 1)
            plk_polynomial_span_add(linear, repair->equations->pdata[i]);
    g_autoptr(PlkPolynomial) normalisation = our_equation(repair, PLK_KIND_NORMALISATION, 0);
    if (!plk_polynomial_span_has(linear, normalisation))
        insert(repair, g_steal_pointer(&normalisation));
}

/* Where the user has put 1 for the pivots' coordinate, so do we. Takes the equation. */
static PlkPolynomial *in_users_chart(const Repair *repair, PlkPolynomial *equation)
{
    if (!repair->system->section->implies_normalisation)
        return equation;
    PlkUnknown pivots = plk_system_pivot_unknown(repair->system);
    PlkPolynomial *affine = plk_polynomial_new();
    for (size_t term = 0; term < equation->length; term++) {
        PlkUnknown factors[2] = {0};
        size_t degree = 0;
        for (size_t i = 0; i < MIN(equation->terms[term].degree, 2); i++)
            if (plk_polynomial_factors(equation, term)[i] != pivots)
                factors[degree++] = plk_polynomial_factors(equation, term)[i];
        plk_polynomial_append(affine, equation->terms[term].coefficient, factors, degree);
    }
    plk_polynomial_tidy(repair->system->field, affine);
    plk_polynomial_free(equation);
    return affine;
}

static void add_parity_and_ball(Repair *repair)
{
    for (guint i = 0; i < repair->equations->len; i++)
        if (repair->equations->pdata[i])
            extends(repair, repair->equations->pdata[i]);
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_BALL; kind++) {
        for (guint64 i = 0; i < plk_system_count(repair->reference->ours, kind); i++) {
            g_autoptr(PlkPolynomial) equation = our_equation(repair, kind, i);
            if (plk_work_check(repair->work, NULL) && extends(repair, equation))
                insert(repair, in_users_chart(repair, g_steal_pointer(&equation)));
        }
    }
}

/* How many indices of each coordinate are not pivots. */
static size_t *new_levels(const PlkSystem *system)
{
    size_t *levels = g_new0(size_t, system->unknown_count + 1);
    size_t subset[PLK_MAX_K];
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        plk_system_unknown_subset(system, unknown, subset);
        levels[unknown] = system->k;
        for (size_t i = 0; i < system->k * system->k; i++)
            levels[unknown] -=
                subset[i / system->k] == system->offset + system->cell[i % system->k];
    }
    return levels;
}

/* The coordinate that the relation gives in terms of lower ones, or PLK_COUNT_HUGE. */
static PlkUnknown solved_coordinate(const PlkPolynomial *relation, const size_t *levels)
{
    PlkUnknown solved = PLK_COUNT_HUGE;
    size_t highest = 0;
    for (size_t term = 0; term < relation->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(relation, term);
        size_t sum = 0;
        for (size_t i = 0; i < relation->terms[term].degree; i++)
            sum += levels[factors[i]];
        for (size_t i = 0; i < relation->terms[term].degree; i++) {
            size_t level = levels[factors[i]];
            if (level >= highest)
                solved = level > highest && level == sum ? factors[i] : PLK_COUNT_HUGE;
            highest = MAX(highest, level);
        }
    }
    return solved;
}

static GPtrArray *missing_relations(const Repair *repair)
{
    GPtrArray *missing = plk_polynomial_array_new();
    const PlkSystem *ours = repair->reference->ours;
    if (ours->form == PLK_FORM_REDUCED)
        return missing;
    g_autofree size_t *levels = new_levels(ours);
    g_autofree gboolean *is_solved = g_new0(gboolean, ours->unknown_count + 1);
    g_autoptr(PlkPolynomialSpan) relations = plk_polynomial_span_new(ours->field);
    for (guint i = 0; i < repair->equations->len && plk_work_check(repair->work, NULL); i++) {
        const PlkPolynomial *equation = repair->equations->pdata[i];
        if (!equation || plk_polynomial_degree(equation) < 2)
            continue;
        plk_polynomial_span_add(relations, equation);
        PlkUnknown solved = solved_coordinate(equation, levels);
        if (solved != PLK_COUNT_HUGE && !is_solved[solved])
            is_solved[solved] = plk_reference_is_relation(repair->reference, equation);
    }
    for (guint64 i = 0; i < plk_system_count(ours, PLK_KIND_RELATION); i++) {
        g_autoptr(PlkPolynomial) relation =
            in_users_chart(repair, our_equation(repair, PLK_KIND_RELATION, i));
        if (!is_solved[solved_coordinate(relation, levels)] &&
            !plk_polynomial_span_has(relations, relation))
            g_ptr_array_add(missing, g_steal_pointer(&relation));
    }
    return missing;
}

/* The equations all hold on the list, so they describe it if they have no more solutions. */
static gboolean suffices(const Repair *repair)
{
    const PlkSystem *system = repair->system;
    const PlkList *list = repair->check->list;
    g_autoptr(PlkEquation) implied =
        system->section->implies_normalisation
            ? plk_system_equation(system, PLK_KIND_NORMALISATION, 0, PLK_ALL_TERMS, NULL)
            : NULL;
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    if (implied)
        g_ptr_array_add(kept, implied->polynomial);
    for (guint i = 0; i < repair->equations->len; i++)
        if (repair->equations->pdata[i])
            g_ptr_array_add(kept, repair->equations->pdata[i]);

    fmpz listed = 0;
    fmpz count = 0;
    for (size_t i = 0; i < list->length; i++)
        listed += plk_system_covers(system, list->codewords[i]->component);
    PlkWork brief = plk_work_quiet(repair->work);
    gint64 deadline = g_get_monotonic_time() + TRIAL_MICROSECONDS;
    brief.deadline = brief.deadline ? MIN(brief.deadline, deadline) : deadline;
    PlkSolverTask task = {.field = system->field,
                          .unknown_count = system->unknown_count,
                          .equations = kept,
                          .ceiling = &listed};
    gboolean same = list->complete &&
                    plk_solver_check_unknowns(system->field, system->unknown_count, NULL) &&
                    plk_solver_run(&task, &count, &brief, NULL) && fmpz_equal(&count, &listed);
    fmpz_clear(&count);
    return same;
}

/* Only what the list needs is added, unless a known mistake shows what the user meant to write. */
static gboolean complete(Repair *repair)
{
    if (!repair->reference)
        return suffices(repair);
    if (!repair->match->slips[0] && suffices(repair))
        return TRUE;
    add_normalisation(repair);
    add_parity_and_ball(repair);
    g_autoptr(GPtrArray) relations = missing_relations(repair);
    if (relations->len && !suffices(repair))
        for (guint i = 0; i < relations->len; i++)
            insert(repair, g_steal_pointer(&relations->pdata[i]));
    return TRUE;
}

gboolean plk_repair_system(const PlkCheck *check, const PlkSystem *system,
                           const PlkReference *reference, const PlkMatch *match, GArray *repairs,
                           const PlkWork *work)
{
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    g_autoptr(PlkPolynomialSpan) span = plk_polynomial_span_new(system->field);
    Repair repair = {check,     system, reference,
                     match,     work,   plk_system_count(system, PLK_KIND_GIVEN),
                     equations, span};
    for (size_t i = 0; i < repair.given_count; i++)
        g_ptr_array_add(equations, plk_work_check(work, NULL) ? mend(&repair, i) : NULL);
    if (!complete(&repair) || !plk_work_check(work, NULL))
        return FALSE;
    for (size_t i = 0; i < equations->len; i++) {
        gboolean is_given = i < repair.given_count;
        if (is_given && equations->pdata[i] &&
            plk_polynomial_equal(equations->pdata[i], original(&repair, i)))
            continue;
        PlkRepair change = {{system->index, PLK_KIND_GIVEN, is_given ? i : PLK_COUNT_HUGE},
                            g_steal_pointer(&equations->pdata[i])};
        g_array_append_val(repairs, change);
    }
    return TRUE;
}

char *plk_repair_text(const PlkCheck *check, const GArray *repairs)
{
    g_autoptr(GPtrArray) renamed = plk_polynomial_array_new();
    g_autofree PlkPrintoutEdit *edits = g_new0(PlkPrintoutEdit, repairs->len + 1);
    for (guint i = 0; i < repairs->len; i++) {
        const PlkRepair *repair = &g_array_index(repairs, PlkRepair, i);
        const PlkSystem *system = plk_systems_get(check->systems, repair->id.component);
        g_ptr_array_add(
            renamed, repair->polynomial ? plk_system_in_names(system, repair->polynomial) : NULL);
        edits[i] =
            (PlkPrintoutEdit){repair->id.component,
                              repair->id.index == PLK_COUNT_HUGE ? PLK_PLACE_END : repair->id.index,
                              renamed->pdata[i]};
    }
    /* Several systems come from our own export, which names every unknown that it needs. */
    const PlkSystem *first = plk_systems_get(check->systems, 0);
    return plk_printout_rewrite(first->given->printout, edits, repairs->len,
                                (const char *const *)first->section->more_names, NULL);
}
