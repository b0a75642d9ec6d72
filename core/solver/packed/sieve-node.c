/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/packed/sieve-node.h"

#define MAX_SIFTED_CHILDREN 16384
#define MANY_IN_A_BLOCK 32

/* A sieve is tried at once where it costs no more than this, and may leave as much to do. */
#define PASSES_WORTH_A_SIEVE 100

/* The free columns, ascending, so that those of the order come last. */
typedef struct {
    guint32 *columns;
    PlkUnknown *unknowns;
    size_t count;
    size_t unordered;
} FreeColumns;

static void free_columns_clear(FreeColumns *left)
{
    g_free(left->columns);
    g_free(left->unknowns);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FreeColumns, free_columns_clear)

static gboolean is_free(const PlkPacked *packed, size_t column)
{
    return packed->row_of[column] >= packed->rank ||
           packed->pivots[packed->row_of[column]] != column;
}

static FreeColumns list_free_columns(const PlkPacked *packed)
{
    FreeColumns left = {g_new0(guint32, packed->columns), g_new0(PlkUnknown, packed->columns), 0,
                        0};
    for (size_t column = 0; column < packed->columns; column++) {
        if (!is_free(packed, column))
            continue;
        left.unordered += column < packed->first_ordered;
        left.unknowns[left.count] =
            packed->search->affine->unknown_at[packed->affine_columns[column]];
        left.columns[left.count++] = (guint32)column;
    }
    return left;
}

/* FALSE, before anything is counted, where the first block shows that solutions are everywhere. */
static gboolean accept_sifted(PlkPackedTree *tree, const FreeColumns *left, double passing_expected)
{
    PlkSolving *search = tree->search;
    g_autofree guint8 *values = g_new0(guint8, left->count + 1);
    guint64 passing;
    gboolean more = plk_sieve_next(tree->sieve, &passing);
    double share = plk_sieve_block_share(tree->sieve);
    if (more && share < 1 && !tree->expects_many &&
        (double)passing > MANY_IN_A_BLOCK + 2 * passing_expected * share) {
        tree->expects_many = TRUE;
        return FALSE;
    }
    for (; more; more = plk_solving_goes_on(search) && plk_sieve_next(tree->sieve, &passing)) {
        for (; passing > 0 && search->visiting && !search->stopped; passing--) {
            plk_sieve_take(tree->sieve, left->unknowns, left->count, values);
            plk_packed_accept_point(tree->packed, left->columns, values, left->count);
        }
        if (passing && plk_solving_goes_on(search))
            plk_packed_count_points(tree->packed, passing,
                                    left->count - (search->task->project ? left->unordered : 0));
    }
    return TRUE;
}

/* A branch on the whole order at once, with only the children that pass. FALSE for too many. */
static gboolean settle_sifted(PlkPackedTree *tree, size_t depth, const PlkLevel *level,
                              const FreeColumns *left, double most)
{
    PlkPacked *packed = tree->packed;
    PlkSolving *search = tree->search;
    const size_t count = left->count - left->unordered;
    g_autoptr(GByteArray) values = g_byte_array_new();
    size_t children = 0;
    for (guint64 passing; plk_sieve_next(tree->sieve, &passing);) {
        if ((double)(children + passing) > MIN(most, MAX_SIFTED_CHILDREN))
            return FALSE;
        g_byte_array_set_size(values, (guint)((children + passing) * count));
        for (; passing > 0; passing--)
            plk_sieve_take(tree->sieve, left->unknowns + left->unordered, count,
                           values->data + count * children++);
    }
    size_t rank = packed->rank;
    PlkNode fork = plk_solving_fork(search);
    for (size_t i = 0; i < children && plk_solving_goes_on(search); i++) {
        if (!plk_solving_enter(search, &fork, 1.0 / (double)children))
            continue;
        plk_packed_assign(packed, left->columns + left->unordered, values->data + i * count, count);
        tree->settle(tree, depth + 1, level);
        plk_packed_retract(packed, rank);
    }
    return TRUE;
}

gboolean plk_sieve_try(PlkPackedTree *tree, size_t depth, const PlkLevel *level, double max_effort)
{
    PlkPacked *packed = tree->packed;
    PlkSolving *search = tree->search;
    if (!tree->sieve || packed->survey.last_product < packed->first_ordered)
        return FALSE;
    size_t count = 0;
    for (size_t column = packed->first_ordered; column < packed->columns; column++)
        count += is_free(packed, column);
    double passing;
    double sifting = plk_sieve_estimate(tree->sieve, count, &passing);
    gboolean exact = plk_sieve_is_exact(tree->sieve);
    double child = 2 * plk_tree_pass_effort(tree);
    double effort = (sifting + (exact ? 0 : passing * child)) * tree->sieve_correction;
    double allowed = MIN(PASSES_WORTH_A_SIEVE, tree->look_passes) * plk_tree_pass_effort(tree);
    if (effort > max_effort || (effort > allowed && !plk_tree_beats_branching(tree, effort)) ||
        !plk_packed_level(packed, depth + 1))
        return FALSE;

    g_auto(FreeColumns) left = list_free_columns(packed);
    plk_packed_publish(packed);
    plk_sieve_start(tree->sieve, left.unknowns + left.unordered, count);
    guint64 before = plk_solving_spent(search);
    double most = MAX(4 * PASSES_WORTH_A_SIEVE * plk_tree_pass_effort(tree),
                      *plk_tree_nearest_measure(tree)) /
                  child;
    gboolean done = exact ? accept_sifted(tree, &left, passing)
                          : settle_sifted(tree, depth, level, &left, most);
    double spent = (double)(plk_solving_spent(search) - before);
    if (!done)
        spent = exact ? spent / plk_sieve_block_share(tree->sieve) : 3 * effort;
    plk_tree_correct(tree, &tree->sieve_correction, spent / effort);
    search->statistics.uses[PLK_WAY_SIEVE] += done;
    return done;
}
