/* "Copy as": a matrix as input for another program. */
#pragma once

#include "core/read/matrix.h"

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

/* Text that the other program takes as input, and that plk_matrix_read() reads back.
 * The caller frees it. */
char *plk_matrix_write(const PlkField *field, const PlkMatrix *matrix, PlkDialect dialect);

/* As on the command line and in actions: "plain", "csv", "sage". */
const char *plk_dialect_name(PlkDialect dialect);

/* Translated, for a menu: "Plain Rows", "CSV", "Sage". */
const char *plk_dialect_label(PlkDialect dialect);
