#include "core/polynomial/polynomial.h"

#include <stdlib.h>
#include <string.h>

PlkPolynomial *plk_polynomial_new(void)
{
    PlkPolynomial *polynomial = g_new0(PlkPolynomial, 1);
    polynomial->term_capacity = 4;
    polynomial->factor_capacity = 4;
    polynomial->terms = g_new(PlkTerm, polynomial->term_capacity);
    polynomial->factors = g_new(PlkUnknown, polynomial->factor_capacity);
    return polynomial;
}

static void reserve(PlkPolynomial *polynomial, size_t terms, size_t factors)
{
    if (terms > polynomial->term_capacity) {
        polynomial->term_capacity = MAX(terms, 2 * polynomial->term_capacity);
        polynomial->terms = g_renew(PlkTerm, polynomial->terms, polynomial->term_capacity);
    }
    if (factors > polynomial->factor_capacity) {
        polynomial->factor_capacity = MAX(factors, 2 * polynomial->factor_capacity);
        polynomial->factors = g_renew(PlkUnknown, polynomial->factors, polynomial->factor_capacity);
    }
}

PlkPolynomial *plk_polynomial_copy(const PlkPolynomial *polynomial)
{
    PlkPolynomial *copy = plk_polynomial_new();
    reserve(copy, polynomial->length, polynomial->factor_count);
    for (size_t i = 0; i < polynomial->length; i++)
        plk_polynomial_append(copy, polynomial->terms[i].coefficient,
                              plk_polynomial_factors(polynomial, i), polynomial->terms[i].degree);
    return copy;
}

void plk_polynomial_free(PlkPolynomial *polynomial)
{
    if (!polynomial)
        return;
    g_free(polynomial->terms);
    g_free(polynomial->factors);
    g_free(polynomial);
}

GPtrArray *plk_polynomial_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)plk_polynomial_free);
}

