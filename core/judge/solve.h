/* The solutions of a problem's systems, as the user has set them up. */
#pragma once

#include "core/judge/point.h"

typedef struct {
    size_t part;
    PlkPoint *point;
    PlkVerdict verdict;
} PlkSolution;

/* Immutable and reference-counted. */
typedef struct {
    fmpz_t count;      /* exact, summed over the parts */
    fmpz_t spurious;   /* exact: those that are not the scaled coordinates of a listed codeword */
    gboolean exact;    /* every system is exact, so the solutions are the list */
    gboolean complete; /* `solutions` holds them all */
    PlkSolution *solutions; /* the first that the solver finds; the same on every run */
    size_t length;
} PlkSolutions;

/* Solves the system of every part, and keeps at most `limit` solutions. NULL choices are as for
 * plk_system_new(). A system that is too large fails with PLK_ERROR_LIMIT; a small one can still
 * take very long, so give the work a deadline or a cancellable. */
PlkSolutions *plk_instance_solve(const PlkInstance *instance, const PlkSystemChoices *choices,
                                 size_t limit, const PlkWork *work, GError **error);
PlkSolutions *plk_solutions_ref(const PlkSolutions *solutions);
void plk_solutions_unref(PlkSolutions *solutions);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSolutions, plk_solutions_unref)
