/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The matrices and sums of questions, reasons and keys. */
#pragma once

#include "core/document/prose.h"
#include "core/polynomial/polynomial.h"
#include "core/space/matrix.h"

/* Returns the piece, which the prose owns. */
PlkPiece *plk_prose_matrix(PlkProse *prose, const char *before, const PlkField *field,
                           const PlkMatrix *matrix);

/* The caller frees all the strings below. */
char *plk_prose_element(const PlkField *field, PlkElement element);
/* "(1, 0, 2)" */
char *plk_prose_vector(const PlkField *field, const PlkElement *entries, size_t length);
/* "x₁₂ − 2x₂₃", with names[u] for the unknown u. */
char *plk_prose_sum(const PlkField *field, const PlkPolynomial *polynomial, char *const *names);
char *plk_prose_linear_sum(const PlkField *field, const PlkElement *coefficients, size_t length,
                           char *const *names);
/* "U₂", for the index 1. */
char *plk_prose_indexed(const char *letter, size_t index);
/* The C(n, k) names x₁₂, x₁₃, … */
GStrv plk_prose_coordinate_names(size_t n, size_t k);

/* A whole document, which needs only the base of LaTeX. */
char *plk_prose_to_latex(const PlkProse *prose);
