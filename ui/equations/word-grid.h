/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The columns beside a system of the user's: each equation at each word, so that a fault shows as a
 * stripe. The rows are those of an outline with a judgement. */
#pragma once

#include "ui/draw/sheet.h"
#include "ui/equations/equation-rows.h"

/* The equations stand in the gutter. */
void plk_grid_set_metrics(const PlkJudgement *judgement, PlkPen *pen, double width,
                          PlkSheetMetrics *metrics);

/* The words that a screen of this width can show from `first` on, and a few around them. */
void plk_grid_order_words(PlkEquationRows *order, PlkPen *pen, double width, size_t first);
gboolean plk_grid_has_words(const PlkEquationRows *rows, const PlkSheetRange *range);

void plk_grid_paint_cell(const PlkEquationRows *rows, PlkPen *pen, cairo_t *cr, PlkCell cell,
                         PlkRect rect);
void plk_grid_paint_header(const PlkJudgement *judgement, PlkPen *pen, cairo_t *cr, size_t word,
                           PlkRect rect);

/* "U₂: leaves 1"; on the heading of a kind, what the word is. The caller frees it. */
char *plk_grid_describe(const PlkEquationRows *rows, PlkCell cell);
