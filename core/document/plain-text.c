/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include <string.h>

#include "core/document/prose.h"

#define NO_BREAK_SPACE "\u00a0"
#define LINE_WIDTH 96

char *plk_piece_display_text(const PlkPiece *piece)
{
    if (piece->kind != PLK_PIECE_TEXT && piece->kind != PLK_PIECE_FORMULA)
        return g_strdup(piece->text);

    GString *text = g_string_new(NULL);
    const char *at = piece->text;
    for (guint i = 0; i < piece->phrases->len; i++) {
        const PlkPhrase *phrase = plk_piece_phrase(piece, i);
        gboolean is_inline = piece->kind == PLK_PIECE_TEXT && phrase->style & PLK_PHRASE_MATH;
        for (const char *end = at + strlen(phrase->text); at < end; at++) {
            gboolean by_equals = at > piece->text && (at[-1] == '=' || at[1] == '=');
            if (*at == ' ' && (is_inline || by_equals))
                g_string_append(text, NO_BREAK_SPACE);
            else
                g_string_append_c(text, *at);
        }
    }
    return g_string_free(text, FALSE);
}

static int width_of(const char *text)
{
    return (int)g_utf8_strlen(text, -1);
}

static void append_wrapped(GString *text, const PlkPiece *piece, int indent)
{
    g_autofree char *shown = plk_piece_display_text(piece);
    g_auto(GStrv) words = g_strsplit(shown, " ", -1);
    g_autoptr(GString) lines = g_string_new(NULL);
    int column = indent;
    g_string_append_printf(lines, "%*s", indent, "");
    for (size_t i = 0; words[i]; i++) {
        if (i && column + 1 + width_of(words[i]) > LINE_WIDTH) {
            g_string_append_printf(lines, "\n%*s", indent, "");
            column = indent;
        } else if (i) {
            g_string_append_c(lines, ' ');
            column++;
        }
        g_string_append(lines, words[i]);
        column += width_of(words[i]);
    }
    g_string_replace(lines, NO_BREAK_SPACE, " ", 0);
    g_string_append_printf(text, "%s\n", lines->str);
}

static void append_matrix(GString *text, const PlkPiece *piece)
{
    g_autofree int *widths = g_new0(int, piece->columns + 1);
    const char *gap = " ";
    for (size_t i = 0; i < piece->rows * piece->columns; i++) {
        widths[i % piece->columns] = MAX(widths[i % piece->columns], width_of(piece->cells[i]));
        if (strchr(piece->cells[i], ' '))
            gap = "   ";
    }
    if (!piece->rows)
        g_string_append_printf(text, "    %s []\n", piece->text);
    for (size_t i = 0; i < piece->rows; i++) {
        g_string_append_printf(text, "    %s%*s %c", i ? "" : piece->text,
                               i ? width_of(piece->text) : 0, "", piece->bars ? '|' : '[');
        for (size_t j = 0; j < piece->columns; j++) {
            const char *cell = piece->cells[i * piece->columns + j];
            g_string_append_printf(text, "%s%*s%s", j ? gap : "", widths[j] - width_of(cell), "",
                                   cell);
        }
        g_string_append_c(text, piece->bars ? '|' : ']');
        if (!i && piece->after)
            g_string_append_printf(text, " %s", piece->after);
        g_string_append_c(text, '\n');
    }
}

char *plk_prose_to_text(const PlkProse *prose)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < prose->len; i++) {
        const PlkPiece *piece = prose->pdata[i];
        if (piece->kind == PLK_PIECE_MATRIX) {
            append_matrix(text, piece);
        } else if (piece->kind >= PLK_PIECE_TEXT) {
            append_wrapped(text, piece, piece->kind == PLK_PIECE_TEXT ? 0 : 4);
        } else {
            g_autofree char *rule = g_strnfill((gsize)MIN(width_of(piece->text), LINE_WIDTH),
                                               piece->kind == PLK_PIECE_HEADING ? '-' : '=');
            g_string_append_printf(text, "%s%s\n%s\n", i ? "\n" : "", piece->text, rule);
        }
    }
    return g_string_free(text, FALSE);
}
