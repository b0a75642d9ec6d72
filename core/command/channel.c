/* The command `channel`. */
#include "core/command/channel.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/channel.h"
#include "core/command/output.h"
#include "core/decode/worst.h"
#include "core/format/matrix-text.h"
#include "core/space/subspace.h"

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

gboolean input_sent(const Request *request, const PlkCode *code, PlkMatrix **sent, GError **error)
{
    const char *text = arguments_get(&request->arguments, "sent");
    if (!input_codeword(request, code, sent, error))
        return FALSE;
    if (!text)
        return TRUE;
    if (*sent)
        return plk_fail(error, PLK_ERROR_INVALID, _("Give --%s or --%s, not both."), "message",
                        "sent");

    g_autoptr(PlkMatrix) rows =
        plk_matrix_read(code->field, text, strlen(text), code->spec.n, error);
    if (!rows)
        return blame_option("sent", error);
    *sent = plk_matrix_rref(code->field, rows);
    return TRUE;
}

/* What is known of the list goes into the file's comment, after the user's own. */
static gboolean print_worst(const Request *request, guint64 seed, GError **error)
{
    static const char *const of_a_run[] = {"erasures", "errors", "sent", "message", "component"};
    for (size_t i = 0; i < G_N_ELEMENTS(of_a_run); i++)
        if (arguments_get(&request->arguments, of_a_run[i]))
            return plk_fail(error, PLK_ERROR_INVALID, _("Give --%s or --%s, not both."), "worst",
                            of_a_run[i]);
    PlkDecodeOptions options;
    if (!input_decode_options(request, &options, error))
        return FALSE;
    g_autoptr(PlkInstance) instance =
        input_instance(request, (PlkOverrides){.received_is_optional = TRUE}, error);
    g_autoptr(PlkWorst) worst =
        instance ? plk_worst_find(instance->problem, seed, &options, &request->work, error) : NULL;
    if (!worst)
        return FALSE;

    g_autoptr(PlkProblem) before = plk_instance_explicit_problem(instance);
    g_autoptr(PlkProblem) after = plk_worst_problem(worst, before);
    g_autofree char *finding = plk_worst_text(worst);
    g_free(after->comment);
    after->comment =
        before->comment ? g_strjoin("\n\n", before->comment, finding, NULL) : g_strdup(finding);
    g_autofree char *text = plk_problem_write(after);
    output_text(text);
    return TRUE;
}

gboolean command_channel(const Request *request, GError **error)
{
    g_auto(PlkChannelRun) run = {0};
    if (!input_run(&request->arguments, &run, error))
        return FALSE;
    if (arguments_get(&request->arguments, "worst"))
        return print_worst(request, run.seed, error);
    PlkOverrides needs = {
        .received_is_optional = TRUE,
        .radius_is_optional = TRUE,
        .default_radius = MIN(run.erasures + run.errors, PLK_MAX_N),
    };
    g_autoptr(PlkInstance) instance = input_instance(request, needs, error);
    if (!instance || !input_sent(request, instance->code, &run.sent, error))
        return FALSE;
    g_autoptr(PlkProblem) before = plk_instance_explicit_problem(instance);
    g_autoptr(PlkProblem) after = plk_problem_after_channel(before, instance->code, &run, error);
    if (!after)
        return FALSE;
    g_autofree char *text = plk_problem_write(after);
    output_text(text);
    return TRUE;
}
