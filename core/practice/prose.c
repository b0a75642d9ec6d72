/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/prose.h"

#include <string.h>

#include "core/base/script.h"
#include "core/space/notation.h"
#include "core/space/subset.h"

#define NO_BREAK_SPACE "\u00a0"
#define LINE_WIDTH 96

static void piece_free(gpointer data)
{
    PlkPiece *piece = data;
    g_free(piece->text);
    g_free(piece->after);
    g_strfreev(piece->cells);
    g_free(piece);
}

PlkProse *plk_prose_new(void)
{
    return g_ptr_array_new_with_free_func(piece_free);
}

PlkPiece *plk_prose_add(PlkProse *prose, PlkPieceKind kind, const char *format, ...)
{
    PlkPiece *piece = g_new0(PlkPiece, 1);
    va_list values;
    va_start(values, format);
    piece->kind = kind;
    piece->text = g_strdup_vprintf(format, values);
    va_end(values);
    g_ptr_array_add(prose, piece);
    return piece;
}

PlkPiece *plk_prose_cells(PlkProse *prose, const char *before, size_t rows, size_t columns)
{
    PlkPiece *piece = plk_prose_add(prose, PLK_PIECE_MATRIX, "%s", before);
    piece->rows = rows;
    piece->columns = columns;
    piece->cells = g_new0(char *, rows *columns + 1);
    return piece;
}

PlkPiece *plk_prose_matrix(PlkProse *prose, const char *before, const PlkField *field,
                           const PlkMatrix *matrix)
{
    PlkPiece *piece = plk_prose_cells(prose, before, matrix->rows, matrix->columns);
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        piece->cells[i] = plk_prose_element(field, matrix->entries[i]);
    return piece;
}

char *plk_piece_display_text(const PlkPiece *piece)
{
    if (piece->kind != PLK_PIECE_TEXT && piece->kind != PLK_PIECE_FORMULA)
        return g_strdup(piece->text);
    GString *text = g_string_new(NULL);
    gboolean within = FALSE;
    for (const char *at = piece->text; *at; at++) {
        gboolean by_equals = at > piece->text && (at[-1] == '=' || at[1] == '=');
        if (*at == '$')
            within = !within;
        else if (*at == ' ' && (within || by_equals))
            g_string_append(text, NO_BREAK_SPACE);
        else
            g_string_append_c(text, *at);
    }
    return g_string_free(text, FALSE);
}

char *plk_prose_element(const PlkField *field, PlkElement element)
{
    GString *text = g_string_new(NULL);
    plk_append_element(text, field, element, PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

char *plk_prose_vector(const PlkField *field, const PlkElement *entries, size_t length)
{
    GString *text = g_string_new("(");
    for (size_t i = 0; i < length; i++) {
        g_string_append(text, i ? ", " : "");
        plk_append_element(text, field, entries[i], PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE);
    }
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}

char *plk_prose_sum(const PlkField *field, const PlkPolynomial *polynomial, char *const *names)
{
    GString *text = g_string_new(polynomial->length ? "" : "0");
    for (size_t i = 0; i < polynomial->length; i++) {
        PlkTerm term = polynomial->terms[i];
        gboolean negative = term.coefficient < field->p && term.coefficient > field->p / 2;
        PlkElement size = plk_field_signed(field, negative, term.coefficient);
        g_autofree char *factor = plk_prose_element(field, size);
        g_string_append(text, negative ? (i ? " − " : "−") : (i ? " + " : ""));
        if (size != 1 || !term.degree)
            g_string_append_printf(text, term.degree && strchr(factor, '+') ? "(%s)" : "%s",
                                   factor);
        const PlkUnknown *factors = plk_polynomial_factors(polynomial, i);
        for (size_t j = 0, power = 1; j < term.degree; j += power) {
            power = 1;
            while (j + power < term.degree && factors[j + power] == factors[j])
                power++;
            g_string_append(text, names[factors[j]]);
            if (power > 1)
                plk_append_superscript(text, power);
        }
    }
    return g_string_free(text, FALSE);
}

char *plk_prose_linear_sum(const PlkField *field, const PlkElement *coefficients, size_t length,
                           char *const *names)
{
    g_autoptr(PlkPolynomial) polynomial = plk_polynomial_new();
    for (PlkUnknown unknown = 0; unknown < length; unknown++)
        plk_polynomial_append(polynomial, coefficients[unknown], &unknown, 1);
    return plk_prose_sum(field, polynomial, names);
}

char *plk_prose_indexed(const char *letter, size_t index)
{
    GString *text = g_string_new(letter);
    plk_append_subscript(text, index + 1);
    return g_string_free(text, FALSE);
}

GStrv plk_prose_coordinate_names(size_t n, size_t k)
{
    GPtrArray *names = g_ptr_array_new();
    g_autofree size_t *subset = g_new(size_t, k + 1);
    plk_subset_first(subset, k);
    do {
        GString *name = g_string_new(NULL);
        plk_append_coordinate(name, subset, k, n, PLK_SCRIPT_UNICODE);
        g_ptr_array_add(names, g_string_free(name, FALSE));
    } while (plk_subset_next(subset, n, k));
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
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
            append_wrapped(text, piece, piece->kind == PLK_PIECE_FORMULA ? 4 : 0);
        } else {
            g_autofree char *rule = g_strnfill((gsize)MIN(width_of(piece->text), LINE_WIDTH),
                                               piece->kind == PLK_PIECE_HEADING ? '-' : '=');
            g_string_append_printf(text, "%s%s\n%s\n", i ? "\n" : "", piece->text, rule);
        }
    }
    return g_string_free(text, FALSE);
}
