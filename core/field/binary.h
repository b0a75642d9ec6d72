/* The ring's kernels for q = 2, on carry-less multiplication. */
#pragma once

#include "core/field/ring.h"

/* Sets ring->quotient from the modulus. */
void plk_binary_prepare(PlkRing *ring);

void plk_binary_dot(const PlkRing *ring, PlkWord *sum, const PlkProducts *products);

/* plk_ring_blend(), where there is a quicker way than element by element; else FALSE. */
gboolean plk_binary_blend(const PlkRing *ring, PlkWord *target, const PlkWord *source,
                          const PlkWord *factors, size_t length);

/* Each element y becomes y·(y + root). */
void plk_binary_annihilate(const PlkRing *ring, PlkWord *vector, const PlkWord *root,
                           size_t length);

/* The product for degree ≤ 64. */
guint64 plk_binary_mul_word(const PlkRing *ring, guint64 a, guint64 b);

/* The inverse for degree ≤ 63, or 0 where there is none. */
guint64 plk_binary_invert_word(const PlkRing *ring, guint64 a);

/* target += x^shift·source, for a source of `words` words. It writes one word more. */
void plk_binary_add_shifted(PlkWord *target, const PlkWord *source, size_t shift, size_t words);
