/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "factors", over a prime field: f·g = 0 has the cases f = 0, and g = 0 with f ≠ 0. That
 * parts a union of planes or curves, and takes the multiplicity from a repeated one. */
#pragma once

#include "core/solver/search.h"

/* It factors these consequences of the equations, or with NULL the equations themselves. */
gboolean plk_factors_try(PlkSolving *search, const GArray *pending, const GPtrArray *consequences);
