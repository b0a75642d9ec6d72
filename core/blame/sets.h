/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sets of numbers, such as conflicts, and a short way to list many that are nearly the same. A set
 * is a GArray of guint in ascending order. */
#pragma once

#include <glib.h>

GArray *plk_set_new(void);
gboolean plk_set_has(const GArray *set, guint member);

/* A new set with the members of both, which share none. */
GArray *plk_set_join(const GArray *a, const GArray *b);

static inline guint plk_set_at(const GArray *set, size_t position)
{
    return g_array_index(set, guint, position);
}

/* The sets that consist of all of `common` and any one of `one_of`. */
typedef struct {
    GArray *common;
    GArray *one_of; /* two or more; or none, for the one set `common` */
} PlkAlternatives;

static inline gboolean plk_alternatives_have(const PlkAlternatives *self, guint member)
{
    return plk_set_has(self->common, member) || plk_set_has(self->one_of, member);
}

typedef struct {
    GPtrArray *sets;
    GPtrArray *folded;    /* of PlkAlternatives, which hold each of the sets once */
    gboolean is_complete; /* there is no other such set */
} PlkSets;

PlkSets *plk_sets_new(void);
void plk_sets_free(PlkSets *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSets, plk_sets_free)

/* Fills `folded`. Each set that is not yet in it starts an entry, and takes along as many of the
 * others as differ from it in one and the same member. */
void plk_sets_fold(PlkSets *self);
