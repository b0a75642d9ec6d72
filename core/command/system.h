/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the commands on systems of equations share. */
#pragma once

#include "core/command/command.h"
#include "core/judge/solve.h"
#include "core/write/json.h"

/* The problem's systems, as the options change them. With --system and no sizes, they have no code.
 */
PlkSystems *input_systems(const Request *request, GError **error);

/* As much of the list as memory holds. */
PlkList *input_list(const Request *request, const PlkInstance *instance, GError **error);

void print_solution(const PlkSystems *systems, const PlkSolution *solution, size_t number);
void put_solution(PlkJson *json, const PlkSystems *systems, const PlkSolution *solution);

/* "count", "spurious" and "missing", which are null where they are only partly known, and
 * "partial". */
void put_counts(PlkJson *json, const PlkSolutions *solutions, gboolean is_compared,
                gboolean missing_is_known);
