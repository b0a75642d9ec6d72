/* The names of coordinates in a typed equation. */
#pragma once

#include "core/system/parse.h"

/* Reads what follows the x of a coordinate that began at `start`. */
gboolean plk_scanner_indices(PlkScanner *scanner, size_t start, size_t n, size_t k, size_t *subset);
