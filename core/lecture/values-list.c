/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The values on the solutions, the list and its messages. */
#include "core/lecture/values.h"
#include "core/space/subspace.h"

/* A system within these can be solved by hand. */
#define MAX_UNKNOWNS_TO_SOLVE 6
#define MAX_ORDER_TO_SOLVE 5
#define MAX_WRITTEN_SOLUTIONS 16

#define LISTED_ROWS_ON_SCREEN 8
#define LISTED_ROWS_ON_PAPER 54

static const PlkSolutions *linear_solutions(PlkFacts *facts)
{
    PlkSystemChoices choices;

    if (facts->solved || facts->instance->part_count > 1 || facts->field->q > MAX_ORDER_TO_SOLVE ||
        plk_system_unknown_count(facts->system) > MAX_UNKNOWNS_TO_SOLVE)
        return facts->linear_solutions;
    facts->solved = TRUE;
    plk_choices_init(&choices);
    choices.kinds_off = 1U << PLK_KIND_RELATION;
    facts->linear_solutions = plk_instance_solve(facts->instance, &choices, MAX_WRITTEN_SOLUTIONS,
                                                 facts->subject.work, NULL);
    plk_choices_clear(&choices);
    if (facts->linear_solutions && facts->linear_solutions->stopped)
        g_clear_pointer(&facts->linear_solutions, plk_solutions_unref);
    return facts->linear_solutions;
}

static const char *solution_entry(PlkFacts *facts, size_t row, size_t column, gconstpointer data)
{
    g_autofree size_t *subset = g_new(size_t, facts->k);

    plk_system_unknown_subset(facts->system, column, subset);
    if (!row)
        return plk_fact_minor(facts, "x", subset, facts->k);
    return plk_fact_element(
        facts, plk_point_coordinate(facts->linear_solutions->solutions[row - 1].point, subset));
}

static void write_linear_solutions(PlkFacts *facts)
{
    const PlkSolutions *solutions = linear_solutions(facts);

    if (solutions && solutions->complete && solutions->length)
        plk_fact_table(facts, NULL, solutions->length + 1, plk_system_unknown_count(facts->system),
                       solution_entry, NULL)
            ->row_divider = 1;
}

static void write_linear_count(PlkFacts *facts)
{
    if (linear_solutions(facts))
        plk_fact_count(facts, facts->linear_solutions->count);
}

static void write_spurious_count(PlkFacts *facts)
{
    if (linear_solutions(facts))
        plk_fact_count(facts, facts->linear_solutions->spurious);
}

static void write_list_size(PlkFacts *facts)
{
    if (facts->subject.list)
        plk_fact_count(facts, facts->subject.list->count);
}

static void write_listed(PlkFacts *facts)
{
    const PlkList *list = facts->subject.list;

    if (list)
        plk_prose_say(facts->value,
                      ngettext("%s codeword", "%s codewords", plk_count_plural(list->count)),
                      plk_fact_keep(facts, plk_count_short_text(list->count)));
}

static gssize component_list_size(PlkFacts *facts)
{
    const PlkList *list = facts->subject.list;
    gssize count = 0;

    if (!list || !list->complete)
        return -1;
    for (size_t i = 0; i < list->length; i++)
        count += list->codewords[i]->component == facts->component;
    return count;
}

static void write_listed_name(PlkFacts *facts)
{
    size_t index = 0;

    if (facts->subject.list && plk_list_find(facts->subject.list, facts->word, &index))
        plk_fact_formula(facts, "%s", plk_fact_indexed(facts, "U", index + 1));
    facts->mentions.word = TRUE;
}

static gboolean is_within_reach(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) common =
        plk_subspace_intersection(facts->field, facts->word, facts->instance->space);

    return common->rows >= facts->instance->min_intersection;
}

static void write_list(PlkFacts *facts)
{
    const PlkList *list = facts->subject.list;
    size_t rows =
        facts->subject.medium == PLK_MEDIUM_PAPER ? LISTED_ROWS_ON_PAPER : LISTED_ROWS_ON_SCREEN;
    size_t shown = list ? MIN(list->length, MAX(rows / facts->k, 1)) : 0;

    for (size_t i = 0; i < shown; i++) {
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, i);
        g_autofree char *message = plk_facts_message(facts, matrix);
        PlkPiece *piece = plk_fact_matrix(facts, plk_fact_indexed(facts, "U", i + 1), matrix);

        plk_fact_divide(piece, list->codewords[i]->component);
        piece->after = g_strconcat("↦ ", message, NULL);
    }
    if (list && fmpz_cmp_ui(list->count, shown) > 0)
        plk_prose_say(facts->value, _("And so on: %s in all."),
                      plk_fact_keep(facts, plk_count_short_text(list->count)));
}

static void write_bound(PlkFacts *facts, gboolean from_above)
{
    fmpz_t lower;
    fmpz_t upper;

    fmpz_init(lower);
    fmpz_init(upper);
    if (plk_instance_list_bounds(facts->instance, lower, upper))
        plk_fact_count(facts, from_above ? upper : lower);
    fmpz_clear(lower);
    fmpz_clear(upper);
}

static void write_lower_bound(PlkFacts *facts)
{
    write_bound(facts, FALSE);
}

static void write_upper_bound(PlkFacts *facts)
{
    write_bound(facts, TRUE);
}

const PlkLiveValue plk_list_values[] = {
    {"linear-solutions", .write = write_linear_solutions},
    {"linear-solution-count", .write = write_linear_count},
    {"spurious-count", .write = write_spurious_count},
    {"list", .write = write_list},
    {"list-size", .write = write_list_size},
    {"listed", .write = write_listed},
    {"component-list-size", .number = component_list_size},
    {"U-in-list", .write = write_listed_name},
    {"lower-bound", .write = write_lower_bound},
    {"upper-bound", .write = write_upper_bound},
    {"U-in-ball", .holds = is_within_reach},
    {NULL},
};
