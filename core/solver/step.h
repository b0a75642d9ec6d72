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
} PlkStepKind;
