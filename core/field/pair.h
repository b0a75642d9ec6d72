/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Products over F_2 for the degrees 65 to 128, where an element is one register. These are the
 * functions of binary.h, and may run only where PLK_VECTOR_CODE may. */
#pragma once

#include "core/field/cpu.h"
#include "core/field/ring.h"

#ifdef PLK_HAVE_VECTORS

PLK_VECTOR_CODE void plk_pair_dot(const PlkRing *ring, PlkWord *result,
                                  const PlkProducts *products);
PLK_VECTOR_CODE void plk_pair_blend(const PlkRing *ring, PlkWord *target, const PlkWord *source,
                                    const PlkWord *factors, size_t length);
PLK_VECTOR_CODE void plk_pair_annihilate(const PlkRing *ring, PlkWord *vector, const PlkWord *root,
                                         size_t length);

#endif
