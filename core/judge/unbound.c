/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What nothing in a system ties down: an unknown, or the common factor of the coordinates. */
#include "core/base/error.h"
#include "core/judge/claim.h"
#include "core/system/private.h"

#define SHOWN_NAMES 8

static gboolean *used_unknowns(const PlkExamined *examined)
{
    gboolean *is_used = g_new0(gboolean, examined->system->unknown_count + 1);
    for (size_t i = 0; i < examined->count; i++) {
        const PlkPolynomial *polynomial = examined->equations[i].stated->polynomial;
        for (size_t term = 0; term < polynomial->length; term++)
            for (size_t j = 0; j < polynomial->terms[term].degree; j++)
                is_used[plk_polynomial_factors(polynomial, term)[j]] = TRUE;
    }
    return is_used;
}

static void claim_unused(PlkInquiry *inquiry, const PlkSystem *system, const gboolean *is_used)
{
    g_autoptr(GString) names = g_string_new(NULL);
    size_t count = 0;
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        if (is_used[unknown] || plk_system_is_auxiliary(system, unknown) || count++ > SHOWN_NAMES)
            continue;
        g_string_append_printf(names, "%s%s", count > 1 ? ", " : "",
                               count > SHOWN_NAMES ? "…"
                                                   : plk_system_unknown_name(system, unknown));
    }
    if (!count)
        return;
    PlkClaim *claim = plk_claims_add(
        inquiry->findings, PLK_CLAIM_UNUSED,
        g_strdup_printf(ngettext("%s is in no equation, so it takes every value.",
                                 "%s are in no equation, so they take every value.", count),
                        names->str));
    plk_claim_step(claim,
                   g_strdup_printf(ngettext("%zu unknown has no term in an equation that is on, "
                                            "once x^q = x is applied.",
                                            "%zu unknowns have no term in an equation that is on, "
                                            "once x^q = x is applied.",
                                            count),
                                   count),
                   NULL);
}

static gboolean solves(const PlkExamined *examined, const PlkElement *values)
{
    for (size_t i = 0; i < examined->count; i++) {
        const PlkEquation *equation = examined->equations[i].stated;
        PlkElement value =
            plk_polynomial_evaluate(examined->system->field, equation->polynomial, values);
        if ((value != 0) != equation->is_inequation)
            return FALSE;
    }
    return TRUE;
}

/* The sentence that shows that the pivots' coordinate need not be 1, or NULL. */
static char *unscaled_proof(const PlkInquiry *inquiry, const PlkExamined *examined,
                            const gboolean *is_used)
{
    const PlkSystem *system = examined->system;
    const PlkUnknown pivots = plk_system_pivot_unknown(system);
    if (!is_used[pivots])
        return g_strdup_printf(
            _("%s is an unknown, but is in no equation. If you have put 1 in its "
              "place, take it out of the ring, or add the equation."),
            plk_system_unknown_name(system, pivots));
    g_autofree PlkElement *zero = g_new0(PlkElement, system->unknown_count + 1);
    if (solves(examined, zero))
        return g_strdup(_("Every equation holds where all coordinates are 0."));
    if (system->field->q == 2 || !inquiry->list->length ||
        !plk_system_covers(system, inquiry->list->codewords[0]->component))
        return NULL;
    g_autoptr(PlkMatrix) first = plk_list_matrix(inquiry->list, 0);
    g_autofree PlkElement *values = plk_subspace_values(system, first);
    if (!solves(examined, values))
        return NULL;
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++)
        values[unknown] = plk_field_mul(system->field, values[unknown], system->field->primitive);
    return solves(examined, values)
               ? g_strdup_printf(_("Every equation also holds at %u times the coordinates of the "
                                   "first listed codeword."),
                                 system->field->primitive)
               : NULL;
}

void plk_find_unbound(PlkInquiry *inquiry, const PlkExamined *examined)
{
    const PlkSystem *system = examined->system;
    g_autofree gboolean *is_used = used_unknowns(examined);
    claim_unused(inquiry, system, is_used);
    if (!examined->standard || system->model || system->form != PLK_FORM_FULL)
        return;
    const char *pivots = plk_system_unknown_name(system, plk_system_pivot_unknown(system));
    if (system->section->implies_normalisation && examined->is_normalised)
        plk_claims_add(inquiry->findings, PLK_CLAIM_REMARK,
                       g_strdup_printf(_("%s is in no equation, so the normalisation is taken as "
                                         "done: 1 stands in its place."),
                                       pivots));
    char *proof = examined->is_normalised ? NULL : unscaled_proof(inquiry, examined, is_used);
    if (proof)
        plk_claim_step(
            plk_claims_add_cause(inquiry->findings, PLK_CAUSE_NORMALISATION,
                                 g_strdup_printf(_("The normalisation %s = 1 is missing; without "
                                                   "it, that coordinate can take other values."),
                                                 pivots)),
            proof, NULL);
}
