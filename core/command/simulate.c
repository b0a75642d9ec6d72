/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The command `simulate`: trials at each point of the ranges that the options give. */
#include "core/decode/simulate.h"

#include <string.h>

#include "core/base/error.h"
#include "core/code/channel.h"
#include "core/command/channel.h"
#include "core/command/output.h"
#include "core/command/simulate-row.h"
#include "core/text/text.h"

#define DEFAULT_TRIALS 100
#define MAX_POINTS 10000
#define DIGEST_DIGITS 12

typedef struct {
    GArray *radii; /* of guint64, as the other two */
    GArray *erasures;
    GArray *errors;
    guint64 trials;
    PlkChannelRun run;
    PlkDecodeOptions options;
} Experiment;

static void experiment_clear(Experiment *experiment)
{
    g_clear_pointer(&experiment->radii, g_array_unref);
    g_clear_pointer(&experiment->erasures, g_array_unref);
    g_clear_pointer(&experiment->errors, g_array_unref);
    g_clear_pointer(&experiment->run.sent, plk_matrix_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Experiment, experiment_clear)

static gboolean fail_too_many(GError **error)
{
    return plk_fail(error, PLK_ERROR_LIMIT, _("The ranges have more points than the limit of %u."),
                    MAX_POINTS);
}

/* "3", or "0..4" or "0-4" with both ends included. */
static gboolean read_span(const char *text, guint64 *first, guint64 *last, GError **error)
{
    g_auto(GStrv) ends = g_regex_split_simple("\\.\\.|-|–", text, 0, 0);
    guint count = g_strv_length(ends);
    if (count >= 1 && count <= 2 &&
        g_ascii_string_to_unsigned(g_strstrip(ends[0]), 10, 0, G_MAXUINT64, first, NULL) &&
        g_ascii_string_to_unsigned(g_strstrip(ends[count - 1]), 10, *first, G_MAXUINT64, last,
                                   NULL))
        return *last <= G_MAXINT32 ||
               plk_fail(error, PLK_ERROR_LIMIT, _("%s is beyond the limit of %zu."),
                        ends[count - 1], (size_t)G_MAXINT32);
    g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("Expected a whole number, a rising range such as 0..4, or a list such as "
                      "1,3, but found “%s”."),
                    excerpt);
}

static gboolean has_value(const GArray *values, guint64 value)
{
    for (guint i = 0; i < values->len; i++)
        if (g_array_index(values, guint64, i) == value)
            return TRUE;
    return FALSE;
}

/* Spans with commas between them. A repeated value counts once. */
static GArray *read_range(const char *name, const char *text, GError **error)
{
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(guint64));
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) spans = g_strsplit(*valid ? valid : " ", ",", -1);
    for (char **span = spans; *span; span++) {
        guint64 first = 0;
        guint64 last = 0;
        if (!read_span(*span, &first, &last, error) ||
            (values->len + (last - first) >= MAX_POINTS && !fail_too_many(error))) {
            blame_option(name, error);
            return NULL;
        }
        for (guint64 value = first; value <= last; value++)
            if (!has_value(values, value))
                g_array_append_val(values, value);
    }
    return g_steal_pointer(&values);
}

static GArray *input_count_range(const Arguments *arguments, const char *name, GError **error)
{
    const char *text = arguments_get(arguments, name);
    return read_range(name, text ? text : "0", error);
}

/* A problem has one radius, so it is read with 0 in the place of a range. */
static PlkInstance *input_with_radii(const Request *request, Experiment *experiment, GError **error)
{
    g_autoptr(GArray) given = g_array_copy(request->arguments.given);
    for (guint i = 0; i < given->len; i++) {
        Argument *argument = &g_array_index(given, Argument, i);
        const char *name = argument->option->name;
        gboolean is_e = g_str_equal(name, "e");
        if ((!is_e && !g_str_equal(name, "radius")) || g_str_equal(argument->value, "default"))
            continue;
        g_clear_pointer(&experiment->radii, g_array_unref);
        experiment->radii = read_range(name, argument->value, error);
        if (!experiment->radii)
            return NULL;
        for (guint j = 0; is_e && j < experiment->radii->len; j++)
            g_array_index(experiment->radii, guint64, j) *= 2;
        argument->value = "0";
    }
    Request single = *request;
    single.arguments.given = given;
    PlkInstance *instance =
        input_instance(&single, (PlkOverrides){.received_is_optional = TRUE}, error);
    if (instance && !experiment->radii) {
        guint64 radius = instance->problem->radius;
        experiment->radii = g_array_new(FALSE, FALSE, sizeof(guint64));
        g_array_append_val(experiment->radii, radius);
    }
    return instance;
}

static size_t largest(const GArray *values)
{
    guint64 most = 0;
    for (guint i = 0; i < values->len; i++)
        most = MAX(most, g_array_index(values, guint64, i));
    return (size_t)most;
}

