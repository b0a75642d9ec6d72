/* Gathers the cells that a dialect finds into a matrix. Errors name the row and the column. */
#pragma once

#include "core/format/matrix/entry.h"
#include "core/format/matrix/report.h"

typedef struct {
    PlkEntryStyle style;
    size_t expected_columns; /* or 0 */
    GArray *entries;
    size_t rows;    /* finished */
    size_t columns; /* of the first row */
    size_t column;  /* entries in the row at hand */

    /* The first entry that is the number of an element, counted from 1; or 0. */
    size_t numbered_row;
    size_t numbered_column;

    /* Where the text states a size, as in matrix(F, 2, 4, …), its entries may come as one list. */
    gboolean has_size;
    guint64 stated_rows;
    guint64 stated_columns;

    guint8 *is_given; /* for each entry of a sparse grid; else NULL */

    PlkTextReport *report;  /* may be NULL */
    const char *text_start; /* of what the dialects get pieces of */
    size_t prefaces;        /* that were taken off that text */
    size_t passed_over;     /* lines among them that were not understood */
    gboolean has_header;
    gboolean is_empty_list; /* "[]", which says that there are no rows */
    gboolean names_field;   /* the text declares F_q */
    gboolean has_modulus;   /* and its modulus */
} PlkGrid;

void plk_grid_init(PlkGrid *grid, const PlkField *field, size_t expected_columns);
void plk_grid_clear(PlkGrid *grid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkGrid, plk_grid_clear)

gboolean plk_grid_add(PlkGrid *grid, PlkSpan cell, GError **error);

/* Does nothing for a row with no entries. */
gboolean plk_grid_end_row(PlkGrid *grid, GError **error);

/* Adds the cells of the text, with the separator of plk_cell_next(), and ends the row. */
gboolean plk_grid_add_row(PlkGrid *grid, PlkSpan text, char separator, GError **error);

/* Whether the text is a row with a digit for each entry, as in 1010. */
gboolean plk_grid_is_digit_row(const PlkGrid *grid, PlkSpan text);

void plk_grid_state_size(PlkGrid *grid, guint64 rows, guint64 columns);

/* The same from the two groups of a pattern, if that can be taken off the text. */
gboolean plk_grid_take_size(PlkGrid *grid, PlkPattern *pattern, PlkSpan *text);

/* In place of rows: all zeros, and then entries in any order, each once. Indices are from 0. */
gboolean plk_grid_start_sparse(PlkGrid *grid, guint64 rows, guint64 columns, GError **error);
gboolean plk_grid_put(PlkGrid *grid, guint64 row, guint64 column, PlkSpan cell, GError **error);
gboolean plk_grid_check_count(guint64 stated, size_t found, GError **error);

/* Text that is not understood is either reported, or an error. The second is always FALSE. */
void plk_grid_pass_over(PlkGrid *grid, PlkSpan text);
gboolean plk_fail_beside(PlkSpan text, GError **error);

PlkMatrix *plk_grid_finish(PlkGrid *grid, GError **error);

/* Takes the next cell off a row, trimmed and unquoted; FALSE at its end. The separator is one
 * such as ',', or ' ' for blanks and bars. None separates within brackets or quotation marks. */
gboolean plk_cell_next(PlkSpan *row, char separator, PlkSpan *cell);
size_t plk_cell_count(PlkSpan row, char separator);

/* ',' where the row has a comma before its last cell, else ' '. */
char plk_cell_separator(PlkSpan row);
