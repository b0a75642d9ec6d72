/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The search over small fields, on systems that are large enough to take each of its ways. */
#include "core/base/error.h"
#include "core/field/cpu.h"
#include "core/space/subspace.h"
#include "core/system/posed.h"
#include "tests/core/solver/systems.h"
#include "tests/core/system/cases.h"

static void check_both_kernels(PlkSolverTask task, guint64 expected)
{
    gboolean vectors = plk_cpu_vectors;
    plk_cpu_allow_vectors(FALSE);
    g_assert_cmpuint(count_by_solver(&task), ==, expected);
    plk_cpu_allow_vectors(vectors);
    if (expected <= 4096 && task.unknown_count <= MAX_UNKNOWNS)
        check_solutions(task, expected);
    else
        g_assert_cmpuint(count_by_solver(&task), ==, expected);
}

static GPtrArray *dense_equations(const PlkField *field, PlkRandom *random, size_t unknowns,
                                  size_t count, size_t degree, size_t terms)
{
    GPtrArray *equations = plk_polynomial_array_new();
    for (; count > 0; count--)
        g_ptr_array_add(equations, random_polynomial(field, random, unknowns, degree, terms));
    plant_solution(field, random, unknowns, equations);
    return equations;
}

/* Adds multiples of each other to the equations of the same degree. */
static void mix(const PlkField *field, PlkRandom *random, GPtrArray *equations, size_t rounds)
{
    for (size_t i = 0; i < rounds * equations->len; i++) {
        PlkPolynomial *target = g_ptr_array_index(equations, i % equations->len);
        const PlkPolynomial *source =
            g_ptr_array_index(equations, plk_random_below(random, equations->len));
        if (source == target || plk_polynomial_degree(source) != plk_polynomial_degree(target))
            continue;
        plk_polynomial_append_multiple(field, target, source,
                                       1 + (PlkElement)plk_random_below(random, field->q - 1));
        plk_polynomial_tidy(field, target);
    }
}

static const struct {
    guint32 q;
    size_t unknowns;
} sizes[] = {{2, 13}, {2, 10}, {2, 12}, {3, 8}, {4, 6}, {5, 5}, {7, 4}, {9, 4}, {13, 3}, {16, 3}};

static void test_dense(void)
{
    PlkRandom random = {1};
    for (size_t trial = 0; trial < 7 * G_N_ELEMENTS(sizes); trial++) {
        g_test_message("trial %zu", trial);
        g_autoptr(PlkField) field = plk_field_new(sizes[trial % 10].q, NULL, 0, NULL);
        size_t unknowns = sizes[trial % 10].unknowns;
        size_t count = 1 + plk_random_below(&random, unknowns + 4);
        g_autoptr(GPtrArray) equations = dense_equations(field, &random, unknowns, count,
                                                         trial % 3 ? 2 : 3, 10 + 8 * (trial % 11));
        PlkUnknown order[] = {2, 0, 1};
        PlkSolverTask task = {.field = field,
                              .unknown_count = unknowns,
                              .equations = equations,
                              .order = order,
                              .order_length = trial % 4};
        check_both_kernels(task, count_by_trying(&task));
        task.project = TRUE;
        if (trial % 7 < 2)
            g_assert_cmpuint(count_by_solver(&task), ==, count_by_trying(&task));
    }
}

/* More than 64 quadrics over F_2, of which only the last say anything new. */
static void test_many_quadrics(void)
{
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);
    PlkRandom random = {2};
    for (size_t trial = 0; trial < 3; trial++) {
        g_autoptr(GPtrArray) equations = dense_equations(field, &random, 14, 12, 2, 150);
        PlkSolverTask task = {.field = field, .unknown_count = 14, .equations = equations};
        guint64 expected = count_by_trying(&task);
        for (size_t i = 0; i < 60; i++)
            g_ptr_array_insert(equations, 0, plk_polynomial_copy(equations->pdata[i % 9]));
        check_both_kernels(task, expected);
    }
}

