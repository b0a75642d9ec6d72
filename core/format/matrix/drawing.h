/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matrices that are drawn in two dimensions, by a pretty-printer or on a page of a PDF. */
#pragma once

#include <glib.h>

/* The UTF-8 text without tall brackets, with raised exponents brought down to their line, and with
 * a name beside the matrix left out. Any other text stays as it is. The caller frees it. */
char *plk_drawing_flatten(const char *text, GError **error);
