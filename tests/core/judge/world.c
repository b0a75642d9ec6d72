/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "world.h"

#include "core/base/bounds.h"
#include "core/decode/decode.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"
#include "tests/core/system/cases.h"

#define MAX_NODES 200000

static PlkMatrix *values_of(const PlkSystem *system, const GPtrArray *spaces)
{
    PlkMatrix *values = plk_matrix_new(spaces->len, plk_system_unknown_count(system));
    for (size_t unknown = 0; unknown < values->columns; unknown++) {
        size_t subset[PLK_MAX_K];
        plk_system_unknown_subset(system, unknown, subset);
        for (size_t i = 0; i < values->rows; i++)
            plk_matrix_set(values, i, unknown,
                           plk_coordinate(plk_system_field(system), spaces->pdata[i], subset));
    }
    return values;
}

static void write_values(const PlkField *field, PlkWord *row, const PlkPolynomial *polynomial,
                         const PlkMatrix *values)
{
    plk_row_zero(row, plk_row_words(field, values->rows));
    for (size_t i = 0; i < values->rows; i++)
        plk_row_set(field, row, i,
                    plk_polynomial_evaluate(field, polynomial, plk_matrix_row(values, i)));
}

static void tabulate_linear(World *world)
{
    const PlkField *field = world->instance->field;
    g_autoptr(PlkSystem) full = case_system(world->instance, PLK_FORM_FULL, PLK_RELATIONS_CHART);
    g_autoptr(PlkMatrix) values = values_of(full, world->spaces);
    plk_echelon_init(&world->linear, field, plk_row_words(field, values->rows), 0,
                     values->columns + 1);
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_BALL; kind++) {
        for (guint64 i = 0; i < plk_system_count(full, kind); i++) {
            g_autoptr(PlkEquation) equation = case_equation(full, kind, i, PLK_ALL_TERMS);
            write_values(field, plk_echelon_next(&world->linear), equation->polynomial, values);
            plk_echelon_insert(&world->linear);
        }
    }
}

World *world_new(PlkInstance *instance, PlkForm form, PlkRelations relations)
{
    const PlkComponent *component = instance->parts[0].component;
    World *world = g_new0(World, 1);
    world->instance = instance;
    world->list =
        plk_instance_decode(instance, &(PlkDecodeOptions){.limit = G_MAXSIZE}, NULL, NULL);
    world->system = case_system(instance, form, relations);
    world->unknowns = plk_system_unknown_count(world->system);
    world->spaces = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    g_autoptr(PlkMatrix) a = plk_matrix_new(component->k, component->width);
    do
        g_ptr_array_add(world->spaces, plk_component_lift(component, a));
    while (case_next_vector(a->entries, a->rows * a->columns, instance->field->q));
    world->values = values_of(world->system, world->spaces);
    world->is_codeword = g_new0(gboolean, world->spaces->len);
    world->is_in_ball = g_new0(gboolean, world->spaces->len);
    for (guint i = 0; i < world->spaces->len; i++) {
        size_t index = 0;
        g_autoptr(PlkMatrix) message =
            plk_code_message(instance->code, world->spaces->pdata[i], &index);
        world->is_codeword[i] = message != NULL;
        world->is_in_ball[i] = plk_subspace_distance(instance->field, world->spaces->pdata[i],
                                                     instance->space) <= instance->problem->radius;
    }
    tabulate_linear(world);
    return world;
}

void world_free(World *world)
{
    plk_echelon_clear(&world->linear);
    g_free(world->is_in_ball);
    g_free(world->is_codeword);
    plk_matrix_free(world->values);
    g_ptr_array_unref(world->spaces);
    plk_system_unref(world->system);
    plk_list_unref(world->list);
    plk_instance_unref(world->instance);
    g_free(world);
}

size_t world_find(const World *world, const PlkMatrix *space)
{
    guint index = 0;
    g_assert_true(g_ptr_array_find_with_equal_func(world->spaces, space,
                                                   (GEqualFunc)plk_matrix_equal, &index));
    return index;
}

PlkElement world_value(const World *world, const PlkPolynomial *polynomial, size_t space)
{
    return plk_polynomial_evaluate(world->instance->field, polynomial,
                                   plk_matrix_row(world->values, space));
}

