/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How the blocks of a lesson are set: one below the other, with matrices abreast where they fit. */
#pragma once

#include "ui/lesson/lesson.h"

/* They may be one pen. */
typedef struct {
    PlkPen *prose;
    PlkPen *mathematics;
} PlkPens;

typedef struct {
    double height;
    size_t wrapped; /* formulas that take more than one line, and matrices out of line */
    size_t cut;     /* matrices that lose columns to the width */
} PlkFlow;

/* Fills in a rectangle for each block, unless `places` is NULL. */
PlkFlow plk_flow(const PlkBlock *blocks, size_t count, PlkPens pens, double width, PlkRect *places);

/* At its place in a flow of that width. Without `entries`, a matrix leaves its room empty. */
void plk_block_draw(const PlkBlock *block, PlkPens pens, cairo_t *cr, PlkRect place, double width,
                    gboolean entries);

/* That room, brackets included. It is empty unless the matrix is shown whole. */
PlkRect plk_block_matrix_place(const PlkBlock *block, PlkPens pens, PlkRect place, double width);
