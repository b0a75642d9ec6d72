/* The ring's kernels for q = 2, on carry-less multiplication. */
#pragma once

#include "core/field/ring.h"

/* Sets ring->quotient from the modulus. */
void plk_binary_prepare(PlkRing *ring);

void plk_binary_mul(const PlkRing *ring, PlkWord *product, const PlkWord *a, const PlkWord *b);

/* The product for degree ≤ 64. */
guint64 plk_binary_mul_word(const PlkRing *ring, guint64 a, guint64 b);

/* The inverse for degree ≤ 63, or 0 where there is none. */
guint64 plk_binary_invert_word(const PlkRing *ring, guint64 a);

/* target += x^shift·source, for a source of `words` words. It writes one word more. */
void plk_binary_add_shifted(PlkWord *target, const PlkWord *source, size_t shift, size_t words);
