/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The coordinates y_I of a subspace in the basis T, in the Bruhat order. With r the dimension of
 * the part's space, the ball sets to zero those with |I ∩ [r]| < m. */
#pragma once

#include "core/system/system.h"

/* Beyond either, only the layers are shown. */
#define PLK_MAX_HASSE_NODES 126
#define PLK_MAX_HASSE_LEVELS 26
#define PLK_MAX_LAYERS 13

typedef struct {
    size_t subset[PLK_MAX_HASSE_LEVELS];
    char *name;
    size_t level;
    double across;                       /* from the middle; neighbours on a level are 1 apart */
    size_t shared;                       /* |I ∩ [r]| */
    size_t covers[PLK_MAX_HASSE_LEVELS]; /* the nodes just above */
    size_t cover_count;
    PlkEquation *equation; /* the ball equation y_I = 0; NULL where y_I is left free */
} PlkBruhatNode;

/* The index sets with from `least` to `most` indices in [r]. */
typedef struct {
    size_t least;
    size_t most;
    char *count_text;
    gulong plural;
} PlkBruhatLayer;

/* Immutable. */
typedef struct {
    PlkSystem *system; /* in the full form */
    const PlkPart *part;
    size_t k;
    size_t n; /* the columns after the part's offset */
    size_t r;
    size_t m;
    char *total_text;
    char *zero_text;

    PlkBruhatNode *nodes; /* in lexicographic order; none where they are too many */
    size_t node_count;
    size_t level_count;
    size_t top;         /* the largest free node, or G_MAXSIZE */
    PlkMatrix *inverse; /* T⁻¹, where there are nodes */

    PlkBruhatLayer layers[PLK_MAX_LAYERS]; /* from the top down */
    size_t layer_count;
} PlkBruhat;

/* For a worker. */
PlkBruhat *plk_bruhat_new(const PlkInstance *instance, size_t part);
void plk_bruhat_free(PlkBruhat *bruhat);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkBruhat, plk_bruhat_free)

/* One row with y_I for each node, of a subspace in RREF. NULL where there are no nodes, or the
 * subspace is not k-dimensional and within the part's columns. */
PlkMatrix *plk_bruhat_values(const PlkBruhat *bruhat, const PlkMatrix *rref);
