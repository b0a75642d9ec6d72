#include "core/space/subspace.h"

#include "core/field/echelon.h"

static gboolean eliminate(PlkEchelon *echelon, const PlkField *field, const PlkMatrix *matrix,
                          const PlkWork *work, GError **error)
{
    size_t max_rank = MIN(matrix->rows, matrix->columns);
    plk_echelon_init(echelon, field, plk_row_words(field, matrix->columns), 0, max_rank);
    for (size_t i = 0; i < matrix->rows && echelon->rank < max_rank; i++) {
        if (!plk_work_check(work, error))
            return FALSE;
        plk_row_pack(field, plk_echelon_next(echelon), plk_matrix_row(matrix, i), matrix->columns);
        plk_echelon_insert(echelon);
    }
    return TRUE;
}

PlkMatrix *plk_matrix_rref_checked(const PlkField *field, const PlkMatrix *matrix,
                                   const PlkWork *work, GError **error)
{
    g_auto(PlkEchelon) echelon = {0};
    if (!eliminate(&echelon, field, matrix, work, error))
        return NULL;
    for (size_t i = echelon.rank; i-- > 0;) {
        if (!plk_work_check(work, error))
            return NULL;
        plk_echelon_back_substitute(&echelon, i);
    }

    g_autofree size_t *order = plk_echelon_order(&echelon);
    PlkMatrix *rref = plk_matrix_new(echelon.rank, matrix->columns);
    for (size_t i = 0; i < rref->rows; i++)
        plk_row_unpack(field, plk_matrix_row(rref, i), plk_echelon_row(&echelon, order[i]),
                       rref->columns);
    return rref;
}

PlkMatrix *plk_matrix_rref(const PlkField *field, const PlkMatrix *matrix)
{
    return plk_matrix_rref_checked(field, matrix, NULL, NULL);
}

size_t plk_matrix_rank(const PlkField *field, const PlkMatrix *matrix)
{
    g_auto(PlkEchelon) echelon = {0};
    eliminate(&echelon, field, matrix, NULL, NULL);
    return echelon.rank;
}

PlkElement plk_matrix_determinant(const PlkField *field, const PlkMatrix *square)
{
    size_t size = square->rows;
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, plk_row_words(field, size), 0, size);

    PlkElement product = 1;
    size_t inversions = 0;
    for (size_t i = 0; i < size; i++) {
        PlkWord *row = plk_echelon_next(&echelon);
        plk_row_pack(field, row, plk_matrix_row(square, i), size);
        plk_echelon_reduce(&echelon, row);
        size_t pivot = plk_row_leading(field, row, echelon.words);
        if (pivot == PLK_ROW_ZERO)
            return 0;
        product = plk_field_mul(field, product, plk_row_get(field, row, pivot));
        for (size_t j = 0; j < i; j++)
            inversions += echelon.pivots[j] > pivot;
        plk_echelon_insert(&echelon);
    }
    return plk_field_signed(field, inversions, product);
}

PlkMatrix *plk_matrix_inverse(const PlkField *field, const PlkMatrix *square)
{
    size_t size = square->rows;
    g_autoptr(PlkMatrix) augmented = plk_matrix_block(square, 0, 0, size, 2 * size);
    for (size_t i = 0; i < size; i++)
        plk_matrix_set(augmented, i, size + i, 1);
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(field, augmented);
    if (size && plk_matrix_pivot(rref, size - 1) >= size)
        return NULL;
    return plk_matrix_block(rref, 0, size, size, size);
}

PlkMatrix *plk_matrix_mirrored_rref(const PlkField *field, const PlkMatrix *matrix,
                                    const PlkWork *work, GError **error)
{
    g_autoptr(PlkMatrix) mirrored = plk_matrix_new(matrix->rows, matrix->columns);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t j = 0; j < matrix->columns; j++)
            plk_matrix_set(mirrored, i, matrix->columns - 1 - j, plk_matrix_get(matrix, i, j));
    return plk_matrix_rref_checked(field, mirrored, work, error);
}

/* With the pivots as far right as they can be, each free column is the leading one of its kernel
 * vector, so these vectors are an RREF as they stand. */
