/* The solver on seeded random systems, against trying every point. */
#include "core/space/subspace.h"
#include "tests/core/solver/systems.h"
#include "tests/core/system/cases.h"

typedef struct {
    guint32 q;
    size_t unknowns;
} Size;

static const Size sizes[] = {{2, 1}, {2, 6},  {2, 12}, {3, 7},  {4, 6},   {5, 5},  {8, 4},
                             {9, 4}, {17, 3}, {27, 3}, {32, 2}, {131, 2}, {257, 2}};

static gboolean go_on(const PlkSolverEvent *event, gpointer data)
{
    return TRUE;
}

/* Threads, eagerness and an observer each take the solver another way. */
static void check_task(PlkSolverTask task)
{
    guint64 expected = count_by_trying(&task);
    check_solutions(task, expected);
    task.threads = 3;
    g_assert_cmpuint(count_by_solver(&task), ==, expected);
    task.is_eager = TRUE;
    g_assert_cmpuint(count_by_solver(&task), ==, expected);
    task.threads = 1;
    if (task.minors)
        check_solutions(task, expected);
    task.is_eager = FALSE;
    task.observe = go_on;
    if (!task.minors && task.field->q <= 16)
        check_solutions(task, expected);
}

static void test_polynomials(void)
{
    PlkRandom random = {1};
    for (size_t trial = 0; trial < 40 * G_N_ELEMENTS(sizes); trial++) {
        Size size = sizes[trial % G_N_ELEMENTS(sizes)];
        g_test_message("trial %zu", trial);
        g_autoptr(PlkField) field = plk_field_new(size.q, NULL, 0, NULL);
        g_autoptr(GPtrArray) equations = random_equations(
            field, &random, size.unknowns, plk_random_below(&random, size.unknowns + 2));
        PlkUnknown order[] = {size.unknowns / 2, 0, size.unknowns - 1};
        PlkSolverTask task = {.field = field,
                              .unknown_count = size.unknowns,
                              .equations = equations,
                              .order = order,
                              .order_length = MIN(size.unknowns, trial % 4)};
        check_task(task);
        task.project = TRUE;
        g_assert_cmpuint(count_by_solver(&task), ==, count_by_trying(&task));
    }
}

static void test_quadrics(void)
{
    PlkRandom random = {2};
    for (size_t trial = 0; trial < 1600; trial++) {
        Size size = sizes[trial % 8];
        size.unknowns = 1 + plk_random_below(&random, size.unknowns);
        g_autoptr(PlkField) field = plk_field_new(size.q, NULL, 0, NULL);
        g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
        g_ptr_array_add(equations,
                        random_polynomial(field, &random, size.unknowns, 2, 1 + trial % 97));
        PlkSolverTask task = {
            .field = field, .unknown_count = size.unknowns, .equations = equations};
        g_assert_cmpuint(count_by_solver(&task), ==, count_by_trying(&task));
    }
}

static void test_minors(void)
{
    PlkRandom random = {3};
    for (size_t trial = 0; trial < 400; trial++) {
        Size size = sizes[trial % 8];
        g_test_message("trial %zu", trial);
        g_autoptr(PlkField) field = plk_field_new(size.q, NULL, 0, NULL);
        g_autoptr(GPtrArray) equations =
            random_equations(field, &random, size.unknowns, plk_random_below(&random, 2));
        g_autoptr(GPtrArray) entries = plk_polynomial_array_new();
        PlkMinors minors = {.entries = entries};
        minors.rows = plk_random_below(&random, 6);
        minors.columns = plk_random_below(&random, 6);
        minors.size = plk_random_below(&random, MIN(minors.rows, minors.columns) + 2);
        for (size_t row = 0; row < minors.rows; row++) {
            size_t degree = plk_random_below(&random, 5) > 0;
            for (size_t column = 0; column < minors.columns; column++)
                g_ptr_array_add(entries, random_polynomial(field, &random, size.unknowns, degree,
                                                           1 + trial % 5));
        }
        check_task((PlkSolverTask){.field = field,
                                   .unknown_count = size.unknowns,
                                   .equations = equations,
                                   .minors = &minors});
    }
}

