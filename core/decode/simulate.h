/* Many runs of the channel, each decoded. */
#pragma once

#include "core/decode/decode.h"

/* Sums over trials, so that the tallies of several runs add up. Start from zero. */
typedef struct {
    guint64 trials;
    guint64 listed;     /* the sent word was within the list */
    guint64 unique;     /* and alone in it */
    double list_length; /* the sum of the lists' sizes */
} PlkTally;

/* Adds `trials` more to the tally. A trial depends only on the seed and its number, which goes
 * on from tally->trials, so a run in several calls equals one in a single call. The problem
 * gives the code and the radius. After an error the tally holds the finished trials. */
gboolean plk_simulate(const PlkProblem *problem, const PlkChannelRun *run, guint64 trials,
                      const PlkDecodeOptions *options, PlkTally *tally, const PlkWork *work,
                      GError **error);
