#include "core/field/binary.h"

#include "core/field/cpu.h"
#include "core/field/pair.h"

#define MAX_WORDS (PLK_MAX_N / 64 + 2)
#define INLINED __attribute__((always_inline)) static inline

typedef __uint128_t (*CarrylessMul)(guint64 a, guint64 b);

static inline __uint128_t carryless_portable(guint64 a, guint64 b)
{
    __uint128_t multiples[16] = {0, a};
    for (size_t i = 2; i < 16; i += 2) {
        multiples[i] = multiples[i / 2] << 1;
        multiples[i + 1] = multiples[i] ^ a;
    }
    __uint128_t product = 0;
    for (int shift = 60; shift >= 0; shift -= 4)
        product = (product << 4) ^ multiples[(b >> shift) & 15];
    return product;
}

/* Barrett's reduction, which over F_2 needs no correction: with a·b = high·x^ℓ + low, the
 * quotient is ⌊high·(x^ℓ + ring->quotient) / x^ℓ⌋. */
INLINED guint64 reduce_word(const PlkRing *ring, __uint128_t product, CarrylessMul carryless)
{
    size_t gap = 64 - ring->degree;
    guint64 high = (guint64)(product >> 64);
    high ^= (guint64)(carryless(high, ring->quotient[0] << gap) >> 64);
    return ((guint64)product ^ (guint64)carryless(high, ring->tail[0] << gap)) >> gap;
}

INLINED guint64 mul_word(const PlkRing *ring, guint64 a, guint64 b, CarrylessMul carryless)
{
    /* With one factor moved to the top of its word, the high half is the division by x^ℓ. */
    return reduce_word(ring, carryless(a << (64 - ring->degree), b), carryless);
}

INLINED guint64 dot_word(const PlkRing *ring, const PlkProducts *products, CarrylessMul carryless)
{
    __uint128_t sum = 0;
    for (gssize i = 0; i < (gssize)products->count; i++)
        sum ^= carryless(products->a[i * products->a_step] << (64 - ring->degree),
                         products->b[i * products->b_step]);
    return reduce_word(ring, sum, carryless);
}

/* Adds words first … end − 1 of a·b. The lowest lacks its carry unless it is word 0. */
INLINED void mul_range(PlkWord *product, size_t first, size_t end, const PlkWord *a, size_t a_words,
                       const PlkWord *b, size_t b_words, CarrylessMul carryless)
{
    __uint128_t sum = 0;
    for (size_t word = first; word < end; word++) {
        for (size_t i = word >= b_words ? word + 1 - b_words : 0; i <= word && i < a_words; i++)
            sum ^= carryless(a[i], b[word - i]);
        product[word] ^= (guint64)sum;
        sum >>= 64;
    }
}

/* The word of the polynomial that starts at this bit. */
static inline guint64 word_at(const PlkWord *polynomial, size_t bit)
{
    guint64 word = polynomial[bit / 64] >> (bit % 64);
    return bit % 64 ? word | polynomial[bit / 64 + 1] << (64 - bit % 64) : word;
}

INLINED void dot_words(const PlkRing *ring, PlkWord *sum, const PlkProducts *products,
                       CarrylessMul carryless)
{
    size_t words = ring->words;
    size_t tail_words = (ring->tail_length + 63) / 64;
    PlkWord whole[2 * MAX_WORDS];
    PlkWord high[MAX_WORDS];
    PlkWord scratch[2 * MAX_WORDS];
    plk_row_zero(whole, 2 * words);
    plk_row_zero(scratch, 2 * words);

    for (gssize term = 0; term < (gssize)products->count; term++) {
        const PlkWord *a = products->a + term * products->a_step;
        const PlkWord *b = products->b + term * products->b_step;
        if (a != b) {
            mul_range(whole, 0, 2 * words, a, words, b, words, carryless);
            continue;
        }
        for (size_t i = 0; i + 1 < 2 * words; i += 2) {
            __uint128_t square = carryless(a[i / 2], a[i / 2]);
            whole[i] ^= (guint64)square;
            whole[i + 1] ^= (guint64)(square >> 64);
        }
    }
    for (size_t i = 0; i < words; i++)
        high[i] = word_at(whole, ring->degree + 64 * i);

    /* The quotient's tail is no longer than that of the modulus. */
    mul_range(scratch, words - 2, 2 * words, high, words, ring->quotient, tail_words, carryless);
    for (size_t i = 0; i < words; i++)
        high[i] ^= word_at(scratch, ring->degree + 64 * i);

    mul_range(whole, 0, words, high, words, ring->tail, tail_words, carryless);
    plk_row_copy(sum, whole, words);
    sum[words - 1] &= G_MAXUINT64 >> (64 * words - ring->degree);
}

#ifdef PLK_HAVE_VECTORS

