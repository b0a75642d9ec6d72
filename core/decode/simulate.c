/* Threads take the trials of a round one by one. The outcomes are then added in the trials' order,
 * so that no sum depends on which thread was quicker. */
#include "core/decode/simulate.h"

#include <math.h>
#include <stdatomic.h>

#include "core/base/bounds.h"
#include "core/code/channel.h"

/* Keeping more would only slow the trials: the count is exact either way. */
#define TRIAL_LIMIT 1000

#define ROUND_TRIALS 65536
#define MAX_SUMMED_BITS 1000

typedef struct {
    fmpz length;
    gboolean is_listed;
    gboolean is_done;
} Outcome;

typedef struct {
    const PlkProblem *problem;
    const PlkCode *code;
    const PlkChannelRun *run;
    PlkDecodeOptions options; /* of one trial */
    const PlkWork *work;
    guint threads;
    guint64 wanted; /* trials of the whole call, */
    guint64 done;   /* and those of its earlier rounds */

    guint64 first; /* the number of the round's first trial */
    size_t length;
    Outcome *outcomes;
    atomic_size_t next;

    GMutex lock;
    size_t failed; /* the first trial that did, with its error */
    GError *error;
} Round;

static guint64 trial_seed(guint64 seed, guint64 trial)
{
    /* Mixed before the trial is added, or runs with adjacent seeds would share trials. */
    PlkRandom random = {seed};
    random.state = plk_random_next(&random) + trial;
    return plk_random_next(&random);
}

static gboolean run_trial(const Round *round, size_t index, const PlkWork *work, GError **error)
{
    PlkChannelRun run = *round->run;
    run.seed = trial_seed(run.seed, round->first + index);
    g_autoptr(PlkProblem) received =
        plk_problem_after_channel(round->problem, round->code, &run, error);
    g_autoptr(PlkInstance) instance =
        received ? plk_instance_new_in(round->code, received, work, error) : NULL;
    g_autoptr(PlkList) list =
        instance ? plk_instance_decode(instance, &round->options, work, error) : NULL;
    if (!list)
        return FALSE;

    /* Beyond a cut the words are only counted, and the sent one is among those at its distance. */
    Outcome *outcome = &round->outcomes[index];
    outcome->is_listed = list->complete
                             ? plk_list_find(list, received->channel.sent, NULL)
                             : !fmpz_is_zero(list->by_distance + run.erasures + run.errors);
    fmpz_set(&outcome->length, list->count);
    outcome->is_done = TRUE;
    return TRUE;
}

static void end_round(Round *round, size_t failed, GError *error)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&round->lock);
    atomic_store(&round->next, round->length);
    if (round->error && round->failed < failed) {
        g_error_free(error);
        return;
    }
    g_clear_error(&round->error);
    round->error = error;
    round->failed = failed;
}

/* Until a trial has finished, the first one stands for those that run beside it. */
static void report_first_trial(double fraction, gpointer data)
{
    const Round *round = data;
    plk_work_report(round->work, fraction * round->threads / (double)round->wanted);
}

static void take_trials(Round *round, gboolean reports)
{
    PlkWork quiet = plk_work_quiet(round->work);
    quiet.progress_data = round;
    for (size_t index = 0; (index = atomic_fetch_add(&round->next, 1)) < round->length;) {
        GError *error = NULL;
        quiet.progress = round->done + index == 0 ? report_first_trial : NULL;
        if (!run_trial(round, index, &quiet, &error))
            end_round(round, index, error);
        else if (reports)
            plk_work_report(round->work, (double)(round->done + index + 1) / (double)round->wanted);
    }
}

static gpointer run_thread(gpointer round)
{
    take_trials(round, FALSE);
    plk_thread_cleanup();
    return NULL;
}

static void run_round(Round *round)
{
    guint threads = round->threads;
    g_autofree GThread **helpers = g_new0(GThread *, threads);
    atomic_store(&round->next, 0);
    /* Where no thread is to be had, the others take its share. */
    for (guint i = 1; i < threads; i++)
        helpers[i] = g_thread_try_new("pluecker-trials", run_thread, round, NULL);
    take_trials(round, TRUE);
    for (guint i = 1; i < threads; i++)
        if (helpers[i])
            g_thread_join(helpers[i]);
}

static void add_outcomes(const Round *round, PlkTally *tally, PlkLengths *lengths)
{
    for (size_t i = 0; i < round->length && round->outcomes[i].is_done; i++) {
        const Outcome *outcome = &round->outcomes[i];
        tally->trials++;
        tally->listed += outcome->is_listed;
        tally->unique += outcome->is_listed && fmpz_is_one(&outcome->length);
        tally->list_length +=
            fmpz_bits(&outcome->length) < MAX_SUMMED_BITS ? fmpz_get_d(&outcome->length) : INFINITY;
        if (lengths)
            plk_lengths_add(lengths, &outcome->length, 1);
    }
}

gboolean plk_simulate(const PlkProblem *problem, const PlkChannelRun *run, guint64 trials,
                      const PlkDecodeOptions *options, PlkTally *tally, PlkLengths *lengths,
                      const PlkWork *work, GError **error)
{
    PlkWork quiet = plk_work_quiet(work);
    g_autoptr(PlkCode) code = plk_code_get(&problem->code, &quiet, error);
    if (!code)
        return FALSE;

    /* Each trial copies its problem, so that holds no more than a trial needs. */
    const PlkCodeSpec *spec = &code->spec;
    g_autoptr(PlkProblem) bare = plk_problem_new(spec->q, spec->n, spec->k, spec->delta);
    bare->radius = problem->radius;

    guint threads = plk_decode_threads(options);
    guint sharing = (guint)CLAMP(trials, 1, threads);
    Round round = {bare, code, run, *options, work, sharing, .wanted = trials};
    round.options.limit = MIN(options->limit, TRIAL_LIMIT);
    round.options.threads = threads / sharing;
    g_mutex_init(&round.lock);
    for (; round.done < trials && !round.error; round.done += round.length) {
        round.first = tally->trials;
        round.length = (size_t)MIN(trials - round.done, ROUND_TRIALS);
        round.outcomes = g_new0(Outcome, round.length);
        run_round(&round);
        add_outcomes(&round, tally, lengths);
        for (size_t i = 0; i < round.length; i++)
            fmpz_clear(&round.outcomes[i].length);
        g_free(round.outcomes);
    }
    g_mutex_clear(&round.lock);
    if (round.error)
        g_propagate_error(error, round.error);
    return !round.error;
}
