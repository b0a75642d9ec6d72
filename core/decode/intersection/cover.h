/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A component that lies within a Gabidulin code, its cover, is decoded in the cover. The words
 * that belong to the component are kept. */
#pragma once

#include "core/decode/intersection/search.h"

typedef struct {
    PlkSearch *outer;
    PlkSearch inner; /* in the cover; what it finds goes on to `outer` */
    PlkComponent component;
    PlkPart part;

    /* The cover's words, or their transposes, fill this top right corner of A. */
    gboolean transposed;
    size_t rows;
    size_t columns;
} PlkCover;

/* FALSE where there is no cover, or where its list would have the levels of routes.h. Either way
 * it is to be cleared. */
gboolean plk_cover_init(PlkCover *cover, PlkSearch *outer);
void plk_cover_clear(PlkCover *cover);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkCover, plk_cover_clear)
