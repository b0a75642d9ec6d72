/* The operator channel: it loses dimensions, adds others, and mixes the rows. */
#pragma once

#include "core/code/code.h"
#include "core/code/problem.h"

/* Every stage of one run; owns its matrices. The distance from `sent` to `received` is exactly
 * erasures + errors. */
typedef struct {
    PlkMatrix *sent;     /* k rows, in RREF */
    PlkMatrix *kept;     /* k − erasures combinations of them */
    PlkMatrix *lost;     /* the combinations that complete `kept` to the sent space */
    PlkMatrix *injected; /* `errors` rows, independent of the sent space */
    PlkMatrix *mixing;   /* invertible */
    PlkMatrix *received; /* mixing · (kept above injected) */
} PlkTransmission;

/* Whether the code can take so many erasures and errors, and holds the word to be sent. */
gboolean plk_channel_check(const PlkCode *code, const PlkChannelRun *run, GError **error);

/* Sends run->sent, or a random codeword where that is NULL. The seed fixes all else, so a run
 * saved with the word that it drew gives the same transmission again. */
PlkTransmission *plk_channel_transmit(const PlkCode *code, const PlkChannelRun *run,
                                      GError **error);
void plk_transmission_free(PlkTransmission *transmission);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkTransmission, plk_transmission_free)

/* A copy of the problem that has received the run, and records it. */
PlkProblem *plk_problem_after_channel(const PlkProblem *problem, const PlkCode *code,
                                      const PlkChannelRun *run, GError **error);
