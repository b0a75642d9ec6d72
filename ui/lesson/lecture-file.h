/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lecture of a window: one of ours, or a file that is followed, with the images and problems
 * that it names, and written back. Main thread only.
 *
 * Signal: "changed" (PlkLectureFile *), for another lecture, another fault, or the end of an edit.
 */
#pragma once

#include <gtk/gtk.h>

#include "core/lecture/edit.h"

#define PLK_TYPE_LECTURE_FILE (plk_lecture_file_get_type())
G_DECLARE_FINAL_TYPE(PlkLectureFile, plk_lecture_file, PLK, LECTURE_FILE, GObject)

/* The last good version; at first the lesson. Borrowed, like what the next three return. */
const PlkLecture *plk_lecture_file_get_lecture(PlkLectureFile *self);

/* Exactly one of these is not NULL: the file, or the name of a lecture of ours. */
GFile *plk_lecture_file_get_file(PlkLectureFile *self);
const char *plk_lecture_file_get_name(PlkLectureFile *self);

/* Why the file's present content is not the lecture, with its name and line; or NULL. */
const char *plk_lecture_file_get_fault(PlkLectureFile *self);

/* Counts the times that another lecture took the place of the last, and not a new version of it. */
guint plk_lecture_file_get_generation(PlkLectureFile *self);

void plk_lecture_file_choose(PlkLectureFile *self, const char *name);
void plk_lecture_file_open(PlkLectureFile *self, GFile *file);

/* Writes the lecture to a file that the user has chosen, and follows that from then on. */
void plk_lecture_file_save_as(PlkLectureFile *self, GtkWidget *parent, GFile *file);

/* Whether the lecture is what its file holds, so that it can be edited. */
gboolean plk_lecture_file_is_editable(PlkLectureFile *self);

/* Copies the edit, makes it after those before it, and saves the file. A refusal is shown over
 * `parent`, and drops the edits that wait. */
void plk_lecture_file_edit(PlkLectureFile *self, GtkWidget *parent, const PlkLectureEdit *edit);
gboolean plk_lecture_file_is_busy(PlkLectureFile *self);

/* Whether a file is meant as a lecture: Markdown by its name, with a heading. */
gboolean plk_is_lecture(const char *file_name, GBytes *content);
