/* Standard output, always in UTF-8. A failure to write ends the program. */
#pragma once

#include "core/base/count.h"
#include "core/space/matrix.h"

typedef enum {
    STATUS_DONE = 0,
    STATUS_UNWRITABLE = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_BEYOND_LIMIT = 3,
} ExitStatus;

/* Numbers in one printed list or table. */
#define MAX_PRINTED_ENTRIES (1u << 28)

void output_text(const char *text);
void output_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);
void output_close(void);

/* An error unless so many numbers are within the limit; `advice` is a translated sentence. */
gboolean output_check_size(guint64 entries, const char *advice, GError **error);

/* A line of a table of facts: the label, padded, and the value. */
void output_fact(const char *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Indented and aligned, with a bar before column `bar` unless that is 0. */
void output_matrix(const PlkMatrix *matrix, size_t bar);

void output_json_row(const PlkElement *entries, size_t length);

/* `null` for NULL. */
void output_json_matrix(const PlkMatrix *matrix);

/* A decimal string. */
void output_json_count(const fmpz_t count);

static inline const char *json_boolean(gboolean value)
{
    return value ? "true" : "false";
}

/* What stands before item `index` of a JSON list. */
static inline const char *json_comma(size_t index)
{
    return index ? ", " : "";
}
