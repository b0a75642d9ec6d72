/* A bracketed matrix, painted with cairo alone, for views and exports alike. */
#pragma once

#include "core/space/matrix.h"
#include "ui/draw/pen.h"

/* A tinted block of entries. It may reach past the matrix, so G_MAXSIZE rows is a whole column. */
typedef struct {
    size_t top;
    size_t left;
    size_t rows;
    size_t columns;
    GdkRGBA colour;
    gboolean outlined; /* framed as well as tinted */
} PlkMatrixMark;

/* The text of an entry, which the caller frees. */
typedef char *(*PlkEntryTextFunc)(size_t row, size_t column, gpointer data);

/* Borrows all it points to. Zero is a good default for all but the matrix and its field. */
typedef struct {
    const PlkMatrix *matrix;
    const PlkField *field; /* NULL shows integers */
    PlkNotation notation;

    /* In place of `matrix`, for entries that are not in F_q or are computed on demand. */
    PlkEntryTextFunc entry_text;
    gpointer entry_data;
    size_t rows;
    size_t columns;

    size_t divider;       /* a line after this many columns, as in [I_k | A] */
    size_t first_divider; /* another, as in [0 | I_k | A] */
    size_t row_divider;   /* a line after this many rows */
    gboolean bars;        /* of a determinant, in place of brackets */
    gboolean small;
    const GdkRGBA *ink; /* of the brackets */

    /* With more rows or columns than these, the last one shown is a line of dots. */
    size_t max_rows;
    size_t max_columns;

    const PlkMatrixMark *marks;
    size_t mark_count;
} PlkMatrixFigure;

typedef struct {
    double width;
    double height;
} PlkSize;

/* Both cost the entries shown, so give a matrix that may be large its max_rows and max_columns. */
PlkSize plk_figure_measure(const PlkMatrixFigure *figure, PlkPen *pen);

/* (x, y) is the top left corner. Returns the size. */
PlkSize plk_figure_draw(const PlkMatrixFigure *figure, PlkPen *pen, cairo_t *cr, double x,
                        double y);

/* Sets max_rows and max_columns so that it fits the room, as far as that is possible. */
void plk_figure_fit(PlkMatrixFigure *figure, PlkPen *pen, double width, double height);

/* "1 0 1 0; 0 0 0 1" for a screen reader, cut short where it is long. The caller frees it. */
char *plk_figure_describe(const PlkMatrixFigure *figure);

/* The parts, for views that lay out a matrix themselves. */
size_t plk_figure_rows(const PlkMatrixFigure *figure);
size_t plk_figure_columns(const PlkMatrixFigure *figure);
char *plk_figure_entry(const PlkMatrixFigure *figure, size_t row, size_t column);
PlkSize plk_figure_cell_size(const PlkMatrixFigure *figure, PlkPen *pen);
void plk_figure_draw_entry(const PlkMatrixFigure *figure, PlkPen *pen, cairo_t *cr, size_t row,
                           size_t column, PlkRect cell);

/* Marks, dividers and brackets around entries that fill `grid`, in cells of that size. */
void plk_figure_draw_frame(const PlkMatrixFigure *figure, PlkPen *pen, cairo_t *cr, PlkRect grid,
                           PlkSize cell);

/* The element whose text is the widest, and that width. */
PlkElement plk_widest_element(const PlkField *field, PlkNotation notation);
double plk_element_room(PlkPen *pen, const PlkField *field, PlkNotation notation,
                        PlkTextStyle style);

/* The room that a bracket takes beside the entries. */
double plk_figure_bracket_width(const PlkPen *pen);
