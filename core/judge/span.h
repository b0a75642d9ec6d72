/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The span of some polynomials over F_q, as a vector space. */
#pragma once

#include "core/polynomial/polynomial.h"

typedef struct PlkPolynomialSpan PlkPolynomialSpan;

/* Empty. It borrows the field. All polynomials here are tidy. */
PlkPolynomialSpan *plk_polynomial_span_new(const PlkField *field);
void plk_polynomial_span_free(PlkPolynomialSpan *span);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPolynomialSpan, plk_polynomial_span_free)

/* Whether the span grew. */
gboolean plk_polynomial_span_add(PlkPolynomialSpan *span, const PlkPolynomial *polynomial);
gboolean plk_polynomial_span_has(const PlkPolynomialSpan *span, const PlkPolynomial *polynomial);

gboolean plk_polynomial_span_has_all(const PlkPolynomialSpan *span, const GPtrArray *polynomials);

/* Borrowed. */
const GPtrArray *plk_polynomial_span_basis(const PlkPolynomialSpan *span);

static inline size_t plk_polynomial_span_dimension(const PlkPolynomialSpan *span)
{
    return plk_polynomial_span_basis(span)->len;
}

gboolean plk_polynomial_span_lies_in(const PlkPolynomialSpan *inner,
                                     const PlkPolynomialSpan *outer);
PlkPolynomialSpan *plk_polynomial_span_sum(const PlkField *field, const PlkPolynomialSpan *a,
                                           const PlkPolynomialSpan *b);

/* a + factor·b */
PlkPolynomial *plk_polynomial_sum(const PlkField *field, const PlkPolynomial *a,
                                  const PlkPolynomial *b, PlkElement factor);
