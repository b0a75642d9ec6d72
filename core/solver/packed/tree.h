/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "packed": the search over a small field, with its own ways at each node. */
#pragma once

#include "core/solver/search.h"

/* From the root, for one thread that nobody observes, and with no inequations. */
void plk_packed_search(PlkSolving *search, const GArray *given);
