/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/sweep.h"

/* As `pluecker simulate --seed 1`, which therefore gives the same tallies. */
#define SEED 1
#define MAX_TRIAL_SECONDS 0.5
#define MAX_BATCH 64

void plk_sweep_init(PlkSweep *sweep, const PlkProblem *problem, size_t erasures, guint64 trials)
{
    size_t covered = problem->radius - MIN(erasures, problem->radius);
    size_t last = MIN(problem->code.n - problem->code.k, MAX(MIN(covered, problem->code.n) + 3, 4));

    *sweep = (PlkSweep){erasures, problem->radius, trials,
                        .point_count = MIN(last + 1, PLK_MAX_SWEEP_POINTS)};
    for (size_t i = 0; i < sweep->point_count; i++)
        sweep->points[i].errors = last + 1 - sweep->point_count + i;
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

gboolean plk_sweep_advance(PlkSweep *sweep, const PlkProblem *problem, const PlkWork *work,
                           GError **error)
{
    if (plk_sweep_is_finished(sweep))
        return TRUE;

    PlkSweepPoint *point = &sweep->points[neediest_point(sweep)];
    PlkChannelRun run = {.erasures = sweep->erasures, .errors = point->errors, .seed = SEED};
    PlkDecodeOptions options = {.threads = 1, .max_seconds = MAX_TRIAL_SECONDS};
    PlkWork quiet = plk_work_quiet(work);
    guint64 done = point->tally.trials;
    guint64 batch = MIN(sweep->trials - done, MIN(done / 8 + 1, MAX_BATCH));

    gint64 start = g_get_monotonic_time();
    gboolean simulated = plk_simulate(problem, &run, batch, &options, &point->tally, &quiet, NULL);

    point->microseconds += g_get_monotonic_time() - start;
    if (simulated)
        return TRUE;
    if (!plk_work_check(work, error))
        return FALSE;
    point->refused = TRUE;
    return TRUE;
}
