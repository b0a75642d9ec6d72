/* What a command has to say, always in UTF-8. Whoever runs the command decides where it goes. */
#pragma once

#include "core/space/matrix-json.h"

/* Numbers in one printed list or table. */
#define MAX_PRINTED_ENTRIES (1u << 28)

typedef enum {
    OUTPUT_RESULT,
    OUTPUT_ASIDE,   /* for people, and no part of the result; it shows what came before, too */
    OUTPUT_PARTIAL, /* no text: the result is all there, and says that it is partial */
} OutputKind;

typedef void (*OutputFunc)(OutputKind kind, const char *text, gpointer data);

/* For the commands that this thread runs from now on. */
void output_direct(OutputFunc func, gpointer data);

/* Ends a command that has printed what it knew when it was stopped; `stopped` may be NULL. */
gboolean output_finish(const GError *stopped, GError **error);

void output_aside(const char *text);
void output_text(const char *text);
void output_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* An error unless so many numbers are within the limit; `advice` is a translated sentence. */
gboolean output_check_size(guint64 entries, const char *advice, GError **error);

/* A line of a table of facts: the label, padded, and the value. */
void output_fact(const char *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Indented and aligned, with a bar before column `bar` unless that is 0. */
void output_matrix(const PlkMatrix *matrix, size_t bar);

/* The result as one JSON object: begin opens it, and end closes and frees it. What is put into it
 * is printed on the way, so print nothing else in between. */
PlkJson *output_json_begin(void);
void output_json_end(PlkJson *json);
