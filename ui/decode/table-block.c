#include "ui/decode/table-block.h"

#include "ui/decode/links.h"

PlkTableBlock *plk_table_block_new(const PlkResult *result, const PlkResult *previous,
                                   const PlkTableRows *rows, PlkSheetRange range)
{
    PlkTableBlock *block = g_new0(PlkTableBlock, 1);

    plk_result_hold(&block->result, result);
    plk_result_hold(&block->previous, previous);
    block->rows = *rows;
    block->range = range;
    return block;
}

void plk_table_block_free(PlkTableBlock *block)
{
    plk_result_hold(&block->result, NULL);
    plk_result_hold(&block->previous, NULL);
    plk_matrix_free(block->values);
    g_free(block->changed);
    g_free(block->newcomers);
    g_free(block);
}

/* The received space before the edit, where its coordinates can be compared; or NULL. */
static const PlkMatrix *space_before(const PlkTableBlock *block)
{
    const PlkInstance *before = block->previous ? block->previous->instance : NULL;

    if (!before || before->field->q != block->result->instance->field->q ||
        before->space->rows != block->rows.length || before->space->columns != block->rows.n)
        return NULL;
    return before->space;
}

static gboolean fill_column(PlkTableBlock *block, size_t column, const PlkMatrix *space,
                            const PlkMatrix *before, const PlkWork *work, GError **error)
{
    const PlkField *field = block->result->instance->field;
    g_autofree size_t *subset = g_new(size_t, block->rows.length + 1);
    gboolean comparable = space->rows == block->rows.length;

    for (size_t row = 0; row < block->range.rows; row++) {
        if (!plk_work_check(work, error))
            return FALSE;
        if (row)
            plk_table_rows_advance(&block->rows, block->range.first_row + row, subset);
        else
            plk_table_rows_subset(&block->rows, block->range.first_row, subset);

        PlkElement value = comparable ? plk_coordinate(field, space, subset) : PLK_NO_VALUE;
        plk_matrix_set(block->values, row, column, value);
        if (comparable && before)
            block->changed[row] = value != plk_coordinate(field, before, subset);
    }
    return TRUE;
}

gpointer plk_table_block_compute(gpointer block, const PlkWork *work, GError **error)
{
    const PlkTableBlock *wanted = block;
    const PlkResult *result = wanted->result;
    PlkSheetRange range = wanted->range;
    g_autoptr(PlkTableBlock) filled =
        plk_table_block_new(result, wanted->previous, &wanted->rows, range);

    filled->values = plk_matrix_new(range.rows, range.columns);
    filled->changed = g_new0(gboolean, range.rows);
    filled->newcomers = g_new0(gboolean, range.columns);
    for (size_t i = 0; i < range.columns; i++) {
        size_t column = range.first_column + i;
        g_autoptr(PlkMatrix) codeword = column ? plk_list_matrix(result->list, column - 1) : NULL;
        if (!fill_column(filled, i, column ? codeword : result->instance->space,
                         column ? NULL : space_before(wanted), work, error))
            return NULL;
        filled->newcomers[i] = column && plk_codeword_is_new(wanted->previous, result, codeword);
    }
    return g_steal_pointer(&filled);
}
