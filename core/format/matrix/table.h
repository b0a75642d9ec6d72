/* Matrices without brackets: typed rows, and tables from a spreadsheet. */
#pragma once

#include "core/format/matrix/grid.h"

/* Whether a line above the first row is a title or names the columns. It errs towards no, since
 * a row with a slip in it must be reported and not passed over. */
gboolean plk_table_is_heading(const PlkGrid *grid, PlkSpan line, PlkSpan below);

/* `heading` is the last such line, or empty. */
gboolean plk_table_read(PlkGrid *grid, PlkSpan heading, PlkSpan text, GError **error);

/* Rows that end at a semicolon or a line end, as within MATLAB's brackets. */
gboolean plk_table_read_rows(PlkGrid *grid, PlkSpan text, GError **error);
