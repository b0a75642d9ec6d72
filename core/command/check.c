/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The command `check`. */
#include "core/base/error.h"
#include "core/command/output.h"
#include "core/command/system.h"
#include "core/judge/verdict.h"

/* A count that takes longer lets what is known without it show first. */
#define PATIENCE_SECONDS 0.5

enum {
    DETAILED = 100, /* missing codewords, spurious solutions and faults in JSON */
    SHOWN_CHARACTERS = 160,
};

static const PlkClaim *claim_at(const PlkSystemVerdict *verdict, guint index)
{
    return &g_array_index(verdict->claims, PlkClaim, index);
}

static const PlkFault *fault_at(const PlkSystemVerdict *verdict, guint index)
{
    return &g_array_index(verdict->faults, PlkFault, index);
}

/* In the user's syntax, or NULL. */
static char *replacement_text(const PlkSystemVerdict *verdict, const PlkSystem *system,
                              PlkEquationId id)
{
    for (guint i = 0; i < verdict->repairs->len; i++) {
        const PlkRepair *repair = &g_array_index(verdict->repairs, PlkRepair, i);
        if (repair->polynomial && repair->id.component == id.component &&
            repair->id.kind == id.kind && repair->id.index == id.index)
            return plk_system_write_as_given(system, repair->polynomial);
    }
    return NULL;
}

static void put_listed(PlkJson *json, const char *key, const PlkList *list, size_t index)
{
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, index);
    plk_json_put_matrix(json, key, matrix);
}

static void put_fault(PlkJson *json, const PlkSystemVerdict *verdict, const PlkFault *fault)
{
    const PlkSystem *system = plk_systems_get(verdict->systems, fault->id.component);
    g_autofree char *replacement = replacement_text(verdict, system, fault->id);
    plk_json_open(json, NULL, '{');
    plk_json_put_number(json, "place", fault->place);
    plk_json_put_string(json, "text",
                        fault->id.kind == PLK_KIND_ADDED
                            ? plk_systems_choices(verdict->systems)->added->pdata[fault->id.index]
                            : plk_system_printed(system, fault->id.index)->text);
    if (fault->class == PLK_CLASS_FALSE) {
        plk_json_put_number(json, "residue", fault->residue);
        put_listed(json, "codeword", verdict->list, fault->witness);
    } else {
        plk_json_put_matrix(json, "codeword", fault->codeword);
        plk_json_put_matrix(json, "ball_point", fault->ball_point);
    }
    plk_json_put_string(json, "blame", fault->change);
    plk_json_put_string(json, "should_be", replacement);
    plk_json_close(json);
}

/* The faults of a class, one for each place: as places, or the first ones in detail. */
static void put_faults(PlkJson *json, const char *key, const PlkSystemVerdict *verdict,
                       PlkEquationClass class, gboolean in_detail)
{
    plk_json_open(json, key, '[');
    for (size_t i = 0, last = 0, count = 0; i < verdict->faults->len; i++) {
        const PlkFault *fault = fault_at(verdict, (guint)i);
        if (fault->class != class || fault->place == last)
            continue;
        last = fault->place;
        if (!in_detail)
            plk_json_put_number(json, NULL, fault->place);
        else if (count++ < DETAILED)
            put_fault(json, verdict, fault);
    }
    plk_json_close(json);
}

static void put_causes(PlkJson *json, const char *key, const PlkSystemVerdict *verdict,
                       gboolean as_advice)
{
    guint seen = 0;
    plk_json_open(json, key, '[');
    for (guint i = 0; i < verdict->claims->len; i++) {
        const PlkClaim *claim = claim_at(verdict, i);
        if (claim->kind != PLK_CLAIM_CAUSE || seen >> claim->cause & 1)
            continue;
        seen |= 1u << claim->cause;
        plk_json_put_string(json, NULL, as_advice ? claim->text : plk_cause_name(claim->cause));
    }
    plk_json_close(json);
}

