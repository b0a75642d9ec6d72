#include "core/field/row.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/field/cpu.h"

#define MAX_TRANSFORMED_IN_REGISTERS 256

#ifdef PLK_HAVE_VECTORS

/* These return how many bytes they did; the portable code does the rest. */

PLK_VECTOR_CODE static inline size_t xor_vectors(guint8 *target, const guint8 *source, size_t bytes)
{
    size_t i = 0;
    for (; i + 32 <= bytes; i += 32) {
        __m256i sum = _mm256_xor_si256(_mm256_loadu_si256((const void *)(target + i)),
                                       _mm256_loadu_si256((const void *)(source + i)));
        _mm256_storeu_si256((void *)(target + i), sum);
    }
    return i;
}

PLK_VECTOR_CODE static inline __m256i addmul_lanes(__m256i target, __m256i source, __m256i low,
                                                   __m256i high, guint32 p)
{
    __m256i mask = _mm256_set1_epi8(15);
    low = _mm256_shuffle_epi8(low, _mm256_and_si256(source, mask));
    high = _mm256_shuffle_epi8(high, _mm256_and_si256(_mm256_srli_epi16(source, 4), mask));
    return plk_add_lanes(target, plk_add_lanes(low, high, p), p);
}

PLK_VECTOR_CODE static inline size_t addmul_vectors(guint8 *target, const guint8 *source,
                                                    const guint8 *table, guint32 p, size_t bytes)
{
    __m256i low = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table));
    __m256i high = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)(table + 16)));
    size_t i = 0;
    for (; i + 32 <= bytes; i += 32) {
        __m256i sum = addmul_lanes(_mm256_loadu_si256((const void *)(target + i)),
                                   _mm256_loadu_si256((const void *)(source + i)), low, high, p);
        _mm256_storeu_si256((void *)(target + i), sum);
    }
    for (; i + 8 <= bytes; i += 8) {
        __m256i sum = addmul_lanes(
            _mm256_broadcastq_epi64(_mm_loadl_epi64((const void *)(target + i))),
            _mm256_broadcastq_epi64(_mm_loadl_epi64((const void *)(source + i))), low, high, p);
        _mm_storel_epi64((void *)(target + i), _mm256_castsi256_si128(sum));
    }
    return i;
}

/* In one piece, since for short rows the calls would cost more than the arithmetic. */
PLK_VECTOR_CODE static void reduce_narrow_vectors(const PlkField *field, guint8 *target,
                                                  const guint8 *rows, const size_t *pivots,
                                                  size_t count, size_t bytes)
{
    const guint8 *nibbles = field->nibbles;
    guint32 p = field->p;
    for (size_t i = 0; i < count; i++, rows += bytes) {
        size_t entry = target[pivots[i]];
        size_t start = pivots[i] / 32 * 32;
        if (entry && p == 2)
            addmul_vectors(target + start, rows + start, nibbles + 32 * entry, 2, bytes - start);
        else if (entry)
            addmul_vectors(target + start, rows + start, nibbles + 32 * (p - entry), p,
                           bytes - start);
    }
}

/* Likewise over F_2. */
PLK_VECTOR_CODE static void reduce_binary_vectors(PlkWord *target, const PlkWord *rows,
                                                  const size_t *pivots, size_t count, size_t words)
{
    for (size_t i = 0; i < count; i++, rows += words) {
        if (!((target[pivots[i] / 64] >> (pivots[i] % 64)) & 1))
            continue;
        size_t word = pivots[i] / 256 * 4;
        word += xor_vectors((guint8 *)(target + word), (const guint8 *)(rows + word),
                            (words - word) * sizeof *rows) /
                sizeof *rows;
        for (; word < words; word++)
            target[word] ^= rows[word];
    }
}

/* Keeps each vector of the sum in a register. The rows have a vector to spare at their end. */
PLK_VECTOR_CODE static inline void transform_vectors(const PlkField *field, guint8 *sum,
                                                     const guint8 *factors, const guint8 *rows,
                                                     size_t count, size_t bytes, guint32 p)
{
    for (size_t start = 0; start < bytes; start += 32) {
        __m256i lanes = _mm256_setzero_si256();
        for (size_t i = 0; i < count; i++) {
            const guint8 *table = field->nibbles + 32 * (size_t)factors[i];
            lanes = addmul_lanes(
                lanes, _mm256_loadu_si256((const void *)(rows + i * bytes + start)),
                _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table)),
                _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)(table + 16))), p);
        }
        _mm256_storeu_si256((void *)(sum + start), lanes);
    }
}

/* The first `length` entries, a multiple of 8, as bits. */
PLK_VECTOR_CODE static void pack_bits_vectors(guint8 *bytes, const PlkElement *entries,
                                              size_t length)
{
    for (size_t i = 0; i < length; i += 8) {
        __m256i signs = _mm256_slli_epi32(_mm256_loadu_si256((const void *)(entries + i)), 31);
        bytes[i / 8] = (guint8)_mm256_movemask_ps(_mm256_castsi256_ps(signs));
    }
}

