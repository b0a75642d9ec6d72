/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/algebra.h"

#include <string.h>

#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

/* The word whose message has a 1 at `place` alone; beyond the message, the origin. */
static PlkMatrix *unit_word(const PlkCode *code, size_t part, size_t place)
{
    const PlkComponent *component = code->components[part];
    g_autoptr(PlkMatrix) message =
        plk_matrix_new(component->message_rows, component->message_columns);
    if (place < message->rows * message->columns)
        message->entries[place] = 1;
    return plk_code_encode(code, part, message, NULL);
}

PlkMatrix *plk_cell_origin(const PlkCode *code, size_t part)
{
    return unit_word(code, part, G_MAXSIZE);
}

PlkMatrix *plk_cell_directions(const PlkCode *code, size_t part)
{
    const PlkComponent *component = code->components[part];
    g_autoptr(PlkMatrix) origin = plk_cell_origin(code, part);
    g_autoptr(PlkMatrix) rows = plk_matrix_new(component->message_rows * component->message_columns,
                                               origin->rows * origin->columns);
    for (size_t i = 0; i < rows->rows; i++) {
        g_autoptr(PlkMatrix) word = unit_word(code, part, i);
        for (size_t j = 0; j < rows->columns; j++)
            plk_matrix_set(rows, i, j,
                           plk_field_sub(code->field, word->entries[j], origin->entries[j]));
    }
    return plk_matrix_rref(code->field, rows);
}

GPtrArray *plk_cell_word(const PlkCode *code, size_t part)
{
    g_autoptr(PlkMatrix) origin = plk_cell_origin(code, part);
    g_autoptr(PlkMatrix) directions = plk_cell_directions(code, part);
    GPtrArray *word = plk_polynomial_array_new();
    for (size_t j = 0; j < directions->columns; j++) {
        PlkPolynomial *entry = plk_polynomial_new();
        PlkUnknown t = 0;
        for (; t < directions->rows; t++)
            plk_polynomial_append(entry, plk_matrix_get(directions, t, j), &t, 1);
        plk_polynomial_append(entry, origin->entries[j], &t, 0);
        g_ptr_array_add(word, entry);
    }
    return word;
}

/* Of the rows from `row` on, and the columns whose bits are set. */
static PlkPolynomial *expand(const PlkField *field, const GPtrArray *word, size_t n, size_t row,
                             guint columns)
{
    PlkPolynomial *sum = plk_polynomial_new();
    const PlkUnknown none = 0;
    if (!columns)
        plk_polynomial_append(sum, 1, &none, 0);
    for (size_t j = 0, place = 0; j < n; j++) {
        if (!(columns >> j & 1))
            continue;
        const PlkPolynomial *entry = word->pdata[row * n + j];
        PlkElement sign = plk_field_signed(field, place++, 1);
        if (!entry->length)
            continue;
        g_autoptr(PlkPolynomial) rest = expand(field, word, n, row + 1, columns & ~(1U << j));
        g_autoptr(PlkPolynomial) product = plk_polynomial_multiply(field, entry, rest);
        plk_polynomial_append_multiple(field, sum, product, sign);
    }
    plk_polynomial_reduce_powers(field, sum);
    return sum;
}

GPtrArray *plk_cell_minors(const PlkField *field, const GPtrArray *word, size_t n, size_t k)
{
    GPtrArray *minors = plk_polynomial_array_new();
    size_t subset[PLK_TASK_MAX_N];
    plk_subset_first(subset, k);
    do {
        guint columns = 0;
        for (size_t i = 0; i < k; i++)
            columns |= 1U << subset[i];
        g_ptr_array_add(minors, expand(field, word, n, 0, columns));
    } while (plk_subset_next(subset, n, k));
    return minors;
}

size_t plk_cell_unit(const PlkCode *code, size_t part)
{
    return plk_subset_rank(code->components[part]->pivots, code->spec.n, code->spec.k);
}

size_t plk_cell_columns_off_pivots(const PlkCode *code, size_t part, size_t coordinate)
{
    size_t k = code->spec.k;
    size_t subset[PLK_TASK_MAX_N];
    size_t steps = k;
    plk_subset_unrank(subset, code->spec.n, k, coordinate);
    for (size_t i = 0; i < k; i++)
        for (size_t j = 0; j < k; j++)
            steps -= subset[i] == code->components[part]->pivots[j];
    return steps;
}

