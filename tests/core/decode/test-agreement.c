/* Seeded problems, degenerate ones above all, on which every route must agree with the definition,
 * or with each other where the code is too large for that. */

#include "core/code/channel.h"
#include "core/decode/decode.h"
#include "core/space/subspace.h"
#include "support/samples.h"

#define MAX_SECONDS 0.02

typedef struct {
    guint32 q;
    size_t n;
    size_t k;
    size_t delta;
} Shape;

static const Shape small_shapes[] = {
    {2, 2, 1, 1},  {2, 6, 3, 1}, {2, 7, 3, 2},  {2, 8, 4, 3},   {2, 10, 5, 4}, {2, 12, 6, 5},
    {2, 14, 7, 7}, {3, 6, 3, 2}, {3, 8, 4, 3},  {3, 10, 5, 5},  {4, 8, 4, 4},  {5, 8, 4, 4},
    {8, 8, 4, 4},  {9, 6, 3, 3}, {11, 6, 3, 3}, {131, 4, 2, 2},
};

static const Shape large_shapes[] = {
    {2, 14, 7, 5}, {2, 30, 6, 4}, {2, 72, 8, 7},  {2, 134, 6, 6}, {3, 14, 6, 5},
    {4, 17, 5, 5}, {9, 12, 5, 4}, {16, 12, 4, 4}, {13, 20, 6, 6}, {257, 14, 4, 4},
};

static size_t compared[PLK_ROUTE_COUNT];

static PlkList *decode_if_quick(const PlkInstance *instance, PlkEngine engine, PlkRoute route,
                                size_t limit)
{
    PlkDecodeOptions options = {.engine = engine, .route = route, .limit = limit, .threads = 2};
    /* The solver's estimates are loose over the smallest fields. */
    gboolean uses_solver = route == PLK_ROUTE_GROEBNER || route == PLK_ROUTE_MINRANK;
    if (plk_decode_estimate(instance, &options).seconds > MAX_SECONDS / (uses_solver ? 10 : 1))
        return NULL;
    g_autoptr(GError) error = NULL;
    PlkList *list = plk_instance_decode(instance, &options, NULL, &error);
    g_assert_no_error(error);
    return list;
}

static void check_routes(const PlkProblem *problem, size_t limit)
{
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    const PlkMatrix *sent = problem->channel.sent;
    g_test_message("q %u n %zu k %zu δ %zu r %zu radius %zu limit %zu seed %zu", problem->code.q,
                   problem->code.n, problem->code.k, problem->code.delta, instance->space->rows,
                   problem->radius, limit, (size_t)problem->channel.seed);

    g_autoptr(PlkList) expected = decode_if_quick(instance, PLK_ENGINE_EXHAUSTIVE, 0, limit);
    for (PlkRoute route = 0; route < PLK_ROUTE_COUNT; route++) {
        g_autoptr(PlkList) list = decode_if_quick(instance, PLK_ENGINE_INTERSECTION, route, limit);
        if (!list)
            continue;
        if (sent && list->complete)
            g_assert_cmpint(plk_list_find(list, sent, NULL), ==,
                            plk_subspace_distance(instance->field, sent, instance->space) <=
                                problem->radius);
        if (!expected) {
            expected = g_steal_pointer(&list);
            continue;
        }
        /* A level too large to search is cut differently; its counts must still agree. */
        if (list->complete ||
            plk_count_power(problem->code.q, instance->code->components[0]->dimension) < 100000)
            sample_assert_same_list(expected, list);
        g_assert_true(fmpz_equal(expected->count, list->count));
        compared[route]++;
    }
}

static void assert_every_route_compared(void)
{
    for (PlkRoute route = PLK_ROUTE_LINEAR; route < PLK_ROUTE_COUNT; route++) {
        g_assert_cmpuint(compared[route], >=, 10);
        compared[route] = 0;
    }
}

static void replace_received(PlkProblem *problem, PlkMatrix *received)
{
    plk_matrix_free(problem->received);
    problem->received = received;
}

/* Radii around the true distance, so that the error is often of smaller rank than allowed. */
static void check_radii(PlkProblem *problem, PlkRandom *random)
{
    static const size_t limits[] = {PLK_DEFAULT_LIMIT, PLK_DEFAULT_LIMIT, 5, 0};
    size_t distance = problem->radius;
    for (size_t radius = distance ? distance - 1 : 0; radius <= distance + 4;
         radius += 1 + plk_random_below(random, 2)) {
        g_autoptr(PlkProblem) other = plk_problem_copy(problem);
        other->radius = radius;
        check_routes(other, radius > distance + 2
                                ? 20
                                : limits[plk_random_below(random, G_N_ELEMENTS(limits))]);
    }
}

