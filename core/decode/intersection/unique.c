#include "core/decode/intersection/unique.h"

#include <math.h>

#include "core/field/binary.h"

/* The lowest K terms of N and Λ give f; only a twisted code needs the others. */
static size_t kept_terms(const PlkSearch *search)
{
    const PlkGabidulin *gabidulin = search->part->component->gabidulin;
    return gabidulin->dimension + (gabidulin->eta ? search->r + 1 : 0);
}

/* Two interpolants, the message, and three elements of scratch. */
static size_t memory_words(const PlkSearch *search)
{
    return (2 * search->r + 5 * kept_terms(search) + 3) * search->words;
}

void plk_unique_decoder_init(PlkUniqueDecoder *decoder, const PlkSearch *search)
{
    size_t terms = kept_terms(search);
    PlkWord *memory = g_new(PlkWord, memory_words(search));
    PlkWord *message = memory + (2 * search->r + 4 * terms) * search->words;
    *decoder = (PlkUniqueDecoder){
        .search = search,
        .gabidulin = search->part->component->gabidulin,
        .kept_terms = terms,
        .memory = memory,
        .message = message,
        .scratch = message + terms * search->words,
    };
}

void plk_unique_decoder_clear(PlkUniqueDecoder *decoder)
{
    g_clear_pointer(&decoder->memory, g_free);
}

static PlkInterpolant zero_interpolant(const PlkUniqueDecoder *decoder, size_t index)
{
    size_t values = decoder->search->r * decoder->search->words;
    size_t terms = decoder->kept_terms * decoder->search->words;
    PlkWord *start = decoder->memory + index * (values + 2 * terms);
    plk_row_zero(start + values, 2 * terms);
    return (PlkInterpolant){
        .values = start, .numerator = start + values, .locator = start + values + terms};
}

/* Cancels the heavier one's value at vector `index` with the lighter one. */
static void cancel(const PlkUniqueDecoder *decoder, PlkInterpolant *heavy,
                   const PlkInterpolant *light, size_t index, size_t count)
{
    const PlkRing *ring = &decoder->gabidulin->extension->ring;
    size_t words = ring->words;
    PlkWord *factors = decoder->scratch;
    plk_row_copy(factors, light->values + index * words, words);
    plk_row_copy(factors + words, heavy->values + index * words, words);
    plk_ring_negate(ring, factors + words);
    heavy->numerator_terms = MAX(heavy->numerator_terms, light->numerator_terms);
    heavy->locator_terms = MAX(heavy->locator_terms, light->locator_terms);

    size_t next = (index + 1) * words;
    plk_ring_blend(ring, heavy->values + next, light->values + next, factors, count - index - 1);
    plk_ring_blend(ring, heavy->numerator, light->numerator, factors, heavy->numerator_terms);
    plk_ring_blend(ring, heavy->locator, light->locator, factors, heavy->locator_terms);
}

/* Element i becomes c·(element i) + d·σ(element i − shift), for a shift of 0 or 1. The scratch
 * starts with c and d. */
static void compose(const PlkGabidulin *gabidulin, PlkWord *elements, size_t count, size_t shift,
                    PlkWord *scratch)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    PlkWord *term = scratch + 2 * ring->words;
    for (size_t i = count; i-- > 0;) {
        PlkWord *element = elements + i * ring->words;
        if (i >= shift) {
            plk_row_copy(term, element - shift * ring->words, ring->words);
            plk_conjugate(&gabidulin->sigma, term);
        }
        plk_ring_dot(ring, element,
                     &(PlkProducts){scratch, (gssize)ring->words, element, term - element,
                                    i >= shift ? 2 : 1});
    }
}

/* Makes it vanish at vector `index`, where it has the value v, at the price of one more weight:
 * Q becomes σ(v)·Q − v·σ(Q). Where σ squares, Q·(Q + v) does the same with one product. */
static void raise_weight(const PlkUniqueDecoder *decoder, PlkInterpolant *light, size_t index,
                         size_t count)
{
    const PlkGabidulin *gabidulin = decoder->gabidulin;
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    PlkWord *value = light->values + index * words;
    PlkWord *scratch = decoder->scratch;
    plk_row_copy(scratch, value, words);
    if (ring->field->q == 2 && gabidulin->step == 1) {
        plk_binary_annihilate(ring, value + words, value, count - index - 1);
        plk_ring_set_one(ring, scratch + words);
    } else {
        plk_conjugate(&gabidulin->sigma, scratch);
        plk_row_copy(scratch + words, value, words);
        plk_ring_negate(ring, scratch + words);
        compose(gabidulin, value + words, count - index - 1, 0, scratch);
    }

    light->numerator_terms +=
        light->numerator_terms && light->numerator_terms < decoder->kept_terms;
    light->locator_terms += light->locator_terms && light->locator_terms < decoder->kept_terms;
    compose(gabidulin, light->numerator, light->numerator_terms, 1, scratch);
    compose(gabidulin, light->locator, light->locator_terms, 1, scratch);
    light->weight++;
}

