/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/assignment.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/names.h"
#include "core/format/problem-file.h"
#include "core/format/value.h"
#include "core/space/subspace.h"
#include "core/text/text.h"
#include "core/write/json.h"

static void assigned_clear(gpointer data)
{
    PlkAssigned *exercise = data;
    g_free(exercise->problem);
    g_free(exercise->space);
    g_free(exercise->question);
    g_free(exercise->response);
}

PlkAssignment *plk_assignment_new(const char *title)
{
    PlkAssignment *assignment = g_new0(PlkAssignment, 1);
    assignment->title = g_strdup(title);
    assignment->exercises = g_array_new(FALSE, TRUE, sizeof(PlkAssigned));
    g_array_set_clear_func(assignment->exercises, assigned_clear);
    return assignment;
}

void plk_assignment_free(PlkAssignment *assignment)
{
    if (!assignment)
        return;
    g_array_unref(assignment->exercises);
    g_free(assignment->title);
    g_free(assignment->student);
    g_free(assignment);
}

void plk_assignment_add(PlkAssignment *assignment, const PlkTask *task, PlkTopic topic)
{
    g_autoptr(PlkProse) question = plk_prose_new();
    plk_task_ask(task, topic, PLK_ASK_ASSIGNED, question);
    PlkAssigned exercise = {.topic = topic,
                            .problem = plk_task_problem_json(task),
                            .question = plk_prose_to_text(question)};
    if (topic == PLK_TOPIC_DISTANCE) {
        GString *space = g_string_new(NULL);
        plk_json_append_rows(space, task->other->entries, task->k, task->n);
        exercise.space = g_string_free(space, FALSE);
    }
    g_array_append_val(assignment->exercises, exercise);
}

gboolean plk_assignment_is_begun(const PlkAssignment *assignment)
{
    for (guint i = 0; i < assignment->exercises->len; i++)
        if (plk_assignment_get(assignment, i)->response)
            return TRUE;
    return assignment->student != NULL;
}

/* Reading */

gboolean plk_is_assignment_text(const void *data, size_t length)
{
    g_autofree char *text =
        plk_is_problem_text(data, length) ? plk_text_decode(data, length, NULL) : NULL;
    /* Within a string the quotation marks would be escaped. */
    return text &&
           g_regex_match_simple("[{,]\\s*\"exercises\"\\s*:\\s*\\[", text, G_REGEX_CASELESS, 0);
}

/* Sorts the object's values by `names`. One that is absent or null stays NULL. */
static gboolean find_members(const char *object, const char *const *names, size_t count,
                             const char **values, GError **error)
{
    if (*object != '{')
        return plk_fail(error, PLK_ERROR_INVALID, _("Expected keys and values within { and }."));
    for (const char *at = plk_json_first(object); at; at = plk_json_next(at)) {
        g_autofree char *key = plk_json_string(at);
        size_t found = plk_name_find(key, names, count);
        if (found == count || *plk_json_member(at) == 'n')
            continue;
        if (values[found])
            return plk_fail(error, PLK_ERROR_INVALID, _("The key “%s” is given twice."),
                            names[found]);
        values[found] = plk_json_member(at);
    }
    return TRUE;
}

static char *json_text(const char *value)
{
    return value ? g_strndup(value, (gsize)(plk_json_end(value) - value)) : NULL;
}

/* A number or a list counts as its own text. NULL for a blank one. */
static char *typed_text(const char *value)
{
    g_autofree char *text = value && *value == '"' ? plk_json_string(value) : json_text(value);
    return text && text[strspn(text, " \t\r\n")] ? g_steal_pointer(&text) : NULL;
}

static gboolean read_exercise(const char *object, PlkAssigned *exercise, GError **error)
{
    enum {
        KIND,
        PROBLEM,
        SPACE,
        QUESTION,
        RESPONSE
    };
    static const char *const names[] = {"kind", "problem", "space", "question", "response"};
    const char *values[G_N_ELEMENTS(names)] = {0};
    if (!find_members(object, names, G_N_ELEMENTS(names), values, error))
        return FALSE;
    g_autofree char *kind = typed_text(values[KIND]);
    *exercise = (PlkAssigned){.topic = PLK_TOPIC_COUNT,
                              .problem = json_text(values[PROBLEM]),
                              .space = json_text(values[SPACE]),
                              .question = typed_text(values[QUESTION]),
                              .response = typed_text(values[RESPONSE])};
    return !kind || plk_topic_parse(kind, &exercise->topic, error);
}

static void blame_exercise(guint index, GError **error)
{
    g_prefix_error(error, _("Exercise %u: "), index + 1);
}

PlkAssignment *plk_assignment_read(const void *data, size_t length, GError **error)
{
    enum {
        TITLE,
        STUDENT,
        PRACTICE,
        EXERCISES
    };
    static const char *const names[] = {"title", "student", "practice", "exercises"};
    const char *values[G_N_ELEMENTS(names)] = {0};
    g_autofree char *text = plk_text_decode(data, length, error);
    const char *top = text ? plk_json_check(text, error) : NULL;
    if (!top || !find_members(top, names, G_N_ELEMENTS(names), values, error))
        return NULL;
    const char *list = values[EXERCISES];
    size_t count = list && *list == '[' ? plk_json_count(list) : 0;
    if (!count) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("This is not an assignment: it has no “exercises”."));
        return NULL;
    }
    if (count > PLK_MAX_ASSIGNED) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("An assignment has at most %u exercises."),
                    PLK_MAX_ASSIGNED);
        return NULL;
    }
    g_autoptr(PlkAssignment) assignment = plk_assignment_new(NULL);
    assignment->title = typed_text(values[TITLE]);
    assignment->student = typed_text(values[STUDENT]);
    assignment->is_practice = values[PRACTICE] && *values[PRACTICE] == 't';
    g_array_set_size(assignment->exercises, (guint)count);
    const char *at = plk_json_first(list);
    for (guint i = 0; i < count; i++, at = plk_json_next(at)) {
        if (!read_exercise(at, plk_assignment_get(assignment, i), error)) {
            blame_exercise(i, error);
            return NULL;
        }
    }
    return g_steal_pointer(&assignment);
}

