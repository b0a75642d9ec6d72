/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Algorithm 1's equations for one component, written out when they are first needed, to hold a
 * user's against. They are "in the cell": 1 stands for the pivots' coordinate. */
#pragma once

#include "core/judge/span.h"
#include "core/system/system.h"

typedef struct {
    PlkSystem *system;
    const PlkWork *work;
    gboolean is_written[PLK_KIND_GIVEN];
    GPtrArray *equations[PLK_KIND_GIVEN];
    PlkPolynomialSpan *spans[PLK_KIND_GIVEN];
} PlkStandard;

/* NULL where it has too many unknowns. It borrows the work. */
PlkStandard *plk_standard_new(const PlkInstance *instance, size_t part, PlkForm form,
                              const PlkWork *work);
void plk_standard_free(PlkStandard *standard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkStandard, plk_standard_free)

/* The parity or ball equations or the chart relations, by index; and their span. Borrowed. NULL
 * beyond the limits, and once the work is stopped. */
const GPtrArray *plk_standard_equations(PlkStandard *standard, PlkKind kind);
const PlkPolynomialSpan *plk_standard_span(PlkStandard *standard, PlkKind kind);

/* A copy with 1 for the pivots' coordinate of the system. */
PlkPolynomial *plk_polynomial_in_cell(const PlkSystem *system, const PlkPolynomial *polynomial);

/* The term of a chart relation in the cell that is the coordinate which it expands. */
static inline size_t plk_expanded_term(const PlkPolynomial *relation)
{
    return relation->length - 1;
}