PlkEquationClass world_class(const World *world, const PlkPolynomial *polynomial)
{
    const PlkField *field = world->instance->field;
    g_autofree PlkWord *row = plk_row_new(world->linear.words);
    write_values(field, row, polynomial, world->values);
    gboolean fails_on_code = FALSE;
    gboolean fails_on_ball = FALSE;
    for (guint i = 0; i < world->spaces->len; i++) {
        if (!plk_row_get(field, row, i))
            continue;
        if (world->is_codeword[i] && world->is_in_ball[i])
            return PLK_CLASS_FALSE;
        fails_on_code |= world->is_codeword[i];
        fails_on_ball |= world->is_in_ball[i];
    }
    plk_echelon_reduce(&world->linear, row);
    return fails_on_code && fails_on_ball && !plk_row_is_zero(row, world->linear.words)
               ? PLK_CLASS_LUCKY
               : PLK_CLASS_SOUND;
}

/* How many unknowns must have a value before the polynomial has one. */
static size_t reach(const PlkPolynomial *polynomial)
{
    size_t count = 0;
    for (size_t term = 0; term < polynomial->length; term++)
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            count = MAX(count, plk_polynomial_factors(polynomial, term)[i] + 1);
    return count;
}

gboolean world_count(const World *world, const GPtrArray *polynomials, guint64 *count,
                     gboolean *has_unscaled)
{
    const PlkField *field = world->instance->field;
    g_autofree size_t *reaches = g_new0(size_t, polynomials->len + 1);
    for (guint i = 0; i < polynomials->len; i++)
        reaches[i] = reach(polynomials->pdata[i]);
    g_autofree PlkElement *values = g_new0(PlkElement, world->unknowns + 1);
    *count = 0;
    *has_unscaled = FALSE;
    for (size_t nodes = 0, depth = 0; nodes < MAX_NODES; nodes++) {
        gboolean holds = TRUE;
        for (guint i = 0; holds && i < polynomials->len; i++)
            holds = reaches[i] != depth ||
                    !plk_polynomial_evaluate(field, polynomials->pdata[i], values);
        if (holds && depth < world->unknowns) {
            values[depth++] = 0;
            continue;
        }
        *count += holds;
        *has_unscaled |= holds && values[0] != 1;
        while (depth && ++values[depth - 1] == field->q)
            depth--;
        if (!depth)
            return TRUE;
    }
    return FALSE;
}

static size_t column_of(const World *world, GHashTable *columns, const PlkPolynomial *polynomial,
                        size_t term)
{
    GString *key = g_string_new(NULL);
    for (size_t i = 0; i < polynomial->terms[term].degree; i++) {
        PlkUnknown unknown = plk_polynomial_factors(polynomial, term)[i];
        if (unknown || plk_system_form(world->system) == PLK_FORM_REDUCED)
            g_string_append_printf(key, "%u,", (guint)unknown);
    }
    size_t column = GPOINTER_TO_SIZE(g_hash_table_lookup(columns, key->str));
    column = column ? column : g_hash_table_size(columns) + 1;
    g_hash_table_insert(columns, g_string_free(key, FALSE), GSIZE_TO_POINTER(column));
    return column - 1;
}

size_t world_rank(const World *world, const GPtrArray *first, const GPtrArray *second)
{
    const PlkField *field = world->instance->field;
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    g_ptr_array_extend(all, (GPtrArray *)first, NULL, NULL);
    if (second)
        g_ptr_array_extend(all, (GPtrArray *)second, NULL, NULL);
    size_t terms = 1;
    for (guint i = 0; i < all->len; i++)
        terms += ((const PlkPolynomial *)all->pdata[i])->length;
    g_autoptr(GHashTable) columns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(PlkMatrix) rows = plk_matrix_new(all->len, terms);
    for (guint i = 0; i < all->len; i++) {
        const PlkPolynomial *polynomial = all->pdata[i];
        for (size_t term = 0; term < polynomial->length; term++) {
            PlkElement *entry =
                &plk_matrix_row(rows, i)[column_of(world, columns, polynomial, term)];
            *entry = plk_field_add(field, *entry, polynomial->terms[term].coefficient);
        }
    }
    return plk_matrix_rank(field, rows);
}
