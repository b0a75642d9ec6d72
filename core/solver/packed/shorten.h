/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way "shorten", taken once before the packed search. */
#pragma once

#include "core/solver/search.h"

/* Much shorter equations with the same span, of any degree and none zero; or NULL. */
GArray *plk_shorten(PlkSolving *search, const GArray *pending);
