#include "core/decode/intersection/unique.h"

#include <math.h>

/* Q(x, y) = N(x) + Λ(y), with its values at the vectors still to come. Its weight is
 * max(deg N, deg Λ + K − 1). */
typedef struct {
    PlkWord *values;
    PlkWord *numerator;
    PlkWord *locator;
    size_t numerator_terms;
    size_t locator_terms;
    size_t weight;
} Interpolant;

/* Eight blocks: three for each interpolant, the message, and scratch. */
static size_t memory_words(const PlkSearch *search)
{
    size_t terms = search->r + search->k + 2;
    return 8 * terms * search->words;
}

void plk_unique_decoder_init(PlkUniqueDecoder *decoder, const PlkSearch *search)
{
    *decoder =
        (PlkUniqueDecoder){search, search->r + search->k + 2, plk_row_new(memory_words(search))};
}

void plk_unique_decoder_clear(PlkUniqueDecoder *decoder)
{
    g_clear_pointer(&decoder->memory, g_free);
}

static PlkWord *block(const PlkUniqueDecoder *decoder, size_t index)
{
    return decoder->memory + index * decoder->terms * decoder->search->words;
}

static void apply_sigma(const PlkGabidulin *gabidulin, PlkWord *element)
{
    plk_extension_frobenius(gabidulin->extension, element, gabidulin->step);
}

/* target = target_factor·target − source_factor·source; the source has no more terms. */
static void cross(const PlkExtension *extension, PlkWord *target, const PlkWord *target_factor,
                  const PlkWord *source, const PlkWord *source_factor, size_t terms)
{
    plk_extension_scale(extension, target, target_factor, terms);
    plk_extension_submul(extension, target, source, source_factor, terms);
}

/* Cancels the heavier one's value at vector `index` with the lighter one. */
static void cancel(const PlkSearch *search, Interpolant *heavy, const Interpolant *light,
                   size_t index, size_t count)
{
    const PlkExtension *extension = search->gabidulin->extension;
    size_t words = search->words;
    const PlkWord *own = heavy->values + index * words;
    const PlkWord *other = light->values + index * words;
    heavy->numerator_terms = MAX(heavy->numerator_terms, light->numerator_terms);
    heavy->locator_terms = MAX(heavy->locator_terms, light->locator_terms);
    cross(extension, heavy->values + (index + 1) * words, other, other + words, own,
          count - index - 1);
    cross(extension, heavy->numerator, other, light->numerator, own, heavy->numerator_terms);
    cross(extension, heavy->locator, other, light->locator, own, heavy->locator_terms);
}

/* Element i becomes σ(v)·(element i) − v·σ(element i − shift), for a shift of 0 or 1. */
static void compose(const PlkGabidulin *gabidulin, PlkWord *elements, size_t count, size_t shift,
                    const PlkWord *value, PlkWord *scratch)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    const PlkWord *conjugate = scratch;
    PlkWord *term = scratch + ring->words;
    for (size_t i = count; i-- > 0;) {
        PlkWord *element = elements + i * ring->words;
        if (i >= shift) {
            plk_row_copy(term, element - shift * ring->words, ring->words);
            apply_sigma(gabidulin, term);
        }
        plk_ring_mul(ring, element, element, conjugate);
        if (i >= shift)
            plk_ring_submul(ring, element, term, value);
    }
}

/* Makes it vanish at vector `index`, at the price of one more weight. */
static void raise_weight(const PlkUniqueDecoder *decoder, Interpolant *light, size_t index,
                         size_t count)
{
    const PlkGabidulin *gabidulin = decoder->search->gabidulin;
    size_t words = decoder->search->words;
    PlkWord *value = light->values + index * words;
    PlkWord *scratch = block(decoder, 7);
    plk_row_copy(scratch, value, words);
    apply_sigma(gabidulin, scratch);
    compose(gabidulin, value + words, count - index - 1, 0, value, scratch);
    if (light->numerator_terms)
        compose(gabidulin, light->numerator, ++light->numerator_terms, 1, value, scratch);
    if (light->locator_terms)
        compose(gabidulin, light->locator, ++light->locator_terms, 1, value, scratch);
    light->weight++;
}

