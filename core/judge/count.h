/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Counts the solutions of one system, in whichever form is quickest. */
#pragma once

#include "core/solver/solver.h"
#include "core/system/system.h"

/* Gets solutions in the unknowns of `system`, which may be another form of the one that is counted,
 * until it returns FALSE. Auxiliary unknowns mean nothing in them. */
typedef gboolean (*PlkSolutionsFunc)(const PlkSystem *system, const PlkAffine *space,
                                     gpointer data);

/* A zeroed one only counts. */
typedef struct {
    PlkSolutionsFunc func;
    gpointer data;

    /* Only the solutions whose first value that is not 0 is 1. The system must be homogeneous. */
    gboolean is_projective;

    guint ways_off; /* as in PlkSolverTask */
    PlkSolverStatistics *statistics;
} PlkCounting;

/* Solutions that differ only in auxiliary unknowns count once. After a failure, `count` has those
 * that were found. */
gboolean plk_system_count_solutions(const PlkSystem *stated, const PlkCounting *counting,
                                    fmpz_t count, const PlkWork *work, GError **error);

/* The system in the given form with the chart relations, in which only the given kinds keep what
 * was switched off. */
PlkSystem *plk_system_restate(const PlkSystem *system, PlkForm form, guint kinds);
