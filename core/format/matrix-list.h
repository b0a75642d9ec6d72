/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Many matrices in one text, as code files are published. docs/codes.md lists the forms. */
#pragma once

#include "core/code/family.h"
#include "core/read/doubt.h"

/* A row for each matrix, with its entries. The text is UTF-8. Where a number of the shape is 0, it
 * is taken from the first matrix, and set. An error names the matrix and its line. */
PlkMatrix *plk_matrix_list_read(const PlkField *field, const char *text, PlkShape *shape,
                                PlkPacking packing, const PlkWork *work, GError **error);
