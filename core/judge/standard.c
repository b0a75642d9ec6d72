/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/standard.h"

#include "core/system/private.h"

#define MAX_STANDARD_UNKNOWNS 65536

PlkStandard *plk_standard_new(const PlkInstance *instance, size_t part, PlkForm form,
                              const PlkWork *work)
{
    g_autoptr(PlkSystem) system = plk_system_new(instance, part, &(PlkSystemChoices){.form = form});
    if (system->unknown_count > MAX_STANDARD_UNKNOWNS)
        return NULL;
    PlkStandard *standard = g_new0(PlkStandard, 1);
    standard->system = g_steal_pointer(&system);
    standard->work = work;
    return standard;
}

void plk_standard_free(PlkStandard *standard)
{
    if (!standard)
        return;
    for (PlkKind kind = 0; kind < PLK_KIND_GIVEN; kind++) {
        g_clear_pointer(&standard->equations[kind], g_ptr_array_unref);
        plk_polynomial_span_free(standard->spans[kind]);
    }
    plk_system_unref(standard->system);
    g_free(standard);
}

const GPtrArray *plk_standard_equations(PlkStandard *standard, PlkKind kind)
{
    if (standard->is_written[kind])
        return standard->equations[kind];
    standard->is_written[kind] = TRUE;
    g_autoptr(GPtrArray) stated =
        plk_system_equations_of(standard->system, 1u << kind, standard->work, NULL);
    if (!stated)
        return NULL;
    standard->equations[kind] = plk_polynomial_array_new();
    for (guint i = 0; i < stated->len; i++) {
        const PlkEquation *equation = stated->pdata[i];
        g_ptr_array_add(standard->equations[kind],
                        plk_polynomial_in_cell(standard->system, equation->polynomial));
    }
    return standard->equations[kind];
}

const PlkPolynomialSpan *plk_standard_span(PlkStandard *standard, PlkKind kind)
{
    const GPtrArray *equations = plk_standard_equations(standard, kind);
    if (!equations || standard->spans[kind])
        return standard->spans[kind];
    g_autoptr(PlkPolynomialSpan) span = plk_polynomial_span_new(standard->system->field);
    for (guint i = 0; i < equations->len; i++) {
        if (!plk_work_check(standard->work, NULL))
            return NULL;
        plk_polynomial_span_add(span, equations->pdata[i]);
    }
    standard->spans[kind] = g_steal_pointer(&span);
    return standard->spans[kind];
}

PlkPolynomial *plk_polynomial_in_cell(const PlkSystem *system, const PlkPolynomial *polynomial)
{
    if (system->form == PLK_FORM_REDUCED)
        return plk_polynomial_copy(polynomial);
    const PlkUnknown pivots = plk_system_pivot_unknown(system);
    if (!plk_polynomial_uses(polynomial, pivots))
        return plk_polynomial_copy(polynomial);
    PlkPolynomial *affine = plk_polynomial_new();
    g_autofree PlkUnknown *factors = g_new0(PlkUnknown, plk_polynomial_degree(polynomial) + 1);
    for (size_t term = 0; term < polynomial->length; term++) {
        size_t degree = 0;
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            if (plk_polynomial_factors(polynomial, term)[i] != pivots)
                factors[degree++] = plk_polynomial_factors(polynomial, term)[i];
        plk_polynomial_append(affine, polynomial->terms[term].coefficient, factors, degree);
    }
    plk_polynomial_tidy(system->field, affine);
    return affine;
}
