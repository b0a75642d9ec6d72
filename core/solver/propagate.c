/* The search on written-out equations: substitute, eliminate what has become linear, and branch
 * when neither gets any further. */
#include <string.h>

#include "core/field/roots.h"
#include "core/solver/search.h"

/* Along one path of the tree. Above the first, nothing more is multiplied out. */
#define MAX_EXPANDED_TERMS (1u << 21)
#define MAX_TERMS (1u << 23)

#define SPARE_EQUATIONS 8

static void clear_pending(gpointer data)
{
    plk_polynomial_free(((PlkPending *)data)->owned);
}

GArray *plk_pending_array_new(void)
{
    GArray *array = g_array_new(FALSE, FALSE, sizeof(PlkPending));
    g_array_set_clear_func(array, clear_pending);
    return array;
}

static PlkPending *pending_at(const GArray *pending, size_t index)
{
    return &g_array_index(pending, PlkPending, index);
}

static size_t tidy_degree(const PlkPolynomial *polynomial)
{
    return polynomial->length ? polynomial->terms[0].degree : 0;
}

static gboolean is_univariate(const PlkPolynomial *polynomial)
{
    PlkUnknown unknown = plk_polynomial_factors(polynomial, 0)[0];
    for (size_t i = 0; i < polynomial->length; i++)
        for (size_t j = 0; j < polynomial->terms[i].degree; j++)
            if (plk_polynomial_factors(polynomial, i)[j] != unknown)
                return FALSE;
    return TRUE;
}

/* Long terms count as several. */
static size_t owned_terms(const PlkPending *equation)
{
    return equation->owned ? MAX(equation->owned->length, equation->owned->factor_count / 4) : 0;
}

static guint64 allowed_products(const PlkSolving *search, const PlkPolynomial *polynomial)
{
    if (search->terms_held >= MAX_EXPANDED_TERMS)
        return 0;
    if (search->field->q <= PLK_MAX_SMALL_FIELD)
        return PLK_SMALL_FIELD_PRODUCTS;
    /* Multiplying out would hide its roots. */
    return is_univariate(polynomial) ? 0 : PLK_LARGE_FIELD_PRODUCTS;
}

static void substitute_one(PlkSolving *search, PlkPending *equation)
{
    PlkPolynomial *changed =
        plk_substitute(search->substitution, equation->polynomial,
                       allowed_products(search, equation->polynomial), &equation->whole);
    plk_solving_spend(search, 8 * (equation->polynomial->length + (changed ? changed->length : 0)));
    if (!changed)
        return;
    search->terms_held -= owned_terms(equation);
    plk_polynomial_free(equation->owned);
    equation->polynomial = equation->owned = changed;
    search->terms_held += owned_terms(equation);
    if (search->terms_held > MAX_TERMS)
        plk_solving_fail_memory(search);
}

/* FALSE where that ends the branch. It may leave off, and clear `finished`, once it has far more
 * linear equations than unknowns; the outcome is the same, so only an observer needs the rest. */
static gboolean substitute_all(PlkSolving *search, GArray *pending, gboolean *finished)
{
    PlkSolverEvent event = {.kind = PLK_STEP_SUBSTITUTION, .equation = PLK_NONE};
    size_t refuted = PLK_NONE;
    size_t wanted = search->affine->unknowns - search->affine->rank + SPARE_EQUATIONS;
    plk_substitution_refresh(search->substitution);
    *finished = TRUE;
    for (size_t i = 0; i < pending->len; i++) {
        if ((refuted != PLK_NONE || !wanted) && !search->task->observe) {
            *finished = FALSE;
            break;
        }
        PlkPending *equation = pending_at(pending, i);
        substitute_one(search, equation);
        if (search->stopped)
            return FALSE;
        size_t degree = tidy_degree(equation->polynomial);
        event.linear += degree <= 1;
        event.left += degree > 1;
        wanted -= degree == 1 && wanted;
        if (!degree && equation->polynomial->length && refuted == PLK_NONE)
            refuted = equation->origin;
    }
    if (search->affine->rank)
        plk_solving_observe(search, event);
    if (refuted != PLK_NONE)
        plk_solving_observe(search,
                            (PlkSolverEvent){.kind = PLK_STEP_CONTRADICTION, .equation = refuted});
    return refuted == PLK_NONE && !search->stopped;
}

