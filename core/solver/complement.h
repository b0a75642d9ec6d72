/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "complement": the solutions with g ≠ 0 are all solutions less those with g = 0. */
#pragma once

#include "core/solver/search.h"

gboolean plk_complement_try(PlkSolving *search, const GArray *pending);
