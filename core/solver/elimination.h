/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The ways "groebner" and "guess". A Gröbner basis that leaves finitely many points finishes a node
 * at once. It may cost what a branch would, and where it needs more, an unknown is guessed first.
 */
#pragma once

#include "core/solver/search.h"

/* What a basis has shown of equations with infinitely many solutions over the algebraic closure. */
typedef struct {
    PlkUnknown unknown;      /* to branch on: one that they leave free */
    GPtrArray *consequences; /* the short polynomials of the basis; NULL if none was found */
} PlkCurve;

void plk_curve_clear(PlkCurve *curve);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkCurve, plk_curve_clear)

/* Whether the equations are fewer than their unknowns, or there are none. */
gboolean plk_elimination_is_underdetermined(const PlkSolving *search, const GArray *pending);

/* For the driver. The curve comes with the unknown that a branch would take. */
gboolean plk_elimination_try(PlkSolving *search, const GArray *pending, gboolean is_underdetermined,
                             PlkCurve *curve);

/* One basis within this effort, which is entered in the experience. With no `curve`, only finitely
 * many points will do. */
gboolean plk_elimination_attempt(PlkSolving *search, const GArray *pending, double allowance,
                                 PlkExperience *experience, PlkCurve *curve);
