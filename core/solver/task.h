/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the solver is asked, and what it tells on the way. */
#pragma once

#include "core/base/count.h"
#include "core/base/work.h"
#include "core/solver/affine.h"
#include "core/solver/ways.h"

/* Up to this order, trying every value is the rule and algebra the exception. */
#define PLK_MAX_SMALL_FIELD 16

/* All minors of one size of a matrix of linear polynomials: many equations, kept unexpanded. */
typedef struct {
    size_t rows;
    size_t columns;
    size_t size;
    GPtrArray *entries; /* of PlkPolynomial, row by row */
} PlkMinors;

typedef struct {
    PlkStepKind kind;
    const PlkAffine *affine; /* after the step; an elimination or branch added its last row */
    size_t depth;            /* branches taken, this one included */

    /* The equation that was solved or is contradictory, or whose root a branch tries; inequations
     * are numbered after the equations. PLK_NONE for one that was derived from several, and for a
     * branch through all values. */
    size_t equation;
    gboolean is_root; /* the branch tries a root; the contradiction is that there is none */
    PlkElement value; /* branch */
    size_t linear;    /* substitution: the equations that became linear or constant, */
    size_t left;      /* and those that did not */
    const PlkMatrixStep *matrix;
} PlkSolverEvent;

/* It borrows everything. Only the first three members are required. */
typedef struct {
    const PlkField *field;
    size_t unknown_count;
    const GPtrArray *equations;   /* of tidy PlkPolynomial */
    const GPtrArray *inequations; /* the same, for those that must not vanish */
    const PlkMinors *minors;

    const PlkUnknown *order; /* unknowns to branch on before all others, in this order */
    size_t order_length;

    /* Count only the values that those unknowns take; not with minors. In a space that is visited,
     * they depend on each other alone, and the other unknowns mean nothing. */
    gboolean project;
    const fmpz *ceiling; /* stop once the count is above this */

    /* Gets the solutions as disjoint affine spaces, until it returns FALSE. Counting goes on. */
    gboolean (*visit)(const PlkAffine *space, gpointer data);

    /* Gets each step, and ends the run by returning FALSE. It does not see into the minors. */
    gboolean (*observe)(const PlkSolverEvent *event, gpointer data);
    gpointer data;

    /* More than 1 only without `project`, `ceiling` and `observe`. All of them call `visit`. */
    guint threads;

    guint ways_off;    /* a bit for each PlkWay */
    gboolean is_eager; /* take a way wherever it applies, whatever it costs */
    PlkSolverStatistics *statistics;
} PlkSolverTask;
