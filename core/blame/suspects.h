/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Conflicts, or sets to blame, in a system's own terms: as equations, and as whole groups. */
#pragma once

#include "core/blame/groups.h"
#include "core/blame/sets.h"
#include "core/blame/subsystems.h"

typedef struct {
    PlkSystem *system;
    GArray *ids;    /* of PlkEquationId, ascending: those that are on; the first of any that share a
                       number */
    GArray *groups; /* as plk_system_groups() gives them */

    PlkSets *by_equation; /* of positions in `ids` */
    PlkSets *by_group;    /* of positions in `groups`; empty unless comments make groups */
} PlkSuspects;

/* By kind and index. */
int plk_equation_id_compare(gconstpointer first, gconstpointer second);

/* With no sets yet. `equations` is of PlkEquation, as plk_system_equations() gives them. */
PlkSuspects *plk_suspects_new(const PlkSystem *system, const GPtrArray *equations);
void plk_suspects_free(PlkSuspects *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSuspects, plk_suspects_free)

static inline PlkEquationId plk_suspects_id(const PlkSuspects *self, guint member)
{
    return g_array_index(self->ids, PlkEquationId, member);
}

/* Its position in `ids`; FALSE for an equation that is off. */
gboolean plk_suspects_find(const PlkSuspects *self, PlkKind kind, guint64 index, guint *member);

/* A PlkCondition for each of those equations, whose polynomial it borrows. Its member is as
 * plk_suspects_find() says, unless it is pinned. `pinned` is PlkSystemChoices.pinned or NULL. */
GArray *plk_suspects_conditions(const PlkSuspects *self, const GPtrArray *equations,
                                const GArray *pinned);

/* A copy of such conditions whose members are groups; NULL unless comments make groups. */
GArray *plk_suspects_regroup(const PlkSuspects *self, const GArray *conditions);

/* Translated: "(2), (5)–(9) and one of (3), (4)", or "“round 1” and “key”". All are named. The
 * caller frees it. */
char *plk_suspects_text(const PlkSuspects *self, const PlkAlternatives *sets, gboolean by_group);
