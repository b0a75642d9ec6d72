/* Plücker coordinates, and the way back from them. */
#pragma once

#include "core/space/matrix.h"

/* The minor on the given columns, one for each row. For a matrix in RREF that is the scaled
 * coordinate. */
PlkElement plk_coordinate(const PlkField *field, const PlkMatrix *rref, const size_t *columns);

/* All C(n, k) of them as one row. The caller checks that they are few enough. */
PlkMatrix *plk_coordinates(const PlkField *field, const PlkMatrix *rref);

/* The RREF of the subspace with these C(n, k) coordinates, up to a factor; NULL if none has. */
PlkMatrix *plk_subspace_from_coordinates(const PlkField *field, size_t n, size_t k,
                                         const PlkElement *coordinates);

/* A code coordinate of [I_k | A]: x_subset = (−1)^sign_exponent·A[row, column]. */
typedef struct {
    size_t position; /* in the block code C^p: (k − 1 − row)·width + column */
    size_t row;
    size_t column;
    size_t sign_exponent;
} PlkCodeCoordinate;

PlkCodeCoordinate plk_code_coordinate_at(size_t k, size_t width, size_t position);
void plk_code_coordinate_subset(const PlkCodeCoordinate *coordinate, size_t k, size_t *subset);

/* FALSE if the subset is not that of a code coordinate. */
gboolean plk_code_coordinate_find(size_t k, size_t width, const size_t *subset,
                                  PlkCodeCoordinate *coordinate);

/* The same two for the cell on any pivots of F_q^n, whose A has the other columns after the first
 * pivot. The subsets are of F_q^n, and the sign is that of x_subset. The second also gives the
 * entry's column in F_q^n. */
void plk_cell_coordinate_subset(const size_t *pivots, size_t k, size_t n, size_t position,
                                size_t *subset);
gboolean plk_cell_coordinate_find(const size_t *pivots, size_t k, size_t n, const size_t *subset,
                                  PlkCodeCoordinate *coordinate, size_t *column);

/* Between the entries of A, row by row, and its word of C^p. The two do not overlap. */
void plk_block_word_from_entries(const PlkField *field, size_t k, size_t width, PlkElement *word,
                                 const PlkElement *entries);
void plk_block_word_to_entries(const PlkField *field, size_t k, size_t width, PlkElement *entries,
                               const PlkElement *word);