/* Systems in separate unknowns have the product of their counts, however they are mixed. */
static void test_products(void)
{
    static const size_t shapes[][4] = {/* q, parts, unknowns and equations of a part */
                                       {2, 2, 11, 10}, {2, 3, 8, 7}, {2, 3, 12, 2}, {2, 5, 8, 1},
                                       {3, 2, 6, 5},   {3, 3, 7, 1}, {4, 2, 5, 4},  {5, 3, 5, 1}};
    PlkRandom random = {3};
    for (size_t trial = 0; trial < 4 * G_N_ELEMENTS(shapes); trial++) {
        const size_t *shape = shapes[trial % G_N_ELEMENTS(shapes)];
        g_test_message("trial %zu", trial);
        g_autoptr(PlkField) field = plk_field_new(shape[0], NULL, 0, NULL);
        g_autoptr(GPtrArray) all = plk_polynomial_array_new();
        guint64 expected = 1;
        for (size_t part = 0; part < shape[1]; part++) {
            GPtrArray *own = dense_equations(field, &random, shape[2], shape[3], 2, 80);
            expected *= count_by_trying(
                &(PlkSolverTask){.field = field, .unknown_count = shape[2], .equations = own});
            for (size_t i = 0; i < own->len; i++) {
                PlkPolynomial *polynomial = g_ptr_array_index(own, i);
                for (size_t j = 0; j < polynomial->factor_count; j++)
                    polynomial->factors[j] += part * shape[2];
            }
            g_ptr_array_extend_and_steal(all, own);
        }
        mix(field, &random, all, trial / G_N_ELEMENTS(shapes));
        check_both_kernels(
            (PlkSolverTask){.field = field, .unknown_count = shape[1] * shape[2], .equations = all},
            expected);
    }
}

/* The first unknowns define the others, and some of the further equations are linear. */
static void test_definitions(void)
{
    PlkRandom random = {4};
    for (size_t trial = 0; trial < 4 * G_N_ELEMENTS(sizes); trial++) {
        g_test_message("trial %zu", trial);
        g_autoptr(PlkField) field = plk_field_new(sizes[trial % 10].q, NULL, 0, NULL);
        const size_t inputs = sizes[trial % 10].unknowns + 1;
        const size_t unknowns = inputs + 12;
        g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
        for (PlkUnknown unknown = inputs; unknown < unknowns; unknown++)
            g_ptr_array_add(equations, random_polynomial(field, &random, unknown, 2, 8));
        size_t checks = inputs - plk_random_below(&random, 4);
        for (size_t i = 0; i < checks; i++)
            g_ptr_array_add(equations, random_polynomial(field, &random, unknowns, 1 + i % 2, 14));
        /* This one is linear only as a function. */
        PlkUnknown power[16];
        for (size_t i = 0; i < field->q; i++)
            power[i] = unknowns - 1;
        plk_polynomial_append(equations->pdata[12], 1, power, field->q);
        plk_polynomial_tidy(field, equations->pdata[12]);

        guint64 expected = 0;
        PlkElement values[MAX_UNKNOWNS] = {0};
        do {
            PlkElement value = 0;
            for (size_t i = 0; i < equations->len && (i <= 12 || !value); i++) {
                value = plk_polynomial_evaluate(field, equations->pdata[i], values);
                values[inputs + MIN(i, 12)] = value;
            }
            expected += !value;
        } while (case_next_vector(values, inputs, field->q));

        PlkUnknown order[MAX_UNKNOWNS];
        for (PlkUnknown unknown = 0; unknown < unknowns; unknown++) {
            order[unknown] = unknown;
            if (unknown < inputs)
                continue;
            plk_polynomial_append(equations->pdata[unknown - inputs], plk_field_neg(field, 1),
                                  &unknown, 1);
            plk_polynomial_tidy(field, equations->pdata[unknown - inputs]);
        }
        PlkSolverTask task = {.field = field,
                              .unknown_count = unknowns,
                              .equations = equations,
                              .order = order,
                              .order_length = inputs};
        check_both_kernels(task, expected);
        task.project = TRUE;
        g_assert_cmpuint(count_by_solver(&task), ==, expected);
    }
}

