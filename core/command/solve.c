/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The command `solve`. */
#include "core/base/error.h"
#include "core/command/output.h"
#include "core/command/system.h"
#include "core/judge/needed.h"
#include "core/system/text.h"
#include "core/text/json.h"

enum {
    DEFAULT_SOLUTIONS = 10,
    MOST_SOLUTIONS = 100000,
    DEFAULT_CONFLICTS = 3,
    MOST_CONFLICTS = 1000,
    MOST_VALUES = 1 << 14, /* unknowns, for which a solution lists its values */
    SHOWN_TERMS = 12,
    SHOWN_FREE_VALUES = 64,
};

typedef struct {
    PlkSystems *systems;
    PlkSolutions *solutions;
    GPtrArray *needed; /* with --needed, for each system; NULL for one that is passed over */
    gboolean is_free;
    gboolean changed;
    const GError *stopped;
} Outcome;

static void outcome_clear(Outcome *outcome)
{
    g_clear_pointer(&outcome->solutions, plk_solutions_unref);
    g_clear_pointer(&outcome->systems, plk_systems_unref);
    g_clear_pointer(&outcome->needed, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

void print_text_json(const char *text)
{
    g_autoptr(GString) json = g_string_new(text ? "" : "null");
    if (text)
        plk_json_append_string(json, text);
    output_text(json->str);
}

static void print_count_json(const char *key, const fmpz_t count, gboolean is_known)
{
    output_printf("\"%s\": ", key);
    if (is_known)
        output_json_count(count);
    else
        output_text("null");
    output_text(", ");
}

void print_counts_json(const PlkSolutions *solutions, gboolean is_compared,
                       gboolean missing_is_known)
{
    print_count_json("count", solutions->count, !solutions->stopped);
    if (is_compared) {
        print_count_json("spurious", solutions->spurious, !solutions->stopped);
        print_count_json("missing", solutions->missing, missing_is_known);
    }
    if (solutions->stopped)
        print_count_json("count_at_least", solutions->count, TRUE);
    output_printf("\"partial\": %s", json_boolean(solutions->stopped != NULL));
}

static void print_ids_json(const GArray *ids)
{
    output_text("[");
    for (guint i = 0; i < ids->len; i++) {
        const PlkEquationId *id = &g_array_index(ids, PlkEquationId, i);
        output_printf("%s{\"kind\": \"%s\", \"number\": %zu}", json_comma(i),
                      plk_kind_name(id->kind), (size_t)id->index + 1);
    }
    output_text("]");
}

void print_solution_json(const PlkSystems *systems, const PlkSolution *solution)
{
    const PlkSystem *system = plk_systems_get(systems, solution->part);
    output_printf("{\"verdict\": \"%s\", \"component\": %zu, \"matrix\": ",
                  plk_verdict_name(solution->verdict), solution->part);
    output_json_matrix(plk_point_subspace(solution->point));
    output_text(", \"values\": ");
    guint64 count = plk_system_unknown_count(system);
    if (count > MOST_VALUES) {
        output_text("null}");
        return;
    }
    g_autofree PlkElement *values = g_new0(PlkElement, count + 1);
    for (PlkUnknown unknown = 0; unknown < count; unknown++)
        values[unknown] = plk_point_value(solution->point, system, unknown);
    output_json_row(values, (size_t)count);
    output_text("}");
}

static void print_needed_json(const PlkNeeded *needed, guint part)
{
    static const char *const keys[] = {"needed", "unneeded", "pinned", "undecided"};
    const GArray *sets[] = {needed->needed, needed->unneeded, needed->pinned, needed->undecided};
    output_printf("{\"component\": %u, \"contradictory\": %s", part,
                  json_boolean(needed->contradictory));
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        output_printf(", \"%s\": ", keys[i]);
        print_ids_json(sets[i]);
    }
    output_text(", \"conflicts\": [");
    for (guint i = 0; i < needed->conflicts->len; i++) {
        output_text(json_comma(i));
        print_ids_json(needed->conflicts->pdata[i]);
    }
    output_printf("], \"all_conflicts\": %s, \"pinned_contradict\": %s, \"partial\": %s}",
                  json_boolean(needed->all_conflicts), json_boolean(needed->pinned_contradict),
                  json_boolean(needed->stopped != NULL));
}

static void print_outcome_json(const Outcome *outcome)
{
    const PlkSolutions *solutions = outcome->solutions;
    const PlkSystem *first = plk_systems_get(outcome->systems, 0);
    output_text("{");
    print_counts_json(solutions, !outcome->is_free, !solutions->stopped);
    if (outcome->is_free) {
        output_text(", \"unknowns\": [");
        for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(first); unknown++) {
            output_text(json_comma(unknown));
            print_text_json(plk_system_unknown_name(first, unknown));
        }
        output_text("]");
    }
    output_printf(", \"changed\": %s, \"exact\": %s, \"complete\": %s, \"solutions\": [",
                  json_boolean(outcome->changed), json_boolean(solutions->exact),
                  json_boolean(solutions->complete));
    for (size_t i = 0; i < solutions->length; i++) {
        output_text(json_comma(i));
        print_solution_json(outcome->systems, &solutions->solutions[i]);
    }
    output_text(outcome->needed->len ? "], \"subsets\": [" : "");
    for (guint i = 0, printed = 0; i < outcome->needed->len; i++) {
        if (!outcome->needed->pdata[i])
            continue;
        output_text(json_comma(printed++));
        print_needed_json(outcome->needed->pdata[i], i);
    }
    output_text("]}\n");
}

