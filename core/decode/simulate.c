#include "core/decode/simulate.h"

#include "core/code/channel.h"

/* Keeping more would only slow the trials: the count is exact either way. */
#define TRIAL_LIMIT 1000

static guint64 trial_seed(guint64 seed, guint64 trial)
{
    /* Mixed before the trial is added, or runs with adjacent seeds would share trials. */
    PlkRandom random = {seed};
    random.state = plk_random_next(&random) + trial;
    return plk_random_next(&random);
}

static gboolean run_trial(const PlkProblem *problem, const PlkCode *code, const PlkChannelRun *run,
                          const PlkDecodeOptions *options, PlkTally *tally, const PlkWork *work,
                          GError **error)
{
    g_autoptr(PlkProblem) received = plk_problem_after_channel(problem, code, run, error);
    g_autoptr(PlkInstance) instance = received ? plk_instance_new(received, work, error) : NULL;
    g_autoptr(PlkList) list = instance ? plk_instance_decode(instance, options, work, error) : NULL;
    if (!list)
        return FALSE;

    /* Beyond a cut the words are only counted, and the sent one is among those at its distance. */
    gboolean listed = list->complete
                          ? plk_list_find(list, received->channel.sent, NULL)
                          : !fmpz_is_zero(list->by_distance + run->erasures + run->errors);
    tally->trials++;
    tally->listed += listed;
    tally->unique += listed && fmpz_is_one(list->count);
    tally->list_length += fmpz_bits(list->count) < 1000 ? fmpz_get_d(list->count) : 1e300;
    return TRUE;
}

gboolean plk_simulate(const PlkProblem *problem, const PlkChannelRun *run, guint64 trials,
                      const PlkDecodeOptions *options, PlkTally *tally, const PlkWork *work,
                      GError **error)
{
    PlkWork quiet = plk_work_quiet(work);
    g_autoptr(PlkCode) code = plk_code_get(&problem->code, &quiet, error);
    if (!code)
        return FALSE;

    PlkDecodeOptions trial_options = *options;
    trial_options.limit = MIN(options->limit, TRIAL_LIMIT);
    PlkChannelRun trial = *run;
    for (guint64 done = 0; done < trials; done++) {
        trial.seed = trial_seed(run->seed, tally->trials);
        if (!run_trial(problem, code, &trial, &trial_options, tally, &quiet, error))
            return FALSE;
        plk_work_report(work, (double)(done + 1) / (double)trials);
    }
    return TRUE;
}
