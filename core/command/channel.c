/* The commands `channel` and `simulate`. */
#include "core/code/channel.h"

#include <stdio.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/decode/simulate.h"
#include "core/format/matrix-text.h"
#include "core/space/subspace.h"

enum {
    DEFAULT_TRIALS = 100,
};

static void run_clear(PlkChannelRun *run)
{
    g_clear_pointer(&run->sent, plk_matrix_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkChannelRun, run_clear)

static gboolean input_run(const Arguments *arguments, PlkChannelRun *run, GError **error)
{
    guint64 erasures = 0;
    guint64 errors = 0;
    if (!arguments_number(arguments, "erasures", 0, G_MAXINT32, &erasures, error) ||
        !arguments_number(arguments, "errors", 0, G_MAXINT32, &errors, error))
        return FALSE;
    run->erasures = (size_t)erasures;
    run->errors = (size_t)errors;
    return arguments_number(arguments, "seed", 0, G_MAXUINT64, &run->seed, error);
}

static gboolean input_sent(const Request *request, const PlkCode *code, PlkChannelRun *run,
                           GError **error)
{
    const char *text = arguments_get(&request->arguments, "sent");
    if (!input_codeword(request, code, &run->sent, error))
        return FALSE;
    if (!text)
        return TRUE;
    if (run->sent)
        return plk_fail(error, PLK_ERROR_INVALID, _("Give --%s or --%s, not both."), "message",
                        "sent");

    g_autoptr(PlkMatrix) rows =
        plk_matrix_read(code->field, text, strlen(text), code->spec.n, error);
    if (!rows)
        return blame_option("sent", error);
    run->sent = plk_matrix_rref(code->field, rows);
    return TRUE;
}

gboolean command_channel(const Request *request, GError **error)
{
    g_auto(PlkChannelRun) run = {0};
    if (!input_run(&request->arguments, &run, error))
        return FALSE;
    PlkOverrides needs = {
        .received_is_optional = TRUE,
        .radius_is_optional = TRUE,
        .default_radius = MIN(run.erasures + run.errors, PLK_MAX_N),
    };
    g_autoptr(PlkInstance) instance = input_instance(request, needs, error);
    if (!instance || !input_sent(request, instance->code, &run, error))
        return FALSE;
    g_autoptr(PlkProblem) before = plk_instance_explicit_problem(instance);
    g_autoptr(PlkProblem) after = plk_problem_after_channel(before, instance->code, &run, error);
    if (!after)
        return FALSE;
    g_autofree char *text = plk_problem_write(after);
    output_text(text);
    return TRUE;
}

static void print_tally_json(const PlkProblem *problem, const PlkChannelRun *run,
                             const PlkTally *tally)
{
    char total[G_ASCII_DTOSTR_BUF_SIZE];
    const PlkCodeSpec *spec = &problem->code;
    output_printf("{\"trials\": %zu, \"listed\": %zu, \"unique\": %zu, \"codewords\": %s, ",
                  (size_t)tally->trials, (size_t)tally->listed, (size_t)tally->unique,
                  g_ascii_dtostr(total, sizeof total, MIN(tally->list_length, G_MAXDOUBLE)));
    output_printf("\"q\": %u, \"n\": %zu, \"k\": %zu, \"delta\": %zu, \"radius\": %zu, ", spec->q,
                  spec->n, spec->k, spec->delta, problem->radius);
    output_printf("\"erasures\": %zu, \"errors\": %zu, \"seed\": \"%" G_GUINT64_FORMAT "\"}\n",
                  run->erasures, run->errors, run->seed);
}

static void print_tally(const PlkTally *tally)
{
    double trials = (double)tally->trials;
    output_fact(_("Trials"), "%zu", (size_t)tally->trials);
    output_fact(_("Sent word listed"), "%zu (%.1f %%)", (size_t)tally->listed,
                100 * (double)tally->listed / trials);
    output_fact(_("Listed alone"), "%zu (%.1f %%)", (size_t)tally->unique,
                100 * (double)tally->unique / trials);
    output_fact(_("Mean list size"), "%.4g", tally->list_length / trials);
}

gboolean command_simulate(const Request *request, GError **error)
{
    g_auto(PlkChannelRun) run = {0};
    guint64 trials = DEFAULT_TRIALS;
    PlkDecodeOptions options;
    if (!input_run(&request->arguments, &run, error) ||
        !arguments_number(&request->arguments, "trials", 1, G_MAXSIZE, &trials, error) ||
        !input_decode_options(request, &options, error))
        return FALSE;
    g_autoptr(PlkInstance) instance =
        input_instance(request, (PlkOverrides){.received_is_optional = TRUE}, error);
    if (!instance || !input_sent(request, instance->code, &run, error))
        return FALSE;

    PlkTally tally = {0};
    gboolean finished =
        plk_simulate(instance->problem, &run, trials, &options, &tally, &request->work, error);
    if (!finished && tally.trials) {
        g_autofree char *so_far =
            g_strdup_printf(_("Unfinished. Trials so far: %zu; listed: %zu; alone: %zu.\n"),
                            (size_t)tally.trials, (size_t)tally.listed, (size_t)tally.unique);
        output_aside(so_far);
    }
    if (finished && request->json)
        print_tally_json(instance->problem, &run, &tally);
    else if (finished)
        print_tally(&tally);
    return finished;
}
