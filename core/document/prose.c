/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/document/prose.h"

#include <string.h>

#include "core/base/error.h"

static void phrase_clear(gpointer data)
{
    PlkPhrase *phrase = data;

    g_free(phrase->text);
    g_free(phrase->target);
}

static void piece_free(gpointer data)
{
    PlkPiece *piece = data;

    g_free(piece->text);
    g_array_unref(piece->phrases);
    g_free(piece->tag);
    g_strfreev(piece->cells);
    g_clear_pointer(&piece->entries, g_ptr_array_unref);
    g_free(piece->after);
    g_strfreev(piece->conditions);
    g_free(piece);
}

PlkProse *plk_prose_new(void)
{
    return g_ptr_array_new_with_free_func(piece_free);
}

PlkPiece *plk_prose_start(PlkProse *prose, PlkPieceKind kind)
{
    PlkPiece *piece = g_new0(PlkPiece, 1);

    piece->kind = kind;
    piece->text = g_strdup("");
    piece->phrases = g_array_new(FALSE, FALSE, sizeof(PlkPhrase));
    g_array_set_clear_func(piece->phrases, phrase_clear);
    g_ptr_array_add(prose, piece);
    return piece;
}

void plk_piece_append(PlkPiece *piece, PlkPhrase phrase)
{
    if (!*phrase.text)
        return;
    phrase.text = g_strdup(phrase.text);
    phrase.target = g_strdup(phrase.target);
    g_array_append_val(piece->phrases, phrase);
}

static gboolean goes_on(const PlkPhrase *phrase, const PlkPhrase *next)
{
    return phrase->style == next->style && !(phrase->style & PLK_PHRASE_VALUE) &&
           !g_strcmp0(phrase->target, next->target);
}

static void join_phrases(PlkPiece *piece)
{
    g_autoptr(GArray) parts = piece->phrases;
    const PlkPhrase *phrases = (const PlkPhrase *)(gpointer)parts->data;

    piece->phrases = g_array_new(FALSE, FALSE, sizeof(PlkPhrase));
    g_array_set_clear_func(piece->phrases, phrase_clear);
    for (guint i = 0; i < parts->len; i++) {
        g_autoptr(GString) text = g_string_new(phrases[i].text);
        while (i + 1 < parts->len && goes_on(&phrases[i], &phrases[i + 1]))
            g_string_append(text, phrases[++i].text);
        if (piece->kind != PLK_PIECE_CODE && !piece->phrases->len)
            g_strchug(text->str);
        if (i + 1 == parts->len)
            g_strchomp(text->str);
        plk_piece_append(
            piece, (PlkPhrase){text->str, phrases[i].style, phrases[i].target, phrases[i].line});
    }
}

void plk_piece_finish(PlkPiece *piece)
{
    GString *text = g_string_new(NULL);

    join_phrases(piece);
    for (guint i = 0; i < piece->phrases->len; i++)
        g_string_append(text, plk_piece_phrase(piece, i)->text);
    g_free(piece->text);
    piece->text = g_string_free(text, FALSE);
}

PlkPiece *plk_prose_add(PlkProse *prose, PlkPieceKind kind, const char *format, ...)
{
    PlkPiece *piece = plk_prose_start(prose, kind);
    gboolean is_math = kind == PLK_PIECE_FORMULA || kind == PLK_PIECE_MATRIX;
    va_list values;

    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    g_auto(GStrv) parts = g_strsplit(text, "$", kind == PLK_PIECE_TEXT ? -1 : 1);
    for (size_t i = 0; parts[i]; i++)
        plk_piece_append(piece,
                         (PlkPhrase){parts[i], .style = is_math || i % 2 ? PLK_PHRASE_MATH : 0});
    plk_piece_finish(piece);
    return piece;
}

PlkPiece *plk_prose_add_copy(PlkProse *prose, const PlkPiece *piece)
{
    PlkPiece *copy = plk_prose_start(prose, piece->kind);
    GArray *phrases = copy->phrases;

    g_free(copy->text);
    *copy = *piece;
    copy->text = g_strdup(piece->text);
    copy->phrases = phrases;
    for (guint i = 0; i < piece->phrases->len; i++)
        plk_piece_append(copy, *plk_piece_phrase(piece, i));
    copy->tag = g_strdup(piece->tag);
    copy->cells = g_strdupv(piece->cells);
    copy->entries = piece->entries ? g_ptr_array_ref(piece->entries) : NULL;
    copy->after = g_strdup(piece->after);
    copy->conditions = g_strdupv(piece->conditions);
    return copy;
}

PlkPiece *plk_prose_cells(PlkProse *prose, const char *before, size_t rows, size_t columns)
{
    PlkPiece *piece = plk_prose_add(prose, PLK_PIECE_MATRIX, "%s", before);
    size_t count = rows * columns;

    piece->rows = rows;
    piece->columns = columns;
    piece->cells = g_new0(char *, count + 1);
    return piece;
}

char *plk_piece_describe(const PlkPiece *piece)
{
    if (piece->kind != PLK_PIECE_MATRIX && piece->kind != PLK_PIECE_TABLE)
        return g_strdup(piece->text);
    if (piece->all_rows)
        return g_strdup_printf(_("%s a %zu × %zu matrix"), piece->text, piece->all_rows,
                               piece->all_columns);

    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < piece->rows * piece->columns; i++) {
        if (i)
            g_string_append(text, i % piece->columns ? ", " : "; ");
        g_string_append(text,
                        piece->cells ? piece->cells[i] : plk_prose_piece(piece->entries, i)->text);
    }
    return g_strstrip(g_strdup_printf("%s %s[%s] %s", piece->text, piece->bars ? "det" : "",
                                      text->len ? text->str : _("no entries"),
                                      piece->after ? piece->after : ""));
}
