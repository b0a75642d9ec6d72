/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Julia's display, whose first line states the size, and its typed literals. */
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    /* The dot of a sparse or diagonal matrix, which has become a multiplication sign. */
    {"×", {.source = "(?<=  |\\n )\\*(?=  |\\s*\\n|\\s*$)"}, "0"},
    {"[", {.source = "\\b(?:U?Int(?:8|16|32|64|128)?|BigInt|Bool|Float(?:32|64)|Any)\\["}, "["},
    {0},
};

static PlkOutcome read_julia(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern header = {.source =
                                    "(\\d+)×(\\d+) (?:\\w*(?:Matrix|Array)|adjoint|transpose|view|"
                                    "reshape|Diagonal|\\w+Triangular|Symmetric)[^\\n]*:\\n"};
    return plk_grid_take_size(grid, &header, text) ? PLK_OUTCOME_PREFACE : PLK_OUTCOME_OTHER;
}

const PlkPrintout plk_printout_julia = {rewrites, read_julia};
