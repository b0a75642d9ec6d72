/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Whether the lack of x^q = x changes what the user's program counts. */
#include "core/base/error.h"
#include "core/judge/verdict.h"
#include "core/system/posed.h"
#include "core/system/private.h"

/* In about nanoseconds; and the largest q whose field equation is written out. */
#define MAX_EFFORT 10000000
#define MAX_WRITTEN_ORDER 256

/* The reader has applied those that the text has, so they are put back. NULL where it has
 * changed another equation by them: that is then not what the user's program sees. */
static GPtrArray *stated_field_equations(const PlkSystem *system)
{
    const guint32 q = system->field->q;
    const GArray *printed = system->section->printed->equations;
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    for (guint i = 0; i < printed->len; i++) {
        const PlkPrinted *equation = &g_array_index(printed, PlkPrinted, i);
        if (equation->was_reduced && !equation->is_field_equation)
            return NULL;
        if (!equation->is_field_equation || !plk_system_is_on(system, PLK_KIND_GIVEN, i))
            continue;
        if (q > MAX_WRITTEN_ORDER)
            return NULL;
        PlkUnknown factors[MAX_WRITTEN_ORDER];
        for (guint32 j = 0; j < q; j++)
            factors[j] = system->section->unknowns[equation->unknown];
        PlkPolynomial *polynomial = plk_polynomial_new();
        plk_polynomial_append(polynomial, 1, factors, q);
        plk_polynomial_append(polynomial, plk_field_neg(system->field, 1), factors, 1);
        g_ptr_array_add(equations, polynomial);
    }
    return g_steal_pointer(&equations);
}

char *plk_field_equations_remark(const PlkSystems *systems, const PlkSolutions *solutions,
                                 const PlkWork *work)
{
    const PlkSystem *system = plk_systems_get(systems, 0);
    /* The user's program counts neither a projection nor projective points, and those of our
     * exports that a program runs have the field equations. */
    if (plk_given_has_field_equations(plk_systems_given(systems)) || solutions->stopped ||
        system->given->printout->is_export || plk_systems_count(systems) > 1 ||
        plk_system_has_auxiliary(system) || plk_systems_choices(systems)->projective)
        return NULL;
    g_autoptr(GPtrArray) stated = stated_field_equations(system);
    g_autoptr(PlkPosed) posed = stated ? plk_system_pose(system, FALSE, work, NULL) : NULL;
    if (!posed || posed->inequations->len)
        return NULL;
    g_ptr_array_extend(posed->polynomials, stated, NULL, NULL);
    if (!plk_solver_closure_exceeds(&posed->task, solutions->count, MAX_EFFORT, work))
        return NULL;
    return g_strdup(_("Without the field equations x^q = x, your algebra system counts more "
                      "solutions than these, which are those over the field."));
}
