/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Weil descent: an unknown over F_{q^ℓ} is Σ x_i·α^i with ℓ unknowns over F_q, and an equation
 * becomes its ℓ coefficients on 1, α, …, α^(ℓ−1). */
#pragma once

#include "core/field/extension.h"
#include "core/system/statement.h"

typedef struct {
    const PlkField *small;
    PlkField *large;   /* F_{q^ℓ} as F_p[α], so that its generator is the code's α */
    size_t degree;     /* ℓ */
    PlkMatrix *powers; /* row i has the ℓ coefficients of α^i, up to the degree over F_p */
} PlkWeil;

/* It borrows the extension's field. An error where q^ℓ is no supported order, or α generates only
 * a subfield over F_p. */
PlkWeil *plk_weil_new(const PlkExtension *extension, GError **error);
void plk_weil_free(PlkWeil *weil);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkWeil, plk_weil_free)

/* Unknown u becomes the unknowns u·ℓ + i, and equation e the equations e·ℓ + i. An inequation f ≠ 0
 * is first made f·t = 1, for a new auxiliary t. The result borrows the equations' texts. */
PlkStated *plk_weil_descend(const PlkWeil *weil, const PlkPrintedSystem *printed,
                            const PlkWork *work, GError **error);
