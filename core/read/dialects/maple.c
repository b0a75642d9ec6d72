/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Maple's rows in angle brackets. Its Matrix(…) is a constructor like any other. */
#include "core/read/reader.h"

/* With bars, <1 | 4> is a row. With commas it would be a column, and is not read. */
static gboolean read_rows(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    while (reader->goal != PLK_GOAL_SYSTEM && plk_take_sign(in, '<')) {
        PlkTextSpan row = {in->start, in->start};
        for (; in->kind != PLK_TOKEN_END && !plk_sees_sign(in, "<>,;"); row.end = in->last)
            plk_skip(in);
        if (in->sign != '>' || !plk_grid_add_row(reader, row, '|'))
            break;
        plk_next(in);
        if (plk_take_sign(in, '>'))
            return plk_grid_end_matrix(reader);
        if (!plk_take_sign(in, ','))
            break;
    }
    return plk_fail_rest(reader, in);
}

static const PlkRule values[] = {
    {"< ?<", read_rows},
    {0},
};

const PlkDialectRules plk_maple_rules = {
    .name = "Maple",
    .values = values,
};
