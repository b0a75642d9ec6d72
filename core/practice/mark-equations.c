/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Equations are compared by their spans, with the true ones and with those of each known mistake.
 */
#include "core/base/error.h"
#include "core/judge/mistake.h"
#include "core/judge/point.h"
#include "core/practice/algebra.h"
#include "core/practice/answer.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

#define SHOWN_CAUSES 2

/* From a column for each unknown of the system to one for each coordinate. */
static PlkMatrix *spread(const PlkTask *task, const PlkSystem *system, const PlkMatrix *rows)
{
    PlkMatrix *wide = plk_matrix_new(rows->rows, plk_binomial(task->n, task->k));
    for (size_t j = 0; j < MIN(rows->columns, plk_system_unknown_count(system)); j++) {
        size_t subset[PLK_TASK_MAX_N];
        plk_system_unknown_subset(system, j, subset);
        size_t place = plk_subset_rank(subset, task->n, task->k);
        for (size_t i = 0; i < rows->rows; i++)
            plk_matrix_set(wide, i, place, plk_matrix_get(rows, i, j));
    }
    return wide;
}

/* The RREF of the true equations, less the coordinates that the system reads as 0. */
static PlkMatrix *true_rows(const PlkTask *task, const PlkSystem *system, PlkTopic topic)
{
    g_autoptr(PlkMatrix) rows = plk_task_answer(task, topic);
    for (size_t j = 0; j < rows->columns; j++) {
        size_t subset[PLK_TASK_MAX_N];
        PlkUnknown unknown = 0;
        plk_subset_unrank(subset, task->n, task->k, j);
        if (plk_system_find_unknown(system, subset, &unknown))
            continue;
        for (size_t i = 0; i < rows->rows; i++)
            plk_matrix_set(rows, i, j, 0);
    }
    return plk_matrix_rref(task->field, rows);
}

static int usual_first(gconstpointer a, gconstpointer b)
{
    return (*(PlkMistake *const *)a)->is_unusual - (*(PlkMistake *const *)b)->is_unusual;
}

/* The known mistakes that would give all these equations. */
static GPtrArray *fitting_mistakes(const PlkTask *task, const PlkSystem *system, PlkTopic topic,
                                   const PlkMatrix *rows, const PlkWork *work)
{
    GPtrArray *mistakes =
        plk_mistakes(system, topic == PLK_TOPIC_BALL ? PLK_KIND_BALL : PLK_KIND_PARITY, work);
    for (guint i = mistakes->len; i-- > 0;) {
        const PlkMistake *mistake = mistakes->pdata[i];
        g_autoptr(PlkMatrix) wide = spread(task, system, mistake->rows);
        /* The ball of a smaller radius spans so much that a stray equation often lies in it. */
        gboolean vague =
            mistake->cause == PLK_CAUSE_RADIUS && !plk_rows_in_span(task->field, wide, rows);
        if (vague || !plk_rows_in_span(task->field, rows, wide))
            g_ptr_array_remove_index(mistakes, i);
    }
    g_ptr_array_sort(mistakes, usual_first);
    return mistakes;
}

/* Names one coefficient whose change makes the equation true: a sign if there is one. */
static void blame_term(PlkMark *mark, const PlkTask *task, const PlkMatrix *row,
                       const PlkMatrix *truth)
{
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->k);
    g_autoptr(PlkMatrix) changed = plk_matrix_copy(row);
    size_t blamed = G_MAXSIZE;
    for (size_t j = row->columns; j-- > 0;) {
        for (PlkElement value = 0; value < task->field->q; value++) {
            changed->entries[j] = value;
            if (!plk_matrix_rank(task->field, changed) ||
                !plk_rows_in_span(task->field, changed, truth))
                continue;
            if (value == plk_field_neg(task->field, row->entries[j])) {
                plk_mark_wrong(mark, PLK_FLAW_SIGN);
                plk_prose_say(mark->reason, _("It would be true with the other sign on $%s$."),
                              names[j]);
                return;
            }
            blamed = blamed == G_MAXSIZE ? j : blamed;
        }
        changed->entries[j] = row->entries[j];
    }
    if (blamed == G_MAXSIZE)
        return;
    plk_mark_wrong(mark, PLK_FLAW_COEFFICIENT);
    plk_prose_say(mark->reason, _("It would be true with another coefficient on $%s$."),
                  names[blamed]);
}