static void check_channel(const Shape *shapes, size_t count, size_t rounds)
{
    PlkRandom random = {1};
    for (size_t i = 0; i < count * rounds; i++) {
        const Shape *shape = &shapes[i % count];
        size_t erasures = plk_random_below(&random, shape->delta);
        size_t errors = i % 3 ? erasures : plk_random_below(&random, shape->delta + 1);
        g_autoptr(PlkProblem) problem =
            sample_problem(&random, shape->q, shape->n, shape->k, shape->delta, erasures, errors);
        check_radii(problem, &random);
    }
    assert_every_route_compared();
}

static void test_channel_small(void)
{
    check_channel(small_shapes, G_N_ELEMENTS(small_shapes), 7);
}

static void test_channel_large(void)
{
    check_channel(large_shapes, G_N_ELEMENTS(large_shapes), 7);
}

static void test_singular_left_block(void)
{
    PlkRandom random = {2};
    for (size_t i = 0; i < 4 * G_N_ELEMENTS(small_shapes); i++) {
        const Shape *shape = &small_shapes[i % G_N_ELEMENTS(small_shapes)];
        size_t errors = 1 + plk_random_below(&random, shape->delta / 2 + 1);
        errors = MIN(errors, shape->k);
        g_autoptr(PlkProblem) problem =
            sample_problem(&random, shape->q, shape->n, shape->k, shape->delta, errors, 0);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkMatrix) pure =
            plk_matrix_new_random(instance->field, &random, errors, shape->n);
        for (size_t row = 0; row <= plk_random_below(&random, errors); row++)
            memset(plk_matrix_row(pure, row), 0, shape->k * sizeof(PlkElement));
        g_autoptr(PlkProblem) singular = plk_problem_copy(problem);
        replace_received(singular, plk_matrix_stack(problem->received, pure));
        singular->radius = 2 * errors;
        check_radii(singular, &random);
    }
    assert_every_route_compared();
}

static void test_any_dimension(void)
{
    PlkRandom random = {3};
    for (size_t i = 0; i < G_N_ELEMENTS(small_shapes); i++) {
        const Shape *shape = &small_shapes[i];
        g_autoptr(PlkField) field = plk_field_new(shape->q, NULL, 0, NULL);
        for (size_t rows = 0; rows <= shape->n + 1; rows++) {
            g_autoptr(PlkProblem) problem =
                plk_problem_new(shape->q, shape->n, shape->k, shape->delta);
            replace_received(problem, plk_matrix_new_random(field, &random, rows, shape->n));
            problem->radius = plk_random_below(&random, shape->n + 2);
            check_routes(problem, 30);
        }
    }
    assert_every_route_compared();
}

/* R takes its rows from two codewords, which is the only way to a list of two in a long code. */
static void mix_two_codewords(PlkProblem *problem, PlkRandom *random)
{
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    const PlkComponent *component = instance->code->components[0];
    size_t k = component->k;
    size_t shared = component->message_rows - 1;
    size_t own = (k - shared) / 2 + plk_random_below(random, 2);

    /* Row `shared·ℓ` of the systematic basis is zero on the first K − 1 rows of A. */
    g_autoptr(PlkMatrix) basis = plk_component_basis(component);
    const PlkElement *difference = plk_matrix_row(basis, shared * component->width);
    PlkMatrix *received = plk_matrix_copy(problem->channel.sent);
    for (size_t i = MIN(shared + own, k) * component->width; i < k * component->width; i++) {
        PlkElement *entry =
            plk_matrix_row(received, i / component->width) + k + i % component->width;
        *entry = plk_field_add(instance->field, *entry, difference[i]);
    }
    replace_received(problem, received);
    problem->radius = 2 * MAX(own, k - shared - own);
}

static void test_two_codewords(void)
{
    PlkRandom random = {4};
    for (size_t i = 0; i < 3 * G_N_ELEMENTS(large_shapes); i++) {
        const Shape *shape = &large_shapes[i % G_N_ELEMENTS(large_shapes)];
        g_autoptr(PlkProblem) problem =
            sample_problem(&random, shape->q, shape->n, shape->k, shape->delta, 0, 0);
        g_autoptr(PlkProblem) mixed = plk_problem_copy(problem);
        mix_two_codewords(mixed, &random);
        check_routes(mixed, PLK_DEFAULT_LIMIT);

        g_autoptr(PlkInstance) instance = sample_instance(mixed);
        g_autoptr(PlkList) list = decode_if_quick(instance, PLK_ENGINE_AUTO, 0, 0);
        if (list)
            g_assert_cmpint(fmpz_cmp_ui(list->count, 2), >=, 0);
    }
    assert_every_route_compared();
}

