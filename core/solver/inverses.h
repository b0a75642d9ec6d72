/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For the packed search, which knows only equations: an inequation g ≠ 0 as t·g = 1, in a new
 * unknown t. A solution has exactly one such t, so the count stays the same. */
#pragma once

#include "core/solver/task.h"

typedef struct {
    const PlkSolverTask *task;
    PlkSolverTask extended; /* it has no inequations, and hides the t from the task's visitor */
    GPtrArray *added;
    GPtrArray *equations;
} PlkInverses;

PlkInverses *plk_inverses_new(const PlkSolverTask *task);
void plk_inverses_free(PlkInverses *inverses);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkInverses, plk_inverses_free)
