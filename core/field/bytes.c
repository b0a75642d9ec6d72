/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/field/bytes.h"

#include "core/field/cpu.h"

/* A product is summed in blocks of this many bytes, so its buffer has that many to spare. */
#define BLOCK ((size_t)64)
#define MAX_LENGTH ((size_t)PLK_MAX_N)

#define KARATSUBA_MIN_LENGTH 256

/* Each level of Karatsuba's method takes twice its length and two blocks. */
#define SCRATCH_BYTES (4 * MAX_LENGTH + 16 * BLOCK)

typedef struct {
    const guint8 *coefficients;
    size_t length;
} Polynomial;

#ifdef PLK_HAVE_VECTORS

#define INLINED __attribute__((always_inline)) static inline

PLK_VECTOR_CODE INLINED __m256i load(const guint8 *bytes)
{
    return _mm256_loadu_si256((const void *)bytes);
}

PLK_VECTOR_CODE INLINED __m256i add_multiple(__m256i sum, const guint8 *table, const guint8 *low,
                                             const guint8 *high, guint32 p)
{
    __m256i multiple = _mm256_shuffle_epi8(
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table)), load(low));
    if (high) {
        __m256i upper = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)(table + 16)));
        multiple = plk_add_lanes(multiple, _mm256_shuffle_epi8(upper, load(high)), p);
    }
    return plk_add_lanes(sum, multiple, p);
}

/* Each block of the sum stays in registers while all of `a` passes. The other factor is split
 * into nibbles, with a block of zeros on either side. */
PLK_VECTOR_CODE INLINED void convolve(const guint8 *nibbles, guint8 *sum, Polynomial a,
                                      const guint8 *low, const guint8 *high, size_t length,
                                      guint32 p, gboolean has_high)
{
    for (size_t start = 0; start + 1 < a.length + length; start += BLOCK) {
        __m256i first = load(sum + start);
        __m256i second = load(sum + start + 32);
        size_t end = MIN(a.length, start + BLOCK);
        for (size_t i = start < length ? 0 : start + 1 - length; i < end; i++) {
            const guint8 *table = nibbles + 32 * (size_t)a.coefficients[i];
            size_t at = BLOCK + start - i;
            first = add_multiple(first, table, low + at, has_high ? high + at : NULL, p);
            second =
                add_multiple(second, table, low + at + 32, has_high ? high + at + 32 : NULL, p);
        }
        _mm256_storeu_si256((void *)(sum + start), first);
        _mm256_storeu_si256((void *)(sum + start + 32), second);
    }
}

PLK_VECTOR_CODE static void schoolbook_vectors(const PlkField *field, guint8 *sum, Polynomial a,
                                               Polynomial b)
{
    guint8 low[MAX_LENGTH + 3 * BLOCK];
    guint8 high[MAX_LENGTH + 3 * BLOCK];
    memset(low, 0, BLOCK);
    memcpy(low + BLOCK, b.coefficients, b.length);
    memset(low + BLOCK + b.length, 0, BLOCK + 32);
    if (field->q <= 16) {
        if (field->p == 2)
            convolve(field->nibbles, sum, a, low, high, b.length, 2, FALSE);
        else
            convolve(field->nibbles, sum, a, low, high, b.length, field->p, FALSE);
        return;
    }

    __m256i mask = _mm256_set1_epi8(15);
    for (size_t i = 0; i < b.length + 2 * BLOCK; i += 32) {
        __m256i bytes = load(low + i);
        _mm256_storeu_si256((void *)(low + i), bytes & mask);
        _mm256_storeu_si256((void *)(high + i), _mm256_srli_epi16(bytes, 4) & mask);
    }
    if (field->p == 2)
        convolve(field->nibbles, sum, a, low, high, b.length, 2, TRUE);
    else
        convolve(field->nibbles, sum, a, low, high, b.length, field->p, TRUE);
}

#endif

static void schoolbook(const PlkField *field, guint8 *sum, Polynomial a, Polynomial b)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors) {
        schoolbook_vectors(field, sum, a, b);
        return;
    }
#endif
    for (size_t i = 0; i < a.length; i++)
        plk_row_addmul_bytes(field, sum + i, b.coefficients, a.coefficients[i], b.length);
}

static Polynomial upper_part(Polynomial whole, size_t start)
{
    return (Polynomial){whole.coefficients + start, whole.length - start};
}

static Polynomial add_halves(const PlkField *field, guint8 *sum, Polynomial whole, size_t half)
{
    memcpy(sum, whole.coefficients, half);
    plk_row_addmul_bytes(field, sum, whole.coefficients + half, 1, whole.length - half);
    return (Polynomial){sum, half};
}

