#include <string.h>
#include <unistd.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/format/matrix-text.h"
#include "core/text/file.h"
#include "core/text/text.h"

/* A longer estimate needs --force or --timeout. */
#define PATIENCE_SECONDS 600

char *input_source_name(const Request *request, const char *path)
{
    if (request->has_texts)
        return NULL;
    return g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
}

char *input_text(const Request *request, const char *path, GError **error)
{
    if (request->has_texts)
        return plk_text_decode(path, strlen(path), error);
    g_autofree char *name = input_source_name(request, path);
    g_autoptr(GBytes) bytes =
        g_str_equal(path, "-") ? plk_file_read_descriptor(STDIN_FILENO, name, &request->work, error)
                               : plk_file_read(path, &request->work, error);
    if (!bytes)
        return NULL;
    char *text = plk_text_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
    if (!text)
        g_prefix_error(error, "%s: ", name);
    return text;
}

static gboolean check_sources(const Arguments *arguments, GError **error)
{
    size_t from_stdin = g_strcmp0(arguments->file, "-") == 0;
    for (guint i = 0; i < arguments->given->len; i++) {
        const Argument *argument = &g_array_index(arguments->given, Argument, i);
        if (!argument->option->from_file)
            continue;
        const char *name = argument->option->name;
        g_autofree char *direct =
            g_strndup(name, strlen(name) - MIN(strlen(name), strlen("-file")));
        if (g_str_has_suffix(name, "-file") && arguments_get(arguments, direct))
            return plk_fail(error, PLK_ERROR_INVALID, _("Give --%s or --%s, not both."), direct,
                            name);
        from_stdin += g_str_equal(argument->value, "-");
    }
    return from_stdin <= 1 ||
           plk_fail(error, PLK_ERROR_INVALID, _("Only one input can come from standard input."));
}

static gboolean collect_overrides(const Request *request, GHashTable *values, GError **error)
{
    const GArray *given = request->arguments.given;
    for (guint i = 0; i < given->len; i++) {
        const Option *option = g_array_index(given, Argument, i).option;
        const char *value = g_array_index(given, Argument, i).value;
        if (!option->key)
            continue;
        char *text = option->from_file ? input_text(request, value, error)
                                       : plk_text_decode(value, strlen(value), error);
        if (!text)
            return blame_option(option->name, error);
        if (!option->from_file && g_str_equal(text, "default"))
            g_clear_pointer(&text, g_free);
        g_hash_table_insert(values, (char *)option->key, text);
    }
    return TRUE;
}

/* `blank` stands for the file where there is none. */
static PlkProblem *read_problem(const Request *request, PlkOverrides needs, const char *blank,
                                GError **error)
{
    const char *path = request->arguments.file;
    g_autoptr(GHashTable) values = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    if (!check_sources(&request->arguments, error) || !collect_overrides(request, values, error))
        return NULL;
    if (!path && !g_hash_table_contains(values, "q")) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("Give a problem file, or --q and the other sizes; --help lists them."));
        return NULL;
    }
    g_autofree char *text = path ? input_text(request, path, error) : g_strdup(blank);
    if (!text)
        return NULL;

    /* Where options give the sizes, the file may be just the received matrix. */
    if (g_hash_table_contains(values, "q") && !g_hash_table_contains(values, "received") &&
        !plk_is_problem_text(text, strlen(text))) {
        g_hash_table_insert(values, "received", text);
        text = g_strdup("{}");
    }
    if (path && !request->has_texts && *text && !strchr(text, '{')) {
        g_autofree char *name = input_source_name(request, path);
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("%s: This is not a problem file. If it is the received matrix, give --q and "
                      "the other sizes too."),
                    name);
        return NULL;
    }
    PlkWork work = plk_work_quiet(&request->work);
    needs.values = values;
    needs.work = &work;
    PlkProblem *problem = plk_problem_read_with(text, strlen(text), &needs, error);
    if (!problem && path && !request->has_texts) {
        g_autofree char *name = input_source_name(request, path);
        g_prefix_error(error, "%s: ", name);
    }
    return problem;
}

PlkProblem *input_problem(const Request *request, PlkOverrides needs, GError **error)
{
    return read_problem(request, needs, "{}", error);
}

PlkProblem *input_field_problem(const Request *request, GError **error)
{
    return read_problem(request,
                        (PlkOverrides){.received_is_optional = TRUE, .radius_is_optional = TRUE},
                        "{\"n\": 2, \"k\": 1, \"delta\": 1}", error);
}

PlkInstance *input_instance(const Request *request, PlkOverrides needs, GError **error)
{
    g_autoptr(PlkProblem) problem = input_problem(request, needs, error);
    PlkWork work = plk_work_quiet(&request->work);
    return problem ? plk_instance_new(problem, &work, error) : NULL;
}

gboolean input_decode_options(const Request *request, PlkDecodeOptions *options, GError **error)
{
    const Arguments *arguments = &request->arguments;
    const char *engines[PLK_ENGINE_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(engines); i++)
        engines[i] = plk_engine_name((PlkEngine)i);

    size_t engine = PLK_ENGINE_AUTO;
    guint64 threads = 0;
    guint64 limit = PLK_DEFAULT_LIMIT;
    if (!arguments_choice(arguments, "engine", engines, G_N_ELEMENTS(engines), &engine, error) ||
        !arguments_number(arguments, "threads", 0, PLK_MAX_THREADS, &threads, error) ||
        !arguments_number(arguments, "limit", 0, G_MAXSIZE, &limit, error))
        return FALSE;
    gboolean patient = arguments_get(arguments, "force") || arguments_get(arguments, "timeout");
    *options = (PlkDecodeOptions){
        .engine = (PlkEngine)engine,
        .limit = (size_t)limit,
        .threads = (guint)threads,
        .max_seconds = patient ? 0 : PATIENCE_SECONDS,
    };
    return TRUE;
}

gboolean input_codeword(const Request *request, const PlkCode *code, PlkMatrix **codeword,
                        GError **error)
{
    const char *text = arguments_get(&request->arguments, "message");
    guint64 component = 0;
    if (!arguments_number(&request->arguments, "component", 0, G_MAXSIZE, &component, error))
        return FALSE;
    if (!text && !arguments_get(&request->arguments, "component"))
        return TRUE;
    if (component >= code->component_count)
        return plk_fail(error, PLK_ERROR_INVALID, _("The components of this code are 0 to %zu."),
                        code->component_count - 1);

    const PlkComponent *chosen = code->components[component];
    if (!text && chosen->dimension)
        return plk_fail(error, PLK_ERROR_INVALID, _("--component needs --message."));

    g_autoptr(PlkMatrix) message =
        text ? plk_matrix_read(code->field, text, strlen(text), chosen->message_columns, error)
             : plk_matrix_new(chosen->message_rows, chosen->message_columns);
    *codeword = message ? plk_code_encode(code, (size_t)component, message, error) : NULL;
    return *codeword || blame_option("message", error);
}
