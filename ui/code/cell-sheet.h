/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The cells of a code, each as its echelon form: the pivots, and a dot for each free entry. With a
 * received space, it shows which cells the pivots of R rule out.
 *
 * Signals: "chosen" (PlkCellSheet *, guint first_component), on a click or Enter;
 *          "counted" (PlkCellSheet *, const char *sentence), once the cells are on show. */
#pragma once

#include "core/code/instance.h"
#include "ui/draw/sheet.h"

#define PLK_TYPE_CELL_SHEET (plk_cell_sheet_get_type())
G_DECLARE_FINAL_TYPE(PlkCellSheet, plk_cell_sheet, PLK, CELL_SHEET, PlkSheet)

/* As many abreast as fit that many em; with 0, all in one row. */
GtkWidget *plk_cell_sheet_new(double width);

/* The instance is of that code, or NULL. */
void plk_cell_sheet_show(PlkCellSheet *self, const PlkCode *code, const PlkInstance *instance);
