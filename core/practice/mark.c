/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/mark.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/practice/algebra.h"
#include "core/practice/answer.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

/* The most matrices that are tried to see what list follows from wrong equations. */
#define MAX_CANDIDATES 70000

const char *plk_grade_text(PlkGrade grade)
{
    static const char *const texts[] = {
        N_("Not marked: this cannot be read"),  N_("Not finished"), N_("Not right"),
        N_("Follows from your earlier answer"), N_("Right"),
    };
    return _(texts[grade]);
}

static void mark_rref(PlkMark *mark, const PlkTask *task, const PlkMatrix *rows)
{
    const PlkMatrix *space = task->instance->space;
    for (size_t i = 0; i < rows->rows; i++) {
        g_autoptr(PlkMatrix) row = plk_matrix_block(rows, i, 0, 1, rows->columns);
        if (!plk_rows_in_span(task->field, row, space)) {
            plk_mark_wrong(mark, PLK_FLAW_SPACE);
            plk_prose_say(mark->reason, _("Row %zu is not a combination of the rows of $Y$."),
                          i + 1);
            return;
        }
    }
    size_t rank = plk_matrix_rank(task->field, rows);
    if (rank < space->rows) {
        plk_mark_wrong(mark, PLK_FLAW_RANK);
        plk_prose_say(mark->reason, _("A row was lost: this has rank %zu, and $Y$ has rank %zu."),
                      rank, space->rows);
        return;
    }
    g_autoptr(PlkMatrix) padded = plk_matrix_block(space, 0, 0, rows->rows, rows->columns);
    mark->grade = plk_matrix_equal(rows, padded) ? PLK_GRADE_RIGHT : PLK_GRADE_UNFINISHED;
    for (size_t top = 0; top < space->rows; top++) {
        size_t j = plk_matrix_pivot(space, top);
        for (size_t i = 0; i < rows->rows; i++) {
            if (plk_matrix_get(rows, i, j) == (i == top))
                continue;
            plk_prose_say(mark->reason,
                          _("These rows span $R$, but are not reduced yet: column %zu needs a 1 in "
                            "row %zu, and 0 in the others."),
                          j + 1, top + 1);
            return;
        }
    }
}

static gboolean proportional(const PlkField *field, const PlkMatrix *a, const PlkMatrix *b)
{
    return plk_rows_in_span(field, a, b) && plk_rows_in_span(field, b, a);
}

/* The coordinates in colexicographic order, which is that of the subsets as binary numbers. */
static PlkMatrix *in_colex_order(const PlkMatrix *values, size_t n, size_t r)
{
    PlkMatrix *sorted = plk_matrix_new(1, values->columns);
    for (size_t i = 0; i < values->columns; i++) {
        size_t subset[PLK_TASK_MAX_N];
        size_t place = 0;
        plk_subset_unrank(subset, n, r, i);
        for (size_t j = 0; j < r; j++)
            place += plk_binomial(subset[j], j + 1);
        sorted->entries[place] = values->entries[i];
    }
    return sorted;
}

/* The multiple of the truth that the values differ least from; among equals, by signs alone. */
static PlkElement likeliest_factor(const PlkField *field, const PlkMatrix *values,
                                   const PlkMatrix *truth)
{
    PlkElement best = 1;
    size_t least = G_MAXSIZE;
    for (PlkElement factor = 1; factor < field->q; factor++) {
        size_t cost = 0;
        for (size_t i = 0; i < truth->columns; i++) {
            PlkElement wanted = plk_field_mul(field, factor, truth->entries[i]);
            if (values->entries[i] != wanted)
                cost += values->entries[i] == plk_field_neg(field, wanted) ? 2 : 3;
        }
        best = cost < least ? factor : best;
        least = MIN(least, cost);
    }
    return best;
}

