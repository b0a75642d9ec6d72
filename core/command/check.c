/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The command `check`. */
#include "core/judge/check.h"

#include "core/base/error.h"
#include "core/command/output.h"
#include "core/command/system.h"
#include "core/system/text.h"

enum {
    SHOWN = 5,      /* missing codewords, spurious solutions and false equations, for people */
    DETAILED = 100, /* the same in JSON */
    MOST_KEPT = 100000,
    SHOWN_CHARACTERS = 160,
};

typedef struct {
    PlkCheck *check;
    PlkDiagnosis *diagnosis;
    PlkSolutions *solutions;
} Verdict;

static void verdict_clear(Verdict *verdict)
{
    g_clear_pointer(&verdict->diagnosis, plk_diagnosis_unref);
    g_clear_pointer(&verdict->solutions, plk_solutions_unref);
    g_clear_pointer(&verdict->check, plk_check_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Verdict, verdict_clear)

static const PlkFalseEquation *fault_at(const PlkCheck *check, guint index)
{
    return &g_array_index(check->false_equations, PlkFalseEquation, index);
}

static const PlkSystem *system_of(const PlkCheck *check, const PlkFalseEquation *fault)
{
    return plk_systems_get(check->systems, fault->id.component);
}

static const char *printed_text(const PlkCheck *check, const PlkFalseEquation *fault)
{
    if (fault->id.kind == PLK_KIND_ADDED)
        return plk_systems_choices(check->systems)->added->pdata[fault->id.index];
    return plk_system_printed(system_of(check, fault), fault->id.index)->text;
}

/* In the user's syntax, or NULL. */
static char *replacement_text(const Verdict *verdict, const PlkFalseEquation *fault)
{
    const GArray *repairs = verdict->diagnosis ? verdict->diagnosis->repairs : NULL;
    for (guint i = 0; repairs && i < repairs->len; i++) {
        const PlkRepair *repair = &g_array_index(repairs, PlkRepair, i);
        if (repair->polynomial && repair->id.component == fault->id.component &&
            repair->id.kind == fault->id.kind && repair->id.index == fault->id.index)
            return plk_system_write_as_given(system_of(verdict->check, fault), repair->polynomial);
    }
    return NULL;
}

static void print_codeword_json(const PlkCheck *check, size_t index)
{
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(check->list, index);
    output_json_matrix(matrix);
}

static void print_faults_json(const Verdict *verdict)
{
    const PlkCheck *check = verdict->check;
    output_text(", \"false_equations\": [");
    for (guint i = 0; i < MIN(check->false_equations->len, DETAILED); i++) {
        const PlkFalseEquation *fault = fault_at(check, i);
        g_autofree char *replacement = replacement_text(verdict, fault);
        output_printf("%s{\"place\": %zu, \"text\": ", json_comma(i), fault->place);
        print_text_json(printed_text(check, fault));
        output_printf(", \"residue\": %u, \"codeword\": ", fault->residue);
        print_codeword_json(check, fault->witness);
        output_text(", \"blame\": ");
        print_text_json(fault->blame);
        output_text(", \"should_be\": ");
        print_text_json(replacement);
        output_text("}");
    }
    output_text("], \"missing_codewords\": [");
    for (guint i = 0; i < MIN(check->missing->len, DETAILED); i++) {
        output_text(json_comma(i));
        print_codeword_json(check, g_array_index(check->missing, size_t, i));
    }
    output_text("], \"spurious_solutions\": [");
    for (size_t i = 0, printed = 0; i < verdict->solutions->length && printed < DETAILED; i++) {
        if (verdict->solutions->solutions[i].verdict == PLK_VERDICT_LISTED)
            continue;
        output_text(json_comma(printed++));
        print_solution_json(check->systems, &verdict->solutions->solutions[i]);
    }
    output_text("]");
}

static void print_verdict_json(const Verdict *verdict)
{
    const PlkCheck *check = verdict->check;
    const PlkGiven *given = plk_systems_given(check->systems);
    const GArray *findings = verdict->diagnosis ? verdict->diagnosis->findings : NULL;
    output_printf("{\"equations\": %zu, \"list\": ", given->equation_count);
    output_json_count(check->list->count);
    output_text(", ");
    print_counts_json(verdict->solutions, TRUE, check->complete);
    output_text(", \"false\": [");
    for (guint i = 0; i < check->false_equations->len; i++)
        output_printf("%s%zu", json_comma(i), fault_at(check, i)->place);
    output_text("], \"causes\": [");
    for (guint i = 0; findings && i < findings->len; i++)
        output_printf("%s\"%s\"", json_comma(i),
                      plk_cause_name(g_array_index(findings, PlkFinding, i).cause));
    output_text("], \"advice\": [");
    for (guint i = 0; findings && i < findings->len; i++) {
        output_text(json_comma(i));
        print_text_json(g_array_index(findings, PlkFinding, i).advice);
    }
    gboolean is_open = verdict->solutions->stopped && !plk_check_differs(check, verdict->solutions);
    output_printf("], \"same\": %s, \"unknowns\": \"%s\", \"field_equations\": %s",
                  is_open ? "null" : json_boolean(plk_check_is_same(check, verdict->solutions)),
                  plk_naming_name(given->naming), json_boolean(!check->lacks_field_equations));
    g_autofree char *headline = plk_check_headline(check, verdict->solutions);
    output_text(", \"headline\": ");
    print_text_json(headline);
    print_faults_json(verdict);
    output_text(", \"corrected\": ");
    print_text_json(verdict->diagnosis ? verdict->diagnosis->corrected : NULL);
    output_text("}\n");
}

static void print_shortened(const char *prefix, const char *text)
{
    g_autofree char *start =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), SHOWN_CHARACTERS));
    output_printf("%s%s%s\n", prefix, start, g_str_equal(start, text) ? "" : "…");
}

