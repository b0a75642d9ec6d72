/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A code by its cells: the sets of words that have the same pivots. */
#pragma once

#include "core/code/code.h"

/* Borrows from its code. */
typedef struct {
    const PlkComponent *first; /* of its components; it has the pivots */
    size_t first_index;
    size_t component_count;
} PlkCodeCell;

/* Of PlkCodeCell, in the order of the components; for a list of words, in that of the pivots. */
GArray *plk_code_cells(const PlkCode *code);

/* The most that the dimension of the cell's code can be, at the code's distance. FALSE where the
 * cell is no linear space, or the distance is not known. */
gboolean plk_cell_bound(const PlkCode *code, const PlkCodeCell *cell, size_t *bound);

/* "dimension 6, bound 6" or "12 words", translated; `brief` is for a caption. The caller frees it.
 */
char *plk_cell_size_text(const PlkCode *code, const PlkCodeCell *cell, gboolean brief);

/* Its row of the skeleton, as in "100110". The caller frees it. */
char *plk_cell_text(const PlkCodeCell *cell);
