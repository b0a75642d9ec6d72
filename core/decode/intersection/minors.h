/* The linear equations on the Plücker coordinates of the error's support W, of dimension
 * t = r − m: with H' the parity checks of the code and the received word together, every t × t
 * minor of W·H'ᵀ vanishes. */
#pragma once

#include "core/decode/intersection/exterior.h"
#include "core/decode/intersection/search.h"

/* The number of those minors. Each is ℓ equations over F_q. */
guint64 plk_minors_count(const PlkSearch *search);

/* For each coordinate of W, its coefficient in each minor: by Cauchy–Binet, a minor of H'.
 * R must not lie within a codeword. NULL once the work is stopped; free with g_free(). */
PlkWord *plk_minors_new(const PlkSearch *search, const PlkExterior *exterior, GError **error);

double plk_minors_cost(const PlkSearch *search);
