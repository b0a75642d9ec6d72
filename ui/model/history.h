/* Undo and redo, as a stack of problems. */
#pragma once

#include "core/code/problem.h"

/* The oldest steps are forgotten beyond either bound, but one can always be undone. */
#define PLK_HISTORY_STEPS 1000
#define PLK_HISTORY_BYTES (1u << 26)

typedef struct {
    GPtrArray *problems; /* oldest first; never empty */
    guint position;      /* of the current one */
} PlkHistory;

void plk_history_init(PlkHistory *history, const PlkProblem *problem);
void plk_history_clear(PlkHistory *history);

const PlkProblem *plk_history_current(const PlkHistory *history);

/* Both drop what could be redone. The first problem is never replaced. */
void plk_history_push(PlkHistory *history, const PlkProblem *problem);
void plk_history_replace(PlkHistory *history, const PlkProblem *problem);
