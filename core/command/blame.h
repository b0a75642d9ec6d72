/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What `solve` prints for --needed and --expect. */
#pragma once

#include "core/blame/expected.h"
#include "core/blame/needed.h"
#include "core/write/json.h"

/* JSON has at most `most` conflicts, each written out. */
void print_needed(const PlkNeeded *needed);
void put_needed(PlkJson *json, const PlkNeeded *needed, size_t most);

/* The text has at most `most` entries of sets to blame. */
void print_expected(const PlkExpected *expected, size_t most);
void put_expected(PlkJson *json, const PlkExpected *expected);

/* "u = 1, v = 0" for the first unknowns, and a line end. */
void print_values(const PlkSystem *system, const PlkElement *values, gboolean with_auxiliary);