static void put_claims(PlkJson *json, const PlkSystemVerdict *verdict)
{
    static const char *const kinds[PLK_CLAIM_KIND_COUNT] = {
        "unused", "cause", "culprit", "false", "lucky", "no-cause", "missing", "spurious", "remark",
    };
    plk_json_open(json, "claims", '[');
    for (guint i = 0; i < verdict->claims->len; i++) {
        const PlkClaim *claim = claim_at(verdict, i);
        plk_json_open(json, NULL, '{');
        plk_json_put_string(json, "kind", kinds[claim->kind]);
        if (claim->kind == PLK_CLAIM_CAUSE)
            plk_json_put_string(json, "cause", plk_cause_name(claim->cause));
        plk_json_put_string(json, "text", claim->text);
        plk_json_open(json, "proof", '[');
        for (guint j = 0; j < claim->proof->len; j++) {
            const PlkProofStep *step = &g_array_index(claim->proof, PlkProofStep, j);
            plk_json_open(json, NULL, '{');
            plk_json_put_string(json, "text", step->text);
            plk_json_put_string(json, "formula", step->formula);
            plk_json_put_matrix(json, "matrix", step->matrix);
            plk_json_close(json);
        }
        plk_json_close(json);
        plk_json_close(json);
    }
    plk_json_close(json);
}

static void put_words(PlkJson *json, const PlkSystemVerdict *verdict, const PlkSolutions *solutions)
{
    plk_json_open(json, "missing_codewords", '[');
    for (guint i = 0; i < MIN(verdict->missing->len, DETAILED); i++)
        put_listed(json, NULL, verdict->list, g_array_index(verdict->missing, size_t, i));
    plk_json_close(json);
    plk_json_open(json, "spurious_solutions", '[');
    for (size_t i = 0, count = 0; i < solutions->length && count < DETAILED; i++) {
        if (solutions->solutions[i].verdict == PLK_VERDICT_LISTED)
            continue;
        put_solution(json, verdict->systems, &solutions->solutions[i]);
        count++;
    }
    plk_json_close(json);
}

static void print_json(const PlkSystemVerdict *verdict)
{
    const PlkGiven *given = plk_systems_given(verdict->systems);
    const PlkSolutions uncounted = {.missing = {verdict->missing->len},
                                    .stopped = verdict->stopped};
    const PlkSolutions *solutions = verdict->solutions ? verdict->solutions : &uncounted;
    PlkJson *json = output_json_begin();
    plk_json_put_number(json, "equations", given->equation_count);
    plk_json_put_count(json, "list", verdict->list->count);
    put_counts(json, solutions, TRUE, verdict->list->complete);
    put_faults(json, "false", verdict, PLK_CLASS_FALSE, FALSE);
    put_faults(json, "lucky", verdict, PLK_CLASS_LUCKY, FALSE);
    put_causes(json, "causes", verdict, FALSE);
    put_causes(json, "advice", verdict, TRUE);
    if (verdict->other_code)
        plk_json_put_code(json, "other_code", verdict->other_code);
    if (verdict->outcome == PLK_OUTCOME_OPEN)
        plk_json_put_string(json, "same", NULL);
    else
        plk_json_put_boolean(json, "same", verdict->outcome != PLK_OUTCOME_DIFFERENT);
    plk_json_put_string(json, "unknowns", plk_naming_name(given->naming));
    plk_json_put_boolean(json, "field_equations", plk_given_has_field_equations(given));
    plk_json_put_string(json, "headline", verdict->headline);
    put_claims(json, verdict);
    put_faults(json, "false_equations", verdict, PLK_CLASS_FALSE, TRUE);
    put_faults(json, "lucky_equations", verdict, PLK_CLASS_LUCKY, TRUE);
    put_words(json, verdict, solutions);
    plk_json_put_string(json, "corrected", verdict->corrected);
    output_json_end(json);
}

static void print_formula(const char *formula)
{
    g_auto(GStrv) lines = g_strsplit(formula, "\n", -1);
    for (size_t i = 0; lines[i]; i++) {
        g_autofree char *start =
            g_utf8_substring(lines[i], 0, MIN(g_utf8_strlen(lines[i], -1), SHOWN_CHARACTERS));
        output_printf("  %s%s\n", start, g_str_equal(start, lines[i]) ? "" : "…");
    }
}

