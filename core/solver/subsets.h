/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which of some equations are needed, and which contradict each other. */
#pragma once

#include "core/solver/solver.h"

typedef enum {
    PLK_NEED_UNDECIDED,
    PLK_NEED_NEEDED,
    PLK_NEED_UNNEEDED,
    PLK_NEED_PINNED,
    PLK_NEED_COUNT,
} PlkNeed;

typedef struct {
    /* Of each equation. The pinned, the needed and the undecided ones have as many solutions as
     * all have, and have more without any one that is needed. */
    PlkNeed *needs;
    gboolean contradictory;
    gboolean pinned_contradict; /* alone; there is then no conflict */

    /* Of GArray of guint, ascending: distinct minimal subsets that have no solution together with
     * the pinned equations. The first is the needed ones. */
    GPtrArray *conflicts;
    gboolean all_conflicts;
    GError *stopped; /* NULL; or the deadline or limit that cut the search short */
} PlkSubsets;

/* Of the task it takes the field, the equations, the order and `project`. `pinned` has a flag for
 * each equation, or is NULL. It finds up to `max_conflicts`, and at least one; with 0 it does not
 * ask whether there is a second. It fails only where the work is cancelled. */
PlkSubsets *plk_subsets_find(const PlkSolverTask *task, const gboolean *pinned,
                             size_t max_conflicts, const PlkWork *work, GError **error);
void plk_subsets_free(PlkSubsets *subsets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSubsets, plk_subsets_free)
