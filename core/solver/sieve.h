/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Often the unknowns of the task's order decide the others, one equation after another, as a matrix
 * decides its minors. Then the remaining equations can be tried on thousands of their values at
 * once. That only rules values out: the search settles those that are left. */
#pragma once

#include "core/solver/search.h"

typedef struct PlkSieve PlkSieve;

/* For the task's linear equations and these others, which it borrows. The echelon form
 * holds the linear ones alone, in reduced form. NULL where nothing is decided or tried. */
PlkSieve *plk_sieve_new(PlkSolving *search, const GArray *nonlinear);
void plk_sieve_free(PlkSieve *sieve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSieve, plk_sieve_free)

/* The effort with that many unknowns of the order free, and how many values should be left. */
double plk_sieve_estimate(const PlkSieve *sieve, size_t count, double *survivors);

/* The values of the order's free unknowns that are left, `count` bytes for each. The search's
 * substitution must be fresh. NULL once they are more than `most`, or the search stops. */
GByteArray *plk_sieve_run(PlkSieve *sieve, const PlkUnknown *unknowns, size_t count, double most);
