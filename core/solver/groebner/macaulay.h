/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One matrix of F4. Its columns are monomials, and its rows multiples of the basis's rules: a pivot
 * row for each column that a lead divides, and the rows that are to be reduced by those. */
#pragma once

#include "core/solver/groebner/basis.h"

typedef struct {
    PlkBasis *basis;
    PlkPool pool;
    PlkMonomials columns; /* numbered as they are met */
    PlkMonomials multipliers;
    GHashTable *lists; /* the columns of a multiple of a shared list */

    GArray *rows;   /* of PlkRule, in the numbers of the columns */
    GArray *pivots; /* the same */

    /* Once it is complete: */
    guint32 *order;    /* the columns, from the largest monomial */
    guint32 *pivot_of; /* each column's place in `pivots`, or PLK_NO_RULE */
} PlkMacaulay;

void plk_macaulay_init(PlkMacaulay *matrix, PlkBasis *basis);
void plk_macaulay_clear(PlkMacaulay *matrix);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkMacaulay, plk_macaulay_clear)

void plk_macaulay_add_pairs(PlkMacaulay *matrix, const GArray *pairs);

/* A row that is minus this monomial. */
void plk_macaulay_add_monomial(PlkMacaulay *matrix, const guint64 *monomial);

/* Adds the pivot rows, which is Faugère's symbolic preprocessing. FALSE if the meter stops. */
gboolean plk_macaulay_complete(PlkMacaulay *matrix);
