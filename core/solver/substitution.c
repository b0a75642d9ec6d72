#include "core/solver/substitution.h"

#include <string.h>

#include "core/base/count.h"

struct PlkSubstitution {
    const PlkAffine *affine;
    PlkPolynomial **values;
    guint64 *stamps; /* a value holds while its stamp is the epoch */
    guint64 epoch;
    PlkWord *form;
    PlkPolynomial *sum;
    GArray *factors;
    size_t longest; /* value that is being put in */
};

PlkSubstitution *plk_substitution_new(const PlkAffine *affine)
{
    PlkSubstitution *substitution = g_new0(PlkSubstitution, 1);
    substitution->affine = affine;
    substitution->values = g_new0(PlkPolynomial *, affine->unknowns);
    substitution->stamps = g_new0(guint64, affine->unknowns);
    substitution->epoch = 1;
    substitution->form = g_new0(PlkWord, affine->words);
    substitution->sum = plk_polynomial_new();
    substitution->factors = g_array_new(FALSE, FALSE, sizeof(PlkUnknown));
    return substitution;
}

void plk_substitution_refresh(PlkSubstitution *substitution)
{
    substitution->epoch++;
}

void plk_substitution_free(PlkSubstitution *substitution)
{
    if (!substitution)
        return;
    for (size_t unknown = 0; unknown < substitution->affine->unknowns; unknown++)
        plk_polynomial_free(substitution->values[unknown]);
    g_free(substitution->values);
    g_free(substitution->stamps);
    g_free(substitution->form);
    plk_polynomial_free(substitution->sum);
    g_array_unref(substitution->factors);
    g_free(substitution);
}

const PlkPolynomial *plk_substitution_value(PlkSubstitution *substitution, PlkUnknown unknown)
{
    if (substitution->stamps[unknown] == substitution->epoch)
        return substitution->values[unknown];
    const PlkAffine *affine = substitution->affine;
    size_t row = plk_affine_solving_row(affine, unknown);
    if (row == PLK_NONE)
        return NULL;
    memset(substitution->form, 0, affine->words * sizeof(PlkWord));
    plk_row_set(affine->field, substitution->form, affine->column_of[unknown], 1);
    plk_affine_reduce(affine, substitution->form, row, affine->rank);
    if (!substitution->values[unknown])
        substitution->values[unknown] = plk_polynomial_new();
    plk_affine_unload(affine, substitution->values[unknown], substitution->form);
    substitution->stamps[unknown] = substitution->epoch;
    return substitution->values[unknown];
}

/* Appends coefficient · (the first `degree` factors gathered) · (the `count` unknowns to come). */
static void expand(PlkSubstitution *substitution, PlkElement coefficient, size_t degree,
                   const PlkUnknown *unknowns, size_t count)
{
    PlkUnknown *factors = &g_array_index(substitution->factors, PlkUnknown, 0);
    for (; count > 0; count--, unknowns++) {
        const PlkPolynomial *value = plk_substitution_value(substitution, *unknowns);
        if (!value || value->length > substitution->longest) {
            factors[degree++] = *unknowns;
            continue;
        }
        for (const PlkTerm *term = value->terms; term < value->terms + value->length; term++) {
            if (term->degree)
                factors[degree] = value->factors[term->start];
            expand(substitution,
                   plk_field_mul(substitution->affine->field, coefficient, term->coefficient),
                   degree + term->degree, unknowns + 1, count - 1);
        }
        return;
    }
    plk_polynomial_append(substitution->sum, coefficient, factors, degree);
}

/* How many terms one term gives; `shortest` is lowered to the shortest value that it meets. */
static guint64 count_products(PlkSubstitution *substitution, const PlkPolynomial *polynomial,
                              size_t term, size_t *shortest)
{
    guint64 products = 1;
    for (size_t i = 0; i < polynomial->terms[term].degree; i++) {
        const PlkPolynomial *value =
            plk_substitution_value(substitution, plk_polynomial_factors(polynomial, term)[i]);
        if (value) {
            products = plk_count_multiply(products, value->length);
            *shortest = MIN(*shortest, value->length);
        }
    }
    return products;
}

PlkPolynomial *plk_substitute(PlkSubstitution *substitution, const PlkPolynomial *polynomial,
                              guint64 max_products, gboolean *whole)
{
    guint64 products = 0;
    size_t shortest = G_MAXSIZE;
    for (size_t i = 0; i < polynomial->length; i++)
        products = plk_count_add(products, count_products(substitution, polynomial, i, &shortest));
    size_t degree = plk_polynomial_degree(polynomial);
    *whole = products <= MAX(max_products, polynomial->length) || degree <= 1;
    substitution->longest = *whole ? G_MAXSIZE - 1 : 1;
    if (shortest > substitution->longest)
        return NULL;

    g_array_set_size(substitution->factors, (guint)degree + 1);
    plk_polynomial_set_zero(substitution->sum);
    for (size_t i = 0; i < polynomial->length; i++) {
        /* A factor that is zero must not wait behind long ones. */
        if (polynomial->terms[i].degree < 3 ||
            count_products(substitution, polynomial, i, &shortest))
            expand(substitution, polynomial->terms[i].coefficient, 0,
                   plk_polynomial_factors(polynomial, i), polynomial->terms[i].degree);
    }
    plk_polynomial_reduce_powers(substitution->affine->field, substitution->sum);
    return plk_polynomial_copy(substitution->sum);
}
