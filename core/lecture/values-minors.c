/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The values on the minors of a codeword, and on the equations that hold for the whole code. */
#include "core/lecture/values.h"
#include "core/space/coordinates.h"

#define MAX_GENERATOR_ROWS 6
#define MAX_GENERATOR_COLUMNS 10
#define MAX_UNKNOWNS_OF_COUNTED_POINTS 5000

/* Returns the exponent of the sign by which it differs from the component's own minor. */
static size_t find_minor(const PlkFacts *facts, size_t columns_of_a, size_t *global)
{
    g_autofree size_t *local = g_new(size_t, facts->k);

    for (size_t i = 0; i < facts->k; i++)
        local[i] = i < facts->k - columns_of_a ? i : i + columns_of_a;
    return plk_component_global_subset(facts->component, local, global);
}

size_t *plk_facts_minor(const PlkFacts *facts, size_t columns_of_a)
{
    if (columns_of_a > MIN(facts->k, facts->component->width))
        return NULL;

    size_t *subset = g_new(size_t, facts->k);
    find_minor(facts, columns_of_a, subset);
    return subset;
}

/* Its name, or NULL. */
static const char *mention_minor(PlkFacts *facts, size_t columns_of_a)
{
    g_free(facts->mentions.coordinate);
    facts->mentions.coordinate = plk_facts_minor(facts, columns_of_a);
    facts->mentions.word = TRUE;
    return facts->mentions.coordinate
               ? plk_fact_minor(facts, "x", facts->mentions.coordinate, facts->k)
               : NULL;
}

static void write_word_coordinates(PlkFacts *facts)
{
    plk_fact_coordinates(facts, facts->word, TRUE);
    facts->mentions.word = TRUE;
}

static void write_coordinate_count(PlkFacts *facts)
{
    fmpz_t count;

    fmpz_init(count);
    plk_system_unknown_count_exact(count, facts->system);
    plk_fact_count(facts, count);
    fmpz_clear(count);
}

static gssize column_count(PlkFacts *facts)
{
    return (gssize)(facts->k + facts->component->width);
}

static gboolean has_zero_columns(PlkFacts *facts)
{
    return facts->component->offset > 0;
}

static gboolean is_rearranged(PlkFacts *facts)
{
    return has_zero_columns(facts) || !plk_component_is_lifted(facts->component);
}

static void write_normalisation(PlkFacts *facts)
{
    PlkPiece *piece = plk_fact_formula(facts, "%s = 1", mention_minor(facts, 0));

    piece->is_equation = TRUE;
    piece->equation_kind = PLK_KIND_NORMALISATION;
}

static void write_minor_name(PlkFacts *facts, size_t columns_of_a)
{
    const char *name = mention_minor(facts, columns_of_a);

    if (name)
        plk_fact_formula(facts, "%s", name);
}

static void write_pivot_minor(PlkFacts *facts)
{
    write_minor_name(facts, 0);
}

static void write_entry_minor(PlkFacts *facts)
{
    write_minor_name(facts, 1);
}

static void write_square_minor(PlkFacts *facts)
{
    write_minor_name(facts, 2);
}

/* All but the last two rows of that minor are those of the identity. */
static void write_expanded_minor(PlkFacts *facts)
{
    const char *name = mention_minor(facts, 2);

    if (!name)
        return;

    size_t swapped = find_minor(facts, 2, facts->mentions.coordinate) % 2;
    size_t row = facts->k - 2;
    plk_fact_formula(facts, "%s = %s%s − %s%s", name, plk_fact_entry(facts, "A", row, swapped),
                     plk_fact_entry(facts, "A", row + 1, !swapped),
                     plk_fact_entry(facts, "A", row, !swapped),
                     plk_fact_entry(facts, "A", row + 1, swapped));
}

/* The same tie in minors alone. It is the first of the chart, whatever relations the problem has.
 */
static void write_square_relation(PlkFacts *facts)
{
    g_autoptr(PlkSystem) chart = plk_fact_system(facts, PLK_RELATIONS_CHART);
    g_autoptr(PlkEquation) relation = plk_system_equation(chart, PLK_KIND_RELATION, 0, 3, NULL);

    if (!relation)
        return;
    plk_fact_equation(facts, relation);
    facts->mentions.has_equation &= facts->subject.problem->system.relations == PLK_RELATIONS_CHART;
}

static const char *lettered_entry(PlkFacts *facts, size_t row, size_t column, gconstpointer data)
{
    const PlkComponent *component = facts->component;

    for (size_t i = 0; i < component->width; i++)
        if (component->columns[facts->k + i] == column)
            return plk_fact_entry(facts, "A", row, i);
    return component->pivots[row] == column ? "1" : "0";
}

static void write_any_codeword(PlkFacts *facts)
{
    plk_fact_divide(plk_fact_table(facts, NULL, facts->k, facts->n, lettered_entry, NULL),
                    facts->component);
}

