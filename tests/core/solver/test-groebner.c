/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gröbner bases over fields that are too large to try every point, and the price of a run. */
#include "core/base/error.h"
#include "core/field/cpu.h"
#include "core/field/roots.h"
#include "tests/core/solver/systems.h"

/* One for each kind of cell in a block of rows. */
static const guint32 orders[] = {127, 32003, 65521, 2147483647, 256, 243, 1024, 65536};

static GPtrArray *quadrics(const PlkField *field, PlkRandom *random, size_t unknowns, size_t count)
{
    GPtrArray *equations = plk_polynomial_array_new();
    while (equations->len < count)
        g_ptr_array_add(equations,
                        random_polynomial(field, random, unknowns, 2, 30 * unknowns * unknowns));
    plant_solution(field, random, unknowns, equations);
    return equations;
}

static gboolean closure_exceeds(const PlkSolverTask *task, guint64 count)
{
    fmpz_t bound;
    fmpz_init_set_ui(bound, count);
    gboolean exceeds = plk_solver_closure_exceeds(task, bound, G_MAXUINT64, NULL);
    fmpz_clear(bound);
    return exceeds;
}

/* A basis that lacked a polynomial would leave more than Bézout's 2^n monomials. */
static void test_bezout(void)
{
    for (size_t trial = 0; trial < 2 * G_N_ELEMENTS(orders); trial++) {
        PlkRandom random = {trial};
        plk_cpu_allow_vectors(trial % 2 == 1);
        g_autoptr(PlkField) field = plk_field_new(orders[trial / 2], NULL, 0, NULL);
        g_autoptr(GPtrArray) equations = quadrics(field, &random, 7, 7);
        PlkSolverTask task = {.field = field, .unknown_count = 7, .equations = equations};
        g_assert_true(closure_exceeds(&task, 127));
        g_assert_false(closure_exceeds(&task, 128));
        g_assert_cmpuint(count_by_solver(&task), >=, 1);
        g_ptr_array_set_size(equations, 6);
        g_assert_true(closure_exceeds(&task, G_MAXUINT64));
    }
}

static gboolean check_point(const PlkAffine *space, gpointer data)
{
    const PlkSolverTask *task = data;
    PlkElement values[MAX_UNKNOWNS] = {0};
    g_assert_cmpuint(space->rank, ==, space->unknowns);
    plk_affine_complete(space, 1, values);
    for (size_t i = 0; i < task->equations->len; i++)
        g_assert_cmpuint(plk_polynomial_evaluate(task->field, task->equations->pdata[i], values),
                         ==, 0);
    return TRUE;
}

/* Here most rows reduce to zero, so that random combinations take their place. */
static void test_overdetermined(void)
{
    for (size_t trial = 0; trial < G_N_ELEMENTS(orders); trial++) {
        PlkRandom random = {trial};
        g_autoptr(PlkField) field = plk_field_new(orders[trial], NULL, 0, NULL);
        g_autoptr(GPtrArray) equations = quadrics(field, &random, 12, 26);
        PlkSolverStatistics statistics = {0};
        PlkSolverTask task = {.field = field,
                              .unknown_count = 12,
                              .equations = equations,
                              .visit = check_point,
                              .data = &task,
                              .statistics = &statistics};
        g_assert_cmpuint(count_by_solver(&task), ==, 1);
        g_assert_cmpuint(statistics.degree, ==, 4);
        g_assert_cmpuint(statistics.uses[PLK_WAY_BRANCH], ==, 0);
    }
}

/* Over a small field many random combinations vanish by chance. */
static void test_against_the_packed_search(void)
{
    static const size_t shapes[][3] = {/* q, unknowns, equations */
                                       {2, 13, 12}, {2, 16, 26}, {3, 9, 8}, {3, 12, 22},
                                       {4, 8, 8},   {7, 7, 7},   {9, 6, 6}};
    for (size_t trial = 0; trial < 2 * G_N_ELEMENTS(shapes); trial++) {
        const size_t *shape = shapes[trial / 2];
        PlkRandom random = {trial};
        g_autoptr(PlkField) field = plk_field_new(shape[0], NULL, 0, NULL);
        g_autoptr(GPtrArray) equations = quadrics(field, &random, shape[1], shape[2]);
        PlkSolverTask task = {.field = field,
                              .unknown_count = shape[1],
                              .equations = equations,
                              .ways_off = 1u << PLK_WAY_GROEBNER};
        guint64 expected = count_by_solver(&task);
        PlkSolverStatistics statistics = {0};
        task.ways_off = 1u << PLK_WAY_PACKED | 1u << PLK_WAY_GUESS;
        task.is_eager = TRUE;
        task.statistics = &statistics;
        g_assert_cmpuint(count_by_solver(&task), ==, expected);
        g_assert_cmpuint(statistics.uses[PLK_WAY_GROEBNER], >, 0);
    }
}

/* x₀ ≠ 0, x₁ ≠ x₀ and x₁·x₂ ≠ 1. */
static void test_inequations(void)
{
    const guint64 q = 2000003;
    g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
    g_autoptr(GPtrArray) none = plk_polynomial_array_new();
    g_autoptr(GPtrArray) inequations = plk_polynomial_array_new();
    while (inequations->len < 3)
        g_ptr_array_add(inequations, plk_polynomial_new());
    plk_polynomial_append(inequations->pdata[0], 1, (PlkUnknown[]){0}, 1);
    plk_polynomial_append(inequations->pdata[1], 1, (PlkUnknown[]){0}, 1);
    plk_polynomial_append(inequations->pdata[1], field->q - 1, (PlkUnknown[]){1}, 1);
    plk_polynomial_append(inequations->pdata[2], 1, (PlkUnknown[]){1, 2}, 2);
    plk_polynomial_append(inequations->pdata[2], field->q - 1, NULL, 0);
    PlkSolverStatistics statistics = {0};
    PlkSolverTask task = {.field = field,
                          .unknown_count = 3,
                          .equations = none,
                          .inequations = inequations,
                          .statistics = &statistics};
    g_assert_cmpuint(count_by_solver(&task), ==, (q - 1) * (q + (q - 2) * (q - 1)));
    g_assert_cmpuint(statistics.uses[PLK_WAY_BRANCH], ==, 0);
}

