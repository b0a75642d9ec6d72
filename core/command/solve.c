/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The command `solve`. */
#include "core/base/error.h"
#include "core/command/blame.h"
#include "core/command/output.h"
#include "core/command/system.h"
#include "core/format/names.h"
#include "core/space/matrix-json.h"
#include "core/system/text.h"

enum {
    DEFAULT_SOLUTIONS = 10,
    MOST_SOLUTIONS = 100000,
    DEFAULT_CONFLICTS = 3,
    MOST_CONFLICTS = 1000,
    MOST_VALUES = 1 << 14, /* unknowns, for which a solution lists its values */
    SHOWN_TERMS = 12,
};

/* With --expect the count is a side issue, and gets only this long unless the user has patience. */
#define SECONDS_BESIDE_EXPECT 2

typedef struct {
    PlkSystems *systems;
    PlkSolutions *solutions;
    GPtrArray *needed;     /* with --needed, for each system that is not passed over */
    PlkExpected *expected; /* or NULL */
    size_t conflicts;
    PlkSolverStatistics statistics;
    gboolean has_statistics;
    gboolean is_free;
    gboolean changed;
    const GError *stopped;
} Outcome;

static void outcome_clear(Outcome *outcome)
{
    g_clear_pointer(&outcome->solutions, plk_solutions_unref);
    g_clear_pointer(&outcome->systems, plk_systems_unref);
    g_clear_pointer(&outcome->expected, plk_expected_unref);
    g_clear_pointer(&outcome->needed, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

static void put_count(PlkJson *json, const char *key, const fmpz_t count, gboolean is_known)
{
    if (is_known)
        plk_json_put_count(json, key, count);
    else
        plk_json_put_raw(json, key, "null");
}

void put_counts(PlkJson *json, const PlkSolutions *solutions, gboolean is_compared,
                gboolean missing_is_known)
{
    put_count(json, "count", solutions->count, !solutions->stopped);
    if (is_compared) {
        put_count(json, "spurious", solutions->spurious, !solutions->stopped);
        put_count(json, "missing", solutions->missing, missing_is_known);
    }
    if (solutions->stopped)
        plk_json_put_count(json, "count_at_least", solutions->count);
    plk_json_put_boolean(json, "partial", solutions->stopped != NULL);
}

static PlkElement *values_of(const PlkSolution *solution, const PlkSystem *system)
{
    const guint64 count = plk_system_unknown_count(system);
    PlkElement *values = g_new0(PlkElement, count + 1);
    for (PlkUnknown unknown = 0; unknown < count; unknown++)
        values[unknown] = plk_point_value(solution->point, system, unknown);
    return values;
}

void put_solution(PlkJson *json, const PlkSystems *systems, const PlkSolution *solution)
{
    const PlkSystem *system = plk_systems_get(systems, solution->part);
    const guint64 count = plk_system_unknown_count(system);
    g_autofree PlkElement *values = count <= MOST_VALUES ? values_of(solution, system) : NULL;
    plk_json_open(json, NULL, '{');
    plk_json_put_string(json, "verdict", plk_verdict_name(solution->verdict));
    plk_json_put_number(json, "component", solution->part);
    plk_json_put_matrix(json, "matrix", plk_point_subspace(solution->point));
    if (values)
        plk_json_put_row(json, "values", values, (size_t)count);
    else
        plk_json_put_raw(json, "values", "null");
    plk_json_close(json);
}

static void put_statistics(PlkJson *json, const PlkSolverStatistics *statistics)
{
    g_autoptr(GArray) counters = plk_solver_statistics_list(statistics);
    const PlkSolverCounter *all = (const PlkSolverCounter *)(const void *)counters->data;
    plk_json_open(json, "statistics", '{');
    for (guint i = 0; i < counters->len; i++) {
        if (!i || !g_str_equal(all[i].way, all[i - 1].way))
            plk_json_open(json, all[i].way, '{');
        plk_json_put_number(json, all[i].name, all[i].value);
        if (i + 1 == counters->len || !g_str_equal(all[i].way, all[i + 1].way))
            plk_json_close(json);
    }
    plk_json_close(json);
}

static void print_statistics(const PlkSolverStatistics *statistics)
{
    g_autoptr(GArray) counters = plk_solver_statistics_list(statistics);
    output_printf("\n%s\n", _("What each way of solving did:"));
    for (guint i = 0; i < counters->len; i++) {
        const PlkSolverCounter *counter = &g_array_index(counters, PlkSolverCounter, i);
        output_printf("  %-14s%-10s%12zu\n", counter->way, counter->name, (size_t)counter->value);
    }
}

static void print_outcome_json(const Outcome *outcome)
{
    const PlkSolutions *solutions = outcome->solutions;
    const PlkSystem *first = plk_systems_get(outcome->systems, 0);
    PlkJson *json = output_json_begin();
    put_counts(json, solutions, !outcome->is_free, !solutions->stopped);
    if (!plk_system_has_coordinates(first)) {
        plk_json_open(json, "unknowns", '[');
        for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(first); unknown++)
            plk_json_put_string(json, NULL, plk_system_unknown_name(first, unknown));
        plk_json_close(json);
    }
    plk_json_put_boolean(json, "changed", outcome->changed);
    plk_json_put_boolean(json, "exact", solutions->exact);
    plk_json_put_boolean(json, "complete", solutions->complete);
    plk_json_open(json, "solutions", '[');
    for (size_t i = 0; i < solutions->length; i++)
        put_solution(json, outcome->systems, &solutions->solutions[i]);
    plk_json_close(json);
    if (outcome->needed->len) {
        plk_json_open(json, "subsets", '[');
        for (guint i = 0; i < outcome->needed->len; i++)
            put_needed(json, outcome->needed->pdata[i], outcome->conflicts);
        plk_json_close(json);
    }
    if (outcome->expected)
        put_expected(json, outcome->expected);
    if (outcome->has_statistics)
        put_statistics(json, &outcome->statistics);
    output_json_end(json);
}

void print_solution(const PlkSystems *systems, const PlkSolution *solution, size_t number)
{
    const PlkSystem *system = plk_systems_get(systems, solution->part);
    if (solution->verdict == PLK_VERDICT_FREE) {
        g_autofree PlkElement *values = values_of(solution, system);
        output_printf("%s%zu. ", number == 1 ? "\n" : "", number);
        print_values(system, values, FALSE);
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
    else if (plk_systems_choices(outcome->systems)->projective)
        output_printf(ngettext("%s projective point\n", "%s projective points\n", plural), count);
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
    if (outcome->expected) {
        print_expected(outcome->expected, outcome->conflicts);
        if (plk_systems_count(outcome->systems) > 1)
            output_printf(_("\nThat is in component %zu of the code, which comes nearest.\n"),
                          plk_system_index(outcome->expected->blame->system));
        /* Translators: a count of solutions follows. */
        output_printf("\n%s ", _("With any values:"));
    }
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
    for (guint i = 0; i < outcome->needed->len; i++) {
        const PlkNeeded *needed = outcome->needed->pdata[i];
        if (plk_systems_count(outcome->systems) > 1)
            output_printf(_("\nComponent %u\n"),
                          (guint)plk_system_index(needed->conflicts->system));
        print_needed(needed);
    }
    if (outcome->has_statistics)
        print_statistics(&outcome->statistics);
}

/* Among very many components, those that are ruled out are passed over: NULL for such a one. */
static PlkSystem *make_system(const PlkSystems *systems, size_t index)
{
    const gboolean is_passed = index > 0 && plk_systems_count(systems) > PLK_EAGER_PARTS &&
                               plk_systems_is_ruled_out(systems, index);
    return is_passed ? NULL : plk_systems_make(systems, index);
}

/* How far the values are from being a solution. */
static size_t distance_of(const PlkExpected *expected)
{
    const GPtrArray *sets = expected->blame->by_equation->sets;
    if (expected->outcome == PLK_EXPECTED_HOLDS)
        return 0;
    return sets->len ? ((const GArray *)sets->pdata[0])->len : G_MAXSIZE;
}

/* Of several components, the one counts that comes nearest. Each may have names of its own. */
static gboolean examine_expected(Outcome *outcome, const PlkWork *work, GError **error)
{
    const PlkSystemChoices *choices = plk_systems_choices(outcome->systems);
    g_autoptr(GError) fault = NULL;
    for (size_t i = 0; i < plk_systems_count(outcome->systems); i++) {
        g_autoptr(PlkSystem) system = make_system(outcome->systems, i);
        if (!system)
            continue;
        g_clear_error(&fault);
        g_autoptr(PlkExpected) own =
            plk_system_expect(system, choices->expect, choices->pinned, work, &fault);
        if (!own && fault->code != PLK_ERROR_INVALID) {
            g_propagate_error(error, g_steal_pointer(&fault));
            return FALSE;
        }
        if (own && (!outcome->expected || own->stopped ||
                    distance_of(own) < distance_of(outcome->expected))) {
            plk_expected_unref(outcome->expected);
            outcome->expected = g_steal_pointer(&own);
        }
        if (outcome->expected && (outcome->expected->stopped || !distance_of(outcome->expected)))
            break;
    }
    if (outcome->expected) {
        outcome->stopped = outcome->expected->stopped;
        return TRUE;
    }
    g_propagate_error(error, g_steal_pointer(&fault));
    return blame_option("expect", error);
}

static gboolean examine_systems(const Request *request, Outcome *outcome, const PlkWork *work,
                                GError **error)
{
    const GArray *pinned = plk_systems_choices(outcome->systems)->pinned;
    for (size_t i = 0; i < plk_systems_count(outcome->systems); i++) {
        g_autoptr(PlkSystem) system = make_system(outcome->systems, i);
        outcome->changed |= system && plk_system_is_changed(system);
        if (!system || !arguments_get(&request->arguments, "needed") || outcome->stopped)
            continue;
        PlkNeeded *needed = plk_system_needed(system, pinned, outcome->conflicts, work, error);
        if (!needed)
            return FALSE;
        g_ptr_array_add(outcome->needed, needed);
        outcome->stopped = needed->stopped;
    }
    const PlkInstance *instance = plk_systems_instance(outcome->systems);
    guint64 values =
        MIN(plk_system_unknown_count(plk_systems_get(outcome->systems, 0)), MOST_VALUES);
    values += instance ? instance->code->spec.k * instance->code->spec.n : 0;
    return output_check_size(outcome->solutions->length * values,
                             _("Show fewer solutions with --limit."), error);
}

/* Every way has "uses" as its first counter. */
static gboolean read_ways_off(const Arguments *arguments, guint *ways_off, GError **error)
{
    const char *text = arguments_get(arguments, "ways-off");
    g_autoptr(GArray) counters = plk_solver_statistics_list(&(PlkSolverStatistics){0});
    const char *names[PLK_WAY_COUNT];
    size_t count = 0;
    for (guint i = 0; i < counters->len; i++)
        if (g_str_equal(g_array_index(counters, PlkSolverCounter, i).name, "uses"))
            names[count++] = g_array_index(counters, PlkSolverCounter, i).way;

    g_auto(GStrv) items = g_strsplit(text ? text : "", ",", -1);
    for (size_t i = 0; items[i]; i++) {
        size_t way = 0;
        if (!plk_name_choose(g_strstrip(items[i]), names, count, &way, error) ||
            ((way == PLK_WAY_BRANCH || way == PLK_WAY_MINORS) &&
             !plk_fail(error, PLK_ERROR_INVALID, _("“%s” cannot be switched off."), names[way])))
            return blame_option("ways-off", error);
        *ways_off |= 1u << way;
    }
    return TRUE;
}

static gboolean count_solutions(const Request *request, Outcome *outcome,
                                const PlkSolveOptions *options, PlkWork work, GError **error)
{
    const Arguments *arguments = &request->arguments;
    const gboolean is_aside = outcome->expected && !work.deadline &&
                              !arguments_get(arguments, "force") &&
                              !arguments_get(arguments, "needed");
    if (is_aside)
        work.deadline = g_get_monotonic_time() + SECONDS_BESIDE_EXPECT * G_TIME_SPAN_SECOND;
    g_autoptr(PlkList) list = NULL;
    if (plk_systems_given(outcome->systems) && !outcome->is_free) {
        Request listing = *request;
        listing.work.deadline = work.deadline;
        list =
            input_list(&listing, plk_systems_instance(outcome->systems), is_aside ? NULL : error);
        if (!list && !is_aside)
            return FALSE;
        /* With no list to compare with, the count is partial from the start. */
        work.deadline = list ? work.deadline : 1;
    }
    outcome->solutions = plk_systems_solve_with(outcome->systems, list, options, &work, error);
    if (outcome->solutions && !outcome->stopped && !is_aside)
        outcome->stopped = outcome->solutions->stopped;
    return outcome->solutions != NULL;
}

/* A deadline can pass before anything is known, and that is a partial answer like any other. */
static gboolean finish_early(const Request *request, const GError *fault, GError **error)
{
    if (fault->code != PLK_ERROR_TIMEOUT) {
        g_propagate_error(error, g_error_copy(fault));
        return FALSE;
    }
    if (request->json) {
        PlkJson *json = output_json_begin();
        put_counts(json, &(PlkSolutions){.stopped = (GError *)fault}, FALSE, FALSE);
        plk_json_put_boolean(json, "complete", FALSE);
        plk_json_put_raw(json, "solutions", "[]");
        output_json_end(json);
    } else {
        output_printf(
            ngettext("Partial: at least %s solution\n", "Partial: at least %s solutions\n", 0),
            "0");
    }
    return output_finish(fault, error);
}

static gboolean find_outcome(const Request *request, Outcome *outcome, GError **error)
{
    guint64 limit = DEFAULT_SOLUTIONS;
    guint64 conflicts = DEFAULT_CONFLICTS;
    PlkDecodeOptions patience;
    PlkSolveOptions options = {.statistics = &outcome->statistics};
    if (!arguments_number(&request->arguments, "limit", 0, MOST_SOLUTIONS, &limit, error) ||
        !arguments_number(&request->arguments, "conflicts", 1, MOST_CONFLICTS, &conflicts, error) ||
        !input_decode_options(request, &patience, error) ||
        !read_ways_off(&request->arguments, &options.ways_off, error))
        return FALSE;
    outcome->conflicts = (size_t)conflicts;
    outcome->has_statistics = arguments_get(&request->arguments, "statistics") != NULL;
    outcome->needed = g_ptr_array_new_with_free_func((GDestroyNotify)plk_needed_free);
    outcome->systems = input_systems(request, error);
    if (!outcome->systems)
        return FALSE;
    const PlkGiven *given = plk_systems_given(outcome->systems);
    outcome->is_free = given && given->naming == PLK_NAMING_FREE;

    if (plk_systems_choices(outcome->systems)->expect && !request->json &&
        !arguments_get(&request->arguments, "limit"))
        limit = 0;

    options.limit = (size_t)limit;

    PlkPrice price;
    PlkWork work = plk_work_priced(&request->work, &price, 0, patience.max_seconds);
    if (plk_systems_choices(outcome->systems)->expect && !examine_expected(outcome, &work, error))
        return FALSE;
    work = plk_work_priced(&request->work, &price, 0, patience.max_seconds);
    if (!count_solutions(request, outcome, &options, work, error))
        return FALSE;
    work = plk_work_priced(&request->work, &price, 0, patience.max_seconds);
    return examine_systems(request, outcome, &work, error);
}

gboolean command_solve(const Request *request, GError **error)
{
    g_auto(Outcome) outcome = {0};
    g_autoptr(GError) fault = NULL;
    if (!find_outcome(request, &outcome, &fault))
        return finish_early(request, fault, error);
    const GError *stopped = outcome.solutions->stopped;
    const gboolean is_refused = stopped && stopped->code != PLK_ERROR_TIMEOUT &&
                                !outcome.expected && fmpz_is_zero(outcome.solutions->count);
    if (!is_refused)
        (request->json ? print_outcome_json : print_outcome)(&outcome);
    return output_finish(outcome.stopped, error);
}
