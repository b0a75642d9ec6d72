/* Solves polynomial equations over F_q by linear elimination, propagation and branching. Nothing
 * in this folder knows of codes or subspaces. docs/solver.md has the method. */
#pragma once

#include "core/base/count.h"
#include "core/base/work.h"
#include "core/solver/affine.h"
#include "core/solver/ways.h"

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

    /* The equation that was solved or is contradictory, or whose root a branch tries. PLK_NONE
     * for one that was derived from several, and for a branch through all values. */
    size_t equation;
    gboolean is_root; /* the branch tries a root; the contradiction is that there is none */
    PlkElement value; /* branch */
    size_t linear;    /* substitution: the equations that became linear or constant, */
    size_t left;      /* and those that did not */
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

/* The most unknowns that the solver takes over this field. */
size_t plk_solver_max_unknowns(const PlkField *field);
gboolean plk_solver_check_unknowns(const PlkField *field, guint64 count, GError **error);

/* Sets the number of solutions; where it fails, of those found so far. */
gboolean plk_solver_run(const PlkSolverTask *task, fmpz_t count, const PlkWork *work,
                        GError **error);

/* A problem of which only the sizes are known: after the linear equations, `free` of the unknowns
 * are left, and the matrix must have at most this rank. */
typedef struct {
    size_t unknowns;
    size_t free;
    size_t rows;
    size_t columns;
    size_t rank;
} PlkMinorsShape;

/* Seconds with the minors unexpanded, and with each as an equation, which pays only for a large
 * field and few solutions. INFINITY beyond the limits. */
double plk_minors_estimate(const PlkField *field, PlkMinorsShape shape);
double plk_expanded_minors_estimate(const PlkField *field, PlkMinorsShape shape);
