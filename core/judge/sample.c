/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/sample.h"

#include "core/judge/point.h"
#include "core/solver/step.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

static PlkSample *sample_new(const PlkSystem *system, size_t count)
{
    PlkSample *sample = g_new0(PlkSample, 1);
    sample->system = system;
    sample->count = count;
    sample->words = plk_row_words(system->field, count);
    sample->rows = g_new0(PlkWord *, system->unknown_count + 1);
    sample->ones = plk_row_new(sample->words);
    sample->product = plk_row_new(sample->words);
    sample->sum = plk_row_new(sample->words);
    for (size_t point = 0; point < count; point++)
        plk_row_set(system->field, sample->ones, point, 1);
    return sample;
}

static PlkWord *new_row(PlkSample *sample, PlkUnknown unknown)
{
    sample->rows[unknown] = plk_row_new(sample->words);
    return sample->rows[unknown];
}

/* A row that is not there yet takes a determinant for each point. */
static const PlkWord *row_of(PlkSample *sample, PlkUnknown unknown)
{
    if (sample->rows[unknown])
        return sample->rows[unknown];
    const PlkField *field = sample->system->field;
    PlkWord *row = new_row(sample, unknown);
    size_t subset[PLK_MAX_K];
    plk_system_unknown_subset(sample->system, unknown, subset);
    for (size_t point = 0; point < sample->count; point++)
        plk_row_set(field, row, point,
                    plk_coordinate(field, sample->subspaces->pdata[point], subset));
    return row;
}

static void read_code_coordinates(PlkSample *sample, const PlkSystem *ours)
{
    for (size_t entry = 0; entry < ours->k * ours->width; entry++) {
        size_t row = entry / ours->width;
        size_t column = ours->offset + ours->cell[ours->k + entry % ours->width];
        PlkUnknown position = 0;
        PlkElement sign = plk_system_entry_unknown(ours, row, entry % ours->width, &position);
        PlkWord *values = new_row(sample, plk_system_code_unknown(ours, position));
        for (size_t point = 0; point < sample->count; point++)
            plk_row_set(ours->field, values, point,
                        plk_matrix_get(sample->subspaces->pdata[point], row, column));
        plk_row_scale(ours->field, values, sign, sample->words);
    }
}

/* Each chart relation gives one more coordinate from those before it. */
static void expand_coordinates(PlkSample *sample, PlkStandard *standard)
{
    const PlkField *field = sample->system->field;
    const GPtrArray *relations = plk_standard_equations(standard, PLK_KIND_RELATION);
    for (guint i = 0; relations && i < relations->len; i++) {
        const PlkPolynomial *relation = relations->pdata[i];
        size_t term = plk_expanded_term(relation);
        PlkWord *row = new_row(sample, plk_polynomial_factors(relation, term)[0]);
        plk_row_addmul(field, row, plk_sample_evaluate(sample, relation),
                       plk_field_neg(field, relation->terms[term].coefficient), sample->words);
    }
}

static void set_point(PlkSample *sample, size_t point, const PlkElement *values)
{
    for (PlkUnknown unknown = 0; unknown < sample->system->unknown_count; unknown++)
        plk_row_set(sample->system->field,
                    sample->rows[unknown] ? sample->rows[unknown] : new_row(sample, unknown), point,
                    values[unknown]);
}

PlkSample *plk_sample_new(const PlkSystem *system, PlkStandard *standard, GPtrArray *subspaces)
{
    PlkSample *sample = sample_new(system, subspaces->len);
    sample->subspaces = subspaces;
    if (!plk_system_has_coordinates(system)) {
        for (size_t point = 0; point < sample->count; point++) {
            g_autofree PlkElement *values = plk_subspace_values(system, subspaces->pdata[point]);
            set_point(sample, point, values);
        }
    } else if (standard) {
        read_code_coordinates(sample, standard->system);
        if (system->form == PLK_FORM_FULL)
            plk_row_copy(new_row(sample, plk_system_pivot_unknown(system)), sample->ones,
                         sample->words);
        expand_coordinates(sample, standard);
    }
    return sample;
}

PlkSample *plk_sample_new_values(const PlkSystem *system, const PlkMatrix *values)
{
    PlkSample *sample = sample_new(system, values->rows);
    for (size_t point = 0; point < sample->count; point++)
        set_point(sample, point, plk_matrix_row(values, point));
    return sample;
}

void plk_sample_free(PlkSample *sample)
{
    if (!sample)
        return;
    for (PlkUnknown unknown = 0; unknown < sample->system->unknown_count; unknown++)
        g_free(sample->rows[unknown]);
    g_clear_pointer(&sample->subspaces, g_ptr_array_unref);
    g_free(sample->rows);
    g_free(sample->ones);
    g_free(sample->product);
    g_free(sample->sum);
    g_free(sample);
}

PlkElement plk_sample_value(PlkSample *sample, PlkUnknown unknown, size_t point)
{
    return plk_row_get(sample->system->field, row_of(sample, unknown), point);
}

static void multiply(PlkSample *sample, const PlkWord *a, const PlkWord *b)
{
    const PlkField *field = sample->system->field;
    if (field->q == 2) {
        for (size_t i = 0; i < sample->words; i++)
            sample->product[i] = a[i] & b[i];
        return;
    }
    for (size_t i = 0; i < sample->count; i++)
        plk_row_set(field, sample->product, i,
                    plk_field_mul(field, plk_row_get(field, a, i), plk_row_get(field, b, i)));
}

