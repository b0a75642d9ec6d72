#include "core/format/matrix/span.h"

#include <string.h>

#include "core/text/text.h"

enum {
    LONGEST_MATCH = 512, /* bounds the backtracking */
};

PlkSpan plk_span_of(const char *text)
{
    return (PlkSpan){text, text + strlen(text)};
}

PlkSpan plk_span_trim(PlkSpan span)
{
    while (span.start < span.end && g_ascii_isspace(*span.start))
        span.start++;
    while (span.start < span.end && g_ascii_isspace(span.end[-1]))
        span.end--;
    return span;
}

static const char *find(PlkSpan span, const char *text)
{
    size_t length = strlen(text);
    for (const char *at = span.start; (size_t)(span.end - at) >= length; at++) {
        at = memchr(at, *text, (size_t)(span.end - at) - length + 1);
        if (!at || memcmp(at, text, length) == 0)
            return at;
    }
    return NULL;
}

gboolean plk_span_has(PlkSpan span, const char *text)
{
    return find(span, text) != NULL;
}

gboolean plk_span_has_only(PlkSpan span, const char *characters)
{
    for (const char *at = span.start; at < span.end; at++)
        if (!strchr(characters, *at))
            return FALSE;
    return TRUE;
}

gboolean plk_span_take(PlkSpan *span, const char *text)
{
    if (plk_span_peek(*span) != *text)
        return FALSE;
    size_t length = strlen(text);
    if (plk_span_length(*span) < length || memcmp(span->start, text, length) != 0)
        return FALSE;
    span->start += length;
    return TRUE;
}

PlkSpan plk_span_cut(PlkSpan *rest, const char *separator)
{
    const char *found = find(*rest, separator);
    PlkSpan piece = {rest->start, found ? found : rest->end};
    rest->start = found ? found + strlen(separator) : rest->end;
    return piece;
}

gboolean plk_span_take_bracket(PlkSpan *text, PlkSpan *inside)
{
    size_t depth = 0;
    if (plk_span_is_empty(*text) || !strchr("[{(", *text->start))
        return FALSE;
    for (const char *at = text->start; at < text->end; at++) {
        depth += *at == '[' || *at == '{' || *at == '(';
        depth -= *at == ']' || *at == '}' || *at == ')';
        if (depth == 0) {
            *inside = plk_span_trim((PlkSpan){text->start + 1, at});
            text->start = at + 1;
            return TRUE;
        }
    }
    return FALSE;
}

char *plk_span_excerpt(PlkSpan span)
{
    span = plk_span_trim(span);
    return plk_text_excerpt(span.start, plk_span_length(span));
}

const GRegex *plk_pattern_regex(PlkPattern *pattern)
{
    if (g_once_init_enter(&pattern->compiled))
        g_once_init_leave(&pattern->compiled, g_regex_new(pattern->source, G_REGEX_RAW, 0, NULL));
    return pattern->compiled;
}

gboolean plk_pattern_take(PlkPattern *pattern, PlkSpan *span, GMatchInfo **match)
{
    g_autoptr(GMatchInfo) found = NULL;
    int end = 0;
    if (!g_regex_match_full(plk_pattern_regex(pattern), span->start,
                            (gssize)MIN(plk_span_length(*span), LONGEST_MATCH), 0,
                            G_REGEX_MATCH_ANCHORED, &found, NULL))
        return FALSE;
    g_match_info_fetch_pos(found, 0, NULL, &end);
    span->start += end;
    if (match)
        *match = g_steal_pointer(&found);
    return TRUE;
}

gboolean plk_pattern_starts(PlkPattern *pattern, PlkSpan span)
{
    return plk_pattern_take(pattern, &span, NULL);
}

char *plk_pattern_replace(PlkPattern *pattern, const char *text, const char *replacement)
{
    /* Where the search gives up, the text stays as it is, and is then refused. */
    char *replaced = g_regex_replace(plk_pattern_regex(pattern), text, -1, 0, replacement, 0, NULL);
    return replaced ? replaced : g_strdup(text);
}

guint64 plk_match_number(const GMatchInfo *match, int group, guint64 absent)
{
    g_autofree char *digits = g_match_info_fetch(match, group);
    return digits && *digits ? g_ascii_strtoull(digits, NULL, 10) : absent;
}
