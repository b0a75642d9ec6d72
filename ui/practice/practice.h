/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Practice and exercises, as a window takes them in. */
#pragma once

#include <adwaita.h>

#include "ui/model/session.h"

/* Adds the actions "practice", which has a boolean state, and "exercises". While the student
 * practises, the pane takes the place of the overlay's child, so that no answer is on screen.
 * Turning to a page, the lesson or the presentation ends that, and the work is kept. */
void plk_practice_attach(GtkApplicationWindow *window, PlkSession *session,
                         AdwToastOverlay *overlay);

GtkWidget *plk_practice_pane_new(PlkSession *session);

void plk_exercises_dialog_present(PlkSession *session, GtkWindow *parent);
