/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A text on its way to being read. Each step makes a new source from the last, and every byte
 * knows where in the original it came from, so that a fault can name its line and column. */
#pragma once

#include <glib.h>

/* Stands for a prompt at the start of a line, and counts as a blank. */
#define PLK_PROMPT '\f'

typedef struct {
    GString *text;
    GArray *runs; /* of bytes that were neighbours in the original too */
} PlkSource;

PlkSource *plk_source_new(void);
void plk_source_free(PlkSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSource, plk_source_free)

/* The UTF-8 text with one spelling for blanks, line ends, signs and the lines of boxes, and without
 * colour codes. A visible character stays one character, so that drawings keep their columns. */
PlkSource *plk_source_plain(const char *original);

void plk_source_copy(PlkSource *source, const PlkSource *from, size_t start, size_t end);

void plk_source_truncate(PlkSource *source, size_t length);

/* Appends text that stands for the bytes from `start` to `end` of `from`. */
void plk_source_put(PlkSource *source, const char *text, const PlkSource *from, size_t start,
                    size_t end);

/* The place in the original of the byte at `at`, and of the end of the bytes before `end`. */
size_t plk_source_origin(const PlkSource *source, size_t at);
size_t plk_source_origin_after(const PlkSource *source, size_t end);
