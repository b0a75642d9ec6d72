/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sums of many long rows of residues, which are reduced once instead of after each row. */
#include "core/field/cpu.h"
#include "core/field/row.h"

#ifdef PLK_HAVE_VECTORS

/* Entries whose sums stay in the first cache. */
#define STRIP 1024

/* Two products of residues, with a sum below 2^63, still fit 64 bits. */
PLK_VECTOR_CODE static inline __m256i add_products(__m256i sum, __m256i a, __m256i x, __m256i b,
                                                   __m256i y, __m256i fold)
{
    sum = _mm256_add_epi64(sum, _mm256_add_epi64(_mm256_mul_epu32(a, x), _mm256_mul_epu32(b, y)));
    return (__m256i)_mm256_blendv_pd((__m256d)sum, (__m256d)_mm256_sub_epi64(sum, fold),
                                     (__m256d)sum);
}

/* For an even number of rows, and a multiple of 8 entries. */
PLK_VECTOR_CODE static void combine_strip(const PlkField *field, PlkWideLane *target,
                                          const PlkWideLane *rows, const PlkElement *factors,
                                          size_t count, size_t stride, size_t length)
{
    const __m256i fold = _mm256_set1_epi64x((gint64)(field->reciprocal / 2 * field->p));
    __m256i sums[STRIP / 4];
    memset(sums, 0, length / 4 * sizeof *sums);
    for (size_t row = 0; row < count; row += 2, rows += 2 * stride) {
        const __m256i x = _mm256_set1_epi32((int)factors[row]);
        const __m256i y = _mm256_set1_epi32((int)factors[row + 1]);
        for (size_t i = 0; (factors[row] || factors[row + 1]) && i < length; i += 8) {
            __m256i a = _mm256_loadu_si256((const void *)(rows + i));
            __m256i b = _mm256_loadu_si256((const void *)(rows + stride + i));
            sums[i / 4] = add_products(sums[i / 4], a, x, b, y, fold);
            sums[i / 4 + 1] = add_products(sums[i / 4 + 1], _mm256_srli_epi64(a, 32), x,
                                           _mm256_srli_epi64(b, 32), y, fold);
        }
    }
    const PlkWord *lanes = (const PlkWord *)sums;
    for (size_t i = 0; i < length; i++) {
        guint64 sum = lanes[i / 8 * 8 + i % 2 * 4 + i % 8 / 2] + target[i];
        guint64 rest = sum - (guint64)((__uint128_t)sum * field->reciprocal >> 64) * field->p;
        target[i] = (guint32)MIN(rest, rest - field->p);
    }
}

#endif

void plk_row_combine_many(const PlkField *field, PlkWord *target, const PlkWord *rows,
                          const PlkElement *factors, size_t count, size_t words)
{
    size_t rows_done = 0;
    size_t words_done = 0;
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && field->lane_bits == 32 && field->degree == 1) {
        rows_done = count / 2 * 2;
        words_done = words / 4 * 4;
        for (size_t start = 0; start < 2 * words_done; start += STRIP)
            combine_strip(field, (PlkWideLane *)target + start, (const PlkWideLane *)rows + start,
                          factors, rows_done, 2 * words, MIN(2 * words_done - start, STRIP));
    }
#endif
    for (size_t i = words_done == words ? rows_done : 0; i < count; i++) {
        size_t first = i < rows_done ? words_done : 0;
        plk_row_addmul(field, target + first, rows + i * words + first, factors[i], words - first);
    }
}
