/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Octave and MATLAB: the line that names an array's type, and blocks of columns. */
#include "core/read/reader.h"

static gboolean take_block_heading(PlkLexer *in, guint64 *first, guint64 *last)
{
    PlkTextSpan found[2];
    if (!plk_take(in, "Columns|Column #", found))
        return FALSE;
    found[1] = found[0];
    plk_take(in, "through|and #", found + 1);
    plk_take_sign(in, ':');
    *first = plk_span_number(in->text, found[0]);
    *last = plk_span_number(in->text, found[1]);
    return TRUE;
}

static gboolean fail_block(const PlkLexer *in, guint64 column)
{
    return plk_fail_at(
        in, plk_token(in), PLK_ERROR_INVALID,
        _("The block from column %zu on is missing or incomplete; copy the whole matrix."),
        (size_t)column);
}

static gboolean read_blocks(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    guint64 first = 0;
    guint64 last = 0;
    guint64 read = 0;
    size_t height = 0;
    size_t blocks = 0;
    if (reader->goal == PLK_GOAL_SYSTEM ||
        !(plk_sees(in, "Columns # through|and #") || plk_sees(in, "Column # : $")))
        return FALSE;
    for (; take_block_heading(in, &first, &last); read = last) {
        while (in->kind != PLK_TOKEN_END && !plk_sees(in, "Columns|Column") &&
               !memchr(in->text + in->last, PLK_PROMPT, in->start - in->last)) {
            const PlkTextSpan row = {in->start, plk_line_end(in->text, in->start)};
            if (plk_cell_count(reader, row, ' ') != last - first + 1)
                return fail_block(in, first);
            g_array_append_val(rows, row);
            plk_seek(in, row.end);
        }
        height = blocks++ ? height : rows->len;
        if (first != read + 1 || !height || rows->len != blocks * height)
            return fail_block(in, first != read + 1 ? read + 1 : first);
    }
    /* Only a matrix of several blocks gets such headings. */
    return blocks > 1 ? plk_table_add_blocks(reader, rows, height, ' ') : fail_block(in, last + 1);
}

static gboolean read_size(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const PlkTextSpan columns = {found[1].start + (in->text[found[1].start] == 'x'), found[1].end};
    return reader->goal != PLK_GOAL_SYSTEM && plk_span_has_only(in->text, columns, "0123456789") &&
           plk_grid_state_size(reader, plk_span_number(in->text, found[0]),
                               plk_span_number(in->text, columns));
}

/* GF(2^6) array. Primitive Polynomial = D^6+D+1 (decimal 67) */
static gboolean read_field(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain field = plk_domain_of_order(reader, in, 0);
    PlkTextSpan number = {0};
    if (!plk_reader_is_integer(reader, in, found[0], &field.order))
        return FALSE;
    while (!plk_at_line_end(in) && !plk_take(in, "( decimal # )", &number))
        plk_next(in);
    if (number.end)
        plk_domain_set_modulus_number(&field, plk_span_number(in->text, number));
    return plk_take(in, "Array elements =", NULL) && plk_use_domain(reader, &field);
}

static const PlkRule statements[] = {
    {"?Columns|Column", read_blocks},        {"# * # @ array|matrix $", read_size},
    {"# @ @ array|matrix $", read_size},     {"GF () array .", read_field},
    {"Diagonal|Permutation Matrix $", NULL}, {0},
};

const PlkDialectRules plk_octave_rules = {
    .name = "Octave",
    .prompts = "octave:#>|>>",
    .asks = "rank|size|det",
    .first_index = 1,
    .statements = statements,
};