gboolean plk_unique_interpolate(PlkUniqueDecoder *decoder, const PlkWord *points,
                                const PlkWord *values, size_t count)
{
    const PlkSearch *search = decoder->search;
    const PlkGabidulin *gabidulin = decoder->gabidulin;
    size_t words = search->words;
    size_t degree = gabidulin->dimension - !gabidulin->eta;
    PlkInterpolant *led_by_x = &decoder->led_by_x;
    PlkInterpolant *led_by_y = &decoder->led_by_y;
    *led_by_x = zero_interpolant(decoder, 0);
    *led_by_y = zero_interpolant(decoder, 1);
    led_by_x->numerator_terms = led_by_y->locator_terms = 1;
    led_by_y->weight = degree;
    plk_row_copy(led_by_x->values, points, count * words);
    plk_row_copy(led_by_y->values, values, count * words);
    plk_ring_set_one(&gabidulin->extension->ring, led_by_x->numerator);
    plk_ring_set_one(&gabidulin->extension->ring, led_by_y->locator);

    for (size_t i = 0; i < count; i++) {
        if (!plk_work_check(search->work, NULL))
            return FALSE;
        gboolean x_vanishes = plk_row_is_zero(led_by_x->values + i * words, words);
        gboolean y_vanishes = plk_row_is_zero(led_by_y->values + i * words, words);
        gboolean x_is_light = y_vanishes || (!x_vanishes && led_by_x->weight <= led_by_y->weight);
        PlkInterpolant *light = x_is_light ? led_by_x : led_by_y;
        if (!x_vanishes && !y_vanishes)
            cancel(decoder, x_is_light ? led_by_y : led_by_x, light, i, count);
        raise_weight(decoder, light, i, count);
    }
    return TRUE;
}

/* From the lowest terms: N_j + Σ_i Λ_i·σ^i(f_(j−i)) = 0. */
gboolean plk_unique_divide(const PlkUniqueDecoder *decoder, PlkInterpolant *interpolant, PlkWord *a)
{
    const PlkGabidulin *gabidulin = decoder->gabidulin;
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    PlkWord *message = decoder->message;
    PlkWord *scale = decoder->scratch;
    PlkWord *conjugate = scale + words;
    if (!plk_ring_invert(ring, scale, interpolant->locator))
        return FALSE;
    plk_ring_negate(ring, scale);

    for (size_t j = 0; j < gabidulin->dimension; j++) {
        if (!plk_work_check(decoder->search->work, NULL))
            return FALSE;
        plk_ring_mul(ring, message + j * words, interpolant->numerator + j * words, scale);
        plk_row_copy(conjugate, message + j * words, words);
        for (size_t i = 1; i < interpolant->locator_terms && j + i < gabidulin->dimension; i++) {
            plk_conjugate(&gabidulin->sigma, conjugate);
            plk_ring_addmul(ring, interpolant->numerator + (j + i) * words,
                            interpolant->locator + i * words, conjugate);
        }
    }
    plk_gabidulin_encode(gabidulin, a, message);
    return TRUE;
}

gboolean plk_unique_decode(PlkUniqueDecoder *decoder, const PlkWord *points, const PlkWord *values,
                           size_t count, PlkWord *a)
{
    /* The weight of the solution is the rank of the error plus K − 1. */
    return plk_unique_interpolate(decoder, points, values, count) &&
           decoder->led_by_y.weight < decoder->led_by_x.weight &&
           plk_unique_divide(decoder, &decoder->led_by_y, a);
}

double plk_unique_cost(const PlkSearch *search)
{
    const PlkGabidulin *gabidulin = search->part->component->gabidulin;
    if (memory_words(search) * sizeof(PlkWord) > PLK_MAX_SEARCH_BYTES)
        return INFINITY;
    size_t terms = gabidulin->eta ? search->r : MIN(search->r, 3 * gabidulin->dimension);
    double updates = (double)(search->r * (search->r + terms)) / 2;
    return 0.2e-6 + updates * plk_conjugation_cost(&gabidulin->sigma) +
           (4 * updates + (double)(gabidulin->dimension * search->k)) *
               plk_extension_cost(gabidulin->extension) +
           plk_extension_inverse_cost(gabidulin->extension);
}
