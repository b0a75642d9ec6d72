#include "core/code/instance.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/field/echelon.h"
#include "core/space/subspace.h"

/* The rows of an RREF whose pivots lie at or after the offset span all that is zero before it. */
static size_t rows_before(const PlkMatrix *space, size_t offset)
{
    size_t top = 0;
    while (top < space->rows && plk_matrix_pivot(space, top) < offset)
        top++;
    return top;
}

static PlkMatrix *own_columns(const PlkInstance *instance, const PlkComponent *component)
{
    const PlkMatrix *space = instance->space;
    size_t top = rows_before(space, component->offset);
    size_t columns = component->k + component->width;
    if (plk_component_is_lifted(component))
        return plk_matrix_block(space, top, component->offset, space->rows - top, columns);
    g_autoptr(PlkMatrix) rows = plk_matrix_block(space, top, 0, space->rows - top, space->columns);
    return plk_matrix_select_columns(rows, component->columns, columns);
}

PlkMatrix *plk_part_local_space(const PlkInstance *instance, const PlkPart *part)
{
    g_autoptr(PlkMatrix) rows = own_columns(instance, part->component);
    return plk_component_is_lifted(part->component) ? g_steal_pointer(&rows)
                                                    : plk_matrix_rref(instance->field, rows);
}

/* (x | y) ↦ (x | y − x·A₀) takes [I | A₀ + A] to [I | A]. */
static PlkMatrix *moved_space(const PlkInstance *instance, const PlkPart *part)
{
    const PlkComponent *component = part->component;
    if (!component->origin)
        return plk_part_local_space(instance, part);
    g_autoptr(PlkMatrix) rows = own_columns(instance, component);
    g_autoptr(PlkMatrix) left = plk_matrix_block(rows, 0, 0, rows->rows, component->k);
    g_autoptr(PlkMatrix) shift = plk_matrix_multiply(instance->field, left, component->origin);
    for (size_t i = 0; i < rows->rows; i++) {
        PlkElement *right = plk_matrix_row(rows, i) + component->k;
        for (size_t j = 0; j < component->width; j++)
            right[j] = plk_field_sub(instance->field, right[j], plk_matrix_get(shift, i, j));
    }
    return plk_matrix_rref(instance->field, rows);
}

const PlkPart *plk_instance_part(const PlkInstance *instance, size_t index)
{
    PlkPart *part = &instance->parts[index];
    if (!g_atomic_pointer_get(&part->space)) {
        PlkMatrix *space = moved_space(instance, part);
        if (!g_atomic_pointer_compare_and_exchange(&part->space, NULL, space))
            plk_matrix_free(space);
    }
    return part;
}

size_t plk_instance_shared_pivots(const PlkInstance *instance, const PlkComponent *component)
{
    size_t shared = 0;
    for (size_t i = 0; i < component->k; i++)
        shared += instance->is_pivot[component->pivots[i]];
    return shared;
}

/* `sum` starts with the r rows of R, and is made when it is first needed. */
static size_t word_intersection(const PlkInstance *instance, const PlkComponent *word,
                                PlkEchelon *sum)
{
    const PlkField *field = instance->field;
    const PlkMatrix *space = instance->space;
    if (!sum->rows) {
        plk_echelon_init(sum, field, plk_row_words(field, space->columns), 0,
                         space->rows + word->k);
        for (size_t i = 0; i < space->rows; i++) {
            plk_row_pack(field, plk_echelon_next(sum), plk_matrix_row(space, i), space->columns);
            plk_echelon_insert(sum);
        }
    }
    size_t intersection = 0;
    sum->rank = space->rows;
    for (size_t i = 0; i < word->k; i++) {
        PlkWord *row = plk_echelon_next(sum);
        plk_row_zero(row, sum->words);
        plk_row_set(field, row, word->pivots[i], 1);
        for (size_t j = 0; j < word->width; j++)
            plk_row_set(field, row, word->columns[word->k + j], plk_matrix_get(word->origin, i, j));
        intersection += !plk_echelon_insert(sum);
    }
    return intersection;
}

static size_t max_intersection(const PlkInstance *instance, const PlkComponent *component,
                               PlkEchelon *sum)
{
    /* A lifted code keeps its equations for as long as R has rows enough: they are what is taught.
     */
    const PlkMatrix *space = instance->space;
    if (instance->code->is_lifted)
        return MIN(space->rows - rows_before(space, component->offset), component->k);
    size_t shared = plk_instance_shared_pivots(instance, component);
    return plk_component_is_word(component) && shared >= instance->min_intersection
               ? word_intersection(instance, component, sum)
               : shared;
}

static gboolean add_parts(PlkInstance *instance, const PlkWork *work, GError **error)
{
    const PlkMatrix *space = instance->space;
    size_t count = instance->code->component_count;
    instance->is_pivot = g_new0(guint8, space->columns);
    for (size_t i = 0; i < space->rows; i++)
        instance->is_pivot[plk_matrix_pivot(space, i)] = TRUE;

    g_auto(PlkEchelon) sum = {0};
    size_t entries = 0;
    instance->parts = g_new(PlkPart, count);
    for (size_t i = 0; i < count; i++) {
        if (i % 256 == 255 && !plk_work_check(work, error))
            return FALSE;
        const PlkComponent *component = instance->code->components[i];
        PlkPart *part = &instance->parts[instance->part_count++];
        *part = (PlkPart){
            .component = component,
            .index = i,
            .min_intersection = instance->min_intersection,
            .max_intersection = max_intersection(instance, component, &sum),
        };
        part->ruled_out = part->max_intersection < part->min_intersection;
        if (i && count > PLK_EAGER_PARTS && (part->ruled_out || plk_component_is_word(component)))
            continue;
        part->space = moved_space(instance, part);
        entries += part->space->rows * part->space->columns;
        if (entries > PLK_MAX_MATRIX_ENTRIES)
            return plk_fail(error, PLK_ERROR_LIMIT,
                            _("The received space, over all components of the union, is beyond the "
                              "limit of %u entries."),
                            PLK_MAX_MATRIX_ENTRIES);
    }
    return TRUE;
}

PlkInstance *plk_instance_new(const PlkProblem *problem, const PlkWork *work, GError **error)
{
    if (!plk_problem_check(problem, error))
        return NULL;
    g_autoptr(PlkCode) code = plk_code_get(&problem->code, work, error);
    return code ? plk_instance_new_in(code, problem, work, error) : NULL;
}

PlkInstance *plk_instance_new_in(const PlkCode *code, const PlkProblem *problem,
                                 const PlkWork *work, GError **error)
{
    g_autoptr(PlkInstance) instance = g_atomic_rc_box_new0(PlkInstance);
    instance->problem = plk_problem_ref(problem);
    instance->code = plk_code_ref(code);
    instance->field = instance->code->field;
    instance->space = plk_matrix_rref_checked(instance->field, problem->received, work, error);
    if (!instance->space)
        return NULL;

    size_t farthest = problem->code.k + instance->space->rows;
    instance->min_intersection =
        problem->radius < farthest ? (farthest - problem->radius + 1) / 2 : 0;
    return add_parts(instance, work, error) ? g_steal_pointer(&instance) : NULL;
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
    g_free(instance->is_pivot);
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
