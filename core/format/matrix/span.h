/* Stretches of a text, and patterns at their start. */
#pragma once

#include <glib.h>

typedef struct {
    const char *start;
    const char *end;
} PlkSpan;

static inline size_t plk_span_length(PlkSpan span)
{
    return (size_t)(span.end - span.start);
}

static inline gboolean plk_span_is_empty(PlkSpan span)
{
    return span.start == span.end;
}

/* The first character, or '\0'. */
static inline char plk_span_peek(PlkSpan span)
{
    if (plk_span_is_empty(span))
        return '\0';
    return *span.start;
}

PlkSpan plk_span_of(const char *text);
PlkSpan plk_span_trim(PlkSpan span);
gboolean plk_span_has(PlkSpan span, const char *text);
gboolean plk_span_has_only(PlkSpan span, const char *characters);

/* Moves the span past `text`, if it starts with that. */
gboolean plk_span_take(PlkSpan *span, const char *text);

/* Takes the piece before the next separator, or all, off the span. */
PlkSpan plk_span_cut(PlkSpan *rest, const char *separator);

/* Takes the bracket at the start off the text, and gives what it encloses, trimmed. FALSE, with the
 * text as it was, where none starts it or it is not closed. */
gboolean plk_span_take_bracket(PlkSpan *text, PlkSpan *inside);

/* For a message; the caller frees it. */
char *plk_span_excerpt(PlkSpan span);

/* A static regular expression over bytes, compiled on first use. */
typedef struct {
    const char *source;
    GRegex *compiled;
} PlkPattern;

const GRegex *plk_pattern_regex(PlkPattern *pattern);

/* Moves the span past a short match at its start. The match may be NULL; the caller frees it. */
gboolean plk_pattern_take(PlkPattern *pattern, PlkSpan *span, GMatchInfo **match);
gboolean plk_pattern_starts(PlkPattern *pattern, PlkSpan span);

/* The text with every match replaced; the caller frees it. */
char *plk_pattern_replace(PlkPattern *pattern, const char *text, const char *replacement);

/* The number in a group, saturating; `absent` where the group took no part. */
guint64 plk_match_number(const GMatchInfo *match, int group, guint64 absent);
