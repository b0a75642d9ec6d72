/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* R's dput() and matrix(), which go column by column. What it prints is in frame.c. */
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    {"c(", {.source = "(?<=\\d)L\\b"}, ""},
    {0},
};

static PlkOutcome read_r(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern call = {
        .source = "(?:[\\w.]+ *(?:<-|=) *)?(?:structure|matrix)\\((?:data *= *)?c(?=\\()"};
    static PlkPattern argument = {
        .source = ",\\s*(?:(?|(?:dim|\\.Dim) *=\\s*(?:c\\((\\d+),\\s*(\\d+)\\s*\\)|(\\d+):(\\d+))|"
                  "(\\d+),\\s*(\\d+)|(?:nrow *= *)?(\\d+)|()ncol *= *(\\d+))|byrow *= "
                  "*(?:(T)(?:RUE)?|F(?:ALSE)?))\\s*"};
    if (!plk_pattern_take(&call, text, NULL))
        return PLK_OUTCOME_OTHER;
    PlkSpan entries;
    if (!plk_span_take_bracket(text, &entries))
        return plk_outcome(plk_fail_beside(*text, error));

    guint64 rows = 0;
    guint64 columns = 0;
    gboolean by_rows = FALSE;
    for (GMatchInfo *match; plk_pattern_take(&argument, text, &match); g_match_info_free(match)) {
        rows = plk_match_number(match, 1, rows);
        columns = plk_match_number(match, 2, columns);
        by_rows |= g_match_info_get_match_count(match) > 3;
    }
    if (!plk_span_take(text, ")") || !plk_span_is_empty(*text) || (!rows && !columns))
        return plk_outcome(plk_fail_beside(*text, error));

    size_t count = plk_cell_count(entries, ',');
    rows = rows ? rows : MAX(count / columns, 1);
    columns = columns ? columns : MAX(count / rows, 1);
    if (!plk_grid_start_sparse(grid, rows, columns, error) ||
        !plk_grid_check_count(rows * columns, count, error))
        return PLK_OUTCOME_FAILED;
    PlkSpan entry;
    for (size_t i = 0; plk_cell_next(&entries, ',', &entry); i++)
        if (!plk_grid_put(grid, by_rows ? i / columns : i % rows, by_rows ? i % columns : i / rows,
                          entry, error))
            return PLK_OUTCOME_FAILED;
    return PLK_OUTCOME_READ;
}

const PlkPrintout plk_printout_r = {rewrites, read_r};
