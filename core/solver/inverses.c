/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/inverses.h"

/* Each t is constant on the space, and its value takes its place. */
static gboolean visit_without_inverses(const PlkAffine *space, gpointer data)
{
    const PlkSolverTask *task = ((const PlkInverses *)data)->task;
    g_autoptr(PlkAffine) own =
        plk_affine_new(task->field, task->unknown_count, task->order, task->order_length);
    g_autoptr(PlkPolynomial) linear = plk_polynomial_new();
    g_autofree PlkElement *values = g_new0(PlkElement, space->unknowns + 1);
    g_autoptr(PlkPolynomial) stripped = plk_polynomial_new();
    plk_affine_complete(space, 1, values);
    for (size_t row = 0; row < space->rank; row++) {
        plk_affine_unload(space, linear, plk_affine_row(space, row));
        plk_polynomial_set_zero(stripped);
        for (size_t i = 0; i < linear->length; i++) {
            const PlkTerm *term = &linear->terms[i];
            const PlkUnknown *factors = plk_polynomial_factors(linear, i);
            if (term->degree && *factors >= task->unknown_count)
                plk_polynomial_append(
                    stripped, plk_field_mul(task->field, term->coefficient, values[*factors]), NULL,
                    0);
            else
                plk_polynomial_append(stripped, term->coefficient, factors, term->degree);
        }
        plk_polynomial_tidy(task->field, stripped);
        gboolean counts =
            !task->project || space->pivots[row] + task->order_length >= space->unknowns;
        if (counts)
            plk_affine_push_polynomial(own, stripped);
    }
    return task->visit(own, task->data);
}

static PlkPolynomial *inverse_equation(const PlkField *field, const PlkPolynomial *inequation,
                                       PlkUnknown inverse)
{
    g_autoptr(PlkPolynomial) factor = plk_polynomial_new();
    plk_polynomial_append(factor, 1, &inverse, 1);
    PlkPolynomial *equation = field->q == 2 ? plk_polynomial_copy(inequation)
                                            : plk_polynomial_multiply(field, factor, inequation);
    plk_polynomial_append(equation, plk_field_neg(field, 1), NULL, 0);
    plk_polynomial_tidy(field, equation);
    return equation;
}

PlkInverses *plk_inverses_new(const PlkSolverTask *task)
{
    PlkInverses *inverses = g_new(PlkInverses, 1);
    *inverses = (PlkInverses){task, *task, plk_polynomial_array_new(), g_ptr_array_new()};
    for (size_t i = 0; i < task->inequations->len; i++)
        g_ptr_array_add(inverses->added,
                        inverse_equation(task->field, g_ptr_array_index(task->inequations, i),
                                         task->unknown_count + i));
    g_ptr_array_extend(inverses->equations, (GPtrArray *)task->equations, NULL, NULL);
    g_ptr_array_extend(inverses->equations, inverses->added, NULL, NULL);
    inverses->extended.equations = inverses->equations;
    inverses->extended.inequations = NULL;
    /* Over F_2 the inverse is 1, and needs no unknown. */
    if (task->field->q > 2) {
        inverses->extended.unknown_count += inverses->added->len;
        inverses->extended.visit = task->visit ? visit_without_inverses : NULL;
        inverses->extended.data = inverses;
    }
    return inverses;
}

void plk_inverses_free(PlkInverses *inverses)
{
    if (!inverses)
        return;
    g_ptr_array_unref(inverses->added);
    g_ptr_array_unref(inverses->equations);
    g_free(inverses);
}
