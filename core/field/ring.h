/* F_q[x] modulo a monic polynomial that need not be irreducible. A residue is a packed row of
 * `degree` coefficients, constant term first. A result may be one of the arguments. */
#pragma once

#include "core/base/bounds.h"
#include "core/field/flint-bridge.h"
#include "core/field/row.h"

/* Enough for a residue or a modulus, and for a kernel to run past its end. */
#define PLK_RING_MAX_WORDS (PLK_MAX_N / 2 + 8)

typedef struct {
    const PlkField *field;
    size_t degree;
    size_t words;
    PlkWord *modulus;
    PlkWord *tail;       /* the modulus without its leading term */
    size_t tail_length;  /* up to its last non-zero coefficient */
    PlkWord *quotient;   /* ⌊x^(2·degree) / modulus⌋ without its leading term; or NULL */
    PlkWord *minus_tail; /* for the products of bytes.h */
    guint8 *squares;     /* likewise, in characteristic 2: of each element of F_q */
    PlkPrimeRing *flint; /* for primes that fill 32-bit lanes */
} PlkRing;

/* The sum of a_i·b_i for i < count, where the a_i lie a_step words apart, and the b_i b_step. */
typedef struct {
    const PlkWord *a;
    gssize a_step;
    const PlkWord *b;
    gssize b_step;
    size_t count;
} PlkProducts;

void plk_ring_init(PlkRing *ring, const PlkField *field, const PlkElement *modulus, size_t degree);
void plk_ring_clear(PlkRing *ring);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkRing, plk_ring_clear)

void plk_ring_set_one(const PlkRing *ring, PlkWord *residue);
void plk_ring_mul(const PlkRing *ring, PlkWord *product, const PlkWord *a, const PlkWord *b);

/* Quicker than product by product, since only the sum is reduced. */
void plk_ring_dot(const PlkRing *ring, PlkWord *sum, const PlkProducts *products);

/* For vectors of `length` residues and two factors c and d: target = c·target + d·source.
 * Both lie in one allocation. */
void plk_ring_blend(const PlkRing *ring, PlkWord *target, const PlkWord *source,
                    const PlkWord *factors, size_t length);

static inline void plk_ring_negate(const PlkRing *ring, PlkWord *residue)
{
    plk_row_scale(ring->field, residue, ring->field->p - 1, ring->words);
}

/* target += a·b and target −= a·b */
void plk_ring_addmul(const PlkRing *ring, PlkWord *target, const PlkWord *a, const PlkWord *b);
void plk_ring_submul(const PlkRing *ring, PlkWord *target, const PlkWord *a, const PlkWord *b);

/* Multiplies by x. */
void plk_ring_shift(const PlkRing *ring, PlkWord *residue);

/* Raises to the power q. */
void plk_ring_frobenius(const PlkRing *ring, PlkWord *residue);

/* FALSE unless a is coprime to the modulus. With a NULL inverse it only tells that, and faster. */
gboolean plk_ring_invert(const PlkRing *ring, PlkWord *inverse, const PlkWord *a);
