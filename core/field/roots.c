#include "core/field/roots.h"

#include <stdlib.h>
#include <string.h>

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#define MAX_SPLITTING_PRIME 31
#define MAX_SPLITTING_TRIES 100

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

static size_t split_with_flint(const PlkField *field, const PlkElement *coefficients, size_t degree,
                               PlkElement *roots)
{
    nmod_poly_t polynomial;
    nmod_poly_factor_t factors;
    nmod_poly_init(polynomial, field->p);
    nmod_poly_factor_init(factors);
    for (size_t i = 0; i <= degree; i++)
        nmod_poly_set_coeff_ui(polynomial, (slong)i, coefficients[i]);
    nmod_poly_roots(factors, polynomial, 0);
    size_t count = (size_t)factors->num;
    for (size_t i = 0; i < count; i++)
        roots[i] = plk_field_neg(field, (PlkElement)nmod_poly_get_coeff_ui(factors->p + i, 0));
    nmod_poly_factor_clear(factors);
    nmod_poly_clear(polynomial);
    return count;
}

/* The rest is for fields that are not prime, where a curve asks for the roots of q small
 * polynomials, and our logarithms are at hand. A polynomial has its constant first, and `length`
 * coefficients of which the last is not zero. */
typedef struct {
    PlkElement *at;
    size_t length;
} Dense;

/* Leaves the remainder; the quotient, if wanted, gets a coefficient for each step. */
static void divide(const PlkField *field, Dense *a, Dense b, PlkElement *quotient)
{
    PlkElement scale = plk_field_inv(field, b.at[b.length - 1]);
    for (; a->length >= b.length; a->length--) {
        PlkElement *window = a->at + a->length - b.length;
        PlkElement factor = plk_field_mul(field, a->at[a->length - 1], scale);
        if (quotient)
            quotient[a->length - b.length] = factor;
        factor = plk_field_neg(field, factor);
        for (size_t i = 0; factor && i < b.length; i++)
            window[i] = plk_field_add(field, window[i], plk_field_mul(field, factor, b.at[i]));
    }
    while (a->length && !a->at[a->length - 1])
        a->length--;
}

/* a = a·b modulo m, with room for the product in `scratch`. */
static void multiply(const PlkField *field, Dense *a, Dense b, Dense m, PlkElement *scratch)
{
    Dense product = {scratch, a->length && b.length ? a->length + b.length - 1 : 0};
    memset(scratch, 0, product.length * sizeof *scratch);
    for (size_t i = 0; i < a->length; i++)
        for (size_t j = 0; a->at[i] && j < b.length; j++)
            scratch[i + j] =
                plk_field_add(field, scratch[i + j], plk_field_mul(field, a->at[i], b.at[j]));
    divide(field, &product, m, NULL);
    memcpy(a->at, product.at, product.length * sizeof *scratch);
    a->length = product.length;
}

/* Writes gcd(m, (x + shift)^exponent − x^power), and returns its length. The power is 0 or 1, and
 * the degree of m at least 2. */
static size_t common_factor(const PlkField *field, Dense m, PlkElement shift, guint32 exponent,
                            size_t power, PlkElement *factor)
{
    g_autofree PlkElement *storage = g_new0(PlkElement, 4 * m.length);
    Dense a = {storage, 1};
    Dense b = {memcpy(storage + m.length, m.at, m.length * sizeof *storage), m.length};
    a.at[0] = 1;
    for (guint bit = g_bit_storage(exponent); bit-- > 0;) {
        multiply(field, &a, a, m, storage + 2 * m.length);
        if (exponent >> bit & 1)
            multiply(field, &a, (Dense){(PlkElement[]){shift, 1}, 2}, m, storage + 2 * m.length);
    }
    for (; a.length <= power; a.length++)
        a.at[a.length] = 0;
    a.at[power] = plk_field_sub(field, a.at[power], 1);
    divide(field, &a, m, NULL);
    while (a.length) {
        divide(field, &b, a, NULL);
        Dense remainder = b;
        b = a;
        a = remainder;
    }
    memcpy(factor, b.at, b.length * sizeof *factor);
    return b.length;
}

/* The roots of a product of distinct linear factors. Those at which x + shift is a d-th power, for
 * the least prime d that divides q − 1, are parted from the others. */
static size_t split(const PlkField *field, Dense m, PlkElement shift, PlkElement *roots)
{
    if (m.length <= 3) {
        PlkElement padded[3] = {0};
        memcpy(padded, m.at, m.length * sizeof *padded);
        return m.length > 1 ? plk_field_quadratic_roots(field, padded, roots) : 0;
    }
    guint32 d = 2;
    while ((field->q - 1) % d)
        d++;
    g_autofree PlkElement *storage = g_new0(PlkElement, 2 * m.length);
    for (guint tries = 0; d <= MAX_SPLITTING_PRIME && tries < MAX_SPLITTING_TRIES; tries++) {
        shift = plk_field_mul(field, shift, field->primitive);
        Dense part = {storage, common_factor(field, m, shift, (field->q - 1) / d, 0, storage)};
        if (part.length == 1 || part.length == m.length)
            continue;
        Dense rest = {storage + m.length, m.length - part.length + 1};
        divide(field, &m, part, rest.at);
        size_t count = split(field, part, shift, roots);
        return count + split(field, rest, shift, roots + count);
    }
    return scan(field, m.at, m.length - 1, roots);
}

static guint64 splitting_effort(const PlkField *field, size_t degree)
{
    guint64 products = field->degree == 1 ? MIN(degree, 64) : 4 * degree;
    return 2000 + products * degree * g_bit_storage(field->q);
}

static guint64 scanning_effort(const PlkField *field, size_t degree)
{
    return 4 * (guint64)field->q * degree;
}

guint64 plk_field_roots_effort(const PlkField *field, size_t degree)
{
    return degree <= 2 ? 200 : MIN(splitting_effort(field, degree), scanning_effort(field, degree));
}

size_t plk_field_roots(const PlkField *field, const PlkElement *coefficients, size_t degree,
                       PlkElement *roots)
{
    if (degree <= 2) {
        PlkElement padded[] = {coefficients[0], coefficients[1], degree == 2 ? coefficients[2] : 0};
        return plk_field_quadratic_roots(field, padded, roots);
    }
    if (scanning_effort(field, degree) <= splitting_effort(field, degree))
        return scan(field, coefficients, degree, roots);
    size_t count;
    if (field->degree == 1) {
        count = split_with_flint(field, coefficients, degree, roots);
    } else {
        g_autofree PlkElement *linear = g_new(PlkElement, degree + 1);
        Dense whole = {(PlkElement *)coefficients, degree + 1};
        count = split(field, (Dense){linear, common_factor(field, whole, 0, field->q, 1, linear)},
                      1, roots);
    }
    qsort(roots, count, sizeof *roots, compare_elements);
    return count;
}
