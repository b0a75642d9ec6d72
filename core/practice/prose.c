/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/prose.h"

#include "core/base/script.h"
#include "core/space/notation.h"
#include "core/space/subset.h"
#include "core/write/sum.h"

PlkPiece *plk_prose_matrix(PlkProse *prose, const char *before, const PlkField *field,
                           const PlkMatrix *matrix)
{
    PlkPiece *piece = plk_prose_cells(prose, before, matrix->rows, matrix->columns);
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        piece->cells[i] = plk_prose_element(field, matrix->entries[i]);
    return piece;
}

char *plk_prose_element(const PlkField *field, PlkElement element)
{
    GString *text = g_string_new(NULL);
    plk_append_element(text, field, element, PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

char *plk_prose_vector(const PlkField *field, const PlkElement *entries, size_t length)
{
    GString *text = g_string_new("(");
    for (size_t i = 0; i < length; i++) {
        g_string_append(text, i ? ", " : "");
        plk_append_element(text, field, entries[i], PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE);
    }
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}

char *plk_prose_sum(const PlkField *field, const PlkPolynomial *polynomial, char *const *names)
{
    PlkSum sum = PLK_SUM(g_string_new(NULL), field, PLK_SCRIPT_UNICODE);
    sum.names = names;
    for (size_t i = 0; i < polynomial->length; i++)
        plk_sum_add(&sum, polynomial->terms[i].coefficient, plk_polynomial_factors(polynomial, i),
                    polynomial->terms[i].degree);
    plk_sum_end(&sum);
    return g_string_free(sum.text, FALSE);
}

char *plk_prose_linear_sum(const PlkField *field, const PlkElement *coefficients, size_t length,
                           char *const *names)
{
    g_autoptr(PlkPolynomial) polynomial = plk_polynomial_new();
    for (PlkUnknown unknown = 0; unknown < length; unknown++)
        plk_polynomial_append(polynomial, coefficients[unknown], &unknown, 1);
    return plk_prose_sum(field, polynomial, names);
}

char *plk_prose_indexed(const char *letter, size_t index)
{
    GString *text = g_string_new(letter);
    plk_append_subscript(text, index + 1);
    return g_string_free(text, FALSE);
}

GStrv plk_prose_coordinate_names(size_t n, size_t k)
{
    GPtrArray *names = g_ptr_array_new();
    g_autofree size_t *subset = g_new(size_t, k + 1);
    plk_subset_first(subset, k);
    do {
        GString *name = g_string_new(NULL);
        plk_append_coordinate(name, subset, k, n, PLK_SCRIPT_UNICODE);
        g_ptr_array_add(names, g_string_free(name, FALSE));
    } while (plk_subset_next(subset, n, k));
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}
