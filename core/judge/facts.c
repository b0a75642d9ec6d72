/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/facts.h"

#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/system/private.h"
#include "core/system/statement.h"

enum {
    SHOWN = 5, /* equations, codewords or solutions in a proof */
    SHOWN_VALUES = 24,
};

static char *missing_text(const PlkSystemVerdict *verdict)
{
    size_t count = verdict->missing->len;
    if (!count)
        return NULL;
    return verdict->list->complete
               ? g_strdup_printf(
                     ngettext("%zu codeword is missing", "%zu codewords are missing", count), count)
               : g_strdup_printf(ngettext("at least %zu codeword is missing",
                                          "at least %zu codewords are missing", count),
                                 count);
}

static char *spurious_text(const PlkSolutions *solutions)
{
    if (!solutions || fmpz_sgn(solutions->spurious) <= 0)
        return NULL;
    g_autofree char *count = plk_count_short_text(solutions->spurious);
    gulong plural = plk_count_plural(solutions->spurious);
    return solutions->stopped
               ? g_strdup_printf(ngettext("at least %s solution is spurious",
                                          "at least %s solutions are spurious", plural),
                                 count)
               : g_strdup_printf(
                     ngettext("%s solution is spurious", "%s solutions are spurious", plural),
                     count);
}

static size_t count_lucky(const PlkSystemVerdict *verdict)
{
    size_t count = 0;
    for (guint i = 0, last = 0; i < verdict->faults->len; i++) {
        const PlkFault *fault = &g_array_index(verdict->faults, PlkFault, i);
        if (fault->class != PLK_CLASS_LUCKY || fault->place == last)
            continue;
        last = (guint)fault->place;
        count++;
    }
    return count;
}

char *plk_headline(const PlkSystemVerdict *verdict)
{
    const size_t listed = verdict->list->length;
    g_autofree char *missing = missing_text(verdict);
    g_autofree char *spurious = spurious_text(verdict->solutions);
    if (missing && spurious)
        /* Translators: "4 codewords are missing", and "1 solution is spurious". */
        return g_strdup_printf(_("Not the list: %s, and %s."), missing, spurious);
    if (missing || spurious)
        return g_strdup_printf(_("Not the list: %s."), missing ? missing : spurious);
    if (verdict->outcome == PLK_OUTCOME_OPEN && !verdict->list->complete)
        return g_strdup_printf(_("The first %zu codewords are solutions; the list is cut short."),
                               listed);
    if (verdict->outcome == PLK_OUTCOME_OPEN)
        return g_strdup(
            _("No codeword is missing; whether a solution is spurious is not known yet."));
    g_autofree char *same =
        g_strdup_printf(ngettext("The same as the list: %zu codeword.",
                                 "The same as the list: %zu codewords.", listed),
                        listed);
    const size_t lucky = count_lucky(verdict);
    g_autofree char *luck =
        lucky ? g_strdup_printf(
                    ngettext("But %zu equation is lucky, and may fail on the next list.",
                             "But %zu equations are lucky, and may fail on the next list.", lucky),
                    lucky)
              : NULL;
    return g_strjoin(" ", same, luck, NULL);
}

static GPtrArray *equations_of_class(const PlkInquiry *inquiry, PlkEquationClass class)
{
    GPtrArray *equations = g_ptr_array_new();
    for (guint i = 0; i < inquiry->examined->len; i++) {
        PlkExamined *examined = inquiry->examined->pdata[i];
        for (size_t j = 0; j < examined->count; j++)
            if (examined->equations[j].fault.class == class)
                g_ptr_array_add(equations, &examined->equations[j]);
    }
    return equations;
}

