/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matrices that are drawn: between tall brackets, with a name at half height, or side by side. */
#include "core/read/reader.h"

enum {
    TOP_LEFT,
    BOTTOM_LEFT,
    TOP_RIGHT,
    BOTTOM_RIGHT,
    SIDE,
    PIECES,
};

/* As Unicode, box drawing and the private use of Adobe's fonts have them. */
static const char *const pieces[PIECES] = {
    "⎡⎛┌\uf8eb\uf8ee",
    "⎣⎝└\uf8ed\uf8f0",
    "⎤⎞┐\uf8f6\uf8f9",
    "⎦⎠┘\uf8f8\uf8fb",
    "⎢⎜⎥⎟\uf8ec\uf8ef\uf8f7\uf8fa",
};

static size_t find_piece(const char *at)
{
    size_t piece = (guchar)*at >= 0xE0 ? 0 : PIECES;
    while (piece < PIECES && !g_utf8_strchr(pieces[piece], -1, g_utf8_get_char(at)))
        piece++;
    return piece;
}

/* Maple and Maxima put "[    ]" between two rows. */
static gboolean is_spacer(const char *text, PlkTextSpan line, PlkTextSpan above)
{
    const PlkTextSpan own = plk_span_trim(text, line);
    const PlkTextSpan row = plk_span_trim(text, above);
    return own.end - own.start > 2 && own.end - own.start == row.end - row.start &&
           strchr("[|", text[own.start]) && strchr("]|", text[own.end - 1]) &&
           text[own.start] == text[row.start] &&
           plk_span_has_only(text, (PlkTextSpan){own.start + 1, own.end - 1}, " ");
}

/* The end of an "R =" that stands left of the rows, below the first; else the line's start. */
static size_t name_end(PlkReader *reader, PlkTextSpan line, PlkTextSpan above)
{
    const char *text = reader->text;
    const PlkTextSpan row = plk_span_trim(text, above);
    PlkLexer in = plk_reader_lexer(reader, line);
    if (reader->goal != PLK_GOAL_MATRIX || row.start == row.end ||
        strchr(";,", text[row.end - 1]) || !plk_take(&in, "@ =|:=", NULL) ||
        in.last - line.start > row.start - above.start ||
        (in.kind == PLK_TOKEN_WORD && !plk_is_letter(text + row.start)) ||
        plk_span_has(text, row, "]]"))
        return line.start;
    return in.last;
}

