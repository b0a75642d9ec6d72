/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/reference.h"

#include "core/space/coordinates.h"
#include "core/system/private.h"

/* Over F_2 a quadric that is not zero vanishes at up to 3 in 4 points. */
#define RANDOM_POINTS 128
#define MAX_COMPARED_UNKNOWNS 8192

static void write_values(const PlkSystem *system, const PlkPoint *point, PlkElement *values)
{
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++)
        values[unknown] = plk_point_value(point, system, unknown);
}

gboolean plk_codeword_values(const PlkSystem *system, const PlkList *list, size_t index,
                             PlkElement *values)
{
    if (!plk_system_covers(system, list->codewords[index]->component))
        return FALSE;
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, index);
    size_t subset[PLK_MAX_K];
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        plk_system_unknown_subset(system, unknown, subset);
        values[unknown] = plk_coordinate(system->field, matrix, subset);
    }
    return TRUE;
}

static PlkMatrix *random_subspaces(const PlkSystem *system)
{
    PlkRandom random = {0};
    g_autoptr(PlkSystem) reduced = plk_system_new(system->instance, system->index,
                                                  &(PlkSystemChoices){.form = PLK_FORM_REDUCED});
    PlkMatrix *points = plk_matrix_new(RANDOM_POINTS, system->unknown_count);
    for (size_t i = 0; i < points->rows; i++) {
        g_autoptr(PlkMatrix) a =
            plk_matrix_new_random(system->field, &random, 1, reduced->unknown_count);
        g_autoptr(PlkPoint) point = plk_point_new_assignment(reduced, a->entries);
        write_values(system, point, plk_matrix_row(points, i));
    }
    return points;
}

static PlkMatrix *random_solutions(const PlkReference *reference)
{
    const PlkSystem *ours = reference->ours;
    const GPtrArray *basis = plk_polynomial_span_basis(reference->truth);
    g_autofree const PlkPolynomial **solving =
        g_new0(const PlkPolynomial *, ours->unknown_count + 1);
    for (guint i = 0; i < basis->len; i++)
        solving[plk_polynomial_factors(basis->pdata[i], 0)[0]] = basis->pdata[i];

    PlkRandom random = {0};
    PlkMatrix *points =
        plk_matrix_new_random(ours->field, &random, RANDOM_POINTS, ours->unknown_count);
    for (size_t i = 0; i < points->rows; i++) {
        PlkElement *values = plk_matrix_row(points, i);
        for (PlkUnknown unknown = ours->unknown_count; unknown-- > 0;)
            if (solving[unknown])
                values[unknown] =
                    plk_field_sub(ours->field, values[unknown],
                                  plk_polynomial_evaluate(ours->field, solving[unknown], values));
    }
    return points;
}

PlkReference *plk_reference_new(const PlkSystem *given, const PlkWork *work)
{
    if ((given->instance->part_count > 1 && !given->section->printed->has_component) ||
        given->offset != given->part->component->offset ||
        given->unknown_count > MAX_COMPARED_UNKNOWNS)
        return NULL;
    g_autoptr(PlkReference) reference = g_new0(PlkReference, 1);
    reference->given = given;
    reference->ours = plk_system_new(given->instance, given->part->index,
                                     &(PlkSystemChoices){.form = given->form});
    reference->parity_slips = plk_recipes(reference->ours, PLK_KIND_PARITY);
    reference->ball_slips = plk_recipes(reference->ours, PLK_KIND_BALL);
    g_autoptr(PlkPolynomialSpan) parity =
        plk_recipe_span(reference->parity_slips->pdata[0], NULL, work);
    reference->truth = plk_recipe_span(reference->ball_slips->pdata[0], NULL, work);
    if (!parity || !reference->truth)
        return NULL;
    const GPtrArray *rows = plk_polynomial_span_basis(parity);
    for (guint i = 0; i < rows->len; i++)
        plk_polynomial_span_add(reference->truth, rows->pdata[i]);
    if (given->form == PLK_FORM_FULL) {
        reference->subspaces = random_subspaces(reference->ours);
        reference->linear_points = random_solutions(reference);
    }
    return g_steal_pointer(&reference);
}

void plk_reference_free(PlkReference *reference)
{
    if (!reference)
        return;
    plk_polynomial_span_free(reference->truth);
    plk_matrix_free(reference->subspaces);
    plk_matrix_free(reference->linear_points);
    g_ptr_array_unref(reference->parity_slips);
    g_ptr_array_unref(reference->ball_slips);
    plk_system_unref(reference->ours);
    g_free(reference);
}

PlkPolynomial *plk_reference_comparable(const PlkReference *reference,
                                        const PlkPolynomial *equation)
{
    const PlkSystem *ours = reference->ours;
    if (ours->form == PLK_FORM_REDUCED)
        return plk_polynomial_copy(equation);
    if (plk_polynomial_degree(equation) > 1)
        return NULL;
    PlkUnknown pivots = plk_system_pivot_unknown(ours);
    PlkPolynomial *form = plk_polynomial_new();
    for (size_t i = 0; i < equation->length; i++)
        plk_polynomial_append(
            form, equation->terms[i].coefficient,
            equation->terms[i].degree ? plk_polynomial_factors(equation, i) : &pivots, 1);
    plk_polynomial_tidy(ours->field, form);
    return form;
}

gboolean plk_polynomial_vanishes(const PlkField *field, const PlkPolynomial *polynomial,
                                 const PlkMatrix *points)
{
    for (size_t i = 0; i < points->rows; i++)
        if (plk_polynomial_evaluate(field, polynomial, plk_matrix_row(points, i)))
            return FALSE;
    return TRUE;
}

gboolean plk_reference_is_relation(const PlkReference *reference, const PlkPolynomial *equation)
{
    return reference->subspaces &&
           plk_polynomial_vanishes(reference->ours->field, equation, reference->subspaces);
}