/* Moves the linear ones into the echelon form. FALSE where that ends the branch. */
static gboolean eliminate_linear(PlkSolving *search, GArray *pending)
{
    guint kept = 0;
    for (size_t i = 0; i < pending->len; i++) {
        PlkPending equation = *pending_at(pending, i);
        if (tidy_degree(equation.polynomial) > 1) {
            *pending_at(pending, i) = *pending_at(pending, kept);
            *pending_at(pending, kept++) = equation;
        } else if (!plk_solving_eliminate(search, equation.polynomial, equation.origin)) {
            return FALSE;
        }
    }
    for (size_t i = kept; i < pending->len; i++)
        search->terms_held -= owned_terms(pending_at(pending, i));
    g_array_set_size(pending, kept);
    return TRUE;
}

/* FALSE where the branch ends; else what is pending is substituted and not linear. */
static gboolean propagate(PlkSolving *search, GArray *pending)
{
    for (gboolean settled = FALSE; pending->len && !settled;) {
        size_t rank = search->affine->rank;
        if (!substitute_all(search, pending, &settled) || !eliminate_linear(search, pending))
            return FALSE;
        settled = settled && rank == search->affine->rank;
    }
    return TRUE;
}

/* The last column that the unknown depends on: the earliest in the order of branching. */
static size_t last_column(PlkSolving *search, PlkUnknown unknown)
{
    const size_t *column_of = search->affine->column_of;
    const PlkPolynomial *value = plk_substitution_value(search->substitution, unknown);
    if (!value)
        return column_of[unknown];
    size_t last = 0;
    for (size_t i = 0; i < value->factor_count; i++)
        last = MAX(last, column_of[value->factors[i]]);
    return last;
}

static gboolean is_projecting(const PlkSolving *search)
{
    return search->task->project && !search->probing;
}

/* Whether solutions that differ in this unknown are counted apart. */
static gboolean is_counted(const PlkSolving *search, PlkUnknown unknown)
{
    const PlkSolverTask *task = search->task;
    return !is_projecting(search) ||
           search->affine->column_of[unknown] >= task->unknown_count - task->order_length;
}

static PlkUnknown choose_unknown(PlkSolving *search, const GArray *pending)
{
    size_t least_degree = is_projecting(search) ? 1 : 2;
    size_t column = 0;
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = pending_at(pending, i)->polynomial;
        for (size_t term = 0;
             term < polynomial->length && polynomial->terms[term].degree >= least_degree; term++) {
            for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
                size_t last = last_column(search, plk_polynomial_factors(polynomial, term)[j]);
                column = MAX(column, last);
            }
        }
    }
    return search->affine->unknown_at[column];
}

/* Tries the given values, or with NULL all `count` elements of the field. */
static void branch(PlkSolving *search, const GArray *pending, PlkUnknown unknown,
                   const PlkElement *values, size_t count, size_t origin)
{
    PlkAffine *affine = search->affine;
    PlkNode fork = plk_solving_fork(search);
    search->statistics.uses[values ? PLK_WAY_ROOTS : PLK_WAY_BRANCH]++;
    for (size_t i = 0; i < count && plk_solving_goes_on(search); i++) {
        if (!plk_solving_enter(search, &fork, 1.0 / count))
            continue;
        PlkElement value = values ? values[i] : (PlkElement)i;
        PlkWord *form = plk_affine_top(affine);
        memset(form, 0, affine->words * sizeof *form);
        plk_row_set(search->field, form, affine->column_of[unknown], 1);
        plk_solving_assume(search, form, 0, value);
        plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_BRANCH,
                                                     .equation = origin,
                                                     .is_root = values != NULL,
                                                     .value = value});
        plk_solving_polynomials(search, pending);
    }
}

static void branch_on_roots(PlkSolving *search, const GArray *pending,
                            const PlkPolynomial *univariate, size_t origin)
{
    size_t degree = tidy_degree(univariate);
    g_autofree PlkElement *coefficients = g_new0(PlkElement, degree + 1);
    g_autofree PlkElement *roots = g_new0(PlkElement, degree + 2);
    for (size_t i = 0; i < univariate->length; i++)
        coefficients[univariate->terms[i].degree] = univariate->terms[i].coefficient;
    size_t count = plk_field_roots(search->field, coefficients, degree, roots);
    plk_solving_spend(search, degree * degree * 256);
    if (!count)
        plk_solving_observe(
            search,
            (PlkSolverEvent){.kind = PLK_STEP_CONTRADICTION, .equation = origin, .is_root = TRUE});
    branch(search, pending, plk_polynomial_factors(univariate, 0)[0], roots, count, origin);
}

