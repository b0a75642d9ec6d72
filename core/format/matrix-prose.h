/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What surrounds the matrices of a code file: comments, labels, headings and program syntax. */
#pragma once

#include "core/field/field.h"

/* Stands where something was taken out that parts two matrices. */
#define PLK_MATRIX_BREAK '\f'

/* The text with only rows, brackets and breaks left, on the same lines. An error where what would
 * be taken out could change the meaning, or holds entries. The caller frees it. */
char *plk_matrix_prose_strip(const PlkField *field, const char *text, GError **error);
