/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Values by name, for some or all unknowns of a system: "u = 1, v = 0", or as another program
 * prints a solution, such as "{u: 1, v: 0}". A value is written as in a typed equation. */
#pragma once

#include "core/system/system.h"

typedef struct {
    const PlkField *field;
    size_t unknown_count;
    gboolean *is_known; /* of each unknown */
    PlkElement *values; /* of each that is known */

    /* Of PlkPolynomial, which are 0: the values of coordinates that are not unknowns, such as a
     * minor of A in the reduced form. */
    GPtrArray *equations;
} PlkValues;

/* The error names the value that is at fault. It borrows the system's field. */
PlkValues *plk_values_read(const PlkSystem *system, const char *text, GError **error);
void plk_values_free(PlkValues *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkValues, plk_values_free)

/* What is left of the polynomial once the known values are put in; tidy. */
PlkPolynomial *plk_values_put_in(const PlkValues *self, const PlkPolynomial *polynomial);
