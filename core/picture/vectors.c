/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/vectors.h"

#include "core/base/count.h"

void plk_vector_from_number(PlkElement *entries, size_t length, guint32 q, size_t number)
{
    for (size_t i = length; i--; number /= q)
        entries[i] = (PlkElement)(number % q);
}

size_t plk_vector_number(const PlkElement *entries, size_t length, guint32 q)
{
    size_t number = 0;

    for (size_t i = 0; i < length; i++)
        number = number * q + entries[i];
    return number;
}

PlkMatrix *plk_span_vectors(const PlkField *field, const PlkMatrix *basis)
{
    g_autoptr(PlkMatrix) factors =
        plk_matrix_new(plk_count_power(field->q, basis->rows), basis->rows);

    for (size_t i = 0; i < factors->rows; i++)
        plk_vector_from_number(plk_matrix_row(factors, i), basis->rows, field->q, i);
    return plk_matrix_multiply(field, factors, basis);
}
