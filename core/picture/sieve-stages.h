/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The sieve: the vectors of coordinates that are left as Algorithm 1's equations are applied to
 * one part, kind after kind. */
#pragma once

#include "core/decode/list.h"
#include "core/system/system.h"

#define PLK_SIEVE_MAX_UNKNOWNS 500
#define PLK_SIEVE_MAX_SURVIVORS 64

/* Stage 0 is before any equation, and stage 1 + kind is after those of that kind. */
#define PLK_SIEVE_STAGES (PLK_KIND_RELATION + 2)

typedef struct {
    PlkMatrix *values;   /* one row, with a value for each unknown */
    PlkMatrix *subspace; /* the RREF with these coordinates up to a factor, or NULL */
    size_t last_stage;   /* that it is left in */
} PlkSurvivor;

typedef struct {
    guint64 equations; /* that the stage adds */
    fmpz_t count;
    size_t dimension;       /* of a linear stage that is not empty: count = q^dimension */
    PlkSurvivor *survivors; /* all of them, or none where they are too many */
    size_t survivor_count;
} PlkSieveStage;

/* Immutable. */
typedef struct {
    PlkSystem *system;
    PlkSieveStage stages[PLK_SIEVE_STAGES];
} PlkSieveStages;

/* FALSE, with PLK_ERROR_LIMIT, for too many coordinates. */
gboolean plk_sieve_stages_check(const PlkCode *code, GError **error);

/* The linear stages are counted by rank, and the last is the list's share of the part. */
PlkSieveStages *plk_sieve_stages_new(const PlkInstance *instance, const PlkList *list, size_t part,
                                     const PlkWork *work, GError **error);
void plk_sieve_stages_free(PlkSieveStages *sieve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSieveStages, plk_sieve_stages_free)
