/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/task.h"

#include "core/base/error.h"
#include "core/code/edit.h"
#include "core/decode/decode.h"
#include "core/format/names.h"
#include "core/format/problem-file.h"
#include "core/practice/algebra.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"

/* With more ball equations than these, a step asks for one of them. */
#define FEW_EQUATIONS 3

#define LONGEST_LINE 200

static const char *const topic_names[PLK_TOPIC_COUNT] = {"rref",   "coordinates", "distance",
                                                         "parity", "ball",        "list"};

const char *plk_topic_name(PlkTopic topic)
{
    return topic_names[topic];
}

gboolean plk_topic_parse(const char *text, PlkTopic *topic, GError **error)
{
    size_t index = 0;
    if (!plk_name_choose(text, topic_names, PLK_TOPIC_COUNT, &index, error))
        return FALSE;
    *topic = (PlkTopic)index;
    return TRUE;
}

const char *plk_topic_title(PlkTopic topic)
{
    static const char *const titles[PLK_TOPIC_COUNT] = {
        N_("Row reduction"),    N_("Plücker coordinates"), N_("Subspace distance"),
        N_("Parity equations"), N_("Ball equations"),      N_("List decoding"),
    };
    return _(titles[topic]);
}

char *plk_one_line(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    GString *line = g_string_new(NULL);
    const char *at = valid;
    for (size_t i = 0; *at && i < LONGEST_LINE; at = g_utf8_next_char(at), i++) {
        gunichar character = g_utf8_get_char(at);
        gboolean unfit = g_unichar_iscntrl(character) || (character & 0xFFFE) == 0xFFFE;
        g_string_append_unichar(line, unfit ? ' ' : character);
    }
    return g_strstrip(g_string_free(g_string_append(line, *at ? "…" : ""), FALSE));
}

static gboolean check_at_most(const char *what, guint64 size, guint most, GError **error)
{
    return size <= most ||
           plk_fail(error, PLK_ERROR_LIMIT,
                    _("Too large to work by hand: %s may be at most %u, but is %zu."), what, most,
                    (size_t)size);
}

gboolean plk_task_check_size(const PlkCodeSpec *spec, GError **error)
{
    return check_at_most("q", spec->q, PLK_TASK_MAX_Q, error) &&
           check_at_most("n", spec->n, PLK_TASK_MAX_N, error) &&
           check_at_most(_("the number of coordinates"), plk_binomial(spec->n, spec->k),
                         PLK_TASK_MAX_COORDINATES, error);
}

static gboolean check_decodable(const PlkCode *code, GError **error)
{
    return check_at_most(_("the dimension of a code to decode"), code->max_dimension,
                         PLK_TASK_MAX_DIMENSION, error) &&
           check_at_most(_("the number of the code’s components"), code->component_count,
                         PLK_TASK_MAX_COMPONENTS, error);
}

/* The nearest of a few codewords that differ from R, so that the two tend to meet. */
static PlkMatrix *choose_other(const PlkInstance *instance)
{
    PlkRandom random = {0};
    PlkMatrix *nearest = NULL;
    size_t least = G_MAXSIZE;
    for (int i = 0; i < 4; i++) {
        g_autoptr(PlkMatrix) word = plk_code_random_codeword(instance->code, &random);
        size_t distance = plk_subspace_distance(instance->field, word, instance->space);
        if (!nearest || (distance && distance < least)) {
            plk_matrix_free(nearest);
            nearest = g_steal_pointer(&word);
            least = distance ? distance : G_MAXSIZE;
        }
    }
    return nearest;
}

PlkTask *plk_task_new(const PlkProblem *problem, const PlkMatrix *other, gboolean with_list,
                      const PlkWork *work, GError **error)
{
    if (!plk_task_check_size(&problem->code, error) ||
        !check_at_most(_("the number of received rows"), problem->received->rows, PLK_TASK_MAX_N,
                       error))
        return NULL;
    g_autoptr(PlkTask) task = g_atomic_rc_box_new0(PlkTask);
    task->instance = plk_instance_new(problem, work, error);
    if (!task->instance)
        return NULL;
    const PlkCode *code = task->instance->code;
    task->field = code->field;
    task->n = code->spec.n;
    task->k = code->spec.k;
    task->other = other ? plk_matrix_copy(other) : choose_other(task->instance);
    while (code->components[task->part]->dimension < code->max_dimension)
        task->part++;

    if (with_list && check_decodable(code, NULL)) {
        const PlkDecodeOptions options = {.threads = 1, .limit = PLK_TASK_MAX_LIST};
        task->list = plk_instance_decode(task->instance, &options, work, error);
        if (!task->list)
            return NULL;
        if (!task->list->complete)
            g_clear_pointer(&task->list, plk_list_unref);
    }
    return g_steal_pointer(&task);
}

PlkTask *plk_task_ref(const PlkTask *task)
{
    return g_atomic_rc_box_acquire((PlkTask *)task);
}

static void task_clear(gpointer data)
{
    PlkTask *task = data;
    g_clear_pointer(&task->instance, plk_instance_unref);
    plk_matrix_free(task->other);
    plk_list_unref(task->list);
}