static void print_sentence(const PlkClaim *claim)
{
    if (claim->kind == PLK_CLAIM_CAUSE)
        output_printf(_("Cause “%s”: %s\n"), plk_cause_name(claim->cause), claim->text);
    else
        output_printf("%s\n", claim->text);
}

static void print_proof(const PlkClaim *claim)
{
    for (guint i = 0; i < claim->proof->len; i++) {
        const PlkProofStep *step = &g_array_index(claim->proof, PlkProofStep, i);
        output_printf("%s\n", step->text);
        if (step->formula)
            print_formula(step->formula);
        if (step->matrix)
            output_matrix(step->matrix, 0);
    }
}

/* The headline and the claims, numbered for the proofs that follow. */
static void print_summary(const PlkSystemVerdict *verdict)
{
    output_printf("%s\n", verdict->headline);
    for (guint i = 0; i < verdict->claims->len; i++) {
        output_printf("%s%u. ", i ? "" : "\n", i + 1);
        print_sentence(claim_at(verdict, i));
    }
}

static void print_early(const PlkSystemVerdict *verdict, gpointer data)
{
    (void)data;
    print_summary(verdict);
    output_printf("\n%s\n\n", _("The solutions are being counted; the whole verdict follows."));
    output_aside("");
}

static void print_verdict(const PlkSystemVerdict *verdict)
{
    const PlkGiven *given = plk_systems_given(verdict->systems);
    g_autofree char *reading = plk_given_reading_text(given, plk_systems_get(verdict->systems, 0));
    print_summary(verdict);
    output_text("\n");
    if (verdict->stopped)
        output_printf("%s\n", _("This is partial: the solutions were not all counted."));
    if (verdict->corrected)
        output_printf("%s\n", _("--corrected prints the corrected system."));
    if (verdict->other_code)
        output_printf("%s\n", _("--json prints the other code, as a problem file takes it."));
    output_printf(ngettext("%zu equation; %s.\n", "%zu equations; %s.\n", given->equation_count),
                  given->equation_count, reading);
    for (guint i = 0; i < verdict->claims->len; i++) {
        if (!claim_at(verdict, i)->proof->len)
            continue;
        g_autofree char *heading = g_strdup_printf(_("Proof of %u"), i + 1);
        output_printf("\n── %s ──\n", heading);
        print_proof(claim_at(verdict, i));
    }
}

static gboolean print_corrected(const PlkSystemVerdict *verdict, GError **error)
{
    if (verdict->corrected)
        output_text(verdict->corrected);
    else if (verdict->outcome == PLK_OUTCOME_SAME)
        output_text(plk_systems_choices(verdict->systems)->given);
    else if (verdict->stopped)
        return plk_fail(error, verdict->stopped->code, "%s", verdict->stopped->message);
    else
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("No correction was found that is sure to give the list."));
    return TRUE;
}

static PlkSystemVerdict *judge(const Request *request, const PlkJudgeOptions *options,
                               GError **error)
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
    PlkDecodeOptions patience;
    g_autoptr(PlkList) list = input_list(request, plk_systems_instance(systems), error);
    if (!list || !input_decode_options(request, &patience, error))
        return NULL;
    PlkPrice price;
    PlkWork work = plk_work_priced(&request->work, &price, 0, patience.max_seconds);
    return plk_judge(systems, list, options, &work, error);
}

gboolean command_check(const Request *request, GError **error)
{
    const gboolean only_corrected =
        arguments_get(&request->arguments, "corrected") && !request->json;
    const PlkJudgeOptions options = {.early = request->json || only_corrected ? NULL : print_early,
                                     .patience = PATIENCE_SECONDS,
                                     .only_correction = only_corrected};
    g_autoptr(PlkSystemVerdict) verdict = judge(request, &options, error);
    if (!verdict)
        return FALSE;
    if (only_corrected)
        return print_corrected(verdict, error);
    (request->json ? print_json : print_verdict)(verdict);
    return output_finish(verdict->stopped, error);
}
