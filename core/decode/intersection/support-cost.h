/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the steps of the support route cost, in seconds. Its estimate and its run choose by them. */
#pragma once

#include "core/decode/intersection/exterior.h"
#include "core/decode/intersection/search.h"

/* From this q on, solving for the last factor of a kernel point beats trying each value. */
#define PLK_MIN_SOLVED_Q 8

/* For linearising the root's kernel. */
#define PLK_MAX_ROOT_BYTES (24U << 20)

/* For a node with each number of fixed rows. */
typedef struct {
    double branch[PLK_EXTERIOR_MAX_LENGTH + 1]; /* to search below it */
    double kernel[PLK_EXTERIOR_MAX_LENGTH + 1]; /* to search a kernel of the usual size instead */
    double root_dimension;                      /* of the usual kernel there */
} PlkSupportCosts;

/* Returns the cost of the root. */
double plk_support_plan(const PlkSearch *search, PlkSupportCosts *costs);

/* To try the points of a kernel of that dimension. */
double plk_trying_cost(const PlkField *field, double dimension);

/* To linearise it; INFINITY where that cannot be expected to leave only points: with too few
 * relations, or with many subspaces in the kernel by chance. */
double plk_linearising_cost(const PlkSearch *search, size_t depth, double dimension);

/* To give it to the solver; INFINITY also where that has no chance to beat so many seconds. */
double plk_solving_cost(const PlkSearch *search, size_t depth, double dimension, double to_beat);
