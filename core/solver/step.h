/* What the solver can do in one step. */
#pragma once

#include <glib.h>

/* No step, node, row or equation. */
#define PLK_NONE G_MAXSIZE

typedef enum {
    PLK_STEP_START,
    PLK_STEP_ELIMINATION,   /* a linear equation is solved for an unknown, which leaves the rest */
    PLK_STEP_SUBSTITUTION,  /* the solved unknowns go into the equations that are not linear */
    PLK_STEP_BRANCH,        /* an unknown, or a linear form, is given one of its values */
    PLK_STEP_CONTRADICTION, /* this branch has no solution */
    PLK_STEP_SOLUTION,      /* no equation is left: each choice of the unknowns left is one */
    PLK_STEP_MATRIX,        /* the multiples of the equations up to a degree are eliminated */
} PlkStepKind;

#define PLK_SKETCH_SIDE 96
#define PLK_MAX_SHOWN_POLYNOMIALS 24
#define PLK_MAX_SHOWN_TERMS 12

/* One matrix of a Gröbner computation. */
typedef struct {
    size_t degree;
    size_t rows;
    size_t columns;
    size_t known;  /* rows that lead at different columns from the start */
    size_t rank;   /* each one more than those is a new polynomial */
    size_t fallen; /* new polynomials of a lower degree than the matrix */

    /* Of PlkPolynomial: the first of those, each with at most one term more than is shown. */
    GPtrArray *shown;

    /* How full each patch of the matrix is, from 0 to 255, row by row. The known rows come first,
     * and the columns go from the largest monomial. */
    guint8 *sketch;
    size_t sketch_rows;
    size_t sketch_columns;
} PlkMatrixStep;

static inline void plk_matrix_step_clear(PlkMatrixStep *step)
{
    g_clear_pointer(&step->shown, g_ptr_array_unref);
    g_clear_pointer(&step->sketch, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkMatrixStep, plk_matrix_step_clear)
