/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/elimination.h"

#include <math.h>

#include "core/base/random.h"
#include "core/solver/groebner/f4.h"
#include "core/solver/groebner/generic.h"
#include "core/solver/groebner/ideal.h"
#include "core/solver/groebner/points.h"
#include "core/solver/groebner/quotient.h"
#include "core/solver/listed.h"

/* Above this order the field equations would come in too late to help. */
#define MAX_ORDER_WITH_FIELD_EQUATIONS 5

#define MAX_PRODUCTS 4096
#define EFFORT_PER_TERM 100
#define EFFORT_PER_NODE 3000

/* A basis may cost this share of the branch that it would save, and within these bounds. */
#define SHARE_OF_BRANCH 0.6
#define MIN_FIRST_ALLOWANCE 2e7
#define MAX_MODEST_ALLOWANCE 2e8
#define MIN_OBSERVED_ALLOWANCE 5e9

/* From this order on, one unknown fewer hardly ever makes a basis that many times cheaper. */
#define MIN_ORDER_WITHOUT_GUESS 1024

#define MAX_CONSEQUENCES 64
#define MAX_CONSEQUENCE_TERMS 500

/* Unless the equations look random, the rest is taken to cost once to thrice what is done. */
#define MAX_UNTRUSTED_GROWTH 4

typedef struct {
    PlkSolving *search;
    GPtrArray *equations; /* in the free unknowns, as far as that keeps them short */
    GPtrArray *owned;
    PlkIdeal *ideal;

    PlkGenericRun generic;
    gboolean looks_generic;
    double expected_effort;
} Attempt;

static void attempt_clear(Attempt *attempt)
{
    plk_ideal_free(attempt->ideal);
    g_ptr_array_unref(attempt->equations);
    g_ptr_array_unref(attempt->owned);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, attempt_clear)

void plk_curve_clear(PlkCurve *curve)
{
    g_clear_pointer(&curve->consequences, g_ptr_array_unref);
}

static void add_owned(Attempt *attempt, PlkPolynomial *polynomial)
{
    g_ptr_array_add(attempt->owned, polynomial);
    g_ptr_array_add(attempt->equations, polynomial);
}

/* A solved unknown that stays in an equation brings its linear equation along. */
static void add_definitions(Attempt *attempt, const PlkPolynomial *polynomial, guint8 *is_defined)
{
    PlkSolving *search = attempt->search;
    for (size_t term = 0; term < polynomial->length; term++) {
        for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
            PlkUnknown unknown = plk_polynomial_factors(polynomial, term)[j];
            const PlkPolynomial *value = plk_substitution_value(search->substitution, unknown);
            if (!value || is_defined[unknown])
                continue;
            is_defined[unknown] = TRUE;
            PlkPolynomial *definition = plk_polynomial_copy(value);
            plk_polynomial_append(definition, plk_field_neg(search->field, 1), &unknown, 1);
            plk_polynomial_tidy(search->field, definition);
            add_owned(attempt, definition);
        }
    }
}

/* FALSE where that alone is beyond the allowance. */
static gboolean write_equations(Attempt *attempt, const GArray *pending, double allowance)
{
    PlkSolving *search = attempt->search;
    g_autofree guint8 *is_defined = g_new0(guint8, search->affine->unknowns + 1);
    guint64 before = plk_solving_spent(search);
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPending *equation = plk_pending_at(pending, i);
        if (equation->is_inequation)
            continue;
        gboolean whole = equation->whole;
        PlkPolynomial *changed = whole ? NULL
                                       : plk_substitute(search->substitution, equation->polynomial,
                                                        MAX_PRODUCTS, &whole);
        const PlkPolynomial *written = changed ? changed : equation->polynomial;
        if (changed)
            add_owned(attempt, changed);
        else
            g_ptr_array_add(attempt->equations, (gpointer)written);
        if (!whole)
            add_definitions(attempt, written, is_defined);
        size_t terms = changed ? changed->length + equation->polynomial->length : 0;
        if (!plk_solving_spend(search, EFFORT_PER_TERM * (terms + 1)) ||
            (double)(plk_solving_spent(search) - before) > allowance)
            return FALSE;
    }
    return TRUE;
}