/* What the equation is in the corrected system, or else the one change that mends it. */
static void show_remedy(PlkClaim *claim, const PlkSystemVerdict *verdict, const PlkFault *fault)
{
    const PlkSystem *system = plk_systems_get(verdict->systems, fault->id.component);
    if (fault->change)
        plk_claim_step(claim, g_strdup(fault->change), NULL)->is_answer = TRUE;
    for (guint i = 0; i < verdict->repairs->len; i++) {
        const PlkRepair *repair = &g_array_index(verdict->repairs, PlkRepair, i);
        if (repair->polynomial && repair->id.component == fault->id.component &&
            repair->id.kind == fault->id.kind && repair->id.index == fault->id.index)
            plk_claim_step(claim, g_strdup(_("The corrected system has in its place:")),
                           plk_system_write_as_given(system, repair->polynomial))
                ->is_answer = TRUE;
    }
}

static void prove_fault(PlkClaim *claim, const PlkSystemVerdict *verdict, const PlkJudged *judged)
{
    const PlkFault *fault = &judged->fault;
    const PlkSystem *system = plk_systems_get(verdict->systems, fault->id.component);
    plk_claim_step(claim, g_strdup_printf(_("Equation %zu:"), fault->place),
                   plk_judged_text(system, judged));
    if (fault->class == PLK_CLASS_FALSE) {
        g_autoptr(PlkMatrix) witness = plk_list_matrix(verdict->list, fault->witness);
        g_autofree char *name = plk_codeword_name(fault->witness);
        gboolean has_residue =
            !judged->stated->is_inequation && system->given->statement->descent == 1;
        plk_claim_show(claim,
                       has_residue
                           ? g_strdup_printf(_("It leaves %u at the listed codeword %s:"),
                                             fault->residue, name)
                           : g_strdup_printf(_("It fails at the listed codeword %s:"), name),
                       witness);
    } else {
        plk_claim_show(claim, g_strdup(_("It fails at this codeword, which is not listed:")),
                       fault->codeword);
        plk_claim_show(claim,
                       g_strdup(judged->stated->is_inequation
                                    ? _("It fails at this subspace in the ball:")
                                    : _("It is no combination of parity and ball equations, and "
                                        "fails at this subspace in the ball:")),
                       fault->ball_point);
    }
    show_remedy(claim, verdict, fault);
}

static void claim_faults(GPtrArray *claims, const PlkInquiry *inquiry,
                         const PlkSystemVerdict *verdict, PlkEquationClass class)
{
    g_autoptr(GPtrArray) equations = equations_of_class(inquiry, class);
    if (!equations->len)
        return;
    size_t count = 0;
    g_autofree char *places = plk_places_text(equations, &count);
    PlkClaim *claim =
        class == PLK_CLASS_FALSE
            ? plk_claims_add(
                  claims, PLK_CLAIM_FALSE,
                  g_strdup_printf(ngettext("Equation %s is false: a listed codeword violates it.",
                                           "Equations %s are false: listed codewords violate them.",
                                           count),
                                  places))
            : plk_claims_add(
                  claims, PLK_CLAIM_LUCKY,
                  g_strdup_printf(ngettext("Equation %s is lucky: only this list speaks for it. "
                                           "That is right in a Gröbner basis, and a mistake "
                                           "in a modelling.",
                                           "Equations %s are lucky: only this list speaks for "
                                           "them. That is right in a Gröbner basis, and a "
                                           "mistake in a modelling.",
                                           count),
                                  places));
    claim->action = PLK_ACTION_SHOW_CORRECTED;
    plk_claim_concern(claim, equations);
    for (guint i = 0, shown = 0; i < equations->len && shown < SHOWN; i++) {
        const PlkJudged *judged = equations->pdata[i];
        if (i && judged->fault.place == ((PlkJudged *)equations->pdata[i - 1])->fault.place)
            continue;
        prove_fault(claim, verdict, judged);
        shown++;
    }
}