/* As many unknowns as columns, and a point of low rank. Few terms make a degenerate pencil. */
static void test_pencils(void)
{
    static const Size large[] = {{17, 3}, {25, 3}, {32, 3}, {17, 4}};
    PlkRandom random = {4};
    for (size_t trial = 0; trial < 100; trial++) {
        Size size = large[trial % 5 ? trial % 3 : 3];
        g_test_message("trial %zu", trial);
        g_autoptr(PlkField) field = plk_field_new(size.q, NULL, 0, NULL);
        g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
        g_autoptr(GPtrArray) entries = plk_polynomial_array_new();
        const size_t side = size.unknowns;
        const size_t rank = side - 2;
        g_autoptr(PlkMatrix) point = plk_matrix_new_random(field, &random, 1, side);
        g_autoptr(PlkMatrix) left = plk_matrix_new_random(field, &random, side, rank);
        g_autoptr(PlkMatrix) right = plk_matrix_new_random(field, &random, rank, side);
        g_autoptr(PlkMatrix) planted = plk_matrix_multiply(field, left, right);
        for (size_t i = 0; i < side * side; i++) {
            PlkPolynomial *entry = random_polynomial(field, &random, side, 1, 2 + trial % 13);
            PlkElement value = plk_polynomial_evaluate(field, entry, point->entries);
            plk_polynomial_append(entry, plk_field_sub(field, planted->entries[i], value), NULL, 0);
            plk_polynomial_tidy(field, entry);
            g_ptr_array_add(entries, entry);
        }
        check_task((PlkSolverTask){.field = field,
                                   .unknown_count = side,
                                   .equations = equations,
                                   .minors = &(PlkMinors){side, side, rank + 1, entries}});
    }
}

static void add_equation(const PlkField *field, GPtrArray *equations, const PlkUnknown *first,
                         const PlkUnknown *second, size_t degree, gint64 right)
{
    PlkPolynomial *polynomial = plk_polynomial_new();
    plk_polynomial_append(polynomial, 1, first, degree);
    plk_polynomial_append(polynomial, second != NULL, second, degree);
    plk_polynomial_append(polynomial, plk_field_from_integer(field, -right), NULL, 0);
    plk_polynomial_tidy(field, polynomial);
    g_ptr_array_add(equations, polynomial);
}

/* q = 2^31 − 1 is 3 modulo 4 and 1 modulo 3. */
static void test_large_field(void)
{
    g_autoptr(PlkField) field = plk_field_new(2147483647, NULL, 0, NULL);
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    PlkSolverTask task = {.field = field, .unknown_count = 3, .equations = equations};
    add_equation(field, equations, (PlkUnknown[]){2, 2, 2}, NULL, 3, 8);
    add_equation(field, equations, (PlkUnknown[]){0, 0}, (PlkUnknown[]){1, 1}, 2, 25);
    g_assert_cmpuint(count_by_solver(&task), ==, 3 * ((guint64)field->q + 1));
    add_equation(field, equations, (PlkUnknown[]){0, 1}, NULL, 2, 12);
    g_assert_cmpuint(count_by_solver(&task), ==, 12);
}

static void test_free_unknowns(void)
{
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    add_equation(field, equations, (PlkUnknown[]){0, 1, 2}, NULL, 3, 1);
    PlkSolverTask task = {.field = field, .unknown_count = 103, .equations = equations};
    fmpz_t count;
    fmpz_init(count);
    g_assert_true(plk_solver_run(&task, count, NULL, NULL));
    assert_count(count, "1267650600228229401496703205376");

    g_autoptr(GError) error = NULL;
    task.unknown_count = plk_solver_max_unknowns(field) + 1;
    g_assert_false(plk_solver_run(&task, count, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
    fmpz_clear(count);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solver/polynomials", test_polynomials);
    g_test_add_func("/solver/quadrics", test_quadrics);
    g_test_add_func("/solver/minors", test_minors);
    g_test_add_func("/solver/pencils", test_pencils);
    g_test_add_func("/solver/large-field", test_large_field);
    g_test_add_func("/solver/free-unknowns", test_free_unknowns);
    return g_test_run();
}
