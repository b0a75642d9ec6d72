/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Prices a loop from the share of it that is done, so that a run with a wrong estimate soon has a
 * right one. It belongs to one thread. */
#pragma once

#include "core/base/work.h"

typedef struct {
    const PlkWork *work;
    double total;
    guint stride; /* steps between two looks at the clock */
    guint countdown;
    gint64 start; /* of the first look, or 0 */
    gint64 latest;
    double done_at_start;
    gboolean has_priced;
} PlkPace;

/* A loop of fewer than `unpriced_steps` never reads the clock. */
static inline PlkPace plk_pace(const PlkWork *work, double total, guint unpriced_steps)
{
    return (PlkPace){work, total, .stride = 1, .countdown = unpriced_steps + 1};
}

void plk_pace_update(PlkPace *pace, double done);

/* `done` is in the units of the total, and counts the step in hand. */
static inline void plk_pace_step(PlkPace *pace, double done)
{
    if (!--pace->countdown)
        plk_pace_update(pace, done);
}

/* Withdraws its price. */
void plk_pace_end(PlkPace *pace);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkPace, plk_pace_end)
