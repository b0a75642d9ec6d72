/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One system of the user's beside the system of Algorithm 1 that it is meant to be. */
#pragma once

#include "core/judge/check.h"
#include "core/judge/recipe.h"

typedef struct {
    const PlkSystem *given;
    PlkSystem *ours; /* in the same unknowns */
    GPtrArray *parity_slips;
    GPtrArray *ball_slips;
    PlkPolynomialSpan *truth; /* of our parity and ball equations */

    /* In the full form, a row for each: the coordinates of some random subspaces, and some random
     * solutions of `truth`. */
    PlkMatrix *subspaces;
    PlkMatrix *linear_points;
} PlkReference;

/* NULL where no one system of Algorithm 1 describes the list, where ours is beyond the limits, or
 * once the work is stopped. It borrows the system. */
PlkReference *plk_reference_new(const PlkSystem *given, const PlkWork *work);
void plk_reference_free(PlkReference *reference);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkReference, plk_reference_free)

/* The equation as it is compared with parity and ball equations: in the full form, with the pivots'
 * coordinate for 1. NULL for one that can only be a relation. */
PlkPolynomial *plk_reference_comparable(const PlkReference *reference,
                                        const PlkPolynomial *equation);

/* Whether it holds for every subspace of the cell; wrong with a chance below 2^−50. */
gboolean plk_reference_is_relation(const PlkReference *reference, const PlkPolynomial *equation);

/* Whether the polynomial is 0 at each row. */
gboolean plk_polynomial_vanishes(const PlkField *field, const PlkPolynomial *polynomial,
                                 const PlkMatrix *points);

/* The value of each unknown at a listed codeword; FALSE if it cannot be a solution of this system.
 */
gboolean plk_codeword_values(const PlkSystem *system, const PlkList *list, size_t index,
                             PlkElement *values);

/* Sets `blame` and `mended` where it can. The reference may be NULL. `words` has the values at the
 * whole list, or is NULL. */
void plk_blame(PlkFalseEquation *fault, const PlkSystem *system, const PlkReference *reference,
               const PlkMatrix *words, const PlkWork *work);