/* Solves N + Λ∘f = 0 from its lowest terms: N_j + Σ_i Λ_i·σ^i(f_(j−i)) = 0. */
static gboolean divide(const PlkUniqueDecoder *decoder, Interpolant *interpolant, PlkWord *message)
{
    const PlkGabidulin *gabidulin = decoder->search->gabidulin;
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t words = ring->words;
    PlkWord *scale = block(decoder, 7);
    PlkWord *conjugate = scale + words;
    if (!plk_ring_invert(ring, scale, interpolant->locator))
        return FALSE;
    plk_row_scale(ring->field, scale, ring->field->p - 1, words);

    for (size_t j = 0; j < gabidulin->dimension; j++) {
        plk_ring_mul(ring, message + j * words, interpolant->numerator + j * words, scale);
        plk_row_copy(conjugate, message + j * words, words);
        for (size_t i = 1; i < interpolant->locator_terms && j + i < gabidulin->dimension; i++) {
            apply_sigma(gabidulin, conjugate);
            plk_ring_addmul(ring, interpolant->numerator + (j + i) * words,
                            interpolant->locator + i * words, conjugate);
        }
    }
    return TRUE;
}

gboolean plk_unique_decode(PlkUniqueDecoder *decoder, const PlkWord *points, const PlkWord *values,
                           size_t count, PlkWord *a)
{
    const PlkSearch *search = decoder->search;
    const PlkGabidulin *gabidulin = search->gabidulin;
    size_t words = search->words;
    plk_row_zero(decoder->memory, memory_words(search));
    Interpolant led_by_x = {block(decoder, 0), block(decoder, 1), block(decoder, 2), 1, 0, 0};
    Interpolant led_by_y = {block(decoder, 3),       block(decoder, 4), block(decoder, 5), 0, 1,
                            gabidulin->dimension - 1};
    plk_row_copy(led_by_x.values, points, count * words);
    plk_row_copy(led_by_y.values, values, count * words);
    plk_ring_set_one(&gabidulin->extension->ring, led_by_x.numerator);
    plk_ring_set_one(&gabidulin->extension->ring, led_by_y.locator);

    for (size_t i = 0; i < count; i++) {
        if (!plk_work_check(search->work, NULL))
            return FALSE;
        gboolean x_vanishes = plk_row_is_zero(led_by_x.values + i * words, words);
        gboolean y_vanishes = plk_row_is_zero(led_by_y.values + i * words, words);
        gboolean x_is_light = y_vanishes || (!x_vanishes && led_by_x.weight <= led_by_y.weight);
        Interpolant *light = x_is_light ? &led_by_x : &led_by_y;
        if (!x_vanishes && !y_vanishes)
            cancel(search, x_is_light ? &led_by_y : &led_by_x, light, i, count);
        raise_weight(decoder, light, i, count);
    }

    /* The weight of the solution is the rank of the error plus K − 1. */
    PlkWord *message = block(decoder, 6);
    if (led_by_y.weight >= led_by_x.weight || !divide(decoder, &led_by_y, message))
        return FALSE;
    plk_gabidulin_encode(gabidulin, a, message);
    return TRUE;
}

double plk_unique_cost(const PlkSearch *search)
{
    const PlkGabidulin *gabidulin = search->gabidulin;
    if (memory_words(search) * sizeof(PlkWord) > PLK_MAX_SEARCH_BYTES)
        return INFINITY;
    double products = (double)(search->r * search->r * (6 + 2 * gabidulin->step) +
                               gabidulin->dimension * search->k);
    return 0.2e-6 + products * plk_extension_cost(gabidulin->extension) +
           plk_extension_inverse_cost(gabidulin->extension);
}