/* These coordinates are affine in the message, so the words of the unit messages decide. */
PlkMatrix *plk_cell_parity(const PlkCode *code, size_t part)
{
    const PlkComponent *component = code->components[part];
    size_t count = plk_binomial(code->spec.n, code->spec.k);
    size_t words = component->message_rows * component->message_columns + 1;
    g_autoptr(PlkMatrix) conditions = plk_matrix_new(words + count, count);
    for (size_t i = 0; i < words; i++) {
        g_autoptr(PlkMatrix) word = unit_word(code, part, i);
        g_autoptr(PlkMatrix) values = plk_coordinates(code->field, word);
        memcpy(plk_matrix_row(conditions, i), values->entries, count * sizeof(PlkElement));
    }
    for (size_t j = 0; j < count; j++)
        plk_matrix_set(conditions, words + j, j, plk_cell_columns_off_pivots(code, part, j) > 1);
    return plk_matrix_kernel(code->field, conditions);
}

PlkMatrix *plk_completed_basis(const PlkInstance *instance)
{
    const PlkMatrix *space = instance->space;
    PlkMatrix *transform = plk_matrix_block(space, 0, 0, space->columns, space->columns);
    for (size_t j = 0, pivots = 0; j < space->columns; j++) {
        if (pivots < space->rows && plk_matrix_pivot(space, pivots) == j)
            pivots++;
        else
            plk_matrix_set(transform, space->rows + j - pivots, j, 1);
    }
    return transform;
}

PlkMatrix *plk_ball_coefficients(const PlkInstance *instance, GArray *sets)
{
    size_t n = instance->code->spec.n;
    size_t k = instance->code->spec.k;
    size_t count = plk_binomial(n, k);
    g_autoptr(PlkMatrix) transform = plk_completed_basis(instance);
    g_autoptr(PlkMatrix) inverse = plk_matrix_inverse(instance->field, transform);
    g_autoptr(PlkMatrix) rows = plk_matrix_new(count, count);
    size_t found = 0;
    for (size_t place = 0; place < count; place++) {
        size_t subset[PLK_TASK_MAX_N];
        size_t shared = 0;
        plk_subset_unrank(subset, n, k, place);
        for (size_t i = 0; i < k; i++)
            shared += subset[i] < instance->space->rows;
        if (shared >= instance->min_intersection)
            continue;
        g_autoptr(PlkMatrix) columns = plk_matrix_select_columns(inverse, subset, k);
        g_autoptr(PlkMatrix) transposed = plk_matrix_transpose(columns);
        for (size_t j = 0; j < count; j++) {
            plk_subset_unrank(subset, n, k, j);
            g_autoptr(PlkMatrix) minor = plk_matrix_select_columns(transposed, subset, k);
            plk_matrix_set(rows, found, j, plk_matrix_determinant(instance->field, minor));
        }
        found++;
        if (sets)
            g_array_append_val(sets, place);
    }
    return plk_matrix_block(rows, 0, 0, found, count);
}

/* Taking complements reverses the lexicographic order. */
PlkMatrix *plk_laplace_coefficients(const PlkField *field, size_t n, size_t k,
                                    const PlkElement *values)
{
    PlkMatrix *row = plk_matrix_new(1, plk_binomial(n, k));
    for (size_t j = 0; j < row->columns; j++) {
        size_t subset[PLK_TASK_MAX_N];
        size_t swaps = 0;
        plk_subset_unrank(subset, n, k, j);
        for (size_t i = 0; i < k; i++)
            swaps += subset[i] - i;
        row->entries[j] = plk_field_signed(field, swaps, values[row->columns - 1 - j]);
    }
    return row;
}

PlkElement plk_dot_product(const PlkField *field, const PlkElement *a, const PlkElement *b,
                           size_t length)
{
    PlkElement sum = 0;
    for (size_t i = 0; i < length; i++)
        sum = plk_field_add(field, sum, plk_field_mul(field, a[i], b[i]));
    return sum;
}

gboolean plk_rows_in_span(const PlkField *field, const PlkMatrix *rows, const PlkMatrix *span)
{
    g_autoptr(PlkMatrix) both = plk_matrix_stack(span, rows);
    return plk_matrix_rank(field, both) == plk_matrix_rank(field, span);
}
