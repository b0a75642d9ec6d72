/* A depth-first walk over the subspaces of F_q^length, shared among threads.
 * A node is a subspace. Its children put one more row on top of its RREF, so each is met once. */
#pragma once

#include "core/base/work.h"
#include "core/field/field.h"

typedef struct {
    size_t depth;           /* its dimension, from 1 */
    const PlkElement *rows; /* of `length` entries; the newest, with the least pivot, is last */
    const size_t *pivots;
    /* Every thread passes through the nodes near the root, and must prune alike there. Only one
     * is told that the node is its own, to count and list. */
    gboolean is_own;
} PlkWalkNode;

typedef enum {
    PLK_WALK_DESCEND,
    PLK_WALK_PRUNE,
    PLK_WALK_STOP, /* ends the whole walk, with no error */
} PlkWalkStep;

typedef struct {
    const PlkField *field;
    size_t length;
    size_t pivot_end; /* only subspaces whose pivots all lie before this */
    size_t reach;     /* only nodes that have descendants of this dimension, or are beyond it */
    size_t max_depth;

    guint threads;       /* as in PlkDecodeOptions */
    double seconds;      /* the estimate: short walks start no threads */
    gboolean ends_early; /* by PLK_WALK_STOP, so the share that is done says nothing of its time */

    gpointer data;
    gpointer (*start)(gpointer data); /* the state of one thread */
    PlkWalkStep (*visit)(gpointer state, const PlkWalkNode *node);
    void (*finish)(gpointer state); /* on the calling thread, one after the other */
} PlkWalk;

gboolean plk_walk(const PlkWalk *walk, const PlkWork *work, GError **error);

/* The number of nodes of that depth, with nothing pruned and pivot_end = length. */
double plk_walk_nodes(guint32 q, size_t length, size_t reach, size_t depth);

/* For an RREF of `count` rows in any order, and a column that is no pivot: the vector orthogonal
 * to all rows that is 1 there and 0 in the other such columns. FALSE for a pivot column. */
gboolean plk_orthogonal_row(const PlkField *field, const PlkElement *rows, const size_t *pivots,
                            size_t count, size_t length, size_t column, PlkElement *orthogonal);