/* Writing */

char *plk_assignment_write(const PlkAssignment *assignment)
{
    PlkJson json = {.text = g_string_new(NULL)};
    plk_json_open_lines(&json, NULL, '{');
    plk_json_put_string(&json, "title", assignment->title ? assignment->title : "");
    if (assignment->student)
        plk_json_put_string(&json, "student", assignment->student);
    if (assignment->is_practice)
        plk_json_put_boolean(&json, "practice", TRUE);
    plk_json_open_lines(&json, "exercises", '[');
    for (guint i = 0; i < assignment->exercises->len; i++) {
        const PlkAssigned *exercise = plk_assignment_get(assignment, i);
        plk_json_open_lines(&json, NULL, '{');
        plk_json_put_string(&json, "kind", plk_topic_name(exercise->topic));
        plk_json_put_raw(&json, "problem", exercise->problem);
        if (exercise->space)
            plk_json_put_raw(&json, "space", exercise->space);
        if (exercise->question)
            plk_json_put_string(&json, "question", exercise->question);
        if (exercise->response)
            plk_json_put_string(&json, "response", exercise->response);
        plk_json_close(&json);
    }
    plk_json_close(&json);
    plk_json_close(&json);
    return g_string_free(g_string_append_c(json.text, '\n'), FALSE);
}

/* The exercises as mathematics */

static PlkProblem *read_problem(const PlkAssigned *exercise, GError **error)
{
    /* Any other form would have a code built, of whatever size a student's file asks for. */
    g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
    g_hash_table_insert(values, "received_as", "matrix");
    if (exercise->problem && exercise->topic < PLK_TOPIC_COUNT)
        return plk_problem_read_with(exercise->problem, strlen(exercise->problem),
                                     &(PlkOverrides){.values = values}, error);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("“%s” is missing."),
                exercise->problem ? "kind" : "problem");
    return NULL;
}

/* It stays NULL unless the exercise asks for its distance. */
static gboolean read_space(const PlkAssigned *exercise, const PlkCodeSpec *spec, PlkMatrix **space,
                           GError **error)
{
    if (exercise->topic != PLK_TOPIC_DISTANCE)
        return TRUE;
    if (!exercise->space)
        return plk_fail(error, PLK_ERROR_INVALID, _("“%s” is missing."), "space");
    const PlkValue value = {.at = exercise->space, .name = "space"};
    return plk_value_matrix(&value, spec->n, space, error) &&
           plk_matrix_check_entries(*space, spec->q, "space", error);
}

static PlkTask *set_task(const PlkAssigned *exercise, const PlkWork *work, GError **error)
{
    g_autoptr(PlkProblem) problem = read_problem(exercise, error);
    g_autoptr(PlkMatrix) space = NULL;
    if (!problem || !read_space(exercise, &problem->code, &space, error))
        return NULL;
    g_autoptr(PlkTask) task =
        plk_task_new(problem, space, exercise->topic >= PLK_TOPIC_BALL, work, error);
    if (!task || !plk_task_has(task, exercise->topic, error))
        return NULL;
    if (task->other->rows == task->k && task->other->columns == task->n &&
        plk_matrix_rank(task->field, task->other) == task->k)
        return g_steal_pointer(&task);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("“space” must have %zu independent rows of %zu entries."), task->k, task->n);
    return NULL;
}

GPtrArray *plk_assignment_tasks(const PlkAssignment *assignment, const PlkWork *work,
                                GError **error)
{
    PlkWork quiet = plk_work_quiet(work);
    g_autoptr(GPtrArray) tasks = g_ptr_array_new_with_free_func((GDestroyNotify)plk_task_unref);
    for (guint i = 0; i < assignment->exercises->len; i++) {
        if (!plk_work_check(work, error))
            return NULL;
        PlkTask *task = set_task(plk_assignment_get(assignment, i), &quiet, error);
        if (!task) {
            blame_exercise(i, error);
            return NULL;
        }
        g_ptr_array_add(tasks, task);
    }
    return g_steal_pointer(&tasks);
}

char *plk_assigned_identity(const PlkAssigned *exercise)
{
    g_autoptr(PlkProblem) problem = read_problem(exercise, NULL);
    g_autoptr(PlkMatrix) space = NULL;
    if (!problem || !read_space(exercise, &problem->code, &space, NULL))
        return NULL;
    g_autofree char *json = plk_problem_write(problem);
    GString *identity = g_string_new(plk_topic_name(exercise->topic));
    g_string_append(identity, json);
    if (space)
        plk_json_append_rows(identity, space->entries, space->rows, space->columns);
    return g_string_free(identity, FALSE);
}
