/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Quadratic equations over F_{q^ℓ}, in any characteristic. */
#pragma once

#include "core/field/extension.h"

/* Writes the distinct roots of x² − trace·x + norm, and returns how many there are: 0 also once
 * the work is stopped. */
size_t plk_quadratic_roots(const PlkExtension *extension, const PlkWord *trace, const PlkWord *norm,
                           PlkWord *roots, const PlkWork *work);
