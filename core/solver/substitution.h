/* Putting the solved unknowns of an echelon form into polynomials. */
#pragma once

#include "core/solver/affine.h"

typedef struct PlkSubstitution PlkSubstitution;

/* Borrows the echelon form. Refresh the substitution whenever that has changed. */
PlkSubstitution *plk_substitution_new(const PlkAffine *affine);
void plk_substitution_refresh(PlkSubstitution *substitution);
void plk_substitution_free(PlkSubstitution *substitution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSubstitution, plk_substitution_free)

/* The unknown in terms of the free ones; NULL for a free one. Borrowed. */
const PlkPolynomial *plk_substitution_value(PlkSubstitution *substitution, PlkUnknown unknown);

/* A new polynomial with the same values on the echelon form's solutions, or NULL where it would
 * be the same. Where multiplying out would take more than max_products terms, only values of one
 * term are put in, and `whole` is FALSE: solved unknowns are left. */
PlkPolynomial *plk_substitute(PlkSubstitution *substitution, const PlkPolynomial *polynomial,
                              guint64 max_products, gboolean *whole);
