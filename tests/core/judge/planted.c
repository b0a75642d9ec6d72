/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "planted.h"

#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

#define MAX_K 4

typedef struct {
    const PlkInstance *instance;
    const PlkField *field;
    size_t n;
    size_t k;
    size_t count; /* of coordinates */
    PlkCause cause;
    PlkRandom *random;
    guint64 style;
    GString *text;
} Plant;

static PlkMatrix *parity_rows(const Plant *plant)
{
    const PlkComponent *component = plant->instance->parts[0].component;
    size_t length = plant->k * component->width;
    PlkMatrix *rows = plk_matrix_new(plk_component_parity_rows(component), plant->count);
    g_autofree PlkElement *row = g_new0(PlkElement, length);
    for (size_t i = 0; i < rows->rows; i++) {
        plk_component_parity_row(component, i, row);
        for (size_t position = 0; position < length; position++) {
            size_t subset[MAX_K];
            PlkCodeCoordinate coordinate =
                plk_code_coordinate_at(plant->k, component->width, position);
            plk_code_coordinate_subset(&coordinate, plant->k, subset);
            size_t place = plant->cause == PLK_CAUSE_PADDING
                               ? 1 + position
                               : plk_subset_rank(subset, plant->n, plant->k);
            size_t lost = plant->cause == PLK_CAUSE_SIGN ? coordinate.sign_exponent : 0;
            plk_matrix_set(rows, i, place, plk_field_signed(plant->field, lost, row[position]));
        }
    }
    return rows;
}

static PlkMatrix *coefficient_source(const Plant *plant)
{
    const PlkMatrix *space = plant->instance->space;
    g_autoptr(PlkMatrix) transform = plk_matrix_block(space, 0, 0, plant->n, plant->n);
    for (size_t column = 0, pivots = 0; column < plant->n; column++) {
        if (pivots < space->rows && plk_matrix_pivot(space, pivots) == column)
            pivots++;
        else
            plk_matrix_set(transform, space->rows + column - pivots, column, 1);
    }
    if (plant->cause == PLK_CAUSE_INVERSE)
        return g_steal_pointer(&transform);
    g_autoptr(PlkMatrix) inverse = plk_matrix_inverse(plant->field, transform);
    return plant->cause == PLK_CAUSE_TRANSPOSE ? plk_matrix_transpose(inverse)
                                               : g_steal_pointer(&inverse);
}

static PlkMatrix *ball_rows(const Plant *plant)
{
    size_t m = plant->instance->min_intersection;
    if (plant->cause == PLK_CAUSE_RADIUS)
        m = plk_random_below(plant->random, 2) ? m + 1 : m - 1;
    g_autoptr(PlkMatrix) source = coefficient_source(plant);
    PlkMatrix *rows = plk_matrix_new(plant->count, plant->count);
    size_t columns[MAX_K];
    size_t length = 0;
    plk_subset_first(columns, plant->k);
    do {
        if (m == 0 || columns[m - 1] < plant->instance->space->rows)
            continue;
        g_autoptr(PlkMatrix) chosen = plk_matrix_select_columns(source, columns, plant->k);
        g_autoptr(PlkMatrix) wide = plk_matrix_transpose(chosen);
        g_autoptr(PlkMatrix) minors = plk_coordinates(plant->field, wide);
        memcpy(plk_matrix_row(rows, length++), minors->entries, plant->count * sizeof(PlkElement));
    } while (plk_subset_next(columns, plant->n, plant->k));
    rows->rows = length;
    return rows;
}

static PlkMatrix *mix(const Plant *plant, const PlkMatrix *rows)
{
    for (;;) {
        g_autoptr(PlkMatrix) factors =
            plk_matrix_new_random(plant->field, plant->random, rows->rows, rows->rows);
        if (plk_matrix_rank(plant->field, factors) == rows->rows)
            return plk_matrix_multiply(plant->field, factors, rows);
    }
}

