/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lecturer's notes, in a window of their own that the room need not see. */
#pragma once

#include "ui/lesson/guide.h"

/* Not yet shown. Closing only hides it, so the caller destroys it. Its keys act on `lecture`. */
GtkWindow *plk_notes_window_new(GtkWindow *lecture, PlkGuide *guide);

/* During a presentation it takes another screen than the lecture's, if there is one. */
void plk_notes_window_present(GtkWindow *notes, GtkWindow *lecture);
