/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The field that a text says it is over. */
#pragma once

#include "core/format/matrix/grid.h"

/* Puts it into the grid's style and report; an error where it is not the grid's field. */
gboolean plk_declared_field_check(const char *text, PlkGrid *grid, GError **error);
