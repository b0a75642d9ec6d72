/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The search on written-out equations. At each node it propagates, offers what is left to one way
 * after another, and branches where none takes it. */
#pragma once

#include "core/solver/search.h"

void plk_driver_descend(PlkSolving *search, const GArray *pending);
