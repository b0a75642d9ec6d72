/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/span.h"

struct PlkPolynomialSpan {
    const PlkField *field;
    GPtrArray *basis;
    GHashTable *by_leader; /* the set of those, found by their leading monomials */
};

/* The last term that is no constant, if there is one. Each ball equation and each chart relation
 * has a coordinate of its own there, so that they need next to no elimination. */
static size_t leader(const PlkPolynomial *polynomial)
{
    size_t last = polynomial->length - 1;
    return last && !polynomial->terms[last].degree ? last - 1 : last;
}

static guint hash_leader(gconstpointer key)
{
    const PlkPolynomial *polynomial = key;
    guint64 hash = 0;
    const size_t term = leader(polynomial);
    for (size_t i = 0; i < polynomial->terms[term].degree; i++)
        hash = hash * 1000003 + plk_polynomial_factors(polynomial, term)[i] + 1;
    return (guint)(hash ^ hash >> 32);
}

static int compare_terms(const PlkPolynomial *a, size_t i, const PlkPolynomial *b, size_t j)
{
    return plk_monomial_compare(plk_polynomial_factors(a, i), a->terms[i].degree,
                                plk_polynomial_factors(b, j), b->terms[j].degree);
}

static gboolean same_leader(gconstpointer a, gconstpointer b)
{
    return compare_terms(a, leader(a), b, leader(b)) == 0;
}

PlkPolynomialSpan *plk_polynomial_span_new(const PlkField *field)
{
    PlkPolynomialSpan *span = g_new0(PlkPolynomialSpan, 1);
    span->field = field;
    span->basis = plk_polynomial_array_new();
    span->by_leader = g_hash_table_new(hash_leader, same_leader);
    return span;
}

void plk_polynomial_span_free(PlkPolynomialSpan *span)
{
    if (!span)
        return;
    g_hash_table_unref(span->by_leader);
    g_ptr_array_unref(span->basis);
    g_free(span);
}

PlkPolynomial *plk_polynomial_sum(const PlkField *field, const PlkPolynomial *a,
                                  const PlkPolynomial *b, PlkElement factor)
{
    PlkPolynomial *sum = plk_polynomial_new();
    for (size_t i = 0, j = 0; i < a->length || j < b->length;) {
        int order = i == a->length ? 1 : j == b->length ? -1 : compare_terms(a, i, b, j);
        const PlkPolynomial *source = order <= 0 ? a : b;
        size_t term = order <= 0 ? i : j;
        PlkElement left = order <= 0 ? a->terms[i++].coefficient : 0;
        PlkElement right = order >= 0 ? plk_field_mul(field, factor, b->terms[j++].coefficient) : 0;
        plk_polynomial_append(sum, plk_field_add(field, left, right),
                              plk_polynomial_factors(source, term), source->terms[term].degree);
    }
    return sum;
}

/* Until it is zero, or leads with a monomial that nothing in the span leads with. */
static PlkPolynomial *reduce(const PlkPolynomialSpan *span, const PlkPolynomial *polynomial)
{
    PlkPolynomial *rest = plk_polynomial_copy(polynomial);
    for (const PlkPolynomial *row;
         rest->length && (row = g_hash_table_lookup(span->by_leader, rest));) {
        PlkPolynomial *next =
            plk_polynomial_sum(span->field, rest, row,
                               plk_field_neg(span->field, rest->terms[leader(rest)].coefficient));
        plk_polynomial_free(rest);
        rest = next;
    }
    return rest;
}

gboolean plk_polynomial_span_add(PlkPolynomialSpan *span, const PlkPolynomial *polynomial)
{
    g_autoptr(PlkPolynomial) rest = reduce(span, polynomial);
    if (!rest->length)
        return FALSE;
    PlkElement scale = plk_field_inv(span->field, rest->terms[leader(rest)].coefficient);
    for (size_t i = 0; i < rest->length; i++)
        rest->terms[i].coefficient = plk_field_mul(span->field, scale, rest->terms[i].coefficient);
    g_hash_table_add(span->by_leader, rest);
    g_ptr_array_add(span->basis, g_steal_pointer(&rest));
    return TRUE;
}

gboolean plk_polynomial_span_has(const PlkPolynomialSpan *span, const PlkPolynomial *polynomial)
{
    g_autoptr(PlkPolynomial) rest = reduce(span, polynomial);
    return !rest->length;
}

gboolean plk_polynomial_span_has_all(const PlkPolynomialSpan *span, const GPtrArray *polynomials)
{
    for (guint i = 0; i < polynomials->len; i++)
        if (!plk_polynomial_span_has(span, polynomials->pdata[i]))
            return FALSE;
    return TRUE;
}

const GPtrArray *plk_polynomial_span_basis(const PlkPolynomialSpan *span)
{
    return span->basis;
}

gboolean plk_polynomial_span_lies_in(const PlkPolynomialSpan *inner, const PlkPolynomialSpan *outer)
{
    return inner->basis->len <= outer->basis->len &&
           plk_polynomial_span_has_all(outer, inner->basis);
}

PlkPolynomialSpan *plk_polynomial_span_sum(const PlkField *field, const PlkPolynomialSpan *a,
                                           const PlkPolynomialSpan *b)
{
    PlkPolynomialSpan *sum = plk_polynomial_span_new(field);
    for (guint i = 0; i < a->basis->len + b->basis->len; i++)
        plk_polynomial_span_add(sum, i < a->basis->len ? a->basis->pdata[i]
                                                       : b->basis->pdata[i - a->basis->len]);
    return sum;
}