static void print_free_values(const PlkSystem *system, const PlkSolution *solution, size_t number)
{
    guint64 count = plk_system_unknown_count(system);
    output_printf("%s%zu. ", number == 1 ? "\n" : "", number);
    for (PlkUnknown unknown = 0; unknown < MIN(count, SHOWN_FREE_VALUES); unknown++) {
        g_autoptr(GString) value = g_string_new(NULL);
        plk_append_element(value, plk_system_field(system),
                           plk_point_value(solution->point, system, unknown), PLK_NOTATION_INTEGER,
                           PLK_SCRIPT_ASCII);
        output_printf("%s%s = %s", unknown ? ", " : "", plk_system_unknown_name(system, unknown),
                      value->str);
    }
    output_text(count > SHOWN_FREE_VALUES ? ", …\n" : "\n");
}

void print_solution(const PlkSystems *systems, const PlkSolution *solution, size_t number)
{
    const PlkSystem *system = plk_systems_get(systems, solution->part);
    if (solution->verdict == PLK_VERDICT_FREE) {
        print_free_values(system, solution, number);
        return;
    }
    output_printf("\n%zu. %s\n", number, plk_verdict_text(solution->verdict));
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

static void print_conflicts(const PlkSystem *system, const PlkNeeded *needed)
{
    if (needed->pinned_contradict)
        output_printf("\n%s\n", _("The pinned equations contradict each other by themselves."));
    for (guint i = 0; i < needed->conflicts->len; i++)
        print_ids(
            system,
            i ? _("So do these:")
            : needed->pinned->len
                ? _("These contradict the pinned ones or each other, and none can be dropped:")
                : _("These contradict each other, and none can be dropped:"),
            needed->conflicts->pdata[i]);
    if (needed->conflicts->len)
        output_printf("\n%s\n",
                      needed->all_conflicts
                          ? _("There is no other conflict.")
                          : _("There may be more conflicts. --conflicts sets how many to find."));
}

static void print_needed(const Outcome *outcome, guint part)
{
    const PlkNeeded *needed = outcome->needed->pdata[part];
    const PlkSystem *system = plk_systems_get(outcome->systems, part);
    if (outcome->needed->len > 1)
        output_printf(_("\nComponent %u\n"), part);
    print_ids(system, _("Pinned:"), needed->pinned);
    if (needed->undecided->len) {
        print_ids(system, _("Partial. Known to be needed:"), needed->needed);
        print_ids(system, _("Not decided; with those above they are enough:"), needed->undecided);
    } else if (needed->contradictory) {
        print_conflicts(system, needed);
    } else {
        print_ids(system,
                  outcome->is_free
                      ? _("These have the same solutions, and none can be dropped:")
                      : _("These allow the same code coordinates, and none can be dropped:"),
                  needed->needed);
        print_ids(system, _("Not needed beside them:"), needed->unneeded);
    }
}

static void print_counts(const Outcome *outcome)
{
    const PlkSolutions *solutions = outcome->solutions;
    g_autofree char *count = plk_count_text(solutions->count);
    g_autofree char *spurious = plk_count_text(solutions->spurious);
    g_autofree char *missing = plk_count_text(solutions->missing);
    gulong plural = plk_count_plural(solutions->count);
    if (solutions->stopped)
        output_printf(
            ngettext("Partial: at least %s solution\n", "Partial: at least %s solutions\n", plural),
            count);
    else if (outcome->is_free)
        output_printf(ngettext("%s solution\n", "%s solutions\n", plural), count);
    else
        output_printf(ngettext("%s solution, %s spurious\n", "%s solutions, %s spurious\n", plural),
                      count, spurious);
    if (!solutions->stopped && !fmpz_is_zero(solutions->missing))
        output_printf(ngettext("%s listed codeword is missing.\n",
                               "%s listed codewords are missing.\n",
                               plk_count_plural(solutions->missing)),
                      missing);
}

static void print_outcome(const Outcome *outcome)
{
    const PlkSolutions *solutions = outcome->solutions;
    print_counts(outcome);
    if (!plk_systems_given(outcome->systems) && outcome->changed)
        output_text(_("The system was changed, so this is not the decoder's list.\n"));
    else if (!plk_systems_given(outcome->systems) && !solutions->exact)
        output_text(
            _("For k ≥ 3 the shuffle relations are too few to make the coordinates those of "
              "a subspace,\nso this is not the decoder's list.\n"));

    for (size_t i = 0; i < solutions->length; i++)
        print_solution(outcome->systems, &solutions->solutions[i], i + 1);
    if (!solutions->complete && !solutions->stopped && solutions->length) {
        g_autofree char *count = plk_count_text(solutions->count);
        output_printf(_("\nShown: the first %zu of %s. --limit sets how many.\n"),
                      solutions->length, count);
    }
    for (guint i = 0; i < outcome->needed->len; i++)
        if (outcome->needed->pdata[i])
            print_needed(outcome, i);
}

/* Among very many components, those that are ruled out are passed over. */
static gboolean examine_systems(const Request *request, size_t conflicts, Outcome *outcome,
                                GError **error)
{
    const GArray *pinned = plk_systems_choices(outcome->systems)->pinned;
    size_t count = plk_systems_count(outcome->systems);
    outcome->needed = g_ptr_array_new_with_free_func((GDestroyNotify)plk_needed_free);
    for (size_t i = 0; i < count; i++) {
        gboolean is_passed =
            i > 0 && count > PLK_EAGER_PARTS && plk_systems_is_ruled_out(outcome->systems, i);
        g_autoptr(PlkSystem) system = is_passed ? NULL : plk_systems_make(outcome->systems, i);
        outcome->changed |= system && plk_system_is_changed(system);
        if (!arguments_get(&request->arguments, "needed") || outcome->stopped)
            continue;
        PlkNeeded *needed =
            system ? plk_system_needed(system, pinned, conflicts, &request->work, error) : NULL;
        if (system && !needed)
            return FALSE;
        g_ptr_array_add(outcome->needed, needed);
        outcome->stopped = needed ? needed->stopped : NULL;
    }
    const PlkInstance *instance = plk_systems_instance(outcome->systems);
    guint64 values =
        MIN(plk_system_unknown_count(plk_systems_get(outcome->systems, 0)), MOST_VALUES);
    values += instance ? instance->code->spec.k * instance->code->spec.n : 0;
    return output_check_size(outcome->solutions->length * values,
                             _("Show fewer solutions with --limit."), error);
}

gboolean command_solve(const Request *request, GError **error)
{
    guint64 limit = DEFAULT_SOLUTIONS;
    guint64 conflicts = DEFAULT_CONFLICTS;
    if (!arguments_number(&request->arguments, "limit", 0, MOST_SOLUTIONS, &limit, error) ||
        !arguments_number(&request->arguments, "conflicts", 1, MOST_CONFLICTS, &conflicts, error))
        return FALSE;
    g_auto(Outcome) outcome = {.systems = input_systems(request, error)};
    if (!outcome.systems)
        return FALSE;
    const PlkGiven *given = plk_systems_given(outcome.systems);
    outcome.is_free = given && given->naming == PLK_NAMING_FREE;
    g_autoptr(PlkList) list = NULL;
    if (given && !outcome.is_free) {
        list = input_list(request, plk_systems_instance(outcome.systems), error);
        if (!list)
            return FALSE;
    }
    outcome.solutions =
        plk_systems_solve(outcome.systems, list, (size_t)limit, &request->work, error);
    if (!outcome.solutions)
        return FALSE;
    outcome.stopped = outcome.solutions->stopped;
    if (!examine_systems(request, (size_t)conflicts, &outcome, error))
        return FALSE;
    gboolean knows_nothing = outcome.solutions->stopped && fmpz_is_zero(outcome.solutions->count);
    if (!knows_nothing)
        (request->json ? print_outcome_json : print_outcome)(&outcome);
    return output_finish(outcome.stopped, error);
}
