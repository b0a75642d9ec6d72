/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Moodle XML. Moodle compares strings, so each question asks for a canonical form. It has one gap:
 * with one for each entry, a row of zeros would earn most of the marks. Matrices are HTML tables,
 * which need no filter for mathematics. */
#include "core/base/error.h"
#include "core/practice/algebra.h"
#include "core/practice/exercises.h"
#include "core/space/subspace.h"

static void append_escaped(GString *html, const char *text)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append(html, escaped);
}

static void append_matrix(GString *html, const PlkPiece *piece)
{
    g_string_append(html, "<span style=\"white-space: nowrap\">");
    append_escaped(html, piece->text);
    g_string_append_printf(html,
                           "</span> <table style=\"display: inline-table; vertical-align: middle; "
                           "border-collapse: separate; border: solid; border-width: 0 2px; "
                           "border-radius: %dpx; margin: 0.4em\">",
                           piece->bars ? 0 : 8);
    for (size_t i = 0; i < piece->rows; i++) {
        g_string_append(html, "<tr>");
        for (size_t j = 0; j < piece->columns; j++) {
            g_string_append(html, "<td style=\"padding: 0 0.5em; text-align: center\">");
            append_escaped(html, piece->cells[i * piece->columns + j]);
            g_string_append(html, "</td>");
        }
        g_string_append(html, "</tr>");
    }
    g_string_append(html, "</table> ");
    append_escaped(html, piece->after ? piece->after : "");
}

static void append_html(GString *xml, const char *element, const PlkProse *prose)
{
    g_string_append_printf(xml, "    <%s format=\"html\"><text><![CDATA[\n", element);
    for (guint i = 0; i < prose->len; i++) {
        const PlkPiece *piece = prose->pdata[i];
        g_autofree char *text = plk_piece_display_text(piece);
        if (piece->kind == PLK_PIECE_MATRIX) {
            g_string_append(xml, "<div style=\"display: inline-block; margin-left: 2em\">");
            append_matrix(xml, piece);
            g_string_append(xml, "</div>\n");
            continue;
        }
        g_string_append(xml, piece->kind == PLK_PIECE_FORMULA ? "<p style=\"margin-left: 2em\">"
                                                              : "<p>");
        append_escaped(xml, text);
        g_string_append(xml, "</p>\n");
    }
    g_string_append_printf(xml, "]]></text></%s>\n", element);
}

static void append_rows(GPtrArray *rows, const PlkMatrix *matrix)
{
    for (size_t i = 0; i < matrix->rows; i++) {
        GString *row = g_string_new(NULL);
        for (size_t j = 0; j < matrix->columns; j++)
            g_string_append_printf(row, "%s%u", j ? " " : "", plk_matrix_get(matrix, i, j));
        g_ptr_array_add(rows, g_string_free(row, FALSE));
    }
}

/* It takes the rows in each of the usual spellings. */
static void add_gap(const PlkField *field, const GPtrArray *rows, PlkProse *prose)
{
    static const char *const between_entries[] = {" ", ",", ", ", ""};
    static const char *const between_rows[] = {"; ", ";", " ; "};
    /* Entries can stand side by side only while each is one digit. */
    size_t spellings = G_N_ELEMENTS(between_entries) - (field->q > 10);
    g_autoptr(GString) gap = g_string_new(NULL);
    for (size_t i = 0; i < spellings; i++) {
        for (size_t j = 0; j < (rows->len > 1 ? G_N_ELEMENTS(between_rows) : 1); j++) {
            g_string_append(gap, gap->len ? "~=" : "=");
            for (guint r = 0; r < rows->len; r++) {
                g_autoptr(GString) row = g_string_new(rows->pdata[r]);
                g_string_replace(row, " ", between_entries[i], 0);
                g_string_append_printf(gap, "%s%s", r ? between_rows[j] : "", row->str);
            }
        }
    }
    plk_prose_formula(prose, "{1:SHORTANSWER:%s}", gap->str);
}

