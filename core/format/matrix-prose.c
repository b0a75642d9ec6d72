/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/format/matrix-prose.h"

#include <string.h>

#include "core/base/count.h"
#include "core/base/error.h"
#include "core/text/text.h"

/* "12:" and "12)" at the start of a line. */
#define NUMBER_LABEL "^\\s*(?:\\d+\\s*:(?!=)|\\d+[.)](?=\\s|$))"

/* A long word, a call of a matrix constructor, or a name that is assigned to. */
#define PROSE_START                                                    \
    "(?<![\\w\\\\])(?:(?!alpha)\\p{L}{4}|(?:GF|Mat|Set)\\s*\\(|np\\.|" \
    "[\\p{L}_][\\w{}]*(?:\\s?\\d+|\\[\\d+\\]|\\(\\d+\\))?\\s*[:=])"

/* The bracket that opens a matrix or a row, but not an index. */
#define ROWS_START "(?<![\\w\\]])[\\[{](?=\\s*(?:[-\\d\\[{.]|\\p{L}\\d*\\b|$))|(?<=matrix)[\\[{]"

#define ROW_AFTER_LABEL "[:=](?=\\s*\\|?\\s*\\d+(?:[\\s,;|/]+\\d+)+[\\s,;|]*$)"
#define CHANGES_MEANING "(?i)transpos|modulus|minpoly|_poly|\\d+(?:[\\s,]+\\d+){3}"
#define DECLARED_FIELD "(?:GF\\(|[Ff]ield of size |order=)(\\d+)(?:\\^(\\d+))?(?![,\\d])"

typedef struct {
    GRegex *number_label;
    GRegex *prose_start;
    GRegex *rows_start;
    GRegex *row_after_label;
    GRegex *changes_meaning;
    GRegex *declared_field;
} Patterns;

static const Patterns *patterns(void)
{
    static Patterns compiled;
    static gsize is_compiled;
    if (g_once_init_enter(&is_compiled)) {
        compiled = (Patterns){
            g_regex_new(NUMBER_LABEL, 0, 0, NULL),    g_regex_new(PROSE_START, 0, 0, NULL),
            g_regex_new(ROWS_START, 0, 0, NULL),      g_regex_new(ROW_AFTER_LABEL, 0, 0, NULL),
            g_regex_new(CHANGES_MEANING, 0, 0, NULL), g_regex_new(DECLARED_FIELD, 0, 0, NULL),
        };
        g_once_init_leave(&is_compiled, TRUE);
    }
    return &compiled;
}

/* The first match within the first `length` bytes. */
static gboolean find(const GRegex *pattern, const char *text, size_t length, size_t *start,
                     size_t *end)
{
    g_autoptr(GMatchInfo) match = NULL;
    int from = 0;
    int to = 0;
    if (!g_regex_match_full(pattern, text, (gssize)length, 0, 0, &match, NULL))
        return FALSE;
    g_match_info_fetch_pos(match, 0, &from, &to);
    *start = (size_t)from;
    *end = (size_t)to;
    return TRUE;
}

static gboolean check_prose(const PlkField *field, const char *prose, size_t length, GError **error)
{
    size_t start = 0;
    size_t end = 0;
    g_autofree char *excerpt = plk_text_excerpt(prose, length);
    if (find(patterns()->changes_meaning, prose, length, &start, &end))
        return plk_fail(
            error, PLK_ERROR_INVALID,
            _("“%s” between the matrices is not understood. Start the line with # if it "
              "is a comment."),
            excerpt);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match_full(patterns()->declared_field, prose, (gssize)length, 0, 0, &match, NULL))
        return TRUE;
    g_autofree char *base = g_match_info_fetch(match, 1);
    g_autofree char *power = g_match_info_fetch(match, 2);
    guint64 exponent = power && *power ? g_ascii_strtoull(power, NULL, 10) : 1;
    return plk_count_power(g_ascii_strtoull(base, NULL, 10), MIN(exponent, 64)) == field->q ||
           plk_fail(error, PLK_ERROR_INVALID, _("“%s” names another field than that with q = %u."),
                    excerpt, field->q);
}

static size_t before_comment(const char *line, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (line[i] == '#' || line[i] == '%' ||
            ((line[i] == '/' || line[i] == '-') && line[i + 1] == line[i]))
            return i;
    return length;
}

/* How far ahead a pattern is looked for: a whole file may be one line. */
static size_t window(const char *text, size_t length)
{
    size_t end = MIN(length, 1024);
    while (end < length && end < 2048 && text[end - 1] != ']' && text[end - 1] != '}')
        end++;
    while (end < length && (text[end] & 0xc0) == 0x80)
        end++;
    return end;
}

static gboolean strip_line(const PlkField *field, const char *line, size_t length, GString *rows,
                           GError **error)
{
    size_t start = 0;
    size_t end = 0;
    if (strspn(line, "0123456789 \t,;[]{}") >= length) {
        g_string_append_len(rows, line, (gssize)length);
        return TRUE;
    }
    if (find(patterns()->number_label, line, window(line, length), &start, &end)) {
        g_string_append_c(rows, PLK_MATRIX_BREAK);
        line += end;
        length -= end;
    }
    for (; length; line += end, length -= end) {
        size_t ahead = window(line, length);
        if (!find(patterns()->prose_start, line, ahead, &start, &end))
            start = ahead;
        g_string_append_len(rows, line, (gssize)start);
        end = start;
        if (start == ahead)
            continue;

        size_t prose = length - start;
        size_t from = 0;
        size_t to = 0;
        ahead = window(line + start, prose);
        if (find(patterns()->rows_start, line + start, ahead, &from, &to) && from)
            prose = from;
        else if (ahead == prose &&
                 find(patterns()->row_after_label, line + start, ahead, &from, &to))
            prose = to;
        if (!check_prose(field, line + start, prose, error))
            return FALSE;
        g_string_append_c(rows, PLK_MATRIX_BREAK);
        end = start + prose;
    }
    return TRUE;
}

char *plk_matrix_prose_strip(const PlkField *field, const char *text, GError **error)
{
    g_autoptr(GString) rows = g_string_sized_new(strlen(text));
    for (const char *line = text; *line;) {
        size_t length = strcspn(line, "\n");
        if (!strip_line(field, line, before_comment(line, length), rows, error)) {
            g_prefix_error(error, _("Line %zu: "), plk_text_line(text, line));
            return NULL;
        }
        g_string_append_c(rows, '\n');
        line += length + (line[length] == '\n');
    }
    return g_string_free(g_steal_pointer(&rows), FALSE);
}
