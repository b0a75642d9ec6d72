#include "core/field/ring.h"

#include "core/field/binary.h"
#include "core/field/bytes.h"

/* For wide primes FLINT's product is as fast as ours from this degree on, and then faster. */
#define FLINT_MIN_DEGREE 6

/* Below this degree the set-up of bytes.h costs more than it saves. */
#define BYTES_MIN_DEGREE 10

void plk_ring_init(PlkRing *ring, const PlkField *field, const PlkElement *modulus, size_t degree)
{
    size_t words = plk_row_words(field, degree);
    *ring = (PlkRing){
        .field = field,
        .degree = degree,
        .words = words,
        .modulus = plk_row_new(words + 1),
        .tail = plk_row_new(words),
        .tail_length = degree,
    };
    plk_row_pack(field, ring->modulus, modulus, degree + 1);
    plk_row_pack(field, ring->tail, modulus, degree);
    while (ring->tail_length && !modulus[ring->tail_length - 1])
        ring->tail_length--;

    if (field->q == 2)
        plk_binary_prepare(ring);
    else if (field->lane_bits == 8 && degree >= BYTES_MIN_DEGREE)
        plk_bytes_prepare(ring);
    else if (field->degree == 1 && field->lane_bits == 32 && degree >= FLINT_MIN_DEGREE)
        ring->flint = plk_prime_ring_new(field->p, modulus, degree);
}

void plk_ring_clear(PlkRing *ring)
{
    g_clear_pointer(&ring->modulus, g_free);
    g_clear_pointer(&ring->tail, g_free);
    g_clear_pointer(&ring->quotient, g_free);
    g_clear_pointer(&ring->minus_tail, g_free);
    g_clear_pointer(&ring->squares, g_free);
    g_clear_pointer(&ring->flint, plk_prime_ring_free);
}

void plk_ring_set_one(const PlkRing *ring, PlkWord *residue)
{
    plk_row_zero(residue, ring->words);
    residue[0] = 1;
}

/* target += factor·x^shift·source, for a source of `length` coefficients. Whole words are faster,
 * so the source is zero to the end of its last, and the target has a word to spare. */
static inline void addmul_shifted(const PlkField *field, PlkWord *target, const PlkWord *source,
                                  PlkElement factor, size_t shift, size_t length)
{
    size_t words = plk_row_words(field, length);
    if (!factor)
        return;
    if (field->q == 2)
        plk_binary_add_shifted(target, source, shift, words);
    else
        plk_row_addmul_bytes(field, (guint8 *)target + shift * field->lane_bits / 8, source, factor,
                             words * sizeof *source);
}

/* Reduces a product of two residues, which it destroys. Not for q = 2. */
static void reduce(const PlkRing *ring, PlkWord *residue, PlkWord *whole)
{
    const PlkField *field = ring->field;
    for (size_t shift = ring->degree - 1; shift-- > 0;) {
        PlkElement top = plk_row_get(field, whole, ring->degree + shift);
        addmul_shifted(field, whole, ring->tail, plk_field_neg(field, top), shift,
                       ring->tail_length);
    }
    residue[ring->words - 1] = 0;
    memcpy(residue, whole, ring->degree * field->lane_bits / 8);
}

static void mul_lanes(const PlkRing *ring, PlkWord *product, const PlkWord *a, const PlkWord *b)
{
    const PlkField *field = ring->field;
    if (ring->flint && 2 * ring->tail_length > ring->degree) {
        plk_prime_ring_mul(ring->flint, product, a, b);
        if (ring->degree % 2)
            plk_row_set(field, product, ring->degree, 0);
        return;
    }

    PlkWord whole[2 * PLK_RING_MAX_WORDS];
    memset(whole, 0, (2 * ring->words + 1) * sizeof *whole);
    /* FLINT would reduce by two more products, however short the tail. */
    if (ring->flint)
        plk_prime_ring_mul_unreduced(ring->flint, whole, a, b);
    for (size_t i = 0; !ring->flint && i < ring->degree; i++) {
        PlkElement factor = plk_row_get(field, a, i);
        /* Squaring is additive in characteristic 2. */
        if (a == b && field->p == 2)
            plk_row_set(field, whole, 2 * i, plk_field_mul(field, factor, factor));
        else
            addmul_shifted(field, whole, b, factor, i, ring->degree);
    }
    reduce(ring, product, whole);
}

void plk_ring_mul(const PlkRing *ring, PlkWord *product, const PlkWord *a, const PlkWord *b)
{
    if (ring->field->q == 2 && ring->words == 1)
        *product = plk_binary_mul_word(ring, *a, *b);
    else if (ring->quotient)
        plk_ring_dot(ring, product, &(PlkProducts){.a = a, .b = b, .count = 1});
    else
        mul_lanes(ring, product, a, b);
}

G_GNUC_NO_INLINE static void dot_singly(const PlkRing *ring, PlkWord *result,
                                        const PlkProducts *products)
{
    PlkWord sum[PLK_RING_MAX_WORDS];
    plk_row_zero(sum, ring->words);
    for (gssize i = 0; i < (gssize)products->count; i++)
        plk_ring_addmul(ring, sum, products->a + i * products->a_step,
                        products->b + i * products->b_step);
    plk_row_copy(result, sum, ring->words);
}