static void claim_missing(GPtrArray *claims, const PlkSystemVerdict *verdict)
{
    const GArray *missing = verdict->missing;
    if (!missing->len)
        return;
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < MIN(missing->len, SHOWN); i++) {
        g_autofree char *name = plk_codeword_name(g_array_index(missing, size_t, i));
        g_string_append_printf(names, "%s%s", i ? ", " : "", name);
    }
    g_string_append(names, missing->len > SHOWN ? ", …" : "");
    PlkClaim *claim = plk_claims_add(
        claims, PLK_CLAIM_MISSING,
        g_strdup_printf(ngettext("The listed codeword %s is not a solution.",
                                 "The listed codewords %s are not solutions.", missing->len),
                        names->str));
    for (guint i = 0; i < MIN(missing->len, SHOWN); i++) {
        g_autoptr(PlkMatrix) word =
            plk_list_matrix(verdict->list, g_array_index(missing, size_t, i));
        g_autofree char *name = plk_codeword_name(g_array_index(missing, size_t, i));
        plk_claim_show(claim, g_strconcat(name, ":", NULL), word);
    }
}

/* The values that are not 0. */
static char *values_text(const PlkSystem *system, const PlkPoint *point)
{
    GString *text = g_string_new(NULL);
    size_t shown = 0;
    for (PlkUnknown unknown = 0; unknown < system->unknown_count && shown <= SHOWN_VALUES;
         unknown++) {
        PlkElement value = plk_field_mul(system->field, system->section->signs[unknown],
                                         plk_point_value(point, system, unknown));
        if (value && shown++ < SHOWN_VALUES)
            g_string_append_printf(text, "%s = %u, ", plk_system_unknown_name(system, unknown),
                                   value);
    }
    /* Translators: ends a list of coordinates, as in "x12 = 1, x13 = 1, all others 0". */
    const char *rest = shown ? _("all others 0") : _("all coordinates 0");
    g_string_append(text, shown > SHOWN_VALUES ? "…" : rest);
    return g_string_free(text, FALSE);
}

static void claim_spurious(GPtrArray *claims, const PlkSystemVerdict *verdict)
{
    const PlkSolutions *solutions = verdict->solutions;
    PlkClaim *claim = NULL;
    for (size_t i = 0, shown = 0; solutions && i < solutions->length && shown < SHOWN; i++) {
        const PlkSolution *solution = &solutions->solutions[i];
        if (solution->verdict == PLK_VERDICT_LISTED)
            continue;
        const char *kind = plk_verdict_text(solution->verdict);
        if (!claim)
            claim = plk_claims_add(
                claims, PLK_CLAIM_SPURIOUS,
                /* Translators: %s is "not a codeword", for one. */
                g_strdup_printf(fmpz_is_one(solutions->spurious) && !solutions->stopped
                                    ? _("The spurious solution is %s.")
                                    : _("The first spurious solution is %s."),
                                kind));
        const PlkMatrix *subspace =
            solution->verdict == PLK_VERDICT_UNSCALED ? NULL : plk_point_subspace(solution->point);
        plk_claim_step(claim, g_strdup_printf(_("Solution %zu is %s:"), ++shown, kind),
                       subspace ? NULL
                                : values_text(plk_systems_get(verdict->systems, solution->part),
                                              solution->point))
            ->matrix = plk_matrix_copy(subspace);
    }
}

void plk_claim_facts(GPtrArray *claims, const PlkInquiry *inquiry, const PlkSystemVerdict *verdict)
{
    claim_faults(claims, inquiry, verdict, PLK_CLASS_FALSE);
    claim_faults(claims, inquiry, verdict, PLK_CLASS_LUCKY);
    claim_missing(claims, verdict);
    claim_spurious(claims, verdict);
}

void plk_claim_no_cause(GPtrArray *claims, const PlkInquiry *inquiry,
                        const PlkSystemVerdict *verdict)
{
    g_autoptr(GPtrArray) unjudged = equations_of_class(inquiry, PLK_CLASS_UNJUDGED);
    gboolean are_too_few = !verdict->faults->len && !verdict->missing->len && !unjudged->len;
    plk_claims_add(claims, PLK_CLAIM_NO_CAUSE,
                   g_strdup(are_too_few ? _("No known cause fits. Every equation is sound, but "
                                            "together they are too few.")
                                        : _("No known cause fits.")))
        ->action = are_too_few ? PLK_ACTION_SHOW_CORRECTED : PLK_ACTION_NONE;
}
