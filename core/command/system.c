/* The commands `equations` and `solve`. */
#include <string.h>

#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/format/export/export.h"
#include "core/format/names.h"
#include "core/judge/needed.h"
#include "core/judge/solve.h"
#include "core/system/parse.h"
#include "core/system/text.h"
#include "core/text/text.h"

enum {
    DEFAULT_SOLUTIONS = 10,
    MOST_SOLUTIONS = 100000,
    MOST_VALUES = 1 << 14, /* unknowns, for which a solution lists its values */
    SHOWN_TERMS = 12,
};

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

static gboolean switch_off_equation(PlkSystemChoices *choices, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ":", 3);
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
    g_array_append_val(choices->equations_off, id);
    return TRUE;
}

static gboolean apply_choice(PlkSystemChoices *choices, const Argument *argument, GError **error)
{
    const char *name = argument->option->name;
    if (g_str_equal(name, "without"))
        return switch_off_kinds(choices, argument->value, error);
    if (g_str_equal(name, "off"))
        return switch_off_equation(choices, argument->value, error);
    if (g_str_equal(name, "add"))
        g_ptr_array_add(choices->added, g_utf8_make_valid(argument->value, -1));
    return TRUE;
}

/* The error shows the equation, and marks the place. */
static gboolean check_added(const PlkSystem *system, const char *text, GError **error)
{
    PlkTextSpan where = {0};
    g_autoptr(GError) fault = NULL;
    g_autoptr(PlkPolynomial) polynomial = plk_system_parse(system, text, &where, &fault);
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

static gboolean check_off(const PlkInstance *instance, const PlkEquationId *id, GError **error)
{
    g_autoptr(PlkSystem) system =
        id->component < instance->part_count
            ? plk_system_new(instance, id->component, &instance->problem->system)
            : NULL;
    if (system && id->index < plk_system_count(system, id->kind))
        return TRUE;
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("The system has no equation %s:%zu:%zu."),
                plk_kind_name(id->kind), (size_t)id->index + 1, id->component);
    return blame_option("off", error);
}

static PlkInstance *input_system(const Request *request, GError **error)
{
    g_autoptr(PlkProblem) problem = input_problem(request, (PlkOverrides){0}, error);
    if (!problem)
        return NULL;
    PlkSystemChoices *choices = &problem->system;
    if (arguments_get(&request->arguments, "reset")) {
        choices->kinds_off = 0;
        g_array_set_size(choices->equations_off, 0);
        g_ptr_array_set_size(choices->added, 0);
    }
    guint off_in_file = choices->equations_off->len;
    for (guint i = 0; i < request->arguments.given->len; i++) {
        const Argument *argument = &g_array_index(request->arguments.given, Argument, i);
        if (!apply_choice(choices, argument, error)) {
            blame_option(argument->option->name, error);
            return NULL;
        }
    }

    PlkWork work = plk_work_quiet(&request->work);
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, &work, error);
    if (!instance)
        return NULL;
    for (guint i = off_in_file; i < choices->equations_off->len; i++)
        if (!check_off(instance, &g_array_index(choices->equations_off, PlkEquationId, i), error))
            return NULL;
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, choices);
    for (guint i = 0; i < choices->added->len; i++)
        if (plk_system_is_on(system, PLK_KIND_ADDED, i) &&
            !check_added(system, choices->added->pdata[i], error))
            return NULL;
    return g_steal_pointer(&instance);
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
    g_autoptr(PlkInstance) instance = input_system(request, error);
    g_autofree char *text =
        instance ? plk_export_text(instance, (PlkExportFormat)format, &request->work, error) : NULL;
    if (text)
        output_text(text);
    return text != NULL;
}

/* What `solve` has found. The arrays have an item for each part. */
typedef struct {
    PlkSolutions *solutions;
    GPtrArray *systems;
    GPtrArray *needed; /* empty without --needed */
    gboolean changed;
} Outcome;

