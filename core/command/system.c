/* Which system the options ask for, and the command `equations`. */
#include "core/command/system.h"

#include <string.h>

#include "core/base/error.h"
#include "core/command/output.h"
#include "core/format/export/export.h"
#include "core/format/names.h"
#include "core/system/parse.h"
#include "core/text/text.h"

static gboolean switch_off_kinds(PlkSystemChoices *choices, const char *text, GError **error)
{
    g_auto(GStrv) names = g_strsplit(*text ? text : " ", ",", -1);
    for (size_t i = 0; names[i]; i++) {
        PlkKind kind = PLK_KIND_BALL;
        if (!plk_kind_parse(names[i], &kind, error))
            return FALSE;
        choices->kinds_off |= 1u << kind;
    }
    return TRUE;
}

/* "ball:2:1", "ball:2", or for a system of the user's just "2". */
static gboolean append_id(GArray *ids, const char *text, GError **error)
{
    g_autofree char *whole = g_strconcat(g_ascii_isdigit(*text) ? "given:" : "", text, NULL);
    g_auto(GStrv) parts = g_strsplit(whole, ":", 3);
    PlkEquationId id = {0};
    guint64 component = 0;
    if (g_strv_length(parts) < 2 ||
        !g_ascii_string_to_unsigned(parts[1], 10, 1, G_MAXUINT64, &id.index, NULL) ||
        (parts[2] && !g_ascii_string_to_unsigned(parts[2], 10, 0, G_MAXSIZE, &component, NULL)))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Expected a kind and a number from 1, as in ball:2."));
    if (!plk_kind_parse(parts[0], &id.kind, error))
        return FALSE;
    id.index--;
    id.component = (size_t)component;
    g_array_append_val(ids, id);
    return TRUE;
}

static gboolean append_ids(GArray *ids, const char *text, GError **error)
{
    g_auto(GStrv) items = g_strsplit(*text ? text : " ", ",", -1);
    for (size_t i = 0; items[i]; i++)
        if (!append_id(ids, g_strstrip(items[i]), error))
            return FALSE;
    return TRUE;
}

static gboolean apply_choice(PlkSystemChoices *choices, const Argument *argument, GError **error)
{
    const char *name = argument->option->name;
    if (g_str_equal(name, "without"))
        return switch_off_kinds(choices, argument->value, error);
    if (g_str_equal(name, "off"))
        return append_ids(choices->equations_off, argument->value, error);
    if (g_str_equal(name, "pin"))
        return append_ids(choices->pinned, argument->value, error);
    if (g_str_equal(name, "add"))
        g_ptr_array_add(choices->added, g_utf8_make_valid(argument->value, -1));
    return TRUE;
}

/* The error shows the equation, and marks the place. */
static gboolean check_added(const PlkSystem *system, const char *text, GError **error)
{
    PlkTextSpan where = {0};
    g_autoptr(GError) fault = NULL;
    gboolean is_inequation = FALSE;
    g_autoptr(PlkPolynomial) polynomial =
        plk_system_parse_relation(system, text, &is_inequation, &where, &fault);
    if (polynomial)
        return TRUE;

    enum {
        CONTEXT = 20
    };
    const char *start = text + where.start;
    glong before = MIN(g_utf8_pointer_to_offset(text, start), CONTEXT);
    const char *shown = g_utf8_offset_to_pointer(start, -before);
    g_autofree char *excerpt = plk_text_excerpt(shown, strlen(shown));
    g_autofree char *marks = g_strnfill(
        (size_t)CLAMP(g_utf8_pointer_to_offset(start, text + where.end), 1, CONTEXT), '^');
    return plk_fail(error, fault->code, "%s\n  %s\n  %*s%s", fault->message, excerpt, (int)before,
                    "", marks);
}

static gboolean check_ids(const PlkSystems *systems, const char *option, const GArray *ids,
                          guint first, GError **error)
{
    for (guint i = first; i < ids->len; i++) {
        const PlkEquationId *id = &g_array_index(ids, PlkEquationId, i);
        if (id->component < plk_systems_count(systems) &&
            id->index < plk_system_count(plk_systems_get(systems, id->component), id->kind))
            continue;
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The system has no equation %s:%zu:%zu."), plk_kind_name(id->kind),
                    (size_t)id->index + 1, id->component);
        return blame_option(option, error);
    }
    return TRUE;
}

