/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gaussian elimination in a matrix of F4, a block of rows at a time. */
#pragma once

#include "core/base/random.h"
#include "core/field/row.h"
#include "core/solver/groebner/macaulay.h"

/* Appends pivots to the complete matrix until they span its rows, reduced by each other and from
 * the least lead up. Where most rows reduce to zero it takes random combinations of them, and
 * then misses a pivot about once in 2^30 times. FALSE if the meter stops. */
gboolean plk_macaulay_eliminate(PlkMacaulay *matrix, PlkRandom *random);

/* Writes each row's remainder by the pivots, as a zeroed packed row of `words` words that has the
 * entry of a column at places[column], or with NULL in some fixed order. FALSE if the meter stops.
 */
gboolean plk_macaulay_remainders(PlkMacaulay *matrix, const guint32 *places, PlkWord *remainders,
                                 size_t words);
