/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The map x ↦ x^(q^times) of an extension, as a table where that pays. */
#pragma once

#include "core/field/extension.h"

typedef struct {
    const PlkExtension *extension;
    size_t times;
    PlkWord *table; /* NULL where it raises to the power q again and again */
} PlkConjugation;

/* For about that many uses. FALSE once the work is stopped. */
gboolean plk_conjugation_init(PlkConjugation *conjugation, const PlkExtension *extension,
                              size_t times, size_t uses, const PlkWork *work, GError **error);
void plk_conjugation_clear(PlkConjugation *conjugation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkConjugation, plk_conjugation_clear)

static inline void plk_conjugate(const PlkConjugation *conjugation, PlkWord *element)
{
    const PlkRing *ring = &conjugation->extension->ring;
    if (conjugation->table)
        plk_row_transform(ring->field, element, element, conjugation->table, ring->degree);
    else
        plk_extension_frobenius(conjugation->extension, element, conjugation->times);
}

/* Seconds for one use. */
double plk_conjugation_cost(const PlkConjugation *conjugation);