static void foresee(Attempt *attempt)
{
    const size_t variables = attempt->ideal->variables;
    double counts[PLK_MAX_GENERIC_DEGREE] = {0};
    attempt->looks_generic = attempt->equations->len >= variables &&
                             attempt->search->field->q > MAX_ORDER_WITH_FIELD_EQUATIONS;
    for (size_t i = 0; i < attempt->equations->len; i++) {
        const PlkPolynomial *equation = g_ptr_array_index(attempt->equations, i);
        size_t degree = plk_tidy_degree(equation);
        counts[MIN(degree, PLK_MAX_GENERIC_DEGREE - 1)]++;
        attempt->looks_generic &=
            equation->length >= plk_binomial(variables + degree, degree) / 4 * 3;
    }
    if (attempt->looks_generic)
        plk_generic_run_init(&attempt->generic, variables, counts);
}

static gboolean hear_effort(guint64 effort, gpointer data)
{
    Attempt *attempt = data;
    if (attempt->ideal) {
        double done = attempt->ideal->meter.effort;
        double least = attempt->looks_generic ? 1.2 * done : 2 * done;
        least = MAX(least, attempt->ideal->meter.foreseen);
        attempt->search->node_done = done / (1 + MAX(attempt->expected_effort, least));
    }
    return plk_solving_spend(attempt->search, effort);
}

static void hear_matrix(const PlkMacaulay *matrix, size_t known, gpointer data)
{
    Attempt *attempt = data;
    PlkSolving *search = attempt->search;
    g_auto(PlkMatrixStep) step =
        plk_ideal_describe(attempt->ideal, matrix, known, search->observing);
    plk_solver_statistics_note(&search->statistics, &step);
    attempt->looks_generic &= !step.fallen;
    double growth = attempt->looks_generic
                        ? plk_generic_run_effort(&attempt->generic, G_MAXSIZE) /
                              plk_generic_run_effort(&attempt->generic, step.degree)
                        : MAX_UNTRUSTED_GROWTH;
    attempt->expected_effort = growth * attempt->ideal->meter.effort;
    plk_solving_observe(
        search, (PlkSolverEvent){.kind = PLK_STEP_MATRIX, .equation = PLK_NONE, .matrix = &step});
}

static gboolean take_points(Attempt *attempt, const GArray *pending)
{
    PlkIdeal *ideal = attempt->ideal;
    /* A branch would take q bases that are no harder than this one, however many its zeros are. */
    double branching =
        attempt->search->field->q * MAX(ideal->meter.effort, MIN_FIRST_ALLOWANCE / 20);
    ideal->meter.allowance = MIN(ideal->meter.allowance, branching);
    g_autoptr(GArray) points = plk_basis_points(ideal->basis);
    if (!points)
        return FALSE;
    PlkListed listed = {ideal->unknowns, ideal->variables, points, attempt->equations};
    plk_basis_free(g_steal_pointer(&attempt->ideal->basis));
    attempt->search->node_done = 0;
    plk_listed_search(attempt->search, pending, &listed);
    return TRUE;
}

static size_t lead_degree(const PlkBasis *basis, const PlkRule *rule)
{
    return plk_monomials_at(&basis->monomials, rule->lead)[0];
}

/* The basis's polynomials of degree 1, or the short ones of the others. */
static GPtrArray *list_consequences(const PlkIdeal *ideal, gboolean linear)
{
    const PlkBasis *basis = ideal->basis;
    GPtrArray *polynomials = plk_polynomial_array_new();
    for (size_t i = 0; i < basis->reducers->len; i++) {
        const PlkRule *rule = plk_basis_rule(basis, plk_basis_reducer(basis, i)->rule);
        if (linear ? lead_degree(basis, rule) == 1
                   : lead_degree(basis, rule) > 1 && rule->length < MAX_CONSEQUENCE_TERMS &&
                         polynomials->len < MAX_CONSEQUENCES)
            g_ptr_array_add(polynomials,
                            plk_ideal_polynomial(ideal, &basis->monomials, rule, G_MAXSIZE));
    }
    return polynomials;
}