/* The codewords of the component that an equation of the topic must hold on. */
static GPtrArray *witnesses(const PlkTask *task, PlkTopic topic)
{
    const PlkCode *code = task->instance->code;
    GPtrArray *words = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    if (topic == PLK_TOPIC_BALL) {
        for (size_t i = 0; task->list && i < task->list->length; i++)
            if (task->list->codewords[i]->component == code->components[task->part])
                g_ptr_array_add(words, plk_list_matrix(task->list, i));
        return words;
    }
    g_autoptr(PlkMatrix) directions = plk_cell_directions(code, task->part);
    for (size_t i = 0; i <= directions->rows; i++) {
        PlkMatrix *word = plk_cell_origin(code, task->part);
        for (size_t j = 0; i && j < directions->columns; j++)
            word->entries[j] =
                plk_field_add(task->field, word->entries[j], plk_matrix_get(directions, i - 1, j));
        g_ptr_array_add(words, word);
    }
    return words;
}

static gboolean show_witness(PlkMark *mark, const PlkTask *task, PlkTopic topic, const char *typed)
{
    g_auto(PlkSystemChoices) choices = {0};
    plk_choices_init(&choices);
    g_ptr_array_add(choices.added, g_strdup(typed));
    g_autoptr(PlkSystem) system = plk_system_new(task->instance, task->part, &choices);
    g_autoptr(GPtrArray) words = witnesses(task, topic);
    for (guint i = 0; i < words->len; i++) {
        g_autoptr(PlkPoint) point = plk_point_new_subspace(task->instance, words->pdata[i], NULL);
        PlkElement residue = 0;
        if (!point || !plk_system_residue(system, PLK_KIND_ADDED, 0, point, &residue, NULL) ||
            !residue)
            continue;
        g_autofree char *left = plk_prose_element(task->field, residue);
        plk_prose_say(mark->reason,
                      topic == PLK_TOPIC_BALL
                          ? _("It would rule out this codeword, which is in the ball: there the "
                              "two sides differ by $%s$.")
                          : _("It would rule out this codeword: there the two sides differ by "
                              "$%s$."),
                      left);
        plk_prose_matrix(mark->reason, "", task->field, words->pdata[i]);
        return TRUE;
    }
    return FALSE;
}

static void explain(PlkMark *mark, const PlkTask *task, PlkTopic topic, const PlkMatrix *row,
                    const char *typed, const PlkMatrix *truth)
{
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, task->k);
    gboolean shown = show_witness(mark, task, topic, typed);
    if (!shown && topic == PLK_TOPIC_BALL)
        plk_prose_say(mark->reason, _("It fails on some subspaces of the ball."));
    for (size_t j = 0; topic == PLK_TOPIC_PARITY && j < row->columns; j++) {
        if (row->entries[j] &&
            plk_cell_columns_off_pivots(task->instance->code, task->part, j) > 1) {
            plk_prose_say(mark->reason, _("$%s$ is not a code coordinate."), names[j]);
            return;
        }
    }
    blame_term(mark, task, row, truth);
}

/* Whether the equations say what the ball equations say, given the parity equations. */
static gboolean equivalent_on_code(const PlkTask *task, const PlkSystem *system,
                                   const PlkMatrix *rows, const PlkMatrix *ball)
{
    g_autoptr(PlkMatrix) parity = true_rows(task, system, PLK_TOPIC_PARITY);
    g_autoptr(PlkMatrix) given = plk_matrix_stack(rows, parity);
    g_autoptr(PlkMatrix) wanted = plk_matrix_stack(ball, parity);
    return task->instance->code->component_count == 1 &&
           !plk_rows_in_span(task->field, rows, parity) &&
           plk_rows_in_span(task->field, given, wanted) &&
           plk_rows_in_span(task->field, wanted, given);
}

