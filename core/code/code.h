/* A constant-dimension code of any family. */
#pragma once

#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/code/component.h"
#include "core/code/spec.h"

/* Immutable and reference-counted; threads may share one. */
typedef struct {
    PlkCodeSpec spec; /* with every default written out */
    PlkField *field;
    PlkComponent **components; /* disjoint; there may be a million */
    size_t component_count;
    size_t distance; /* a subspace distance that its words are known to keep; 0 if none is */
    gboolean distance_is_exact; /* two of them are that close */

    /* Where not 0, a group of isometries takes each word to one of so many first components. */
    size_t representatives;
    GHashTable *places;   /* where all components are single words: from each to its index */
    size_t max_dimension; /* of a component */
    gboolean is_lifted;   /* every component is: see plk_component_is_lifted() */
} PlkCode;

/* Checks the family's conditions and names a failed one. Finding or checking a long modulus is
 * slow, so the last few codes are cached. Returns a new reference. */
PlkCode *plk_code_get(const PlkCodeSpec *spec, const PlkWork *work, GError **error);
PlkCode *plk_code_ref(const PlkCode *code);
void plk_code_unref(PlkCode *code);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkCode, plk_code_unref)

/* The number of codewords. */
void plk_code_size(fmpz_t size, const PlkCode *code);

/* The message of the codeword with this RREF, and its component. NULL for any other subspace. */
PlkMatrix *plk_code_message(const PlkCode *code, const PlkMatrix *rref, size_t *component);

/* The RREF of the codeword; an error where the message has the wrong size or entries. */
PlkMatrix *plk_code_encode(const PlkCode *code, size_t component, const PlkMatrix *message,
                           GError **error);

/* The RREF of a uniformly chosen codeword. */
PlkMatrix *plk_code_random_codeword(const PlkCode *code, PlkRandom *random);

/* Makes the spec that of the linear family whose C^p has this generator or parity-check matrix,
 * of k(n − k) columns. */
gboolean plk_code_spec_set_block_code(PlkCodeSpec *spec, const PlkMatrix *matrix,
                                      gboolean is_parity_check, GError **error);

/* G and H of a component's Gabidulin code, over F_{q^ℓ}: with c points, row i·c + j holds the ℓ
 * coefficients of entry (i, j). For η ≠ 0 they are those of the code before the twist. */
PlkMatrix *plk_gabidulin_generator(const PlkGabidulin *gabidulin);
PlkMatrix *plk_gabidulin_parity_check(const PlkGabidulin *gabidulin);
size_t plk_gabidulin_point_count(const PlkGabidulin *gabidulin);
