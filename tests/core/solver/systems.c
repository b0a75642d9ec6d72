/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/core/solver/systems.h"

#include "core/space/subspace.h"
#include "tests/core/system/cases.h"

PlkPolynomial *random_polynomial(const PlkField *field, PlkRandom *random, size_t unknowns,
                                 size_t max_degree, size_t terms)
{
    PlkPolynomial *polynomial = plk_polynomial_new();
    for (; terms > 0; terms--) {
        PlkUnknown factors[8];
        size_t degree = plk_random_below(random, max_degree + 1);
        for (size_t i = 0; i < degree; i++)
            factors[i] = plk_random_below(random, unknowns);
        plk_polynomial_append(polynomial, (PlkElement)plk_random_below(random, field->q), factors,
                              degree);
    }
    plk_polynomial_tidy(field, polynomial);
    return polynomial;
}

void plant_solution(const PlkField *field, PlkRandom *random, size_t unknowns, GPtrArray *equations)
{
    g_autoptr(PlkMatrix) planted = plk_matrix_new_random(field, random, 1, unknowns);
    for (size_t i = 0; i < equations->len; i++) {
        PlkPolynomial *polynomial = g_ptr_array_index(equations, i);
        PlkElement value = plk_polynomial_evaluate(field, polynomial, planted->entries);
        plk_polynomial_append(polynomial, plk_field_neg(field, value), NULL, 0);
        plk_polynomial_tidy(field, polynomial);
    }
}

GPtrArray *random_equations(const PlkField *field, PlkRandom *random, size_t unknowns, size_t count)
{
    GPtrArray *equations = plk_polynomial_array_new();
    for (; count > 0; count--) {
        size_t degree = 1 + plk_random_below(random, 4);
        size_t terms = 1 + plk_random_below(random, 10);
        g_ptr_array_add(equations, random_polynomial(field, random, unknowns, degree, terms));
    }
    if (plk_random_below(random, 2))
        plant_solution(field, random, unknowns, equations);
    return equations;
}

static gboolean is_solution(const PlkSolverTask *task, const PlkElement *values)
{
    for (size_t i = 0; i < task->equations->len; i++)
        if (plk_polynomial_evaluate(task->field, g_ptr_array_index(task->equations, i), values))
            return FALSE;
    for (size_t i = 0; task->inequations && i < task->inequations->len; i++)
        if (!plk_polynomial_evaluate(task->field, g_ptr_array_index(task->inequations, i), values))
            return FALSE;
    if (!task->minors)
        return TRUE;
    g_autoptr(PlkMatrix) matrix = plk_matrix_new(task->minors->rows, task->minors->columns);
    for (size_t i = 0; i < task->minors->entries->len; i++)
        matrix->entries[i] = plk_polynomial_evaluate(
            task->field, g_ptr_array_index(task->minors->entries, i), values);
    return plk_matrix_rank(task->field, matrix) < task->minors->size;
}

/* The number of the values of the unknowns in `order`, or with NULL of all. */
static gpointer point_key(const PlkField *field, const PlkElement *values, const PlkUnknown *order,
                          size_t length)
{
    gsize key = 0;
    for (size_t i = 0; i < length; i++)
        key = key * field->q + values[order ? order[i] : i];
    return GSIZE_TO_POINTER(key + 1);
}

static gpointer counted_key(const PlkSolverTask *task, const PlkElement *values)
{
    return task->project ? point_key(task->field, values, task->order, task->order_length)
                         : point_key(task->field, values, NULL, task->unknown_count);
}

GHashTable *solve_by_trying(const PlkSolverTask *task)
{
    GHashTable *solutions = g_hash_table_new(NULL, NULL);
    PlkElement values[MAX_UNKNOWNS] = {0};
    do {
        if (is_solution(task, values))
            g_hash_table_add(solutions, counted_key(task, values));
    } while (case_next_vector(values, task->unknown_count, task->field->q));
    return solutions;
}

guint64 count_by_trying(const PlkSolverTask *task)
{
    g_autoptr(GHashTable) solutions = solve_by_trying(task);
    return g_hash_table_size(solutions);
}

guint64 count_by_solver(const PlkSolverTask *task)
{
    fmpz_t count;
    fmpz_init(count);
    g_assert_true(plk_solver_run(task, count, NULL, NULL));
    guint64 result = fmpz_get_ui(count);
    fmpz_clear(count);
    return result;
}

typedef struct {
    const PlkSolverTask *task;
    GHashTable *known; /* or NULL, to try each point in the equations */
    GHashTable *seen;
} Visit;

static gboolean check_space(const PlkAffine *space, gpointer data)
{
    Visit *visit = data;
    const PlkSolverTask *task = visit->task;
    PlkUnknown free_unknowns[MAX_UNKNOWNS];
    size_t count = 0;
    g_assert_cmpuint(space->unknowns, ==, task->unknown_count);
    for (size_t i = 0; i < (task->project ? task->order_length : space->unknowns); i++) {
        free_unknowns[count] = task->project ? task->order[i] : i;
        count += plk_affine_solving_row(space, free_unknowns[count]) == PLK_NONE;
    }
    PlkElement free_values[MAX_UNKNOWNS] = {0};
    do {
        PlkElement values[MAX_UNKNOWNS] = {0};
        for (size_t i = 0; i < count; i++)
            values[free_unknowns[i]] = free_values[i];
        plk_affine_complete(space, 1, values);
        g_assert_true(visit->known ? g_hash_table_contains(visit->known, counted_key(task, values))
                                   : is_solution(task, values));
        g_assert_true(g_hash_table_add(visit->seen, counted_key(task, values)));
    } while (case_next_vector(free_values, count, space->field->q));
    return TRUE;
}

static void check_visits(PlkSolverTask task, guint64 expected, GHashTable *known)
{
    g_assert_cmpuint(count_by_solver(&task), ==, expected);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Visit visit = {&task, known, seen};
    task.visit = check_space;
    task.data = &visit;
    g_assert_cmpuint(count_by_solver(&task), ==, expected);
    g_assert_cmpuint(g_hash_table_size(seen), ==, expected);
}

void check_solutions(PlkSolverTask task, guint64 expected)
{
    check_visits(task, expected, NULL);
}

void check_against(PlkSolverTask task, GHashTable *solutions)
{
    check_visits(task, g_hash_table_size(solutions), solutions);
}
