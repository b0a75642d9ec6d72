/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that the practice pane shows, as a worker prepares it: the steps of one problem, or the
 * exercises of an assignment. */
#pragma once

#include "core/practice/assignment.h"
#include "core/practice/mark.h"

typedef struct {
    PlkTask *task;
    PlkTopic topic;
    char *form; /* how to type the answer */
    PlkProse *question;
    /* The rest is NULL in an assignment, which gives nothing away. */
    PlkProse *hints[PLK_HINTS]; /* each with those before it */
    PlkProse *worked;
    PlkMark *mark; /* of a saved response that the student had gone on from, or NULL */
} PlkStepTexts;

typedef struct {
    PlkAssignment *assignment; /* an exercise for each step */
    PlkStepTexts *steps;
    PlkProse *data;  /* what all steps share; NULL in an assignment */
    char *left_out;  /* the steps that this problem lacks, and why; may be empty */
    GFile *file;     /* that it was read from, or NULL */
    GBytes *content; /* of that file */
    gboolean is_recovered;
} PlkWorksheet;

/* What to prepare: one of the three. It owns them. */
typedef struct {
    PlkProblem *problem;
    GFile *file;
    char *recovered; /* the text of an assignment */
    gboolean fresh;  /* with another received matrix than the problem's */
    guint64 seed;
} PlkWorksheetSource;

void plk_worksheet_source_free(gpointer data);

/* A PlkJobFunc from a source to a worksheet. */
gpointer plk_worksheet_prepare(gpointer data, const PlkWork *work, GError **error);
void plk_worksheet_free(gpointer data);
