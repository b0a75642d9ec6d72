#include "core/space/matrix.h"

#include "core/base/error.h"

PlkMatrix *plk_matrix_new(size_t rows, size_t columns)
{
    PlkMatrix *matrix = g_malloc0(sizeof *matrix + rows * columns * sizeof(PlkElement));
    matrix->rows = rows;
    matrix->columns = columns;
    return matrix;
}

PlkMatrix *plk_matrix_new_from(size_t rows, size_t columns, const PlkElement *entries)
{
    PlkMatrix *matrix = plk_matrix_new(rows, columns);
    if (rows && columns)
        memcpy(matrix->entries, entries, rows * columns * sizeof *entries);
    return matrix;
}

PlkMatrix *plk_matrix_new_identity(size_t size)
{
    PlkMatrix *matrix = plk_matrix_new(size, size);
    for (size_t i = 0; i < size; i++)
        plk_matrix_set(matrix, i, i, 1);
    return matrix;
}

PlkMatrix *plk_matrix_new_random(const PlkField *field, PlkRandom *random, size_t rows,
                                 size_t columns)
{
    PlkMatrix *matrix = plk_matrix_new(rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        matrix->entries[i] = (PlkElement)plk_random_below(random, field->q);
    return matrix;
}

PlkMatrix *plk_matrix_copy(const PlkMatrix *matrix)
{
    return matrix ? plk_matrix_new_from(matrix->rows, matrix->columns, matrix->entries) : NULL;
}

PlkMatrix *plk_matrix_share(const PlkMatrix *matrix)
{
    PlkMatrix *shared = (PlkMatrix *)matrix;
    if (shared)
        g_atomic_pointer_add(&shared->sharers, 1);
    return shared;
}

void plk_matrix_free(PlkMatrix *matrix)
{
    if (matrix && (!g_atomic_pointer_get(&matrix->sharers) ||
                   g_atomic_pointer_add(&matrix->sharers, -1) == 0))
        g_free(matrix);
}

gboolean plk_matrix_equal(const PlkMatrix *a, const PlkMatrix *b)
{
    if (!a || !b || a == b)
        return a == b;
    return a->rows == b->rows && a->columns == b->columns &&
           memcmp(a->entries, b->entries, a->rows * a->columns * sizeof(PlkElement)) == 0;
}

gboolean plk_matrix_is_zero(const PlkMatrix *matrix)
{
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        if (matrix->entries[i])
            return FALSE;
    return TRUE;
}

PlkMatrix *plk_matrix_block(const PlkMatrix *matrix, size_t top, size_t left, size_t rows,
                            size_t columns)
{
    PlkMatrix *block = plk_matrix_new(rows, columns);
    if (left >= matrix->columns)
        return block;
    for (size_t i = 0; i < rows && top + i < matrix->rows; i++)
        memcpy(plk_matrix_row(block, i), plk_matrix_row(matrix, top + i) + left,
               MIN(columns, matrix->columns - left) * sizeof(PlkElement));
    return block;
}

PlkMatrix *plk_matrix_select_columns(const PlkMatrix *matrix, const size_t *columns, size_t count)
{
    PlkMatrix *selected = plk_matrix_new(matrix->rows, count);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t j = 0; j < count; j++)
            plk_matrix_set(selected, i, j, plk_matrix_get(matrix, i, columns[j]));
    return selected;
}

PlkMatrix *plk_matrix_stack(const PlkMatrix *top, const PlkMatrix *bottom)
{
    PlkMatrix *stacked = plk_matrix_block(top, 0, 0, top->rows + bottom->rows, top->columns);
    memcpy(plk_matrix_row(stacked, top->rows), bottom->entries,
           bottom->rows * bottom->columns * sizeof(PlkElement));
    return stacked;
}

PlkMatrix *plk_matrix_transpose(const PlkMatrix *matrix)
{
    PlkMatrix *transposed = plk_matrix_new(matrix->columns, matrix->rows);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t j = 0; j < matrix->columns; j++)
            plk_matrix_set(transposed, j, i, plk_matrix_get(matrix, i, j));
    return transposed;
}

PlkMatrix *plk_matrix_multiply(const PlkField *field, const PlkMatrix *a, const PlkMatrix *b)
{
    size_t words = plk_row_words(field, b->columns);
    g_autofree PlkWord *rows = plk_matrix_pack(field, b, 0, b->columns);
    g_autofree PlkWord *product = plk_row_new(a->rows * words);
    for (size_t i = 0; i < a->rows; i++)
        plk_row_combine(field, product + i * words, rows, plk_matrix_row(a, i), a->columns, words);
    return plk_matrix_unpack(field, product, a->rows, b->columns);
}

PlkWord *plk_matrix_pack(const PlkField *field, const PlkMatrix *matrix, size_t left,
                         size_t columns)
{
    size_t words = plk_row_words(field, columns);
    PlkWord *packed = plk_row_new(matrix->rows * words);
    for (size_t i = 0; i < matrix->rows; i++)
        plk_row_pack(field, packed + i * words, plk_matrix_row(matrix, i) + left, columns);
    return packed;
}

PlkMatrix *plk_matrix_unpack(const PlkField *field, const PlkWord *packed, size_t rows,
                             size_t columns)
{
    size_t words = plk_row_words(field, columns);
    PlkMatrix *matrix = plk_matrix_new(rows, columns);
    for (size_t i = 0; i < rows; i++)
        plk_row_unpack(field, plk_matrix_row(matrix, i), packed + i * words, columns);
    return matrix;
}

gboolean plk_matrix_check_entries(const PlkMatrix *matrix, guint32 q, const char *what,
                                  GError **error)
{
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t j = 0; j < matrix->columns; j++)
            if (plk_matrix_get(matrix, i, j) >= q)
                /* Translators: %s names a matrix, as in "Received matrix". */
                return plk_fail(error, PLK_ERROR_INVALID,
                                _("%s, row %zu, column %zu: %u is not in the field, whose elements "
                                  "are 0 to %u."),
                                what, i + 1, j + 1, plk_matrix_get(matrix, i, j), q - 1);
    return TRUE;
}