PLK_VECTOR_CODE static inline __m256i reduce_once(__m256i value, __m256i p)
{
    return _mm256_min_epu32(value, _mm256_sub_epi32(value, p));
}

PLK_VECTOR_CODE static inline __m256i
addmul_residue_lanes(__m256i target, __m256i source, __m256i factor, __m256i scaled, __m256i p)
{
    __m256i even = _mm256_srli_epi64(_mm256_mul_epu32(source, scaled), 32);
    __m256i odd = _mm256_mul_epu32(_mm256_srli_epi64(source, 32), scaled);
    __m256i quotient = _mm256_blend_epi32(even, odd, 0xaa);
    __m256i product =
        _mm256_sub_epi32(_mm256_mullo_epi32(source, factor), _mm256_mullo_epi32(quotient, p));
    return reduce_once(_mm256_add_epi32(target, reduce_once(product, p)), p);
}

/* This one counts entries. */
PLK_VECTOR_CODE static size_t addmul_residue_vectors(PlkWideLane *target, const PlkWideLane *source,
                                                     guint32 factor, guint32 scaled, guint32 p,
                                                     size_t length)
{
    __m256i factors = _mm256_set1_epi32((int)factor);
    __m256i all_scaled = _mm256_set1_epi32((int)scaled);
    __m256i primes = _mm256_set1_epi32((int)p);
    size_t i = 0;
    for (; i + 8 <= length; i += 8) {
        __m256i sum = addmul_residue_lanes(_mm256_loadu_si256((const void *)(target + i)),
                                           _mm256_loadu_si256((const void *)(source + i)), factors,
                                           all_scaled, primes);
        _mm256_storeu_si256((void *)(target + i), sum);
    }
    return i;
}

#endif

static void xor_bytes(guint8 *target, const guint8 *source, size_t bytes)
{
    size_t i = 0;
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && bytes >= 32)
        i = xor_vectors(target, source, bytes);
#endif
    for (; i + 8 <= bytes; i += 8) {
        guint64 sum = 0;
        guint64 term = 0;
        memcpy(&sum, target + i, 8);
        memcpy(&term, source + i, 8);
        sum ^= term;
        memcpy(target + i, &sum, 8);
    }
    for (; i < bytes; i++)
        target[i] ^= source[i];
}

static void addmul_narrow(const PlkField *field, guint8 *target, const guint8 *source,
                          PlkElement factor, size_t bytes)
{
    const guint8 *table = field->nibbles + 32 * (size_t)factor;
    guint32 p = field->p;
    size_t i = 0;
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors)
        i = addmul_vectors(target, source, table, p, bytes);
#endif
    for (; i < bytes; i++) {
        guint32 low = table[source[i] & 15];
        guint32 high = table[16 + (source[i] >> 4)];
        if (p == 2) {
            target[i] ^= (guint8)(low ^ high);
        } else {
            guint32 sum = MIN(low + high, low + high - p) + target[i];
            target[i] = (guint8)MIN(sum, sum - p);
        }
    }
}

/* Shoup's multiplication: with ⌊factor·2^32 / p⌋ at hand, the quotient is off by at most 1. */
static void addmul_residues(guint32 p, PlkWideLane *target, const PlkWideLane *source,
                            PlkElement factor, size_t length)
{
    guint32 scaled = (guint32)(((guint64)factor << 32) / p);
    size_t i = 0;
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && length >= 8)
        i = addmul_residue_vectors(target, source, factor, scaled, p, length);
#endif
    for (; i < length; i++) {
        guint32 product = source[i] * factor - (guint32)(((guint64)source[i] * scaled) >> 32) * p;
        guint32 sum = MIN(product, product - p) + target[i];
        target[i] = MIN(sum, sum - p);
    }
}

static void addmul_by_logarithms(const PlkField *field, PlkWideLane *target,
                                 const PlkWideLane *source, PlkElement factor, size_t length)
{
    const guint16 *multiples = field->exp + field->log[factor];
    for (size_t i = 0; i < length; i++)
        if (source[i])
            target[i] = plk_field_add(field, target[i], multiples[field->log[source[i]]]);
}

void plk_row_addmul_bytes(const PlkField *field, void *target, const void *source,
                          PlkElement factor, size_t bytes)
{
    if (!factor)
        return;
    if (field->p == 2 && factor == 1)
        xor_bytes(target, source, bytes);
    else if (field->lane_bits == 8)
        addmul_narrow(field, target, source, factor, bytes);
    else if (field->degree == 1)
        addmul_residues(field->p, target, source, factor, bytes / sizeof(PlkWideLane));
    else
        addmul_by_logarithms(field, target, source, factor, bytes / sizeof(PlkWideLane));
}

