/* One row of the list of equations, as a picture and in words. */
#pragma once

#include "core/blame/needed.h"
#include "ui/draw/flash.h"
#include "ui/equations/equation-rows.h"

typedef struct {
    const PlkEquationRows *rows;
    const PlkNeeded *needed; /* or NULL */
    size_t conflict;         /* the one of those that is marked */
    const GArray *pinned;
    gboolean has_switches;
    const PlkFlash *flash; /* marks the fresh ones */
    guint64 widest_number; /* of the equations on screen */
} PlkRowPainter;

void plk_row_paint(const PlkRowPainter *painter, PlkPen *pen, cairo_t *cr, guint64 row,
                   PlkRect rect);

/* The caller frees it. */
char *plk_row_describe(const PlkRowPainter *painter, guint64 row);

/* Where the switch of a row ends, from its left edge. */
double plk_row_switch_end(const PlkPen *pen);
