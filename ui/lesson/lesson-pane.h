/* The guided lesson, to stand beside any page. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_LESSON_PANE (plk_lesson_pane_get_type())
G_DECLARE_FINAL_TYPE(PlkLessonPane, plk_lesson_pane, PLK, LESSON_PANE, AdwBin)

GtkWidget *plk_lesson_pane_new(PlkSession *session);