static void mark_coordinates(PlkMark *mark, const PlkTask *task, const PlkMatrix *values)
{
    const PlkField *field = task->field;
    const PlkMatrix *space = task->instance->space;
    g_autoptr(PlkMatrix) truth = plk_task_answer(task, PLK_TOPIC_COORDINATES);
    g_autoptr(PlkMatrix) colex = in_colex_order(truth, task->n, space->rows);
    if (proportional(field, values, truth)) {
        mark->grade = PLK_GRADE_RIGHT;
        return;
    }
    PlkElement factor = likeliest_factor(field, values, truth);
    size_t first = 0;
    size_t wrong = 0;
    size_t signs = 0;
    for (size_t i = truth->columns; i-- > 0;) {
        PlkElement wanted = plk_field_mul(field, factor, truth->entries[i]);
        if (values->entries[i] == wanted)
            continue;
        first = i;
        wrong++;
        signs += values->entries[i] == plk_field_neg(field, wanted);
    }
    if (wrong > 1 && proportional(field, values, colex)) {
        plk_mark_wrong(mark, PLK_FLAW_ORDER);
        plk_prose_say(mark->reason, _("These are the minors sorted by their last column. Sort them "
                                      "by the first, as in the question."));
        return;
    }
    size_t subset[PLK_TASK_MAX_N];
    plk_subset_unrank(subset, task->n, space->rows, first);
    g_auto(GStrv) names = plk_prose_coordinate_names(task->n, space->rows);
    g_autoptr(PlkMatrix) minor = plk_matrix_select_columns(space, subset, space->rows);
    g_autofree char *before = g_strconcat(names[first], " =", NULL);
    plk_mark_wrong(mark, signs == wrong ? PLK_FLAW_SIGN : PLK_FLAW_MINOR);
    plk_prose_say(mark->reason,
                  signs == wrong
                      ? _("$%s$ has lost its sign. It is this minor of the reduced form:")
                      : _("$%s$ is wrong. It is this minor of the reduced form:"),
                  names[first]);
    plk_prose_matrix(mark->reason, before, field, minor)->bars = TRUE;
    if (factor != 1) {
        g_autofree char *times = plk_prose_element(field, factor);
        plk_prose_say(mark->reason, _("Your other values are those minors times $%s$."), times);
    }
    if (wrong > 1)
        plk_prose_say(mark->reason, _("Values to look at again: %zu."), wrong);
}

static void mark_distance(PlkMark *mark, const PlkTask *task, size_t given)
{
    const PlkMatrix *space = task->instance->space;
    size_t distance = plk_subspace_distance(task->field, task->other, space);
    size_t shared = (task->k + space->rows - distance) / 2;
    if (given == distance) {
        mark->grade = PLK_GRADE_RIGHT;
    } else if (given == plk_injection_distance(task->field, task->other, space)) {
        plk_mark_wrong(mark, PLK_FLAW_INJECTION);
        plk_prose_say(mark->reason,
                      _("That is the injection distance. The subspace distance counts the "
                        "dimensions outside $U ∩ R$ in both spaces."));
    } else if (given == shared || given == shared + distance) {
        plk_mark_wrong(mark, PLK_FLAW_DIMENSION);
        plk_prose_say(mark->reason, _("That is the dimension of $%s$, and not yet the distance."),
                      given == shared ? "U ∩ R" : "U + R");
    } else if (given % 2 != distance % 2 || given > task->k + space->rows) {
        plk_mark_wrong(mark, PLK_FLAW_DISTANCE);
        plk_prose_say(mark->reason,
                      _("No spaces of these dimensions have that distance: it is %zu less twice "
                        "the dimension of $U ∩ R$."),
                      task->k + space->rows);
    } else {
        plk_mark_wrong(mark, PLK_FLAW_DISTANCE);
        plk_prose_say(mark->reason,
                      _("That would need $dim(U ∩ R) = %zu$. Find the rank of all rows together "
                        "again."),
                      (task->k + space->rows - given) / 2);
    }
}

/* The different spaces that the matrices span, in RREF. */
static GPtrArray *spaces_of(const PlkTask *task, const PlkMatrix *rows)
{
    GPtrArray *spaces = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    for (size_t top = 0; top < rows->rows; top += task->k) {
        g_autoptr(PlkMatrix) block = plk_matrix_block(rows, top, 0, task->k, task->n);
        g_autoptr(PlkMatrix) rref = plk_matrix_rref(task->field, block);
        if (!g_ptr_array_find_with_equal_func(spaces, rref, (GEqualFunc)plk_matrix_equal, NULL))
            g_ptr_array_add(spaces, g_steal_pointer(&rref));
    }
    return spaces;
}

