/* A run of listed codewords, worked out as their cards show them. */
#pragma once

#include "model/result.h"
#include "space/notation.h"

typedef struct {
    PlkMatrix *matrix;
    char *message;
    gboolean is_sent;
    gboolean is_new;
} PlkCard;

typedef struct {
    PlkResult *result;
    PlkResult *previous; /* or NULL */
    PlkNotation notation;
    size_t first;
    size_t count;
    PlkCard *cards; /* set by plk_hand_deal(), and NULL until then */
} PlkHand;

PlkHand *plk_hand_new(const PlkResult *result, const PlkResult *previous, PlkNotation notation,
                      size_t first, size_t count);
void plk_hand_free(PlkHand *hand);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkHand, plk_hand_free)

/* A copy of the hand with its cards: a PlkJobFunc. */
gpointer plk_hand_deal(gpointer hand, const PlkWork *work, GError **error);
