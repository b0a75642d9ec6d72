/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Whether the lack of x^q = x changes what the user's program counts. */
#include "core/base/error.h"
#include "core/judge/verdict.h"
#include "core/system/private.h"

/* Then an unknown that is in no equation takes infinitely many values. */
static gboolean has_free_unknown(const PlkSystem *system, const GPtrArray *equations)
{
    g_autofree gboolean *is_bound = g_new0(gboolean, system->unknown_count + 1);
    const GArray *printed = system->section->printed->equations;
    for (guint i = 0; i < printed->len; i++)
        if (g_array_index(printed, PlkPrinted, i).is_field_equation)
            is_bound[system->section->unknowns[g_array_index(printed, PlkPrinted, i).unknown]] =
                TRUE;
    for (guint i = 0; i < equations->len; i++) {
        const PlkPolynomial *polynomial = ((const PlkEquation *)equations->pdata[i])->polynomial;
        for (size_t j = 0; j < polynomial->factor_count; j++)
            is_bound[polynomial->factors[j]] = TRUE;
    }
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++)
        if (!is_bound[unknown] && !plk_system_is_auxiliary(system, unknown))
            return TRUE;
    return FALSE;
}

char *plk_field_equations_remark(const PlkSystems *systems, const PlkSolutions *solutions,
                                 const PlkWork *work)
{
    const PlkSystem *system = plk_systems_get(systems, 0);
    if (plk_given_has_field_equations(plk_systems_given(systems)) || solutions->stopped)
        return NULL;
    g_autoptr(GPtrArray) equations = plk_system_equations(system, work, NULL);
    if (!equations || fmpz_is_zero(solutions->count) || !has_free_unknown(system, equations))
        return NULL;
    return g_strdup(_("Without the field equations x^q = x, your algebra system counts more "
                      "solutions than these, which are those over the field."));
}
