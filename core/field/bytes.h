/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Products in a ring whose coefficients are bytes. */
#pragma once

#include "core/field/ring.h"

/* Sets what the ring needs for plk_bytes_dot(). */
void plk_bytes_prepare(PlkRing *ring);

void plk_bytes_dot(const PlkRing *ring, PlkWord *sum, const PlkProducts *products);
