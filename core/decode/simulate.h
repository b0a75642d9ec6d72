/* Many runs of the channel, each decoded. */
#pragma once

#include "core/decode/decode.h"
#include "core/decode/tally.h"

/* Adds `trials` more to the tally, and to the lengths unless they are NULL. A trial depends only
 * on the seed and its number, which goes on from tally->trials, so the result is the same in one
 * call or several, and on any number of threads. The problem gives the code and the radius. After
 * an error the tally holds the trials before the first that did not finish. */
gboolean plk_simulate(const PlkProblem *problem, const PlkChannelRun *run, guint64 trials,
                      const PlkDecodeOptions *options, PlkTally *tally, PlkLengths *lengths,
                      const PlkWork *work, GError **error);
