/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A code by its cells: the sets of words that have the same pivots. */
#pragma once

#include "core/code/code.h"

/* Borrows from its code. */
typedef struct {
    const PlkComponent *first; /* of its components; it has the pivots */
    size_t first_index;
    size_t component_count;
} PlkCell;

/* Of PlkCell, in the order of their first components. */
GArray *plk_code_cells(const PlkCode *code);

/* The most that the dimension of the cell's code can be, at the code's distance. FALSE where the
 * cell is no linear space, or the distance is not known. */
gboolean plk_cell_bound(const PlkCode *code, const PlkCell *cell, size_t *bound);

/* Its row of the skeleton, as in "100110". The caller frees it. */
char *plk_cell_text(const PlkCell *cell);
