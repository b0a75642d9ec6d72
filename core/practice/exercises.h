/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Seeded exercises, and the formats that they are written in. */
#pragma once

#include "core/practice/task.h"

#define PLK_MAX_EXERCISES 10000

/* A radius that has the sheet choose one. */
#define PLK_ANY_RADIUS G_MAXSIZE

#define PLK_USUAL_TOPICS \
    (1U << PLK_TOPIC_COORDINATES | 1U << PLK_TOPIC_DISTANCE | 1U << PLK_TOPIC_LIST)

typedef struct {
    size_t count;
    guint64 seed;
    /* Bit 1 << topic; they take turns. With 0: coordinates, distance, and the list if that can be
     * done by hand. */
    guint topics;
    size_t radius;
    gboolean with_keys;
} PlkExerciseOptions;

typedef struct {
    PlkTopic topic;
    PlkTask *task;
} PlkExercise;

typedef struct {
    char *title; /* on one line */
    PlkExerciseOptions options;
    GArray *exercises; /* of PlkExercise; at least one */
} PlkExercises;

/* For the code and the title of `model`. Each exercise depends only on those before it, so a
 * longer sheet starts like a shorter one. */
PlkExercises *plk_exercises_new(const PlkProblem *model, const PlkExerciseOptions *options,
                                const PlkWork *work, GError **error);
void plk_exercises_free(PlkExercises *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkExercises, plk_exercises_free)

/* Another received matrix for the code and the radius of `model`, to practise on. */
PlkTask *plk_task_new_fresh(const PlkProblem *model, guint64 seed, const PlkWork *work,
                            GError **error);

/* The whole sheet, with the keys after the questions. NULL once the work is stopped. */
PlkProse *plk_exercises_prose(const PlkExercises *sheet, const PlkWork *work, GError **error);

typedef enum {
    PLK_EXERCISE_TEXT,
    PLK_EXERCISE_JSON,
    PLK_EXERCISE_LATEX,
    PLK_EXERCISE_MOODLE,
    PLK_EXERCISE_ASSIGNMENT,
    PLK_EXERCISE_FORMAT_COUNT,
} PlkExerciseFormat;

/* The caller frees these. */
char *plk_exercises_write(const PlkExercises *sheet, PlkExerciseFormat format, const PlkWork *work,
                          GError **error);
char *plk_exercises_to_moodle(const PlkExercises *sheet, const PlkWork *work, GError **error);
