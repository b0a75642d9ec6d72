/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reading what a student types, and marking the steps that have equations. */
#pragma once

#include "core/practice/mark.h"

/* Each is NULL, with an error, where the text is no answer to its question. */
PlkMatrix *plk_answer_rows(const PlkTask *task, const char *text, GError **error);
PlkMatrix *plk_answer_coordinates(const PlkTask *task, const char *text, GError **error);
PlkMatrix *plk_answer_distance(const char *text, GError **error);
/* The k rows of each matrix, one below the other. */
PlkMatrix *plk_answer_list(const PlkTask *task, const char *text, GError **error);

/* A row for each equation, as in algebra.h; a constant counts for the coordinate that is 1.
 * `typed` may be NULL; it gains the text of each. */
PlkMatrix *plk_answer_equations(const PlkTask *task, const char *text, GPtrArray *typed,
                                GError **error);

void plk_mark_equations(PlkMark *mark, const PlkTask *task, PlkTopic topic, const char *text,
                        const PlkWork *work);

/* All equations of the topic as a student has them who gave this wrong answer; else NULL. */
PlkMatrix *plk_mistaken_equations(const PlkTask *task, PlkTopic topic, const char *text,
                                  const PlkWork *work);

static inline void plk_mark_wrong(PlkMark *mark, PlkFlaw flaw)
{
    mark->grade = PLK_GRADE_WRONG;
    mark->flaw = mark->flaw ? mark->flaw : flaw;
}

void plk_mark_unread(PlkMark *mark, const GError *error);