void plk_polynomial_append(PlkPolynomial *polynomial, PlkElement coefficient,
                           const PlkUnknown *factors, size_t degree)
{
    if (!coefficient)
        return;
    reserve(polynomial, polynomial->length + 1, polynomial->factor_count + degree);
    PlkUnknown *sorted = polynomial->factors + polynomial->factor_count;
    for (size_t i = 0; i < degree; i++) {
        size_t place = i;
        for (; place > 0 && sorted[place - 1] > factors[i]; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = factors[i];
    }
    polynomial->terms[polynomial->length++] =
        (PlkTerm){coefficient, (guint32)degree, polynomial->factor_count};
    polynomial->factor_count += degree;
}

void plk_polynomial_append_multiple(const PlkField *field, PlkPolynomial *polynomial,
                                    const PlkPolynomial *source, PlkElement factor)
{
    for (size_t i = 0; i < source->length; i++)
        plk_polynomial_append(polynomial,
                              plk_field_mul(field, factor, source->terms[i].coefficient),
                              plk_polynomial_factors(source, i), source->terms[i].degree);
}

int plk_monomial_compare(const PlkUnknown *a, size_t a_degree, const PlkUnknown *b, size_t b_degree)
{
    if (a_degree != b_degree)
        return a_degree > b_degree ? -1 : 1;
    for (size_t i = 0; i < a_degree; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

static int compare_terms(const void *first, const void *second, void *factors)
{
    const PlkTerm *a = first;
    const PlkTerm *b = second;
    const PlkUnknown *all = factors;
    return plk_monomial_compare(all + a->start, a->degree, all + b->start, b->degree);
}

static gboolean is_tidy(const PlkPolynomial *polynomial)
{
    for (size_t i = 1; i < polynomial->length; i++)
        if (compare_terms(&polynomial->terms[i - 1], &polynomial->terms[i], polynomial->factors) >=
            0)
            return FALSE;
    return TRUE;
}

void plk_polynomial_tidy(const PlkField *field, PlkPolynomial *polynomial)
{
    if (is_tidy(polynomial))
        return;
    PlkTerm *terms = polynomial->terms;
    qsort_r(terms, polynomial->length, sizeof *terms, compare_terms, polynomial->factors);
    size_t kept = 0;
    for (size_t i = 0; i < polynomial->length;) {
        PlkTerm sum = terms[i++];
        for (; i < polynomial->length && !compare_terms(&sum, &terms[i], polynomial->factors); i++)
            sum.coefficient = plk_field_add(field, sum.coefficient, terms[i].coefficient);
        if (sum.coefficient)
            terms[kept++] = sum;
    }
    polynomial->length = kept;
}

PlkPolynomial *plk_polynomial_multiply(const PlkField *field, const PlkPolynomial *a,
                                       const PlkPolynomial *b)
{
    PlkPolynomial *product = plk_polynomial_new();
    g_autofree PlkUnknown *factors =
        g_new(PlkUnknown, plk_polynomial_degree(a) + plk_polynomial_degree(b) + 1);
    for (size_t i = 0; i < a->length; i++) {
        const PlkTerm *left = &a->terms[i];
        memcpy(factors, a->factors + left->start, left->degree * sizeof *factors);
        for (size_t j = 0; j < b->length; j++) {
            const PlkTerm *right = &b->terms[j];
            memcpy(factors + left->degree, b->factors + right->start,
                   right->degree * sizeof *factors);
            plk_polynomial_append(product,
                                  plk_field_mul(field, left->coefficient, right->coefficient),
                                  factors, left->degree + right->degree);
        }
    }
    plk_polynomial_tidy(field, product);
    return product;
}

void plk_polynomial_reduce_powers(const PlkField *field, PlkPolynomial *polynomial)
{
    for (size_t i = 0; i < polynomial->length; i++) {
        PlkTerm *term = &polynomial->terms[i];
        PlkUnknown *factors = polynomial->factors + term->start;
        guint32 kept = 0;
        for (guint32 j = 0; j < term->degree; j++) {
            /* The factor would be the q-th of its kind: the q of them make one. */
            if (kept >= field->q - 1 && factors[kept - (field->q - 1)] == factors[j])
                kept -= field->q - 1;
            factors[kept++] = factors[j];
        }
        term->degree = kept;
    }
    plk_polynomial_tidy(field, polynomial);
}

size_t plk_polynomial_degree(const PlkPolynomial *polynomial)
{
    size_t degree = 0;
    for (size_t i = 0; i < polynomial->length; i++)
        degree = MAX(degree, polynomial->terms[i].degree);
    return degree;
}

gboolean plk_polynomial_equal(const PlkPolynomial *a, const PlkPolynomial *b)
{
    if (a->length != b->length)
        return FALSE;
    for (size_t i = 0; i < a->length; i++)
        if (a->terms[i].coefficient != b->terms[i].coefficient ||
            plk_monomial_compare(plk_polynomial_factors(a, i), a->terms[i].degree,
                                 plk_polynomial_factors(b, i), b->terms[i].degree))
            return FALSE;
    return TRUE;
}

gboolean plk_polynomial_uses(const PlkPolynomial *polynomial, PlkUnknown unknown)
{
    for (size_t i = 0; i < polynomial->length; i++)
        for (size_t j = 0; j < polynomial->terms[i].degree; j++)
            if (plk_polynomial_factors(polynomial, i)[j] == unknown)
                return TRUE;
    return FALSE;
}

PlkElement plk_polynomial_evaluate(const PlkField *field, const PlkPolynomial *polynomial,
                                   const PlkElement *values)
{
    PlkElement sum = 0;
    for (size_t i = 0; i < polynomial->length; i++) {
        PlkElement product = polynomial->terms[i].coefficient;
        for (size_t j = 0; j < polynomial->terms[i].degree; j++)
            product =
                plk_field_mul(field, product, values[plk_polynomial_factors(polynomial, i)[j]]);
        sum = plk_field_add(field, sum, product);
    }
    return sum;
}
