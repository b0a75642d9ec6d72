/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The marks, for people, programs and spreadsheets. */
#include "core/base/error.h"
#include "core/format/csv.h"
#include "core/practice/gradebook.h"
#include "core/write/json.h"

/* A longer name pushes its own row aside, and no other. */
#define WIDEST_NAME 32

static const char *const state_names[] = {"marked", "damaged", "foreign", "repeated", "blank"};
static const char *const grade_names[] = {"unread", "unfinished", "wrong", "follows", "right"};

static gboolean earns(const PlkSheet *sheet, size_t exercise)
{
    const PlkMark *mark = sheet->marks->pdata[exercise];
    return mark && mark->grade == PLK_GRADE_RIGHT;
}

const char *plk_sheet_verdict(const PlkSheet *sheet, size_t exercise)
{
    const PlkMark *mark = sheet->marks->pdata[exercise];
    return mark ? plk_grade_text(mark->grade) : _("No answer");
}

static char *reason_text(const PlkSheet *sheet, size_t exercise)
{
    const PlkMark *mark = sheet->marks->pdata[exercise];
    return mark ? g_strchomp(plk_prose_to_text(mark->reason)) : g_strdup("");
}

/* Text */

static void append_indented(GString *text, const char *lines)
{
    g_auto(GStrv) parts = g_strsplit(lines, "\n", -1);
    for (size_t i = 0; parts[i]; i++)
        g_string_append_printf(text, "    %s\n", parts[i]);
}

char *plk_sheet_reasons(const PlkGradebook *book, const PlkSheet *sheet)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < sheet->marks->len; i++) {
        if (earns(sheet, i))
            continue;
        g_string_append(text, "  ");
        g_string_append_printf(text, _("Exercise %u: %s"), i + 1,
                               plk_topic_title(plk_assignment_get(book->assignment, i)->topic));
        g_string_append_printf(text, ". %s.\n", plk_sheet_verdict(sheet, i));
        if (!sheet->responses->pdata[i])
            continue;
        g_autofree char *response = plk_one_line(sheet->responses->pdata[i]);
        g_autofree char *reason = reason_text(sheet, i);
        g_string_append_printf(text, "    > %s\n", response);
        append_indented(text, reason);
    }
    return g_string_free(text, FALSE);
}

static void append_score(GString *text, const PlkGradebook *book, const PlkSheet *sheet)
{
    g_autofree char *student = plk_one_line(sheet->student);
    g_autofree char *file = plk_one_line(sheet->file);
    g_autofree char *note = plk_one_line(sheet->note->str);
    if (sheet->state != PLK_SHEET_MARKED) {
        g_string_append_printf(text, "  %s: %s\n", file, note);
        return;
    }
    int padding = MAX(WIDEST_NAME - (int)g_utf8_strlen(student, -1), 0);
    g_string_append_printf(text, "%s%*s %3zu/%u  %s\n", student, padding, "", sheet->score,
                           book->tasks->len, file);
    append_indented(text, note);
}

static void write_text(const PlkGradebook *book, GString *text)
{
    g_autoptr(GString) unmarked = g_string_new(NULL);
    g_autoptr(GString) reasons = g_string_new(NULL);
    for (guint i = 0; i < book->sheets->len; i++) {
        const PlkSheet *sheet = book->sheets->pdata[i];
        append_score(sheet->state == PLK_SHEET_MARKED ? text : unmarked, book, sheet);
        g_autofree char *own = plk_sheet_reasons(book, sheet);
        g_autofree char *student = plk_one_line(sheet->student);
        g_autofree char *file = plk_one_line(sheet->file);
        if (*own)
            g_string_append_printf(reasons, "\n%s (%s)\n%s", student, file, own);
    }
    if (unmarked->len)
        g_string_append_printf(text, "%s%s\n%s", text->len ? "\n" : "", _("Not marked:"),
                               unmarked->str);
    g_string_append(text, reasons->str);
}

/* JSON */

static void put_exercises(PlkJson *json, const PlkGradebook *book, const PlkSheet *sheet)
{
    plk_json_open_lines(json, "exercises", '[');
    for (guint i = 0; i < sheet->marks->len; i++) {
        const PlkMark *mark = sheet->marks->pdata[i];
        g_autofree char *reason = reason_text(sheet, i);
        plk_json_open(json, NULL, '{');
        plk_json_put_string(json, "kind",
                            plk_topic_name(plk_assignment_get(book->assignment, i)->topic));
        plk_json_put_number(json, "score", earns(sheet, i) ? 1 : 0);
        plk_json_put_string(json, "response", sheet->responses->pdata[i]);
        plk_json_put_string(json, "grade", mark ? grade_names[mark->grade] : "none");
        plk_json_put_string(json, "reason", reason);
        plk_json_close(json);
    }
    plk_json_close(json);
}

