/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* JSON, written as it comes. json-glib would hold a node for each of a list's million entries. */
#pragma once

#include "core/base/count.h"
#include "core/text/json.h"

/* Start from {.text = text}. In all that follows, `key` is NULL outside an object. */
typedef struct {
    GString *text;
    void (*drain)(const char *text); /* takes the text away whenever it is long; may be NULL */

    guint depth;
    struct {
        char bracket;
        gboolean has_lines;
        gboolean has_items;
    } open[PLK_MAX_NESTING];
} PlkJson;

/* `bracket` is '{' or '['. The second puts each item on a line of its own, unless all that
 * is around it stands on one line. */
void plk_json_open(PlkJson *json, const char *key, char bracket);
void plk_json_open_lines(PlkJson *json, const char *key, char bracket);
void plk_json_close(PlkJson *json);

/* `null` for NULL. Bytes that are not UTF-8 become U+FFFD. */
void plk_json_put_string(PlkJson *json, const char *key, const char *text);
void plk_json_put_number(PlkJson *json, const char *key, guint64 number);
void plk_json_put_boolean(PlkJson *json, const char *key, gboolean truth);

/* With the fewest digits that read back the same, in any locale; `null` unless it is finite. */
void plk_json_put_real(PlkJson *json, const char *key, double number);

/* As a string of digits, since many JSON tools round numbers beyond 2^53. */
void plk_json_put_count(PlkJson *json, const char *key, const fmpz_t count);

/* [1, 0], and [[1, 0], [0, 1]]. For a PlkMatrix there is plk_json_put_matrix(). */
void plk_json_put_row(PlkJson *json, const char *key, const PlkElement *entries, size_t length);
void plk_json_put_rows(PlkJson *json, const char *key, const PlkElement *entries, size_t rows,
                       size_t columns);

/* Numbers that count from 0, as a list that counts from 1. */
void plk_json_put_places(PlkJson *json, const char *key, const size_t *places, size_t length);

/* A text that is JSON already. */
void plk_json_put_raw(PlkJson *json, const char *key, const char *value);