static void mark_list(PlkMark *mark, const PlkTask *task, const PlkMatrix *rows)
{
    for (size_t top = 0; top < rows->rows; top += task->k) {
        g_autoptr(PlkMatrix) block = plk_matrix_block(rows, top, 0, task->k, task->n);
        g_autoptr(PlkMatrix) rref = plk_matrix_rref(task->field, block);
        g_autoptr(PlkMatrix) message =
            rref->rows == task->k ? plk_code_message(task->instance->code, rref, NULL) : NULL;
        if (message && plk_list_find(task->list, rref, NULL))
            continue;
        plk_mark_wrong(mark, message ? PLK_FLAW_TOO_FAR : PLK_FLAW_NO_CODEWORD);
        if (message)
            plk_prose_say(mark->reason,
                          _("This codeword is too far: its distance from $R$ is %zu."),
                          plk_subspace_distance(task->field, rref, task->instance->space));
        else
            plk_prose_say(mark->reason, _("The row space of this matrix is not a codeword."));
        plk_prose_matrix(mark->reason, "", task->field, block);
        break;
    }
    g_autoptr(GPtrArray) spaces = spaces_of(task, rows);
    size_t missing = task->list->length;
    for (guint i = 0; i < spaces->len; i++) {
        const PlkMatrix *space = spaces->pdata[i];
        missing -= space->rows == task->k && plk_list_find(task->list, space, NULL);
    }
    if (missing) {
        plk_mark_wrong(mark, PLK_FLAW_MISSING);
        plk_prose_say(mark->reason,
                      ngettext("%zu codeword of the list is missing.",
                               "%zu codewords of the list are missing.", missing),
                      missing);
    }
    if (!mark->flaw)
        mark->grade = PLK_GRADE_RIGHT;
}

static PlkMark *mark_alone(const PlkTask *task, PlkTopic topic, const char *text,
                           const PlkWork *work)
{
    PlkMark *mark = g_new0(PlkMark, 1);
    mark->reason = plk_prose_new();
    if (topic == PLK_TOPIC_PARITY || topic == PLK_TOPIC_BALL) {
        plk_mark_equations(mark, task, topic, text, work);
        return mark;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkMatrix) answer =
        topic == PLK_TOPIC_RREF          ? plk_answer_rows(task, text, &error)
        : topic == PLK_TOPIC_COORDINATES ? plk_answer_coordinates(task, text, &error)
        : topic == PLK_TOPIC_DISTANCE    ? plk_answer_distance(text, &error)
                                         : plk_answer_list(task, text, &error);
    if (!answer)
        plk_mark_unread(mark, error);
    else if (topic == PLK_TOPIC_RREF)
        mark_rref(mark, task, answer);
    else if (topic == PLK_TOPIC_COORDINATES)
        mark_coordinates(mark, task, answer);
    else if (topic == PLK_TOPIC_DISTANCE)
        mark_distance(mark, task, answer->entries[0]);
    else
        mark_list(mark, task, answer);
    return mark;
}

/* The task as it is for a student who reduced Y to another space; else NULL. */
static PlkTask *task_after_slip(const PlkTask *task, const char *text, const PlkWork *work)
{
    g_autoptr(PlkMatrix) rows = text ? plk_answer_rows(task, text, NULL) : NULL;
    if (!rows || proportional(task->field, rows, task->instance->space))
        return NULL;
    g_autoptr(PlkProblem) problem = plk_problem_copy(task->instance->problem);
    plk_problem_set_received(problem, g_steal_pointer(&rows));
    return plk_task_new(problem, task->other, TRUE, work, NULL);
}

static gboolean ball_follows_from_coordinates(const PlkTask *task, const char *const *answers)
{
    const PlkInstance *instance = task->instance;
    if (instance->min_intersection != 1 || task->k + instance->space->rows != task->n ||
        !answers[PLK_TOPIC_COORDINATES])
        return FALSE;
    g_autoptr(PlkMatrix) values =
        plk_answer_coordinates(task, answers[PLK_TOPIC_COORDINATES], NULL);
    g_autoptr(PlkMatrix) rows = plk_answer_equations(task, answers[PLK_TOPIC_BALL], NULL, NULL);
    g_autoptr(PlkMatrix) row =
        values ? plk_laplace_coefficients(task->field, task->n, task->k, values->entries) : NULL;
    return row && rows && proportional(task->field, rows, row);
}

static gboolean satisfies(const PlkField *field, const PlkMatrix *word, const PlkMatrix *equations)
{
    g_autoptr(PlkMatrix) values = plk_coordinates(field, word);
    for (size_t i = 0; i < equations->rows; i++)
        if (plk_dot_product(field, plk_matrix_row(equations, i), values->entries, values->columns))
            return FALSE;
    return TRUE;
}

/* Whether the spaces are the solutions of the equations among those with the pivots of the task's
 * component, together with the listed codewords of the other components. */