static void print_rest(size_t count)
{
    if (count > SHOWN)
        output_printf(ngettext("\n… and %zu more.\n", "\n… and %zu more.\n", count - SHOWN),
                      count - SHOWN);
}

static void print_fault(const Verdict *verdict, const PlkFalseEquation *fault)
{
    const PlkCheck *check = verdict->check;
    g_autoptr(PlkMatrix) witness = plk_list_matrix(check->list, fault->witness);
    g_autofree char *replacement = replacement_text(verdict, fault);
    g_autofree char *heading = g_strdup_printf(_("Equation %zu is false: "), fault->place);
    output_text("\n");
    print_shortened(heading, printed_text(check, fault));
    output_printf(_("  It leaves %u at this listed codeword:\n"), fault->residue);
    output_matrix(witness, 0);
    if (replacement)
        print_shortened(_("  It should be: "), replacement);
    if (fault->blame && !(verdict->diagnosis && verdict->diagnosis->findings->len))
        output_printf("  %s\n", fault->blame);
}

/* All that needs no count, so that it shows while the count is under way. */
static void print_first(const Verdict *verdict)
{
    const PlkCheck *check = verdict->check;
    const PlkGiven *given = plk_systems_given(check->systems);
    g_autofree char *reading = plk_given_reading_text(given, plk_systems_get(check->systems, 0));
    output_printf(ngettext("%zu equation; %s.\n", "%zu equations; %s.\n", given->equation_count),
                  given->equation_count, reading);
    if (plk_check_field_warning(check))
        output_printf("%s\n", plk_check_field_warning(check));
    for (guint i = 0; i < MIN(check->false_equations->len, SHOWN); i++)
        print_fault(verdict, fault_at(check, i));
    if (check->false_equations->len > SHOWN) {
        output_printf("\n%s", _("Also false:"));
        for (guint i = SHOWN; i < check->false_equations->len; i++)
            output_printf("%s %zu", i > SHOWN ? "," : "", fault_at(check, i)->place);
        output_text("\n");
    }
    for (guint i = 0; i < MIN(check->missing->len, SHOWN); i++) {
        g_autoptr(PlkMatrix) matrix =
            plk_list_matrix(check->list, g_array_index(check->missing, size_t, i));
        output_printf("\n%s", i ? "" : _("Missing codewords:\n"));
        output_matrix(matrix, 0);
    }
    print_rest(check->missing->len);
    output_aside("");
}

