/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An assignment as its file holds it: exercises with no answers, and in a student's copy their name
 * and responses. docs/practice.md describes the keys. */
#pragma once

#include "core/practice/task.h"

#define PLK_MAX_ASSIGNED 1000

typedef struct {
    PlkTopic topic;
    char *problem; /* JSON, not yet checked, as is the space; either may be NULL */
    char *space;
    char *question; /* for those who read the file itself; may be NULL */
    char *response; /* NULL for none */
} PlkAssigned;

typedef struct {
    char *title; /* these two may be NULL */
    char *student;
    gboolean is_practice; /* the steps of one problem, with marks, hints and working on offer */
    GArray *exercises;    /* of PlkAssigned */
} PlkAssignment;

PlkAssignment *plk_assignment_new(const char *title);
void plk_assignment_free(PlkAssignment *assignment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkAssignment, plk_assignment_free)

static inline PlkAssigned *plk_assignment_get(const PlkAssignment *assignment, size_t index)
{
    return &g_array_index(assignment->exercises, PlkAssigned, index);
}

void plk_assignment_add(PlkAssignment *assignment, const PlkTask *task, PlkTopic topic);

/* Whether it has a name or a response. */
gboolean plk_assignment_is_begun(const PlkAssignment *assignment);

/* Whether the bytes are meant as an assignment, even a damaged one, and not as a problem file. */
gboolean plk_is_assignment_text(const void *data, size_t length);

/* Has at least one exercise. Keys that it does not know, such as `answer`, are passed over. */
PlkAssignment *plk_assignment_read(const void *data, size_t length, GError **error);

/* Quick. The caller frees it. */
char *plk_assignment_write(const PlkAssignment *assignment);

/* A PlkTask for each exercise, or an error that names the one that cannot be set. */
GPtrArray *plk_assignment_tasks(const PlkAssignment *assignment, const PlkWork *work,
                                GError **error);

/* A text that two exercises share exactly if they ask the same, however their JSON is laid out.
 * NULL where the problem is absent or damaged. The caller frees it. */
char *plk_assigned_identity(const PlkAssigned *exercise);
