/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/factors.h"

#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>

/* FLINT cannot be interrupted, so it gets only what it does in a fraction of a second. */
#define MAX_TERMS 2000
#define MAX_DEGREE 24
#define MAX_VARIABLES 32

#define EFFORT_PER_POLYNOMIAL 50000
#define EFFORT_PER_TERM 5000

/* What may be spent for each value that a branch would try, and at most. */
#define EFFORT_PER_VALUE 500.0
#define MAX_EFFORT 1e8

typedef struct {
    PlkUnknown unknowns[MAX_VARIABLES];
    size_t count;
} Variables;

static size_t find_variable(const Variables *variables, PlkUnknown unknown)
{
    size_t place = 0;
    while (place < variables->count && variables->unknowns[place] != unknown)
        place++;
    return place;
}

static gboolean list_variables(Variables *variables, const PlkPolynomial *polynomial)
{
    for (size_t term = 0; term < polynomial->length; term++) {
        for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
            PlkUnknown unknown = plk_polynomial_factors(polynomial, term)[j];
            if (find_variable(variables, unknown) < variables->count)
                continue;
            if (variables->count == MAX_VARIABLES)
                return FALSE;
            variables->unknowns[variables->count++] = unknown;
        }
    }
    return TRUE;
}

static PlkPolynomial *from_flint(const PlkField *field, const Variables *variables,
                                 const nmod_mpoly_t source, const nmod_mpoly_ctx_t ring)
{
    PlkPolynomial *polynomial = plk_polynomial_new();
    for (slong term = 0; term < nmod_mpoly_length(source, ring); term++) {
        ulong exponents[MAX_VARIABLES];
        PlkUnknown factors[MAX_DEGREE];
        size_t degree = 0;
        nmod_mpoly_get_term_exp_ui(exponents, source, term, ring);
        for (size_t i = 0; i < variables->count; i++)
            for (ulong power = 0; power < exponents[i]; power++)
                factors[degree++] = variables->unknowns[i];
        plk_polynomial_append(polynomial,
                              (PlkElement)nmod_mpoly_get_term_coeff_ui(source, term, ring), factors,
                              degree);
    }
    plk_polynomial_tidy(field, polynomial);
    return polynomial;
}

/* The distinct irreducible factors, or NULL where the polynomial is its only one. */
static GPtrArray *factorise(const PlkField *field, const PlkPolynomial *polynomial)
{
    Variables variables = {.count = 0};
    if (!list_variables(&variables, polynomial))
        return NULL;
    nmod_mpoly_ctx_t ring;
    nmod_mpoly_t whole;
    nmod_mpoly_factor_t found;
    nmod_mpoly_ctx_init(ring, (slong)variables.count, ORD_LEX, field->p);
    nmod_mpoly_init(whole, ring);
    nmod_mpoly_factor_init(found, ring);
    for (size_t term = 0; term < polynomial->length; term++) {
        ulong exponents[MAX_VARIABLES] = {0};
        for (size_t j = 0; j < polynomial->terms[term].degree; j++)
            exponents[find_variable(&variables, plk_polynomial_factors(polynomial, term)[j])]++;
        nmod_mpoly_push_term_ui_ui(whole, polynomial->terms[term].coefficient, exponents, ring);
    }
    nmod_mpoly_sort_terms(whole, ring);
    GPtrArray *factors = NULL;
    if (nmod_mpoly_factor(found, whole, ring) && (found->num > 1 || !fmpz_is_one(found->exp))) {
        factors = plk_polynomial_array_new();
        for (slong i = 0; i < found->num; i++)
            g_ptr_array_add(factors, from_flint(field, &variables, found->poly + i, ring));
    }
    nmod_mpoly_factor_clear(found, ring);
    nmod_mpoly_clear(whole, ring);
    nmod_mpoly_ctx_clear(ring);
    return factors;
}

static void search_cases(PlkSolving *search, const GArray *pending, size_t replaced,
                         const GPtrArray *factors)
{
    g_autoptr(GArray) cases = plk_pending_borrow(pending, replaced);
    PlkNode fork = plk_solving_fork(search);
    search->statistics.uses[PLK_WAY_FACTORS]++;
    for (size_t i = 0; i < factors->len && plk_solving_goes_on(search); i++) {
        plk_pending_add(cases, plk_polynomial_copy(g_ptr_array_index(factors, i)), FALSE);
        if (plk_solving_enter(search, &fork, 1.0 / factors->len))
            search->descend(search, cases);
        plk_pending_at(cases, cases->len - 1)->is_inequation = TRUE;
    }
}

gboolean plk_factors_try(PlkSolving *search, const GArray *pending, const GPtrArray *consequences)
{
    if (!plk_solving_allows(search, PLK_WAY_FACTORS) || search->field->degree > 1 ||
        search->observing)
        return FALSE;
    double left =
        search->task->is_eager ? MAX_EFFORT : MIN(EFFORT_PER_VALUE * search->field->q, MAX_EFFORT);
    for (size_t i = 0; i < (consequences ? consequences->len : pending->len); i++) {
        const PlkPolynomial *polynomial = consequences ? g_ptr_array_index(consequences, i)
                                                       : plk_pending_at(pending, i)->polynomial;
        guint64 effort = EFFORT_PER_POLYNOMIAL + EFFORT_PER_TERM * polynomial->length;
        /* Cases that differ only in unknowns that are not counted could overlap. */
        if ((!consequences && plk_pending_at(pending, i)->is_inequation) || (double)effort > left ||
            polynomial->length > MAX_TERMS || plk_tidy_degree(polynomial) > MAX_DEGREE ||
            !plk_solving_counts_polynomial(search, polynomial))
            continue;
        left -= (double)effort;
        g_autoptr(GPtrArray) factors = factorise(search->field, polynomial);
        if (!plk_solving_spend(search, effort))
            return TRUE;
        if (factors) {
            search_cases(search, pending, consequences ? PLK_NONE : i, factors);
            return TRUE;
        }
    }
    return FALSE;
}
