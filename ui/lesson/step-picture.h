/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The picture or the pane of a slide. It sets the picture in motion when the step arrives, when its
 * answer is uncovered and when the radius changes. */
#pragma once

#include "ui/lesson/slide.h"

#define PLK_TYPE_STEP_PICTURE (plk_step_picture_get_type())
G_DECLARE_FINAL_TYPE(PlkStepPicture, plk_step_picture, PLK, STEP_PICTURE, GtkWidget)

/* Beside the pages a pane would be there twice, so only a stage has them. */
GtkWidget *plk_step_picture_new(PlkSession *session, gboolean with_panes);

/* Borrows the slide until the next call. With NULL, or a slide with nothing to show, it hides. */
void plk_step_picture_show(PlkStepPicture *self, const PlkSlide *slide, gboolean covered);
