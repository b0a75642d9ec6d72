/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* NumPy's scalars and lists of rows, and SymPy. The tables of pandas are in frame.c. */
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    {"np.", {.source = "\\bnp\\.(?:u?int|float)\\d*\\((-?[\\d.]+)\\)"}, "\\1"},
    {"order=", {.source = "(?<=[\\[,])(\\s*)GF\\(([^(),\\[]+), order=[\\d^]+\\)"}, "\\1\\2"},
    {"([",
     {.source = "(?<=[\\[,])(\\s*)(?:(?:np\\.)?array|GF|vector)\\((\\[[^\\[\\]]*\\])(?:,\\s*(?:"
                "dtype|order)=[\\w.^]+)?\\)"},
     "\\1\\2"},
    {" mod ", {.source = "(?<=\\d) mod \\d+(?=[,\\]}]|\\s)"}, ""},
    /* rref() gives the pivots too. */
    {"(Matrix([", {.source = "\\((Matrix\\(\\[[^()]*\\]\\)), \\([\\d, ]*\\)\\)"}, "\\1"},
    {0},
};

/* {0: {0: 1, 3: 1}, 1: {…}} */
static gboolean read_rows_by_number(PlkGrid *grid, PlkSpan rows, GError **error)
{
    static PlkPattern key = {.source = "(\\d+): *"};
    for (PlkSpan row; plk_cell_next(&rows, ',', &row);) {
        g_autoptr(GMatchInfo) i = NULL;
        PlkSpan entries;
        if (!plk_pattern_take(&key, &row, &i) || !plk_span_take_bracket(&row, &entries) ||
            !plk_span_is_empty(row))
            return plk_fail_beside(row, error);
        for (PlkSpan entry; plk_cell_next(&entries, ',', &entry);) {
            g_autoptr(GMatchInfo) j = NULL;
            if (!plk_pattern_take(&key, &entry, &j))
                return plk_fail_beside(entry, error);
            if (!plk_grid_put(grid, plk_match_number(i, 1, 0), plk_match_number(j, 1, 0), entry,
                              error))
                return FALSE;
        }
    }
    return TRUE;
}

static PlkOutcome read_domain_matrix(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern ending = {.source = ", \\((\\d+), (\\d+)\\), (?:ZZ|GF\\(\\d+\\))\\)$"};
    if (!plk_span_take(text, "DomainMatrix("))
        return PLK_OUTCOME_OTHER;
    PlkSpan list = *text;
    PlkSpan rows;
    g_autoptr(GMatchInfo) size = NULL;
    gboolean is_closed = plk_span_take_bracket(text, &rows);
    list.end = text->start;
    if (!is_closed || !plk_pattern_take(&ending, text, &size))
        return plk_outcome(plk_fail_beside(*text, error));

    guint64 height = plk_match_number(size, 1, 0);
    guint64 width = plk_match_number(size, 2, 0);
    if (*list.start == '{')
        return plk_outcome(plk_grid_start_sparse(grid, height, width, error) &&
                           read_rows_by_number(grid, rows, error));
    plk_grid_state_size(grid, height, width);
    return plk_outcome(plk_lists_read(grid, list, error));
}

const PlkPrintout plk_printout_python = {rewrites, read_domain_matrix};
