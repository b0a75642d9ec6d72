#include "core/field/roots.h"

#include <stdlib.h>

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#define MAX_SCANNED_PRIME 256

static size_t scan(const PlkField *field, const PlkElement *coefficients, size_t degree,
                   PlkElement *roots)
{
    size_t count = 0;
    for (PlkElement x = 0; x < field->q && count < degree; x++) {
        PlkElement value = 0;
        for (size_t i = degree + 1; i-- > 0;)
            value = plk_field_add(field, plk_field_mul(field, value, x), coefficients[i]);
        if (!value)
            roots[count++] = x;
    }
    return count;
}

static int compare_elements(const void *a, const void *b)
{
    PlkElement first = *(const PlkElement *)a;
    PlkElement second = *(const PlkElement *)b;
    return (first > second) - (first < second);
}

static size_t factor(const PlkField *field, const PlkElement *coefficients, size_t degree,
                     PlkElement *roots)
{
    nmod_poly_t polynomial;
    nmod_poly_factor_t factors;
    nmod_poly_init(polynomial, field->p);
    nmod_poly_factor_init(factors);
    for (size_t i = 0; i <= degree; i++)
        nmod_poly_set_coeff_ui(polynomial, (slong)i, coefficients[i]);
    nmod_poly_factor(factors, polynomial);
    size_t count = 0;
    for (slong i = 0; i < factors->num; i++)
        if (nmod_poly_degree(factors->p + i) == 1)
            roots[count++] =
                plk_field_neg(field, (PlkElement)nmod_poly_get_coeff_ui(factors->p + i, 0));
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(polynomial);
    qsort(roots, count, sizeof *roots, compare_elements);
    return count;
}

size_t plk_field_roots(const PlkField *field, const PlkElement *coefficients, size_t degree,
                       PlkElement *roots)
{
    if (degree <= 2) {
        PlkElement padded[] = {coefficients[0], coefficients[1], degree == 2 ? coefficients[2] : 0};
        return plk_field_quadratic_roots(field, padded, roots);
    }
    if (field->degree > 1 || field->q <= MAX_SCANNED_PRIME)
        return scan(field, coefficients, degree, roots);
    return factor(field, coefficients, degree, roots);
}
