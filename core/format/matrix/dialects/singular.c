/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Singular's list of entries and its declarations. What print() gives is a plain table. */
#include "core/base/error.h"
#include "core/format/matrix/dialect.h"

/* Singular's list of entries: m[1,1]=1 on a line each. */
static PlkPattern listed_entry = {.source = "\\w+\\[(\\d+),(\\d+)\\] ?= ?"};

static gboolean read_entry_list(PlkGrid *grid, PlkSpan text, GError **error)
{
    while (!plk_span_is_empty(text)) {
        PlkSpan line = plk_span_trim(plk_span_cut(&text, "\n"));
        g_autoptr(GMatchInfo) match = NULL;
        if (!plk_pattern_take(&listed_entry, &line, &match))
            return plk_fail_beside(line, error);
        guint64 row = plk_match_number(match, 1, 0);
        guint64 column = plk_match_number(match, 2, 0);
        if (row == grid->rows + 2 && column == 1 && !plk_grid_end_row(grid, error))
            return FALSE;
        if (row != grid->rows + 1 || column != grid->column + 1)
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("Row %zu, column %zu: this entry comes too early or twice."),
                            (size_t)row, (size_t)column);
        if (!plk_grid_add(grid, line, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean take_declaration(PlkGrid *grid, PlkSpan *text)
{
    static PlkPattern declaration = {.source =
                                         "(?:matrix|intmat) \\w+\\[(\\d+)\\]\\[(\\d+)\\]\\s*="};
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&declaration, text, &match))
        return FALSE;
    grid->style.is_symbolic = grid->has_size = TRUE;
    grid->stated_rows = plk_match_number(match, 1, 0);
    grid->stated_columns = plk_match_number(match, 2, 0);
    if (!plk_span_is_empty(*text) && text->end[-1] == ';')
        text->end--;
    return TRUE;
}

static PlkOutcome read_singular(PlkGrid *grid, PlkSpan *text, GError **error)
{
    if (plk_pattern_starts(&listed_entry, *text))
        return plk_outcome(read_entry_list(grid, *text, error));
    if (take_declaration(grid, text))
        return plk_outcome(plk_grid_add_row(grid, *text, ',', error));
    return PLK_OUTCOME_OTHER;
}

const PlkPrintout plk_printout_singular = {NULL, read_singular};
