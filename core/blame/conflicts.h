/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For equations that have no solution: which contradict each other, and which are to blame. Both
 * answers are empty and complete where the assumed equations have no solution by themselves. Where
 * `stopped` of the subsystems is set afterwards, each set is still right, and some are missing. */
#pragma once

#include "core/blame/sets.h"
#include "core/blame/subsystems.h"

/* A conflict is a set that has no solution, and from which no member can be dropped. This finds
 * enough to fill `most` entries of `folded`, each with all its alternatives. `first` is a conflict
 * to begin with, or NULL. */
PlkSets *plk_find_conflicts(PlkSubsystems *subsystems, const GArray *first, size_t most);

/* The sets without which the other members have a solution, and from which none can be dropped:
 * at most `most`, by size and then in lexicographic order. Once it has the smallest, it spends only
 * a bounded effort on larger ones. With `is_aside`, it also leaves out the sets that are hard to
 * verify, and then looks for no larger ones. */
PlkSets *plk_find_blame(PlkSubsystems *subsystems, size_t most, gboolean is_aside);
