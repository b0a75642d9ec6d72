/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One step of a task: its question, the student's answer and its mark, hints, and the working.
 *
 * Signals: "check" when the student wants the answer marked, and "next" when they go on. */
#pragma once

#include <adwaita.h>

#include "core/practice/mark.h"

#define PLK_TYPE_PRACTICE_STEP (plk_practice_step_get_type())
G_DECLARE_FINAL_TYPE(PlkPracticeStep, plk_practice_step, PLK, PRACTICE_STEP, GtkBox)

/* All that a step shows, as a worker prepares it. */
typedef struct {
    PlkProse *question;
    PlkProse *hints[PLK_HINTS]; /* each with those before it */
    PlkProse *worked;
    char *form;
} PlkStepTexts;

void plk_step_texts_init(PlkStepTexts *texts, const PlkTask *task, PlkTopic topic);
void plk_step_texts_clear(PlkStepTexts *texts);

/* Borrows the texts for as long as it is in a window. */
PlkPracticeStep *plk_practice_step_new(PlkTopic topic, guint number, const PlkStepTexts *texts);

/* An open step shows more than its heading. Opening one also unlocks it. */
void plk_practice_step_set_open(PlkPracticeStep *self, gboolean open);
/* Does nothing while it is closed. */
void plk_practice_step_focus(PlkPracticeStep *self);

PlkTopic plk_practice_step_get_topic(PlkPracticeStep *self);
const char *plk_practice_step_get_text(PlkPracticeStep *self);

/* `answer` is the text that was marked. */
void plk_practice_step_set_mark(PlkPracticeStep *self, const char *answer, const PlkMark *mark);
/* The last answer that could be read, or NULL. */
const char *plk_practice_step_get_answer(PlkPracticeStep *self);
/* Whether that answer is right or follows, and came before the working was shown. */
gboolean plk_practice_step_is_earned(PlkPracticeStep *self);
