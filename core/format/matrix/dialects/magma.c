/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Magma's codes, vector spaces and subspace constructor. */
#include "core/format/matrix/dialect.h"

static PlkRewrite rewrites[] = {
    {"sub<",
     {.source = "\\bsub<\\s*(?:\\w+|VectorSpace\\([^|\\n]{1,60}\\))\\s*\\|\\s*(\\[[^<>]*\\])\\s*>"},
     "[\\1]"},
    {"![", {.source = "\\b\\w{1,40} ?!\\["}, "["},
    {0},
};

static PlkOutcome read_magma(PlkGrid *grid, PlkSpan *text, GError **error)
{
    static PlkPattern header = {
        .source = "(?|\\[(\\d+), (\\d+)(?:, \\d+)?\\] [^\\n]*Code over [^\\n]*\\s+Generator matrix|"
                  "Vector space of degree (\\d+), dimension (\\d+) over [^\\n]*\\s+(?:Echelonized "
                  "b|B)asis):"};
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&header, text, &match))
        return PLK_OUTCOME_OTHER;
    plk_grid_state_size(grid, plk_match_number(match, 2, 0), plk_match_number(match, 1, 0));
    return PLK_OUTCOME_PREFACE;
}

const PlkPrintout plk_printout_magma = {rewrites, read_magma};
