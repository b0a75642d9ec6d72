/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The practice pane: the steps of a problem, which open one by one beside its data, or the
 * exercises of an assignment. */
#pragma once

#include <adwaita.h>

#include "ui/practice/student-copy.h"

G_DECLARE_FINAL_TYPE(PlkPracticePane, plk_practice_pane, PLK, PRACTICE_PANE, AdwBin)

PlkPracticePane *plk_practice_pane_new(PlkSession *session, PlkStudentCopy *copy);

/* An assignment or saved practice, after asking about unsaved answers. */
void plk_practice_pane_open(PlkPracticePane *self, GFile *file);

/* From the text that was kept as unsaved work. */
void plk_practice_pane_recover(PlkPracticePane *self, const char *text);
