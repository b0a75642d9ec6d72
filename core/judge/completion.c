/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/completion.h"

#include "core/solver/solver.h"

/* Looking for values that fail few equations takes two runs of the solver for each. */
#define MAX_RELAXED_EQUATIONS 256

PlkCompleter *plk_completer_new(const PlkSystem *system, const PlkWork *work, GError **error)
{
    GPtrArray *equations = plk_system_equations(system, work, error);
    if (!equations)
        return NULL;
    PlkCompleter *completer = g_new0(PlkCompleter, 1);
    completer->system = system;
    completer->equations = equations;
    completer->work = plk_work_quiet(work);
    completer->auxiliary = g_array_new(FALSE, FALSE, sizeof(PlkUnknown));
    completer->places = g_new(PlkUnknown, plk_system_unknown_count(system) + 1);
    for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(system); unknown++) {
        gboolean is_auxiliary = plk_system_is_auxiliary(system, unknown);
        completer->places[unknown] = is_auxiliary ? completer->auxiliary->len : PLK_COUNT_HUGE;
        if (is_auxiliary)
            g_array_append_val(completer->auxiliary, unknown);
    }
    return completer;
}

void plk_completer_free(PlkCompleter *completer)
{
    if (!completer)
        return;
    g_ptr_array_unref(completer->equations);
    g_array_unref(completer->auxiliary);
    g_free(completer->places);
    g_clear_error(&completer->stopped);
    g_free(completer);
}

static const PlkEquation *equation_at(const PlkCompleter *completer, size_t index)
{
    return completer->equations->pdata[index];
}

PlkPolynomial *plk_completer_substitute(const PlkCompleter *completer, size_t equation,
                                        const PlkElement *values)
{
    const PlkField *field = plk_system_field(completer->system);
    const PlkPolynomial *source = equation_at(completer, equation)->polynomial;
    PlkPolynomial *rest = plk_polynomial_new();
    g_autofree PlkUnknown *factors = g_new0(PlkUnknown, plk_polynomial_degree(source) + 1);
    for (size_t term = 0; term < source->length; term++) {
        PlkElement coefficient = source->terms[term].coefficient;
        size_t degree = 0;
        for (size_t i = 0; i < source->terms[term].degree; i++) {
            PlkUnknown unknown = plk_polynomial_factors(source, term)[i];
            if (completer->places[unknown] == PLK_COUNT_HUGE)
                coefficient = plk_field_mul(field, coefficient, values[unknown]);
            else
                factors[degree++] = completer->places[unknown];
        }
        plk_polynomial_append(rest, coefficient, factors, degree);
    }
    plk_polynomial_tidy(field, rest);
    return rest;
}

gboolean plk_completer_is_inner(const PlkCompleter *completer, size_t equation)
{
    const PlkPolynomial *polynomial = equation_at(completer, equation)->polynomial;
    for (size_t term = 0; term < polynomial->length; term++)
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            if (completer->places[plk_polynomial_factors(polynomial, term)[i]] == PLK_COUNT_HUGE)
                return FALSE;
    return TRUE;
}

typedef struct {
    const PlkCompleter *completer;
    PlkElement *values;
    gboolean is_found;
} Search;

static gboolean take_first(const PlkAffine *space, gpointer data)
{
    Search *search = data;
    const GArray *auxiliary = search->completer->auxiliary;
    g_autofree PlkElement *found = g_new0(PlkElement, space->unknowns + 1);
    plk_affine_complete(space, 1, found);
    for (guint i = 0; i < auxiliary->len; i++)
        search->values[g_array_index(auxiliary, PlkUnknown, i)] = found[i];
    search->is_found = TRUE;
    return FALSE;
}

static gboolean complete_chosen(PlkCompleter *completer, const gboolean *is_left_out,
                                PlkElement *values)
{
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    g_autoptr(GPtrArray) inequations = plk_polynomial_array_new();
    if (completer->stopped || !plk_work_check(&completer->work, &completer->stopped))
        return FALSE;
    for (guint i = 0; i < completer->equations->len; i++) {
        if (is_left_out[i])
            continue;
        gboolean is_inequation = equation_at(completer, i)->is_inequation;
        g_autoptr(PlkPolynomial) rest = plk_completer_substitute(completer, i, values);
        if (plk_polynomial_degree(rest))
            g_ptr_array_add(is_inequation ? inequations : equations, g_steal_pointer(&rest));
        else if ((rest->length != 0) != is_inequation)
            return FALSE;
    }
    if (!completer->auxiliary->len)
        return TRUE;
    Search search = {completer, values, FALSE};
    const fmpz none = 0;
    PlkSolverTask task = {.field = plk_system_field(completer->system),
                          .unknown_count = completer->auxiliary->len,
                          .equations = equations,
                          .inequations = inequations,
                          .ceiling = &none,
                          .visit = take_first,
                          .data = &search};
    fmpz_t count;
    fmpz_init(count);
    if (plk_solver_check_unknowns(task.field, task.unknown_count, &completer->stopped))
        plk_solver_run(&task, count, &completer->work, &completer->stopped);
    fmpz_clear(count);
    return search.is_found;
}

static size_t place_of(const PlkCompleter *completer, size_t equation)
{
    return plk_system_place(completer->system, equation_at(completer, equation)->id);
}

gboolean plk_complete(PlkCompleter *completer, size_t left_out, PlkElement *values)
{
    g_autofree gboolean *is_left_out = g_new0(gboolean, completer->equations->len + 1);
    for (guint i = 0; left_out != PLK_NONE && i < completer->equations->len; i++)
        is_left_out[i] = place_of(completer, i) == place_of(completer, left_out);
    return complete_chosen(completer, is_left_out, values);
}

void plk_complete_nearly(PlkCompleter *completer, PlkElement *values)
{
    const size_t count = completer->equations->len;
    if (plk_complete(completer, PLK_NONE, values))
        return;
    g_autofree gboolean *is_left_out = g_new0(gboolean, count + 1);
    for (size_t i = 0; i < count; i++) {
        is_left_out[i] = !plk_completer_is_inner(completer, i);
        if (is_left_out[i] && i < MAX_RELAXED_EQUATIONS && plk_complete(completer, i, values))
            return;
    }
    complete_chosen(completer, is_left_out, values);
    for (size_t i = 0; i < MIN(count, MAX_RELAXED_EQUATIONS); i++) {
        if (!is_left_out[i])
            continue;
        is_left_out[i] = FALSE;
        is_left_out[i] = !complete_chosen(completer, is_left_out, values);
    }
}