void plk_matrix_kernel_row(const PlkField *field, const PlkMatrix *mirrored, size_t index,
                           PlkElement *row)
{
    size_t last = mirrored->columns - 1;
    size_t free_column = mirrored->columns - mirrored->rows - 1 - index;
    g_autofree size_t *pivots = g_new(size_t, mirrored->rows + 1);
    for (size_t i = 0, pivot = 0; i < mirrored->rows; i++) {
        while (!plk_matrix_get(mirrored, i, pivot))
            pivot++;
        pivots[i] = pivot;
        free_column += pivot <= free_column;
    }

    memset(row, 0, mirrored->columns * sizeof *row);
    row[last - free_column] = 1;
    for (size_t i = 0; i < mirrored->rows; i++)
        row[last - pivots[i]] = plk_field_neg(field, plk_matrix_get(mirrored, i, free_column));
}

PlkMatrix *plk_matrix_kernel(const PlkField *field, const PlkMatrix *matrix)
{
    g_autoptr(PlkMatrix) mirrored = plk_matrix_mirrored_rref(field, matrix, NULL, NULL);
    PlkMatrix *kernel = plk_matrix_new(matrix->columns - mirrored->rows, matrix->columns);
    for (size_t i = 0; i < kernel->rows; i++)
        plk_matrix_kernel_row(field, mirrored, i, plk_matrix_row(kernel, i));
    return kernel;
}

size_t plk_matrix_pivot(const PlkMatrix *matrix, size_t row)
{
    size_t column = 0;
    while (column < matrix->columns && !plk_matrix_get(matrix, row, column))
        column++;
    return column;
}

/* Zassenhaus: among the combinations of (u | u) and (v | 0), those that are zero on the left
 * hold the intersection on the right. */
PlkMatrix *plk_subspace_intersection(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v)
{
    size_t n = u->columns;
    g_autoptr(PlkMatrix) stacked = plk_matrix_stack(u, v);
    g_autoptr(PlkMatrix) doubled = plk_matrix_block(stacked, 0, 0, stacked->rows, 2 * n);
    for (size_t i = 0; i < u->rows; i++)
        memcpy(plk_matrix_row(doubled, i) + n, plk_matrix_row(u, i), n * sizeof(PlkElement));

    g_autoptr(PlkMatrix) rref = plk_matrix_rref(field, doubled);
    size_t top = 0;
    while (top < rref->rows && plk_matrix_pivot(rref, top) < n)
        top++;
    return plk_matrix_block(rref, top, n, rref->rows - top, n);
}

static size_t sum_dimension(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v)
{
    g_autoptr(PlkMatrix) stacked = plk_matrix_stack(u, v);
    return plk_matrix_rank(field, stacked);
}

size_t plk_subspace_distance(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v)
{
    return 2 * sum_dimension(field, u, v) - plk_matrix_rank(field, u) - plk_matrix_rank(field, v);
}

size_t plk_injection_distance(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v)
{
    size_t u_dimension = plk_matrix_rank(field, u);
    size_t v_dimension = plk_matrix_rank(field, v);
    return sum_dimension(field, u, v) - MIN(u_dimension, v_dimension);
}

PlkMatrix *plk_subspace_error(const PlkField *field, const PlkMatrix *u, const PlkMatrix *r)
{
    size_t k = u->rows;
    size_t width = u->columns - k;
    g_autofree size_t *columns = g_new0(size_t, u->columns + 1);
    for (size_t column = 0, pivots = 0; column < u->columns; column++) {
        gboolean is_pivot = pivots < k && plk_matrix_get(u, pivots, column);
        columns[is_pivot ? pivots : k + column - pivots] = column;
        pivots += is_pivot;
    }
    g_autoptr(PlkMatrix) left = plk_matrix_select_columns(r, columns, k);
    g_autoptr(PlkMatrix) a = plk_matrix_select_columns(u, columns + k, width);
    g_autoptr(PlkMatrix) explained = plk_matrix_multiply(field, left, a);
    PlkMatrix *error = plk_matrix_select_columns(r, columns + k, width);
    for (size_t i = 0; i < r->rows * width; i++)
        error->entries[i] = plk_field_sub(field, error->entries[i], explained->entries[i]);
    return error;
}
