/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sage's vector spaces, and its matrices that are given by one size or by a dictionary. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix/dialect.h"

#define CALL "(?:\\w+\\s*:?=\\s*)?([mM])atrix\\(\\s*(?:[A-Za-z]\\w*(?:\\([^()]*\\))?\\s*,\\s*)?"

/* Sage's matrix(F, 2, […]) has 2 rows, and Magma's Matrix(F, 2, […]) has 2 columns. */
static gboolean read_flat_list(PlkGrid *grid, const GMatchInfo *call, PlkSpan text, GError **error)
{
    g_autofree char *whole = g_match_info_fetch(call, 0);
    g_autofree char *initial = g_match_info_fetch(call, 1);
    guint64 size = plk_match_number(call, 2, 0);
    PlkSpan rest = text;
    PlkSpan entries;
    if (!plk_span_take_bracket(&rest, &entries) || size == 0 ||
        strchr("[(", plk_span_peek(entries)))
        return plk_lists_read(grid, text, error);
    guint64 other = (plk_cell_count(entries, ',') + size - 1) / size;

    gboolean is_magma = strstr(whole, ":=") != NULL;
    if (*initial == 'M' && !is_magma && size != other) {
        is_magma = size == grid->expected_columns;
        if (!is_magma && other != grid->expected_columns)
            return plk_fail(
                error, PLK_ERROR_INVALID,
                _("In Matrix(F, %zu, …) Sage counts rows and Magma columns; state both."),
                (size_t)size);
        plk_text_report_note(
            grid->report, PLK_NOTE_CHOICE,
            _("The one size in Matrix(…) was taken so that the rows have %zu entries."),
            grid->expected_columns);
    }
    plk_grid_state_size(grid, is_magma ? other : size, is_magma ? size : other);
    return plk_lists_read(grid, text, error);
}

static gboolean read_dictionary(PlkGrid *grid, const GMatchInfo *call, PlkSpan text, GError **error)
{
    PlkSpan entries;
    if (!plk_span_take_bracket(&text, &entries) || !plk_span_has_only(text, ");"))
        return plk_fail_beside(text, error);
    return plk_grid_start_sparse(grid, plk_match_number(call, 2, 0), plk_match_number(call, 3, 0),
                                 error) &&
           plk_lists_read_sparse(grid, entries, 0, error);
}

static PlkOutcome read_sage(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern space = {
        .source = "(?:Sparse v|V)ector space of degree (\\d+) and dimension (\\d+) over [^\\n]*\\s+"
                  "(?:User b|B)asis matrix:"};
    static PlkPattern summary = {.source = "\\d+ x \\d+ (?:dense|sparse) matrix over"};
    static PlkPattern flat = {.source = CALL "(\\d+)\\s*,\\s*(?=\\[)"};
    static PlkPattern dictionary = {
        .source = CALL "(\\d+)\\s*,\\s*(\\d+)\\s*,\\s*(?=\\{\\s*\\(\\d+, ?\\d+\\) ?:)"};
    g_autoptr(GMatchInfo) match = NULL;
    if (plk_pattern_take(&space, text, &match)) {
        plk_grid_state_size(grid, plk_match_number(match, 2, 0), plk_match_number(match, 1, 0));
        return PLK_OUTCOME_PREFACE;
    }
    if (plk_pattern_starts(&summary, *text))
        return plk_outcome(
            plk_fail(error, PLK_ERROR_INVALID,
                     _("Sage has left the entries out; print the matrix with print(m.str()).")));
    gboolean is_flat = plk_pattern_take(&flat, text, &match);
    if (!is_flat && !plk_pattern_take(&dictionary, text, &match))
        return PLK_OUTCOME_OTHER;
    grid->style.is_symbolic = TRUE;
    return plk_outcome(is_flat ? read_flat_list(grid, match, *text, error)
                               : read_dictionary(grid, match, *text, error));
}

const PlkPrintout plk_printout_sage = {NULL, read_sage};
