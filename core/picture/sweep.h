/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Trials of the channel for a range of error counts, at one number of erasures. */
#pragma once

#include "core/decode/simulate.h"

#define PLK_MAX_SWEEP_POINTS 10

typedef struct {
    size_t errors;
    PlkTally tally;
    gint64 microseconds; /* spent on it */
    gboolean refused;    /* a trial was too costly, or beyond a limit */
} PlkSweepPoint;

/* Plain data, so a copy can go to a worker and back. */
typedef struct {
    size_t erasures;
    size_t radius;
    guint64 trials; /* wanted at each point */
    PlkSweepPoint points[PLK_MAX_SWEEP_POINTS];
    size_t point_count;
} PlkSweep;

/* No trials yet. The range ends a little past the last error count that the radius covers. */
void plk_sweep_init(PlkSweep *sweep, const PlkProblem *problem, size_t erasures, guint64 trials);

gboolean plk_sweep_is_finished(const PlkSweep *sweep);

/* For a worker: a few more trials at the point that has had the least time, so that a slow one
 * holds up no other. FALSE once the work stops. */
gboolean plk_sweep_advance(PlkSweep *sweep, const PlkProblem *problem, const PlkWork *work,
                           GError **error);