/* With x_i = y_i, each x_i·y_j − x_j·y_i is zero. No search could go through the 3^39 points. */
static void test_cancelling_products(void)
{
    g_autoptr(PlkField) field = plk_field_new(3, NULL, 0, NULL);
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    const PlkUnknown half = 39;
    for (PlkUnknown i = 0; i < half; i++) {
        for (PlkUnknown j = 0; j <= i; j++) {
            PlkPolynomial *polynomial = plk_polynomial_new();
            plk_polynomial_append(polynomial, 1, (PlkUnknown[]){i, half + j}, 1 + (j < i));
            plk_polynomial_append(polynomial, 2, (PlkUnknown[]){half + i, j}, 1 + (j < i));
            plk_polynomial_tidy(field, polynomial);
            g_ptr_array_add(equations, polynomial);
        }
    }
    PlkSolverTask task = {.field = field, .unknown_count = 2 * half, .equations = equations};
    g_assert_cmpuint(count_by_solver(&task), ==, plk_count_power(3, half));
}

/* Over F_2, products of three are quadrics where x_14 = 1 and x_15 = 0. */
static void test_constant_factors(void)
{
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);
    PlkRandom random = {7};
    g_autoptr(GPtrArray) equations = dense_equations(field, &random, 14, 13, 2, 200);
    PlkSolverTask task = {.field = field, .unknown_count = 14, .equations = equations};
    guint64 expected = count_by_trying(&task);
    for (size_t i = 0; i < equations->len; i++) {
        PlkPolynomial *old = g_ptr_array_index(equations, i);
        g_autoptr(PlkPolynomial) factor = plk_polynomial_new();
        plk_polynomial_append(factor, 1, (PlkUnknown[]){14}, 1);
        equations->pdata[i] = plk_polynomial_multiply(field, old, factor);
        plk_polynomial_append(equations->pdata[i], 1, (PlkUnknown[]){i, 13, 15}, 3);
        plk_polynomial_tidy(field, equations->pdata[i]);
        plk_polynomial_free(old);
    }
    for (PlkUnknown unknown = 14; unknown < 16; unknown++) {
        PlkPolynomial *value = plk_polynomial_new();
        plk_polynomial_append(value, 1, &unknown, 1);
        plk_polynomial_append(value, unknown == 14, NULL, 0);
        g_ptr_array_add(equations, value);
    }
    task.unknown_count = 16;
    check_both_kernels(task, expected);
}

/* Only a few levels of these forms fit in memory. With x_i·y = z_i for each of 6 unknowns y, and
 * y·y = 1, there are 2^6 spaces. */
static void test_memory_limit(void)
{
    g_autoptr(PlkField) field = plk_field_new(3, NULL, 0, NULL);
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    const PlkUnknown order[] = {0, 1, 2, 3, 4, 5};
    const size_t products = 1300;
    for (PlkUnknown i = 0; i < 6 + products; i++) {
        PlkPolynomial *polynomial = plk_polynomial_new();
        plk_polynomial_append(polynomial, 1, (PlkUnknown[]){i % 6, i}, 2);
        plk_polynomial_append(polynomial, 2, (PlkUnknown[]){i + products}, i >= 6);
        g_ptr_array_add(equations, polynomial);
    }
    PlkSolverTask task = {.field = field,
                          .unknown_count = 6 + 2 * products,
                          .equations = equations,
                          .order = order,
                          .order_length = 6};
    fmpz_t count;
    fmpz_t expected;
    fmpz_init(count);
    fmpz_init_set_ui(expected, 3);
    fmpz_pow_ui(expected, expected, products);
    fmpz_mul_2exp(expected, expected, 6);
    g_assert_true(plk_solver_run(&task, count, NULL, NULL));
    g_assert_true(fmpz_equal(count, expected));
    fmpz_clear(count);
    fmpz_clear(expected);
}

static gboolean go_on(const PlkSolverEvent *event, gpointer data)
{
    return TRUE;
}

