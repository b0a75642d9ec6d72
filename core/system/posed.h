/* A system written out for the solver. */
#pragma once

#include "core/solver/solver.h"
#include "core/system/system.h"

typedef struct {
    PlkSolverTask task;     /* to which the caller adds what it wants to know */
    GPtrArray *equations;   /* of PlkEquation, with the inequations, in the system's order */
    GPtrArray *polynomials; /* borrowed from those: the task's equations, */
    GPtrArray *inequations; /* and its inequations */
    PlkMinors minors;
    PlkUnknown *order; /* the code coordinates */
} PlkPosed;

/* Algorithm 1 for a part and any m, with nothing changed. It borrows the part, and has no points.
 */
PlkSystem *plk_system_new_bare(const PlkPart *part, size_t m, PlkForm form);

/* With `unexpanded`, the ball equations go to the solver as one family of minors, provided that
 * the form is reduced and they are all on. */
PlkPosed *plk_system_pose(const PlkSystem *system, gboolean unexpanded, const PlkWork *work,
                          GError **error);
void plk_posed_free(PlkPosed *posed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPosed, plk_posed_free)

/* To solve the reduced form for this m, with its minors unexpanded; INFINITY beyond the limits. */
double plk_reduced_seconds(const PlkPart *part, size_t m);