PLK_VECTOR_CODE static inline __uint128_t carryless_vector(guint64 a, guint64 b)
{
    __m128i product =
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((gint64)a), _mm_cvtsi64_si128((gint64)b), 0);
    return (__uint128_t)(guint64)_mm_extract_epi64(product, 1) << 64 |
           (guint64)_mm_cvtsi128_si64(product);
}

PLK_VECTOR_CODE static guint64 mul_word_vector(const PlkRing *ring, guint64 a, guint64 b)
{
    return mul_word(ring, a, b, carryless_vector);
}

PLK_VECTOR_CODE static guint64 dot_word_vector(const PlkRing *ring, const PlkProducts *products)
{
    return dot_word(ring, products, carryless_vector);
}

PLK_VECTOR_CODE static void dot_words_vector(const PlkRing *ring, PlkWord *sum,
                                             const PlkProducts *products)
{
    dot_words(ring, sum, products, carryless_vector);
}

#endif

G_GNUC_NO_INLINE static guint64 mul_word_portable(const PlkRing *ring, guint64 a, guint64 b)
{
    return mul_word(ring, a, b, carryless_portable);
}

guint64 plk_binary_mul_word(const PlkRing *ring, guint64 a, guint64 b)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors)
        return mul_word_vector(ring, a, b);
#endif
    return mul_word_portable(ring, a, b);
}

G_GNUC_NO_INLINE static void dot_portable(const PlkRing *ring, PlkWord *sum,
                                          const PlkProducts *products)
{
    if (ring->words <= 1)
        *sum = dot_word(ring, products, carryless_portable);
    else
        dot_words(ring, sum, products, carryless_portable);
}

void plk_binary_dot(const PlkRing *ring, PlkWord *sum, const PlkProducts *products)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors) {
        if (ring->words <= 1)
            *sum = dot_word_vector(ring, products);
        else if (ring->words == 2)
            plk_pair_dot(ring, sum, products);
        else
            dot_words_vector(ring, sum, products);
        return;
    }
#endif
    dot_portable(ring, sum, products);
}

gboolean plk_binary_blend(const PlkRing *ring, PlkWord *target, const PlkWord *source,
                          const PlkWord *factors, size_t length)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && ring->words == 2) {
        plk_pair_blend(ring, target, source, factors, length);
        return TRUE;
    }
#endif
    return FALSE;
}

void plk_binary_annihilate(const PlkRing *ring, PlkWord *vector, const PlkWord *root, size_t length)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors && ring->words == 2) {
        plk_pair_annihilate(ring, vector, root, length);
        return;
    }
#endif
    if (ring->words == 1) {
        for (size_t i = 0; i < length; i++)
            vector[i] = plk_binary_mul_word(ring, vector[i], vector[i] ^ *root);
        return;
    }
    PlkWord other[MAX_WORDS] = {0};
    for (size_t i = 0; i < length; i++, vector += ring->words) {
        for (size_t j = 0; j < ring->words; j++)
            other[j] = vector[j] ^ root[j];
        plk_ring_mul(ring, vector, vector, other);
    }
}

guint64 plk_binary_invert_word(const PlkRing *ring, guint64 a)
{
    /* Euclid's algorithm, with a = a_factor·(the argument) and b = b_factor·(the argument). */
    guint64 b = ring->modulus[0];
    guint64 a_factor = 1;
    guint64 b_factor = 0;
    while (a > 1) {
        if (a < b) {
            guint64 other = a;
            a = b;
            b = other;
            other = a_factor;
            a_factor = b_factor;
            b_factor = other;
        }
        int shift = __builtin_clzll(b) - __builtin_clzll(a);
        a ^= b << shift;
        a_factor ^= b_factor << shift;
    }
    return a ? a_factor : 0;
}

void plk_binary_add_shifted(PlkWord *target, const PlkWord *source, size_t shift, size_t words)
{
    target += shift / 64;
    shift %= 64;
    guint64 carry = 0;
    for (size_t i = 0; i < words; i++) {
        guint64 word = source[i];
        target[i] ^= word << shift | carry;
        carry = (word >> 1) >> (63 - shift);
    }
    target[words] ^= carry;
}

void plk_binary_prepare(PlkRing *ring)
{
    size_t degree = ring->degree;
    size_t tail_words = (ring->tail_length + 63) / 64;
    g_autofree PlkWord *rest = plk_row_new(2 * ring->words + 2);
    ring->quotient = plk_row_new(ring->words);

    /* Long division of x^(2ℓ), after its first step. */
    plk_binary_add_shifted(rest, ring->tail, degree, tail_words);
    for (size_t i = ring->tail_length; i-- > 0;) {
        if (plk_row_get(ring->field, rest, degree + i)) {
            plk_row_set(ring->field, ring->quotient, i, 1);
            plk_binary_add_shifted(rest, ring->tail, i, tail_words);
        }
    }
}