const PlkWord *plk_sample_evaluate(PlkSample *sample, const PlkPolynomial *polynomial)
{
    plk_row_zero(sample->sum, sample->words);
    for (size_t term = 0; sample->count && term < polynomial->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
        size_t degree = polynomial->terms[term].degree;
        const PlkWord *monomial = degree ? row_of(sample, factors[0]) : sample->ones;
        for (size_t i = 1; i < degree; i++) {
            multiply(sample, monomial, row_of(sample, factors[i]));
            monomial = sample->product;
        }
        plk_row_addmul(sample->system->field, sample->sum, monomial,
                       polynomial->terms[term].coefficient, sample->words);
    }
    return sample->sum;
}

size_t plk_sample_violation(PlkSample *sample, const PlkPolynomial *polynomial,
                            gboolean is_inequation)
{
    const PlkField *field = sample->system->field;
    const PlkWord *values = plk_sample_evaluate(sample, polynomial);
    if (!is_inequation) {
        size_t first = plk_row_leading(field, values, sample->words);
        return first == PLK_ROW_ZERO ? PLK_NONE : first;
    }
    for (size_t point = 0; point < sample->count; point++)
        if (!plk_row_get(field, values, point))
            return point;
    return PLK_NONE;
}

/* A polynomial of degree d in the entries of A that is not 0 shows it at a share of about
 * (1 − 1/q)^d of all points, or more. */
size_t plk_sample_size(const PlkField *field)
{
    if (field->q <= 5)
        return field->q == 2 ? 1024 : 256;
    return field->q < 16 ? 96 : 32;
}

/* [I | A] in the component's own order of columns; its origin is not added. */
static PlkMatrix *lift(const PlkComponent *component, const PlkMatrix *a)
{
    PlkComponent unmoved = *component;
    unmoved.origin = NULL;
    return plk_component_lift(&unmoved, a);
}

static void draw_codewords(GPtrArray *drawn, const PlkComponent *component, size_t count,
                           PlkRandom *random)
{
    const guint32 q = component->field->q;
    const guint64 size = plk_count_power(q, component->dimension);
    for (size_t i = 0; i < MIN(size, count); i++) {
        g_autoptr(PlkMatrix) message = plk_matrix_new_random(
            component->field, random, component->message_rows, component->message_columns);
        for (size_t j = 0, rest = i; size <= count && j < component->dimension; j++, rest /= q)
            message->entries[j] = (PlkElement)(rest % q);
        g_autoptr(PlkMatrix) a = plk_component_encode(component, message);
        g_ptr_array_add(drawn, plk_component_lift(component, a));
    }
}

/* Changes the rows of A at the pivots of the RREF, so that [I | A] holds its space. */
static void make_contain(const PlkField *field, PlkMatrix *a, const PlkMatrix *rref)
{
    for (size_t row = 0; row < rref->rows; row++) {
        const PlkElement *vector = plk_matrix_row(rref, row);
        size_t pivot = plk_matrix_pivot(rref, row);
        for (size_t column = 0; column < a->columns; column++) {
            PlkElement entry = vector[a->rows + column];
            for (size_t i = pivot + 1; i < a->rows; i++)
                entry = plk_field_sub(
                    field, entry, plk_field_mul(field, vector[i], plk_matrix_get(a, i, column)));
            plk_matrix_set(a, pivot, column, entry);
        }
    }
}

/* Whether the RREF has so many rows, and none of them is zero in the first k columns. */
static gboolean projects(const PlkMatrix *rref, size_t rows, size_t k)
{
    return rref->rows >= rows && (!rows || plk_matrix_pivot(rref, rows - 1) < k);
}

/* Each holds a random subspace of R of dimension m; with m = 0 that is the whole cell. */
static void draw_meeting(GPtrArray *drawn, const PlkInstance *instance, const PlkPart *part,
                         size_t m, size_t count, PlkRandom *random)
{
    const PlkField *field = instance->field;
    const PlkComponent *component = part->component;
    g_autoptr(PlkMatrix) local = plk_part_local_space(instance, part);
    g_autoptr(PlkMatrix) received = plk_matrix_rref(field, local);
    while (projects(received, m, component->k) && drawn->len < count) {
        g_autoptr(PlkMatrix) a =
            plk_matrix_new_random(field, random, component->k, component->width);
        if (m) {
            g_autoptr(PlkMatrix) factors = plk_matrix_new_random(field, random, m, received->rows);
            g_autoptr(PlkMatrix) rows = plk_matrix_multiply(field, factors, received);
            g_autoptr(PlkMatrix) shared = plk_matrix_rref(field, rows);
            if (!projects(shared, m, component->k))
                continue;
            make_contain(field, a, shared);
        }
        g_ptr_array_add(drawn, lift(component, a));
    }
}

GPtrArray *plk_region_draw(const PlkInstance *instance, size_t part, PlkRegion region, size_t count)
{
    GPtrArray *drawn = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    const PlkPart *own = plk_instance_part(instance, part);
    PlkRandom random = {region};
    if (region == PLK_REGION_CODE)
        draw_codewords(drawn, own->component, count, &random);
    else
        draw_meeting(drawn, instance, own,
                     region == PLK_REGION_BALL ? instance->min_intersection : 0, count, &random);
    return drawn;
}