static void append_name(const Plant *plant, size_t rank)
{
    static const char *const styles[][4] = {
        {"x", "", "", ""}, {"p_", "(", ",", ")"}, {"y", "(", ")(", ")"}};
    if (plant->style >= G_N_ELEMENTS(styles)) {
        g_string_append_printf(plant->text, "t%zu", rank + plant->style - G_N_ELEMENTS(styles));
        return;
    }
    const char *const *style = styles[plant->style];
    size_t subset[MAX_K];
    plk_subset_unrank(subset, plant->n, plant->k, rank);
    g_string_append(plant->text, style[0]);
    for (size_t i = 0; i < plant->k; i++)
        g_string_append_printf(plant->text, "%s%zu", style[i ? 2 : 1],
                               subset[i] + (plant->style != 1));
    g_string_append(plant->text, style[3]);
}

static void append_term(const Plant *plant, PlkElement coefficient, const PlkUnknown *factors,
                        size_t degree)
{
    g_string_append_printf(plant->text, " + %u", coefficient);
    for (size_t i = 0; i < degree; i++) {
        g_string_append_c(plant->text, '*');
        append_name(plant, factors[i]);
    }
}

/* The coordinate that stands at this place in the colexicographic order, which is the lexicographic
 * order of the mirrored subsets, backwards. */
static PlkUnknown at_colex_place(const Plant *plant, size_t place)
{
    size_t mirrored[MAX_K];
    size_t subset[MAX_K];
    plk_subset_unrank(mirrored, plant->n, plant->k, plant->count - 1 - place);
    for (size_t i = 0; i < plant->k; i++)
        subset[i] = plant->n - 1 - mirrored[plant->k - 1 - i];
    return plk_subset_rank(subset, plant->n, plant->k);
}

static void append_rows(const Plant *plant, const PlkMatrix *rows)
{
    g_autoptr(PlkMatrix) mixed = mix(plant, rows);
    for (size_t i = 0; i < mixed->rows; i++) {
        g_string_append_c(plant->text, '0');
        for (size_t j = 0; j < plant->count; j++) {
            PlkUnknown unknown = plant->cause == PLK_CAUSE_ORDER ? at_colex_place(plant, j) : j;
            if (plk_matrix_get(mixed, i, j))
                append_term(plant, plk_matrix_get(mixed, i, j), &unknown, 1);
        }
        g_string_append_c(plant->text, '\n');
    }
}

static void append_linear(const Plant *plant)
{
    g_autoptr(PlkMatrix) parity = parity_rows(plant);
    g_autoptr(PlkMatrix) ball = ball_rows(plant);
    if (plant->cause != PLK_CAUSE_NORMALISATION) {
        append_name(plant, 0);
        g_string_append(plant->text, " = 1\n");
    }
    if (plant->cause == PLK_CAUSE_DROPPED)
        (plk_random_below(plant->random, 2) ? parity : ball)->rows--;
    g_autoptr(PlkMatrix) both = plk_matrix_stack(parity, ball);
    /* For k = 2, a mixed equation cannot always be told from a mistyped one. */
    gboolean together = plk_random_below(plant->random, 2) && plant->k > 2;
    append_rows(plant, together ? both : parity);
    if (!together)
        append_rows(plant, ball);
}

static void append_relations(const Plant *plant)
{
    PlkSystemChoices choices = {.relations =
                                    plant->cause == PLK_CAUSE_SHUFFLE
                                        ? PLK_RELATIONS_SHUFFLE
                                        : (PlkRelations)plk_random_below(plant->random, 2)};
    g_autoptr(PlkSystem) system = plk_system_new(plant->instance, 0, &choices);
    for (guint64 i = 0; i < plk_system_count(system, PLK_KIND_RELATION); i++) {
        g_autoptr(PlkEquation) equation =
            plk_system_equation(system, PLK_KIND_RELATION, i, PLK_ALL_TERMS, NULL);
        const PlkPolynomial *sum = equation->polynomial;
        g_string_append_c(plant->text, '0');
        for (size_t term = 0; term < sum->length; term++)
            append_term(plant, sum->terms[term].coefficient, plk_polynomial_factors(sum, term), 2);
        g_string_append_c(plant->text, '\n');
    }
}

char *planted_system(const PlkInstance *instance, PlkCause cause, PlkRandom *random)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    Plant plant = {instance,
                   instance->field,
                   spec->n,
                   spec->k,
                   plk_binomial(spec->n, spec->k),
                   cause,
                   random,
                   plk_random_below(random, 5),
                   g_string_new(NULL)};
    append_linear(&plant);
    append_relations(&plant);
    return g_string_free(plant.text, FALSE);
}
