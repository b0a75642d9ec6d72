/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The LaTeX of a blackboard as prose: symbols, scripts, fractions on the line, and matrices. */
#pragma once

#include "core/document/prose.h"

/* One formula for each line, or matrices with what stands around them. "{name}" is a live value
 * wherever the braces are not those of a script or a command. `line` is where the text starts. */
PlkProse *plk_formula_read(const char *latex, size_t line, GError **error);

/* The Unicode of a command such as "alpha" or "le", with the blanks that go around it; or NULL. */
const char *plk_formula_symbol(const char *command);
