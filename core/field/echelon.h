/* Gaussian elimination on packed rows, one row at a time. */
#pragma once

#include "core/field/row.h"

/* A row is a key, which is eliminated, and then a tag, which is only carried along. Each kept row
 * has leading entry 1, and is zero at the pivots of those before it. To forget the latest rows,
 * lower the rank. */
typedef struct {
    const PlkField *field;
    size_t key_words;
    size_t words; /* key and tag */
    size_t rank;
    PlkWord *rows;
    size_t *pivots;
} PlkEchelon;

void plk_echelon_init(PlkEchelon *echelon, const PlkField *field, size_t key_words,
                      size_t tag_words, size_t max_rank);
void plk_echelon_clear(PlkEchelon *echelon);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkEchelon, plk_echelon_clear)

static inline PlkWord *plk_echelon_row(const PlkEchelon *echelon, size_t index)
{
    return echelon->rows + index * echelon->words;
}

/* Where the caller writes the next row. */
static inline PlkWord *plk_echelon_next(const PlkEchelon *echelon)
{
    return plk_echelon_row(echelon, echelon->rank);
}

/* Reduces the next row, and keeps it if its key is not zero. Otherwise it stays where it was
 * written, reduced, so that its tag tells how it depends on the others. */
gboolean plk_echelon_insert(PlkEchelon *echelon);

/* Makes the row zero at every pivot. */
void plk_echelon_reduce(const PlkEchelon *echelon, PlkWord *row);

/* Makes the kept row zero at every other pivot. Do it to each, from the last, for an RREF. */
void plk_echelon_back_substitute(PlkEchelon *echelon, size_t index);

/* The indices of the kept rows by ascending pivot. Free with g_free(). */
size_t *plk_echelon_order(const PlkEchelon *echelon);
