/* Which coordinates the table has, and in which row each stands. */
#pragma once

#include "core/base/bounds.h"
#include "core/space/coordinates.h"

/* The index sets of one size, in lexicographic order: all of them, or those that fix a codeword
 * of one cell, which are its pivots and the code coordinates. */
typedef struct {
    size_t n;
    size_t length;
    gboolean code_only;
    size_t pivots[PLK_MAX_K]; /* of that cell; zero where the rows are not the codewords' */
} PlkTableRows;

/* 0 where they are too many to number. */
guint64 plk_table_rows_count(const PlkTableRows *rows);
void plk_table_rows_subset(const PlkTableRows *rows, guint64 row, size_t *subset);

/* Turns the subset of the row before into that of this row, which is quicker. */
void plk_table_rows_advance(const PlkTableRows *rows, guint64 row, size_t *subset);
gboolean plk_table_rows_find(const PlkTableRows *rows, const size_t *subset, size_t length,
                             guint64 *row);

typedef enum {
    PLK_ROLE_OTHER,
    PLK_ROLE_IDENTITY, /* the columns of I_k */
    PLK_ROLE_CODE,     /* and then `code` is set, and `column` is that of its entry in F_q^n */
} PlkCoordinateRole;

/* Of a k-subset, in the codewords with these pivots. */
PlkCoordinateRole plk_coordinate_role(const size_t *subset, size_t k, size_t n,
                                      const size_t *pivots, PlkCodeCoordinate *code,
                                      size_t *column);

/* From "1 3", "{3, 1}", "x13", "x₁₃" or "x_{1,10}"; an error says what is wrong with it. */
gboolean plk_index_set_read(const char *text, size_t n, size_t length, size_t *subset,
                            GError **error);

/* As plk_coordinate_text(), with the middle of a very long index set left out. */
char *plk_coordinate_short_text(const size_t *subset, size_t length, size_t n);
