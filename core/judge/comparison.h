/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The user's parity and ball equations beside Algorithm 1's. A mistake is proven if making it gives
 * the user's equations of that kind, all of them, as a span. */
#pragma once

#include "core/judge/inquiry.h"

enum {
    PLK_PARITY,
    PLK_BALL,
    PLK_LINEAR_KINDS,
};

/* A way to write one kind, all of whose equations are combinations of the user's. */
typedef struct {
    const PlkRecipe *recipe;
    PlkPolynomialSpan *span;
    GPtrArray *members;    /* of PlkJudged: the user's equations that lie in it */
    gboolean stands_alone; /* they span it */
    gboolean is_proven;
} PlkFitting;

typedef struct {
    PlkExamined *examined;
    const PlkField *field;
    gboolean *is_code;       /* for each unknown: whether it is a code coordinate */
    GPtrArray *theirs;       /* of PlkJudged: those that can be parity or ball equations */
    gboolean has_other;      /* an equation that is none of them may do the ball's work */
    PlkPolynomialSpan *span; /* of `theirs` */

    const PlkPolynomialSpan *right[PLK_LINEAR_KINDS];
    PlkPolynomialSpan *both;                  /* the sum of those */
    gboolean has_right[PLK_LINEAR_KINDS];     /* it lies in `span` */
    gboolean has_own_right[PLK_LINEAR_KINDS]; /* the equations that lie in it span it */
    GArray *fits[PLK_LINEAR_KINDS]; /* of PlkFitting: those with a mistake that changes the span */

    PlkPolynomialSpan *none;     /* stands for the ball, where auxiliary unknowns do its work */
    gboolean is_right;           /* `span` is `both`; then there are no fits */
    gboolean is_mixed;           /* the user has combined the two kinds */
    gboolean is_proven_together; /* so the proofs are about all of `theirs` */
} PlkComparison;

/* The examined system has a standard. FALSE beyond the limits, and once the work is stopped. */
gboolean plk_comparison_init(PlkComparison *comparison, PlkExamined *examined);
void plk_comparison_clear(PlkComparison *comparison);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkComparison, plk_comparison_clear)

/* Whether it could be a parity equation of some code. */
gboolean plk_is_parity_shaped(const PlkComparison *comparison, const PlkPolynomial *form);

/* Of equations of PlkJudged, in the cell. */
PlkPolynomialSpan *plk_equations_span(const PlkField *field, const GPtrArray *equations);

static inline const PlkPolynomial *plk_form_at(const GPtrArray *equations, guint index)
{
    return ((const PlkJudged *)equations->pdata[index])->in_cell;
}

static inline PlkFitting *plk_fit_at(const PlkComparison *comparison, size_t kind, guint index)
{
    return &g_array_index(comparison->fits[kind], PlkFitting, index);
}
