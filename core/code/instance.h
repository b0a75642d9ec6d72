/* A problem that has been checked, with its code built and its received space reduced. */
#pragma once

#include "core/code/code.h"
#include "core/code/problem.h"

/* Up to so many components, every part has its `space` from the start. */
#define PLK_EAGER_PARTS 512U

/* The problem within one component, in its own k + width columns, and moved by −A₀: there the
 * words are [I_k | A] for A in a linear space. */
typedef struct {
    const PlkComponent *component;
    size_t index; /* of the component in the code */

    /* RREF of the part of R that is zero before the offset. In a code of more than
     * PLK_EAGER_PARTS components, single words and parts that are ruled out have it only once
     * plk_instance_part() has been asked for them. */
    PlkMatrix *space;
    size_t min_intersection; /* m, the same in every part; may be 0, or exceed k */

    /* No codeword meets R in more dimensions. For a single word that is not ruled out, it is
     * exactly dim(U ∩ R), so that no engine need run. */
    size_t max_intersection;
    gboolean ruled_out; /* max_intersection < m */
} PlkPart;

/* Immutable and reference-counted; threads may share one. */
typedef struct {
    PlkProblem *problem;
    PlkCode *code;
    const PlkField *field;
    PlkMatrix *space; /* RREF of R; its rows are r */
    guint8 *is_pivot; /* of `space`, for each column */
    size_t min_intersection;
    PlkPart *parts; /* one for each component */
    size_t part_count;
} PlkInstance;

PlkInstance *plk_instance_new(const PlkProblem *problem, const PlkWork *work, GError **error);

/* For many received spaces in one code: it neither checks the problem nor looks its code up. */
PlkInstance *plk_instance_new_in(const PlkCode *code, const PlkProblem *problem,
                                 const PlkWork *work, GError **error);
PlkInstance *plk_instance_ref(const PlkInstance *instance);
void plk_instance_unref(PlkInstance *instance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkInstance, plk_instance_unref)

/* The part with its `space`. Any thread may ask. */
const PlkPart *plk_instance_part(const PlkInstance *instance, size_t index);

/* The same space, in the component's own columns but not moved. The caller frees it. */
PlkMatrix *plk_part_local_space(const PlkInstance *instance, const PlkPart *part);

/* How many pivots R shares with the component. No word of it meets R in more dimensions. */
size_t plk_instance_shared_pivots(const PlkInstance *instance, const PlkComponent *component);

/* A copy of the problem with every default written out, as a saved file needs it. */
PlkProblem *plk_instance_explicit_problem(const PlkInstance *instance);

/* Wachter-Zeh's bounds: some received space lists at least `lower` codewords, and none more than
 * `upper`. FALSE where they do not apply: they need a Gabidulin code, r = k and e < δ. */
gboolean plk_instance_list_bounds(const PlkInstance *instance, fmpz_t lower, fmpz_t upper);
