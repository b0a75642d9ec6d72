/* The base of drawn views: a grid of up to 2^63 rows with its own scroll bars, a fixed header and
 * gutter, and a cursor that keys and clicks move and that a screen reader follows. Only what is on
 * screen is drawn. A list is a sheet of one stretched column. It needs no GtkScrolledWindow. */
#pragma once

#include "ui/draw/pen.h"

#define PLK_SHEET_MAX_ROWS ((guint64)1 << 63)

typedef struct {
    guint64 row;
    size_t column;
} PlkCell;

/* It arrives with the pen's line height as row_height, and zero for all else. */
typedef struct {
    double row_height;
    double column_width;
    double header_height; /* stays on top while rows scroll */
    double gutter_width;  /* stays on the left while columns scroll */
    double side_width;    /* free room before the first column and after the last */
    gboolean stretch;     /* the columns widen to fill the view */
    gboolean centre;      /* a grid narrower than the view stands in its middle */
    gboolean own_cursor;  /* draw_cell shows the focus, so the sheet draws no frame */

    /* The natural size holds this many; with 0 it is small, and the view should expand. */
    size_t natural_rows;
    size_t natural_columns;
} PlkSheetMetrics;

/* What is on screen, in whole or in part. */
typedef struct {
    guint64 first_row;
    size_t rows;
    size_t first_column;
    size_t columns;
} PlkSheetRange;

#define PLK_TYPE_SHEET (plk_sheet_get_type())
G_DECLARE_DERIVABLE_TYPE(PlkSheet, plk_sheet, PLK, SHEET, GtkWidget)

/* Only draw_cell and describe are required. Rectangles are in the widget's coordinates. */
struct _PlkSheetClass {
    GtkWidgetClass parent_class;

    /* Called again after a change of zoom, of size, or plk_sheet_changed(). */
    void (*get_metrics)(PlkSheet *self, PlkPen *pen, PlkSheetMetrics *metrics);

    /* First in each frame, under the cells: the place to fetch what the range needs. */
    void (*draw_under)(PlkSheet *self, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range);

    /* The text of these three is gathered, as pen.h describes. */
    void (*draw_cell)(PlkSheet *self, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect);
    void (*draw_gutter)(PlkSheet *self, PlkPen *pen, cairo_t *cr, guint64 row, PlkRect rect);
    void (*draw_header)(PlkSheet *self, PlkPen *pen, cairo_t *cr, size_t column, PlkRect rect);

    /* Last, and not clipped; also called for a sheet with no rows. */
    void (*draw_over)(PlkSheet *self, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range);

    /* The cell in words, for a screen reader. The caller frees it. */
    char *(*describe)(PlkSheet *self, PlkCell cell);

    /* The user moved the cursor, or the focus came or went. */
    void (*cursor_changed)(PlkSheet *self);

    /* The pointer is over another cell, or none. The gutter counts as its row's first cell. */
    void (*hover_changed)(PlkSheet *self);

    /* A click, after the cursor has moved there; x is measured from the cell's left edge, and is
     * negative in the gutter. */
    void (*pressed)(PlkSheet *self, PlkCell cell, double x, int presses);
    void (*header_pressed)(PlkSheet *self, size_t column);

    /* Enter or Space at the cursor. */
    void (*activate)(PlkSheet *self, PlkCell cell);

    /* These two come before the sheet's own handling, which TRUE prevents. */
    gboolean (*key_pressed)(PlkSheet *self, guint keyval, GdkModifierType state);
    gboolean (*scrolled)(PlkSheet *self, double dy, GdkModifierType state);
};

/* The accessible name. The cell at the cursor is the accessible description, and the text of the
 * first label inside the sheet; a second label holds the cells on screen, a line for each row. */
void plk_sheet_set_name(PlkSheet *self, const char *name);

/* Keeps the cursor and the scroll position where they still fit; implies plk_sheet_changed(). */
void plk_sheet_set_size(PlkSheet *self, guint64 rows, size_t columns);
guint64 plk_sheet_get_rows(PlkSheet *self);
size_t plk_sheet_get_columns(PlkSheet *self);

/* The contents changed: measures, draws and describes anew. */
void plk_sheet_changed(PlkSheet *self);

/* Both are FALSE where there is no such cell. */
gboolean plk_sheet_get_cursor(PlkSheet *self, PlkCell *cell);
gboolean plk_sheet_get_hover(PlkSheet *self, PlkCell *cell);

/* Moves the cursor and scrolls to it, without calling cursor_changed. */
void plk_sheet_set_cursor(PlkSheet *self, PlkCell cell);

/* Scrolls as little as shows the cell, or so that the row comes first. */
void plk_sheet_reveal(PlkSheet *self, PlkCell cell);
void plk_sheet_scroll_to_row(PlkSheet *self, guint64 row);

PlkSheetRange plk_sheet_get_range(PlkSheet *self);

/* Where the cells scroll: beside the gutter and below the header. */
PlkRect plk_sheet_get_body(PlkSheet *self);

/* Also for a cell that is off screen, though rows far away are brought nearer. */
PlkRect plk_sheet_cell_rect(PlkSheet *self, PlkCell cell);
