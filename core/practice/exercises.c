/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/exercises.h"

#include "core/base/error.h"
#include "core/code/channel.h"
#include "core/code/edit.h"
#include "core/practice/algebra.h"
#include "core/space/subspace.h"
#include "core/text/json.h"

#define PLEASANT_LIST 8
#define RADIUS_SAMPLES 6
#define MAX_MISFITS 100

/* How far a draw must differ from the earlier ones. When one level runs dry, the next is tried. */
typedef enum {
    NEW_PROBLEM, /* a new space, in a basis that is not reduced and that no exercise has had */
    NEW_SPACES,  /* a new space, or pair of spaces, for this topic */
    NEW_BASIS,   /* an earlier one under another basis */
    NOVELTY_COUNT,
} Novelty;

static const size_t tries[NOVELTY_COUNT] = {300, 1000, 5000};

typedef struct {
    PlkProblem *model; /* explicit, with the radius, and with nothing else of the user's */
    PlkCode *code;
    PlkRandom random;
    GHashTable *seen;
    Novelty novelty[PLK_TOPIC_COUNT];
    const PlkWork *work;
} Maker;

static void maker_clear(Maker *maker)
{
    plk_problem_unref(maker->model);
    g_clear_pointer(&maker->code, plk_code_unref);
    g_clear_pointer(&maker->seen, g_hash_table_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Maker, maker_clear)

static gboolean maker_init(Maker *maker, const PlkProblem *model, GError **error)
{
    if (!plk_task_check_size(&model->code, error))
        return FALSE;
    maker->code = plk_code_get(&model->code, maker->work, error);
    if (!maker->code)
        return FALSE;
    maker->seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    maker->model = plk_problem_new(model->code.q, model->code.n, model->code.k, model->code.delta);
    plk_problem_set_code(maker->model, &maker->code->spec);
    maker->model->radius = model->radius;
    maker->model->radius_is_2e = model->radius_is_2e;
    return TRUE;
}

static size_t most_errors(const Maker *maker)
{
    return MIN(maker->code->spec.k, maker->code->spec.n - maker->code->spec.k);
}

static PlkMatrix *random_rows(Maker *maker, size_t rows, size_t columns)
{
    for (;;) {
        g_autoptr(PlkMatrix) matrix =
            plk_matrix_new_random(maker->code->field, &maker->random, rows, columns);
        if (plk_matrix_rank(maker->code->field, matrix) == rows)
            return g_steal_pointer(&matrix);
    }
}

/* A space with the pivots of the largest component, which is a codeword now and then. */
static PlkMatrix *draw_candidate(Maker *maker, Novelty novelty)
{
    const PlkCode *code = maker->code;
    size_t part = 0;
    while (code->components[part]->dimension < code->max_dimension)
        part++;
    const PlkComponent *component = code->components[part];
    g_autoptr(PlkMatrix) message = plk_matrix_new_random(
        code->field, &maker->random, component->message_rows, component->message_columns);
    g_autoptr(PlkMatrix) word = plk_code_encode(code, part, message, NULL);
    gboolean spoilt = plk_random_below(&maker->random, 3) > 0;
    for (size_t i = 0; spoilt && i < component->k; i++)
        for (size_t j = 0; j < component->width; j++)
            if (component->columns[component->k + j] > component->pivots[i])
                plk_matrix_set(word, i, component->columns[component->k + j],
                               (PlkElement)plk_random_below(&maker->random, code->field->q));
    if (novelty < NEW_BASIS)
        return g_steal_pointer(&word);
    g_autoptr(PlkMatrix) mixing = random_rows(maker, component->k, component->k);
    return plk_matrix_multiply(code->field, mixing, word);
}

/* A codeword after the channel; or, once those run short, any space. */
static PlkProblem *draw(Maker *maker, PlkTopic topic, Novelty novelty, PlkMatrix **other)
{
    const PlkCodeSpec *spec = &maker->code->spec;
    size_t radius = maker->model->radius;
    PlkChannelRun run = {.seed = plk_random_next(&maker->random)};
    gboolean by_radius = topic >= PLK_TOPIC_BALL;
    run.erasures = by_radius ? radius / 2 : 1 + plk_random_below(&maker->random, spec->k);
    run.erasures = run.errors = MIN(run.erasures, most_errors(maker));
    if (by_radius && radius % 2 && run.errors + 1 < spec->n - spec->k)
        run.errors++;
    g_autoptr(PlkTransmission) transmission = plk_channel_transmit(maker->code, &run, NULL);

    PlkProblem *problem = plk_problem_copy(maker->model);
    plk_problem_set_received(problem,
                             novelty == NEW_PROBLEM
                                 ? g_steal_pointer(&transmission->received)
                                 : random_rows(maker, transmission->received->rows, spec->n));
    if (topic == PLK_TOPIC_PARITY)
        *other = draw_candidate(maker, novelty);
    else if (topic == PLK_TOPIC_DISTANCE && novelty > NEW_PROBLEM)
        *other = random_rows(maker, spec->k, spec->n);
    else
        *other = g_steal_pointer(&transmission->sent);
    return problem;
}

static void append_key(GString *key, const PlkField *field, const PlkMatrix *matrix,
                       gboolean reduce)
{
    g_autoptr(PlkMatrix) rows = reduce ? plk_matrix_rref(field, matrix) : plk_matrix_copy(matrix);
    plk_json_append_rows(key, rows->entries, rows->rows, rows->columns);
}

/* Whether the draw is new enough. If so it is noted, so that it is not looked at twice. */
static gboolean claim(Maker *maker, PlkTopic topic, Novelty novelty, const PlkMatrix *received,
                      const PlkMatrix *other)
{
    const PlkField *field = maker->code->field;
    g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
    gboolean fresh = TRUE;
    /* The key after the levels is the received matrix alone, whatever the topic. */
    for (Novelty level = 0; level <= NOVELTY_COUNT; level++) {
        GString *key = g_string_new(NULL);
        if (level < NOVELTY_COUNT)
            g_string_printf(key, "%u %u", level, topic);
        if (topic != PLK_TOPIC_PARITY || level == NOVELTY_COUNT)
            append_key(key, field, received, level < NEW_BASIS);
        if (level < NOVELTY_COUNT &&
            (topic == PLK_TOPIC_PARITY || (topic == PLK_TOPIC_DISTANCE && level > NEW_PROBLEM)))
            append_key(key, field, other, level < NEW_BASIS);
        if (level == novelty || (level == NOVELTY_COUNT && novelty < NEW_BASIS))
            fresh &= !g_hash_table_contains(maker->seen, key->str);
        g_ptr_array_add(keys, g_string_free(key, FALSE));
    }
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(field, received);
    /* The distance 0 would reward a sheet of zeros. */
    if (!fresh || (topic == PLK_TOPIC_DISTANCE && !plk_subspace_distance(field, other, rref)) ||
        ((novelty == NEW_PROBLEM || topic == PLK_TOPIC_RREF) && plk_matrix_equal(rref, received)))
        return FALSE;
    while (keys->len)
        g_hash_table_add(maker->seen, g_ptr_array_steal_index_fast(keys, 0));
    return TRUE;
}

static gboolean check_fit(const PlkTask *task, PlkTopic topic, GError **error)
{
    if (!plk_task_has(task, topic, error))
        return FALSE;
    if (topic != PLK_TOPIC_BALL)
        return TRUE;
    g_autoptr(PlkMatrix) ball = plk_ball_coefficients(task->instance, NULL);
    return ball->rows * ball->columns <= PLK_TASK_MAX_COEFFICIENTS ||
           plk_fail(error, PLK_ERROR_LIMIT,
                    _("Too large to work by hand: the ball has %zu equations in %zu unknowns. A "
                      "larger radius has fewer."),
                    ball->rows, ball->columns);
}

/* NULL with no error where the sizes have nothing new left. */
static PlkTask *make_task(Maker *maker, PlkTopic topic, GError **error)
{
    g_autoptr(GError) misfit = NULL;
    size_t misfits = 0;
    for (Novelty *novelty = &maker->novelty[topic]; *novelty < NOVELTY_COUNT; ++*novelty) {
        for (size_t i = 0; i < tries[*novelty] && misfits < MAX_MISFITS; i++) {
            if (!plk_work_check(maker->work, error))
                return NULL;
            g_autoptr(PlkMatrix) other = NULL;
            g_autoptr(PlkProblem) problem = draw(maker, topic, *novelty, &other);
            if (!claim(maker, topic, *novelty, problem->received, other))
                continue;
            g_autoptr(PlkTask) task =
                plk_task_new(problem, other, topic == PLK_TOPIC_LIST, maker->work, error);
            if (!task)
                return NULL;
            g_clear_error(&misfit);
            if (check_fit(task, topic, &misfit))
                return g_steal_pointer(&task);
            misfits++;
        }
    }
    if (misfit)
        g_propagate_error(error, g_steal_pointer(&misfit));
    return NULL;
}

/* The longest of a few lists at the maker's radius; above PLK_TASK_MAX_LIST where one is too long.
 */
static size_t sample_lists(Maker *maker)
{
    size_t longest = 0;
    maker->random = (PlkRandom){0};
    for (size_t i = 0; i < RADIUS_SAMPLES && longest <= PLK_TASK_MAX_LIST; i++) {
        g_autoptr(PlkMatrix) other = NULL;
        g_autoptr(PlkProblem) problem = draw(maker, PLK_TOPIC_LIST, NEW_PROBLEM, &other);
        g_autoptr(PlkTask) task = plk_task_new(problem, other, TRUE, maker->work, NULL);
        longest = task && task->list ? MAX(longest, task->list->length) : G_MAXSIZE;
    }
    return longest;
}

/* The largest e with a proper ball and short lists. It does not depend on the seed. */
static void choose_radius(Maker *maker)
{
    gboolean decodable = maker->code->max_dimension <= PLK_TASK_MAX_DIMENSION &&
                         maker->code->component_count <= PLK_TASK_MAX_COMPONENTS;
    maker->model->radius_is_2e = TRUE;
    for (size_t e = MAX(most_errors(maker), 1); e-- > 0;) {
        maker->model->radius = 2 * e;
        if (!decodable || sample_lists(maker) <= (e == 1 ? PLK_TASK_MAX_LIST : PLEASANT_LIST))
            return;
    }
}

static char *title_of(const PlkProblem *model)
{
    g_autofree char *title = plk_one_line(model->title);
    return g_strdup(*title ? title : _("Exercises on subspace codes"));
}

static void exercise_clear(gpointer exercise)
{
    plk_task_unref(((PlkExercise *)exercise)->task);
}

PlkExercises *plk_exercises_new(const PlkProblem *model, const PlkExerciseOptions *options,
                                const PlkWork *work, GError **error)
{
    PlkWork quiet = plk_work_quiet(work);
    g_auto(Maker) maker = {.work = &quiet};
    if (!maker_init(&maker, model, error))
        return NULL;
    maker.model->radius = options->radius;
    if (options->radius == PLK_ANY_RADIUS)
        choose_radius(&maker);
    guint topics = options->topics;
    if (!topics)
        topics = PLK_USUAL_TOPICS &
                 ~(sample_lists(&maker) > PLK_TASK_MAX_LIST ? 1U << PLK_TOPIC_LIST : 0);

    g_autoptr(PlkExercises) sheet = g_new0(PlkExercises, 1);
    sheet->title = title_of(model);
    sheet->options = *options;
    sheet->exercises = g_array_new(FALSE, FALSE, sizeof(PlkExercise));
    g_array_set_clear_func(sheet->exercises, exercise_clear);
    maker.random = (PlkRandom){options->seed};
    for (size_t turn = 0; sheet->exercises->len < options->count; turn++) {
        PlkExercise exercise = {turn % PLK_TOPIC_COUNT, NULL};
        g_autoptr(GError) failure = NULL;
        if (!(topics >> exercise.topic & 1))
            continue;
        exercise.task = make_task(&maker, exercise.topic, &failure);
        if (!exercise.task && !failure)
            g_set_error(&failure, PLK_ERROR, PLK_ERROR_LIMIT,
                        _("With these sizes only %u different exercises were found. Ask for "
                          "fewer, or take a larger q or n."),
                        sheet->exercises->len);
        if (!exercise.task) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return NULL;
        }
        g_array_append_val(sheet->exercises, exercise);
        plk_work_report(work, (double)sheet->exercises->len / (double)options->count);
    }
    return g_steal_pointer(&sheet);
}

void plk_exercises_free(PlkExercises *sheet)
{
    if (!sheet)
        return;
    g_array_unref(sheet->exercises);
    g_free(sheet->title);
    g_free(sheet);
}

PlkTask *plk_task_new_fresh(const PlkProblem *model, guint64 seed, const PlkWork *work,
                            GError **error)
{
    g_auto(Maker) maker = {.work = work, .random = {seed}};
    if (!maker_init(&maker, model, error))
        return NULL;
    if (model->received->columns == model->code.n && model->received->rows <= PLK_TASK_MAX_N)
        claim(&maker, PLK_TOPIC_LIST, NEW_SPACES, model->received, NULL);
    for (size_t i = 1;; i++) {
        g_autoptr(PlkMatrix) sent = NULL;
        g_autoptr(PlkProblem) problem = draw(&maker, PLK_TOPIC_LIST, NEW_PROBLEM, &sent);
        if (claim(&maker, PLK_TOPIC_LIST, NEW_PROBLEM, problem->received, NULL) ||
            i == tries[NEW_PROBLEM])
            return plk_task_new(problem, NULL, TRUE, work, error);
    }
}
