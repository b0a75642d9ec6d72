/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Recognises a Gabidulin code among the linear spaces of matrices, and finds its modulus and its
 * points. The points come from intersecting the code with its Frobenius images (Overbeck). */
#pragma once

#include "core/code/code.h"

typedef struct {
    size_t delta;
    PlkPointsSpec points;
    gboolean has_own_points;  /* they are the problem's */
    gboolean has_sage_points; /* they are 1, α, α², … */
} PlkFoundCode;

/* The matrices have the size of those of `code`. `basis` is the RREF of the space, with a row of
 * entries for each matrix, and `checks` spans what is orthogonal to it. NULL unless the code that
 * is found has been built, and is that space. */
PlkFoundCode *plk_find_gabidulin(const PlkCode *code, const PlkMatrix *basis,
                                 const PlkMatrix *checks, const PlkWork *work);
void plk_found_code_free(PlkFoundCode *found);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkFoundCode, plk_found_code_free)
