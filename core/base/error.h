/* Errors and their translation. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>

#include "pluecker/pluecker.h"

/* Sets a PLK_ERROR and is FALSE, so that a failure takes one return statement. */
#define plk_fail(error, code, ...) (g_set_error((error), PLK_ERROR, (code), __VA_ARGS__), FALSE)