/* No search could try the 2^31 values of one unknown here. */
static void test_two_codewords_large_prime(void)
{
    PlkRandom random = {5};
    for (size_t i = 0; i < 4; i++) {
        g_autoptr(PlkProblem) problem = sample_problem(&random, 2147483647, 14, 4, 4, 0, 0);
        g_autoptr(PlkProblem) mixed = plk_problem_copy(problem);
        do
            mix_two_codewords(mixed, &random);
        while (mixed->radius != 4);
        g_autoptr(PlkInstance) instance = sample_instance(mixed);
        g_autoptr(PlkList) list = decode_if_quick(instance, PLK_ENGINE_AUTO, 0, 10);
        g_assert_nonnull(list);
        g_assert_cmpuint(list->length, ==, 2);
        g_assert_true(plk_list_find(list, problem->channel.sent, NULL));
    }
}

/* With Conway's modulus for F_4096, α^65 generates F_64: all points and values lie in it. */
static void test_points_in_subfield(void)
{
    PlkRandom random = {6};
    g_autoptr(PlkProblem) plain = plk_problem_new(2, 18, 6, 5);
    g_autoptr(PlkInstance) plain_instance = sample_instance(plain);
    const PlkField *field = plain_instance->field;
    g_autoptr(PlkField) whole = plk_field_new(4096, NULL, 0, NULL);
    g_autoptr(PlkMatrix) points = plk_matrix_new(6, 12);
    for (size_t i = 0; i < points->rows * points->columns; i++)
        points->entries[i] = (plk_field_pow(whole, 2, 65 * (i / 12)) >> (i % 12)) & 1;

    for (size_t round = 0; round < 12; round++) {
        g_autoptr(PlkProblem) problem = plk_problem_copy(plain);
        problem->code.first.points = plk_matrix_copy(points);
        g_autoptr(PlkMatrix) factors = plk_matrix_new_random(field, &random, 6, 6);
        g_autoptr(PlkMatrix) values = plk_matrix_multiply(field, factors, points);
        replace_received(problem, plk_component_lift(plain_instance->code->components[0], values));
        problem->radius = 6;
        check_routes(problem, PLK_DEFAULT_LIMIT);
    }
    assert_every_route_compared();
}

static void check_family(PlkProblem *problem, PlkRandom *random)
{
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    for (size_t round = 0; round < 6; round++) {
        PlkChannelRun run = {.erasures = plk_random_below(random, 3),
                             .errors = plk_random_below(random, 3),
                             .seed = plk_random_next(random)};
        g_autoptr(PlkProblem) after =
            plk_problem_after_channel(problem, instance->code, &run, NULL);
        after->radius = run.erasures + run.errors;
        check_radii(after, random);
    }
}

static void test_families(void)
{
    PlkRandom random = {7};
    g_autoptr(PlkProblem) generalised = plk_problem_new(2, 12, 5, 4);
    generalised->code.family = PLK_FAMILY_TWISTED;
    generalised->code.step = 3;
    check_family(generalised, &random);

    g_autoptr(PlkProblem) twisted = plk_problem_new(3, 8, 4, 3);
    twisted->code.family = PLK_FAMILY_TWISTED;
    twisted->code.step = 3;
    twisted->code.twist = 2;
    twisted->code.eta = plk_matrix_new_from(1, 4, (const PlkElement[]){0, 1, 0, 0});
    check_family(twisted, &random);

    g_autoptr(PlkProblem) joined = plk_problem_new(2, 9, 4, 2);
    joined->code.family = PLK_FAMILY_UNION;
    check_family(joined, &random);

    g_autoptr(PlkField) field = plk_field_new(4, NULL, 0, NULL);
    for (size_t count = 0; count < 7; count += 2) {
        g_autoptr(PlkProblem) linear = plk_problem_new(4, 6, 4, 0);
        linear->code.family = PLK_FAMILY_LINEAR;
        linear->code.basis = plk_matrix_new_random(field, &random, count, 8);
        check_family(linear, &random);
    }
    assert_every_route_compared();
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/agreement/channel-small", test_channel_small);
    g_test_add_func("/agreement/channel-large", test_channel_large);
    g_test_add_func("/agreement/singular-left-block", test_singular_left_block);
    g_test_add_func("/agreement/any-dimension", test_any_dimension);
    g_test_add_func("/agreement/two-codewords", test_two_codewords);
    g_test_add_func("/agreement/two-codewords-large-prime", test_two_codewords_large_prime);
    g_test_add_func("/agreement/points-in-subfield", test_points_in_subfield);
    g_test_add_func("/agreement/families", test_families);
    return g_test_run();
}
