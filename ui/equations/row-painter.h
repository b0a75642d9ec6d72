/* One row of the list of equations, as a picture. */
#pragma once

#include "ui/equations/row-marks.h"

void plk_row_paint(const PlkRowPainter *painter, PlkPen *pen, cairo_t *cr, guint64 row,
                   PlkRect rect);

/* A row starts with its switch, if it has one, and a heading goes on with the arrow that folds it.
 * Each is this wide. */
double plk_row_control_width(const PlkPen *pen);