/* The solutions are infinitely many over the closure, but the basis may still help. */
static gboolean take_curve(Attempt *attempt, const GArray *pending, PlkCurve *curve)
{
    PlkSolving *search = attempt->search;
    PlkIdeal *ideal = attempt->ideal;
    const size_t rank = search->affine->rank;
    g_autoptr(GPtrArray) linear = list_consequences(ideal, TRUE);
    search->node_done = 0;
    for (size_t i = 0; i < linear->len; i++)
        if (!plk_solving_eliminate(search, g_ptr_array_index(linear, i), PLK_NONE))
            return TRUE;
    if (search->affine->rank > rank) {
        g_clear_pointer(&attempt->ideal, plk_ideal_free);
        search->descend(search, pending);
        return TRUE;
    }
    curve->consequences = list_consequences(ideal, FALSE);
    size_t bounded = PLK_NONE;
    for (size_t variable = ideal->variables; variable-- > 0;) {
        PlkUnknown unknown = ideal->unknowns[variable];
        if (!plk_solving_counts_unknown(search, unknown) ||
            plk_affine_solving_row(search->affine, unknown) != PLK_NONE)
            continue;
        if (!plk_basis_bounds(ideal->basis, variable)) {
            curve->unknown = unknown;
            return FALSE;
        }
        bounded = MIN(bounded, variable);
    }
    /* Perhaps only the unknowns that are not counted are free. */
    ideal->meter.allowance =
        MIN(ideal->meter.allowance, 4 * ideal->meter.effort + MIN_FIRST_ALLOWANCE);
    g_autoptr(GArray) values = bounded == PLK_NONE ? NULL : plk_basis_values(ideal->basis, bounded);
    if (!values)
        return FALSE;
    search->node_done = 0;
    if (!values->len)
        plk_solving_observe(search,
                            (PlkSolverEvent){.kind = PLK_STEP_CONTRADICTION, .equation = PLK_NONE});
    else
        plk_solving_branch(search, pending, ideal->unknowns[bounded], (PlkElement *)values->data,
                           values->len, PLK_NONE);
    return TRUE;
}

gboolean plk_elimination_attempt(PlkSolving *search, const GArray *pending, double allowance,
                                 PlkExperience *experience, PlkCurve *curve)
{
    const guint64 before = plk_solving_spent(search);
    g_auto(Attempt) attempt = {
        .search = search, .equations = g_ptr_array_new(), .owned = plk_polynomial_array_new()};
    PlkMeter meter = {.allowance = allowance, .listen = hear_effort, .data = &attempt};
    if (write_equations(&attempt, pending, allowance))
        attempt.ideal = plk_ideal_new(search->field, attempt.equations, search->affine->unknown_at,
                                      search->affine->unknowns, meter);
    /* Where only inequations have counted unknowns, no point of the equations would fix one. */
    if (attempt.ideal &&
        !plk_solving_counts_unknown(search, attempt.ideal->unknowns[attempt.ideal->variables - 1]))
        return search->stopped;
    gboolean finished = FALSE;
    if (attempt.ideal) {
        PlkBasis *basis = attempt.ideal->basis;
        if (search->field->q <= MAX_ORDER_WITH_FIELD_EQUATIONS)
            plk_ideal_add_field_equations(attempt.ideal);
        foresee(&attempt);
        if (plk_f4_run(basis, hear_matrix, &attempt)) {
            experience->granted = allowance;
            search->elimination_pays = TRUE;
            if (plk_basis_is_finite(basis))
                finished = take_points(&attempt, pending);
            else if (curve)
                finished = take_curve(&attempt, pending, curve);
        }
    }
    search->node_done = 0;
    if (finished || (curve && curve->consequences)) {
        search->statistics.uses[PLK_WAY_GROEBNER]++;
        return finished || search->stopped;
    }
    gboolean is_hopeless = attempt.ideal && attempt.ideal->meter.effort < allowance / 2 &&
                           (attempt.ideal->meter.out_of_memory || !attempt.ideal->meter.stopped);
    experience->failed = is_hopeless ? INFINITY : allowance;
    experience->granted = 0;
    search->elimination_pays = FALSE;
    /* What has filled the memory will cost a good part of that again with one unknown fewer. */
    guint64 effort = plk_solving_spent(search) - before;
    search->wasted_effort +=
        attempt.ideal && attempt.ideal->meter.out_of_memory ? effort / 10 * 9 : effort;
    return search->stopped;
}

