/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Changes to a lecture's source, which leave all other lines as the lecturer wrote them. */
#pragma once

#include "core/lecture/lecture.h"

typedef enum {
    PLK_LECTURE_HIDE,
    PLK_LECTURE_SHOW,
    PLK_LECTURE_SWAP, /* with the next step */
    PLK_LECTURE_SET_NOTES,
    PLK_LECTURE_ADD_STEP, /* after this one */
    PLK_LECTURE_ADD_EXAMPLE,
} PlkLectureChange;

typedef struct {
    PlkLectureChange change;
    size_t step;
    const char *notes; /* Markdown; if that is faulty, they are kept as plain words */
    const PlkProblem *problem;
} PlkLectureEdit;

/* For a worker. It fails where the changed text would be no lecture, or would lose or gain steps
 * that were not meant. */
PlkLecture *plk_lecture_edit(const PlkLecture *lecture, const PlkLectureEdit *edit, GError **error);

/* The Markdown of the step's own notes. The caller frees it. */
char *plk_lecture_notes_source(const PlkLecture *lecture, size_t step);
