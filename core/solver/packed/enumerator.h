/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The ways "gray" and "lanes", which try every point of a node that is small enough. */
#pragma once

#include "core/solver/packed/state.h"

/* Both take a surveyed node. An estimate is of the effort, and INFINITY where the way is closed. */
typedef struct {
    PlkWay way;
    double (*estimate)(const PlkPacked *packed, const PlkLevel *level);
    void (*run)(PlkPacked *packed, const PlkLevel *level);
} PlkEnumerator;

extern const PlkEnumerator plk_gray_enumerator;
extern const PlkEnumerator plk_lanes_enumerator;

/* Sets suspects[i] where pending equation i looks linear at some random points. */
void plk_lanes_find_suspects(PlkPacked *packed, const PlkLevel *level, guint8 *suspects);
