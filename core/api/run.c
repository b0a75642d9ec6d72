/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/error.h"
#include "core/command/output.h"
#include "core/command/table.h"

typedef struct {
    GString *text;
    gboolean is_partial;
} Capture;

static void capture_output(OutputKind kind, const char *text, gpointer data)
{
    Capture *capture = data;
    if (kind == OUTPUT_RESULT)
        g_string_append(capture->text, text);
    capture->is_partial |= kind == OUTPUT_PARTIAL;
}

static GStrv spell_words(const char *const *options, const char *const *inputs)
{
    GPtrArray *words = g_ptr_array_new();
    for (; options && *options; options += 2)
        g_ptr_array_add(words,
                        g_strconcat("--", options[0], options[1] ? "=" : NULL, options[1], NULL));
    g_ptr_array_add(words, g_strdup("--"));
    for (; inputs && *inputs; inputs++)
        g_ptr_array_add(words, g_strdup(*inputs));
    g_ptr_array_add(words, NULL);
    return (GStrv)g_ptr_array_free(words, FALSE);
}

static char *run(const char *command, const char *const *inputs, gboolean has_texts,
                 const char *const *options, GCancellable *cancellable, GError **error)
{
    const Command *found = command_find(command ? command : "", error);
    g_auto(GStrv) words = spell_words(options, inputs);
    g_auto(Request) request = {.work = {.cancellable = cancellable}, .has_texts = has_texts};
    double timeout = 0;
    /* The deadline is left to the command, which may have a partial result to give. */
    if (!found || !command_read_words(found, words, &request, &timeout, error) ||
        !plk_work_check(&request.work, error))
        return NULL;
    if (timeout > 0)
        request.work.deadline = g_get_monotonic_time() + (gint64)(timeout * G_USEC_PER_SEC);

    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GError) failure = NULL;
    Capture capture = {text, FALSE};
    output_direct(capture_output, &capture);
    gboolean done = found->run(&request, &failure);
    output_direct(NULL, NULL);
    if (done || (capture.is_partial && text->len))
        return g_string_free(g_steal_pointer(&text), FALSE);
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
}

char *plk_run(const char *command, const char *problem, const char *const *options,
              GCancellable *cancellable, GError **error)
{
    return run(command, (const char *[]){problem, NULL}, TRUE, options, cancellable, error);
}

char *plk_run_texts(const char *command, const char *const *texts, const char *const *options,
                    GCancellable *cancellable, GError **error)
{
    return run(command, texts, TRUE, options, cancellable, error);
}

char *plk_run_files(const char *command, const char *const *paths, const char *const *options,
                    GCancellable *cancellable, GError **error)
{
    return run(command, paths, FALSE, options, cancellable, error);
}

char *plk_problem_check_system(const PlkProblem *problem, const char *system, const char *unknowns,
                               GCancellable *cancellable, GError **error)
{
    if (!problem || !system) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("The argument “%s” must not be NULL."),
                    problem ? "system" : "problem");
        return NULL;
    }
    g_autofree char *text = plk_problem_write(problem);
    const char *const options[] = {"json",   NULL, "system", system, unknowns ? "unknowns" : NULL,
                                   unknowns, NULL};
    return plk_run("check", text, options, cancellable, error);
}
