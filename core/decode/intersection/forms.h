/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Dense homogeneous polynomials of one degree in y_0, y_1, …, and their common zeros, which the
 * solver finds with Gröbner bases.
 *
 * A form is a packed row. Its monomials fall in the reverse lexicographic order, y_0², y_0·y_1,
 * y_1², y_0·y_2, …, so those in the first unknowns come first. */
#pragma once

#include "core/base/work.h"
#include "core/field/echelon.h"

/* Of one degree; it saturates. */
guint64 plk_monomial_count(size_t unknowns, size_t degree);

/* A monomial is its factors, ascending, and the first is all zeros. FALSE after the last. */
gboolean plk_monomial_next(size_t *factors, size_t degree, size_t unknowns);
size_t plk_monomial_index(const size_t *factors, size_t degree);

typedef struct {
    PlkEchelon *forms; /* solving reduces them further */
    size_t unknowns;
    size_t degree;
    size_t charts; /* a zero is wanted only if one of so many last unknowns is not 0 */
    guint threads; /* as in PlkDecodeOptions */

    /* Gets each wanted zero once, up to a factor: its last entry that is not 0 is 1. The calls may
     * come from any thread, but never two at a time. */
    void (*visit)(const PlkElement *zero, gpointer data);
    gpointer data;
} PlkForms;

gboolean plk_forms_solve(const PlkForms *forms, const PlkWork *work, GError **error);

/* The most degrees that an estimate looks at. */
#define PLK_MAX_SERIES_LENGTH 24

/* Seconds for one chart, in which `unknowns` are left. series[j] is the dimension that the forms
 * are expected to leave in degree j of so many unknowns, and the elimination ends in the first
 * degree where that is 0 or less. INFINITY where there is none, or memory would not do. */
double plk_forms_cost(const PlkField *field, size_t unknowns,
                      const double series[PLK_MAX_SERIES_LENGTH]);

/* Multiplies the series by (1 − z)^exponent, as so many random linear equations do. */
void plk_series_cut(double series[PLK_MAX_SERIES_LENGTH], double exponent);
