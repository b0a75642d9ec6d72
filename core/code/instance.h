/* A problem that has been checked, with its code built and its received space reduced. */
#pragma once

#include "core/code/code.h"
#include "core/code/problem.h"

/* The problem within one component, in the k + width columns that follow its offset. */
typedef struct {
    const PlkComponent *component;
    size_t index;            /* of the component in the code */
    PlkMatrix *space;        /* RREF of the part of R that is zero before the offset */
    size_t min_intersection; /* m, the same in every part; may be 0, or exceed k */
    gboolean ruled_out;      /* by the rank test: no codeword can meet `space` in m dimensions */
} PlkPart;

/* Immutable and reference-counted; threads may share one. */
typedef struct {
    PlkProblem *problem;
    PlkCode *code;
    const PlkField *field;
    PlkMatrix *space; /* RREF of R; its rows are r */
    size_t min_intersection;
    PlkPart *parts; /* one for each component */
    size_t part_count;
} PlkInstance;

PlkInstance *plk_instance_new(const PlkProblem *problem, const PlkWork *work, GError **error);
PlkInstance *plk_instance_ref(const PlkInstance *instance);
void plk_instance_unref(PlkInstance *instance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkInstance, plk_instance_unref)

/* A copy of the problem with every default written out, as a saved file needs it. */
PlkProblem *plk_instance_explicit_problem(const PlkInstance *instance);

/* Wachter-Zeh's bounds: some received space lists at least `lower` codewords, and none more than
 * `upper`. FALSE where they do not apply: they need a Gabidulin code, r = k and e < δ. */
gboolean plk_instance_list_bounds(const PlkInstance *instance, fmpz_t lower, fmpz_t upper);
