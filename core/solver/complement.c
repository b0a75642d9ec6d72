/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/complement.h"

gboolean plk_complement_try(PlkSolving *search, const GArray *pending)
{
    size_t place = 0;
    while (place < pending->len && !plk_pending_at(pending, place)->is_inequation)
        place++;
    if (place == pending->len || !plk_solving_allows(search, PLK_WAY_COMPLEMENT) ||
        !plk_solving_may_count(search, pending))
        return FALSE;

    search->statistics.uses[PLK_WAY_COMPLEMENT]++;
    g_autoptr(GArray) without = plk_pending_borrow(pending, place);
    g_autoptr(GArray) vanishing = plk_pending_borrow(pending, PLK_NONE);
    plk_pending_at(vanishing, place)->is_inequation = FALSE;
    const PlkNode node = plk_solving_fork(search);
    PlkNode fork = node;
    fmpz_t count;
    fmpz_t excluded;
    fmpz_init(count);
    fmpz_init(excluded);
    plk_solving_count_apart(search, &fork, 0.7, without, count);
    if (!fmpz_is_zero(count))
        plk_solving_count_apart(search, &fork, 0.3, vanishing, excluded);
    fmpz_sub(count, count, excluded);
    plk_solving_take_count_of(search, &node, pending, count);
    fmpz_clear(count);
    fmpz_clear(excluded);
    return TRUE;
}
