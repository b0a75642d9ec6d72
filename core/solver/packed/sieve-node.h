/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "sieve", in place of the branches below a node. */
#pragma once

#include "core/solver/packed/measures.h"

gboolean plk_sieve_try(PlkPackedTree *tree, size_t depth, const PlkLevel *level, double max_effort);