void plk_task_unref(PlkTask *task)
{
    if (task)
        g_atomic_rc_box_release_full(task, task_clear);
}

char *plk_task_problem_json(const PlkTask *task)
{
    const PlkProblem *whole = task->instance->problem;
    const PlkCodeSpec *spec = &task->instance->code->spec;
    g_autoptr(PlkProblem) bare = plk_problem_new(spec->q, spec->n, spec->k, spec->delta);
    plk_problem_set_code(bare, spec);
    plk_problem_set_received(bare, plk_matrix_copy(whole->received));
    bare->radius = whole->radius;
    bare->radius_is_2e = whole->radius_is_2e;
    g_autofree char *problem = plk_problem_write(bare);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(problem), "\n", -1);
    for (size_t i = 0; lines[i]; i++)
        g_strstrip(lines[i]);
    return g_strjoinv(" ", lines);
}

/* Zero rows at the bottom are no reason to reduce it. */
static gboolean is_reduced(const PlkInstance *instance)
{
    const PlkMatrix *received = instance->problem->received;
    g_autoptr(PlkMatrix) padded =
        plk_matrix_block(instance->space, 0, 0, received->rows, received->columns);
    return plk_matrix_equal(padded, received);
}

static size_t ball_count(const PlkTask *task)
{
    size_t r = task->instance->space->rows;
    size_t count = 0;
    for (size_t i = 0; i < task->instance->min_intersection && i <= task->k; i++)
        count += plk_binomial(r, i) * plk_binomial(task->n - r, task->k - i);
    return count;
}

gboolean plk_task_has(const PlkTask *task, PlkTopic topic, GError **error)
{
    const PlkInstance *instance = task->instance;
    size_t r = instance->space->rows;
    if (topic == PLK_TOPIC_PARITY)
        return instance->code->max_dimension < task->k * (task->n - task->k) ||
               plk_fail(error, PLK_ERROR_INVALID, _("This code has no parity equations."));
    if (!r)
        return plk_fail(error, PLK_ERROR_INVALID, _("The received space is zero."));
    if (topic == PLK_TOPIC_RREF && is_reduced(instance))
        return plk_fail(error, PLK_ERROR_INVALID, _("The received matrix is reduced already."));
    if (topic == PLK_TOPIC_COORDINATES)
        return check_at_most(_("the number of coordinates"), plk_binomial(task->n, r),
                             PLK_TASK_MAX_COORDINATES, error);
    if (topic == PLK_TOPIC_BALL && !ball_count(task))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("With this radius the ball holds every subspace, and has no equations."));
    if (topic == PLK_TOPIC_BALL && instance->min_intersection > MIN(r, task->k))
        return plk_fail(error, PLK_ERROR_INVALID, _("With this radius the ball is empty."));
    if (topic == PLK_TOPIC_LIST)
        return check_decodable(instance->code, error) &&
               (task->list ||
                plk_fail(error, PLK_ERROR_LIMIT,
                         _("Too large to work by hand: the list has more than %u codewords. Take "
                           "a smaller radius."),
                         PLK_TASK_MAX_LIST));
    return TRUE;
}

static PlkMatrix *stacked_list(const PlkTask *task)
{
    PlkMatrix *all = plk_matrix_new(0, task->n);
    for (size_t i = 0; i < task->list->length; i++) {
        g_autoptr(PlkMatrix) before = all;
        g_autoptr(PlkMatrix) word = plk_list_matrix(task->list, i);
        all = plk_matrix_stack(before, word);
    }
    return all;
}

PlkMatrix *plk_task_answer(const PlkTask *task, PlkTopic topic)
{
    const PlkMatrix *space = task->instance->space;
    g_autoptr(PlkMatrix) ball = NULL;
    PlkElement distance = 0;
    switch (topic) {
    case PLK_TOPIC_RREF:
        return plk_matrix_copy(space);
    case PLK_TOPIC_COORDINATES:
        return plk_coordinates(task->field, space);
    case PLK_TOPIC_DISTANCE:
        distance = (PlkElement)plk_subspace_distance(task->field, task->other, space);
        return plk_matrix_new_from(1, 1, &distance);
    case PLK_TOPIC_PARITY:
        return plk_cell_parity(task->instance->code, task->part);
    case PLK_TOPIC_BALL:
        ball = plk_ball_coefficients(task->instance, NULL);
        return plk_matrix_rref(task->field, ball);
    default:
        return stacked_list(task);
    }
}

size_t plk_task_equations_wanted(const PlkTask *task, PlkTopic topic)
{
    return topic == PLK_TOPIC_BALL && ball_count(task) <= FEW_EQUATIONS ? ball_count(task) : 1;
}

PlkMatrix *plk_task_syndrome(const PlkTask *task)
{
    g_autoptr(PlkMatrix) parity = plk_task_answer(task, PLK_TOPIC_PARITY);
    g_autoptr(PlkMatrix) transposed = plk_matrix_transpose(parity);
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(task->field, task->other);
    g_autoptr(PlkMatrix) values = plk_coordinates(task->field, rref);
    return plk_matrix_multiply(task->field, values, transposed);
}
