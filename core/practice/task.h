/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One problem, as a student works it by hand: the steps, their questions and their answers. */
#pragma once

#include "core/code/instance.h"
#include "core/decode/list.h"
#include "core/practice/prose.h"

/* What can be done by hand. docs/practice.md states these. */
#define PLK_TASK_MAX_Q 32
#define PLK_TASK_MAX_N 12
#define PLK_TASK_MAX_COORDINATES 70
#define PLK_TASK_MAX_COMPONENTS 100
#define PLK_TASK_MAX_DIMENSION 8 /* of a code that is to be decoded */
#define PLK_TASK_MAX_LIST 24
#define PLK_TASK_MAX_COEFFICIENTS 200 /* of all ball equations in an exercise */

typedef enum {
    PLK_TOPIC_RREF,
    PLK_TOPIC_COORDINATES,
    PLK_TOPIC_DISTANCE,
    PLK_TOPIC_PARITY,
    PLK_TOPIC_BALL,
    PLK_TOPIC_LIST,
    PLK_TOPIC_COUNT,
} PlkTopic;

/* As on the command line, and translated. */
const char *plk_topic_name(PlkTopic topic);
const char *plk_topic_title(PlkTopic topic);
gboolean plk_topic_parse(const char *text, PlkTopic *topic, GError **error);

/* A user's text for a heading or a terminal: valid UTF-8, cut short, with blanks for control
 * characters and none at its ends. The caller frees it. */
char *plk_one_line(const char *text);

/* Immutable and reference-counted; threads may share one. */
typedef struct {
    PlkInstance *instance;
    const PlkField *field;
    size_t n;
    size_t k;
    PlkMatrix *other; /* U, of k independent rows: the space whose distance is asked for */
    size_t part;      /* the largest component, whose parity equations are asked for */
    PlkList *list;    /* NULL where it is too long to find by hand, or was not wanted */
} PlkTask;

/* An error, which says which size is to blame, unless the code is small enough for any step. */
gboolean plk_task_check_size(const PlkCodeSpec *spec, GError **error);

/* With a NULL `other` it chooses a codeword. */
PlkTask *plk_task_new(const PlkProblem *problem, const PlkMatrix *other, gboolean with_list,
                      const PlkWork *work, GError **error);
PlkTask *plk_task_ref(const PlkTask *task);
void plk_task_unref(PlkTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkTask, plk_task_unref)

/* Whether the step has something to ask that can be done by hand; the error says why not. All
 * functions that take a topic need this. */
gboolean plk_task_has(const PlkTask *task, PlkTopic topic, GError **error);

/* The right answer in canonical form, which the caller frees.
 *   rref         the matrix          parity, ball   the RREF of the equations' coefficients, with
 *   coordinates  one row                            a column for each of the C(n, k) coordinates
 *   distance     1 × 1               list           the listed matrices, one below the other */
PlkMatrix *plk_task_answer(const PlkTask *task, PlkTopic topic);

/* How many independent equations an answer to the parity or the ball step must have. */
size_t plk_task_equations_wanted(const PlkTask *task, PlkTopic topic);

/* What the parity equations, in canonical form, give at the scaled coordinates of U: one row. */
PlkMatrix *plk_task_syndrome(const PlkTask *task);

/* Its code, received matrix and radius, as a problem file on one line. The caller frees it. */
char *plk_task_problem_json(const PlkTask *task);

typedef enum {
    PLK_ASK_STEP,     /* one of the steps of a problem, whose data stand beside them */
    PLK_ASK_ASSIGNED, /* the same question, with all its data */
    PLK_ASK_PRINTED,  /* for paper: with its matrices, and for all equations */
} PlkAsking;

/* These append. The field and the code are stated once for all steps, or exercises. */
void plk_task_tell_field(const PlkTask *task, PlkProse *prose);
void plk_task_tell_code(const PlkTask *task, PlkProse *prose);
void plk_task_tell_received(const PlkTask *task, PlkProse *prose);
void plk_task_ask(const PlkTask *task, PlkTopic topic, PlkAsking asking, PlkProse *prose);
/* `alone` is for a printed exercise, which has no steps before it. */
void plk_task_work(const PlkTask *task, PlkTopic topic, gboolean alone, PlkProse *prose);

#define PLK_HINTS 2
void plk_task_hint(const PlkTask *task, PlkTopic topic, size_t hint, PlkProse *prose);

/* Translated: how to type an answer. The caller frees it. */
char *plk_task_answer_form(const PlkTask *task, PlkTopic topic);
