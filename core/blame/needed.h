/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which equations are needed, and which contradict each other? */
#pragma once

#include "core/blame/suspects.h"

/* Every array of PlkEquationId here goes by kind and index, and is never NULL. Each equation that
 * is on is in exactly one of the first four. */
typedef struct {
    /* With the pinned ones, these allow the same values of the code coordinates as all equations
     * do (of all unknowns, where those are free), and none can be dropped. There may be other such
     * subsets. */
    GArray *needed;
    GArray *unneeded;
    GArray *pinned;    /* always assumed, and never blamed */
    GArray *undecided; /* empty unless `stopped`: these and `needed` are enough, but maybe more */

    gboolean contradictory;     /* there is no solution; `needed` is then the first conflict */
    gboolean pinned_contradict; /* the pinned ones alone have none; there is then no conflict */

    /* Subsets that have no solution together with the pinned equations, and from which none can be
     * dropped. */
    PlkSuspects *conflicts;

    /* NULL; or why this is only what is known so far: a deadline, or a limit. Where `undecided` is
     * empty, only the search for more conflicts was cut short. */
    GError *stopped;
} PlkNeeded;

/* `pinned` is PlkSystemChoices.pinned or NULL; ids of other systems, and of equations that are
 * off, are ignored. Conflicts that differ in one equation count as one of `max_conflicts`. It fails
 * where the work is cancelled or the system cannot be written out; for a deadline, see `stopped`.
 */
PlkNeeded *plk_system_needed(const PlkSystem *system, const GArray *pinned, size_t max_conflicts,
                             const PlkWork *work, GError **error);
void plk_needed_free(PlkNeeded *needed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkNeeded, plk_needed_free)

/* Whether it is in `needed`. */
gboolean plk_needed_contains(const PlkNeeded *needed, PlkKind kind, guint64 index);
