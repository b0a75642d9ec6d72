/* SPDX-License-Identifier: LGPL-3.0-or-later */
#pragma once

#include <glib.h>

/* The UTF-8 text with ASCII for its mathematical signs: "α²" becomes "alpha^2". The caller frees
 * it. */
char *plk_signs_simplify(const char *text);
