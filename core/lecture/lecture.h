/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A lecture, as read from its Markdown. docs/teaching.md describes the format. */
#pragma once

#include "core/base/work.h"
#include "core/code/problem.h"
#include "core/document/prose.h"

#define PLK_MAX_LECTURE_BYTES (1U << 22)
#define PLK_MAX_LECTURE_STEPS 500

/* From 1, and both included; zero for none. */
typedef struct {
    size_t first;
    size_t last;
} PlkLines;

/* Its prose still has the live values and conditions: see facts.h. */
typedef struct {
    char *title;
    char *chapter; /* that starts with this step, or NULL */
    char *name;    /* by which other lectures take it, or NULL */
    PlkProse *heading;
    PlkProse *told; /* it ends with the question, where there is an answer */
    PlkProse *answer;
    PlkProse *notes;
    PlkProse *suggestion; /* something to try on the pages */

    GStrv pictures; /* the first that suits the problem is shown; or NULL */
    char *pane;     /* shown on a stage in place of them; or NULL */
    GObject *image; /* likewise, everywhere */
    char *image_description;
    PlkProblem *problem; /* or NULL for that of the lecture */
    gboolean hidden;
    gboolean picture_is_open; /* it shows all while the answer is covered */
    gboolean spoiler;         /* its picture and its equations repeat earlier answers */

    /* Where it stands in the source. */
    PlkLines lines;
    PlkLines heading_lines;
    size_t settings_line; /* of the opening fence, or 0 */
    size_t hidden_line;
    GArray *notes_lines; /* of PlkLines */
    gboolean is_title;   /* it is what stands under the lecture's title */
} PlkLectureStep;

/* What a lecture may refer to. The functions may be called on any thread. */
typedef struct {
    const char *const *(*pictures)(void); /* their names, up to a NULL */
    const char *const *(*panes)(void);
    const PlkLectureStep *(*find_step)(const char *name);
    PlkProblem *(*load_example)(const char *name, GError **error);
    GObject *(*load_image)(const char *path, GError **error);
} PlkLectureLibrary;

/* Immutable and reference-counted; threads may share one. */
typedef struct {
    char *source;
    char *folder;           /* where the files that it names are; or NULL */
    GPtrArray *named_files; /* the caller's, and only while it is read; or NULL */
    const PlkLectureLibrary *library;
    char *title;
    PlkProblem *problem; /* of the steps that set none; or NULL for the window's */
    GPtrArray *steps;    /* of PlkLectureStep, hidden ones too; at least one is not hidden */
    GPtrArray *examples; /* of PlkProblem */
} PlkLecture;

/* For a worker, since it reads the files that the text names. The path of each, also of one that is
 * missing, is added to `named_files` unless that is NULL. An error starts with its line. */
PlkLecture *plk_lecture_read(const void *data, size_t length, const char *folder,
                             const PlkLectureLibrary *library, GPtrArray *named_files,
                             GError **error);
PlkLecture *plk_lecture_ref(const PlkLecture *lecture);
void plk_lecture_unref(PlkLecture *lecture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkLecture, plk_lecture_unref)

static inline const PlkLectureStep *plk_lecture_step(const PlkLecture *lecture, size_t index)
{
    return lecture->steps->pdata[index];
}

/* One of our own lectures in the user's language. There each paragraph is a line, which the
 * catalogue has without its leading marks. The caller frees it. */
char *plk_lecture_translate(const char *source);
