/* The field F_{q^ℓ} = F_q[α]/(modulus). Its elements are the residues of its ring. */
#pragma once

#include "core/base/random.h"
#include "core/base/work.h"
#include "core/field/ring.h"

/* Immutable and reference-counted. */
typedef struct {
    PlkRing ring;
    PlkField *field;
    PlkElement *modulus;
    gboolean is_default;
    PlkWord *frobenius; /* row i is α^(q·i); NULL where powering is cheaper or this too large */
} PlkExtension;

/* With a NULL modulus, the default. The last few are cached, since a long modulus is slow to find
 * or to check. Returns a new reference. */
PlkExtension *plk_extension_get(const PlkField *field, const PlkElement *modulus, size_t degree,
                                const PlkWork *work, GError **error);
void plk_extension_unref(PlkExtension *extension);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkExtension, plk_extension_unref)

/* Raises to the power q^times. */
void plk_extension_frobenius(const PlkExtension *extension, PlkWord *element, size_t times);

/* The matrix of that map, for plk_row_transform(). NULL once the work is stopped. */
PlkWord *plk_extension_tabulate(const PlkExtension *extension, size_t times, const PlkWork *work,
                                GError **error);

void plk_extension_draw(const PlkExtension *extension, PlkWord *element, PlkRandom *random);

/* The norm over F_q. */
PlkElement plk_extension_norm(const PlkExtension *extension, const PlkWord *element);

/* For vectors of `length` elements: vector ·= factor, and target −= factor·source. The factor
 * lies outside the vector that changes. */
void plk_extension_scale(const PlkExtension *extension, PlkWord *vector, const PlkWord *factor,
                         size_t length);
void plk_extension_submul(const PlkExtension *extension, PlkWord *target, const PlkWord *source,
                          const PlkWord *factor, size_t length);

/* Brings a matrix of elements, stored row by row, into RREF, and gives its pivots and their
 * number. FALSE once the work is stopped. */
gboolean plk_extension_rref(const PlkExtension *extension, PlkWord *matrix, size_t rows,
                            size_t columns, size_t *pivots, size_t *rank, const PlkWork *work,
                            GError **error);

/* Seconds for one product and for one inverse, for estimates. */
double plk_extension_cost(const PlkExtension *extension);
double plk_extension_inverse_cost(const PlkExtension *extension);

/* Likewise for a power q, and to apply a table: INFINITY where that is too large to hold. */
double plk_extension_frobenius_cost(const PlkExtension *extension);
double plk_extension_table_cost(const PlkExtension *extension);
