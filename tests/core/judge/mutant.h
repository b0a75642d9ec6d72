/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Algorithm 1 after one or two random changes. */
#pragma once

#include "world.h"

typedef enum {
    MUTATION_COEFFICIENT,
    MUTATION_SIGN,
    MUTATION_INDEX,
    MUTATION_DROP,
    MUTATION_EXTRA,
    MUTATION_CODE,
    MUTATION_COUNT,
} Mutation;

typedef struct {
    GPtrArray *polynomials;
    GArray *kinds;          /* of PlkKind: what each was; PLK_KIND_ADDED for an extra one */
    guint mutations;        /* a bit for each that was made */
    guint touched;          /* a bit for each kind that was changed */
    PlkFamily other_family; /* of the code whose parity equations it took; or PLK_FAMILY_COUNT */
    char *text;
} Mutant;

/* Over F_2 to F_5, of several families, in either form. */
World *mutant_world(PlkRandom *random, size_t round);

Mutant *mutant_new(const World *world, PlkRandom *random);
void mutant_free(Mutant *mutant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Mutant, mutant_free)

/* Algorithm 1's equations of a kind, in an array that owns them. */
GPtrArray *mutant_standard(const PlkSystem *system, PlkKind kind);
