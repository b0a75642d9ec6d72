/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the packed search has learned of its own cost, by which its ways decide whether to take a
 * node. The cost of branching cannot be foreseen, so it is measured, and kept by the number of
 * columns that the equations still depend on. A measure counts operations and never reads a clock,
 * so every run goes the same way. */
#pragma once

#include "core/solver/packed/sieve.h"
#include "core/solver/packed/state.h"

#define PLK_ENUMERATORS 2

/* Efforts in passes, which are visits to all terms: what is not worth a branch, and what is worth
 * a look for products that cancel. */
#define PLK_PASSES_OF_A_BRANCH 8
#define PLK_PASSES_WORTH_A_LOOK 400

typedef struct PlkPackedTree PlkPackedTree;

struct PlkPackedTree {
    PlkPacked *packed;
    PlkSolving *search;

    /* Searches the node that the new linear equations lead to. The parent may be its own level. */
    void (*settle)(PlkPackedTree *tree, size_t depth, const PlkLevel *parent);

    double *measures; /* by live columns, and then the same for probing; 0 for none yet */
    double corrections[PLK_ENUMERATORS]; /* what their estimates have been off by */
    float *scores;
    PlkSieve *sieve;
    double sieve_correction;
    gboolean expects_many;
    double look_passes; /* fewer while looks succeed */
};

/* All these are of the node that was last surveyed. */

double plk_tree_pass_effort(const PlkPackedTree *tree);
double *plk_tree_own_measure(const PlkPackedTree *tree);

/* The measure of the most live columns, up to its own; it is 0 if there is none. */
double *plk_tree_nearest_measure(const PlkPackedTree *tree);
gboolean plk_tree_beats_branching(const PlkPackedTree *tree, double effort);

/* Moves the factor on a way's estimates towards the ratio of what it took to what was estimated. */
void plk_tree_correct(PlkPackedTree *tree, double *correction, double ratio);

static inline double plk_tree_look_effort(const PlkPackedTree *tree)
{
    return tree->look_passes * plk_tree_pass_effort(tree);
}