static gboolean are_solutions(const PlkTask *task, const GPtrArray *spaces,
                              const PlkMatrix *equations, const PlkWork *work)
{
    const PlkComponent *component = task->instance->code->components[task->part];
    g_autoptr(PlkMatrix) word = plk_cell_origin(task->instance->code, task->part);
    size_t places[PLK_TASK_MAX_N * PLK_TASK_MAX_N];
    size_t count = 0;
    for (size_t i = 0; i < task->k; i++)
        for (size_t j = task->k; j < task->k + component->width; j++)
            if (component->columns[j] > component->pivots[i])
                places[count++] = i * task->n + component->columns[j];
    guint64 candidates = plk_count_power(task->field->q, count);
    g_autoptr(GPtrArray) solutions =
        g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    if (candidates > MAX_CANDIDATES)
        return FALSE;
    for (guint64 number = 0; number < candidates && solutions->len <= spaces->len; number++) {
        guint64 rest = number;
        for (size_t i = 0; i < count; i++, rest /= task->field->q)
            word->entries[places[i]] = (PlkElement)(rest % task->field->q);
        if (!plk_work_check(work, NULL))
            return FALSE;
        if (satisfies(task->field, word, equations))
            g_ptr_array_add(solutions, plk_matrix_copy(word));
    }
    for (size_t i = 0; task->list && i < task->list->length; i++)
        if (task->list->codewords[i]->component != component)
            g_ptr_array_add(solutions, plk_list_matrix(task->list, i));
    for (guint i = 0; i < spaces->len; i++)
        if (!g_ptr_array_find_with_equal_func(solutions, spaces->pdata[i],
                                              (GEqualFunc)plk_matrix_equal, NULL))
            return FALSE;
    return solutions->len == spaces->len;
}

static gboolean list_follows_from_equations(const PlkTask *task, const char *const *answers,
                                            const PlkWork *work)
{
    g_autoptr(PlkMatrix) parity =
        plk_mistaken_equations(task, PLK_TOPIC_PARITY, answers[PLK_TOPIC_PARITY], work);
    g_autoptr(PlkMatrix) ball =
        plk_mistaken_equations(task, PLK_TOPIC_BALL, answers[PLK_TOPIC_BALL], work);
    if (!parity && !ball)
        return FALSE;
    if (!parity)
        parity = plk_task_answer(task, PLK_TOPIC_PARITY);
    if (!ball)
        ball = plk_task_answer(task, PLK_TOPIC_BALL);
    g_autoptr(PlkMatrix) equations = plk_matrix_stack(parity, ball);
    g_autoptr(PlkMatrix) rows = plk_answer_list(task, answers[PLK_TOPIC_LIST], NULL);
    g_autoptr(GPtrArray) spaces = rows ? spaces_of(task, rows) : NULL;
    return spaces && are_solutions(task, spaces, equations, work);
}

/* The earlier step whose slip explains the answer, or the topic itself. */
static PlkTopic source_of(const PlkTask *task, PlkTopic topic, const char *const *answers,
                          const PlkWork *work)
{
    g_autoptr(PlkTask) slipped =
        topic > PLK_TOPIC_RREF ? task_after_slip(task, answers[PLK_TOPIC_RREF], work) : NULL;
    if (slipped && plk_task_has(slipped, topic, NULL)) {
        g_autoptr(PlkMark) mark = mark_alone(slipped, topic, answers[topic], work);
        if (mark->grade == PLK_GRADE_RIGHT)
            return PLK_TOPIC_RREF;
    }
    if (topic == PLK_TOPIC_BALL && ball_follows_from_coordinates(task, answers))
        return PLK_TOPIC_COORDINATES;
    if (topic != PLK_TOPIC_LIST ||
        !(list_follows_from_equations(task, answers, work) ||
          (slipped && list_follows_from_equations(slipped, answers, work))))
        return topic;
    g_autoptr(PlkMatrix) ball =
        plk_mistaken_equations(task, PLK_TOPIC_BALL, answers[PLK_TOPIC_BALL], work);
    return ball ? PLK_TOPIC_BALL : PLK_TOPIC_PARITY;
}

PlkMark *plk_task_mark(const PlkTask *task, PlkTopic topic,
                       const char *const answers[PLK_TOPIC_COUNT], const PlkWork *work)
{
    PlkMark *mark = mark_alone(task, topic, answers[topic], work);
    /* After a lost row, the coordinates are too few to be read as those of R. */
    if (mark->grade != PLK_GRADE_WRONG &&
        !(mark->grade == PLK_GRADE_UNREAD && topic == PLK_TOPIC_COORDINATES))
        return mark;
    PlkTopic source = source_of(task, topic, answers, work);
    if (source == topic)
        return mark;
    mark->grade = PLK_GRADE_FOLLOWS;
    mark->flaw = PLK_FLAW_NONE;
    g_ptr_array_set_size(mark->reason, 0);
    plk_prose_say(mark->reason,
                  _("This step is worked correctly from your answer to “%s”. The slip counts only "
                    "there."),
                  plk_topic_title(source));
    return mark;
}

void plk_mark_free(PlkMark *mark)
{
    if (!mark)
        return;
    g_ptr_array_unref(mark->reason);
    g_free(mark);
}
