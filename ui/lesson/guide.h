/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The place in a lecture, which its pane, its stage and its notes share. Main thread only.
 *
 * Properties: "open" (gboolean): the lecture is wanted, and so follows the problem;
 *             "blank" (gboolean): the stage is dark.
 * Signal:     "changed" (PlkGuide *). What was borrowed before it is freed after it. */
#pragma once

#include "ui/lesson/lecture-file.h"
#include "ui/lesson/slide.h"
#include "ui/model/session.h"

#define PLK_TYPE_GUIDE (plk_guide_get_type())
G_DECLARE_FINAL_TYPE(PlkGuide, plk_guide, PLK, GUIDE, GObject)

/* A session has one guide, which the second function finds. */
PlkGuide *plk_guide_new(PlkSession *session);
PlkGuide *plk_guide_of(PlkSession *session);

PlkSession *plk_guide_get_session(PlkGuide *self);
PlkLectureFile *plk_guide_get_file(PlkGuide *self);

/* Shows the lecture in that file, and follows it. */
void plk_guide_open_file(PlkGuide *self, GFile *file);

/* Gives a window the actions of the group "lesson", and the main window those of a lecture's file
 * as well: see actions.h. */
void plk_guide_add_actions(PlkGuide *self, GtkWidget *window);

/* Uncovers the answer, or else turns to the next step; and the way back. */
void plk_guide_next(PlkGuide *self);
void plk_guide_previous(PlkGuide *self);

/* The index counts hidden steps too. It goes to the nearest step that is not hidden. */
void plk_guide_go_to(PlkGuide *self, size_t index);
size_t plk_guide_get_index(PlkGuide *self);

/* Shows an example in place of the lecture's problem, until the presentation ends or this is
 * called with NULL. The window's own problem is put aside meanwhile. */
void plk_guide_try(PlkGuide *self, const PlkProblem *example);

/* The problem that a step is shown with, as it is now. With a NULL step, that of the steps that set
 * none. Borrowed. */
const PlkProblem *plk_guide_get_problem(PlkGuide *self, const PlkLectureStep *step);

/* Open, while the window is presenting. */
gboolean plk_guide_is_staged(PlkGuide *self);

/* What is on show. It follows a turn a moment later, and is NULL at first. */
const PlkSlide *plk_guide_get_slide(PlkGuide *self);
gboolean plk_guide_is_covered(PlkGuide *self);

/* Of the slide on show, among the steps that are not hidden. */
typedef struct {
    size_t number; /* from 1 */
    size_t count;
    const PlkLectureStep *next; /* or NULL */
} PlkPosition;

PlkPosition plk_slide_position(const PlkSlide *slide);

/* "Step 7 of 20". The caller frees it. */
char *plk_position_text(PlkPosition position);
