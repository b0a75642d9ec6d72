/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which unknowns each equation has: the numbers behind the picture of a system. */
#pragma once

#include "core/blame/groups.h"

/* A row for each equation that is on. */
typedef struct {
    PlkSystem *system;
    GArray *groups; /* as plk_system_groups() gives them */
    GArray *ids;    /* of PlkEquationId, for each row */

    /* Both of guint. Row i has unknowns[starts[i]] up to unknowns[starts[i + 1]], each once. */
    GArray *starts;
    GArray *unknowns;

    size_t unknown_count;
    GArray *unused; /* of guint, ascending: in no row. A field equation counts for none. */
} PlkPattern;

/* It fails where the system cannot be written out. */
PlkPattern *plk_pattern_new(const PlkSystem *system, const PlkWork *work, GError **error);
void plk_pattern_free(PlkPattern *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPattern, plk_pattern_free)
