/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lectures in data/lectures, built into the program, and all else that a lecture may name. */
#pragma once

#include "core/lecture/lecture.h"

extern const PlkLectureLibrary plk_lecture_library;

/* Of their files, without ".md", up to a NULL. The first is the lesson. */
const char *const *plk_shelf_names(void);

/* In the user's language. Borrowed; NULL for any other name. For any thread. */
const PlkLecture *plk_shelf_lecture(const char *name);
