/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/worksheet.h"

#include <string.h>

#include "core/base/error.h"
#include "core/practice/exercises.h"
#include "core/text/file.h"

void plk_worksheet_source_free(gpointer data)
{
    PlkWorksheetSource *source = data;
    plk_problem_unref(source->problem);
    g_clear_object(&source->file);
    g_free(source->recovered);
    g_free(source);
}

void plk_worksheet_free(gpointer data)
{
    PlkWorksheet *sheet = data;
    for (guint i = 0; i < sheet->assignment->exercises->len; i++) {
        PlkStepTexts *step = &sheet->steps[i];
        plk_task_unref(step->task);
        plk_mark_free(step->mark);
        g_free(step->form);
        g_clear_pointer(&step->question, g_ptr_array_unref);
        g_clear_pointer(&step->worked, g_ptr_array_unref);
        for (size_t j = 0; j < PLK_HINTS; j++)
            g_clear_pointer(&step->hints[j], g_ptr_array_unref);
    }
    plk_assignment_free(sheet->assignment);
    g_clear_pointer(&sheet->data, g_ptr_array_unref);
    g_clear_pointer(&sheet->content, g_bytes_unref);
    g_clear_object(&sheet->file);
    g_free(sheet->left_out);
    g_free(sheet->steps);
    g_free(sheet);
}

static void prepare_step(PlkStepTexts *step, const PlkTask *task, PlkTopic topic, PlkAsking asking)
{
    *step = (PlkStepTexts){.task = plk_task_ref(task),
                           .topic = topic,
                           .form = plk_task_answer_form(task, topic),
                           .question = plk_prose_new()};
    plk_task_ask(task, topic, asking, step->question);
    if (asking == PLK_ASK_ASSIGNED)
        return;
    step->worked = plk_prose_new();
    plk_task_work(task, topic, FALSE, step->worked);
    for (size_t i = 0; i < PLK_HINTS; i++) {
        step->hints[i] = plk_prose_new();
        for (size_t j = 0; j <= i; j++)
            plk_task_hint(task, topic, j, step->hints[i]);
    }
}

/* Takes the task, which may be NULL. */
static PlkWorksheet *for_practice(PlkTask *taken)
{
    g_autoptr(PlkTask) task = taken;
    if (!task)
        return NULL;
    PlkWorksheet *sheet = g_new0(PlkWorksheet, 1);
    GString *left_out = g_string_new(NULL);
    sheet->assignment = plk_assignment_new(_("Practice"));
    sheet->assignment->is_practice = TRUE;
    sheet->steps = g_new0(PlkStepTexts, PLK_TOPIC_COUNT);
    sheet->data = plk_prose_new();
    plk_task_tell_field(task, sheet->data);
    plk_task_tell_received(task, sheet->data);
    plk_task_tell_code(task, sheet->data);
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++) {
        g_autoptr(GError) absence = NULL;
        if (plk_task_has(task, topic, &absence)) {
            prepare_step(&sheet->steps[sheet->assignment->exercises->len], task, topic,
                         PLK_ASK_STEP);
            plk_assignment_add(sheet->assignment, task, topic);
            continue;
        }
        g_string_append(left_out, left_out->len ? "\n" : "");
        g_string_append_printf(left_out, _("“%s” is left out. %s"), plk_topic_title(topic),
                               absence->message);
    }
    sheet->left_out = g_string_free(left_out, FALSE);
    return sheet;
}

/* The last response may be half typed, so it gets no mark. */
static void resume_practice(PlkWorksheet *sheet, const PlkAssignment *saved, const PlkWork *work)
{
    const char *answers[PLK_TOPIC_COUNT] = {0};
    for (guint i = 0; i < saved->exercises->len; i++)
        answers[plk_assignment_get(saved, i)->topic] = plk_assignment_get(saved, i)->response;
    gboolean went_on = FALSE;
    for (guint i = sheet->assignment->exercises->len; i-- > 0;) {
        PlkStepTexts *step = &sheet->steps[i];
        plk_assignment_get(sheet->assignment, i)->response = g_strdup(answers[step->topic]);
        if (went_on && answers[step->topic])
            step->mark = plk_task_mark(step->task, step->topic, answers, work);
        went_on |= answers[step->topic] != NULL;
    }
}

static PlkWorksheet *from_text(const void *data, size_t length, const PlkWork *work, GError **error)
{
    g_autoptr(PlkAssignment) assignment = plk_assignment_read(data, length, error);
    g_autoptr(GPtrArray) tasks = assignment ? plk_assignment_tasks(assignment, work, error) : NULL;
    if (!tasks)
        return NULL;
    if (assignment->is_practice) {
        const PlkTask *first = tasks->pdata[0];
        PlkWorksheet *sheet =
            for_practice(plk_task_new(first->instance->problem, NULL, TRUE, work, error));
        if (sheet)
            resume_practice(sheet, assignment, work);
        return sheet;
    }
    PlkWorksheet *sheet = g_new0(PlkWorksheet, 1);
    sheet->steps = g_new0(PlkStepTexts, tasks->len);
    sheet->left_out = g_strdup("");
    for (guint i = 0; i < tasks->len; i++)
        prepare_step(&sheet->steps[i], tasks->pdata[i], plk_assignment_get(assignment, i)->topic,
                     PLK_ASK_ASSIGNED);
    sheet->assignment = g_steal_pointer(&assignment);
    return sheet;
}

static PlkWorksheet *from_file(GFile *file, const PlkWork *work, GError **error)
{
    g_autofree char *path = g_file_get_path(file);
    g_autofree char *uri = g_file_get_uri(file);
    g_autoptr(GBytes) content = plk_file_read(path ? path : uri, work, error);
    PlkWorksheet *sheet =
        content ? from_text(g_bytes_get_data(content, NULL), g_bytes_get_size(content), work, error)
                : NULL;
    if (sheet) {
        sheet->file = g_object_ref(file);
        sheet->content = g_steal_pointer(&content);
    }
    return sheet;
}

gpointer plk_worksheet_prepare(gpointer data, const PlkWork *work, GError **error)
{
    const PlkWorksheetSource *source = data;
    if (source->file)
        return from_file(source->file, work, error);
    if (source->problem)
        return for_practice(source->fresh
                                ? plk_task_new_fresh(source->problem, source->seed, work, error)
                                : plk_task_new(source->problem, NULL, TRUE, work, error));
    PlkWorksheet *sheet = from_text(source->recovered, strlen(source->recovered), work, error);
    if (sheet)
        sheet->is_recovered = TRUE;
    return sheet;
}
