/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/packed/measures.h"

/* Each time that a measure keeps a node from branching it fades, so it is taken again some day. */
#define FADING 0.98

#define EAGER_EFFORT 1e9

double *plk_tree_own_measure(const PlkPackedTree *tree)
{
    const PlkPacked *packed = tree->packed;
    return tree->measures + (tree->search->probing ? packed->columns + 1 : 0) +
           packed->survey.live_count;
}

double *plk_tree_nearest_measure(const PlkPackedTree *tree)
{
    double *measure = plk_tree_own_measure(tree);
    for (size_t live = tree->packed->survey.live_count; live > 0 && !*measure; live--)
        measure--;
    return measure;
}

double plk_tree_pass_effort(const PlkPackedTree *tree)
{
    return (double)(tree->packed->survey.terms * PLK_TERM_EFFORT) + 100;
}

gboolean plk_tree_beats_branching(const PlkPackedTree *tree, double effort)
{
    if (tree->search->task->is_eager
            ? effort < EAGER_EFFORT
            : effort <= PLK_PASSES_OF_A_BRANCH * plk_tree_pass_effort(tree))
        return TRUE;
    double *measure = plk_tree_nearest_measure(tree);
    if (effort >= *measure)
        return FALSE;
    *measure *= FADING;
    return TRUE;
}

/* Far more than the estimate means many solutions, and those may fill whole spaces. */
void plk_tree_correct(PlkPackedTree *tree, double *correction, double ratio)
{
    *correction = CLAMP(*correction * (1 + ratio) / 2, 0.1, 1000);
    if (ratio > 4)
        tree->look_passes = PLK_PASSES_OF_A_BRANCH;
}
