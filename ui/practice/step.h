/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One step of a task: its question, the student's answer and its mark, hints, and the working. In
 * an assignment it only says whether the answer can be read. The steps of a task are siblings.
 *
 * Signals: "edited" when the answer's text changes, "marked" when a mark has come, "helped" when
 * a hint or the working is shown, and "next" when the student goes on. */
#pragma once

#include <adwaita.h>

#include "ui/practice/worksheet.h"

#define PLK_TYPE_PRACTICE_STEP (plk_practice_step_get_type())
G_DECLARE_FINAL_TYPE(PlkPracticeStep, plk_practice_step, PLK, PRACTICE_STEP, GtkBox)

/* Borrows the texts for as long as it is in a window. The response may be NULL. */
PlkPracticeStep *plk_practice_step_new(const PlkStepTexts *texts, guint number,
                                       const char *response);

/* An open step shows more than its heading. Opening or closing one also unlocks it. */
void plk_practice_step_set_open(PlkPracticeStep *self, gboolean open);
/* Does nothing while it is closed. */
void plk_practice_step_focus(PlkPracticeStep *self);

const char *plk_practice_step_get_text(PlkPracticeStep *self);

/* A sentence on why the step does not count, or NULL if it does. The caller frees it. */
char *plk_practice_step_dup_shortfall(PlkPracticeStep *self);
