/* A sweep as bars over its axis. A spot is a point of the sweep. */
#pragma once

#include "core/picture/sweep.h"
#include "ui/draw/canvas.h"

typedef enum {
    PLK_PLOT_FAILURES, /* how often the sent word is not alone in the list, or not in it */
    PLK_PLOT_LENGTH,   /* the mean length of the list, from the shortest to the longest */
} PlkPlotKind;

void plk_plot_draw(const PlkSweep *sweep, PlkPlotKind kind, size_t lit_point, PlkPen *pen,
                   cairo_t *cr, PlkSize size, PlkSpots *spots);

/* Any other spot gives the caption of the whole plot. The caller frees it. */
char *plk_plot_describe(const PlkSweep *sweep, PlkPlotKind kind, size_t spot);
