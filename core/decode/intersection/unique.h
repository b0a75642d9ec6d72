/* The unique decoder: Kötter's interpolation on linearised polynomials. Each thread needs its own.
 */
#pragma once

#include "core/decode/intersection/search.h"

typedef struct {
    const PlkSearch *search;
    size_t terms; /* room for the coefficients of one polynomial */
    PlkWord *memory;
} PlkUniqueDecoder;

void plk_unique_decoder_init(PlkUniqueDecoder *decoder, const PlkSearch *search);
void plk_unique_decoder_clear(PlkUniqueDecoder *decoder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkUniqueDecoder, plk_unique_decoder_clear)

/* Takes `count` ≤ r independent vectors, as points x·g and values y. If a codeword meets their
 * span in (count + K)/2 dimensions or more, this writes its A. Otherwise it is FALSE, or writes
 * that of some other codeword. It is FALSE too once the work is stopped. */
gboolean plk_unique_decode(PlkUniqueDecoder *decoder, const PlkWord *points, const PlkWord *values,
                           size_t count, PlkWord *a);

/* In seconds; INFINITY where it would not fit in memory. */
double plk_unique_cost(const PlkSearch *search);
