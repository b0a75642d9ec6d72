/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The student's answers as unsaved work, and the file that they are saved to. */
#pragma once

#include "ui/model/session.h"
#include "ui/model/unsaved.h"
#include "ui/practice/worksheet.h"

G_DECLARE_FINAL_TYPE(PlkStudentCopy, plk_student_copy, PLK, STUDENT_COPY, GObject)

/* Dialogs appear over the window. `kind` is registered with the session. */
PlkStudentCopy *plk_student_copy_new(PlkSession *session, GtkWindow *window,
                                     const PlkUnsavedKind *kind);

/* Another sheet is shown; NULL for none. An assignment as it was handed out is never written to. */
void plk_student_copy_begin(PlkStudentCopy *self, const PlkWorksheet *sheet);

/* After each change of the name or a response. */
void plk_student_copy_update(PlkStudentCopy *self, const PlkAssignment *assignment);

gboolean plk_student_copy_is_unsaved(PlkStudentCopy *self);

/* Borrowed; NULL until a copy has been saved or opened. */
GFile *plk_student_copy_get_file(PlkStudentCopy *self);

/* Asks where, if there is no file yet or with `choose`. `done` may be NULL. */
void plk_student_copy_save(PlkStudentCopy *self, gboolean choose, PlkSavedFunc done, gpointer data);

/* Before the sheet is replaced: asks about unsaved answers, and tells `done` whether to go on. */
void plk_student_copy_settle(PlkStudentCopy *self, PlkSavedFunc done, gpointer data);
