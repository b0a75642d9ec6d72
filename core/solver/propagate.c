#include "core/solver/propagate.h"

/* Along one path of the tree. Above the first, nothing more is multiplied out. */
#define MAX_EXPANDED_TERMS (1u << 21)
#define MAX_TERMS (1u << 23)

/* The terms that one equation may be multiplied out to, over a small and a large field. */
#define SMALL_FIELD_PRODUCTS 512
#define LARGE_FIELD_PRODUCTS 65536

#define SPARE_EQUATIONS 8

/* Long terms count as several. */
static size_t owned_terms(const PlkPending *equation)
{
    return equation->owned ? MAX(equation->owned->length, equation->owned->factor_count / 4) : 0;
}

static guint64 allowed_products(const PlkSolving *search, const PlkPending *equation)
{
    if (search->terms_held >= MAX_EXPANDED_TERMS)
        return 0;
    if (search->field->q <= PLK_MAX_SMALL_FIELD)
        return SMALL_FIELD_PRODUCTS;
    /* Multiplying out would hide its roots. */
    gboolean has_roots = !equation->is_inequation && plk_tidy_degree(equation->polynomial) > 1 &&
                         plk_is_univariate(equation->polynomial);
    return has_roots ? 0 : LARGE_FIELD_PRODUCTS;
}

static void substitute_one(PlkSolving *search, PlkPending *equation)
{
    PlkPolynomial *changed = plk_substitute(search->substitution, equation->polynomial,
                                            allowed_products(search, equation), &equation->whole);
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
    const PlkPending *refuted = NULL;
    size_t wanted = search->affine->unknowns - search->affine->rank + SPARE_EQUATIONS;
    plk_substitution_refresh(search->substitution);
    *finished = TRUE;
    for (size_t i = 0; i < pending->len; i++) {
        if ((refuted || !wanted) && !search->observing) {
            *finished = FALSE;
            break;
        }
        PlkPending *equation = plk_pending_at(pending, i);
        substitute_one(search, equation);
        if (search->stopped)
            return FALSE;
        size_t degree = plk_tidy_degree(equation->polynomial);
        if (!degree && !refuted && equation->is_inequation == !equation->polynomial->length)
            refuted = equation;
        if (equation->is_inequation)
            continue;
        event.linear += degree <= 1;
        event.left += degree > 1;
        wanted -= degree == 1 && wanted;
    }
    if (search->affine->rank)
        plk_solving_observe(search, event);
    if (refuted)
        plk_solving_observe(
            search, (PlkSolverEvent){.kind = PLK_STEP_CONTRADICTION, .equation = refuted->origin});
    return !refuted && !search->stopped;
}

/* Moves the linear ones into the echelon form. FALSE where that ends the branch. */
static gboolean eliminate_linear(PlkSolving *search, GArray *pending)
{
    guint kept = 0;
    for (size_t i = 0; i < pending->len; i++) {
        PlkPending equation = *plk_pending_at(pending, i);
        size_t degree = plk_tidy_degree(equation.polynomial);
        if (equation.is_inequation ? degree || !equation.polynomial->length : degree > 1) {
            *plk_pending_at(pending, i) = *plk_pending_at(pending, kept);
            *plk_pending_at(pending, kept++) = equation;
        } else if (!equation.is_inequation &&
                   !plk_solving_eliminate(search, equation.polynomial, equation.origin)) {
            return FALSE;
        }
    }
    for (size_t i = kept; i < pending->len; i++)
        search->terms_held -= owned_terms(plk_pending_at(pending, i));
    g_array_set_size(pending, kept);
    return TRUE;
}

gboolean plk_propagate(PlkSolving *search, GArray *pending)
{
    for (gboolean settled = FALSE; pending->len && !settled;) {
        size_t rank = search->affine->rank;
        if (!substitute_all(search, pending, &settled) || !eliminate_linear(search, pending))
            return FALSE;
        settled = settled && rank == search->affine->rank;
    }
    return TRUE;
}
