/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The zeros over F_q of a basis that has finitely many. */
#pragma once

#include "core/solver/groebner/basis.h"

/* Of PlkElement: distinct points, a value for each variable, among which are all the zeros. The
 * caller checks them against its equations. NULL if the meter stops, or some variable is not
 * bounded. */
GArray *plk_basis_points(PlkBasis *basis);
