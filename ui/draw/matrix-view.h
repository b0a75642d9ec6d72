/* A read-only matrix of any size: as large as its entries where they are few, and scrolling, with
 * numbered rows and columns, where they are many. Name it with plk_sheet_set_name(). */
#pragma once

#include "ui/draw/figure.h"
#include "ui/draw/sheet.h"

#define PLK_TYPE_MATRIX_VIEW (plk_matrix_view_get_type())
G_DECLARE_DERIVABLE_TYPE(PlkMatrixView, plk_matrix_view, PLK, MATRIX_VIEW, PlkSheet)

struct _PlkMatrixViewClass {
    PlkSheetClass parent_class;
};

GtkWidget *plk_matrix_view_new(const char *accessible_name);

/* Copies the figure with its matrix and marks; NULL shows nothing. Its max_rows and max_columns
 * bound the natural size (8 and 16 if zero). `destroy`, if any, later frees its entry_data;
 * the matrix is then not copied, and entry_data must keep it alive. */
void plk_matrix_view_set_figure(PlkMatrixView *self, const PlkMatrixFigure *figure,
                                GDestroyNotify destroy);

/* The same for a plain matrix, which may be NULL. */
void plk_matrix_view_set_matrix(PlkMatrixView *self, const PlkMatrix *matrix, const PlkField *field,
                                PlkNotation notation, size_t divider);

/* Replaces the marks alone. */
void plk_matrix_view_set_marks(PlkMatrixView *self, const PlkMatrixMark *marks, size_t count);

/* Numbers the rows and columns even where they are few. */
void plk_matrix_view_set_numbered(PlkMatrixView *self, gboolean numbered);
