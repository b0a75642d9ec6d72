/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The linear equations of Algorithm 1 as they come out after each of the usual mistakes. A user's
 * system and a student's answer are both compared with these, by their spans. */
#pragma once

#include "core/judge/check.h"

/* The parity or ball equations of a system of Algorithm 1 in the full form, as the rows of a matrix
 * with a column for each unknown. NULL where the matrix would be beyond the limits. */
PlkMatrix *plk_true_rows(const PlkSystem *system, PlkKind kind);

typedef struct {
    PlkCause cause;
    PlkMatrix *rows;     /* as above */
    char *advice;        /* translated */
    gboolean is_unusual; /* it assumes that R was completed to T in another way than ours */
} PlkMistake;

/* Every way of getting the equations of this kind wrong that gives another span: an array that
 * owns its PlkMistake. */
GPtrArray *plk_mistakes(const PlkSystem *system, PlkKind kind, const PlkWork *work);