static void print_last(const Verdict *verdict)
{
    const PlkSolutions *solutions = verdict->solutions;
    size_t printed = 0;
    for (size_t i = 0; i < solutions->length && printed < SHOWN; i++) {
        if (solutions->solutions[i].verdict == PLK_VERDICT_LISTED)
            continue;
        if (!printed)
            output_printf("\n%s", fmpz_cmp_ui(solutions->spurious, SHOWN) > 0
                                      ? _("The first spurious solutions:")
                                      : _("Spurious solutions:"));
        print_solution(verdict->check->systems, &solutions->solutions[i], ++printed);
    }
    g_autofree char *headline = plk_check_headline(verdict->check, solutions);
    output_printf("\n%s\n", headline);
    if (solutions->stopped)
        output_printf("%s\n", _("This is partial: the solutions were not all counted."));
    if (!verdict->diagnosis)
        return;
    const GArray *findings = verdict->diagnosis->findings;
    for (guint i = 0; i < findings->len; i++)
        output_printf(_("Cause “%s”: %s\n"),
                      plk_cause_name(g_array_index(findings, PlkFinding, i).cause),
                      g_array_index(findings, PlkFinding, i).advice);
    if (!findings->len)
        output_printf("%s\n", _("None of the usual mistakes fits."));
    if (verdict->diagnosis->corrected)
        output_printf("%s\n", _("--corrected prints the corrected system."));
}

static gboolean diagnose(const Request *request, Verdict *verdict, GError **error)
{
    if (verdict->diagnosis || !plk_check_differs(verdict->check, verdict->solutions) ||
        (verdict->solutions && !plk_work_check(&request->work, NULL)))
        return TRUE;
    verdict->diagnosis = plk_diagnose(verdict->check, &request->work, error);
    return verdict->diagnosis != NULL;
}

/* Among that many solutions there are enough spurious ones to show, if there are any. */
static gboolean count(const Request *request, Verdict *verdict, GError **error)
{
    const PlkCheck *check = verdict->check;
    verdict->solutions =
        plk_systems_solve(check->systems, check->list, MIN(check->matched + DETAILED, MOST_KEPT),
                          &request->work, error);
    return verdict->solutions && diagnose(request, verdict, error);
}

static gboolean print_corrected(const Request *request, Verdict *verdict, GError **error)
{
    if (!verdict->diagnosis && !count(request, verdict, error))
        return FALSE;
    if (plk_check_is_same(verdict->check, verdict->solutions))
        output_text(plk_systems_choices(verdict->check->systems)->given);
    else if (verdict->diagnosis && verdict->diagnosis->corrected)
        output_text(verdict->diagnosis->corrected);
    else
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("No correction was found that is sure to give the list."));
    return TRUE;
}

static PlkCheck *input_check(const Request *request, GError **error)
{
    g_autoptr(PlkSystems) systems = input_systems(request, error);
    if (!systems)
        return NULL;
    const PlkGiven *given = plk_systems_given(systems);
    if (!given || given->naming == PLK_NAMING_FREE) {
        g_set_error_literal(
            error, PLK_ERROR, PLK_ERROR_INVALID,
            given ? _("There is no list to compare with: give a problem, or use “solve”.")
                  : _("Give the system to check, with --system."));
        return NULL;
    }
    g_autoptr(PlkList) list = input_list(request, plk_systems_instance(systems), error);
    return list ? plk_check_new(systems, list, &request->work, error) : NULL;
}

gboolean command_check(const Request *request, GError **error)
{
    gboolean only_corrected = arguments_get(&request->arguments, "corrected") && !request->json;
    g_auto(Verdict) verdict = {.check = input_check(request, error)};
    if (!verdict.check || !diagnose(request, &verdict, error))
        return FALSE;
    if (only_corrected)
        return print_corrected(request, &verdict, error);
    if (!request->json)
        print_first(&verdict);
    if (!count(request, &verdict, error))
        return FALSE;
    (request->json ? print_verdict_json : print_last)(&verdict);
    return output_finish(verdict.solutions->stopped, error);
}