static void choose_system(PlkSystemChoices *choices, const Request *request)
{
    const char *path = arguments_get(&request->arguments, "system");
    if (path)
        choices->source = input_source_name(request, path);
    if (!arguments_get(&request->arguments, "reset"))
        return;
    choices->kinds_off = 0;
    g_array_set_size(choices->equations_off, 0);
    g_array_set_size(choices->pinned, 0);
    g_ptr_array_set_size(choices->added, 0);
}

static gboolean has_no_code(const Arguments *arguments)
{
    return arguments_get(arguments, "system") && !arguments->file &&
           !arguments_get(arguments, "n") && !arguments_get(arguments, "k") &&
           !arguments_get(arguments, "received") && !arguments_get(arguments, "received-file");
}

static PlkSystems *make_systems(const Request *request, const PlkProblem *problem, GError **error)
{
    const PlkSystemChoices *choices = &problem->system;
    gboolean is_free = has_no_code(&request->arguments);
    PlkWork work = plk_work_quiet(&request->work);
    g_autoptr(PlkField) field = is_free ? plk_field_new_for_code(&problem->code, error) : NULL;
    g_autoptr(PlkInstance) instance = is_free ? NULL : plk_instance_new(problem, &work, error);
    if (!field && !instance)
        return NULL;
    PlkSystems *systems = is_free ? plk_systems_new_free(field, choices, &work, error)
                                  : plk_systems_new(instance, choices, &work, error);
    if (systems)
        return systems;
    if (choices->source)
        g_prefix_error(error, "%s: ", choices->source);
    if (instance && error && (*error)->code == PLK_ERROR_INVALID &&
        plk_given_namings(instance, choices, &work)) {
        g_autoptr(GError) fault = g_steal_pointer(error);
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, "%s\n%s", fault->message,
                    _("--unknowns takes a reading, or all the names in order."));
    }
    return NULL;
}

PlkSystems *input_systems(const Request *request, GError **error)
{
    const Arguments *arguments = &request->arguments;
    g_autoptr(PlkProblem) problem = has_no_code(arguments)
                                        ? input_field_problem(request, error)
                                        : input_problem(request, (PlkOverrides){0}, error);
    if (!problem)
        return NULL;
    PlkSystemChoices *choices = &problem->system;
    choose_system(choices, request);
    if (!choices->given && arguments_get(arguments, "unknowns")) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("--unknowns needs --system."));
        return NULL;
    }
    guint off_in_file = choices->equations_off->len;
    guint pinned_in_file = choices->pinned->len;
    for (guint i = 0; i < arguments->given->len; i++) {
        const Argument *argument = &g_array_index(arguments->given, Argument, i);
        if (!apply_choice(choices, argument, error)) {
            blame_option(argument->option->name, error);
            return NULL;
        }
    }

    g_autoptr(PlkSystems) systems = make_systems(request, problem, error);
    if (!systems || !check_ids(systems, "off", choices->equations_off, off_in_file, error) ||
        !check_ids(systems, "pin", choices->pinned, pinned_in_file, error))
        return NULL;
    const PlkSystem *system = plk_systems_get(systems, 0);
    for (guint i = 0; i < choices->added->len; i++)
        if (plk_system_is_on(system, PLK_KIND_ADDED, i) &&
            !check_added(system, choices->added->pdata[i], error))
            return NULL;
    return g_steal_pointer(&systems);
}

PlkList *input_list(const Request *request, const PlkInstance *instance, GError **error)
{
    PlkDecodeOptions options;
    if (!input_decode_options(request, &options, error))
        return NULL;
    options.limit = G_MAXSIZE;
    return plk_instance_decode(instance, &options, &request->work, error);
}

gboolean command_equations(const Request *request, GError **error)
{
    const char *names[PLK_EXPORT_COUNT];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = plk_export_name((PlkExportFormat)i);
    size_t format = request->json ? PLK_EXPORT_JSON : PLK_EXPORT_TEXT;
    if (!arguments_choice(&request->arguments, "format", names, G_N_ELEMENTS(names), &format,
                          error))
        return FALSE;

    /* As one text, so that a refusal half way leaves no script that looks whole. */
    g_autoptr(PlkSystems) systems = input_systems(request, error);
    g_autofree char *text =
        systems ? plk_export_systems_text(systems, (PlkExportFormat)format, &request->work, error)
                : NULL;
    if (text)
        output_text(text);
    return text != NULL;
}
