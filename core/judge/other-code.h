/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The code that a user's parity equations define, where it is not the problem's. */
#pragma once

#include "core/judge/inquiry.h"

typedef struct {
    const GPtrArray *sure;     /* of PlkJudged: parity equations, or those to take them from */
    const GPtrArray *doubtful; /* the same, for those that are ball equations as well */
    gboolean are_mixed;        /* `sure` has combinations of both kinds */
    gboolean rest_is_right;    /* the other equations of these kinds span just the ball's */
    size_t strays;             /* those of them that are no ball equations */
    gboolean has_cause;        /* Algorithm 1, or a known mistake in it, gives them */
} PlkParityEquations;

/* Claims the cause, and sets inquiry->other_code. `ball` is the span that mixed equations hold. */
void plk_find_other_code(PlkInquiry *inquiry, const PlkExamined *examined,
                         const PlkParityEquations *equations, const PlkPolynomialSpan *ball);
