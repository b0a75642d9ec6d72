/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From a faulty system of the user's to one whose solutions are the list. */
#pragma once

#include "core/judge/reference.h"

/* The mistakes that the system's span has shown, with the spans of their equations. */
typedef struct {
    const PlkRecipe *slips[2]; /* of the parity and the ball equations; NULL where none fits */
    const PlkPolynomialSpan *spans[2];
} PlkMatch;

/* Appends to `repairs`. FALSE where no sure correction was found. The reference may be NULL. */
gboolean plk_repair_system(const PlkCheck *check, const PlkSystem *system,
                           const PlkReference *reference, const PlkMatch *match, GArray *repairs,
                           const PlkWork *work);

/* The user's text with the repairs, or NULL. The caller frees it. */
char *plk_repair_text(const PlkCheck *check, const GArray *repairs);
