/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each way of the solver alone, and all together, against trying every point. */
#include "core/field/cpu.h"
#include "tests/core/solver/systems.h"

typedef struct {
    guint32 q;
    size_t unknowns;
} Size;

static const Size sizes[] = {{2, 9},  {3, 6},  {4, 5},  {5, 4},  {7, 4},  {8, 3},  {9, 3},
                             {16, 3}, {17, 3}, {19, 2}, {25, 2}, {32, 2}, {131, 2}};

typedef enum {
    KIND_RANDOM,
    KIND_DENSE,
    KIND_MULTIPLE_ROOTS,
    KIND_CURVE,
    KIND_HOMOGENEOUS,
    KIND_PRODUCTS,
    KIND_APART,
    KIND_DEFINITIONS,
    KIND_MIXED,
    KIND_COUNT,
} Kind;

typedef struct {
    const PlkField *field;
    PlkRandom *random;
    size_t unknowns;
} Source;

static PlkPolynomial *any(const Source *source, size_t degree, size_t terms)
{
    return random_polynomial(source->field, source->random, source->unknowns, degree, terms);
}

/* Takes both. */
static PlkPolynomial *times(const Source *source, PlkPolynomial *a, PlkPolynomial *b)
{
    PlkPolynomial *product = plk_polynomial_multiply(source->field, a, b);
    plk_polynomial_free(a);
    plk_polynomial_free(b);
    return product;
}

static PlkPolynomial *plus(const Source *source, PlkPolynomial *a, PlkPolynomial *b)
{
    plk_polynomial_append_multiple(source->field, a, b, 1);
    plk_polynomial_tidy(source->field, a);
    plk_polynomial_free(b);
    return a;
}

static PlkPolynomial *form(const Source *source, size_t degree)
{
    PlkPolynomial *polynomial = any(source, degree, 12);
    while (polynomial->length && polynomial->terms[polynomial->length - 1].degree < degree)
        polynomial->length--;
    return polynomial;
}

/* In the even or in the odd unknowns. */
static PlkPolynomial *in_half(const Source *source, size_t parity)
{
    PlkPolynomial *polynomial =
        random_polynomial(source->field, source->random, source->unknowns / 2, 3, 5);
    for (size_t i = 0; i < polynomial->factor_count; i++)
        polynomial->factors[i] = 2 * polynomial->factors[i] + parity;
    return polynomial;
}

static PlkPolynomial *definition(const Source *source, PlkUnknown unknown)
{
    PlkPolynomial *polynomial = random_polynomial(source->field, source->random, unknown, 2, 4);
    plk_polynomial_append(polynomial, 1, &unknown, 1);
    plk_polynomial_tidy(source->field, polynomial);
    return polynomial;
}

static PlkPolynomial *equation_of(const Source *source, Kind kind, const GPtrArray *earlier)
{
    size_t place = earlier->len;
    if (kind == KIND_DENSE)
        return any(source, 2, 40);
    if (kind == KIND_MULTIPLE_ROOTS) {
        PlkPolynomial *factor = any(source, 1 + place % 2, 6);
        return times(source, plk_polynomial_copy(factor), factor);
    }
    /* All but the first few follow from those, so the equations are fewer than they seem. */
    if (kind == KIND_CURVE && place >= source->unknowns - 1)
        return times(source, plk_polynomial_copy(earlier->pdata[place % (source->unknowns - 1)]),
                     any(source, 1, 3));
    if (kind == KIND_CURVE)
        return any(source, 2, 10);
    if (kind == KIND_HOMOGENEOUS)
        return form(source, 2 + place % 2);
    if (kind == KIND_PRODUCTS)
        return times(source, any(source, 1, 4), any(source, 2, 3));
    if (kind == KIND_APART)
        return in_half(source, place % 2);
    if (kind == KIND_DEFINITIONS && place + 1 < source->unknowns)
        return definition(source, source->unknowns - 1 - place);
    if (kind == KIND_MIXED && place)
        return plus(source, plk_polynomial_copy(earlier->pdata[0]), any(source, 2, 2));
    return any(source, 1 + plk_random_below(source->random, 3), kind == KIND_MIXED ? 40 : 6);
}

static GPtrArray *equations_of(const Source *source, Kind kind)
{
    GPtrArray *equations = plk_polynomial_array_new();
    size_t count = 1 + plk_random_below(source->random, source->unknowns + 1);
    while (equations->len < count)
        g_ptr_array_add(equations, equation_of(source, kind, equations));
    if (kind == KIND_DENSE && plk_random_below(source->random, 2))
        plant_solution(source->field, source->random, source->unknowns, equations);
    return equations;
}