/* Products of linear factors, some repeated, and a random one. */
static void test_roots(void)
{
    static const guint32 large[] = {1021, 729, 1024, 2048, 3125, 8192};
    for (size_t trial = 0; trial < 10 * G_N_ELEMENTS(large); trial++) {
        PlkRandom random = {trial};
        g_autoptr(PlkField) field =
            plk_field_new(large[trial % G_N_ELEMENTS(large)], NULL, 0, NULL);
        PlkElement coefficients[16] = {1};
        PlkElement roots[16];
        size_t degree = 3 + trial % 11;
        PlkElement constant = 0;
        for (size_t length = 1; length <= degree; length++) {
            constant = plk_random_below(&random, 4)
                           ? (PlkElement)plk_random_below(&random, field->q)
                           : constant;
            for (size_t i = length + 1; i-- > 0;)
                coefficients[i] =
                    plk_field_add(field, plk_field_mul(field, coefficients[i], constant),
                                  i ? coefficients[i - 1] : 0);
        }
        coefficients[0] = plk_field_add(field, coefficients[0], trial % 5 == 0);
        size_t count = plk_field_roots(field, coefficients, degree, roots);
        size_t found = 0;
        for (PlkElement x = 0; x < field->q; x++) {
            PlkElement value = 0;
            for (size_t i = degree + 1; i-- > 0;)
                value = plk_field_add(field, plk_field_mul(field, value, x), coefficients[i]);
            g_assert_true(value || (found < count && roots[found++] == x));
        }
        g_assert_cmpuint(found, ==, count);
    }
}

static void test_combining(void)
{
    for (size_t trial = 0; trial < 4 * G_N_ELEMENTS(orders); trial++) {
        PlkRandom random = {trial};
        g_autoptr(PlkField) field = plk_field_new(orders[trial / 4], NULL, 0, NULL);
        const size_t length = 1 + plk_random_below(&random, 2500);
        const size_t words = plk_row_words(field, length);
        const size_t count = 20 + trial % 2;
        g_autofree PlkWord *rows = plk_row_new((count + 2) * words);
        PlkElement factors[22];
        for (size_t row = 0; row <= count; row++) {
            factors[row] =
                trial % 4 ? (PlkElement)plk_random_below(&random, field->q) : field->q - 1;
            for (size_t i = 0; i < length; i++)
                plk_row_set(field, rows + row * words, i,
                            i % 3 ? (PlkElement)plk_random_below(&random, field->q) : field->q - 1);
        }
        PlkWord *sums = rows + count * words;
        plk_row_copy(sums + words, sums, words);
        plk_row_combine(field, sums, rows, factors, count, words);
        plk_row_combine_many(field, sums + words, rows, factors, count, words);
        g_assert_cmpmem(sums, words * sizeof *sums, sums + words, words * sizeof *sums);
    }
}

static void assert_stopped(size_t unknowns, size_t count, const PlkWork *work, int code)
{
    PlkRandom random = {1};
    g_autoptr(PlkField) field = plk_field_new(2147483647, NULL, 0, NULL);
    g_autoptr(GPtrArray) equations = quadrics(field, &random, unknowns, count);
    PlkSolverTask task = {.field = field, .unknown_count = unknowns, .equations = equations};
    g_autoptr(GError) error = NULL;
    fmpz_t solutions;
    fmpz_init(solutions);
    g_assert_false(plk_solver_run(&task, solutions, work, &error));
    g_assert_error(error, PLK_ERROR, code);
    fmpz_clear(solutions);
}

static void cancel_later(double fraction, gpointer cancellable)
{
    static guint reports;
    g_assert_cmpfloat(fraction, <, 1);
    if (++reports == 500)
        g_cancellable_cancel(cancellable);
}

static void test_cancelling(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    PlkWork work = {
        .cancellable = cancellable, .progress = cancel_later, .progress_data = cancellable};
    assert_stopped(20, 20, &work, PLK_ERROR_CANCELLED);
}

/* A curve with 2^31 slices takes hours, and 24 quadrics in as many unknowns far longer. */
static void test_price(void)
{
    for (size_t unknowns = 3; unknowns <= 24; unknowns += 21) {
        PlkPrice price;
        PlkWork work = plk_work_priced(NULL, &price, 0, 2);
        PlkWork step = plk_work_quiet(&work);
        assert_stopped(unknowns, unknowns - (unknowns == 3), &step, PLK_ERROR_COSTLY);
        g_assert_cmpfloat(plk_price_seconds(&price), >, 100);
        g_assert_false(plk_work_check(&work, NULL));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/groebner/bezout", test_bezout);
    g_test_add_func("/groebner/overdetermined", test_overdetermined);
    g_test_add_func("/groebner/small-fields", test_against_the_packed_search);
    g_test_add_func("/groebner/inequations", test_inequations);
    g_test_add_func("/groebner/roots", test_roots);
    g_test_add_func("/groebner/combining", test_combining);
    g_test_add_func("/groebner/cancelling", test_cancelling);
    g_test_add_func("/groebner/price", test_price);
    return g_test_run();
}
