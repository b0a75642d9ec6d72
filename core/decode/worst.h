/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A received space of dimension k whose list is as long as can be found. */
#pragma once

#include "core/decode/decode.h"

typedef struct {
    PlkMatrix *received; /* in RREF */
    fmpz_t length;       /* of its list, exactly */
    fmpz_t bound;        /* no space of dimension k lists more; `length` where that is proven */
} PlkWorst;

/* The problem gives the code and the radius. The search has a fixed budget of estimated time, so a
 * seed fixes its result. Where even one decoding is too costly, so is this. */
PlkWorst *plk_worst_find(const PlkProblem *problem, guint64 seed, const PlkDecodeOptions *options,
                         const PlkWork *work, GError **error);
void plk_worst_free(PlkWorst *worst);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkWorst, plk_worst_free)

/* Translated: how long the list is, and whether that is proven the longest. The caller frees it. */
char *plk_worst_text(const PlkWorst *worst);

/* A copy of the problem that has received the space. */
PlkProblem *plk_worst_problem(const PlkWorst *worst, const PlkProblem *problem);
