/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/pace.h"

#include <math.h>

#define LOOK_MICROSECONDS 500
#define MAX_STRIDE 1024

/* A shorter loop leaves the price to the one around it. */
#define MIN_PRICED_MICROSECONDS 20000

void plk_pace_update(PlkPace *pace, double done)
{
    gint64 now = g_get_monotonic_time();
    if (!pace->start) {
        pace->start = now;
        pace->done_at_start = done;
    }
    gboolean is_soon = now - pace->latest < LOOK_MICROSECONDS;
    pace->countdown = pace->stride = is_soon ? MIN(2 * pace->stride, MAX_STRIDE) : 1;
    pace->latest = now;
    if (now - pace->start < MIN_PRICED_MICROSECONDS)
        return;

    /* While it is still in its first step, that is taken to be just about to end. */
    double measured = done > pace->done_at_start ? done - pace->done_at_start : done;
    double seconds = (double)(now - pace->start) / G_USEC_PER_SEC;
    plk_work_expect(pace->work, fmin(seconds * fmax(pace->total - done, 0) / measured, 1e290));
    pace->has_priced = TRUE;
}

void plk_pace_end(PlkPace *pace)
{
    if (pace->has_priced)
        plk_work_expect(pace->work, 0);
}
