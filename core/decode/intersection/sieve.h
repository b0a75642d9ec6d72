/* The codewords that contain some vectors of R: an affine space, narrowed one vector at a time.
 * Level d holds what is left after d vectors. Each thread needs its own sieve. */
#pragma once

#include "core/decode/intersection/meter.h"

typedef struct {
    size_t directions;
    PlkWord *matrices; /* a codeword's A, then the directions, in RREF */
} PlkSieveLevel;

typedef struct {
    const PlkSearch *search;
    /* Over F_{q^ℓ} a vector is one equation. Over F_q it is ℓ of them, taken modulo the pure
     * errors, so that only the first left_rank rows of R need combining. */
    gboolean over_extension;
    size_t vector_length;
    PlkSieveLevel *levels;
    PlkElement *left; /* the vector in hand is (left | right) */
    PlkWord *right;
    PlkWord *scratch;
    PlkEchelon images;
    PlkMeter meter;
} PlkSieve;

void plk_sieve_init(PlkSieve *sieve, const PlkSearch *search, gboolean over_extension);
void plk_sieve_clear(PlkSieve *sieve);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkSieve, plk_sieve_clear)

/* Makes level `depth` from the one before, with the vector that has these factors of R's rows.
 * FALSE where no codeword is left, or once the work is stopped. */
gboolean plk_sieve_narrow(PlkSieve *sieve, size_t depth, const PlkElement *factors);

/* Over F_q. */
size_t plk_sieve_dimension(const PlkSieve *sieve, size_t depth);

/* Gives the collector the level's codewords in the list's order, for as long as it wants one that
 * meets R in only `depth` dimensions. */
void plk_sieve_offer(PlkSieve *sieve, size_t depth);

/* Seconds to narrow a level of that many directions; INFINITY where the sieve is too large. */
double plk_sieve_cost(const PlkSearch *search, gboolean over_extension, size_t directions);
