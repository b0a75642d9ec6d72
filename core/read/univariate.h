/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Moduli, and elements of F_{q^ℓ}, as people write them. */
#pragma once

#include "core/field/field.h"
#include "core/read/lexer.h"

/* The coefficients, as PlkElement and constant term first, of one polynomial in one variable:
 * "x^3+x+1", "α³ + α + 1" or "(a+1)*t + 2". The last one is not
 * zero, so 0 has none. The variable is any one letter, or "alpha"; where q is not prime, a is the
 * generator of F_q. An integer is the element with that number, and must be below q. */
GArray *plk_univariate_read(const PlkField *field, const char *text, size_t max_degree,
                            GError **error);

/* The same as a computer algebra system prints it: the variable has any name, x2 may stand for
 * x^2, and integers are residues. */
GArray *plk_univariate_parse(const PlkField *field, PlkLexer in, size_t max_degree);
