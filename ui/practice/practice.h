/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Practice, exercises and homework, as a window takes them in. */
#pragma once

#include <adwaita.h>

#include "ui/model/session.h"

/* Adds the actions "practice", which has a boolean state, "exercises" and "mark". While the student
 * practises, the pane takes the place of the overlay's child, so that no answer is on screen.
 * Turning to a page, the lesson or the presentation ends that, and the work is kept. */
void plk_practice_attach(GtkApplicationWindow *window, PlkSession *session,
                         AdwToastOverlay *overlay);

/* Shows an assignment, or saved practice. */
void plk_practice_open(GtkWindow *window, GFile *file);

/* For Save, and with `choose` for Save As. FALSE, with nothing done, unless Practice is shown. */
gboolean plk_practice_save(GtkWindow *window, gboolean choose);

void plk_exercises_dialog_present(PlkSession *session, GtkWindow *parent);
void plk_marks_dialog_present(PlkSession *session, GtkWindow *parent);
