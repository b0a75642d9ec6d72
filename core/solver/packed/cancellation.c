/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/packed/cancellation.h"

#include <stdlib.h>

#include "core/solver/packed/enumerator.h"

#define MAX_SUSPECT_PRODUCTS 16384

static int compare_columns(const void *first, const void *second)
{
    size_t a = *(const size_t *)first;
    size_t b = *(const size_t *)second;
    return (a > b) - (a < b);
}

static gboolean push_linear(PlkPacked *packed, const PlkPolynomial *linear)
{
    PlkWord *top = plk_packed_top(packed);
    for (size_t i = 0; i < linear->length; i++) {
        size_t lane = plk_packed_constant_lane(packed);
        if (linear->terms[i].degree) {
            const size_t *place =
                bsearch(packed->search->affine->column_of + plk_polynomial_factors(linear, i)[0],
                        packed->affine_columns, packed->columns, sizeof *place, compare_columns);
            lane = (size_t)(place - packed->affine_columns);
        }
        plk_row_set(packed->field, top, lane, linear->terms[i].coefficient);
    }
    return plk_packed_push(packed);
}

gboolean plk_cancellation_try(PlkPackedTree *tree, size_t depth, PlkLevel *level)
{
    PlkPacked *packed = tree->packed;
    if (!plk_solving_allows(tree->search, PLK_WAY_CANCELLATION))
        return FALSE;
    if (!tree->search->task->is_eager && tree->look_passes >= PLK_PASSES_WORTH_A_LOOK &&
        *plk_tree_nearest_measure(tree) < plk_tree_look_effort(tree))
        return FALSE;
    tree->look_passes = MIN(2 * tree->look_passes, PLK_PASSES_WORTH_A_LOOK);
    g_autofree guint8 *suspects = g_new0(guint8, level->pending_count);
    plk_lanes_find_suspects(packed, level, suspects);
    if (!memchr(suspects, TRUE, level->pending_count))
        return FALSE;
    plk_packed_publish(packed);
    size_t kept = 0;
    for (size_t i = 0; i < level->pending_count; i++) {
        g_autoptr(PlkPolynomial) written =
            suspects[i] ? plk_packed_multiply_out(tree->packed, level->pending[i].equation,
                                                  MAX_SUSPECT_PRODUCTS)
                        : NULL;
        if (!written || plk_polynomial_degree(written) > 1)
            level->pending[kept++] = level->pending[i];
        else if (!push_linear(packed, written))
            return TRUE;
        if (tree->search->stopped)
            return TRUE;
    }
    if (kept == level->pending_count)
        return FALSE;
    tree->look_passes = PLK_PASSES_OF_A_BRANCH;
    tree->search->statistics.uses[PLK_WAY_CANCELLATION]++;
    level->pending_count = kept;
    tree->settle(tree, depth, level);
    return TRUE;
}