/* A distance or a length is easily guessed, so it comes with a matrix that proves the work. */
static void ask_rows(const PlkTask *task, PlkTopic topic, GPtrArray *rows, PlkProse *prose)
{
    g_autoptr(PlkMatrix) answer = plk_task_answer(task, topic);
    if (topic == PLK_TOPIC_LIST) {
        g_autoptr(PlkMatrix) word = task->list->length ? plk_list_matrix(task->list, 0)
                                                       : plk_matrix_copy(task->instance->space);
        plk_prose_say(prose, _("Enter the number of codewords on the list, a semicolon, and the "
                               "reduced row echelon form of the first of them, or of $R$ if there "
                               "is none. Nearer ones come first; at the same distance, compare "
                               "the entries row by row, smaller ones first."));
        g_ptr_array_add(rows, g_strdup_printf("%zu", task->list->length));
        append_rows(rows, word);
        return;
    }
    append_rows(rows, answer);
    if (topic == PLK_TOPIC_DISTANCE) {
        g_autoptr(PlkMatrix) both = plk_matrix_stack(task->other, task->instance->space);
        g_autoptr(PlkMatrix) sum = plk_matrix_rref(task->field, both);
        plk_prose_say(prose, _("Enter the distance, a semicolon, and the reduced row echelon form "
                               "of $U + R$."));
        append_rows(rows, sum);
    } else if (topic == PLK_TOPIC_COORDINATES) {
        plk_prose_say(prose, _("Scale them so that the first that is not 0 is 1."));
    } else if (topic != PLK_TOPIC_RREF) {
        g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->k);
        g_autofree char *order = g_strjoinv(", ", names);
        plk_prose_say(prose, _("Enter the coefficients, a row for each equation, with that matrix "
                               "in reduced row echelon form."));
        plk_prose_formula(prose, "%s", order);
    }
    if (topic == PLK_TOPIC_PARITY) {
        g_autoptr(PlkMatrix) syndrome = plk_task_syndrome(task);
        plk_prose_say(prose, _("As a last row, enter what each equation gives at the coordinates "
                               "of $U$, scaled so that the first that is not 0 is 1."));
        append_rows(rows, syndrome);
    }
}

static void add_answer(const PlkTask *task, PlkTopic topic, PlkProse *prose)
{
    const PlkField *field = task->field;
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
    ask_rows(task, topic, rows, prose);
    plk_prose_say(prose,
                  _("Write each element as a number from 0 to %u. Put a space between entries and "
                    "a semicolon between rows, with no brackets and no rows of zeros in a matrix."),
                  field->q - 1);
    if (field->degree > 1)
        plk_prose_say(prose, _("The number of a polynomial in $a$ is its value at $a = %u$."),
                      field->p);
    add_gap(field, rows, prose);
}

static void append_question(GString *xml, const PlkExercises *sheet, guint index)
{
    const PlkExercise *exercise = &g_array_index(sheet->exercises, PlkExercise, index);
    g_autofree char *name =
        g_strdup_printf(_("Exercise %u: %s"), index + 1, plk_topic_title(exercise->topic));
    g_autoptr(PlkProse) question = plk_prose_new();
    plk_task_tell_field(exercise->task, question);
    if (exercise->topic == PLK_TOPIC_PARITY || exercise->topic == PLK_TOPIC_LIST)
        plk_task_tell_code(exercise->task, question);
    plk_task_ask(exercise->task, exercise->topic, PLK_ASK_PRINTED, question);
    add_answer(exercise->task, exercise->topic, question);

    g_string_append(xml, "  <question type=\"cloze\">\n    <name><text>");
    append_escaped(xml, name);
    g_string_append(xml, "</text></name>\n");
    append_html(xml, "questiontext", question);
    if (sheet->options.with_keys) {
        g_autoptr(PlkProse) key = plk_prose_new();
        plk_task_work(exercise->task, exercise->topic, TRUE, key);
        append_html(xml, "generalfeedback", key);
    }
    g_string_append(xml, "  </question>\n");
}

char *plk_exercises_to_moodle(const PlkExercises *sheet, const PlkWork *work, GError **error)
{
    g_autoptr(GString) xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>\n");
    /* A single slash would start a subcategory, and one at either end would join its neighbour. */
    g_autoptr(GString) category = g_string_new(sheet->title);
    g_string_replace(category, "/", "//", 0);
    g_string_prepend(category, *category->str == '/' ? " " : "");
    g_string_append(xml, "  <question type=\"category\">\n    <category><text>");
    append_escaped(xml, category->str);
    g_string_append(xml, "</text></category>\n  </question>\n");
    for (guint i = 0; i < sheet->exercises->len; i++) {
        if (!plk_work_check(work, error))
            return NULL;
        append_question(xml, sheet, i);
    }
    g_string_append(xml, "</quiz>\n");
    return g_string_free(g_steal_pointer(&xml), FALSE);
}
