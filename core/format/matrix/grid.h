/* Gathers the cells that a dialect finds into a matrix. Errors name the row and the column. */
#pragma once

#include "core/format/matrix/entry.h"
#include "core/space/matrix.h"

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

PlkMatrix *plk_grid_finish(PlkGrid *grid, GError **error);

/* Takes the next cell off a row, trimmed and unquoted; FALSE at its end. The separator is ',' or
 * ';', or ' ' for blanks and bars. None separates within brackets or quotation marks. */
gboolean plk_cell_next(PlkSpan *row, char separator, PlkSpan *cell);
size_t plk_cell_count(PlkSpan row, char separator);

/* ',' where the row has a comma before its last cell, else ' '. */
char plk_cell_separator(PlkSpan row);
