/* The q cases of a dependence that differ in their first factor t. Where each case fixes all the
 * unknowns, one elimination gives the matrix as a polynomial in t, and most t are then ruled out
 * by its value. docs/solver.md has the argument. */
#pragma once

#include "core/solver/minors/forms.h"
#include "core/solver/minors/shape.h"

typedef struct PlkPencil PlkPencil;

/* Whether it applies and pays, for a row with this many rows after it and basis rows before it. */
static inline gboolean plk_pencil_suits(double q, PlkMinorsShape shape, size_t later, size_t taken)
{
    return q > PLK_MAX_SMALL_FIELD && taken > 0 && taken + later > shape.rank &&
           shape.free == shape.columns;
}

/* The dependence has the first factor 0, and the pencil must suit it. NULL where the equations are
 * degenerate, or the search stops. */
PlkPencil *plk_pencil_new(PlkForms *forms, const PlkDependence *dependence, PlkSolving *search);
void plk_pencil_free(PlkPencil *pencil);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPencil, plk_pencil_free)

/* TRUE only where this first factor leaves no matrix within the bound. */
gboolean plk_pencil_rules_out(PlkPencil *pencil, PlkElement t);
