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
    PLK_SLIP_NONE,
    PLK_SLIP_SPACE, /* a row that is not in R */
    PLK_SLIP_RANK,
    PLK_SLIP_MINOR,
    PLK_SLIP_SIGN,
    PLK_SLIP_ORDER,
    PLK_SLIP_INJECTION, /* that distance, for the subspace distance */
    PLK_SLIP_DIMENSION, /* of the intersection or the sum, for the distance */
    PLK_SLIP_DISTANCE,
    PLK_SLIP_KNOWN, /* one of core/judge/mistake.h */
    PLK_SLIP_COEFFICIENT,
    PLK_SLIP_EQUATION,
    PLK_SLIP_NO_CODEWORD,
    PLK_SLIP_TOO_FAR,
    PLK_SLIP_MISSING,
} PlkSlip;

typedef struct {
    PlkGrade grade;
    PlkSlip slip;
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