static gboolean try_roots(PlkSolving *search, const GArray *pending)
{
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPending *equation = pending_at(pending, i);
        if (is_univariate(equation->polynomial) &&
            is_counted(search, plk_polynomial_factors(equation->polynomial, 0)[0])) {
            branch_on_roots(search, pending, equation->polynomial, equation->origin);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean count_quadric(PlkSolving *search, const PlkPolynomial *quadric, fmpz_t count)
{
    gboolean whole;
    g_autoptr(PlkPolynomial) expanded =
        plk_substitute(search->substitution, quadric, MAX_EXPANDED_TERMS, &whole);
    const PlkPolynomial *written = expanded ? expanded : quadric;
    return whole && plk_quadrics_count(search, &written, 1, count);
}

/* One quadric is counted without a search, which goes on only while its solutions are wanted. */
static gboolean try_quadric(PlkSolving *search, const GArray *pending)
{
    const PlkPolynomial *polynomial = pending_at(pending, 0)->polynomial;
    if (pending->len > 1 || tidy_degree(polynomial) > 2 || search->task->observe || search->crew ||
        is_projecting(search))
        return FALSE;
    fmpz_t count;
    fmpz_init(count);
    gboolean counted = count_quadric(search, polynomial, count);
    if (counted && search->probing) {
        search->found = !fmpz_is_zero(count);
    } else if (counted && !fmpz_is_zero(count)) {
        fmpz_add(count, count, search->count);
        gboolean was_skimming = search->skimming;
        search->skimming = TRUE;
        branch(search, pending, choose_unknown(search, pending), NULL, search->field->q, PLK_NONE);
        search->skimming = was_skimming;
        fmpz_set(search->count, count);
    }
    fmpz_clear(count);
    return counted;
}

static gboolean try_derived(PlkSolving *search, const GArray *pending, PlkUnknown unknown)
{
    if (search->field->q <= PLK_MAX_SMALL_FIELD || pending->len < 2)
        return FALSE;
    g_autoptr(GPtrArray) derived = plk_derive(search, pending, unknown);
    if (!derived->len)
        return FALSE;
    if (tidy_degree(g_ptr_array_index(derived, 0)) > 1) {
        branch_on_roots(search, pending, g_ptr_array_index(derived, 0), PLK_NONE);
        return TRUE;
    }
    for (size_t i = 0; i < derived->len; i++)
        if (!plk_solving_eliminate(search, g_ptr_array_index(derived, i), PLK_NONE))
            return TRUE;
    plk_solving_polynomials(search, pending);
    return TRUE;
}

/* No counted unknown is left in the equations, so it matters only whether they have a solution. */
static void probe(PlkSolving *search, const GArray *pending)
{
    PlkNode fork = plk_solving_fork(search);
    search->probing = TRUE;
    plk_solving_polynomials(search, pending);
    gboolean found = search->found;
    search->probing = search->found = FALSE;
    search->affine->rank = fork.rank;
    if (found)
        plk_solving_accept(search);
}

static void split(PlkSolving *search, const GArray *pending)
{
    if (try_roots(search, pending) || try_quadric(search, pending))
        return;
    PlkUnknown unknown = choose_unknown(search, pending);
    if (!is_counted(search, unknown))
        probe(search, pending);
    else if (!try_derived(search, pending, unknown))
        branch(search, pending, unknown, NULL, search->field->q, PLK_NONE);
}

void plk_solving_polynomials(PlkSolving *search, const GArray *pending)
{
    if (!pending->len) {
        plk_solving_accept(search);
        return;
    }
    size_t terms_held = search->terms_held;
    g_autoptr(GArray) own = plk_pending_array_new();
    g_array_append_vals(own, pending->data, pending->len);
    for (size_t i = 0; i < own->len; i++)
        pending_at(own, i)->owned = NULL;
    search->terms_held += 2 * (size_t)own->len;

    if (propagate(search, own)) {
        if (own->len)
            split(search, own);
        else
            plk_solving_accept(search);
    }
    search->terms_held = terms_held;
}
