/* The coordinate table and the list, as CSV and as LaTeX. */
#pragma once

#include "core/space/notation.h"
#include "ui/model/result.h"

/* Field elements in one file. docs/teaching.md states these for users. */
#define PLK_MAX_CSV_ENTRIES 10000000u
#define PLK_MAX_LATEX_ENTRIES 100000u

/* Of a matrix in LaTeX, which cannot be broken across lines. */
#define PLK_MAX_LATEX_COLUMNS 128u

/* The columns of the coordinate table: R, where it has dimension k, then listed codewords. */
typedef struct {
    const PlkComponent *component; /* whose code coordinates are marked */
    GPtrArray *columns;            /* of PlkMatrix, in RREF */
    gboolean has_received;
} PlkTable;

/* With the first `words` codewords of the result's list, which outlives it. */
PlkTable *plk_table_new(const PlkResult *result, size_t part, size_t words);
void plk_table_free(PlkTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkTable, plk_table_free)

/* The caller frees it. */
char *plk_table_column_name(const PlkTable *table, size_t column, PlkScript script);
gboolean plk_table_is_code_coordinate(const PlkTable *table, const size_t *subset);

typedef struct {
    gboolean of_list; /* else of the coordinate table */
    gboolean latex;   /* a whole document; else CSV, whose elements are always integers */
    size_t part;
    PlkNotation notation;
} PlkTableOptions;

/* Both take a listed result. The first is quick, and fails with PLK_ERROR_LIMIT just where the
 * second, which is for a worker, would. */
gboolean plk_tables_check(const PlkResult *result, const PlkTableOptions *options, GError **error);
GBytes *plk_tables_write(const PlkResult *result, const PlkTableOptions *options,
                         const PlkWork *work, GError **error);
