/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The ways that the solver may take in place of a plain branch, and counters of what each did. */
#pragma once

#include "core/solver/step.h"

typedef enum {
    PLK_WAY_BRANCH, /* which is always on */
    PLK_WAY_ROOTS,
    PLK_WAY_QUADRICS,
    PLK_WAY_GROEBNER,
    PLK_WAY_GUESS,
    PLK_WAY_CHARTS,
    PLK_WAY_PARTS,
    PLK_WAY_FACTORS,
    PLK_WAY_ISOLATED,
    PLK_WAY_COMPLEMENT,
    PLK_WAY_MINORS, /* on wherever the task has minors */
    PLK_WAY_PACKED, /* without it, the five that follow are off too */
    PLK_WAY_SHORTEN,
    PLK_WAY_SIEVE,
    PLK_WAY_GRAY,
    PLK_WAY_LANES,
    PLK_WAY_CANCELLATION,
    PLK_WAY_COUNT,
} PlkWay;

#define PLK_ALL_WAYS ((1u << PLK_WAY_COUNT) - 1)

/* A run adds to these, so one that starts zeroed can sum up several runs. */
typedef struct {
    guint64 uses[PLK_WAY_COUNT];
    guint64 nodes;

    /* Of the Gröbner bases: their matrices, and the most that one of those had. */
    guint64 matrices;
    guint64 degree;
    guint64 rows;
    guint64 columns;
} PlkSolverStatistics;

void plk_solver_statistics_note(PlkSolverStatistics *statistics, const PlkMatrixStep *matrix);
void plk_solver_statistics_add(PlkSolverStatistics *sum, const PlkSolverStatistics *part);

/* Both names are fixed ASCII words, such as "groebner" and "matrices". */
typedef struct {
    const char *way;
    const char *name;
    guint64 value;
} PlkSolverCounter;

/* Of PlkSolverCounter, way by way. Every way has "uses" first. */
GArray *plk_solver_statistics_list(const PlkSolverStatistics *statistics);
