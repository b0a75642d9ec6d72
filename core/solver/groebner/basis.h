/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A Gröbner basis in the making: its rules, and the work that is still to do. */
#pragma once

#include "core/solver/groebner/rule.h"

#define PLK_NO_RULE G_MAXUINT32

/* Two rules that are to be compared at the least common multiple of their leads; or, with no
 * second one, a polynomial that is yet to be reduced. */
typedef struct {
    guint32 first;
    guint32 second;
    guint32 multiple;
    guint32 degree; /* of the matrix that it belongs in */
    guint64 mask;   /* of the multiple */
} PlkCriticalPair;

/* A rule whose lead no other divides. */
typedef struct {
    guint64 mask; /* of its lead */
    guint32 rule;
    guint32 lead;
} PlkReducer;

typedef struct {
    const PlkField *field;
    PlkMeter *meter;
    PlkMonomials monomials;
    PlkPool pool;
    guint32 list_count;
    GArray *rules;    /* of PlkRule */
    GArray *reducers; /* of PlkReducer, the oldest first */
    GArray *pairs;    /* of PlkCriticalPair */
    size_t linear;    /* how many reducers have degree 1 */
    gboolean has_one; /* the polynomials have no common zero */
} PlkBasis;

PlkBasis *plk_basis_new(const PlkField *field, PlkMonomialLayout layout, PlkMeter *meter);
void plk_basis_free(PlkBasis *basis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkBasis, plk_basis_free)

static inline const PlkRule *plk_basis_rule(const PlkBasis *basis, guint32 rule)
{
    return &g_array_index(basis->rules, PlkRule, rule);
}

static inline const PlkReducer *plk_basis_reducer(const PlkBasis *basis, size_t index)
{
    return &g_array_index(basis->reducers, PlkReducer, index);
}

/* At most one point is left, so that more work would only repeat a check of the equations. */
static inline gboolean plk_basis_is_decided(const PlkBasis *basis)
{
    return basis->has_one || basis->linear == basis->monomials.layout.variables;
}

/* Keeps a rule, whose arrays last as long as the basis, and returns its number. */
guint32 plk_basis_keep(PlkBasis *basis, PlkRule rule);

/* Has it reduced in the matrix of this degree. */
void plk_basis_queue(PlkBasis *basis, guint32 rule, size_t degree);

/* Makes it a reducer, with the pairs that the criteria of Gebauer and Möller leave; or queues it,
 * if its lead can be reduced. */
void plk_basis_insert(PlkBasis *basis, guint32 rule);

/* The oldest rule whose lead divides the monomial, or PLK_NO_RULE. */
guint32 plk_basis_find_reducer(const PlkBasis *basis, const guint64 *monomial);

/* Takes out the pairs of the least degree. */
GArray *plk_basis_take_pairs(PlkBasis *basis);

/* Whether some power of the variable is a lead. */
gboolean plk_basis_bounds(const PlkBasis *basis, size_t variable);

/* Whether that holds for each, so that the zeros are finitely many, even over the closure. */
gboolean plk_basis_is_finite(const PlkBasis *basis);