/* The ways to switch on, with those that each cannot do without. */
static guint ways_of(size_t choice)
{
    const guint packed = 1u << PLK_WAY_PACKED;
    const guint groebner = 1u << PLK_WAY_GROEBNER;
    const guint more[] = {packed | groebner, packed | groebner | 1u << PLK_WAY_GUESS,
                          packed | 1u << PLK_WAY_QUADRICS, PLK_ALL_WAYS & ~packed, PLK_ALL_WAYS};
    if (choice >= PLK_WAY_COUNT)
        return choice - PLK_WAY_COUNT < G_N_ELEMENTS(more) ? more[choice - PLK_WAY_COUNT] : 0;
    return 1u << choice | (choice > PLK_WAY_PACKED ? packed : 0) |
           (choice == PLK_WAY_GUESS ? groebner : 0);
}

static gboolean go_on(const PlkSolverEvent *event, gpointer data)
{
    return TRUE;
}

static void check_every_way(PlkSolverTask task, PlkSolverStatistics *sum)
{
    g_autoptr(GHashTable) solutions = solve_by_trying(&task);
    check_against(task, solutions);
    task.is_eager = TRUE;
    for (size_t choice = 0; ways_of(choice); choice++) {
        if (choice == PLK_WAY_MINORS)
            continue;
        PlkSolverStatistics statistics = {0};
        task.ways_off = PLK_ALL_WAYS & ~ways_of(choice);
        task.statistics = &statistics;
        check_against(task, solutions);
        for (PlkWay way = PLK_WAY_BRANCH + 1; way < PLK_WAY_COUNT; way++)
            g_assert_true(!statistics.uses[way] || ways_of(choice) >> way & 1);
        plk_solver_statistics_add(sum, &statistics);
    }
    task.statistics = NULL;
    task.observe = go_on;
    check_against(task, solutions);
}

static void test_every_way(void)
{
    PlkSolverStatistics sum = {0};
    for (size_t trial = 0; trial < (g_test_thorough() ? 60 : 2) * G_N_ELEMENTS(sizes) * KIND_COUNT;
         trial++) {
        g_test_message("trial %zu", trial);
        PlkRandom random = {trial};
        Size size = sizes[trial % G_N_ELEMENTS(sizes)];
        g_autoptr(PlkField) field = plk_field_new(size.q, NULL, 0, NULL);
        Source source = {field, &random, size.unknowns};
        Kind kind = trial % KIND_COUNT;
        g_autoptr(GPtrArray) equations = equations_of(&source, kind);
        g_autoptr(GPtrArray) inequations = plk_polynomial_array_new();
        while (!plk_random_below(&random, 3))
            g_ptr_array_add(inequations, kind == KIND_HOMOGENEOUS
                                             ? form(&source, 1)
                                             : any(&source, 1 + inequations->len % 2, 4));
        PlkUnknown order[] = {0, size.unknowns - 1, 1};
        PlkSolverTask task = {.field = field,
                              .unknown_count = size.unknowns,
                              .equations = equations,
                              .inequations = inequations,
                              .order = order,
                              .order_length = plk_random_below(&random, MIN(size.unknowns, 3) + 1),
                              .project = !plk_random_below(&random, 3)};
        plk_cpu_allow_vectors(trial % 4 > 0);
        check_every_way(task, &sum);
    }
    plk_cpu_allow_vectors(TRUE);
    for (PlkWay way = 0; way < PLK_WAY_COUNT; way++) {
        g_test_message("way %u: %" G_GUINT64_FORMAT, way, sum.uses[way]);
        g_assert_true(sum.uses[way] || way == PLK_WAY_MINORS);
    }
}

/* y² = 1 and y·z = 1 fix the auxiliary y and z, and x·y ≠ 1 leaves any x. */
static void test_counted_only_in_an_inequation(void)
{
    g_autoptr(PlkField) field = plk_field_new(17, NULL, 0, NULL);
    g_autoptr(GPtrArray) equations = plk_polynomial_array_new();
    g_autoptr(GPtrArray) inequations = plk_polynomial_array_new();
    const PlkUnknown products[][2] = {{1, 1}, {1, 2}, {0, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(products); i++) {
        PlkPolynomial *polynomial = plk_polynomial_new();
        plk_polynomial_append(polynomial, 1, products[i], 2);
        plk_polynomial_append(polynomial, field->q - 1, NULL, 0);
        g_ptr_array_add(i < 2 ? equations : inequations, polynomial);
    }
    PlkSolverStatistics sum = {0};
    check_every_way((PlkSolverTask){.field = field,
                                    .unknown_count = 3,
                                    .equations = equations,
                                    .inequations = inequations,
                                    .order = products[2],
                                    .order_length = 1,
                                    .project = TRUE},
                    &sum);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ways/each-alone", test_every_way);
    g_test_add_func("/ways/counted-in-an-inequation", test_counted_only_in_an_inequation);
    return g_test_run();
}
