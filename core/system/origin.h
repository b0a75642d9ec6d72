/* Where an equation comes from. Index sets ascend and count from 0. Those of coordinates count all
 * n columns; rows and columns of T, T⁻¹, R_1, R_2 and A are those of the part's own matrices,
 * which leave out the component's zero columns. */
#pragma once

#include "core/system/system.h"

typedef struct {
    size_t length;
    size_t *indices;
} PlkIndexSet;

/* Sets that do not apply are empty. */
typedef struct {
    PlkEquationId id;

    /* Ball, full form: the columns I of T⁻¹.
     * Chart relation: the coordinate x_I that is expanded. Shuffle relation: the 2k-subset S. */
    PlkIndexSet subset;

    /* Plücker relation: P and Q. A chart relation is the one with P = I without its last index,
     * and Q = [k] with that index. */
    PlkIndexSet p;
    PlkIndexSet q;

    /* Ball, reduced form: the rows and columns of the minor of R_2 − R_1·A. */
    PlkIndexSet rows;
    PlkIndexSet columns;

    PlkMatrix *parity_row; /* parity: its row of H^p; else NULL */
    char *typed;           /* given, added: the user's text; else NULL */
} PlkOrigin;

/* NULL for an index out of range, or a system that is not numbered. */
PlkOrigin *plk_system_origin(const PlkSystem *system, PlkKind kind, guint64 index);
void plk_origin_free(PlkOrigin *origin);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkOrigin, plk_origin_free)

/* T and T⁻¹ are square, of this size: k + width. Their entries cost nothing to read. */
size_t plk_system_transform_size(const PlkSystem *system);
PlkElement plk_system_transform_entry(const PlkSystem *system, size_t row, size_t column);
PlkElement plk_system_inverse_entry(const PlkSystem *system, size_t row, size_t column);

/* T⁻¹ whole; NULL beyond PLK_MAX_MATRIX_ENTRIES. */
PlkMatrix *plk_system_inverse(const PlkSystem *system);

/* T⁻¹[rows J, columns I], whose determinant is the coefficient of the unknown x_J in the ball
 * equation of the full form that has this origin. */
PlkMatrix *plk_system_ball_minor(const PlkSystem *system, const PlkOrigin *origin,
                                 PlkUnknown unknown);
