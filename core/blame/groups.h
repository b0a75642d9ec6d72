/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The groups of a system: its kinds of equations, with the user's own parted by the comments in
 * their text. Each equation is in one group, and the groups follow each other as the equations do.
 */
#pragma once

#include "core/system/given.h"

/* How many equations of the kind share each number: 1, or ℓ where the user's text is over F_{q^ℓ}.
 */
size_t plk_equations_per_number(const PlkSystem *system, PlkKind kind);

/* From 1, within its kind, as the user knows it. */
size_t plk_equation_number(const PlkSystem *system, PlkKind kind, guint64 index);

typedef struct {
    const char *comment; /* borrowed from the system; NULL for equations that stand under none */
    PlkKind kind;
    guint64 first; /* index within the kind */
    guint64 count; /* never 0; saturating */
} PlkGroup;

/* Of PlkGroup. It lives no longer than the system. */
GArray *plk_system_groups(const PlkSystem *system);

/* The number of the group that has this equation; beyond the end of a kind, its last group. */
guint plk_groups_find(const GArray *groups, PlkKind kind, guint64 index);

/* The comment, or else the translated title of the kind. */
const char *plk_group_title(const PlkGroup *group);

/* The numbers of the groups whose comment is this name, in any letter case; if there is none, of
 * those whose comment begins with these words. */
GArray *plk_groups_named(const GArray *groups, const char *name);
