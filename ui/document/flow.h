/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How pieces of prose are set: one below the other, with matrices abreast where they fit. */
#pragma once

#include "core/document/prose.h"
#include "ui/draw/figure.h"

/* They may be one pen. */
typedef struct {
    PlkPen *prose;
    PlkPen *mathematics;
} PlkPens;

/* Some pieces in a row. It borrows the prose. */
typedef struct {
    const PlkProse *prose;
    size_t first;
    size_t count;
} PlkExcerpt;

static inline const PlkPiece *plk_excerpt_piece(PlkExcerpt excerpt, size_t index)
{
    return plk_prose_piece(excerpt.prose, excerpt.first + index);
}

typedef struct {
    double height;
    size_t wrapped; /* formulas that take more than one line, and matrices out of line */
    size_t shrunk;  /* matrices that are set smaller, to fit the width */
} PlkFlow;

/* Fills in a rectangle for each piece, unless `places` is NULL. */
PlkFlow plk_flow(PlkExcerpt excerpt, PlkPens pens, double width, PlkRect *places);

/* At its place in a flow. Without `entries`, a matrix leaves its room empty. */
void plk_piece_draw(const PlkPiece *piece, PlkPens pens, cairo_t *cr, PlkRect place,
                    gboolean entries);

/* That room, brackets included. It is empty unless the matrix is shown whole. */
PlkRect plk_piece_matrix_place(const PlkPiece *piece, PlkPens pens, PlkRect place);
