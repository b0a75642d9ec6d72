/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Moduli, and elements of F_{q^ℓ}, as users type them into a field. */
#pragma once

#include "core/space/matrix.h"

/* A row of coefficients, constant term first, for each polynomial. The text has either
 * polynomials in x or α ("α^2 + 2α, 1"), parted by commas,
 * semicolons or line ends; or rows of coefficients, in any form that plk_matrix_read() takes.
 * Rows are filled up with zeros to `length`; with 0, to the longest. */
PlkMatrix *plk_polynomials_read(const PlkField *field, const char *text, size_t length,
                                GError **error);

/* Whether the text has a variable, and whether it is only numbers that are parted by semicolons. */
gboolean plk_polynomials_are_written_out(const PlkField *field, const char *text);
gboolean plk_polynomials_are_constants(const char *text);

/* The digits in base q of 0x11b, 0b1011 or 283, as one row; NULL for any other text. */
PlkMatrix *plk_polynomial_from_integer(const PlkField *field, const char *text);

/* The rows in the first of these forms; NULL if that takes more than `limit` bytes. */
char *plk_polynomials_text(const PlkMatrix *rows, const char *variable, size_t limit);

/* One element of F_q: as an entry of a matrix is written, or as any polynomial in a, which is then
 * reduced. An error names no row or column. */
gboolean plk_element_read(const PlkField *field, const char *text, PlkElement *element,
                          GError **error);
