/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "isolated". If an unknown z stands in one equation z·L + G = 0 and nowhere else, each
 * solution of the others has one z where L ≠ 0, and any z where L = G = 0. */
#pragma once

#include "core/solver/search.h"

/* With `substitutes`, z may also stand in others where L is a constant: −G/L is put in for it. */
gboolean plk_isolated_try(PlkSolving *search, const GArray *pending, gboolean substitutes);
