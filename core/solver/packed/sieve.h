/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Often the unknowns of the task's order decide the others, one equation after another, as a matrix
 * decides its minors. Then the remaining equations can be tried on thousands of their values at
 * once. Where some unknowns stay undecided, that only rules values out. */
#pragma once

#include "core/solver/packed/table.h"

typedef struct PlkSieve PlkSieve;

/* For the task's linear equations and these others, which it borrows. The echelon form holds the
 * linear ones alone, in reduced form. NULL where nothing is decided or tried. */
PlkSieve *plk_sieve_new(PlkSolving *search, const GArray *nonlinear);
void plk_sieve_free(PlkSieve *sieve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSieve, plk_sieve_free)

/* Whether it tries all equations, so that what passes is a solution. */
gboolean plk_sieve_is_exact(const PlkSieve *sieve);

/* The effort with that many unknowns of the order free, and how many values should pass. */
double plk_sieve_estimate(const PlkSieve *sieve, size_t count, double *passing);

/* Starts on the values of the order's free unknowns. The search's substitution must be fresh. */
void plk_sieve_start(PlkSieve *sieve, const PlkUnknown *unknowns, size_t count);

/* Of all the values. */
double plk_sieve_block_share(const PlkSieve *sieve);

/* Sifts the next block, and tells how many pass. FALSE after the last, or if the search stops. */
gboolean plk_sieve_next(PlkSieve *sieve, guint64 *passing);

/* Writes the values of these unknowns, decided but not constant, at the block's next point that
 * passed. */
void plk_sieve_take(PlkSieve *sieve, const PlkUnknown *unknowns, size_t count, guint8 *values);
