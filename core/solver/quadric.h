/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "quadrics": the zeros of a few equations of degree 2 are counted by a formula. */
#pragma once

#include "core/solver/search.h"

/* The common zeros, in the free unknowns, of polynomials of degree 2 at most that have no others.
 * FALSE if they have too many, or the search stops. */
gboolean plk_quadrics_count(PlkSolving *search, const PlkPolynomial *const *quadrics, size_t length,
                            fmpz_t count);
double plk_quadrics_effort(const PlkField *field, size_t length, size_t unknowns);

/* For one quadric that is all that is left. To visit its zeros, it branches on the unknown. */
gboolean plk_quadric_try(PlkSolving *search, const GArray *pending, PlkUnknown unknown);
