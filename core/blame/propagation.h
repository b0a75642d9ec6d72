/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A short search that only draws what single conditions imply. It settles most subsets of a system
 * that computes its unknowns one from another, such as a cipher with its key. Unlike the solver, it
 * takes linear time and says which members a refutation rests on. */
#pragma once

#include "core/blame/subsystems.h"

typedef enum {
    PLK_FOUND_NOTHING,
    PLK_FOUND_SOLUTION,
    PLK_FOUND_REFUTATION,
} PlkFound;

/* It borrows the conditions. */
PlkPropagation *plk_propagation_new(const PlkField *field, size_t unknown_count,
                                    const GArray *conditions);
void plk_propagation_free(PlkPropagation *self);

/* For a solution, it fills in a value for each unknown; `values` has room for one more. For a
 * refutation, it sets the members that this uses to PLK_NEED_NEEDED in `core`. Otherwise both mean
 * nothing. */
PlkFound plk_propagation_run(PlkPropagation *self, const PlkNeed *subset, PlkElement *values,
                             PlkNeed *core);
