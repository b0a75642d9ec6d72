/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The drawing of the network, with the packets on its links. The scene's model is a PlkDelivery. */
#pragma once

#include "core/picture/network.h"
#include "ui/geometry/sketch.h"

#define PLK_BUTTERFLY_WIDTH 35.0
#define PLK_BUTTERFLY_HEIGHT 29.5

/* Link i has the spot 2i, which cuts it, and 2i + 1, which corrupts its packet. */
#define PLK_FIRST_RECEIVER_SPOT ((size_t)2 * PLK_LINK_COUNT)
#define PLK_FIRST_CANDIDATE_SPOT (PLK_FIRST_RECEIVER_SPOT + PLK_RECEIVER_COUNT)

void plk_butterfly_draw(const PlkSketch *sketch);

/* Of the scene's spot, which is below PLK_FIRST_CANDIDATE_SPOT. The caller frees it. */
char *plk_butterfly_describe(const PlkScene *scene);

/* In quotation marks, so that blanks show. The caller frees it. */
char *plk_quoted_message(const char *text);
