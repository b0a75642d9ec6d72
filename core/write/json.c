/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/write/json.h"

#include <math.h>

#include "core/base/script.h"

#define DRAIN_BYTES 65536

static void start_line(PlkJson *json)
{
    g_string_append_c(json->text, '\n');
    for (guint i = 0; i < json->depth; i++)
        g_string_append(json->text, "  ");
}

static void append_string(GString *json, const char *text)
{
    g_autofree char *valid = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    plk_json_append_string(json, valid ? valid : text);
}

/* Returns the text to which the value is appended. */
static GString *start_item(PlkJson *json, const char *key)
{
    if (json->drain && json->text->len >= DRAIN_BYTES) {
        json->drain(json->text->str);
        g_string_truncate(json->text, 0);
    }
    if (json->depth) {
        const gboolean has_lines = json->open[json->depth - 1].has_lines;
        if (json->open[json->depth - 1].has_items)
            g_string_append(json->text, has_lines ? "," : ", ");
        if (has_lines)
            start_line(json);
        json->open[json->depth - 1].has_items = TRUE;
    }
    if (key) {
        append_string(json->text, key);
        g_string_append(json->text, ": ");
    }
    return json->text;
}

void plk_json_open(PlkJson *json, const char *key, char bracket)
{
    g_return_if_fail(json->depth < G_N_ELEMENTS(json->open));
    g_string_append_c(start_item(json, key), bracket);
    json->open[json->depth].bracket = bracket;
    json->open[json->depth].has_lines = json->open[json->depth].has_items = FALSE;
    json->depth++;
}

void plk_json_open_lines(PlkJson *json, const char *key, char bracket)
{
    const gboolean may_break = !json->depth || json->open[json->depth - 1].has_lines;
    plk_json_open(json, key, bracket);
    json->open[json->depth - 1].has_lines = may_break;
}

void plk_json_close(PlkJson *json)
{
    g_return_if_fail(json->depth > 0);
    json->depth--;
    if (json->open[json->depth].has_lines && json->open[json->depth].has_items)
        start_line(json);
    g_string_append_c(json->text, json->open[json->depth].bracket == '{' ? '}' : ']');
}

void plk_json_put_raw(PlkJson *json, const char *key, const char *value)
{
    g_string_append(start_item(json, key), value);
}

void plk_json_put_string(PlkJson *json, const char *key, const char *text)
{
    if (text)
        append_string(start_item(json, key), text);
    else
        plk_json_put_raw(json, key, "null");
}

void plk_json_put_number(PlkJson *json, const char *key, guint64 number)
{
    plk_append_decimal(start_item(json, key), number);
}

void plk_json_put_boolean(PlkJson *json, const char *key, gboolean truth)
{
    plk_json_put_raw(json, key, truth ? "true" : "false");
}

void plk_json_put_real(PlkJson *json, const char *key, double number)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    char digits[G_ASCII_DTOSTR_BUF_SIZE] = "null";
    for (size_t i = 0; isfinite(number) && i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, formats[i], number), NULL) ==
            number)
            break;
    plk_json_put_raw(json, key, digits);
}

void plk_json_put_count(PlkJson *json, const char *key, const fmpz_t count)
{
    g_autofree char *digits = plk_count_text(count);
    plk_json_put_string(json, key, digits);
}

void plk_json_put_row(PlkJson *json, const char *key, const PlkElement *entries, size_t length)
{
    plk_json_append_row(start_item(json, key), entries, length);
}

void plk_json_put_rows(PlkJson *json, const char *key, const PlkElement *entries, size_t rows,
                       size_t columns)
{
    plk_json_open(json, key, '[');
    for (size_t i = 0; i < rows; i++)
        plk_json_put_row(json, NULL, entries + i * columns, columns);
    plk_json_close(json);
}

void plk_json_put_places(PlkJson *json, const char *key, const size_t *places, size_t length)
{
    plk_json_open(json, key, '[');
    for (size_t i = 0; i < length; i++)
        plk_json_put_number(json, NULL, places[i] + 1);
    plk_json_close(json);
}
