/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/field/pair.h"

#ifdef PLK_HAVE_VECTORS

#define INLINED __attribute__((always_inline)) static inline

/* With one factor raised to the top of its register, the high half of a product is its quotient by
 * x^ℓ. The reduction is that of binary.c. */
typedef struct {
    __m128i gap;
    __m128i rest;
    __m128i quotient;
    __m128i tail;
    gboolean is_short; /* the raised tail is one word, so half the products with it are 0 */
} PairRing;

typedef struct {
    __m128i low;
    __m128i middle;
    __m128i high;
} PairSum;

PLK_VECTOR_CODE INLINED __m128i load_pair(const PlkWord *pair)
{
    return _mm_loadu_si128((const void *)pair);
}

PLK_VECTOR_CODE INLINED __m128i raised(const PairRing *ring, __m128i value)
{
    return _mm_sll_epi64(value, ring->gap) | _mm_srl_epi64(_mm_slli_si128(value, 8), ring->rest);
}

PLK_VECTOR_CODE INLINED PairRing pair_ring(const PlkRing *ring)
{
    PairRing pair = {.gap = _mm_cvtsi32_si128(128 - (int)ring->degree),
                     .rest = _mm_cvtsi32_si128((int)ring->degree - 64),
                     .is_short = ring->tail_length + 64 <= ring->degree};
    pair.quotient = raised(&pair, load_pair(ring->quotient));
    pair.tail = raised(&pair, load_pair(ring->tail));
    return pair;
}

PLK_VECTOR_CODE INLINED __m128i middle_of(__m128i a, __m128i b)
{
    return _mm_clmulepi64_si128(a, b, 0x01) ^ _mm_clmulepi64_si128(a, b, 0x10);
}

/* One of the factors is raised. */
PLK_VECTOR_CODE INLINED void add_pair_product(PairSum *sum, __m128i a, __m128i b)
{
    sum->low ^= _mm_clmulepi64_si128(a, b, 0x00);
    sum->middle ^= middle_of(a, b);
    sum->high ^= _mm_clmulepi64_si128(a, b, 0x11);
}

PLK_VECTOR_CODE INLINED void store_reduced(const PairRing *ring, PlkWord *target, PairSum sum)
{
    __m128i high = sum.high ^ _mm_srli_si128(sum.middle, 8);
    if (ring->is_short) {
        high ^= _mm_srli_si128(_mm_clmulepi64_si128(high, ring->quotient, 0x01), 8);
        sum.middle ^= _mm_clmulepi64_si128(high, ring->tail, 0x01);
    } else {
        high ^= _mm_clmulepi64_si128(high, ring->quotient, 0x11) ^
                _mm_srli_si128(middle_of(high, ring->quotient), 8);
        sum.middle ^= middle_of(high, ring->tail);
    }
    __m128i low =
        sum.low ^ _mm_clmulepi64_si128(high, ring->tail, 0x00) ^ _mm_slli_si128(sum.middle, 8);
    _mm_storeu_si128((void *)target, _mm_srl_epi64(low, ring->gap) |
                                         _mm_sll_epi64(_mm_srli_si128(low, 8), ring->rest));
}

/* The same, for two elements at once. */
typedef struct {
    __m256i low;
    __m256i middle;
    __m256i high;
} TwinSum;

PLK_WIDE_PRODUCT_CODE INLINED __m256i twin_middle(__m256i a, __m256i b)
{
    return _mm256_clmulepi64_epi128(a, b, 0x01) ^ _mm256_clmulepi64_epi128(a, b, 0x10);
}

PLK_WIDE_PRODUCT_CODE INLINED void add_twin_product(TwinSum *sum, __m256i a, __m256i b)
{
    sum->low ^= _mm256_clmulepi64_epi128(a, b, 0x00);
    sum->middle ^= twin_middle(a, b);
    sum->high ^= _mm256_clmulepi64_epi128(a, b, 0x11);
}

