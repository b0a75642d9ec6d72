/* Errors and their translation. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>

#include "pluecker/pluecker.h"

/* Sets a PLK_ERROR and is FALSE, so that a failure takes one return statement. */
#define plk_fail(error, code, ...) (g_set_error((error), PLK_ERROR, (code), __VA_ARGS__), FALSE)

/* What a PLK_ERROR carries beside its message: the two readings of core/read/doubt.h. */
void plk_error_set_details(GError *error, GBytes *details);
GBytes *plk_error_details(const GError *error);
