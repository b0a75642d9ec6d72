/* Matrices as people type them and other programs print them. docs/printouts.md lists the forms. */
#pragma once

#include "core/code/spec.h"
#include "core/format/matrix/report.h"

/* The one reader, for any encoding and dialect. `columns` is the expected width, or 0: it only
 * settles whether "1010 0111" is one row or two, so the result may have any size. An error names
 * the row and column. Text with no entries is an error, except "[]", which has no rows. */
PlkMatrix *plk_matrix_read(const PlkField *field, const void *data, size_t length, size_t columns,
                           GError **error);

/* The same, adding to the report, also after a failure. The report may be NULL. */
PlkMatrix *plk_matrix_read_reporting(const PlkField *field, const void *data, size_t length,
                                     size_t columns, PlkTextReport *report, GError **error);

/* The same over the field of a code that need not be built yet. */
PlkMatrix *plk_matrix_read_for_code(const PlkCodeSpec *spec, const void *data, size_t length,
                                    size_t columns, GError **error);

typedef enum {
    PLK_DIALECT_PLAIN,
    PLK_DIALECT_CSV,
    PLK_DIALECT_LISTS,
    PLK_DIALECT_MATLAB,
    PLK_DIALECT_LATEX,
    PLK_DIALECT_NUMPY,
    PLK_DIALECT_SAGE,
    PLK_DIALECT_MACAULAY2,
    PLK_DIALECT_SINGULAR,
    PLK_DIALECT_GAP,
    PLK_DIALECT_MAGMA,
    PLK_DIALECT_COUNT,
} PlkDialect;

/* "Copy as": text that the other program takes as input, and that plk_matrix_read() reads back.
 * The caller frees it. */
char *plk_matrix_write(const PlkField *field, const PlkMatrix *matrix, PlkDialect dialect);

/* As on the command line and in actions: "plain", "csv", "sage". */
const char *plk_dialect_name(PlkDialect dialect);

/* Translated, for a menu: "Plain Rows", "CSV", "Sage". */
const char *plk_dialect_label(PlkDialect dialect);
