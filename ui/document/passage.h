/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prose as a widget. A screen reader finds a label for each piece that is not covered. */
#pragma once

#include "ui/document/flow.h"

#define PLK_TYPE_PASSAGE (plk_passage_get_type())
G_DECLARE_FINAL_TYPE(PlkPassage, plk_passage, PLK, PASSAGE, GtkWidget)

/* Takes a reference to the prose. The pieces from `shown` on keep their room, under a cover. */
void plk_passage_show(PlkPassage *self, PlkExcerpt excerpt, size_t shown);

/* In place of the widget's own pen; borrowed. */
void plk_passage_set_pens(PlkPassage *self, PlkPens pens);

/* Leaves the room of the received matrix empty, for an editor. */
void plk_passage_set_edited(PlkPassage *self, gboolean edited);
