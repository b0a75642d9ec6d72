/* Which equations are needed? */
#pragma once

#include "core/system/system.h"

/* A subset of the equations that are on, which allows the same values of the code coordinates,
 * and from which none can be dropped. There may be other such subsets. */
typedef struct {
    GArray *needed;         /* of PlkEquationId, by kind and index */
    GArray *unneeded;       /* the others that are on, likewise */
    gboolean contradictory; /* there is no solution: `needed` is a minimal contradictory subset */
} PlkNeeded;

PlkNeeded *plk_system_needed(const PlkSystem *system, const PlkWork *work, GError **error);
void plk_needed_free(PlkNeeded *needed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkNeeded, plk_needed_free)

gboolean plk_needed_contains(const PlkNeeded *needed, PlkKind kind, guint64 index);