typedef struct {
    size_t equations;
    size_t unknowns;
    size_t terms;
} Sizes;

static Sizes measure(const PlkSolving *search, const GArray *pending)
{
    g_autofree guint8 *is_met = g_new0(guint8, search->affine->unknowns + 1);
    Sizes sizes = {0};
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = plk_pending_at(pending, i)->polynomial;
        if (plk_pending_at(pending, i)->is_inequation)
            continue;
        sizes.equations++;
        sizes.terms += polynomial->length;
        for (size_t term = 0; term < polynomial->length; term++) {
            for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
                PlkUnknown unknown = plk_polynomial_factors(polynomial, term)[j];
                sizes.unknowns += !is_met[unknown];
                is_met[unknown] = TRUE;
            }
        }
    }
    sizes.unknowns = MIN(sizes.unknowns, search->affine->unknowns - search->affine->rank);
    return sizes;
}

gboolean plk_elimination_is_underdetermined(const PlkSolving *search, const GArray *pending)
{
    Sizes sizes = measure(search, pending);
    return !sizes.equations || sizes.equations < sizes.unknowns;
}

/* The effort below one random value, which prices them all. Nothing is counted. */
static double measure_child(PlkSolving *search, const GArray *pending, PlkUnknown unknown)
{
    const PlkNode node = plk_solving_fork(search);
    const gboolean was_probing = search->probing;
    const guint64 before = plk_solving_spent(search);
    const guint64 wasted = search->wasted_effort;
    PlkNode fork = node;
    PlkRandom random = {unknown};
    search->probing = TRUE;
    if (plk_solving_enter(search, &fork, 1.0 / search->field->q)) {
        plk_solving_assign(search, unknown,
                           (PlkElement)plk_random_below(&random, search->field->q));
        search->descend(search, pending);
    }
    search->probing = was_probing;
    search->found = FALSE;
    plk_solving_return(search, &node);
    guint64 effort = plk_solving_spent(search) - before;
    guint64 repeated = effort - (search->wasted_effort - wasted);
    search->wasted_effort = wasted + effort;
    return (double)MAX(repeated, EFFORT_PER_NODE);
}

gboolean plk_elimination_try(PlkSolving *search, const GArray *pending, gboolean is_underdetermined,
                             PlkCurve *curve)
{
    Sizes sizes = measure(search, pending);
    if (!plk_solving_allows(search, PLK_WAY_GROEBNER) || sizes.equations < 2)
        return FALSE;
    PlkExperience *experience = &search->experience[sizes.unknowns];
    const double values = SHARE_OF_BRANCH * search->field->q;
    double allowance = experience->child
                           ? values * experience->child
                           : MAX(values * (double)(EFFORT_PER_NODE + EFFORT_PER_TERM * sizes.terms),
                                 MIN_FIRST_ALLOWANCE);
    /* Over a small field, somebody who watches has a branch to fall back on. */
    if (search->observing && search->field->q <= PLK_MAX_SMALL_FIELD)
        allowance = search->wasted_effort ? 0 : MAX_MODEST_ALLOWANCE;
    else if (is_underdetermined)
        allowance = MIN(allowance, MAX_MODEST_ALLOWANCE);
    else if (search->observing)
        allowance = MAX(allowance, MIN_OBSERVED_ALLOWANCE);
    else if (!plk_solving_allows(search, PLK_WAY_GUESS) ||
             search->field->q >= MIN_ORDER_WITHOUT_GUESS)
        allowance = G_MAXDOUBLE;
    for (;;) {
        if (allowance > 2 * experience->failed &&
            plk_elimination_attempt(search, pending, allowance, experience, curve))
            return TRUE;
        if (curve->consequences || is_underdetermined)
            return FALSE;
        if (experience->child || search->observing || isinf(experience->failed))
            break;
        experience->child = measure_child(search, pending, curve->unknown);
        allowance = values * experience->child;
    }
    search->statistics.uses[PLK_WAY_GUESS] += plk_solving_allows(search, PLK_WAY_GUESS);
    return search->stopped;
}