static void mark_true_equations(PlkMark *mark, size_t rank, size_t wanted)
{
    mark->grade = rank >= wanted && rank ? PLK_GRADE_RIGHT : PLK_GRADE_UNFINISHED;
    if (!rank)
        plk_prose_say(mark->reason, _("This holds whatever the other coordinates are, so it rules "
                                      "nothing out."));
    else if (rank < wanted)
        plk_prose_say(mark->reason, _("True so far. Independent equations: %zu of %zu."), rank,
                      wanted);
}

static void tell_mistakes(PlkMark *mark, const GPtrArray *mistakes)
{
    guint told = 0;
    for (guint i = 0, count = 0; i < mistakes->len && count < SHOWN_CAUSES; i++) {
        const PlkMistake *mistake = mistakes->pdata[i];
        if (told >> mistake->cause & 1)
            continue;
        told |= 1U << mistake->cause;
        plk_prose_say(mark->reason,
                      count++ ? _("Or: %s") : _("A usual mistake would give this. %s"),
                      mistake->advice);
    }
}

void plk_mark_equations(PlkMark *mark, const PlkTask *task, PlkTopic topic, const char *text,
                        const PlkWork *work)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) typed = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(PlkMatrix) rows = plk_answer_equations(task, text, typed, &error);
    if (!rows) {
        plk_mark_unread(mark, error);
        return;
    }
    g_autoptr(PlkSystem) system = plk_system_new(task->instance, task->part, NULL);
    g_autoptr(PlkMatrix) truth = true_rows(task, system, topic);
    if (plk_rows_in_span(task->field, rows, truth)) {
        mark_true_equations(mark, plk_matrix_rank(task->field, rows),
                            MIN(plk_task_equations_wanted(task, topic), truth->rows));
        return;
    }
    g_autoptr(GPtrArray) mistakes = fitting_mistakes(task, system, topic, rows, work);
    if (topic == PLK_TOPIC_BALL && equivalent_on_code(task, system, rows, truth)) {
        mark->grade = PLK_GRADE_RIGHT;
        plk_prose_say(mark->reason, _("This is not the equation of the whole ball, but together "
                                      "with the parity equations it says the same."));
        /* It may be right by luck. */
        tell_mistakes(mark, mistakes);
        return;
    }

    if (mistakes->len)
        plk_mark_wrong(mark, PLK_FLAW_KNOWN);
    for (size_t i = 0; i < rows->rows; i++) {
        g_autoptr(PlkMatrix) row = plk_matrix_block(rows, i, 0, 1, rows->columns);
        if (plk_rows_in_span(task->field, row, truth))
            continue;
        if (rows->rows > 1)
            plk_prose_say(mark->reason, _("Look at equation %zu."), i + 1);
        explain(mark, task, topic, row, typed->pdata[i], truth);
        break;
    }
    tell_mistakes(mark, mistakes);
    plk_mark_wrong(mark, PLK_FLAW_EQUATION);
}

PlkMatrix *plk_mistaken_equations(const PlkTask *task, PlkTopic topic, const char *text,
                                  const PlkWork *work)
{
    g_autoptr(PlkMatrix) rows = text ? plk_answer_equations(task, text, NULL, NULL) : NULL;
    if (!rows)
        return NULL;
    g_autoptr(PlkSystem) system = plk_system_new(task->instance, task->part, NULL);
    g_autoptr(PlkMatrix) truth = true_rows(task, system, topic);
    if (plk_rows_in_span(task->field, rows, truth))
        return NULL;
    if (plk_matrix_rank(task->field, rows) >= truth->rows)
        return g_steal_pointer(&rows);
    g_autoptr(GPtrArray) mistakes = fitting_mistakes(task, system, topic, rows, work);
    return mistakes->len ? spread(task, system, ((PlkMistake *)mistakes->pdata[0])->rows) : NULL;
}
