/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A block of matrix rows that are reduced together. It is stored by columns, with a lane for each
 * row, so one term of a sparse rule is one vector operation on all the rows. Over a prime field the
 * sums are reduced only when their column is reached. */
#pragma once

#include "core/base/random.h"
#include "core/solver/groebner/rule.h"

#define PLK_CELL_BYTES 128

/* One column. */
typedef union {
    guint64 wide[PLK_CELL_BYTES / 8];
    guint32 narrow[PLK_CELL_BYTES / 4];
    guint8 bytes[PLK_CELL_BYTES];
} PlkCell;

typedef enum {
    PLK_CELL_BINARY, /* F_2^m up to F_256 */
    PLK_CELL_NARROW, /* residues whose sums fit 32 bits */
    PLK_CELL_WIDE,   /* or 64 bits */
    PLK_CELL_FOLDED, /* or have to be kept below 2^63 */
    PLK_CELL_LOGARITHMS,
} PlkCellKind;

typedef struct {
    const PlkField *field;
    PlkCellKind kind;
    size_t lanes;
    PlkCell *cells;
} PlkRowBlock;

/* All zero. No column gets more than `additions` terms before it is settled. */
void plk_row_block_init(PlkRowBlock *block, const PlkField *field, size_t columns,
                        size_t additions);
void plk_row_block_clear(PlkRowBlock *block);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkRowBlock, plk_row_block_clear)

/* Of a cell that is settled. */
static inline PlkElement plk_cell_get(const PlkRowBlock *block, const PlkCell *cell, size_t lane)
{
    if (block->kind == PLK_CELL_BINARY)
        return cell->bytes[lane];
    return block->lanes == G_N_ELEMENTS(cell->wide) ? (PlkElement)cell->wide[lane]
                                                    : cell->narrow[lane];
}

static inline void plk_cell_set(const PlkRowBlock *block, PlkCell *cell, size_t lane,
                                PlkElement value)
{
    if (block->kind == PLK_CELL_BINARY)
        cell->bytes[lane] = (guint8)value;
    else if (block->lanes == G_N_ELEMENTS(cell->wide))
        cell->wide[lane] = value;
    else
        cell->narrow[lane] = value;
}

/* Reduces its sums to elements. FALSE if all are zero. */
gboolean plk_cell_settle(const PlkRowBlock *block, PlkCell *cell);
void plk_cell_randomise(const PlkRowBlock *block, PlkCell *cell, PlkRandom *random);

/* Adds the rule's tail to each row, times that row's lane of the settled factors. Returns the
 * effort. */
guint64 plk_row_block_add(PlkRowBlock *block, const PlkCell *factors, const PlkRule *rule);
