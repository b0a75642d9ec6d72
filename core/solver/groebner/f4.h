/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Faugère's F4: a Gröbner basis by one matrix for each degree. */
#pragma once

#include "core/solver/groebner/macaulay.h"

/* Gets each matrix once it is eliminated. Its pivots from `known` on are the new ones, from the
 * least lead up. */
typedef void (*PlkMatrixFunc)(const PlkMacaulay *matrix, size_t known, gpointer data);

/* Works off the pairs, or stops once the basis is decided. Every rule follows from the first ones,
 * and with a tiny chance some are missing. FALSE if the meter stops, or the degrees outgrow the
 * layout of the monomials. */
gboolean plk_f4_run(PlkBasis *basis, PlkMatrixFunc func, gpointer data);