void plk_row_transform(const PlkField *field, PlkWord *target, const PlkWord *factors,
                       const PlkWord *rows, size_t count)
{
    size_t words = plk_row_words(field, count);
    PlkWord sum[PLK_MAX_N / 2 + PLK_ROW_SPARE_WORDS];
#ifdef PLK_HAVE_VECTORS
    /* A long table is better read row by row. */
    if (plk_cpu_vectors && field->lane_bits == 8 && count <= MAX_TRANSFORMED_IN_REGISTERS) {
        transform_vectors(field, (guint8 *)sum, (const guint8 *)factors, (const guint8 *)rows,
                          count, words * sizeof *rows, field->p);
        plk_row_copy(target, sum, words);
        return;
    }
#endif
    plk_row_zero(sum, words);
    for (size_t i = 0; i < count; i++)
        plk_row_addmul(field, sum, rows + i * words, plk_row_get(field, factors, i), words);
    plk_row_copy(target, sum, words);
}

void plk_row_reduce(const PlkField *field, PlkWord *target, const PlkWord *rows,
                    const size_t *pivots, size_t count, size_t words)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && field->lane_bits == 8) {
        reduce_narrow_vectors(field, (guint8 *)target, (const guint8 *)rows, pivots, count,
                              words * sizeof(PlkWord));
        return;
    }
    if (plk_cpu_vectors && field->lane_bits == 1) {
        reduce_binary_vectors(target, rows, pivots, count, words);
        return;
    }
#endif
    for (size_t i = 0; i < count; i++, rows += words) {
        PlkElement entry = plk_row_get(field, target, pivots[i]);
        /* Starting at whole vectors keeps successive loads and stores on the same addresses. */
        size_t start = pivots[i] * field->lane_bits / 256 * 4;
        if (entry)
            plk_row_submul(field, target + start, rows + start, entry, words - start);
    }
}

void plk_row_scale(const PlkField *field, PlkWord *row, PlkElement factor, size_t words)
{
    if (factor == 1)
        return;
#ifdef PLK_HAVE_VECTORS
    /* Each lane is read before it is written, so the row can take factor − 1 times itself. */
    if (plk_cpu_vectors && field->lane_bits == 8) {
        addmul_narrow(field, (guint8 *)row, (guint8 *)row, plk_field_sub(field, factor, 1),
                      words * sizeof *row);
        return;
    }
#endif
    enum {
        BLOCK_WORDS = 64
    };
    PlkWord block[BLOCK_WORDS];
    for (size_t start = 0; start < words; start += BLOCK_WORDS) {
        size_t bytes = MIN(words - start, BLOCK_WORDS) * sizeof *row;
        memcpy(block, row + start, bytes);
        memset(row + start, 0, bytes);
        plk_row_addmul_bytes(field, row + start, block, factor, bytes);
    }
}

void plk_row_pack(const PlkField *field, PlkWord *row, const PlkElement *entries, size_t length)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && field->lane_bits == 1 && length >= 32) {
        row[(length - 1) / 64] = 0;
        pack_bits_vectors((guint8 *)row, entries, length / 8 * 8);
        for (size_t i = length / 8 * 8; i < length; i++)
            row[i / 64] |= (PlkWord)entries[i] << (i % 64);
        return;
    }
#endif
    if (field->lane_bits == 1) {
        for (size_t start = 0; start < length; start += 64) {
            guint64 word = 0;
            for (size_t i = MIN(length - start, 64); i-- > 0;)
                word = 2 * word + entries[start + i];
            row[start / 64] = word;
        }
    } else if (length) {
        row[plk_row_words(field, length) - 1] = 0;
        for (size_t i = 0; i < length; i++)
            plk_row_set(field, row, i, entries[i]);
    }
}

void plk_row_unpack(const PlkField *field, PlkElement *entries, const PlkWord *row, size_t length)
{
    for (size_t i = 0; i < length; i++)
        entries[i] = plk_row_get(field, row, i);
}

int plk_row_compare(const PlkField *field, const PlkWord *a, const PlkWord *b, size_t words)
{
    for (size_t i = 0; i < words; i++) {
        PlkWord difference = a[i] ^ b[i];
        if (difference) {
            size_t index = plk_row_leading(field, &difference, 1);
            return plk_row_get(field, a + i, index) < plk_row_get(field, b + i, index) ? -1 : 1;
        }
    }
    return 0;
}

double plk_row_cost(const PlkField *field, size_t words)
{
    if (field->lane_bits == 1)
        return 4e-9 + 0.15e-9 * (double)words;
    return 12e-9 + (field->lane_bits == 8 || field->degree == 1 ? 0.5e-9 : 5e-9) * (double)words;
}
