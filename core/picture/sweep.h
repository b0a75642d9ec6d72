/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Trials of the channel for a range of the errors, the erasures or the radius. */
#pragma once

#include "core/decode/simulate.h"

#define PLK_MAX_SWEEP_POINTS 10

typedef enum {
    PLK_SWEEP_ERRORS,
    PLK_SWEEP_ERASURES,
    PLK_SWEEP_RADIUS,
    PLK_SWEEP_AXES,
} PlkSweepAxis;

typedef struct {
    size_t at[PLK_SWEEP_AXES];
    PlkTally tally;
    PlkRate failures; /* trials in which the sent word was not alone in the list */
    double shortest;  /* list */
    double longest;
    gint64 microseconds; /* spent on it */
    gboolean refused;    /* a trial was too costly, or beyond a limit */
} PlkSweepPoint;

/* Plain data, so a copy can go to a worker and back. */
typedef struct {
    PlkSweepAxis axis; /* in which the points differ */
    guint64 trials;    /* wanted at each point */
    PlkSweepPoint points[PLK_MAX_SWEEP_POINTS];
    size_t point_count;
} PlkSweep;

/* No trials yet; `at` gives the other two axes. The range ends a little past the point where
 * erasures + errors equals the radius. */
void plk_sweep_init(PlkSweep *sweep, const PlkCodeSpec *code, PlkSweepAxis axis,
                    const size_t at[PLK_SWEEP_AXES], guint64 trials);

gboolean plk_sweep_is_finished(const PlkSweep *sweep);

/* For a worker: a few more trials at the point that has had the least time, so that a slow one
 * holds up no other. The problem gives the code. FALSE once the work stops. */
gboolean plk_sweep_advance(PlkSweep *sweep, const PlkProblem *problem, const PlkWork *work,
                           GError **error);
