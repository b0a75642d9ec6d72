/* What the fields take from FLINT. Its versions differ only behind this header. */
#pragma once

#include "core/field/field.h"

gboolean plk_is_prime(guint64 number);

/* FALSE unless q is a power of a prime; sets its least prime factor either way. */
gboolean plk_split_prime_power(guint32 q, guint32 *p, guint *degree);

/* Conway's polynomial, as degree + 1 coefficients; FALSE where none is known. */
gboolean plk_conway_polynomial(guint32 p, size_t degree, PlkElement *coefficients);

gboolean plk_prime_polynomial_is_irreducible(guint32 p, const PlkElement *coefficients,
                                             size_t length);

/* Sets field->primitive and, unless `powers` is NULL, the first q − 1 powers of it. */
void plk_find_primitive(PlkField *field, guint16 *powers);

PlkElement plk_prime_inverse(guint32 p, PlkElement a);

/* 0 where a is not a square. */
PlkElement plk_prime_square_root(guint32 p, PlkElement a);

/* F_p[x] modulo a monic polynomial, on arrays of `degree` coefficients. */
typedef struct PlkPrimeRing PlkPrimeRing;

PlkPrimeRing *plk_prime_ring_new(guint32 p, const PlkElement *modulus, size_t degree);
void plk_prime_ring_free(PlkPrimeRing *ring);
void plk_prime_ring_mul(const PlkPrimeRing *ring, void *product, const void *a, const void *b);

/* Writes the product's coefficients up to its last one that is not zero. */
void plk_prime_ring_mul_unreduced(const PlkPrimeRing *ring, void *whole, const void *a,
                                  const void *b);
