/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The objects of a task, straight from their definitions. Every equation here is a row with a
 * coefficient for each of the C(n, k) coordinates. */
#pragma once

#include "core/practice/task.h"

/* The word with every parameter 0, in RREF. */
PlkMatrix *plk_cell_origin(const PlkCode *code, size_t part);

/* What each parameter adds to it: rows of k·n entries, in RREF. */
PlkMatrix *plk_cell_directions(const PlkCode *code, size_t part);

/* The general word of a component: its k·n entries, as polynomials in the parameters. */
GPtrArray *plk_cell_word(const PlkCode *code, size_t part);

/* The C(n, k) minors of such a word. */
GPtrArray *plk_cell_minors(const PlkField *field, const GPtrArray *word, size_t n, size_t k);

/* The place of the coordinate that is 1 on the whole component. */
size_t plk_cell_unit(const PlkCode *code, size_t part);

/* How many of the coordinate's columns are not pivots of the component: 1 for a code coordinate. */
size_t plk_cell_columns_off_pivots(const PlkCode *code, size_t part, size_t coordinate);

/* The RREF of all linear equations between the code coordinates and the unit coordinate. */
PlkMatrix *plk_cell_parity(const PlkCode *code, size_t part);

/* The RREF of R, completed by unit vectors. */
PlkMatrix *plk_completed_basis(const PlkInstance *instance);

/* The ball equations. `sets` may be NULL; it gains the place, as a size_t, of each one's I. */
PlkMatrix *plk_ball_coefficients(const PlkInstance *instance, GArray *sets);

/* The coefficients of det[U; R], from the coordinates of an R of dimension n − k. */
PlkMatrix *plk_laplace_coefficients(const PlkField *field, size_t n, size_t k,
                                    const PlkElement *values);

PlkElement plk_dot_product(const PlkField *field, const PlkElement *a, const PlkElement *b,
                           size_t length);

/* Whether every row of `rows` is a combination of those of `span`. */
gboolean plk_rows_in_span(const PlkField *field, const PlkMatrix *rows, const PlkMatrix *span);
