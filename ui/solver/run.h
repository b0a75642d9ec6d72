/* The solver's trace, with its search tree indexed from the top down. */
#pragma once

#include "core/judge/trace.h"

/* Immutable and reference-counted. The arrays go by node. */
typedef struct {
    PlkTrace *trace;
    size_t *first_child; /* its children are children[first_child[node] … first_child[node + 1]) */
    size_t *children;
    size_t *position;    /* among its siblings */
    size_t *leaves;      /* of its subtree */
    size_t first_matrix; /* the first step of a Gröbner computation, or PLK_NONE */
} PlkRun;

/* For a worker. */
PlkRun *plk_run_new(const PlkSystem *system, const PlkWork *work, GError **error);
PlkRun *plk_run_ref(const PlkRun *run);
void plk_run_unref(PlkRun *run);

static inline size_t plk_run_child_count(const PlkRun *run, size_t node)
{
    return run->first_child[node + 1] - run->first_child[node];
}

/* Translated: "Elimination". */
const char *plk_step_title(PlkStepKind kind);
