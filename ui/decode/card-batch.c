#include "ui/decode/card-batch.h"

#include "ui/code/message.h"
#include "ui/decode/links.h"

/* More than the widest card can show. */
#define MESSAGE_BYTES 600

PlkCardBatch *plk_card_batch_new(const PlkResult *result, const PlkResult *previous,
                                 PlkNotation notation, size_t first, size_t count)
{
    PlkCardBatch *batch = g_new(PlkCardBatch, 1);

    *batch = (PlkCardBatch){.notation = notation, .first = first, .count = count};
    plk_result_hold(&batch->result, result);
    plk_result_hold(&batch->previous, previous);
    return batch;
}

void plk_card_batch_free(PlkCardBatch *batch)
{
    for (size_t i = 0; batch->cards && i < batch->count; i++) {
        plk_matrix_free(batch->cards[i].matrix);
        g_free(batch->cards[i].message);
    }
    plk_result_hold(&batch->result, NULL);
    plk_result_hold(&batch->previous, NULL);
    g_free(batch->cards);
    g_free(batch);
}

gpointer plk_card_batch_fill(gpointer batch, const PlkWork *work, GError **error)
{
    const PlkCardBatch *wanted = batch;
    const PlkResult *result = wanted->result;
    g_autoptr(PlkCardBatch) filled = plk_card_batch_new(result, wanted->previous, wanted->notation,
                                                        wanted->first, wanted->count);

    filled->cards = g_new0(PlkCard, filled->count);
    for (size_t i = 0; i < filled->count; i++) {
        if (!plk_work_check(work, error))
            return NULL;

        PlkMatrix *matrix = plk_list_matrix(result->list, filled->first + i);
        filled->cards[i] = (PlkCard){
            .matrix = matrix,
            .message = plk_codeword_message_text(result->list->code, matrix, filled->notation,
                                                 MESSAGE_BYTES),
            .is_sent = plk_matrix_equal(matrix, result->problem->channel.sent),
            .is_new = plk_codeword_is_new(wanted->previous, result, matrix),
        };
    }
    return g_steal_pointer(&filled);
}
