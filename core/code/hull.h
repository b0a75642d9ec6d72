/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The linear hull of a code: the span of its words' Plücker vectors. */
#pragma once

#include "core/code/code.h"
#include "core/space/notation.h"

#define PLK_MAX_HULL_COORDINATES 5000U

/* Owns its members. Columns are the coordinates, in lexicographic order. */
typedef struct {
    PlkMatrix *span;      /* in RREF; its rows are the hull's dimension */
    PlkMatrix *equations; /* in RREF: a basis of the linear forms that vanish on the code */

    /* Set by plk_hull_count_subspaces(). */
    gboolean is_counted;
    fmpz_t subspaces;   /* that lie in the hull, the codewords included */
    fmpz_t other_count; /* those that are no codeword; 0 if the equations describe the code */
    GPtrArray *others;  /* the RREFs of the first few of them; never NULL */
} PlkHull;

/* PLK_ERROR_COSTLY where it is estimated to take more than max_seconds, unless that is 0. */
PlkHull *plk_hull_new(const PlkCode *code, double max_seconds, const PlkWork *work, GError **error);
void plk_hull_free(PlkHull *hull);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkHull, plk_hull_free)

/* Solves the equations together with the Plücker relations, and keeps up to `wanted` of the other
 * subspaces. After max_seconds, or beyond the solver's limits, it leaves the hull uncounted, which
 * is no error. */
gboolean plk_hull_count_subspaces(PlkHull *hull, const PlkCode *code, size_t wanted,
                                  double max_seconds, const PlkWork *work, GError **error);

/* "x12 + x34 = 0". The caller frees these two. */
char *plk_hull_equation_text(const PlkHull *hull, const PlkCode *code, size_t index,
                             PlkNotation notation, PlkScript script);

/* Whether the equations and the relations describe the code, in a sentence. */
char *plk_hull_verdict(const PlkHull *hull);
