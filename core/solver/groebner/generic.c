/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/generic.h"

#include <math.h>

/* Fitted to square systems of 8 to 13 quadrics. */
#define EFFORT_FACTOR 1.5
#define EFFORT_EXPONENT 2.6

void plk_generic_run_init(PlkGenericRun *run, size_t variables, const double *counts)
{
    /* For the series H, t·H′/H has the coefficient n − Σ d·counts[d] at t^k, over all d | k. */
    double series[PLK_MAX_GENERIC_DEGREE] = {1};
    double slopes[PLK_MAX_GENERIC_DEGREE] = {0};
    run->standard[0] = 1;
    for (run->last_degree = 1; run->last_degree < PLK_MAX_GENERIC_DEGREE; run->last_degree++) {
        size_t k = run->last_degree;
        slopes[k] = (double)variables;
        for (size_t d = 1; d <= k; d++)
            slopes[k] -= k % d ? 0 : (double)d * counts[d];
        for (size_t j = 1; j <= k; j++)
            series[k] += slopes[j] * series[k - j] / (double)k;
        run->standard[k] = run->standard[k - 1] + fmax(series[k], 0);
        if (series[k] < 0.5 + 1e-9 * run->standard[k])
            return;
    }
    run->last_degree--;
}

double plk_generic_run_effort(const PlkGenericRun *run, size_t degree)
{
    return EFFORT_FACTOR * pow(run->standard[MIN(degree, run->last_degree)], EFFORT_EXPONENT);
}
