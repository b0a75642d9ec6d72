/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Over a large field the cases of the search by rows are too many. With few unknowns, a Gröbner
 * basis of the minors in the first columns leaves only a few points to check instead. */
#pragma once

#include "core/solver/minors/forms.h"
#include "core/solver/minors/shape.h"

/* For a shape with no more rows than columns. INFINITY where the points would not be few. */
double plk_expansion_seconds(const PlkField *field, PlkMinorsShape shape);

/* Calls `check` below each such point, with its values assumed. FALSE, with nothing done, where
 * the points are not found within this effort. */
gboolean plk_expansion_try(PlkSolving *search, PlkForms *forms, double allowance,
                           void (*check)(gpointer data), gpointer data);