static void put_sheets(PlkJson *json, const PlkGradebook *book, gboolean marked)
{
    plk_json_open_lines(json, marked ? "sheets" : "unmarked", '[');
    for (guint i = 0; i < book->sheets->len; i++) {
        const PlkSheet *sheet = book->sheets->pdata[i];
        if ((sheet->state == PLK_SHEET_MARKED) != marked)
            continue;
        plk_json_open(json, NULL, '{');
        plk_json_put_string(json, "student", sheet->student);
        if (marked) {
            plk_json_put_number(json, "score", sheet->score);
            plk_json_put_number(json, "of", book->tasks->len);
        } else {
            plk_json_put_string(json, "cause", state_names[sheet->state]);
        }
        plk_json_put_string(json, "file", sheet->file);
        plk_json_put_string(json, "note", sheet->note->str);
        if (marked)
            put_exercises(json, book, sheet);
        plk_json_close(json);
    }
    plk_json_close(json);
}

static void write_json(const PlkGradebook *book, GString *text)
{
    PlkJson json = {.text = text};
    plk_json_open(&json, NULL, '{');
    put_sheets(&json, book, TRUE);
    put_sheets(&json, book, FALSE);
    plk_json_close(&json);
    g_string_append_c(text, '\n');
}

/* CSV */

/* A spreadsheet would make another number of 0010 or 1e3, and a date of 1/2. */
static gboolean would_be_converted(const char *text)
{
    return g_regex_match_simple("^\\s*(0\\d+|\\d{12,}|\\d+([-/:.,eE]\\d+)+)\\s*$", text, 0, 0);
}

static void append_text_cell(GString *csv, const char *text, char after)
{
    g_autofree char *cell = g_strconcat(text && would_be_converted(text) ? "'" : "", text, NULL);
    plk_csv_append_cell(csv, cell);
    g_string_append_c(csv, after);
}

static void append_row(GString *csv, const PlkGradebook *book, const PlkSheet *sheet)
{
    guint count = book->tasks->len;
    gboolean marked = sheet->state == PLK_SHEET_MARKED;
    append_text_cell(csv, sheet->student, ',');
    if (marked)
        g_string_append_printf(csv, "%zu,%u,", sheet->score, count);
    else
        g_string_append(csv, ",,");
    append_text_cell(csv, sheet->file, ',');
    append_text_cell(csv, sheet->note->str, ',');
    for (guint i = 0; i < count; i++)
        g_string_append(csv, !marked ? "," : earns(sheet, i) ? "1," : "0,");
    for (guint i = 0; i < count; i++) {
        g_autofree char *reason = marked ? reason_text(sheet, i) : NULL;
        g_autofree char *told = marked && !earns(sheet, i)
                                    ? g_strconcat(plk_sheet_verdict(sheet, i), ". ", reason, NULL)
                                    : NULL;
        append_text_cell(csv, marked ? sheet->responses->pdata[i] : NULL, ',');
        append_text_cell(csv, told ? g_strchomp(told) : NULL, i + 1 < count ? ',' : '\n');
    }
}

static void write_csv(const PlkGradebook *book, GString *csv)
{
    g_string_append(csv, "student,score,of,file,note");
    for (guint i = 1; i <= book->tasks->len; i++)
        g_string_append_printf(csv, ",score %u", i);
    for (guint i = 1; i <= book->tasks->len; i++)
        g_string_append_printf(csv, ",response %u,reason %u", i, i);
    g_string_append_c(csv, '\n');
    for (guint i = 0; i < book->sheets->len; i++)
        append_row(csv, book, book->sheets->pdata[i]);
}

char *plk_gradebook_write(const PlkGradebook *book, PlkMarksFormat format)
{
    static void (*const writers[])(const PlkGradebook *, GString *) = {
        [PLK_MARKS_TEXT] = write_text, [PLK_MARKS_JSON] = write_json, [PLK_MARKS_CSV] = write_csv};
    GString *text = g_string_new(NULL);
    writers[format](book, text);
    return g_string_free(text, FALSE);
}
