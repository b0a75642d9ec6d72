/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/format/matrix/drawing.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix/span.h"

enum {
    LARGEST_DRAWING = 1 << 22,
    LONGEST_NAME = 16,
};

/* The corners come first, as Unicode, box drawing and the private use of Adobe's fonts have them.
 */
enum {
    TOP_LEFT,
    BOTTOM_LEFT,
    TOP_RIGHT,
    BOTTOM_RIGHT,
    SIDE,
    PIECES
};
static const char *const pieces[PIECES] = {
    "⎡⎛┌\uf8eb\uf8ee",
    "⎣⎝└\uf8ed\uf8f0",
    "⎤⎞┐\uf8f6\uf8f9",
    "⎦⎠┘\uf8f8\uf8fb",
    "⎢⎜⎥⎟\uf8ec\uf8ef\uf8f7\uf8fa",
};

/* A character for each column. */
typedef struct {
    gunichar *at;
    size_t length;
} Line;

static gunichar column_of(const Line *line, size_t column)
{
    return column < line->length ? line->at[column] : ' ';
}

static gboolean is_border(gunichar character)
{
    return character == '[' || character == ']' || character == U'│';
}

static size_t indentation(const Line *line)
{
    size_t column = 0;
    while (column < line->length && line->at[column] == ' ')
        column++;
    return column;
}

static void blank(Line *line, size_t start, size_t end)
{
    for (size_t column = start; column < end; column++)
        line->at[column] = ' ';
}

static void erase_pieces(Line *line, size_t counts[PIECES])
{
    for (size_t column = 0; column < line->length; column++)
        for (size_t piece = 0; line->at[column] > 0x2000 && piece < PIECES; piece++)
            if (g_utf8_strchr(pieces[piece], -1, line->at[column])) {
                counts[piece]++;
                line->at[column] = ' ';
            }
}

static gboolean check_corners(const size_t counts[PIECES], GError **error)
{
    if (MAX(counts[TOP_LEFT], counts[TOP_RIGHT]) > 1)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The text has several tall brackets; copy just the matrix."));
    if (counts[TOP_LEFT] != counts[BOTTOM_LEFT] || counts[TOP_RIGHT] != counts[BOTTOM_RIGHT] ||
        (counts[SIDE] && !counts[TOP_LEFT]))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("A tall bracket lacks its top or bottom; a part of the matrix is "
                          "missing."));
    return TRUE;
}

/* "R =" or Maxima's "(%o2)" stands at half height, left of the lines above it. */
static void erase_name(Line *line, size_t margin)
{
    static PlkPattern name = {.source = " *(?:[A-Za-z][\\w']* *:?=|\\(%o\\d+\\))"};
    size_t start = indentation(line);
    char ascii[LONGEST_NAME + 1] = "";
    for (size_t i = 0; i < LONGEST_NAME && start + i < MIN(margin, line->length); i++)
        ascii[i] = (char)(line->at[start + i] < 0x80 ? line->at[start + i] : 'R');
    PlkSpan rest = plk_span_of(ascii);
    if (*ascii && plk_pattern_take(&name, &rest, NULL))
        blank(line, start, start + (size_t)(rest.start - ascii));
}

/* Only numbers from 2 on, each above the gap that follows a letter. */
static gboolean holds_exponents(const Line *line, const Line *below)
{
    size_t exponents = 0;
    for (size_t column = 0; column < line->length; column++) {
        gunichar character = line->at[column];
        if (character == ' ' || (is_border(character) && column_of(below, column) == character))
            continue;
        if (character < '0' || character > '9' || column == 0 || column_of(below, column) != ' ')
            return FALSE;
        gboolean starts = line->at[column - 1] == ' ';
        gboolean ends = !g_unichar_isdigit(column_of(line, column + 1));
        if ((starts &&
             (!g_unichar_isalpha(column_of(below, column - 1)) || (ends && character < '2'))) ||
            (ends && g_unichar_isalnum(column_of(below, column + 1))))
            return FALSE;
        exponents++;
    }
    return exponents > 0;
}

