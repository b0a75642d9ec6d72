/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Counting over the algebraic closure, which tells whether x^q = x matters to a system. */
#include "core/solver/groebner/f4.h"
#include "core/solver/groebner/ideal.h"
#include "core/solver/groebner/quotient.h"
#include "core/solver/solver.h"

static gboolean goes_on(guint64 effort, gpointer work)
{
    return plk_work_check(work, NULL);
}

gboolean plk_solver_closure_exceeds(const PlkSolverTask *task, const fmpz_t count,
                                    guint64 max_effort, const PlkWork *work)
{
    PlkMeter meter = {.allowance = (double)max_effort, .listen = goes_on, .data = (gpointer)work};
    g_autoptr(PlkIdeal) ideal =
        plk_ideal_new(task->field, task->equations, NULL, task->unknown_count, meter);
    if (!ideal || !plk_f4_run(ideal->basis, NULL, NULL) || ideal->basis->has_one)
        return FALSE;
    /* The one point that is left lies over F_q, so the count says whether it is a solution. */
    if (plk_basis_is_decided(ideal->basis) && fmpz_is_zero(count))
        return FALSE;
    if (ideal->variables < task->unknown_count || !plk_basis_is_finite(ideal->basis))
        return TRUE;
    return fmpz_cmp_ui(count, plk_basis_count_standard(ideal->basis)) < 0;
}