PLK_WIDE_PRODUCT_CODE INLINED void store_twins(const PairRing *ring, PlkWord *target, TwinSum sum)
{
    __m256i quotient = _mm256_broadcastsi128_si256(ring->quotient);
    __m256i tail = _mm256_broadcastsi128_si256(ring->tail);
    __m256i high = sum.high ^ _mm256_srli_si256(sum.middle, 8);
    if (ring->is_short) {
        high ^= _mm256_srli_si256(_mm256_clmulepi64_epi128(high, quotient, 0x01), 8);
        sum.middle ^= _mm256_clmulepi64_epi128(high, tail, 0x01);
    } else {
        high ^= _mm256_clmulepi64_epi128(high, quotient, 0x11) ^
                _mm256_srli_si256(twin_middle(high, quotient), 8);
        sum.middle ^= twin_middle(high, tail);
    }
    __m256i low =
        sum.low ^ _mm256_clmulepi64_epi128(high, tail, 0x00) ^ _mm256_slli_si256(sum.middle, 8);
    _mm256_storeu_si256((void *)target,
                        _mm256_srl_epi64(low, ring->gap) |
                            _mm256_sll_epi64(_mm256_srli_si256(low, 8), ring->rest));
}

/* These two return how many elements they did. */

PLK_WIDE_PRODUCT_CODE static size_t blend_twins(PairRing ring, PlkWord *target,
                                                const PlkWord *source, __m128i own, __m128i other,
                                                size_t length)
{
    for (size_t i = 0; i + 4 <= 2 * length; i += 4) {
        TwinSum sum = {0};
        add_twin_product(&sum, _mm256_broadcastsi128_si256(own),
                         _mm256_loadu_si256((const void *)(target + i)));
        add_twin_product(&sum, _mm256_broadcastsi128_si256(other),
                         _mm256_loadu_si256((const void *)(source + i)));
        store_twins(&ring, target + i, sum);
    }
    return length - length % 2;
}

PLK_WIDE_PRODUCT_CODE static size_t annihilate_twins(PairRing ring, PlkWord *vector, __m128i root,
                                                     size_t length)
{
    for (size_t i = 0; i + 4 <= 2 * length; i += 4) {
        __m256i value = _mm256_loadu_si256((const void *)(vector + i));
        __m256i moved = _mm256_sll_epi64(value, ring.gap) |
                        _mm256_srl_epi64(_mm256_slli_si256(value, 8), ring.rest);
        TwinSum sum = {0};
        add_twin_product(&sum, moved, value ^ _mm256_broadcastsi128_si256(root));
        store_twins(&ring, vector + i, sum);
    }
    return length - length % 2;
}

PLK_VECTOR_CODE void plk_pair_dot(const PlkRing *ring, PlkWord *result, const PlkProducts *products)
{
    PairRing pair = pair_ring(ring);
    PairSum sum = {0};
    for (gssize i = 0; i < (gssize)products->count; i++)
        add_pair_product(&sum, raised(&pair, load_pair(products->a + i * products->a_step)),
                         load_pair(products->b + i * products->b_step));
    store_reduced(&pair, result, sum);
}

PLK_VECTOR_CODE void plk_pair_blend(const PlkRing *ring, PlkWord *target, const PlkWord *source,
                                    const PlkWord *factors, size_t length)
{
    PairRing pair = pair_ring(ring);
    __m128i own = raised(&pair, load_pair(factors));
    __m128i other = raised(&pair, load_pair(factors + 2));
    size_t done = plk_cpu_wide_products ? blend_twins(pair, target, source, own, other, length) : 0;
    for (size_t i = 2 * done; i < 2 * length; i += 2) {
        PairSum sum = {0};
        add_pair_product(&sum, own, load_pair(target + i));
        add_pair_product(&sum, other, load_pair(source + i));
        store_reduced(&pair, target + i, sum);
    }
}

PLK_VECTOR_CODE void plk_pair_annihilate(const PlkRing *ring, PlkWord *vector, const PlkWord *root,
                                         size_t length)
{
    PairRing pair = pair_ring(ring);
    __m128i added = load_pair(root);
    size_t done = plk_cpu_wide_products ? annihilate_twins(pair, vector, added, length) : 0;
    for (size_t i = 2 * done; i < 2 * length; i += 2) {
        PairSum sum = {0};
        add_pair_product(&sum, raised(&pair, load_pair(vector + i)), load_pair(vector + i) ^ added);
        store_reduced(&pair, vector + i, sum);
    }
}

#endif
