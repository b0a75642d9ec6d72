/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The equations of Word, in their linear form, and of Typst. */
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    {"mat(",
     {.source = "\\$?\\s*(?:\\w+ *= *)?\\bmat\\((?:\\s*delim: ?\"[^\"]\",)?([^$]*)\\)\\s*\\$?"},
     "[\\1]"},
    {0},
};

static PlkOutcome read_word(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern opening = {.source = "(?:\\w+ *= *)?[(\\[]?(?:■|\\\\matrix)(?=\\()"};
    if (!plk_pattern_take(&opening, text, NULL))
        return PLK_OUTCOME_OTHER;
    PlkSpan rows;
    if (!plk_span_take_bracket(text, &rows) || !plk_span_has_only(*text, ")] "))
        return plk_outcome(plk_fail_beside(*text, error));
    while (!plk_span_is_empty(rows))
        if (!plk_grid_add_row(grid, plk_span_cut(&rows, "@"), '&', error))
            return PLK_OUTCOME_FAILED;
    return PLK_OUTCOME_READ;
}

const PlkPrintout plk_printout_office = {rewrites, read_word};
