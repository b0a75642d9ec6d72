/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "charts". The multiples of a solution of homogeneous equations are solutions too, so of
 * the values of an unknown only 0 and 1 are searched, and the second counts q − 1 times. */
#pragma once

#include "core/solver/search.h"

gboolean plk_charts_try(PlkSolving *search, const GArray *pending, PlkUnknown unknown);
