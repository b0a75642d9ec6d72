/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Macaulay2's maps. Its prompts and blocks of columns are in transcript.c. */
#include "core/format/matrix/dialect.h"

static PlkOutcome read_macaulay2(PlkGrid *grid, PlkSpan *text, GError **error)
{
#define FREE_MODULE "(?:\\w+|\\([^()]*\\))\\^(?:(\\d+)|\\{[-\\d{}, ]*\\})\\s*,\\s*"
    static PlkPattern map = {.source = "(?:\\w+ *= *)?map\\(" FREE_MODULE "(?:" FREE_MODULE
                                       "|,\\s*)(?=\\{)"};
    g_autoptr(GMatchInfo) match = NULL;
    if (!plk_pattern_take(&map, text, &match))
        return PLK_OUTCOME_OTHER;
    if (plk_match_number(match, 1, 0) && plk_match_number(match, 2, 0))
        plk_grid_state_size(grid, plk_match_number(match, 1, 0), plk_match_number(match, 2, 0));
    grid->style.is_symbolic = TRUE;
    return plk_outcome(plk_lists_read(grid, *text, error));
}

const PlkPrintout plk_printout_macaulay2 = {NULL, read_macaulay2};
