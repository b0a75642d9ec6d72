/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What needs no choice: putting the solved unknowns into the written-out equations, and solving
 * those that become linear, until neither gets any further. */
#pragma once

#include "core/solver/search.h"

/* FALSE where the branch ends. Otherwise no equation that is left is linear, and no inequation
 * constant. */
gboolean plk_propagate(PlkSolving *search, GArray *pending);
