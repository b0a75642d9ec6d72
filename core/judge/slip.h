/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A usual mistake as a recipe: the equations of one kind of some system, with other unknowns put in
 * their places. Nothing is written out until it is asked for. */
#pragma once

#include "core/judge/check.h"
#include "core/judge/span.h"

typedef struct {
    PlkCause cause; /* PLK_CAUSE_COUNT for no mistake */
    PlkKind kind;
    gboolean is_unusual; /* it assumes that R was completed to T in another way than ours */
    PlkSystem *source;
    PlkUnknown *places; /* what each unknown becomes, and with which sign; or NULL */
    PlkElement *signs;
    PlkUnknown *origins; /* the way back */
    char *advice;
} PlkSlip;

/* First the parity or ball equations of Algorithm 1's system as they are, then each mistake. The
 * array owns them. */
GPtrArray *plk_slips(const PlkSystem *system, PlkKind kind);

/* NULL where the equation is beyond the limits. */
PlkPolynomial *plk_slip_equation(const PlkSlip *slip, guint64 index);

/* The span of all its equations. NULL once the work is stopped, or as soon as one lies outside
 * `within`, which may be NULL. */
PlkPolynomialSpan *plk_slip_span(const PlkSlip *slip, const PlkPolynomialSpan *within,
                                 const PlkWork *work);

/* What was meant by an equation with this mistake; NULL where that needs more than renaming. */
PlkPolynomial *plk_slip_undo(const PlkSlip *slip, const PlkPolynomial *polynomial);
