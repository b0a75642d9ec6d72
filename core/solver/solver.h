/* Solves polynomial equations over F_q. Nothing in this folder knows of codes or subspaces.
 * docs/solver.md has the method. */
#pragma once

#include "core/solver/task.h"

/* FALSE, with PLK_ERROR_LIMIT, for more unknowns than the solver takes. */
gboolean plk_solver_check_unknowns(const PlkField *field, guint64 count, GError **error);

/* Sets the number of solutions; where it fails, of those found so far. */
gboolean plk_solver_run(const PlkSolverTask *task, fmpz_t count, const PlkWork *work,
                        GError **error);

/* Whether the equations, without x^q = x, have more than `count` solutions over the algebraic
 * closure, with multiplicities. FALSE also where a Gröbner basis within this effort, in about
 * nanoseconds, does not tell. It takes only the task's field, unknowns and equations. */
gboolean plk_solver_closure_exceeds(const PlkSolverTask *task, const fmpz_t count,
                                    guint64 max_effort, const PlkWork *work);
