/* Elimination, and subspaces as the row spaces of matrices. */
#pragma once

#include "core/base/work.h"
#include "core/space/matrix.h"

/* The reduced row echelon form without its zero rows: the canonical form of the row space. */
PlkMatrix *plk_matrix_rref(const PlkField *field, const PlkMatrix *matrix);

/* The same for a matrix that may be large; NULL once the work is stopped. */
PlkMatrix *plk_matrix_rref_checked(const PlkField *field, const PlkMatrix *matrix,
                                   const PlkWork *work, GError **error);

size_t plk_matrix_rank(const PlkField *field, const PlkMatrix *matrix);
PlkElement plk_matrix_determinant(const PlkField *field, const PlkMatrix *square);

/* NULL for a singular matrix. */
PlkMatrix *plk_matrix_inverse(const PlkField *field, const PlkMatrix *square);

/* The RREF of all x with matrix·xᵀ = 0. */
PlkMatrix *plk_matrix_kernel(const PlkField *field, const PlkMatrix *matrix);

/* The kernel row by row, for when it is too large to hold. The first function gives the RREF of
 * the matrix with its columns reversed; the second takes that, and writes one row of the kernel. */
PlkMatrix *plk_matrix_mirrored_rref(const PlkField *field, const PlkMatrix *matrix,
                                    const PlkWork *work, GError **error);
void plk_matrix_kernel_row(const PlkField *field, const PlkMatrix *mirrored, size_t index,
                           PlkElement *row);

/* The column of the row's first non-zero entry, or the number of columns. */
size_t plk_matrix_pivot(const PlkMatrix *matrix, size_t row);

/* These take any spanning rows. The intersection is in RREF. */
PlkMatrix *plk_subspace_intersection(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v);
size_t plk_subspace_distance(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v);
size_t plk_injection_distance(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v);

/* R₂ − R₁·A, where U is [I | A] and R is [R₁ | R₂] once the pivot columns of the RREF U come first.
 * Its rank is dim R − dim(U ∩ R), and its row space is the rank support of the error. */
PlkMatrix *plk_subspace_error(const PlkField *field, const PlkMatrix *u, const PlkMatrix *r);