static void outcome_clear(Outcome *outcome)
{
    g_clear_pointer(&outcome->solutions, plk_solutions_unref);
    g_clear_pointer(&outcome->systems, g_ptr_array_unref);
    g_clear_pointer(&outcome->needed, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

static void print_ids_json(const char *key, const GArray *ids)
{
    output_printf(", \"%s\": [", key);
    for (guint i = 0; i < ids->len; i++) {
        const PlkEquationId *id = &g_array_index(ids, PlkEquationId, i);
        output_printf("%s{\"kind\": \"%s\", \"number\": %zu}", json_comma(i),
                      plk_kind_name(id->kind), (size_t)id->index + 1);
    }
    output_text("]");
}

static void print_values_json(const PlkSystem *system, const PlkPoint *point)
{
    guint64 count = plk_system_unknown_count(system);
    if (count > MOST_VALUES) {
        output_text("null");
        return;
    }
    g_autofree PlkElement *values = g_new0(PlkElement, count + 1);
    for (PlkUnknown unknown = 0; unknown < count; unknown++)
        values[unknown] = plk_point_value(point, system, unknown);
    output_json_row(values, (size_t)count);
}

static void print_outcome_json(const Outcome *outcome)
{
    const PlkSolutions *solutions = outcome->solutions;
    output_text("{\"count\": ");
    output_json_count(solutions->count);
    output_text(", \"spurious\": ");
    output_json_count(solutions->spurious);
    output_printf(", \"changed\": %s, \"exact\": %s, \"complete\": %s, \"solutions\": [",
                  json_boolean(outcome->changed), json_boolean(solutions->exact),
                  json_boolean(solutions->complete));
    for (size_t i = 0; i < solutions->length; i++) {
        const PlkSolution *solution = &solutions->solutions[i];
        const PlkSystem *system = outcome->systems->pdata[solution->part];
        output_printf("%s{\"verdict\": \"%s\", \"component\": %zu, \"matrix\": ", json_comma(i),
                      plk_verdict_name(solution->verdict), solution->part);
        output_json_matrix(plk_point_subspace(solution->point));
        output_text(", \"values\": ");
        print_values_json(system, solution->point);
        output_text("}");
    }
    output_text(outcome->needed->len ? "], \"subsets\": [" : "");
    for (guint i = 0; i < outcome->needed->len; i++) {
        const PlkNeeded *needed = outcome->needed->pdata[i];
        output_printf("%s{\"component\": %u, \"contradictory\": %s", json_comma(i), i,
                      json_boolean(needed->contradictory));
        print_ids_json("needed", needed->needed);
        print_ids_json("unneeded", needed->unneeded);
        output_text("}");
    }
    output_text("]}\n");
}

static void print_solution(const Outcome *outcome, size_t index)
{
    const PlkSolution *solution = &outcome->solutions->solutions[index];
    const PlkSystem *system = outcome->systems->pdata[solution->part];
    output_printf("\n%zu. %s\n", index + 1, plk_verdict_text(solution->verdict));
    const PlkMatrix *subspace = plk_point_subspace(solution->point);
    if (subspace && solution->verdict != PLK_VERDICT_UNSCALED) {
        output_matrix(subspace, 0);
        return;
    }

    g_autoptr(GString) text = g_string_new("  ");
    size_t shown = 0;
    guint64 count = plk_system_unknown_count(system);
    for (PlkUnknown unknown = 0; unknown < MIN(count, MOST_VALUES); unknown++) {
        PlkElement value = plk_point_value(solution->point, system, unknown);
        if (!value || shown++ >= SHOWN_TERMS)
            continue;
        plk_append_unknown(text, system, unknown, PLK_SCRIPT_ASCII);
        g_string_append_printf(text, " = %u, ", value);
    }
    /* Translators: ends a list of coordinates, as in "x12 = 1, x13 = 1, all others 0". */
    const char *rest = shown ? _("all others 0") : _("all coordinates 0");
    output_printf("%s%s\n", text->str, shown > SHOWN_TERMS || count > MOST_VALUES ? "…" : rest);
}

static void print_ids(const PlkSystem *system, const char *heading, const GArray *ids)
{
    if (ids->len)
        output_printf("\n%s\n", heading);
    for (guint i = 0; i < ids->len; i++) {
        const PlkEquationId *id = &g_array_index(ids, PlkEquationId, i);
        g_autoptr(PlkEquation) equation =
            plk_system_equation(system, id->kind, id->index, SHOWN_TERMS, NULL);
        g_autoptr(GString) text = g_string_new(NULL);
        if (equation)
            plk_append_equation(text, system, equation->polynomial, equation->cut,
                                (PlkWriting){PLK_NOTATION_INTEGER, PLK_SCRIPT_ASCII});
        g_autofree char *label =
            g_strdup_printf("  %s:%zu", plk_kind_name(id->kind), (size_t)id->index + 1);
        output_fact(label, "%s", text->str);
    }
}

static void print_needed(const Outcome *outcome, guint part)
{
    const PlkNeeded *needed = outcome->needed->pdata[part];
    const PlkSystem *system = outcome->systems->pdata[part];
    if (outcome->needed->len > 1)
        output_printf(_("\nComponent %u\n"), part);
    if (needed->contradictory) {
        print_ids(system, _("These contradict each other, and none can be dropped:"),
                  needed->needed);
    } else {
        print_ids(system, _("These allow the same code coordinates, and none can be dropped:"),
                  needed->needed);
        print_ids(system, _("Not needed beside them:"), needed->unneeded);
    }
}

static void print_outcome(const Outcome *outcome)
{
    const PlkSolutions *solutions = outcome->solutions;
    g_autofree char *count = plk_count_text(solutions->count);
    g_autofree char *spurious = plk_count_text(solutions->spurious);
    output_printf(g_dngettext(GETTEXT_PACKAGE, "%s solution, %s spurious\n",
                              "%s solutions, %s spurious\n", plk_count_plural(solutions->count)),
                  count, spurious);
    if (outcome->changed)
        output_text(_("The system was changed, so this is not the decoder's list.\n"));
    else if (!solutions->exact)
        output_text(
            _("For k ≥ 3 the shuffle relations are too few to make the coordinates those of "
              "a subspace,\nso this is not the decoder's list.\n"));

    for (size_t i = 0; i < solutions->length; i++)
        print_solution(outcome, i);
    if (!solutions->complete && solutions->length)
        output_printf(_("\nShown: the first %zu of %s. --limit sets how many.\n"),
                      solutions->length, count);
    for (guint i = 0; i < outcome->needed->len; i++)
        print_needed(outcome, i);
}

static gboolean examine_systems(const Request *request, const PlkInstance *instance,
                                Outcome *outcome, GError **error)
{
    outcome->systems = g_ptr_array_new_with_free_func((GDestroyNotify)plk_system_unref);
    outcome->needed = g_ptr_array_new_with_free_func((GDestroyNotify)plk_needed_free);
    for (size_t i = 0; i < instance->part_count; i++) {
        PlkSystem *system = plk_system_new(instance, i, &instance->problem->system);
        g_ptr_array_add(outcome->systems, system);
        outcome->changed |= plk_system_is_changed(system);
        if (!arguments_get(&request->arguments, "needed"))
            continue;
        PlkNeeded *needed = plk_system_needed(system, &request->work, error);
        if (!needed)
            return FALSE;
        g_ptr_array_add(outcome->needed, needed);
    }
    const PlkCodeSpec *spec = &instance->code->spec;
    guint64 values = MIN(plk_system_unknown_count(outcome->systems->pdata[0]), MOST_VALUES);
    return output_check_size(outcome->solutions->length * (spec->k * spec->n + values),
                             _("Show fewer solutions with --limit."), error);
}

gboolean command_solve(const Request *request, GError **error)
{
    guint64 limit = DEFAULT_SOLUTIONS;
    if (!arguments_number(&request->arguments, "limit", 0, MOST_SOLUTIONS, &limit, error))
        return FALSE;
    g_autoptr(PlkInstance) instance = input_system(request, error);
    if (!instance)
        return FALSE;
    g_auto(Outcome) outcome = {
        .solutions = plk_instance_solve(instance, &instance->problem->system, (size_t)limit,
                                        &request->work, error),
    };
    if (!outcome.solutions || !examine_systems(request, instance, &outcome, error))
        return FALSE;
    if (request->json)
        print_outcome_json(&outcome);
    else
        print_outcome(&outcome);
    return TRUE;
}
