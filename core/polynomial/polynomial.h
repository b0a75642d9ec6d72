/* Sparse polynomials over F_q in numbered unknowns. */
#pragma once

#include "core/field/field.h"

typedef guint64 PlkUnknown;

typedef struct {
    PlkElement coefficient;
    guint32 degree; /* its number of factors; a power repeats its unknown */
    size_t start;   /* of its factors in the polynomial's array */
} PlkTerm;

/* Once tidy, it has no zero or like terms, the factors of a term ascend, and the terms go by
 * falling degree and then lexicographically, so a constant comes last. */
typedef struct {
    PlkTerm *terms;
    size_t length;
    PlkUnknown *factors;
    size_t factor_count;
    size_t term_capacity;
    size_t factor_capacity;
} PlkPolynomial;

/* Zero. */
PlkPolynomial *plk_polynomial_new(void);
PlkPolynomial *plk_polynomial_copy(const PlkPolynomial *polynomial);
void plk_polynomial_free(PlkPolynomial *polynomial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPolynomial, plk_polynomial_free)

/* An empty array that frees the polynomials put into it. */
GPtrArray *plk_polynomial_array_new(void);

static inline const PlkUnknown *plk_polynomial_factors(const PlkPolynomial *polynomial, size_t term)
{
    return polynomial->factors + polynomial->terms[term].start;
}

static inline void plk_polynomial_set_zero(PlkPolynomial *polynomial)
{
    polynomial->length = 0;
    polynomial->factor_count = 0;
}

/* Appends a term, unless its coefficient is zero. The factors may come in any order. */
void plk_polynomial_append(PlkPolynomial *polynomial, PlkElement coefficient,
                           const PlkUnknown *factors, size_t degree);

/* Appends the terms of factor·source. */
void plk_polynomial_append_multiple(const PlkField *field, PlkPolynomial *polynomial,
                                    const PlkPolynomial *source, PlkElement factor);
void plk_polynomial_tidy(const PlkField *field, PlkPolynomial *polynomial);

/* Tidy. */
PlkPolynomial *plk_polynomial_multiply(const PlkField *field, const PlkPolynomial *a,
                                       const PlkPolynomial *b);

/* Applies x^q = x, which keeps all values over F_q, and tidies. */
void plk_polynomial_reduce_powers(const PlkField *field, PlkPolynomial *polynomial);

/* 0 for a constant, and for zero. */
size_t plk_polynomial_degree(const PlkPolynomial *polynomial);

/* Of two tidy polynomials. */
gboolean plk_polynomial_equal(const PlkPolynomial *a, const PlkPolynomial *b);
gboolean plk_polynomial_uses(const PlkPolynomial *polynomial, PlkUnknown unknown);

/* With values[u] for the unknown u. */
PlkElement plk_polynomial_evaluate(const PlkField *field, const PlkPolynomial *polynomial,
                                   const PlkElement *values);

/* The order of terms in a tidy polynomial. */
int plk_monomial_compare(const PlkUnknown *a, size_t a_degree, const PlkUnknown *b,
                         size_t b_degree);
