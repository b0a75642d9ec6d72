/* The unique decoder: Kötter's interpolation on linearised polynomials. Each thread needs its own.
 */
#pragma once

#include "core/decode/intersection/search.h"

/* Q(x, y) = N(x) + Λ(y), with its values at the vectors still to come. Its weight is
 * max(deg N, deg Λ + deg f). */
typedef struct {
    PlkWord *values;
    PlkWord *numerator;
    PlkWord *locator;
    size_t numerator_terms;
    size_t locator_terms;
    size_t weight;
} PlkInterpolant;

typedef struct {
    const PlkSearch *search;
    const PlkGabidulin *gabidulin; /* may be twisted */
    size_t kept_terms;             /* of each polynomial */
    PlkWord *memory;
    PlkWord *message;
    PlkWord *scratch;
    PlkInterpolant led_by_x;
    PlkInterpolant led_by_y;
} PlkUniqueDecoder;

/* The codeword that a unique decoder found, or NULL and 0. Free `a` with g_free(). */
typedef struct {
    PlkWord *a;
    size_t intersection;
} PlkNearest;

void plk_unique_decoder_init(PlkUniqueDecoder *decoder, const PlkSearch *search);
void plk_unique_decoder_clear(PlkUniqueDecoder *decoder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkUniqueDecoder, plk_unique_decoder_clear)

/* Takes `count` ≤ r independent vectors, as points x·g and values y, and sets the two interpolants
 * to a basis of all that vanish on them. FALSE once the work is stopped. */
gboolean plk_unique_interpolate(PlkUniqueDecoder *decoder, const PlkWord *points,
                                const PlkWord *values, size_t count);

/* Writes the A of the only codeword that can have N + Λ∘f = 0, and uses up N. FALSE for none. */
gboolean plk_unique_divide(const PlkUniqueDecoder *decoder, PlkInterpolant *interpolant,
                           PlkWord *a);

/* Both steps, for a code with no twist. If a codeword meets the span of the vectors in
 * (count + K)/2 dimensions or more, this writes its A. Otherwise it is FALSE, or writes that of
 * some other codeword. It is FALSE too once the work is stopped. */
gboolean plk_unique_decode(PlkUniqueDecoder *decoder, const PlkWord *points, const PlkWord *values,
                           size_t count, PlkWord *a);

/* In seconds; INFINITY where it would not fit in memory. */
double plk_unique_cost(const PlkSearch *search);

/* The same promise for all of R, where the code keeps its H. */
gboolean plk_syndrome_decode(const PlkSearch *search, PlkWord *a);
double plk_syndrome_cost(const PlkSearch *search);

/* The same promise for all of R and a twisted code. FALSE, in a rare case or once the work is
 * stopped, where it cannot tell. */
gboolean plk_twisted_decode(const PlkSearch *search, PlkNearest *nearest);
double plk_twisted_cost(const PlkSearch *search);
