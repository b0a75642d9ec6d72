/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/sieve-stages.h"

#include "core/base/error.h"
#include "core/judge/point.h"
#include "core/picture/vectors.h"
#include "core/space/subspace.h"

#define LAST_STAGE (PLK_SIEVE_STAGES - 1)

gboolean plk_sieve_stages_check(const PlkCode *code, GError **error)
{
    if (plk_binomial(code->spec.n, code->spec.k) > PLK_SIEVE_MAX_UNKNOWNS)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The sieve is counted for at most %d coordinates, and this problem has "
                          "more."),
                        PLK_SIEVE_MAX_UNKNOWNS);
    return TRUE;
}

/* The equations come kind by kind, so the first that fails decides. */
static void add_survivor(PlkSieveStages *sieve, PlkSieveStage *stage, const GPtrArray *equations,
                         const PlkElement *values)
{
    const PlkSystem *system = sieve->system;
    g_autoptr(PlkPoint) point = plk_point_new_assignment(system, values);
    PlkSurvivor *survivor = &stage->survivors[stage->survivor_count++];

    *survivor = (PlkSurvivor){plk_matrix_new_from(1, plk_system_unknown_count(system), values),
                              plk_matrix_copy(plk_point_subspace(point)), LAST_STAGE};
    for (guint i = 0; i < equations->len && survivor->last_stage == LAST_STAGE; i++) {
        const PlkEquation *equation = equations->pdata[i];
        if (plk_polynomial_evaluate(plk_system_field(system), equation->polynomial, values))
            survivor->last_stage = equation->id.kind;
    }
}

/* The equations before the stage as rows, with the constant in the first column. */
static PlkMatrix *linear_rows(const GPtrArray *equations, size_t unknowns, size_t stage)
{
    size_t count = 0;

    while (count < equations->len && ((PlkEquation *)equations->pdata[count])->id.kind < stage)
        count++;
    PlkMatrix *rows = plk_matrix_new(count, 1 + unknowns);
    for (size_t row = 0; row < count; row++) {
        const PlkPolynomial *sum = ((PlkEquation *)equations->pdata[row])->polynomial;
        for (size_t term = 0; term < sum->length; term++)
            plk_matrix_set(rows, row,
                           sum->terms[term].degree ? 1 + *plk_polynomial_factors(sum, term) : 0,
                           sum->terms[term].coefficient);
    }
    return rows;
}

/* The solutions are the vectors of the kernel that start with 1. */
static void count_linear(PlkSieveStages *sieve, size_t index, const GPtrArray *equations)
{
    const PlkField *field = plk_system_field(sieve->system);
    size_t unknowns = plk_system_unknown_count(sieve->system);
    PlkSieveStage *stage = &sieve->stages[index];
    g_autoptr(PlkMatrix) rows = linear_rows(equations, unknowns, index);
    g_autoptr(PlkMatrix) kernel = plk_matrix_kernel(field, rows);

    if (!kernel->rows || !plk_matrix_get(kernel, 0, 0))
        return;
    stage->dimension = kernel->rows - 1;
    fmpz_set_ui(stage->count, field->q);
    fmpz_pow_ui(stage->count, stage->count, stage->dimension);
    if (fmpz_cmp_ui(stage->count, PLK_SIEVE_MAX_SURVIVORS) > 0)
        return;

    g_autoptr(PlkMatrix) directions = plk_matrix_block(kernel, 1, 1, stage->dimension, unknowns);
    g_autoptr(PlkMatrix) vectors = plk_span_vectors(field, directions);
    stage->survivors = g_new(PlkSurvivor, vectors->rows);
    for (size_t i = 0; i < vectors->rows; i++) {
        PlkElement *values = plk_matrix_row(vectors, i);
        for (size_t j = 0; j < unknowns; j++)
            values[j] = plk_field_add(field, values[j], plk_matrix_get(kernel, 0, 1 + j));
        add_survivor(sieve, stage, equations, values);
    }
}

static gboolean count_listed(PlkSieveStages *sieve, const PlkList *list, const GPtrArray *equations,
                             GError **error)
{
    const PlkInstance *instance = plk_system_instance(sieve->system);
    const PlkComponent *component = plk_system_part(sieve->system)->component;
    PlkSieveStage *stage = &sieve->stages[LAST_STAGE];
    g_autoptr(PlkMatrix) values = plk_matrix_new(1, plk_system_unknown_count(sieve->system));

    if (!list->complete && instance->part_count > 1)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The list is cut short, so one component’s share of it is not known."));
    if (!list->complete) {
        fmpz_set(stage->count, list->count);
        return TRUE;
    }
    for (size_t i = 0; i < list->length; i++)
        fmpz_add_ui(stage->count, stage->count, list->codewords[i]->component == component);
    if (fmpz_cmp_ui(stage->count, PLK_SIEVE_MAX_SURVIVORS) > 0)
        return TRUE;
    stage->survivors = g_new(PlkSurvivor, fmpz_get_ui(stage->count));
    for (size_t i = 0; i < list->length; i++) {
        if (list->codewords[i]->component != component)
            continue;
        g_autoptr(PlkMatrix) rref = plk_list_matrix(list, i);
        g_autoptr(PlkPoint) point = plk_point_new_subspace(instance, rref, NULL);
        for (size_t j = 0; j < values->columns; j++)
            values->entries[j] = plk_point_value(point, sieve->system, j);
        add_survivor(sieve, stage, equations, values->entries);
    }
    return TRUE;
}

PlkSieveStages *plk_sieve_stages_new(const PlkInstance *instance, const PlkList *list, size_t part,
                                     const PlkWork *work, GError **error)
{
    if (!plk_sieve_stages_check(instance->code, error))
        return NULL;

    g_autoptr(PlkSieveStages) sieve = g_new0(PlkSieveStages, 1);
    sieve->system = plk_system_new(instance, part, NULL);
    for (size_t i = 0; i < PLK_SIEVE_STAGES; i++) {
        fmpz_init(sieve->stages[i].count);
        sieve->stages[i].equations = i ? plk_system_count(sieve->system, (PlkKind)(i - 1)) : 0;
    }
    g_autoptr(GPtrArray) equations = plk_system_equations(sieve->system, work, error);
    if (!equations)
        return NULL;
    for (size_t i = 0; i < LAST_STAGE; i++) {
        if (!plk_work_check(work, error))
            return NULL;
        count_linear(sieve, i, equations);
    }
    return count_listed(sieve, list, equations, error) ? g_steal_pointer(&sieve) : NULL;
}

void plk_sieve_stages_free(PlkSieveStages *sieve)
{
    for (size_t i = 0; i < PLK_SIEVE_STAGES; i++) {
        PlkSieveStage *stage = &sieve->stages[i];
        for (size_t j = 0; j < stage->survivor_count; j++) {
            plk_matrix_free(stage->survivors[j].values);
            plk_matrix_free(stage->survivors[j].subspace);
        }
        g_free(stage->survivors);
        fmpz_clear(stage->count);
    }
    plk_system_unref(sieve->system);
    g_free(sieve);
}
