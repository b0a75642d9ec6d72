/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gathers cells into the rows of one matrix, or of several. */
#pragma once

#include "core/read/dialect.h"
#include "core/space/matrix.h"

typedef struct {
    PlkShape expected; /* 0 where it is open. Of several matrices, the first settles that. */
    GArray *entries;
    size_t rows;         /* finished */
    size_t columns;      /* of the first row */
    size_t column;       /* entries in the row at hand */
    size_t last_cell;    /* its place, for a fault about the row */
    size_t closed_rows;  /* of the matrices that have ended */
    size_t stacked_rows; /* of a first run that held several matrices, which no other may follow */
    gboolean is_empty_list; /* "[]", which says that there are no rows */

    /* Of the matrix at hand. */
    gboolean has_size;
    gboolean wraps; /* its entries come as one list */
    guint64 stated_rows;
    guint64 stated_columns;
    guint8 *is_given; /* for each entry of a sparse one; else NULL */

    /* How the text writes elements. */
    char *generator;       /* its name, once one was met */
    PlkTextSpan lone_word; /* that name, while it is long and has only stood alone in a table */
    gboolean is_in_brackets;
    gboolean is_symbolic;    /* so an integer is a residue, and not the number of an element */
    gboolean is_hexadecimal; /* also without 0x */
    gboolean has_wide_gaps;  /* between entries, so that "2 a" is one */
    int has_bare_z;          /* so z3 is z³; −1 until it is looked for */
    guint32 order_of_a;      /* 0 until it is needed */
    gboolean alpha_is_primitive;
    PlkTextSpan numbered; /* the first integer from p on, with its row and column */
    PlkShape numbered_place;
    PlkElement numbered_value;
} PlkGrid;

/* Each is FALSE after a fault. A separator is a character such as ',', or ' ' for blanks and bars.
 */
gboolean plk_grid_add(PlkReader *reader, PlkTextSpan cell);
gboolean plk_grid_add_cells(PlkReader *reader, PlkTextSpan cells, char separator);
gboolean plk_grid_add_row(PlkReader *reader, PlkTextSpan row, char separator);

/* Zeros at the end of the row at hand, to be filled in; NULL after a fault. */
PlkElement *plk_grid_extend(PlkReader *reader, PlkTextSpan where, guint64 count);

/* Rows that end at a semicolon, a slash or a line end. */
gboolean plk_grid_add_rows(PlkReader *reader, PlkTextSpan rows);

gboolean plk_grid_add_matrix(PlkReader *reader, PlkTextSpan rows, char row_end, char separator);

/* These do nothing where nothing has been added. */
gboolean plk_grid_end_row(PlkReader *reader);
gboolean plk_grid_end_matrix(PlkReader *reader);

/* This ends the matrix before. */
gboolean plk_grid_state_size(PlkReader *reader, guint64 rows, guint64 columns);

/* In place of rows: all zeros, and then entries in any order, each once. Indices are from 0.
 * The second gives the entry, which an empty `cell` leaves to the caller. */
gboolean plk_grid_start_sparse(PlkReader *reader, guint64 rows, guint64 columns);
PlkElement *plk_grid_put(PlkReader *reader, guint64 row, guint64 column, PlkTextSpan cell);

gboolean plk_grid_check_count(PlkReader *reader, guint64 stated, size_t found);

/* Once the size of a word is known, lines of only digits may show that there are too many. */
gboolean plk_grid_count_ahead(PlkReader *reader);

/* The matrix; or of several, a row for each. */
PlkMatrix *plk_grid_finish(PlkReader *reader);

/* cell.c. Takes the next cell off a row, trimmed and unquoted; FALSE at its end. Nothing separates
 * within brackets or quotation marks. */
gboolean plk_cell_next(const PlkReader *reader, PlkTextSpan *row, char separator,
                       PlkTextSpan *cell);
size_t plk_cell_count(const PlkReader *reader, PlkTextSpan row, char separator);

/* '&' or ',' where the row has one before its last cell, else ' '. */
char plk_cell_separator(const PlkReader *reader, PlkTextSpan row);

/* Whether the text is a row with a digit for each entry, as in 1010. */
gboolean plk_is_digit_row(const PlkReader *reader, PlkTextSpan span);

/* digits.c. Reads a row of only numbers that are not one entry each: runs of digits, and rows that
 * are packed as integers. FALSE for any other. */
gboolean plk_grid_take_numbers(PlkReader *reader, PlkTextSpan row, char separator);

/* entry.c */
gboolean plk_entry_read(PlkReader *reader, PlkTextSpan cell, PlkElement *element);

/* table.c. The first reads what no other rule has taken. In the second the rows come in blocks of
 * columns, each of which has `height` of them. */
void plk_table_statement(PlkReader *reader);
gboolean plk_table_read(PlkReader *reader, PlkTextSpan table);
gboolean plk_table_add_blocks(PlkReader *reader, const GArray *rows, size_t height, char separator);

/* header.c */
typedef enum {
    PLK_HEAD_NONE,
    PLK_HEAD_LINE = 1 << 0,   /* the first line is no row */
    PLK_HEAD_LABELS = 1 << 1, /* the first cell of a row is no entry */
} PlkHead;

/* Of a table without empty lines or rules; `has_rule` tells of one under the first line. */
PlkHead plk_table_find_head(PlkReader *reader, const GArray *lines, gboolean has_rule,
                            char *separator);

/* R and pandas go on with a wide table under a new header, and repeat the labels. */
gboolean plk_starts_block(const PlkReader *reader, const GArray *lines, guint index);

/* Takes empty cells off both ends, and gives the number of those in front. */
size_t plk_trim_cells(const char *text, PlkTextSpan *line, char separator);
