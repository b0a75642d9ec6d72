/* The modulus of F_{q^ℓ} over F_q: degree + 1 coefficients, constant term first. */
#pragma once

#include "core/base/work.h"
#include "core/field/field.h"

/* Checks that it is monic and irreducible; its entries are already known to lie in F_q. */
gboolean plk_modulus_check(const PlkField *field, const PlkElement *modulus, size_t degree,
                           const PlkWork *work, GError **error);

/* The default, by the rule in docs/mathematics.md. Saved files and scripts rely on it. */
gboolean plk_modulus_default(const PlkField *field, PlkElement *modulus, size_t degree,
                             const PlkWork *work, GError **error);