/* Too large for trying every point, so against the search that an observer gets. */
static void test_faulty_systems(void)
{
    static const size_t shapes[][4] = {{2, 6, 3, 2}, {2, 7, 3, 2}, {3, 6, 3, 2}, {3, 6, 2, 2},
                                       {4, 5, 2, 2}, {5, 5, 2, 2}, {2, 8, 4, 3}, {3, 6, 2, 1}};
    PlkRandom random = {5};
    for (size_t trial = 0; trial < 12 * G_N_ELEMENTS(shapes); trial++) {
        const size_t *s = shapes[trial % G_N_ELEMENTS(shapes)];
        g_test_message("trial %zu", trial);
        g_autoptr(PlkInstance) instance = case_random(&random, PLK_FAMILY_GABIDULIN, (guint32)s[0],
                                                      s[1], s[2], s[3], s[2], s[2] == 4 ? 4 : 2);
        g_autoptr(PlkSystem) system = case_system(instance, trial % 5 == 4, s[1] < 8 && trial % 2);
        g_autoptr(PlkPosed) posed = plk_system_pose(system, FALSE, NULL, NULL);
        const PlkField *field = posed->task.field;
        GPtrArray *equations = posed->polynomials;
        for (size_t faults = trial % 3; faults > 0; faults--)
            g_ptr_array_remove_index(
                equations,
                s[1] < 7 && s[3] > 1 ? 0 : 1 + plk_random_below(&random, equations->len - 1));
        PlkPolynomial *wrong = equations->pdata[plk_random_below(&random, equations->len)];
        if (wrong->length)
            wrong->terms[0].coefficient = plk_field_neg(field, wrong->terms[0].coefficient);

        PlkSolverTask observed = posed->task;
        observed.observe = go_on;
        guint64 expected = count_by_solver(&observed);
        check_both_kernels(posed->task, expected);
        observed.project = posed->task.project = TRUE;
        g_assert_cmpuint(count_by_solver(&posed->task), ==, count_by_solver(&observed));
        mix(field, &random, equations, 4);
        posed->task.project = FALSE;
        g_assert_cmpuint(count_by_solver(&posed->task), ==, expected);
    }
}

static void cancel_later(double fraction, gpointer cancellable)
{
    gsize reports = GPOINTER_TO_SIZE(g_object_get_data(cancellable, "reports")) + 1;
    g_object_set_data(cancellable, "reports", GSIZE_TO_POINTER(reports));
    if (reports == 2000)
        g_cancellable_cancel(cancellable);
}

/* None of these could be finished. The first two have solutions everywhere. */
static void test_stopping(void)
{
    static const size_t shapes[][4] = {/* q, unknowns, equations, degree */
                                       {2, 60, 6, 3},
                                       {3, 40, 4, 3},
                                       {2, 60, 60, 2},
                                       {2, 90, 24, 2},
                                       {5, 30, 30, 2}};
    PlkRandom random = {6};
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        const size_t *s = shapes[i];
        g_autoptr(PlkField) field = plk_field_new(s[0], NULL, 0, NULL);
        g_autoptr(GPtrArray) equations = dense_equations(field, &random, s[1], s[2], s[3], 2000);
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        PlkWork work = {
            .cancellable = cancellable, .progress = cancel_later, .progress_data = cancellable};
        PlkSolverTask task = {.field = field, .unknown_count = s[1], .equations = equations};
        g_autoptr(GError) error = NULL;
        fmpz_t count;
        fmpz_init(count);
        g_assert_false(plk_solver_run(&task, count, &work, &error));
        g_assert_error(error, PLK_ERROR, PLK_ERROR_CANCELLED);
        g_assert_cmpint(fmpz_sgn(count), >=, i < 2);
        fmpz_clear(count);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/packed/dense", test_dense);
    g_test_add_func("/packed/many-quadrics", test_many_quadrics);
    g_test_add_func("/packed/products", test_products);
    g_test_add_func("/packed/definitions", test_definitions);
    g_test_add_func("/packed/cancelling-products", test_cancelling_products);
    g_test_add_func("/packed/constant-factors", test_constant_factors);
    g_test_add_func("/packed/memory-limit", test_memory_limit);
    g_test_add_func("/packed/faulty-systems", test_faulty_systems);
    g_test_add_func("/packed/stopping", test_stopping);
    return g_test_run();
}
