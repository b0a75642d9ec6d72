#include "core/field/binary.h"

#include "core/field/cpu.h"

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
INLINED guint64 mul_word(const PlkRing *ring, guint64 a, guint64 b, CarrylessMul carryless)
{
    /* With one factor moved to the top of its word, the high half is the division by x^ℓ. */
    size_t gap = 64 - ring->degree;
    __uint128_t product = carryless(a << gap, b);
    guint64 high = (guint64)(product >> 64);
    high ^= (guint64)(carryless(high, ring->quotient[0] << gap) >> 64);
    return ((guint64)product ^ (guint64)carryless(high, ring->tail[0] << gap)) >> gap;
}

/* Words first … end − 1 of a·b. The lowest lacks its carry unless it is word 0. */
INLINED void mul_range(PlkWord *product, size_t first, size_t end, const PlkWord *a, size_t a_words,
                       const PlkWord *b, size_t b_words, CarrylessMul carryless)
{
    __uint128_t sum = 0;
    for (size_t word = first; word < end; word++) {
        for (size_t i = word >= b_words ? word + 1 - b_words : 0; i <= word && i < a_words; i++)
            sum ^= carryless(a[i], b[word - i]);
        product[word] = (guint64)sum;
        sum >>= 64;
    }
}

/* The word of the polynomial that starts at this bit. */
static inline guint64 word_at(const PlkWord *polynomial, size_t bit)
{
    guint64 word = polynomial[bit / 64] >> (bit % 64);
    return bit % 64 ? word | polynomial[bit / 64 + 1] << (64 - bit % 64) : word;
}

INLINED void mul_words(const PlkRing *ring, PlkWord *product, const PlkWord *a, const PlkWord *b,
                       CarrylessMul carryless)
{
    size_t words = ring->words;
    size_t tail_words = (ring->tail_length + 63) / 64;
    PlkWord whole[2 * MAX_WORDS];
    PlkWord high[MAX_WORDS];
    PlkWord scratch[2 * MAX_WORDS];
    plk_row_zero(whole, 2 * words);
    plk_row_zero(scratch, 2 * words);

    if (a == b) {
        for (size_t i = 0; i < words; i++) {
            __uint128_t square = carryless(a[i], a[i]);
            memcpy(whole + 2 * i, &square, sizeof square);
        }
    } else {
        mul_range(whole, 0, 2 * words, a, words, b, words, carryless);
    }
    for (size_t i = 0; i < words; i++)
        high[i] = word_at(whole, ring->degree + 64 * i);

    /* The quotient's tail is no longer than that of the modulus. */
    mul_range(scratch, words - 2, 2 * words, high, words, ring->quotient, tail_words, carryless);
    for (size_t i = 0; i < words; i++)
        high[i] ^= word_at(scratch, ring->degree + 64 * i);

    mul_range(scratch, 0, words, high, words, ring->tail, tail_words, carryless);
    for (size_t i = 0; i < words; i++)
        product[i] = whole[i] ^ scratch[i];
    product[words - 1] &= G_MAXUINT64 >> (64 * words - ring->degree);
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

PLK_VECTOR_CODE static void mul_words_vector(const PlkRing *ring, PlkWord *product,
                                             const PlkWord *a, const PlkWord *b)
{
    mul_words(ring, product, a, b, carryless_vector);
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

void plk_binary_mul(const PlkRing *ring, PlkWord *product, const PlkWord *a, const PlkWord *b)
{
    if (ring->words <= 1) {
        *product = plk_binary_mul_word(ring, *a, *b);
        return;
    }
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors) {
        mul_words_vector(ring, product, a, b);
        return;
    }
#endif
    mul_words(ring, product, a, b, carryless_portable);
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
