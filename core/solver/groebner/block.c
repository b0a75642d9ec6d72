/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/block.h"

#include "core/field/cpu.h"

#define WIDE_LANES (PLK_CELL_BYTES / 8)
#define NARROW_LANES (PLK_CELL_BYTES / 4)
#define VECTORS (PLK_CELL_BYTES / 32)
#define CACHE_LINE 64

static PlkCellKind choose_kind(const PlkField *field, size_t additions)
{
    if (field->p == 2 && field->q <= 256)
        return PLK_CELL_BINARY;
    if (field->degree > 1)
        return PLK_CELL_LOGARITHMS;
    double largest = (double)(additions + 2) * field->p * field->p;
    if (largest < 0x1p32 && field->p <= G_MAXINT16)
        return PLK_CELL_NARROW;
    return largest < 0x1p63 ? PLK_CELL_WIDE : PLK_CELL_FOLDED;
}

void plk_row_block_init(PlkRowBlock *block, const PlkField *field, size_t columns, size_t additions)
{
    block->field = field;
    block->kind = choose_kind(field, additions);
    if (block->kind == PLK_CELL_BINARY)
        block->lanes = PLK_CELL_BYTES;
    else if (block->kind == PLK_CELL_WIDE || block->kind == PLK_CELL_FOLDED)
        block->lanes = WIDE_LANES;
    else
        block->lanes = NARROW_LANES;
    block->cells = g_aligned_alloc0(columns + 1, sizeof(PlkCell), CACHE_LINE);
}

void plk_row_block_clear(PlkRowBlock *block)
{
    g_clear_pointer(&block->cells, g_aligned_free);
}

static gboolean is_zero(const PlkCell *cell)
{
    guint64 any = 0;
    for (size_t i = 0; i < WIDE_LANES; i++)
        any |= cell->wide[i];
    return !any;
}

/* Barrett's reduction: the quotient is short by at most 1. */
gboolean plk_cell_settle(const PlkRowBlock *block, PlkCell *cell)
{
    const guint32 p = block->field->p;
    const guint64 reciprocal = block->field->reciprocal;
    if (is_zero(cell))
        return FALSE;
    if (block->kind == PLK_CELL_NARROW) {
        const guint32 short_reciprocal = (guint32)(reciprocal >> 32);
        for (size_t i = 0; i < NARROW_LANES; i++) {
            guint32 rest =
                cell->narrow[i] - (guint32)((guint64)cell->narrow[i] * short_reciprocal >> 32) * p;
            cell->narrow[i] = MIN(rest, rest - p);
        }
    } else if (block->lanes == WIDE_LANES) {
        for (size_t i = 0; i < WIDE_LANES; i++) {
            guint64 rest =
                cell->wide[i] - (guint64)((__uint128_t)cell->wide[i] * reciprocal >> 64) * p;
            cell->wide[i] = MIN(rest, rest - p);
        }
    }
    return !is_zero(cell);
}

void plk_cell_randomise(const PlkRowBlock *block, PlkCell *cell, PlkRandom *random)
{
    const guint64 q = block->field->q;
    for (size_t i = 0; i < WIDE_LANES; i += 1 + (block->lanes == WIDE_LANES)) {
        guint64 bits = plk_random_next(random);
        if (block->kind == PLK_CELL_BINARY) {
            cell->wide[i] = bits & (q - 1) * (G_MAXUINT64 / 0xff);
            continue;
        }
        size_t lane = block->lanes == WIDE_LANES ? i : 2 * i;
        plk_cell_set(block, cell, lane, (PlkElement)((bits >> 32) * q >> 32));
        plk_cell_set(block, cell, lane + 1, (PlkElement)((bits & G_MAXUINT32) * q >> 32));
    }
}

/* What a sum that has reached 2^63 is lowered by. */
static guint64 fold_of(const PlkField *field)
{
    return field->reciprocal / 2 * field->p;
}

#ifdef PLK_HAVE_VECTORS

#define FOR_EACH_VECTOR _Pragma("GCC unroll 4") for (size_t v = 0; v < VECTORS; v++)

PLK_VECTOR_CODE static inline __attribute__((always_inline)) void
add_residue_vectors(PlkRowBlock *block, const PlkCell *factors, PlkRule rule, PlkCellKind kind)
{
    PlkCell *cells = block->cells;
    const __m256i fold = _mm256_set1_epi64x((gint64)fold_of(block->field));
    __m256i lanes[VECTORS];
    FOR_EACH_VECTOR
    lanes[v] = _mm256_loadu_si256((const __m256i *)factors + v);
    for (size_t i = 0; i < rule.length; i++) {
        __m256i *sums = (__m256i *)(cells + rule.monomials[i]);
        __m256i coefficient = _mm256_set1_epi32((int)rule.coefficients[i]);
        FOR_EACH_VECTOR
        {
            __m256i sum = kind == PLK_CELL_NARROW
                              ? _mm256_add_epi32(sums[v], _mm256_madd_epi16(lanes[v], coefficient))
                              : _mm256_add_epi64(sums[v], _mm256_mul_epu32(lanes[v], coefficient));
            if (kind == PLK_CELL_FOLDED)
                sum = (__m256i)_mm256_blendv_pd((__m256d)sum, (__m256d)_mm256_sub_epi64(sum, fold),
                                                (__m256d)sum);
            sums[v] = sum;
        }
    }
}

