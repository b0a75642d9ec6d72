#include "core/code/instance.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/space/subspace.h"

/* The rows of an RREF whose pivots lie at or after the offset span all that is zero before it. */
static size_t rows_before(const PlkMatrix *space, size_t offset)
{
    size_t top = 0;
    while (top < space->rows && plk_matrix_pivot(space, top) < offset)
        top++;
    return top;
}

static gboolean add_parts(PlkInstance *instance, GError **error)
{
    const PlkMatrix *space = instance->space;
    size_t entries = 0;
    instance->parts = g_new0(PlkPart, instance->code->component_count);
    for (size_t i = 0; i < instance->code->component_count; i++) {
        const PlkComponent *component = instance->code->components[i];
        size_t top = rows_before(space, component->offset);
        size_t rows = space->rows - top;
        size_t columns = component->k + component->width;
        entries += rows * columns;
        if (entries > PLK_MAX_MATRIX_ENTRIES)
            return plk_fail(error, PLK_ERROR_LIMIT,
                            _("The received space, over all components of the union, is beyond the "
                              "limit of %u entries."),
                            PLK_MAX_MATRIX_ENTRIES);
        instance->parts[instance->part_count++] = (PlkPart){
            .component = component,
            .index = i,
            .space = plk_matrix_block(space, top, component->offset, rows, columns),
            .min_intersection = instance->min_intersection,
            .ruled_out = instance->min_intersection > MIN(rows, component->k),
        };
    }
    return TRUE;
}

PlkInstance *plk_instance_new(const PlkProblem *problem, const PlkWork *work, GError **error)
{
    if (!plk_problem_check(problem, error))
        return NULL;
    g_autoptr(PlkInstance) instance = g_atomic_rc_box_new0(PlkInstance);
    instance->problem = plk_problem_ref(problem);
    instance->code = plk_code_get(&problem->code, work, error);
    if (!instance->code)
        return NULL;
    instance->field = instance->code->field;
    instance->space = plk_matrix_rref_checked(instance->field, problem->received, work, error);
    if (!instance->space)
        return NULL;

    size_t farthest = problem->code.k + instance->space->rows;
    instance->min_intersection =
        problem->radius < farthest ? (farthest - problem->radius + 1) / 2 : 0;
    return add_parts(instance, error) ? g_steal_pointer(&instance) : NULL;
}

PlkInstance *plk_instance_ref(const PlkInstance *instance)
{
    return g_atomic_rc_box_acquire((PlkInstance *)instance);
}

static void instance_clear(gpointer data)
{
    PlkInstance *instance = data;
    for (size_t i = 0; i < instance->part_count; i++)
        plk_matrix_free(instance->parts[i].space);
    g_free(instance->parts);
    plk_matrix_free(instance->space);
    plk_code_unref(instance->code);
    plk_problem_unref(instance->problem);
}

void plk_instance_unref(PlkInstance *instance)
{
    if (instance)
        g_atomic_rc_box_release_full(instance, instance_clear);
}

PlkProblem *plk_instance_explicit_problem(const PlkInstance *instance)
{
    PlkProblem *problem = plk_problem_copy(instance->problem);
    plk_code_spec_clear(&problem->code);
    plk_code_spec_init_copy(&problem->code, &instance->code->spec);
    return problem;
}

gboolean plk_instance_list_bounds(const PlkInstance *instance, fmpz_t lower, fmpz_t upper)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    size_t k = spec->k;
    size_t delta = spec->delta;
    size_t e = instance->problem->radius / 2;
    if (spec->family != PLK_FAMILY_GABIDULIN || instance->space->rows != k || e >= delta)
        return FALSE;

    fmpz_t numerator;
    fmpz_t denominator;
    fmpz_init(numerator);
    fmpz_init_set_ui(denominator, spec->q);
    plk_gaussian_binomial(numerator, spec->q, k, e);
    /* Past k·k the power exceeds the numerator anyway, and it would be slow to compute. */
    fmpz_pow_ui(denominator, denominator, MIN((spec->n - k) * (delta - 1 - e), k * k));
    fmpz_cdiv_q(lower, numerator, denominator);

    fmpz_one(upper);
    for (size_t t = (delta - 1) / 2 + 1; t <= e; t++) {
        plk_gaussian_binomial(numerator, spec->q, k, 2 * t + 1 - delta);
        plk_gaussian_binomial(denominator, spec->q, t, 2 * t + 1 - delta);
        fmpz_fdiv_q(numerator, numerator, denominator);
        fmpz_add(upper, upper, numerator);
    }
    fmpz_clear(numerator);
    fmpz_clear(denominator);
    return TRUE;
}