/* Maple and Maxima put "[    ]" between two rows. */
static gboolean is_spacer(const Line *line, const Line *above)
{
    size_t borders = 0;
    for (size_t column = 0; column < line->length; column++) {
        if (line->at[column] == ' ')
            continue;
        if (!is_border(line->at[column]) || column_of(above, column) != line->at[column])
            return FALSE;
        borders++;
    }
    return borders == 2;
}

static void append_line(GString *text, const Line *line, const Line *exponents)
{
    for (size_t column = 0; column < MAX(line->length, exponents->length); column++) {
        gboolean is_raised = g_unichar_isdigit(column_of(exponents, column));
        if (is_raised && !g_unichar_isdigit(column_of(exponents, column - 1)))
            g_string_append_c(text, '^');
        if (is_raised || column < line->length)
            g_string_append_unichar(text, column_of(is_raised ? exponents : line, column));
    }
    g_string_append_c(text, '\n');
}

/* Where wide gaps part the entries, "2 a" and "- 1" are one entry each. */
static char *close_narrow_gaps(char *text)
{
    static PlkPattern product = {.source = "(?<=[1-9]\\d|[2-9]) (?=[A-Za-z\\x80-\\xff])(?!\\xe2)"};
    static PlkPattern sign = {.source = "(?<=  |\\[ |\\x82 )- (?=\\w)"};
    g_autofree char *spaced = text;
    g_autofree char *products = plk_pattern_replace(&product, spaced, "*");
    return plk_pattern_replace(&sign, products, "-");
}

static void clear_line(gpointer line)
{
    g_free(((Line *)line)->at);
}

char *plk_drawing_flatten(const char *text, GError **error)
{
    if (!strchr(text, '\n') || strlen(text) > LARGEST_DRAWING)
        return g_strdup(text);

    g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(Line));
    g_array_set_clear_func(array, clear_line);
    size_t counts[PIECES] = {0};
    size_t margin = G_MAXSIZE; /* of the lines so far */
    size_t corner_rows = 0;    /* lines with both a left corner and entries */
    gboolean is_wrapped = FALSE;
    for (PlkSpan rest = plk_span_of(text); !plk_span_is_empty(rest);) {
        PlkSpan source = plk_span_cut(&rest, "\n");
        glong length = 0;
        gunichar *wide = g_utf8_to_ucs4_fast(source.start, (glong)plk_span_length(source), &length);
        Line line = {wide, (size_t)length};
        const size_t left_before = counts[TOP_LEFT] + counts[BOTTOM_LEFT];
        const gboolean lacks_right = counts[BOTTOM_LEFT] > counts[TOP_RIGHT];
        erase_pieces(&line, counts);
        if (indentation(&line) < line.length) {
            is_wrapped |= lacks_right && corner_rows == 2;
            corner_rows += counts[TOP_LEFT] + counts[BOTTOM_LEFT] > left_before;
        }
        if (margin != G_MAXSIZE)
            erase_name(&line, margin);
        if (indentation(&line) < line.length)
            margin = indentation(&line);
        g_array_append_val(array, line);
    }
    if (is_wrapped) {
        g_set_error(
            error, PLK_ERROR, PLK_ERROR_INVALID,
            _("The matrix is drawn in several blocks of columns; print it on wider lines."));
        return NULL;
    }
    if (!check_corners(counts, error))
        return NULL;

    GString *flat = g_string_new(NULL);
    const Line *lines = &g_array_index(array, Line, 0);
    gboolean has_wide_gaps = strstr(text, "┌") || strstr(text, "MatrixForm=");
    for (guint i = 0; i < array->len; i++) {
        gboolean is_last = i + 1 == array->len;
        if (i > 0 && !is_last && is_spacer(&lines[i], &lines[i - 1])) {
            has_wide_gaps = TRUE;
        } else if (!is_last && holds_exponents(&lines[i], &lines[i + 1])) {
            append_line(flat, &lines[i + 1], &lines[i]);
            i++;
        } else {
            append_line(flat, &lines[i], &(Line){0});
        }
    }
    char *result = g_string_free(flat, FALSE);
    return has_wide_gaps ? close_narrow_gaps(result) : result;
}
