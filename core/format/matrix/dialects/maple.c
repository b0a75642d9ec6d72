/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Maple's lprint() and its rows in angle brackets. What it draws is left to drawing.c. */
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    /* With bars, <1 | 4> is a row. With commas it would be a column, and is not read. */
    {"<<", {.source = "<\\s*<([^<>,;]+(?:>\\s*,\\s*<[^<>,;]+)*+)>\\s*>"}, "[[\\1]]"},
    {"[[", {.source = "(?<=[\\w ])>\\s*,\\s*<"}, "], ["},
    {0},
};

static PlkOutcome read_maple(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern call = {
        .source =
            "(?:\\w+ *:= *)?Matrix\\((\\d+), ?(\\d+), ?(?=\\{\\s*(?:\\}|\\(\\d+, ?\\d+\\) ?=))"};
    static PlkPattern options = {
        .source =
            "(?:,\\s*(?:(?:datatype|storage|order) ?= ?[\\w\\[\\]]+|shape ?= ?\\[\\]))*\\);?"};
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&call, text, &match))
        return PLK_OUTCOME_OTHER;
    PlkSpan entries;
    if (!plk_span_take_bracket(text, &entries) || !plk_pattern_take(&options, text, NULL) ||
        !plk_span_is_empty(*text))
        return plk_outcome(plk_fail_beside(*text, error));
    return plk_outcome(plk_grid_start_sparse(grid, plk_match_number(match, 1, 0),
                                             plk_match_number(match, 2, 0), error) &&
                       plk_lists_read_sparse(grid, entries, 1, error));
}

const PlkPrintout plk_printout_maple = {rewrites, read_maple};
