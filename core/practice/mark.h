/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Marking by meaning, with the reason for a wrong answer. */
#pragma once

#include "core/practice/task.h"

typedef enum {
    PLK_GRADE_UNREAD,     /* no answer yet, and so no wrong one */
    PLK_GRADE_UNFINISHED, /* true as far as it goes */
    PLK_GRADE_WRONG,
    PLK_GRADE_FOLLOWS, /* wrong only through a slip in an earlier step */
    PLK_GRADE_RIGHT,
} PlkGrade;

/* The likeliest reason for a wrong answer. */
typedef enum {
    PLK_FLAW_NONE,
    PLK_FLAW_SPACE, /* a row that is not in R */
    PLK_FLAW_RANK,
    PLK_FLAW_MINOR,
    PLK_FLAW_SIGN,
    PLK_FLAW_ORDER,
    PLK_FLAW_INJECTION, /* that distance, for the subspace distance */
    PLK_FLAW_DIMENSION, /* of the intersection or the sum, for the distance */
    PLK_FLAW_DISTANCE,
    PLK_FLAW_KNOWN, /* one of core/judge/mistake.h */
    PLK_FLAW_COEFFICIENT,
    PLK_FLAW_EQUATION,
    PLK_FLAW_NO_CODEWORD,
    PLK_FLAW_TOO_FAR,
    PLK_FLAW_MISSING,
} PlkFlaw;

typedef struct {
    PlkGrade grade;
    PlkFlaw flaw;
    PlkProse *reason; /* may be empty for a right answer */
} PlkMark;

/* Marks answers[topic], which may be any bytes. The answers to earlier steps are those that the
 * student went on with, or NULL. */
PlkMark *plk_task_mark(const PlkTask *task, PlkTopic topic,
                       const char *const answers[PLK_TOPIC_COUNT], const PlkWork *work);
void plk_mark_free(PlkMark *mark);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkMark, plk_mark_free)

/* Translated: "Right", "Not right". */
const char *plk_grade_text(PlkGrade grade);
