/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The equations of Word, in their linear form, and of Typst. */
#include "core/read/reader.h"

static gboolean read_word(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_grid_add_matrix(reader, found[0], '@', '&');
}

static gboolean read_typst(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer rows = plk_within(in, found[0]);
    plk_take(&rows, "delim : \"\" ,", NULL);
    return plk_grid_add_matrix(reader, (PlkTextSpan){rows.start, rows.limit}, ';', ',');
}

static const PlkRule values[] = {
    {"■ ()", read_word},
    {"\\ matrix ()", read_word},
    {"mat ()", read_typst},
    {0},
};

const PlkDialectRules plk_office_rules = {
    .name = "Word",
    .values = values,
};
