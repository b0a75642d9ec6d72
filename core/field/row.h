/* Packed vectors over F_q: a bit per entry for q = 2, a byte for other prime q < 128 and for
 * q = 2^m ≤ 256, else 32 bits. Entries past the end are zero. Lengths here count words. */
#pragma once

#include <string.h>

#include "core/field/field.h"

#if G_BYTE_ORDER != G_LITTLE_ENDIAN
#error "Packed rows need a little-endian processor."
#endif

typedef guint64 __attribute__((may_alias)) PlkWord;
typedef guint32 __attribute__((may_alias)) PlkWideLane;

#define PLK_ROW_ZERO G_MAXSIZE

static inline size_t plk_row_words(const PlkField *field, size_t entries)
{
    return (entries * field->lane_bits + 63) / 64;
}

/* Zeroed room for that many words, and never NULL. Free with g_free(). */
static inline PlkWord *plk_row_new(size_t words)
{
    return g_new0(PlkWord, words + 1);
}

static inline void plk_row_copy(PlkWord *target, const PlkWord *source, size_t words)
{
    if (words == 1)
        *target = *source;
    else
        memcpy(target, source, words * sizeof *target);
}

static inline void plk_row_zero(PlkWord *row, size_t words)
{
    if (words == 1)
        *row = 0;
    else
        memset(row, 0, words * sizeof *row);
}

static inline gboolean plk_row_is_zero(const PlkWord *row, size_t words)
{
    for (size_t i = 0; i < words; i++)
        if (row[i])
            return FALSE;
    return TRUE;
}

static inline PlkElement plk_row_get(const PlkField *field, const PlkWord *row, size_t index)
{
    if (field->lane_bits == 1)
        return (row[index / 64] >> (index % 64)) & 1;
    return field->lane_bits == 8 ? ((const guint8 *)row)[index] : ((const PlkWideLane *)row)[index];
}

static inline void plk_row_set(const PlkField *field, PlkWord *row, size_t index, PlkElement value)
{
    if (field->lane_bits == 1)
        row[index / 64] ^= (PlkWord)(plk_row_get(field, row, index) ^ value) << (index % 64);
    else if (field->lane_bits == 8)
        ((guint8 *)row)[index] = (guint8)value;
    else
        ((PlkWideLane *)row)[index] = value;
}

/* The index of the first non-zero entry, or PLK_ROW_ZERO. */
static inline size_t plk_row_leading(const PlkField *field, const PlkWord *row, size_t words)
{
    for (size_t i = 0; i < words; i++)
        if (row[i])
            return (i * 64 + (size_t)__builtin_ctzll(row[i])) >> __builtin_ctz(field->lane_bits);
    return PLK_ROW_ZERO;
}

/* The same as plk_row_addmul(), by bytes, for rows that start or end within a word. */
void plk_row_addmul_bytes(const PlkField *field, void *target, const void *source,
                          PlkElement factor, size_t bytes);

/* target += factor·source; the two do not overlap. */
static inline void plk_row_addmul(const PlkField *field, PlkWord *target, const PlkWord *source,
                                  PlkElement factor, size_t words)
{
    if (factor == 1 && field->p == 2 && words <= 4) {
        for (size_t i = 0; i < words; i++)
            target[i] ^= source[i];
    } else if (factor) {
        plk_row_addmul_bytes(field, target, source, factor, words * sizeof(PlkWord));
    }
}

/* target −= factor·source */
static inline void plk_row_submul(const PlkField *field, PlkWord *target, const PlkWord *source,
                                  PlkElement factor, size_t words)
{
    plk_row_addmul(field, target, source, plk_field_neg(field, factor), words);
}

/* target += Σ factors[i]·(row i), for `count` rows that follow each other. */
static inline void plk_row_combine(const PlkField *field, PlkWord *target, const PlkWord *rows,
                                   const PlkElement *factors, size_t count, size_t words)
{
    for (size_t i = 0; i < count; i++)
        plk_row_addmul(field, target, rows + i * words, factors[i], words);
}

/* The same, quicker where the rows are many and long. */
void plk_row_combine_many(const PlkField *field, PlkWord *target, const PlkWord *rows,
                          const PlkElement *factors, size_t count, size_t words);

/* target = Σ (entry i of `factors`)·(row i), for a square table that is followed by
 * PLK_ROW_SPARE_WORDS more. The target may be the factors. */
#define PLK_ROW_SPARE_WORDS 4
void plk_row_transform(const PlkField *field, PlkWord *target, const PlkWord *factors,
                       const PlkWord *rows, size_t count);

/* Clears each pivot from the target in turn. Row i leads with a 1 at pivots[i]. */
void plk_row_reduce(const PlkField *field, PlkWord *target, const PlkWord *rows,
                    const size_t *pivots, size_t count, size_t words);

void plk_row_scale(const PlkField *field, PlkWord *row, PlkElement factor, size_t words);

/* These two count entries. Packing writes whole words. */
void plk_row_pack(const PlkField *field, PlkWord *row, const PlkElement *entries, size_t length);
void plk_row_unpack(const PlkField *field, PlkElement *entries, const PlkWord *row, size_t length);

/* Orders by the first entry that differs. */
int plk_row_compare(const PlkField *field, const PlkWord *a, const PlkWord *b, size_t words);

/* Seconds for one plk_row_addmul(), for estimates. */
double plk_row_cost(const PlkField *field, size_t words);