/* The name of the code coordinate at this position, which is (−1)^sign times its entry of A. */
static const char *code_coordinate(PlkFacts *facts, size_t position, PlkCodeCoordinate *found)
{
    g_autofree size_t *local = g_new(size_t, facts->k);
    g_autofree size_t *global = g_new(size_t, facts->k);

    *found = plk_code_coordinate_at(facts->k, facts->component->width, position);
    plk_code_coordinate_subset(found, facts->k, local);
    found->sign_exponent += plk_component_global_subset(facts->component, local, global);
    return plk_fact_minor(facts, "x", global, facts->k);
}

static gssize code_coordinate_count(PlkFacts *facts)
{
    return (gssize)(facts->k * facts->component->width);
}

static void write_code_coordinates(PlkFacts *facts)
{
    size_t length = facts->k * facts->component->width;
    size_t shown = MIN(length, facts->k > 4 ? facts->few * 2 / 3 : facts->few * 4 / 3);
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t i = 0; i < shown; i++) {
        /* The sign goes with the row of A, so a selection takes from each row in turn. */
        size_t position =
            shown == length ? i : i % facts->k * facts->component->width + i / facts->k;
        PlkCodeCoordinate found;
        const char *name = code_coordinate(facts, position, &found);
        g_string_append_printf(text, "%s%s = %s%s", i ? ",  " : "", name,
                               found.sign_exponent % 2 ? "−" : "",
                               plk_fact_entry(facts, "A", found.row, found.column));
    }
    if (length)
        plk_fact_formula(facts, shown < length ? "%s,  …" : "%s", text->str);
}

/* Of the generator matrix of C^p, below the names of its columns. */
static const char *generator_entry(PlkFacts *facts, size_t row, size_t column, gconstpointer data)
{
    const PlkComponent *component = facts->component;
    PlkCodeCoordinate found;
    const char *name = code_coordinate(facts, column, &found);

    if (!row)
        return name;
    g_autofree PlkElement *word = g_new(PlkElement, component->k * component->width);
    plk_component_generator_row(component, row - 1, word);
    /* The row is in the component's own order of columns, whose sign is undone here. */
    size_t own = plk_code_coordinate_at(component->k, component->width, column).sign_exponent;
    return plk_fact_element(
        facts, plk_field_signed(facts->field, found.sign_exponent - own, word[column]));
}

static void write_generator(PlkFacts *facts)
{
    const PlkComponent *component = facts->component;
    size_t length = facts->k * component->width;

    if (component->dimension && !component->origin && component->dimension <= MAX_GENERATOR_ROWS &&
        length <= MAX_GENERATOR_COLUMNS)
        plk_fact_table(facts, NULL, component->dimension + 1, length, generator_entry, NULL)
            ->row_divider = 1;
}

static void write_parity_equations(PlkFacts *facts)
{
    plk_fact_equations(facts, PLK_KIND_PARITY, facts->few);
}

static void write_parity_count(PlkFacts *facts)
{
    plk_fact_equation_count(facts, PLK_KIND_PARITY);
}

static void write_relations(PlkFacts *facts)
{
    plk_fact_equations(facts, PLK_KIND_RELATION, MAX(facts->few / 2, 1));
}

static void write_relation_count(PlkFacts *facts)
{
    plk_fact_equation_count(facts, PLK_KIND_RELATION);
}

static gboolean has_too_few_relations(PlkFacts *facts)
{
    return !plk_system_is_exact(facts->system);
}

static void write_gaussian(PlkFacts *facts, size_t n, size_t k)
{
    fmpz_t count;

    fmpz_init(count);
    plk_gaussian_binomial(count, facts->field->q, n, k);
    plk_fact_count(facts, count);
    fmpz_clear(count);
}

static void write_subspace_count(PlkFacts *facts)
{
    write_gaussian(facts, facts->n, facts->k);
}

static void write_projective_count(PlkFacts *facts)
{
    guint64 unknowns = plk_binomial(facts->n, facts->k);

    if (unknowns <= MAX_UNKNOWNS_OF_COUNTED_POINTS)
        write_gaussian(facts, unknowns, 1);
}

const PlkLiveValue plk_minor_values[] = {
    {"U-coordinates", .write = write_word_coordinates},
    {"coordinate-count", .write = write_coordinate_count},
    {"column-count", .number = column_count},
    {"normalisation", .write = write_normalisation},
    {"pivot-minor", .write = write_pivot_minor},
    {"entry-minor", .write = write_entry_minor},
    {"square-minor", .write = write_square_minor},
    {"square-minor-expanded", .write = write_expanded_minor},
    {"square-relation", .write = write_square_relation},
    {"any-codeword", .write = write_any_codeword},
    {"code-coordinates", .write = write_code_coordinates},
    {"code-coordinate-count", .number = code_coordinate_count},
    {"generator", .write = write_generator},
    {"parity-equations", .write = write_parity_equations},
    {"parity-count", .write = write_parity_count},
    {"relations", .write = write_relations},
    {"relation-count", .write = write_relation_count},
    {"subspace-count", .write = write_subspace_count},
    {"projective-count", .write = write_projective_count},
    {"zero-columns", .holds = has_zero_columns},
    {"rearranged", .holds = is_rearranged},
    {"too-few-relations", .holds = has_too_few_relations},
    {NULL},
};
