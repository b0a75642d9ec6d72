/* JSON, read in place: a value is a pointer into checked text. Unlike a tree from json-glib it
 * costs no memory per entry, keeps repeated keys and 64-bit integers, and knows its line. */
#pragma once

#include "core/field/field.h"

#define PLK_MAX_NESTING 32

/* The one value in the text, or NULL with the line and column of the fault. A comma before a
 * closing bracket is let through. */
const char *plk_json_check(const char *text, GError **error);

/* The items of an array, or the keys of an object; NULL after the last. */
const char *plk_json_first(const char *container);
const char *plk_json_next(const char *item);
size_t plk_json_count(const char *container);

/* Just after the value. */
const char *plk_json_end(const char *at);

/* The value that follows a key. */
const char *plk_json_member(const char *key);

/* The caller frees these two. The string is NULL for a value of another type. */
char *plk_json_string(const char *value);
char *plk_json_excerpt(const char *value);

/* From 7, 7.0 or "7". FALSE for all else, and beyond 64 bits. */
gboolean plk_json_integer(const char *value, guint64 *integer);

/* The text is valid UTF-8. */
void plk_json_append_string(GString *json, const char *text);

/* On one line: [1, 0] and [[1, 0], [0, 1]]. */
void plk_json_append_row(GString *json, const PlkElement *entries, size_t length);
void plk_json_append_rows(GString *json, const PlkElement *entries, size_t rows, size_t columns);
