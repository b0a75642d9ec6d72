/* The lesson, to stand beside any page. */
#pragma once

#include "ui/lesson/guide.h"

#define PLK_TYPE_LESSON_PANE (plk_lesson_pane_get_type())
G_DECLARE_FINAL_TYPE(PlkLessonPane, plk_lesson_pane, PLK, LESSON_PANE, GtkBox)

/* For the lecturer, it always shows the answer, and below it the notes and what comes next. */
GtkWidget *plk_lesson_pane_new(PlkGuide *guide, gboolean for_lecturer);
