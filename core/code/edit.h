/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The edits of a problem, with their rules, for the window, the command line and the library. Each
 * changes a copy that nobody shares yet. Whatever an edit makes untrue goes with it: the record of
 * the channel's run, and the numbers of equations that were switched off or pinned. */
#pragma once

#include "core/base/work.h"
#include "core/code/problem.h"

/* Takes the matrix, which is not checked. One without rows may have any width. */
void plk_problem_set_received(PlkProblem *problem, PlkMatrix *received);

void plk_problem_set_entry(PlkProblem *problem, size_t row, size_t column, PlkElement value);

/* A zero row, which becomes that row; an error beyond the limits. */
gboolean plk_problem_insert_row(PlkProblem *problem, size_t row, GError **error);
void plk_problem_remove_row(PlkProblem *problem, size_t row);

/* Another code; the received matrix stays as it is. */
void plk_problem_set_code(PlkProblem *problem, const PlkCodeSpec *spec);

/* Takes a received matrix of any width. Another width becomes n, and its number of rows k where the
 * family allows that. The code is then built, which may be slow: one that is refused is an error.
 */
gboolean plk_problem_take_received(PlkProblem *problem, PlkMatrix *received, const PlkWork *work,
                                   GError **error);

/* Another field; the modulus may be NULL. Whatever was written in the old one goes back to its
 * default, also where q stays. */
gboolean plk_problem_set_field(PlkProblem *problem, guint64 q, const PlkMatrix *modulus,
                               GError **error);
