/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/sweep.h"

#include <float.h>
#include <math.h>

/* As `pluecker simulate --seed 1`, which therefore gives the same tallies. */
#define SEED 1
#define MAX_TRIAL_SECONDS 0.5
#define BATCH_MICROSECONDS 20000
#define POINTS_PAST_RADIUS 3

void plk_sweep_init(PlkSweep *sweep, const PlkCodeSpec *code, PlkSweepAxis axis,
                    const size_t at[PLK_SWEEP_AXES], guint64 trials)
{
    const size_t most[] = {code->n - code->k, code->k, code->n};
    size_t other = at[axis == PLK_SWEEP_ERRORS ? PLK_SWEEP_ERASURES : PLK_SWEEP_ERRORS];
    size_t edge = axis == PLK_SWEEP_RADIUS
                      ? at[PLK_SWEEP_ERASURES] + at[PLK_SWEEP_ERRORS]
                      : at[PLK_SWEEP_RADIUS] - MIN(other, at[PLK_SWEEP_RADIUS]);
    size_t last = MIN(most[axis], MAX(edge, 1) + POINTS_PAST_RADIUS);

    *sweep = (PlkSweep){axis, trials, .point_count = MIN(last + 1, PLK_MAX_SWEEP_POINTS)};
    for (size_t i = 0; i < sweep->point_count; i++) {
        memcpy(sweep->points[i].at, at, sizeof sweep->points[i].at);
        sweep->points[i].at[axis] = last + 1 - sweep->point_count + i;
    }
}

/* point_count where all are done. */
static size_t neediest_point(const PlkSweep *sweep)
{
    size_t found = sweep->point_count;
    gint64 least = G_MAXINT64;

    for (size_t i = 0; i < sweep->point_count; i++) {
        const PlkSweepPoint *point = &sweep->points[i];
        if (!point->refused && point->tally.trials < sweep->trials && point->microseconds < least) {
            least = point->microseconds;
            found = i;
        }
    }
    return found;
}

gboolean plk_sweep_is_finished(const PlkSweep *sweep)
{
    return neediest_point(sweep) == sweep->point_count;
}

static double length_of(GTreeNode *node)
{
    const fmpz *length = g_tree_node_key(node);
    return fmpz_bits(length) < DBL_MAX_EXP ? fmpz_get_d(length) : INFINITY;
}

static void summarise(PlkSweepPoint *point, PlkLengths *latest)
{
    if (!g_tree_nnodes(latest))
        return;
    double shortest = length_of(g_tree_node_first(latest));
    gboolean is_first = point->failures.high == 0;
    point->shortest = is_first ? shortest : fmin(point->shortest, shortest);
    point->longest = fmax(point->longest, length_of(g_tree_node_last(latest)));
    point->failures = plk_rate(point->tally.trials - point->tally.unique, point->tally.trials);
}

gboolean plk_sweep_advance(PlkSweep *sweep, const PlkProblem *problem, const PlkWork *work,
                           GError **error)
{
    if (plk_sweep_is_finished(sweep))
        return TRUE;

    PlkSweepPoint *point = &sweep->points[neediest_point(sweep)];
    g_autoptr(PlkProblem) at_radius = plk_problem_copy(problem);
    at_radius->radius = point->at[PLK_SWEEP_RADIUS];
    PlkChannelRun run = {NULL, point->at[PLK_SWEEP_ERASURES], point->at[PLK_SWEEP_ERRORS], SEED};
    /* One processor is left to the window. */
    PlkDecodeOptions options = {.threads = MAX(g_get_num_processors(), 2) - 1,
                                .max_seconds = MAX_TRIAL_SECONDS};
    PlkWork quiet = plk_work_quiet(work);
    guint64 done = point->tally.trials;
    guint64 in_time = done * BATCH_MICROSECONDS / (guint64)(point->microseconds + 1);
    guint64 batch = MIN(sweep->trials - done, MIN(done, in_time) + 1);

    g_autoptr(PlkLengths) lengths = plk_lengths_new();
    gint64 start = g_get_monotonic_time();
    gboolean simulated =
        plk_simulate(at_radius, &run, batch, &options, &point->tally, lengths, &quiet, NULL);
    point->microseconds += g_get_monotonic_time() - start;
    summarise(point, lengths);
    if (!simulated && !plk_work_check(work, error))
        return FALSE;
    point->refused = !simulated;
    return TRUE;
}