void plk_ring_dot(const PlkRing *ring, PlkWord *sum, const PlkProducts *products)
{
    if (ring->field->q == 2)
        plk_binary_dot(ring, sum, products);
    else if (ring->quotient)
        plk_bytes_dot(ring, sum, products);
    else
        dot_singly(ring, sum, products);
}

void plk_ring_blend(const PlkRing *ring, PlkWord *target, const PlkWord *source,
                    const PlkWord *factors, size_t length)
{
    if (ring->field->q == 2 && plk_binary_blend(ring, target, source, factors, length))
        return;
    PlkProducts products = {factors, (gssize)ring->words, NULL, source - target, 2};
    for (size_t i = 0; i < length; i++, target += ring->words) {
        products.b = target;
        plk_ring_dot(ring, target, &products);
    }
}

G_GNUC_NO_INLINE static void accumulate(const PlkRing *ring, PlkWord *target, const PlkWord *a,
                                        const PlkWord *b, PlkElement factor)
{
    if (plk_row_is_zero(a, ring->words) || plk_row_is_zero(b, ring->words))
        return;
    PlkWord product[PLK_RING_MAX_WORDS];
    plk_ring_mul(ring, product, a, b);
    plk_row_addmul(ring->field, target, product, factor, ring->words);
}

void plk_ring_addmul(const PlkRing *ring, PlkWord *target, const PlkWord *a, const PlkWord *b)
{
    if (ring->field->q == 2 && ring->words == 1)
        *target ^= plk_binary_mul_word(ring, *a, *b);
    else
        accumulate(ring, target, a, b, 1);
}

void plk_ring_submul(const PlkRing *ring, PlkWord *target, const PlkWord *a, const PlkWord *b)
{
    if (ring->field->p == 2)
        plk_ring_addmul(ring, target, a, b);
    else
        accumulate(ring, target, a, b, ring->field->p - 1);
}

void plk_ring_shift(const PlkRing *ring, PlkWord *residue)
{
    const PlkField *field = ring->field;
    PlkElement top = plk_row_get(field, residue, ring->degree - 1);
    plk_row_set(field, residue, ring->degree - 1, 0);
    for (size_t i = ring->words; i-- > 1;)
        residue[i] = residue[i] << field->lane_bits | residue[i - 1] >> (64 - field->lane_bits);
    residue[0] <<= field->lane_bits;
    plk_row_submul(field, residue, ring->tail, top, ring->words);
}

void plk_ring_frobenius(const PlkRing *ring, PlkWord *residue)
{
    guint32 q = ring->field->q;
    PlkWord base[PLK_RING_MAX_WORDS];
    plk_row_copy(base, residue, ring->words);
    for (guint bit = g_bit_storage(q) - 1; bit-- > 0;) {
        plk_ring_mul(ring, residue, residue, residue);
        if ((q >> bit) & 1)
            plk_ring_mul(ring, residue, residue, base);
    }
}

/* A remainder in Euclid's algorithm: `value` = factor·(the argument) in the ring. */
typedef struct {
    PlkWord *value;
    size_t length;
    PlkWord *factor;
    size_t factor_length;
} Remainder;

static void trim(const PlkField *field, Remainder *remainder)
{
    while (remainder->length && !plk_row_get(field, remainder->value, remainder->length - 1))
        remainder->length--;
}

static void divide(const PlkField *field, Remainder *dividend, const Remainder *divisor)
{
    PlkElement leading = plk_row_get(field, divisor->value, divisor->length - 1);
    PlkElement scale = plk_field_neg(field, plk_field_inv(field, leading));
    while (dividend->length >= divisor->length) {
        size_t shift = dividend->length - divisor->length;
        PlkElement factor =
            plk_field_mul(field, scale, plk_row_get(field, dividend->value, dividend->length - 1));
        addmul_shifted(field, dividend->value, divisor->value, factor, shift, divisor->length);
        if (divisor->factor_length) {
            addmul_shifted(field, dividend->factor, divisor->factor, factor, shift,
                           divisor->factor_length);
            dividend->factor_length = MAX(dividend->factor_length, shift + divisor->factor_length);
        }
        trim(field, dividend);
    }
}

gboolean plk_ring_invert(const PlkRing *ring, PlkWord *inverse, const PlkWord *a)
{
    const PlkField *field = ring->field;
    if (field->q == 2 && ring->degree < 64) {
        guint64 word = plk_binary_invert_word(ring, *a);
        if (inverse)
            *inverse = word;
        return word != 0;
    }

    size_t room = ring->words + 3;
    g_autofree PlkWord *words = plk_row_new(4 * room);
    Remainder larger = {words, ring->degree + 1, words + room, 0};
    Remainder smaller = {words + 2 * room, ring->degree, words + 3 * room, inverse != NULL};
    plk_row_copy(larger.value, ring->modulus, ring->words + 1);
    plk_row_copy(smaller.value, a, ring->words);
    smaller.factor[0] = 1;
    trim(field, &smaller);

    while (smaller.length > 1) {
        divide(field, &larger, &smaller);
        Remainder rest = larger;
        larger = smaller;
        smaller = rest;
    }
    if (smaller.length && inverse) {
        PlkElement scale = plk_field_inv(field, plk_row_get(field, smaller.value, 0));
        plk_row_zero(inverse, ring->words);
        plk_row_addmul(field, inverse, smaller.factor, scale, ring->words);
    }
    return smaller.length == 1;
}
