/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Arithmetic on many points at once, for q ≤ 16. A table is a packed row with a lane for each. */
#pragma once

#include "core/solver/search.h"

#define PLK_MAX_TABLE_WORDS 64

/* All values of the `inner` unknowns, as the lanes of a table: the digits of a lane's number. */
typedef struct {
    size_t inner;
    size_t points;
    size_t words;
} PlkBlock;

/* For as many of the unknowns as fit. */
PlkBlock plk_block_plan(const PlkField *field, size_t unknowns, size_t max_words);

/* The table of each inner unknown. Free with g_free(). */
PlkWord *plk_block_digits(const PlkField *field, PlkBlock block);

/* Counts through the values of the unknowns from `first` on. FALSE after the last. */
gboolean plk_next_digits(guint8 *digits, size_t first, size_t count, guint32 q);

typedef struct {
    const PlkField *field;
    size_t words;       /* a multiple of 4 */
    guint64 operations; /* not yet spent */
    guint8 logarithms[16];
    guint8 powers[16];
    PlkWord ones[PLK_MAX_TABLE_WORDS];
    PlkWord product[PLK_MAX_TABLE_WORDS];
    PlkWord alive[PLK_MAX_TABLE_WORDS]; /* the lowest bit of each lane that may be a solution */
} PlkTables;

void plk_tables_init(PlkTables *tables, const PlkField *field, size_t words);

/* Of one operation. */
double plk_tables_effort(const PlkField *field, size_t words);
gboolean plk_tables_spend(PlkTables *tables, PlkSolving *search);

/* Returns the tables' own product, which either factor may be. */
const PlkWord *plk_tables_multiply(PlkTables *tables, const PlkWord *a, const PlkWord *b);

static inline void plk_tables_add(PlkTables *tables, PlkWord *target, const PlkWord *source,
                                  PlkElement factor)
{
    tables->operations += factor != 0;
    plk_row_addmul(tables->field, target, source, factor, tables->words);
}

void plk_tables_revive(PlkTables *tables, PlkBlock block);

typedef enum {
    PLK_SIFTED_NONE,
    PLK_SIFTED_SOME,
    PLK_SIFTED_ALL,
} PlkSifted;

/* Ends the lanes in which the value is not zero. */
PlkSifted plk_tables_sift(PlkTables *tables, const PlkWord *values);

/* Ends the first lane that is alive, of which there must be one, and returns it. */
size_t plk_tables_take(PlkTables *tables);
guint64 plk_tables_count_alive(const PlkTables *tables);
