/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The values that a variable can take, from the remainders of its powers. */
#pragma once

#include "core/solver/groebner/basis.h"

/* Of PlkElement, ascending: the roots in F_q of a polynomial in this variable alone that follows
 * from the basis. NULL if the meter stops, or none is found, as may be unless the basis is
 * finite. */
GArray *plk_basis_values(PlkBasis *basis, size_t variable);

/* How many monomials no lead of a finite basis divides; fewer if the meter stops. */
size_t plk_basis_count_standard(const PlkBasis *basis);
