/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A printout's text on its way to being read: each byte knows where in the original it came from.
 */
#pragma once

#include "core/polynomial/scanner.h"

/* Stands for a prompt, and counts as white space. */
#define PLK_PROMPT '\f'

typedef struct {
    GString *text;
    GArray *origins; /* of guint32, one to a byte */
} PlkSource;

PlkSource *plk_source_new(void);
void plk_source_free(PlkSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSource, plk_source_free)

/* The text with plain blanks and line ends, with PLK_PROMPT for each prompt, and without mail
 * quoting, Markdown fences and comments. A comment that `keeps` accepts loses only its marker. */
PlkSource *plk_source_clean(const char *text, gboolean (*keeps)(const char *comment, gpointer data),
                            gpointer data);

void plk_source_copy(PlkSource *source, const PlkSource *from, size_t start, size_t end);

/* Appends text that stands for the bytes from `start` to `end` of `from`. */
void plk_source_put(PlkSource *source, const char *text, const PlkSource *from, size_t start,
                    size_t end);

/* The place in the original; at the end, that after the last byte. */
size_t plk_source_origin(const PlkSource *source, size_t at);

/* Moves past the pattern if it is at `*at`. In it, a space is any blanks within the line and ~ any
 * white space, also none; %. is the end of a word and %$ that of the line. These fill the next of
 * `found`: %w a word, %n a number, %b what a pair of brackets holds, %l the rest of the line. */
gboolean plk_match(const char *text, size_t *at, const char *pattern, PlkTextSpan *found);

/* The same for a test alone. */
gboolean plk_looks_at(const char *text, size_t at, const char *pattern);

/* Whether one of the words, which spaces part, is at `at`. */
gboolean plk_looks_at_word(const char *text, size_t at, const char *words);

/* Moves past the first match that starts within the span, at the start of a word. */
gboolean plk_search(const char *text, PlkTextSpan *span, const char *pattern, PlkTextSpan *found);

/* The place after the bracket or string that opens at `at`, or else after that byte; 0 for a
 * bracket that is never closed. */
size_t plk_skip_group(const char *text, size_t at);

/* Takes the first of the comma-separated parts off `rest`, trimmed; FALSE when only blanks remain.
 */
gboolean plk_next_part(const char *text, PlkTextSpan *rest, PlkTextSpan *part);

size_t plk_line_end(const char *text, size_t at);
PlkTextSpan plk_part_trim(const char *text, PlkTextSpan span);
char *plk_part_text(const char *text, PlkTextSpan span);
guint64 plk_part_number(const char *text, PlkTextSpan span);
gboolean plk_part_has(const char *text, PlkTextSpan span, const char *part);
