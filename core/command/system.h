/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the commands on systems of equations share. */
#pragma once

#include "core/command/command.h"
#include "core/judge/solve.h"

/* The problem's systems, as the options change them. With --system and no sizes, they have no code.
 */
PlkSystems *input_systems(const Request *request, GError **error);

/* As much of the list as memory holds. */
PlkList *input_list(const Request *request, const PlkInstance *instance, GError **error);

void print_solution(const PlkSystems *systems, const PlkSolution *solution, size_t number);
void print_solution_json(const PlkSystems *systems, const PlkSolution *solution);

/* "count", "spurious" and "missing", which are null where they are only partly known, and
 * "partial". */
void print_counts_json(const PlkSolutions *solutions, gboolean is_compared,
                       gboolean missing_is_known);

/* A JSON string, or null. */
void print_text_json(const char *text);
