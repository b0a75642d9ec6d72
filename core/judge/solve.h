/* The solutions of a problem's systems, as the user has set them up. */
#pragma once

#include "core/decode/list.h"
#include "core/judge/point.h"
#include "core/solver/ways.h"
#include "core/system/systems.h"

typedef struct {
    size_t part;
    PlkPoint *point;
    PlkVerdict verdict;
} PlkSolution;

/* Immutable and reference-counted. */
typedef struct {
    fmpz_t count;      /* exact, summed over the parts */
    fmpz_t spurious;   /* exact: those that are not the scaled coordinates of a listed codeword */
    fmpz_t missing;    /* listed codewords that are no solution */
    GError *stopped;   /* NULL; or why the counts are only those so far: a deadline, or a limit */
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

/* The same for any systems, the user's too, which are compared with the list if that is given.
 * Their choices say which unknowns are auxiliary, and whether projective points are counted. At the
 * work's deadline or price, the result is partial: see `stopped`. */
PlkSolutions *plk_systems_solve(const PlkSystems *systems, const PlkList *list, size_t limit,
                                const PlkWork *work, GError **error);

typedef struct {
    size_t limit;
    guint ways_off; /* as in PlkSolverTask */
    PlkSolverStatistics *statistics;
    const GArray *missing; /* the listed codewords that are no solution, if those are known */
} PlkSolveOptions;

PlkSolutions *plk_systems_solve_with(const PlkSystems *systems, const PlkList *list,
                                     const PlkSolveOptions *options, const PlkWork *work,
                                     GError **error);

/* The counts of systems that are known to have only listed solutions, and to miss so many. */
PlkSolutions *plk_solutions_new_listed(const PlkList *list, size_t missing);

/* The row space, or a listed codeword, with values of the system's auxiliary unknowns that make it
 * a solution, or else that fail few equations. NULL for rows that plk_point_new_subspace() refuses,
 * and once the work is stopped. */
PlkPoint *plk_subspace_point(const PlkSystem *system, const PlkMatrix *rows, const PlkWork *work);
PlkPoint *plk_listed_point(const PlkSystem *system, const PlkList *list, size_t index,
                           const PlkWork *work);

PlkSolutions *plk_solutions_ref(const PlkSolutions *solutions);
void plk_solutions_unref(PlkSolutions *solutions);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSolutions, plk_solutions_unref)
