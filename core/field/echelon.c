#include "core/field/echelon.h"

void plk_echelon_init(PlkEchelon *echelon, const PlkField *field, size_t key_words,
                      size_t tag_words, size_t max_rank)
{
    *echelon = (PlkEchelon){
        .field = field,
        .key_words = key_words,
        .words = key_words + tag_words,
        .rows = plk_row_new((max_rank + 1) * (key_words + tag_words)),
        .pivots = g_new(size_t, max_rank + 1),
    };
}

void plk_echelon_clear(PlkEchelon *echelon)
{
    g_clear_pointer(&echelon->rows, g_free);
    g_clear_pointer(&echelon->pivots, g_free);
}

/* Over F_2 half of the tests fail at random, so short rows are faster with no branch. */
static inline void reduce_short_binary(const PlkEchelon *echelon, PlkWord *row, size_t first,
                                       size_t words)
{
    guint64 key = row[0];
    guint64 tag = words == 2 ? row[1] : 0;
    for (size_t i = first; i < echelon->rank; i++) {
        guint64 mask = -((key >> echelon->pivots[i]) & 1);
        key ^= echelon->rows[i * words] & mask;
        if (words == 2)
            tag ^= echelon->rows[i * words + 1] & mask;
    }
    row[0] = key;
    if (words == 2)
        row[1] = tag;
}

static void reduce_from(const PlkEchelon *echelon, PlkWord *row, size_t first)
{
    const PlkField *field = echelon->field;
    size_t words = echelon->words;
    if (field->q == 2 && echelon->key_words == 1 && words <= 2) {
        if (words == 1)
            reduce_short_binary(echelon, row, first, 1);
        else
            reduce_short_binary(echelon, row, first, 2);
        return;
    }
    if (first < echelon->rank)
        plk_row_reduce(field, row, plk_echelon_row(echelon, first), echelon->pivots + first,
                       echelon->rank - first, words);
}

void plk_echelon_reduce(const PlkEchelon *echelon, PlkWord *row)
{
    reduce_from(echelon, row, 0);
}

gboolean plk_echelon_insert(PlkEchelon *echelon)
{
    const PlkField *field = echelon->field;
    PlkWord *row = plk_echelon_next(echelon);
    reduce_from(echelon, row, 0);

    size_t pivot = plk_row_leading(field, row, echelon->key_words);
    if (pivot == PLK_ROW_ZERO)
        return FALSE;
    PlkElement leading = plk_row_get(field, row, pivot);
    if (leading != 1)
        plk_row_scale(field, row, plk_field_inv(field, leading), echelon->words);
    echelon->pivots[echelon->rank++] = pivot;
    return TRUE;
}

void plk_echelon_back_substitute(PlkEchelon *echelon, size_t index)
{
    reduce_from(echelon, plk_echelon_row(echelon, index), index + 1);
}

size_t *plk_echelon_order(const PlkEchelon *echelon)
{
    size_t *order = g_new0(size_t, echelon->rank + 1);
    for (size_t i = 0; i < echelon->rank; i++) {
        size_t place = i;
        for (; place > 0 && echelon->pivots[order[place - 1]] > echelon->pivots[i]; place--)
            order[place] = order[place - 1];
        order[place] = i;
    }
    return order;
}
