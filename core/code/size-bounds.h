/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Upper bounds on the size of any code of k-dimensional subspaces of F_q^n at a given distance. */
#pragma once

#include "core/base/count.h"

typedef enum {
    PLK_BOUND_SINGLETON,
    PLK_BOUND_ANTICODE,
    PLK_BOUND_JOHNSON,
    PLK_BOUND_PARTIAL_SPREAD, /* Johnson's, from Drake and Freeman's bound on partial spreads */
    PLK_BOUND_COUNT,
} PlkBound;

typedef struct {
    fmpz values[PLK_BOUND_COUNT];
    PlkBound least; /* the first of the smallest */
} PlkSizeBounds;

/* For a subspace distance that two such spaces can have; else NULL, as also where the numbers would
 * have more than 2^20 bits. */
PlkSizeBounds *plk_size_bounds_new(guint32 q, size_t n, size_t k, size_t distance);
void plk_size_bounds_free(PlkSizeBounds *bounds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSizeBounds, plk_size_bounds_free)

/* As in JSON, and translated. */
const char *plk_bound_name(PlkBound bound);
const char *plk_bound_title(PlkBound bound);

/* "81 (Johnson, from partial spreads); Singleton 155, …", or with `all` FALSE only the first part.
 * The caller frees it. */
char *plk_size_bounds_text(const PlkSizeBounds *bounds, gboolean all);
