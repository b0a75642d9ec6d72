/* A run of listed codewords, worked out as their cards show them. */
#pragma once

#include "core/space/notation.h"
#include "ui/model/result.h"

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
    PlkCard *cards; /* set by plk_card_batch_fill(), and NULL until then */
} PlkCardBatch;

PlkCardBatch *plk_card_batch_new(const PlkResult *result, const PlkResult *previous,
                                 PlkNotation notation, size_t first, size_t count);
void plk_card_batch_free(PlkCardBatch *batch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkCardBatch, plk_card_batch_free)

/* A copy of the batch with its cards: a PlkJobFunc. */
gpointer plk_card_batch_fill(gpointer batch, const PlkWork *work, GError **error);
