/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Students' copies of an assignment, marked against the lecturer's own. */
#pragma once

#include "core/practice/assignment.h"
#include "core/practice/mark.h"

#define PLK_MAX_SHEETS 10000

typedef enum {
    PLK_SHEET_MARKED,
    PLK_SHEET_DAMAGED,
    PLK_SHEET_FOREIGN,  /* of another assignment */
    PLK_SHEET_REPEATED, /* the name and the responses of an earlier one */
    PLK_SHEET_BLANK,    /* as it was handed out */
} PlkSheetState;

typedef struct {
    char *file;    /* UTF-8 */
    char *student; /* "" for no name */
    PlkSheetState state;
    GString *note; /* translated: why it is not marked, or what to look into; may be empty */
    size_t score;
    /* Of a marked sheet, one for each of the lecturer's exercises; NULL where there is none. */
    GPtrArray *responses;
    GPtrArray *marks;
} PlkSheet;

typedef struct {
    PlkAssignment *assignment;
    GPtrArray *tasks;
    GPtrArray *sheets;      /* of PlkSheet, in the order in which they were added */
    GPtrArray *identities;  /* of the exercises */
    GHashTable *by_student; /* from a name, less its case and blanks, to its marked sheets */
} PlkGradebook;

/* From the lecturer's copy, and from its file; errors then start with the file's name. */
PlkGradebook *plk_gradebook_new(const void *data, size_t length, const PlkWork *work,
                                GError **error);
PlkGradebook *plk_gradebook_load(const char *path, const PlkWork *work, GError **error);
void plk_gradebook_free(PlkGradebook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkGradebook, plk_gradebook_free)

/* A sheet that cannot be marked is added with its cause. These fail only when the work is stopped,
 * or there are too many sheets. */
gboolean plk_gradebook_add(PlkGradebook *book, const char *name, const void *data, size_t length,
                           const PlkWork *work, GError **error);

/* A file, or the files in a folder and its subfolders, apart from hidden ones and from `own`, the
 * lecturer's copy. */
gboolean plk_gradebook_add_path(PlkGradebook *book, const char *path, const char *own,
                                const PlkWork *work, GError **error);

/* Translated: "Right", "No answer". */
const char *plk_sheet_verdict(const PlkSheet *sheet, size_t exercise);

/* The response, its verdict and its reason, for each exercise that earned no point. */
char *plk_sheet_reasons(const PlkGradebook *book, const PlkSheet *sheet);

typedef enum {
    PLK_MARKS_TEXT,
    PLK_MARKS_JSON,
    PLK_MARKS_CSV,
} PlkMarksFormat;

/* The caller frees it. */
char *plk_gradebook_write(const PlkGradebook *book, PlkMarksFormat format);
