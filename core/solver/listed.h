/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finishing a node from a list of points that holds all solutions of its equations. */
#pragma once

#include "core/solver/search.h"

typedef struct {
    const PlkUnknown *unknowns; /* by ascending column, so that counted ones come last */
    size_t width;
    GArray *points; /* of PlkElement: distinct, with a value for each of those unknowns */
    const GPtrArray *equations; /* in those unknowns; they stand for all that are pending */
} PlkListed;

/* Checks each point, and searches those that pass. */
void plk_listed_search(PlkSolving *search, const GArray *pending, const PlkListed *listed);
