/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The minimum distance of a code that is small enough to list, whatever its structure. */
#pragma once

#include "core/code/code.h"

/* Owns its matrices. */
typedef struct {
    size_t distance;     /* 0 for a code of one word, which leaves the rest empty */
    PlkMatrix *words[2]; /* in RREF */
    size_t components[2];
} PlkClosestPair;

void plk_closest_pair_clear(PlkClosestPair *pair);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkClosestPair, plk_closest_pair_clear)

/* Whether only such a search can tell the distance: no construction does, and no linearity. */
static inline gboolean plk_code_needs_closest_pair(const PlkCode *code)
{
    return !code->distance_is_exact && code->component_count > 1;
}

/* PLK_ERROR_LIMIT for a code that is too large to list, and PLK_ERROR_COSTLY where a step is
 * estimated to take more than max_seconds, unless that is 0. */
gboolean plk_code_closest_pair(const PlkCode *code, double max_seconds, PlkClosestPair *pair,
                               const PlkWork *work, GError **error);
