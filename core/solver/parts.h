/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "parts": where the equations fall into two sets with no unknown in common, the count is
 * the product of theirs. */
#pragma once

#include "core/solver/search.h"

gboolean plk_parts_try(PlkSolving *search, const GArray *pending);
