/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The tree of the packed search. What branching costs cannot be foreseen, so it is measured, for
 * each number of live columns. A node takes another way where that is estimated to cost less. All
 * measures are counts of operations, so every run goes the same way. */
#pragma once

#include "core/solver/packed.h"
#include "core/solver/sieve.h"

#define PLK_ENUMERATORS 2

typedef struct {
    PlkPacked *packed;
    PlkSolving *search;
    double *measures; /* by live columns, and then the same for probing; 0 for none yet */
    double corrections[PLK_ENUMERATORS]; /* what their estimates have been off by */
    float *scores;
    PlkSieve *sieve;
    double sieve_correction;
    gboolean expects_many;
    double look_passes; /* fewer while looks succeed */
} PlkDescent;

/* Searches the node that the new linear equations lead to. The parent may be its own level. */
void plk_descent_settle(PlkDescent *descent, size_t depth, const PlkLevel *parent);

/* All that follows is of the node that was last surveyed. */

/* One visit to all its terms. */
double plk_descent_pass_effort(const PlkDescent *descent);

/* The measure of the most live columns, up to its own; it is 0 if there is none. */
double *plk_descent_nearest_measure(const PlkDescent *descent);
gboolean plk_descent_beats_branching(const PlkDescent *descent, double effort);
void plk_descent_correct(PlkDescent *descent, double *correction, double ratio);

/* TRUE if the sieve has finished it. */
gboolean plk_descent_try_sieve(PlkDescent *descent, size_t depth, const PlkLevel *level,
                               double max_effort);
