/* Which system the options ask for, and the command `equations`. */
#include "core/command/system.h"

#include <string.h>

#include "core/base/error.h"
#include "core/blame/groups.h"
#include "core/blame/sets.h"
#include "core/command/output.h"
#include "core/format/export/export.h"
#include "core/format/names.h"
#include "core/system/parse.h"
#include "core/text/text.h"

/* As many as a problem file lists. */
#define MAX_NAMED_EQUATIONS 65536

/* What one option adds to: --pin has no switch for a whole kind. */
typedef struct {
    const PlkSystems *systems;
    GArray *ids;
    guint *kinds;
} Naming;

static gboolean append_run(GArray *ids, PlkEquationId first, guint64 count, GError **error)
{
    if (plk_count_add(ids->len, count) > MAX_NAMED_EQUATIONS)
        return plk_fail(error, PLK_ERROR_LIMIT, _("At most %u equations can be named."),
                        MAX_NAMED_EQUATIONS);
    for (; count > 0; count--, first.index++)
        g_array_append_val(ids, first);
    return TRUE;
}

/* Our export of a code with several components has the same comments in each. */
static gboolean name_groups(const Naming *naming, const char *name, gboolean *is_found,
                            GError **error)
{
    const size_t count =
        plk_systems_given(naming->systems) ? plk_systems_count(naming->systems) : 0;
    for (size_t component = 0; component < count; component++) {
        g_autoptr(GArray) groups = plk_system_groups(plk_systems_get(naming->systems, component));
        g_autoptr(GArray) named = plk_groups_named(groups, name);
        for (guint i = 0; i < named->len; i++) {
            const PlkGroup *group = &g_array_index(groups, PlkGroup, plk_set_at(named, i));
            *is_found = TRUE;
            if (!append_run(naming->ids, (PlkEquationId){component, group->kind, group->first},
                            group->count, error))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean refuse_name(const Naming *naming, const char *name, GError **error)
{
    enum {
        MOST_LISTED = 12
    };
    g_autoptr(GArray) groups = plk_system_groups(plk_systems_get(naming->systems, 0));
    g_autoptr(GString) known = g_string_new(NULL);
    g_autofree char *excerpt = plk_text_excerpt(name, strlen(name));
    for (guint i = 0; i < MIN(groups->len, MOST_LISTED); i++) {
        const PlkGroup *group = &g_array_index(groups, PlkGroup, i);
        const char *title = group->comment ? group->comment : plk_kind_name(group->kind);
        g_autofree char *own = plk_text_excerpt(title, strlen(title));
        g_string_append_printf(known, "%s%s", i ? ", " : "", own);
    }
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("The system has no kind or group “%s”. It has: %s%s"), excerpt, known->str,
                    groups->len > MOST_LISTED ? ", …" : "");
}

/* A kind that Algorithm 1 lacks in this form is no fault, so that a script serves both forms. */
static gboolean name_kind(const Naming *naming, const char *name, GError **error)
{
    PlkKind kind = PLK_KIND_BALL;
    if (!plk_kind_parse(name, &kind, NULL) ||
        (plk_systems_given(naming->systems) && kind != PLK_KIND_ADDED &&
         !plk_system_count(plk_systems_get(naming->systems, 0), kind)))
        return refuse_name(naming, name, error);
    if (naming->kinds) {
        *naming->kinds |= 1u << kind;
        return TRUE;
    }
    for (size_t component = 0; component < plk_systems_count(naming->systems); component++) {
        g_autoptr(PlkSystem) system = plk_systems_make(naming->systems, component);
        if (!append_run(naming->ids, (PlkEquationId){component, kind, 0},
                        plk_system_count(system, kind), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_number(const char *text, guint64 least, guint64 *number)
{
    g_autofree char *bare = g_strstrip(g_strdup(text));
    return g_ascii_string_to_unsigned(bare, 10, least, G_MAXSIZE, number, NULL);
}

/* "ball:2:1", "ball:2", "ball:2-5", or for a system of the user's just "2" or "57-64". */
static gboolean name_numbers(const Naming *naming, const char *text, GError **error)
{
    g_autofree char *whole = g_strconcat(g_ascii_isdigit(*text) ? "given:" : "", text, NULL);
    g_auto(GStrv) parts = g_strsplit(whole, ":", 3);
    g_auto(GStrv) ends = g_regex_split_simple("-|–|\\.\\.", parts[1], 0, 0);
    PlkKind kind = PLK_KIND_GIVEN;
    guint64 first = 0;
    guint64 last = 0;
    guint64 component = 0;
    if (!ends[0] || (ends[1] && ends[2]) || !read_number(ends[0], 1, &first) ||
        !read_number(ends[ends[1] != NULL], first, &last) ||
        (parts[2] && !read_number(parts[2], 0, &component)))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Expected a number from 1 or a rising range, as in ball:2 or 57-64."));
    if (!plk_kind_parse(parts[0], &kind, error))
        return FALSE;
    const PlkSystem *system = component < plk_systems_count(naming->systems)
                                  ? plk_systems_get(naming->systems, component)
                                  : NULL;
    const size_t each = system ? plk_equations_per_number(system, kind) : 1;
    if (!system || last > plk_system_count(system, kind) / each)
        return plk_fail(error, PLK_ERROR_INVALID, _("The system has no equation %s:%zu:%zu."),
                        plk_kind_name(kind), (size_t)last, (size_t)component);
    return append_run(naming->ids, (PlkEquationId){component, kind, (first - 1) * each},
                      (last - first + 1) * each, error);
}

/* A comment may have commas and colons, so it is looked for first. Numbers are never comments. */
static gboolean name_equations(const Naming *naming, const char *text, GError **error)
{
    gboolean is_group = FALSE;
    if (strspn(text, "0123456789-–., ") < strlen(text) &&
        !name_groups(naming, text, &is_group, error))
        return FALSE;
    if (is_group)
        return TRUE;
    if (!strchr(text, ','))
        return g_ascii_isdigit(*text) || strchr(text, ':') ? name_numbers(naming, text, error)
                                                           : name_kind(naming, text, error);
    g_auto(GStrv) items = g_strsplit(text, ",", -1);
    for (size_t i = 0; items[i]; i++)
        if (!name_equations(naming, g_strstrip(items[i]), error))
            return FALSE;
    return TRUE;
}

/* Applies --without, --off and --pin, whose names and numbers are those of these systems. */
static gboolean name_all(PlkSystemChoices *choices, const PlkSystems *systems,
                         const Arguments *arguments, GError **error)
{
    const Naming off = {systems, choices->equations_off, &choices->kinds_off};
    const Naming pinned = {systems, choices->pinned, NULL};
    for (guint i = 0; i < arguments->given->len; i++) {
        const Argument *argument = &g_array_index(arguments->given, Argument, i);
        const char *name = argument->option->name;
        const gboolean is_pin = g_str_equal(name, "pin");
        if (!is_pin && !g_str_equal(name, "off") && !g_str_equal(name, "without"))
            continue;
        g_autofree char *text = g_strstrip(g_utf8_make_valid(argument->value, -1));
        if (!name_equations(is_pin ? &pinned : &off, text, error))
            return blame_option(name, error);
    }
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

static void choose_system(PlkSystemChoices *choices, const Request *request)
{
    const char *path = arguments_get(&request->arguments, "system");
    if (path)
        choices->source = input_source_name(request, path);
    if (choices->expect && !*g_strstrip(choices->expect))
        g_clear_pointer(&choices->expect, g_free);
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
    for (guint i = 0; i < arguments->given->len; i++) {
        const Argument *argument = &g_array_index(arguments->given, Argument, i);
        if (g_str_equal(argument->option->name, "add"))
            g_ptr_array_add(choices->added, g_utf8_make_valid(argument->value, -1));
    }

    g_autoptr(PlkSystems) systems = make_systems(request, problem, error);
    if (!systems || !name_all(choices, systems, arguments, error))
        return NULL;
    if (!plk_choices_equal(choices, plk_systems_choices(systems))) {
        plk_systems_unref(systems);
        systems = make_systems(request, problem, error);
        if (!systems)
            return NULL;
    }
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