/* sum += a·b, by Karatsuba's method where both are long. */
static void add_product(const PlkField *field, guint8 *sum, Polynomial a, Polynomial b,
                        guint8 *scratch)
{
    if (a.length > b.length) {
        add_product(field, sum, b, a, scratch);
        return;
    }
    size_t half = (b.length + 1) / 2;
    if (a.length < KARATSUBA_MIN_LENGTH || a.length <= half) {
        if (a.length)
            schoolbook(field, sum, a, b);
        return;
    }

    guint8 *deeper = scratch + 2 * half + BLOCK;
    const Polynomial parts[2][2] = {{{a.coefficients, half}, {b.coefficients, half}},
                                    {upper_part(a, half), upper_part(b, half)}};
    for (size_t i = 0; i < 2; i++) {
        size_t length = parts[i][0].length + parts[i][1].length - 1;
        memset(scratch, 0, length + BLOCK);
        add_product(field, scratch, parts[i][0], parts[i][1], deeper);
        plk_row_addmul_bytes(field, sum + 2 * half * i, scratch, 1, length);
        plk_row_addmul_bytes(field, sum + half, scratch, field->p - 1, length);
    }
    add_product(field, sum + half, add_halves(field, scratch, a, half),
                add_halves(field, scratch + half, b, half), deeper);
}

/* Without its leading zeros, which the powers of α have many of. */
static Polynomial trimmed(const PlkRing *ring, const PlkWord *residue)
{
    size_t words = ring->words;
    while (words && !residue[words - 1])
        words--;
    return (Polynomial){(const guint8 *)residue, MIN(words * sizeof *residue, ring->degree)};
}

/* Barrett's reduction: with whole = high·x^ℓ + low, the quotient is ⌊high·(x^ℓ + ring->quotient)
 * / x^ℓ⌋. Only as many top coefficients of `high` as the tail has take part in that product. */
static void reduce(const PlkRing *ring, guint8 *whole, guint8 *scratch)
{
    const PlkField *field = ring->field;
    size_t degree = ring->degree;
    size_t tail = ring->tail_length;
    guint8 quotient[MAX_LENGTH];
    memcpy(quotient, whole + degree, degree - 1);
    if (tail > 2) {
        guint8 *product = whole + degree;
        memset(product, 0, 2 * tail + BLOCK);
        add_product(field, product, (Polynomial){quotient + degree + 1 - tail, tail - 2},
                    (Polynomial){(const guint8 *)ring->quotient, tail}, scratch);
        plk_row_addmul_bytes(field, quotient, product + tail - 1, 1, tail - 2);
    }
    add_product(field, whole, (Polynomial){(const guint8 *)ring->minus_tail, tail},
                (Polynomial){quotient, degree - 1}, scratch);
}

void plk_bytes_dot(const PlkRing *ring, PlkWord *sum, const PlkProducts *products)
{
    guint8 whole[3 * MAX_LENGTH + 2 * BLOCK];
    guint8 scratch[SCRATCH_BYTES];
    memset(whole, 0, 2 * ring->degree + BLOCK);
    gboolean overflows = FALSE;
    for (gssize term = 0; term < (gssize)products->count; term++) {
        Polynomial a = trimmed(ring, products->a + term * products->a_step);
        Polynomial b = trimmed(ring, products->b + term * products->b_step);
        overflows = overflows || a.length + b.length > ring->degree + 1;
        if (a.coefficients != b.coefficients || !ring->squares) {
            add_product(ring->field, whole, a, b, scratch);
            continue;
        }
        /* Squaring is additive in characteristic 2. */
        const guint8 *squares = ring->squares;
        for (size_t i = 0; i < a.length; i++)
            whole[2 * i] ^= squares[a.coefficients[i]];
    }
    if (overflows)
        reduce(ring, whole, scratch);
    sum[ring->words - 1] = 0;
    memcpy(sum, whole, ring->degree);
}

void plk_bytes_prepare(PlkRing *ring)
{
    const PlkField *field = ring->field;
    size_t tail = ring->tail_length;
    ring->minus_tail = plk_row_new(ring->words);
    plk_row_submul(field, ring->minus_tail, ring->tail, 1, ring->words);

    /* Long division of x^(2ℓ), after its first step. Only the terms from x^ℓ on matter. */
    const guint8 *minus_tail = (const guint8 *)ring->minus_tail;
    ring->quotient = g_memdup2(ring->minus_tail, (ring->words + 1) * sizeof(PlkWord));
    guint8 *quotient = (guint8 *)ring->quotient;
    for (size_t i = tail; i-- > 0 && i + tail > ring->degree;)
        plk_row_addmul_bytes(field, quotient, minus_tail + ring->degree - i, quotient[i],
                             i + tail - ring->degree);

    if (field->p == 2) {
        ring->squares = g_new(guint8, field->q);
        for (PlkElement element = 0; element < field->q; element++)
            ring->squares[element] = (guint8)plk_field_mul(field, element, element);
    }
}
