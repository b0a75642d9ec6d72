#include "core/system/private.h"

static size_t *allocate_set(PlkIndexSet *set, size_t length)
{
    set->length = length;
    set->indices = g_new0(size_t, length + 1);
    return set->indices;
}

static void shift_set(PlkIndexSet *set, size_t offset)
{
    for (size_t i = 0; i < set->length; i++)
        set->indices[i] += offset;
}

static void describe_relation(const PlkSystem *system, guint64 index, PlkOrigin *origin)
{
    size_t k = system->k;
    if (system->relations == PLK_RELATIONS_SHUFFLE)
        plk_shuffle_subset(system, index, allocate_set(&origin->subset, 2 * k));
    else
        plk_relation_sets(system, index, allocate_set(&origin->p, k - 1),
                          allocate_set(&origin->q, k + 1));
    if (system->relations == PLK_RELATIONS_CHART)
        plk_chart_subset(system, index, allocate_set(&origin->subset, k));
    shift_set(&origin->subset, system->offset);
    shift_set(&origin->p, system->offset);
    shift_set(&origin->q, system->offset);
}

PlkOrigin *plk_system_origin(const PlkSystem *system, PlkKind kind, guint64 index)
{
    if (!plk_system_check_index(system, kind, index, NULL))
        return NULL;
    PlkOrigin *origin = g_new0(PlkOrigin, 1);
    origin->id = (PlkEquationId){system->index, kind, index};
    if (kind == PLK_KIND_PARITY) {
        origin->parity_row = plk_matrix_new(1, system->k * system->width);
        plk_component_parity_row(system->part->component, index, origin->parity_row->entries);
    } else if (kind == PLK_KIND_BALL && system->form == PLK_FORM_FULL) {
        plk_ball_subset(system, index, allocate_set(&origin->subset, system->k));
    } else if (kind == PLK_KIND_BALL) {
        size_t size = plk_system_minor_size(system);
        plk_minor_sets(system, index, allocate_set(&origin->rows, size),
                       allocate_set(&origin->columns, size));
    } else if (kind == PLK_KIND_RELATION) {
        describe_relation(system, index, origin);
    } else if (kind == PLK_KIND_ADDED) {
        origin->typed = g_strdup(g_ptr_array_index(system->added, index));
    } else if (kind == PLK_KIND_GIVEN) {
        origin->typed = g_strdup(plk_system_printed(system, index)->text);
    }
    return origin;
}

void plk_origin_free(PlkOrigin *origin)
{
    if (!origin)
        return;
    g_free(origin->subset.indices);
    g_free(origin->p.indices);
    g_free(origin->q.indices);
    g_free(origin->rows.indices);
    g_free(origin->columns.indices);
    plk_matrix_free(origin->parity_row);
    g_free(origin->typed);
    g_free(origin);
}

size_t plk_system_transform_size(const PlkSystem *system)
{
    return system->n;
}

PlkElement plk_system_transform_entry(const PlkSystem *system, size_t row, size_t column)
{
    if (row < system->r)
        return plk_matrix_get(system->space, row, column);
    return system->columns[row] == column;
}

/* With the pivot columns first, T is (I B; 0 I), whose inverse is (I −B; 0 I). */
PlkElement plk_system_inverse_entry(const PlkSystem *system, size_t row, size_t column)
{
    size_t place = system->places[row];
    if (place >= system->r || column < system->r)
        return place == column;
    return plk_field_neg(system->field,
                         plk_matrix_get(system->space, place, system->columns[column]));
}

PlkMatrix *plk_system_inverse(const PlkSystem *system)
{
    if (system->n * system->n > PLK_MAX_MATRIX_ENTRIES)
        return NULL;
    PlkMatrix *matrix = plk_matrix_new(system->n, system->n);
    for (size_t row = 0; row < system->n; row++)
        for (size_t column = 0; column < system->n; column++)
            plk_matrix_set(matrix, row, column, plk_system_inverse_entry(system, row, column));
    return matrix;
}

PlkMatrix *plk_system_ball_minor(const PlkSystem *system, const PlkOrigin *origin,
                                 PlkUnknown unknown)
{
    size_t rows[PLK_MAX_K];
    plk_system_unknown_subset(system, unknown, rows);
    PlkMatrix *minor = plk_matrix_new(system->k, origin->subset.length);
    for (size_t i = 0; i < minor->rows; i++)
        for (size_t j = 0; j < minor->columns; j++)
            plk_matrix_set(minor, i, j,
                           plk_system_inverse_entry(system, rows[i] - system->offset,
                                                    origin->subset.indices[j]));
    return minor;
}
