#include "decode/hand.h"

#include "code/message.h"
#include "decode/links.h"

/* More than the widest card can show. */
#define MESSAGE_BYTES 600

PlkHand *plk_hand_new(const PlkResult *result, const PlkResult *previous, PlkNotation notation,
                      size_t first, size_t count)
{
    PlkHand *hand = g_new(PlkHand, 1);

    *hand = (PlkHand){.notation = notation, .first = first, .count = count};
    plk_result_hold(&hand->result, result);
    plk_result_hold(&hand->previous, previous);
    return hand;
}

void plk_hand_free(PlkHand *hand)
{
    for (size_t i = 0; hand->cards && i < hand->count; i++) {
        plk_matrix_free(hand->cards[i].matrix);
        g_free(hand->cards[i].message);
    }
    plk_result_hold(&hand->result, NULL);
    plk_result_hold(&hand->previous, NULL);
    g_free(hand->cards);
    g_free(hand);
}

gpointer plk_hand_deal(gpointer hand, const PlkWork *work, GError **error)
{
    const PlkHand *wanted = hand;
    const PlkResult *result = wanted->result;
    g_autoptr(PlkHand) dealt =
        plk_hand_new(result, wanted->previous, wanted->notation, wanted->first, wanted->count);

    dealt->cards = g_new0(PlkCard, dealt->count);
    for (size_t i = 0; i < dealt->count; i++) {
        if (!plk_work_check(work, error))
            return NULL;

        PlkMatrix *matrix = plk_list_matrix(result->list, dealt->first + i);
        dealt->cards[i] = (PlkCard){
            .matrix = matrix,
            .message = plk_codeword_message_text(result->list->code, matrix, dealt->notation,
                                                 MESSAGE_BYTES),
            .is_sent = plk_matrix_equal(matrix, result->problem->channel.sent),
            .is_new = plk_codeword_is_new(wanted->previous, result, matrix),
        };
    }
    return g_steal_pointer(&dealt);
}
