/* Matrices over F_q. Indices in the code start at 0; those shown to users start at 1.
 * A function that returns a matrix returns a new one, which the caller frees. */
#pragma once

#include "core/base/random.h"
#include "core/field/row.h"

typedef struct {
    size_t rows;
    size_t columns;
    gssize sharers;       /* owners beside the first */
    PlkElement entries[]; /* row by row */
} PlkMatrix;

typedef struct {
    size_t rows;
    size_t columns;
} PlkShape;

/* All zero. Callers keep rows·columns within PLK_MAX_MATRIX_ENTRIES. */
PlkMatrix *plk_matrix_new(size_t rows, size_t columns);
PlkMatrix *plk_matrix_new_from(size_t rows, size_t columns, const PlkElement *entries);
PlkMatrix *plk_matrix_new_identity(size_t size);
PlkMatrix *plk_matrix_new_random(const PlkField *field, PlkRandom *random, size_t rows,
                                 size_t columns);

/* These four take NULL. Sharing is copying for a matrix that nobody changes any more. */
PlkMatrix *plk_matrix_share(const PlkMatrix *matrix);
PlkMatrix *plk_matrix_copy(const PlkMatrix *matrix);
void plk_matrix_free(PlkMatrix *matrix);
gboolean plk_matrix_equal(const PlkMatrix *a, const PlkMatrix *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkMatrix, plk_matrix_free)

static inline PlkElement *plk_matrix_row(const PlkMatrix *matrix, size_t row)
{
    return (PlkElement *)matrix->entries + row * matrix->columns;
}

static inline PlkElement plk_matrix_get(const PlkMatrix *matrix, size_t row, size_t column)
{
    return plk_matrix_row(matrix, row)[column];
}

static inline void plk_matrix_set(PlkMatrix *matrix, size_t row, size_t column, PlkElement value)
{
    plk_matrix_row(matrix, row)[column] = value;
}

gboolean plk_matrix_is_zero(const PlkMatrix *matrix);

/* The block with that top left corner, zero where it reaches past the matrix. */
PlkMatrix *plk_matrix_block(const PlkMatrix *matrix, size_t top, size_t left, size_t rows,
                            size_t columns);
PlkMatrix *plk_matrix_select_columns(const PlkMatrix *matrix, const size_t *columns, size_t count);
PlkMatrix *plk_matrix_stack(const PlkMatrix *top, const PlkMatrix *bottom);
PlkMatrix *plk_matrix_transpose(const PlkMatrix *matrix);
PlkMatrix *plk_matrix_multiply(const PlkField *field, const PlkMatrix *a, const PlkMatrix *b);

/* The columns left … left + columns − 1 of each row as a packed row, one after the other. Free
 * with g_free(). */
PlkWord *plk_matrix_pack(const PlkField *field, const PlkMatrix *matrix, size_t left,
                         size_t columns);
PlkMatrix *plk_matrix_unpack(const PlkField *field, const PlkWord *packed, size_t rows,
                             size_t columns);

/* Whether every entry is below q. The error names `what` (translated), the row and the column. */
gboolean plk_matrix_check_entries(const PlkMatrix *matrix, guint32 q, const char *what,
                                  GError **error);
