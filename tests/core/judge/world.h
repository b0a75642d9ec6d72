/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small problem with every space [I | A] written out, to check claims from their definitions. */
#pragma once

#include "core/field/echelon.h"
#include "core/judge/verdict.h"

typedef struct {
    PlkInstance *instance;
    PlkList *list;
    PlkSystem *system; /* Algorithm 1, in the form that is being mutated */
    size_t unknowns;
    GPtrArray *spaces;
    PlkMatrix *values; /* of the unknowns, a row for each space */
    gboolean *is_codeword;
    gboolean *is_in_ball;
    PlkEchelon linear; /* the values of the full form's parity and ball equations */
} World;

/* Takes the instance. */
World *world_new(PlkInstance *instance, PlkForm form, PlkRelations relations);
void world_free(World *world);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(World, world_free)

/* The index of the space with this RREF. */
size_t world_find(const World *world, const PlkMatrix *space);
PlkElement world_value(const World *world, const PlkPolynomial *polynomial, size_t space);
PlkEquationClass world_class(const World *world, const PlkPolynomial *polynomial);

/* Of all vectors that solve the equations; and whether one has a first unknown other than 1. FALSE
 * where there are too many to go through. */
gboolean world_count(const World *world, const GPtrArray *polynomials, guint64 *count,
                     gboolean *has_unscaled);

/* The rank of one or two arrays together, as polynomials with 1 for the pivots' coordinate. */
size_t world_rank(const World *world, const GPtrArray *first, const GPtrArray *second);
