/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A sheet as prose, and as JSON. */
#include "core/base/error.h"
#include "core/practice/assignment.h"
#include "core/practice/exercises.h"
#include "core/space/matrix-json.h"

static void tell(const PlkExercise *exercise, gboolean key, PlkProse *prose)
{
    if (key)
        plk_task_work(exercise->task, exercise->topic, TRUE, prose);
    else
        plk_task_ask(exercise->task, exercise->topic, PLK_ASK_PRINTED, prose);
}

static gboolean add_exercises(const PlkExercises *sheet, gboolean keys, PlkProse *prose,
                              const PlkWork *work, GError **error)
{
    for (guint i = 0; i < sheet->exercises->len; i++) {
        const PlkExercise *exercise = &g_array_index(sheet->exercises, PlkExercise, i);
        if (!plk_work_check(work, error))
            return FALSE;
        plk_prose_add(prose, PLK_PIECE_HEADING, keys ? _("Key %u: %s") : _("Exercise %u: %s"),
                      i + 1, plk_topic_title(exercise->topic));
        tell(exercise, keys, prose);
    }
    return TRUE;
}

PlkProse *plk_exercises_prose(const PlkExercises *sheet, const PlkWork *work, GError **error)
{
    const PlkTask *first = g_array_index(sheet->exercises, PlkExercise, 0).task;
    g_autoptr(PlkProse) prose = plk_prose_new();
    gboolean needs_code = FALSE;
    for (guint i = 0; i < sheet->exercises->len; i++) {
        PlkTopic topic = g_array_index(sheet->exercises, PlkExercise, i).topic;
        needs_code |= topic == PLK_TOPIC_PARITY || topic == PLK_TOPIC_LIST;
    }
    plk_prose_add(prose, PLK_PIECE_TITLE, "%s", sheet->title);
    plk_task_tell_field(first, prose);
    if (needs_code)
        plk_task_tell_code(first, prose);
    if (!add_exercises(sheet, FALSE, prose, work, error))
        return NULL;
    if (sheet->options.with_keys) {
        plk_prose_add(prose, PLK_PIECE_NEW_PAGE, "%s", _("Worked keys"));
        if (!add_exercises(sheet, TRUE, prose, work, error))
            return NULL;
    }
    return g_steal_pointer(&prose);
}

static void put_answer(PlkJson *json, const PlkExercise *exercise)
{
    const PlkTask *task = exercise->task;
    g_autoptr(PlkMatrix) answer = plk_task_answer(task, exercise->topic);
    if (exercise->topic == PLK_TOPIC_DISTANCE) {
        plk_json_put_number(json, "answer", answer->entries[0]);
    } else if (exercise->topic == PLK_TOPIC_COORDINATES) {
        plk_json_put_row(json, "answer", answer->entries, answer->columns);
    } else if (exercise->topic == PLK_TOPIC_LIST) {
        plk_json_open(json, "answer", '[');
        for (size_t top = 0; top < answer->rows; top += task->k)
            plk_json_put_rows(json, NULL, plk_matrix_row(answer, top), task->k, task->n);
        plk_json_close(json);
    } else {
        plk_json_put_matrix(json, "answer", answer);
    }
    if (exercise->topic == PLK_TOPIC_PARITY) {
        g_autoptr(PlkMatrix) syndrome = plk_task_syndrome(task);
        plk_json_put_row(json, "syndrome", syndrome->entries, syndrome->columns);
    }
}

static void put_prose(PlkJson *json, const PlkExercise *exercise, gboolean key)
{
    g_autoptr(PlkProse) prose = plk_prose_new();
    tell(exercise, key, prose);
    g_autofree char *text = plk_prose_to_text(prose);
    plk_json_put_string(json, key ? "key" : "question", text);
}

static char *to_json(const PlkExercises *sheet, const PlkWork *work, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    PlkJson json = {.text = text};
    plk_json_open(&json, NULL, '{');
    plk_json_put_string(&json, "title", sheet->title);
    plk_json_open_lines(&json, "exercises", '[');
    for (guint i = 0; i < sheet->exercises->len; i++) {
        const PlkExercise *exercise = &g_array_index(sheet->exercises, PlkExercise, i);
        if (!plk_work_check(work, error))
            return NULL;
        g_autofree char *problem = plk_task_problem_json(exercise->task);
        plk_json_open_lines(&json, NULL, '{');
        plk_json_put_string(&json, "kind", plk_topic_name(exercise->topic));
        plk_json_put_raw(&json, "problem", problem);
        if (exercise->topic == PLK_TOPIC_DISTANCE || exercise->topic == PLK_TOPIC_PARITY)
            plk_json_put_matrix(&json, "space", exercise->task->other);
        put_prose(&json, exercise, FALSE);
        if (sheet->options.with_keys) {
            put_answer(&json, exercise);
            put_prose(&json, exercise, TRUE);
        }
        plk_json_close(&json);
    }
    plk_json_close(&json);
    plk_json_close(&json);
    g_string_append_c(text, '\n');
    return g_string_free(g_steal_pointer(&text), FALSE);
}

static char *to_assignment(const PlkExercises *sheet, const PlkWork *work, GError **error)
{
    if (sheet->exercises->len > PLK_MAX_ASSIGNED) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("An assignment has at most %u exercises."),
                    PLK_MAX_ASSIGNED);
        return NULL;
    }
    g_autoptr(PlkAssignment) assignment = plk_assignment_new(sheet->title);
    for (guint i = 0; i < sheet->exercises->len; i++) {
        const PlkExercise *exercise = &g_array_index(sheet->exercises, PlkExercise, i);
        if (!plk_work_check(work, error))
            return NULL;
        plk_assignment_add(assignment, exercise->task, exercise->topic);
    }
    return plk_assignment_write(assignment);
}

char *plk_exercises_write(const PlkExercises *sheet, PlkExerciseFormat format, const PlkWork *work,
                          GError **error)
{
    if (format == PLK_EXERCISE_JSON)
        return to_json(sheet, work, error);
    if (format == PLK_EXERCISE_ASSIGNMENT)
        return to_assignment(sheet, work, error);
    if (format == PLK_EXERCISE_MOODLE)
        return plk_exercises_to_moodle(sheet, work, error);
    g_autoptr(PlkProse) prose = plk_exercises_prose(sheet, work, error);
    if (!prose)
        return NULL;
    return format == PLK_EXERCISE_LATEX ? plk_prose_to_latex(prose) : plk_prose_to_text(prose);
}
