/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The way in and out of a Gröbner computation, for polynomials in numbered unknowns. */
#pragma once

#include "core/polynomial/polynomial.h"
#include "core/solver/groebner/macaulay.h"
#include "core/solver/step.h"

typedef struct {
    PlkMeter meter;
    PlkBasis *basis;
    PlkUnknown *unknowns; /* of each variable, from the largest */
    size_t variables;
} PlkIdeal;

/* The polynomials are queued. Its variables are the unknowns that they use, in the order of
 * `unknown_at`, which lists all. NULL for none, or for too many of them or too high a degree. */
PlkIdeal *plk_ideal_new(const PlkField *field, const GPtrArray *polynomials,
                        const PlkUnknown *unknown_at, size_t unknown_count, PlkMeter meter);
void plk_ideal_free(PlkIdeal *ideal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkIdeal, plk_ideal_free)

/* Queues x^q − x for each variable. */
void plk_ideal_add_field_equations(PlkIdeal *ideal);

/* Of a rule whose monomials are in this table. */
PlkPolynomial *plk_ideal_polynomial(const PlkIdeal *ideal, const PlkMonomials *table,
                                    const PlkRule *rule, size_t max_terms);

/* The sizes of an eliminated matrix; and with `in_full` its sketch and its polynomials, which
 * plk_matrix_step_clear() frees. Only those need the ideal. */
PlkMatrixStep plk_ideal_describe(const PlkIdeal *ideal, const PlkMacaulay *matrix, size_t known,
                                 gboolean in_full);