void plk_drawing_erase_brackets(PlkReader *reader)
{
    const char *text = reader->text;
    if (!strpbrk(text, "\xe2\xef[|="))
        return;
    PlkSource *to = plk_source_new();
    size_t counts[PIECES + 1] = {0};
    size_t corner_rows = 0; /* lines with both a left corner and entries */
    PlkTextSpan above = {0};
    for (PlkTextSpan line = {0}; text[line.start]; line.start = line.end + (text[line.end] != 0)) {
        line.end = plk_line_end(text, line.start);
        const size_t written = to->text->len;
        const size_t left_before = counts[TOP_LEFT] + counts[BOTTOM_LEFT];
        const gboolean lacks_right = counts[BOTTOM_LEFT] > counts[TOP_RIGHT];
        size_t at = name_end(reader, line, above);
        for (size_t i = line.start; i < at; i++)
            plk_source_put(to, ((guchar)text[i] & 0xC0) == 0x80 ? "" : " ", reader->source, i, i);
        for (size_t i = at; i < line.end; i++) {
            const size_t piece = find_piece(text + i);
            if (piece == PIECES)
                continue;
            counts[piece]++;
            reader->grid.has_wide_gaps |= g_str_has_prefix(text + i, "┌");
            plk_source_copy(to, reader->source, at, i);
            plk_source_put(to, " ", reader->source, i, i);
            at = (size_t)(g_utf8_next_char(text + i) - text);
        }
        plk_source_copy(to, reader->source, at, line.end);
        const gboolean is_blank =
            plk_span_has_only(to->text->str, (PlkTextSpan){written, to->text->len}, " \t");
        const gboolean is_gap = is_spacer(text, line, above);
        if (!is_blank && lacks_right && corner_rows == 2)
            plk_fail_at(
                &reader->in, line, PLK_ERROR_INVALID,
                _("The matrix is drawn in several blocks of columns; print it on wider lines."));
        if (counts[TOP_LEFT] > (reader->goal == PLK_GOAL_MATRIX ? 1 : counts[BOTTOM_LEFT] + 1))
            plk_fail_second(reader, line.start);
        corner_rows += !is_blank && counts[TOP_LEFT] + counts[BOTTOM_LEFT] > left_before;
        reader->grid.has_wide_gaps |= is_gap;
        if (is_gap || (is_blank && counts[TOP_LEFT] > counts[BOTTOM_LEFT]))
            plk_source_truncate(to, written);
        else
            plk_source_put(to,
                           counts[BOTTOM_LEFT] &&
                                   counts[TOP_LEFT] + counts[BOTTOM_LEFT] > left_before &&
                                   counts[TOP_LEFT] == counts[BOTTOM_LEFT]
                               ? "\n\n"
                               : "\n",
                           reader->source, line.end, line.end);
        above = is_blank || is_gap ? above : line;
    }
    if (counts[TOP_LEFT] != counts[BOTTOM_LEFT] || counts[TOP_RIGHT] != counts[BOTTOM_RIGHT] ||
        (counts[SIDE] && !counts[TOP_LEFT]))
        plk_fail_at(&reader->in, above, PLK_ERROR_INVALID,
                    _("A tall bracket lacks its top or bottom; a part of the matrix is missing."));
    plk_reader_set_source(reader, to);
}

/* Appends the rows on the line, each between brackets or bars. FALSE unless they are all that it
 * has, beside a label and the braces and commas of a list. */
static gboolean find_rows(PlkReader *reader, PlkTextSpan line, GArray *rows)
{
    const char *text = reader->text;
    PlkLexer in = plk_reader_lexer(reader, line);
    const guint before = rows->len;
    plk_take(&in, "@ =", NULL);
    while (in.kind != PLK_TOKEN_END) {
        if (plk_sees_sign(&in, "{},")) {
            plk_next(&in);
            continue;
        }
        const size_t end = in.end + strcspn(text + in.end, "[]|,\n");
        if (!plk_sees_sign(&in, "[|") || text[end] != (in.sign == '[' ? ']' : '|'))
            break;
        g_array_append_vals(rows, &(PlkTextSpan){in.end, end}, 1);
        plk_seek(&in, end + 1);
    }
    if (in.kind != PLK_TOKEN_END)
        g_array_set_size(rows, before);
    return rows->len > before;
}

void plk_drawing_stack(PlkReader *reader)
{
    const char *text = reader->text;
    const char *pair = strstr(text, "]  [");
    if (!strstr(text, "|, |") && !(pair && strstr(pair, "], [")))
        return;
    PlkSource *to = plk_source_new();
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    guint across = 0;
    for (PlkTextSpan line = {0};; line.start = line.end + (text[line.end] != 0)) {
        line.end = plk_line_end(text, line.start);
        const guint before = rows->len;
        if (find_rows(reader, line, rows)) {
            across = before ? across : rows->len;
            if (rows->len - before != across)
                plk_fail_cut(&reader->in, line.end);
            continue;
        }
        for (guint column = 0; column < across && rows->len; column++) {
            for (guint i = column; i < rows->len; i += across) {
                const PlkTextSpan row = g_array_index(rows, PlkTextSpan, i);
                plk_source_put(to, "[", reader->source, row.start - 1, row.start);
                plk_source_copy(to, reader->source, row.start, row.end);
                plk_source_put(to, i + across < rows->len ? "]\n" : "]\n\n", reader->source,
                               row.end, row.end);
            }
        }
        g_array_set_size(rows, 0);
        if (!text[line.start])
            break;
        plk_source_copy(to, reader->source, line.start, line.end + (text[line.end] != 0));
    }
    plk_reader_set_source(reader, to);
}