/* It starts with a letter, so that no spreadsheet takes it for a number. */
static char *code_digest(const PlkCode *code, const PlkMatrix *sent)
{
    const PlkCodeSpec *spec = &code->spec;
    g_autoptr(PlkProblem) problem = plk_problem_new(spec->q, spec->n, spec->k, spec->delta);
    plk_code_spec_clear(&problem->code);
    plk_code_spec_init_copy(&problem->code, spec);
    problem->channel.sent = plk_matrix_copy(sent);
    g_autofree char *text = plk_problem_write(problem);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    return g_strdup_printf("c%.*s", DIGEST_DIGITS, digest);
}

typedef struct {
    const PlkWork *work;
    size_t point;
    size_t points;
} Progress;

static gboolean run_point(const Experiment *experiment, PlkProblem *problem, Progress *progress,
                          RunRow *row, GError **error)
{
    size_t point = progress->point;
    PlkChannelRun run = experiment->run;
    run.errors = g_array_index(experiment->errors, guint64, point % experiment->errors->len);
    point /= experiment->errors->len;
    run.erasures = g_array_index(experiment->erasures, guint64, point % experiment->erasures->len);
    problem->radius = g_array_index(experiment->radii, guint64, point / experiment->erasures->len);

    row->settings[SETTING_RADIUS] = problem->radius;
    row->settings[SETTING_ERASURES] = run.erasures;
    row->settings[SETTING_ERRORS] = run.errors;
    row->tally = (PlkTally){0};
    g_tree_remove_all(row->lengths);
    double length = 1 / (double)progress->points;
    PlkShare share = {progress->work, (double)progress->point * length, length};
    PlkWork work = plk_work_within(&share);
    if (plk_simulate(problem, &run, experiment->trials, &experiment->options, &row->tally,
                     row->lengths, &work, error))
        return TRUE;

    if (row->tally.trials) {
        g_autofree char *so_far = g_strdup_printf(
            _("Unfinished. Trials so far: %zu; listed: %zu; alone: %zu.\n"),
            (size_t)row->tally.trials, (size_t)row->tally.listed, (size_t)row->tally.unique);
        output_aside(so_far);
    }
    if (progress->points > 1)
        g_prefix_error(error, _("Radius %zu, erasures %zu, errors %zu: "), problem->radius,
                       run.erasures, run.errors);
    return FALSE;
}

/* Each row is printed when it is done, so a sweep that is stopped keeps its earlier points. */
static gboolean run_experiment(const Experiment *experiment, const PlkInstance *instance,
                               const Request *request, GError **error)
{
    PlkPrice price;
    PlkWork priced = plk_work_priced(&request->work, &price, 0, experiment->options.max_seconds);
    Progress progress = {&priced, 0,
                         (size_t)experiment->radii->len * experiment->erasures->len *
                             experiment->errors->len};
    if (progress.points > MAX_POINTS)
        return fail_too_many(error);

    const PlkCodeSpec *spec = &instance->code->spec;
    g_autoptr(PlkProblem) problem = plk_problem_copy(instance->problem);
    g_auto(RunRow) row = {
        .settings = {spec->q, spec->n, spec->k, spec->delta},
        .code = code_digest(instance->code, experiment->run.sent),
        .seeds = g_string_new(NULL),
        .lengths = plk_lengths_new(),
    };
    g_string_printf(row.seeds, "%" G_GUINT64_FORMAT, experiment->run.seed);
    for (; progress.point < progress.points; progress.point++) {
        if (!run_point(experiment, problem, &progress, &row, error))
            return FALSE;
        run_row_print(request, &row, progress.point ? &row : NULL, progress.points == 1);
        output_aside("");
    }
    return TRUE;
}

gboolean command_simulate(const Request *request, GError **error)
{
    const Arguments *arguments = &request->arguments;
    g_auto(Experiment) experiment = {.trials = DEFAULT_TRIALS};
    experiment.erasures = input_count_range(arguments, "erasures", error);
    experiment.errors = experiment.erasures ? input_count_range(arguments, "errors", error) : NULL;
    if (!experiment.errors ||
        !arguments_number(arguments, "seed", 0, G_MAXUINT64, &experiment.run.seed, error) ||
        !arguments_number(arguments, "trials", 1, G_MAXSIZE, &experiment.trials, error) ||
        !input_decode_options(request, &experiment.options, error))
        return FALSE;

    experiment.run.erasures = largest(experiment.erasures);
    experiment.run.errors = largest(experiment.errors);
    g_autoptr(PlkInstance) instance = input_with_radii(request, &experiment, error);
    return instance && input_sent(request, instance->code, &experiment.run.sent, error) &&
           plk_channel_check(instance->code, &experiment.run, error) &&
           run_experiment(&experiment, instance, request, error);
}
