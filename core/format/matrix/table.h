/* Matrices without brackets: typed rows, and tables from a spreadsheet. */
#pragma once

#include "core/format/matrix/grid.h"

/* Whether a line above the first row is a title or names the columns. It errs towards no, since
 * a row with a slip in it must be reported and not passed over. */
gboolean plk_table_is_heading(const PlkGrid *grid, PlkSpan line);

/* Moves the text past such a line or a rule, and reports it. */
gboolean plk_table_take_heading(PlkGrid *grid, PlkSpan *text);

/* Whether the cells are names that count up from the start: c1, c2, c3 or A, B, C. */
gboolean plk_table_is_series(PlkSpan line, char separator);

gboolean plk_table_is_rule(PlkSpan line);

/* A row that a spreadsheet holds in one cell, without its quotation marks. */
PlkSpan plk_table_unquote_line(PlkSpan line);

gboolean plk_table_read(PlkGrid *grid, PlkSpan text, GError **error);

/* Rows that end at a semicolon or a line end, as within MATLAB's brackets. */
gboolean plk_table_read_rows(PlkGrid *grid, PlkSpan text, GError **error);
