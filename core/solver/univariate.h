/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "roots": an equation in one unknown leaves only its roots to try. */
#pragma once

#include "core/solver/search.h"

/* Like every way, it is TRUE if it has finished the node, and otherwise changes nothing. */
gboolean plk_univariate_try(PlkSolving *search, const GArray *pending);
