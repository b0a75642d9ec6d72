/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "charts" for the packed search, which is set up anew for each chart x₁ = 1;
 * x₁ = 0, x₂ = 1; and so on. The equations often define all unknowns of a chart from a few, as a
 * matrix defines its minors, and those few are different ones in each chart. */
#pragma once

#include "core/solver/search.h"

/* At the root, before any equation is taken. `solve` searches the task that the search has then. */
gboolean plk_cells_try(PlkSolving *search, void (*solve)(PlkSolving *search));
