/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "cancellation". Where products cancel, an equation is linear although its terms are not,
 * and a branch would split whole spaces of solutions into points. */
#pragma once

#include "core/solver/packed/measures.h"

gboolean plk_cancellation_try(PlkPackedTree *tree, size_t depth, PlkLevel *level);
