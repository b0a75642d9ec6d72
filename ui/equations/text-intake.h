/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A text that was pasted, dropped or opened, and is no problem file: a system, or a matrix. */
#pragma once

#include "ui/model/session.h"

typedef enum {
    PLK_ROLE_ANY,
    PLK_ROLE_SYSTEM, /* whatever it looks like */
} PlkTextRole;

#define PLK_TYPE_TEXT_INTAKE (plk_text_intake_get_type())
G_DECLARE_FINAL_TYPE(PlkTextIntake, plk_text_intake, PLK, TEXT_INTAKE, GObject)

/* Dialogs appear over the window, which is not referenced. `opened` hears of each file whose system
 * is taken. */
PlkTextIntake *plk_text_intake_new(PlkSession *session, GtkWindow *window,
                                   void (*opened)(GFile *file));

/* Reads on a worker, and makes one undoable edit. A fault gets an alert, and changes nothing. The
 * file of a system, if it has one, is followed from then on. */
void plk_text_intake_take(PlkTextIntake *self, GBytes *text, GFile *file, PlkTextRole role);

/* Drops what is under way, and follows no file any more: for another document, or at the end. */
void plk_text_intake_stop(PlkTextIntake *self);