PLK_VECTOR_CODE static void add_binary_vectors(PlkRowBlock *block, const PlkCell *factors,
                                               PlkRule rule)
{
    /* The products of 0 and of 1 with each nibble, which F_2 itself has no need to keep. */
    static const guint8 bit_nibbles[64] = {[33] = 1};
    const guint8 *nibbles = block->field->q == 2 ? bit_nibbles : block->field->nibbles;
    PlkCell *cells = block->cells;
    __m256i low[VECTORS];
    __m256i high[VECTORS];
    FOR_EACH_VECTOR
    {
        __m256i lanes = _mm256_loadu_si256((const __m256i *)factors + v);
        low[v] = _mm256_and_si256(lanes, _mm256_set1_epi8(15));
        high[v] = _mm256_and_si256(_mm256_srli_epi16(lanes, 4), _mm256_set1_epi8(15));
    }
    for (size_t i = 0; i < rule.length; i++) {
        __m256i *sums = (__m256i *)(cells + rule.monomials[i]);
        const __m128i *table = (const __m128i *)(nibbles + 32 * (size_t)rule.coefficients[i]);
        __m256i by_low = _mm256_broadcastsi128_si256(_mm_loadu_si128(table));
        __m256i by_high = _mm256_broadcastsi128_si256(_mm_loadu_si128(table + 1));
        FOR_EACH_VECTOR
        sums[v] =
            _mm256_xor_si256(sums[v], _mm256_xor_si256(_mm256_shuffle_epi8(by_low, low[v]),
                                                       _mm256_shuffle_epi8(by_high, high[v])));
    }
}

PLK_VECTOR_CODE static void add_vectors(PlkRowBlock *block, const PlkCell *factors,
                                        const PlkRule *rule)
{
    if (block->kind == PLK_CELL_BINARY)
        add_binary_vectors(block, factors, *rule);
    else if (block->kind == PLK_CELL_NARROW)
        add_residue_vectors(block, factors, *rule, PLK_CELL_NARROW);
    else if (block->kind == PLK_CELL_WIDE)
        add_residue_vectors(block, factors, *rule, PLK_CELL_WIDE);
    else
        add_residue_vectors(block, factors, *rule, PLK_CELL_FOLDED);
}

#endif

static void add_residues(PlkRowBlock *block, const PlkCell *factors, PlkRule rule)
{
    const guint64 fold = fold_of(block->field);
    const PlkCell lanes = *factors;
    for (size_t i = 0; i < rule.length; i++) {
        PlkCell *cell = block->cells + rule.monomials[i];
        const PlkElement coefficient = rule.coefficients[i];
        if (block->kind == PLK_CELL_NARROW) {
            for (size_t lane = 0; lane < NARROW_LANES; lane++)
                cell->narrow[lane] += lanes.narrow[lane] * coefficient;
            continue;
        }
        for (size_t lane = 0; lane < WIDE_LANES; lane++) {
            guint64 sum = cell->wide[lane] + lanes.wide[lane] * coefficient;
            cell->wide[lane] = sum - (fold & -(sum >> 63));
        }
    }
}

/* Returns how many of the factors are not zero. */
static size_t add_by_logarithms(PlkRowBlock *block, const PlkCell *factors, PlkRule rule)
{
    const PlkField *field = block->field;
    guint8 lanes[PLK_CELL_BYTES];
    guint16 logarithms[PLK_CELL_BYTES];
    size_t count = 0;
    for (size_t lane = 0; lane < block->lanes; lane++) {
        PlkElement factor = plk_cell_get(block, factors, lane);
        lanes[count] = (guint8)lane;
        logarithms[count] = field->log[factor];
        count += factor != 0;
    }
    for (size_t i = 0; i < rule.length; i++) {
        if (!rule.coefficients[i])
            continue;
        PlkCell *cell = block->cells + rule.monomials[i];
        const guint16 *multiples = field->exp + field->log[rule.coefficients[i]];
        if (block->kind == PLK_CELL_BINARY)
            for (size_t j = 0; j < count; j++)
                cell->bytes[lanes[j]] ^= (guint8)multiples[logarithms[j]];
        else if (field->p == 2)
            for (size_t j = 0; j < count; j++)
                cell->narrow[lanes[j]] ^= multiples[logarithms[j]];
        else
            for (size_t j = 0; j < count; j++)
                cell->narrow[lanes[j]] =
                    plk_field_add(field, cell->narrow[lanes[j]], multiples[logarithms[j]]);
    }
    return count;
}

/* The effort is the same with and without vector instructions, so that both take the same ways. */
guint64 plk_row_block_add(PlkRowBlock *block, const PlkCell *factors, const PlkRule *rule)
{
    if (block->kind == PLK_CELL_LOGARITHMS)
        return 30 + rule->length * (1 + add_by_logarithms(block, factors, *rule) *
                                            (block->field->p == 2 ? 1 : 4) / 2);
    guint64 effort = 20 + (guint64)rule->length * 3 / 2;
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors) {
        add_vectors(block, factors, rule);
        return effort;
    }
#endif
    if (block->kind == PLK_CELL_BINARY)
        add_by_logarithms(block, factors, *rule);
    else
        add_residues(block, factors, *rule);
    return effort;
}
