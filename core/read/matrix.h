/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matrices as people type them and other programs print them. docs/printouts.md lists the forms. */
#pragma once

#include "core/base/work.h"
#include "core/read/doubt.h"
#include "core/read/report.h"

/* `columns` is the expected width, or 0: it only settles such things as whether "1010 0111" is one
 * row or two, so the result may have any size. An error names the row and column, and may carry a
 * doubt. Text with no entries is an error, except "[]", which has no rows. */
PlkMatrix *plk_matrix_read(const PlkField *field, const void *data, size_t length, size_t columns,
                           GError **error);

/* The same with answers, adding to the report, also after a failure. The report may be NULL. */
PlkMatrix *plk_matrix_read_reporting(const PlkField *field, const void *data, size_t length,
                                     size_t columns, PlkAnswers answers, PlkTextReport *report,
                                     GError **error);

/* Many matrices, as code files are published: a row for each, with its entries. The text is UTF-8.
 * Where a number of the shape is 0, it is taken from the first matrix, and set. */
PlkMatrix *plk_matrix_list_read(const PlkField *field, const char *text, PlkShape *shape,
                                PlkAnswers answers, const PlkWork *work, GError **error);
