/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/parts.h"

static size_t find_leader(size_t *leaders, size_t equation)
{
    while (leaders[equation] != equation)
        equation = leaders[equation] = leaders[leaders[equation]];
    return equation;
}

/* For each equation, another of its part, and so on up to the part's leader. */
static size_t *join_equations(const PlkSolving *search, const GArray *pending)
{
    size_t *leaders = g_new(size_t, pending->len);
    g_autofree size_t *last_user = g_new0(size_t, search->affine->unknowns); /* plus 1 */
    for (size_t i = 0; i < pending->len; i++) {
        const PlkPolynomial *polynomial = plk_pending_at(pending, i)->polynomial;
        leaders[i] = i;
        for (size_t term = 0; term < polynomial->length; term++) {
            for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
                size_t *user = &last_user[plk_polynomial_factors(polynomial, term)[j]];
                if (*user && *user != i + 1)
                    leaders[find_leader(leaders, *user - 1)] = i;
                *user = i + 1;
            }
        }
    }
    return leaders;
}

gboolean plk_parts_try(PlkSolving *search, const GArray *pending)
{
    if (!plk_solving_allows(search, PLK_WAY_PARTS) || pending->len < 2 ||
        !plk_solving_may_count(search, pending))
        return FALSE;
    g_autofree size_t *leaders = join_equations(search, pending);
    g_autoptr(GArray) first = g_array_new(FALSE, FALSE, sizeof(PlkPending));
    g_autoptr(GArray) rest = g_array_new(FALSE, FALSE, sizeof(PlkPending));
    for (size_t i = 0; i < pending->len; i++)
        g_array_append_vals(find_leader(leaders, i) == find_leader(leaders, 0) ? first : rest,
                            plk_pending_at(pending, i), 1);
    if (!rest->len)
        return FALSE;

    search->statistics.uses[PLK_WAY_PARTS]++;
    const size_t dimension = plk_solving_dimension(search);
    const PlkNode node = plk_solving_fork(search);
    PlkNode fork = node;
    double share = (double)first->len / pending->len;
    fmpz_t count;
    fmpz_t other;
    fmpz_init(count);
    fmpz_init(other);
    plk_solving_count_apart(search, &fork, share, first, count);
    if (!fmpz_is_zero(count))
        plk_solving_count_apart(search, &fork, 1 - share, rest, other);
    /* Each count is of points in the whole space. */
    fmpz_mul(count, count, other);
    fmpz_set_ui(other, search->field->q);
    fmpz_pow_ui(other, other, dimension);
    fmpz_fdiv_q(count, count, other);
    plk_solving_take_count_of(search, &node, pending, count);
    fmpz_clear(count);
    fmpz_clear(other);
    return TRUE;
}
