/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What F4 does on equations with random coefficients, from their Hilbert series
 * Π (1 − t^d) / (1 − t)^n, cut off before its first coefficient that is not positive. */
#pragma once

#include <glib.h>

#define PLK_MAX_GENERIC_DEGREE 128

typedef struct {
    size_t last_degree;
    double standard[PLK_MAX_GENERIC_DEGREE]; /* monomials up to each degree that no lead divides */
} PlkGenericRun;

/* For counts[d] equations of each degree d below PLK_MAX_GENERIC_DEGREE. */
void plk_generic_run_init(PlkGenericRun *run, size_t variables, const double *counts);

/* The effort of the matrices up to this degree. */
double plk_generic_run_effort(const PlkGenericRun *run, size_t degree);
