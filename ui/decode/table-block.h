/* The values of a rectangle of the coordinate table. Column 0 is R, and column j is U_j. */
#pragma once

#include "ui/decode/table-rows.h"
#include "ui/draw/sheet.h"
#include "ui/model/result.h"

/* In the column of R, where its coordinates have another number of indices. */
#define PLK_NO_VALUE G_MAXUINT32

typedef struct {
    PlkResult *result;
    PlkResult *previous; /* or NULL */
    PlkTableRows rows;
    PlkSheetRange range;

    /* Set by plk_table_block_compute(), and NULL until then. */
    PlkMatrix *values;
    gboolean *changed;   /* by row: R had another value before the edit */
    gboolean *newcomers; /* by column: the codeword was not listed before it */
} PlkTableBlock;

PlkTableBlock *plk_table_block_new(const PlkResult *result, const PlkResult *previous,
                                   const PlkTableRows *rows, PlkSheetRange range);
void plk_table_block_free(PlkTableBlock *block);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkTableBlock, plk_table_block_free)

/* A copy of the block with its values: a PlkJobFunc. */
gpointer plk_table_block_compute(gpointer block, const PlkWork *work, GError **error);
