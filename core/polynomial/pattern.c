/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding things in a source. Nothing backtracks, so the time is that of one pass. */
#include <string.h>

#include "core/base/count.h"
#include "core/polynomial/expression.h"
#include "core/polynomial/source.h"

#define MOST_FOUND 8

size_t plk_line_end(const char *text, size_t at)
{
    while (text[at] && text[at] != '\n')
        at++;
    return at;
}

PlkTextSpan plk_part_trim(const char *text, PlkTextSpan span)
{
    while (span.start < span.end && g_ascii_isspace(text[span.start]))
        span.start++;
    while (span.start < span.end && g_ascii_isspace(text[span.end - 1]))
        span.end--;
    return span;
}

char *plk_part_text(const char *text, PlkTextSpan span)
{
    return g_strndup(text + span.start, span.end - span.start);
}

guint64 plk_part_number(const char *text, PlkTextSpan span)
{
    guint64 number = 0;
    for (size_t at = span.start; at < span.end && g_ascii_isdigit(text[at]); at++)
        number = plk_count_add(plk_count_multiply(number, 10), (guint64)(text[at] - '0'));
    return number;
}

gboolean plk_part_has(const char *text, PlkTextSpan span, const char *part)
{
    return span.start < span.end &&
           memmem(text + span.start, span.end - span.start, part, strlen(part)) != NULL;
}

static size_t skip_string(const char *text, size_t at)
{
    size_t end = at + 1;
    while (text[end] && text[end] != '\n' && text[end] != text[at])
        end++;
    return (text[end] == text[at] ? end : at) + 1;
}

size_t plk_skip_group(const char *text, size_t at)
{
    size_t depth = 0;
    do {
        const char byte = text[at];
        if (!byte)
            return 0;
        depth += byte == '(' || byte == '[' || byte == '{';
        depth -= depth && (byte == ')' || byte == ']' || byte == '}');
        at = byte == '"' || byte == '\'' ? skip_string(text, at) : at + 1;
    } while (depth);
    return at;
}

gboolean plk_next_part(const char *text, PlkTextSpan *rest, PlkTextSpan *part)
{
    *rest = plk_part_trim(text, *rest);
    if (rest->start >= rest->end)
        return FALSE;
    size_t at = rest->start;
    /* The comma of x₁,₂ parts nothing. */
    while (at < rest->end && (text[at] != ',' || !strncmp(text + at + 1, "\xe2\x82", 2))) {
        at = plk_skip_group(text, at);
        at = at ? MIN(at, rest->end) : rest->end;
    }
    *part = plk_part_trim(text, (PlkTextSpan){rest->start, at});
    rest->start = MIN(at + 1, rest->end);
    return TRUE;
}

static gboolean is_in_word(const char *place)
{
    return g_ascii_isalnum(*place) || *place == '_' ||
           ((guchar)*place >= 0xC0 && plk_is_name_start(g_utf8_get_char(place)));
}

static gboolean match_directive(const char *text, size_t *at, char directive, PlkTextSpan **found)
{
    const size_t start = *at;
    size_t end = start;
    switch (directive) {
    case '.':
        return !is_in_word(text + start);
    case '$':
        while (text[*at] == ' ')
            ++*at;
        return !text[*at] || text[*at] == '\n';
    case 'b':
        if (!plk_closing_bracket((guchar)text[start]) || !(*at = plk_skip_group(text, start)) ||
            (guchar)text[*at - 1] != plk_closing_bracket((guchar)text[start]))
            return FALSE;
        *(*found)++ = (PlkTextSpan){start + 1, *at - 1};
        return TRUE;
    case 'l':
        *at = plk_line_end(text, start);
        *(*found)++ = plk_part_trim(text, (PlkTextSpan){start, *at});
        return TRUE;
    case 'n':
        while (g_ascii_isdigit(text[end]))
            end++;
        break;
    default:
        while (!g_ascii_isdigit(text[start]) && is_in_word(text + end))
            end = (size_t)(g_utf8_next_char(text + end) - text);
    }
    *(*found)++ = (PlkTextSpan){start, end};
    *at = end;
    return end > start;
}

gboolean plk_match(const char *text, size_t *at, const char *pattern, PlkTextSpan *found)
{
    size_t place = *at;
    for (; *pattern; pattern++) {
        if (*pattern == ' ') {
            while (text[place] == ' ')
                place++;
        } else if (*pattern == '~') {
            while (g_ascii_isspace(text[place]))
                place++;
        } else if (*pattern == '%' ? !match_directive(text, &place, *++pattern, &found)
                                   : text[place++] != *pattern) {
            return FALSE;
        }
    }
    *at = place;
    return TRUE;
}

gboolean plk_looks_at(const char *text, size_t at, const char *pattern)
{
    PlkTextSpan found[MOST_FOUND];
    return plk_match(text, &at, pattern, found);
}

gboolean plk_looks_at_word(const char *text, size_t at, const char *words)
{
    while (*words) {
        size_t length = 0;
        while (words[length] && words[length] != ' ')
            length++;
        if (text[at] == *words && !strncmp(text + at, words, length) &&
            !is_in_word(text + at + length))
            return TRUE;
        words += length + (words[length] == ' ');
    }
    return FALSE;
}

gboolean plk_search(const char *text, PlkTextSpan *span, const char *pattern, PlkTextSpan *found)
{
    for (size_t at = span->start; at < span->end; at++) {
        size_t end = at;
        if ((*pattern == '%' || text[at] == *pattern) && ((guchar)text[at] & 0xC0) != 0x80 &&
            (at == span->start || !g_ascii_isalnum(text[at - 1])) &&
            plk_match(text, &end, pattern, found)) {
            span->start = MIN(end, span->end);
            return TRUE;
        }
    }
    return FALSE;
}
