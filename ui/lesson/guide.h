/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The place in the lesson, which its pane, its stage and its notes share. Main thread only.
 *
 * Properties: "open" (gboolean): the lesson is wanted, and so follows the problem;
 *             "blank" (gboolean): the stage is dark.
 * Signal:     "changed" (PlkGuide *). What was borrowed before it is freed after it. */
#pragma once

#include "ui/lesson/lesson.h"
#include "ui/model/session.h"

#define PLK_TYPE_GUIDE (plk_guide_get_type())
G_DECLARE_FINAL_TYPE(PlkGuide, plk_guide, PLK, GUIDE, GObject)

PlkGuide *plk_guide_new(PlkSession *session);
PlkSession *plk_guide_get_session(PlkGuide *self);

/* Gives the window lesson.next, lesson.previous and lesson.step, which takes a number from 0. */
void plk_guide_add_actions(PlkGuide *self, GtkWidget *window);

/* A menu of the steps, by chapter. The caller frees it. */
GMenuModel *plk_guide_contents_new(void);

/* Uncovers the answer, or else turns to the next step; and the way back. */
void plk_guide_next(PlkGuide *self);
void plk_guide_previous(PlkGuide *self);
void plk_guide_go_to(PlkGuide *self, size_t index);

size_t plk_guide_get_index(PlkGuide *self);
gboolean plk_guide_is_covered(PlkGuide *self);

/* Open, while the window is presenting. */
gboolean plk_guide_is_staged(PlkGuide *self);

/* Never NULL. Where the problem has no lesson, it tells why and has no question. */
const PlkStepOfLesson *plk_guide_get_step(PlkGuide *self);

/* "Step 7 of 20". The caller frees it. */
char *plk_guide_position_text(PlkGuide *self);
