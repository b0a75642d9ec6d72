/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The linear equations of Algorithm 1 as they come out after each of the usual mistakes. A user's
 * system and a student's answer are both compared with these, by their spans. */
#pragma once

#include "core/judge/cause.h"
#include "core/system/system.h"

typedef struct {
    PlkCause cause;
    PlkMatrix *rows;     /* with a column for each unknown */
    char *advice;        /* translated */
    gboolean is_unusual; /* it assumes that R was completed to T in another way than ours */
} PlkMistake;

/* Every way of getting the parity or ball equations of a system in the full form wrong that gives
 * another span: an array that owns its PlkMistake. It is empty where their matrices would be beyond
 * the limits. */
GPtrArray *plk_mistakes(const PlkSystem *system, PlkKind kind, const PlkWork *work);
