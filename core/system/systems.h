/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The systems that a problem's choices stand for: Algorithm 1's, one for each part, or those that
 * the user brought, whose equations are of the kind PLK_KIND_GIVEN. */
#pragma once

#include "core/system/given.h"

/* Immutable and reference-counted; threads may share one. */
typedef struct PlkSystems PlkSystems;

/* NULL choices are as for plk_system_new(). It fails only for a system of the user's that cannot
 * be read; plk_given_new() has the errors. */
PlkSystems *plk_systems_new(const PlkInstance *instance, const PlkSystemChoices *choices,
                            const PlkWork *work, GError **error);

/* The user's system with no code behind it: its unknowns are free, and it has no instance. */
PlkSystems *plk_systems_new_free(const PlkField *field, const PlkSystemChoices *choices,
                                 const PlkWork *work, GError **error);
PlkSystems *plk_systems_ref(const PlkSystems *systems);
void plk_systems_unref(PlkSystems *systems);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSystems, plk_systems_unref)

/* At least 1. A system is made when it is first asked for, and is borrowed. Its place here is the
 * `component` of its equations' ids, and plk_system_index(). */
size_t plk_systems_count(const PlkSystems *systems);
PlkSystem *plk_systems_get(const PlkSystems *systems, size_t index);

/* Borrowed. The instance is NULL for plk_systems_new_free(), and `given` for Algorithm 1. */
const PlkInstance *plk_systems_instance(const PlkSystems *systems);
const PlkGiven *plk_systems_given(const PlkSystems *systems);
const PlkSystemChoices *plk_systems_choices(const PlkSystems *systems);

/* A system that the caller owns and that is not kept here, for a pass through many. */
PlkSystem *plk_systems_make(const PlkSystems *systems, size_t index);

/* Whether no codeword solves it, by the rank test. That stands for the ball equations, so it rules
 * nothing out once one of them is off. */
gboolean plk_systems_is_ruled_out(const PlkSystems *systems, size_t index);
