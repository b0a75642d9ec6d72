/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What questions and worked steps both say. The caller frees the results. */
#pragma once

#include "core/practice/task.h"

/* t₁, t₂, …: enough for every component. */
GStrv plk_parameter_names(const PlkTask *task);

/* The coordinates that the parity equations are in: their names, or with `values` what they are on
 * the general codeword. */
void plk_show_code_coordinates(const PlkTask *task, gboolean values, PlkProse *prose);

/* "C" for the only component, else "C₂". */
char *plk_component_name(const PlkTask *task, size_t part);
