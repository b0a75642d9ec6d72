/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The routes that hand a system to the solver, and runs that price themselves again. */

#include "core/code/channel.h"
#include "core/decode/decode.h"
#include "core/decode/walk.h"
#include "core/space/subspace.h"
#include "support/samples.h"

/* The command line's. */
#define PATIENCE_SECONDS 600

static PlkList *decode(const PlkInstance *instance, PlkEngine engine, PlkRoute route)
{
    PlkDecodeOptions options = {engine, 0, PLK_DEFAULT_LIMIT, PATIENCE_SECONDS, route};
    g_autoptr(GError) error = NULL;
    PlkList *list = plk_instance_decode(instance, &options, NULL, &error);
    g_assert_no_error(error);
    return list;
}

static void assert_all_within_radius(const PlkInstance *instance, const PlkList *list)
{
    g_assert_true(list->complete);
    for (size_t i = 0; i < list->length; i++) {
        g_autoptr(PlkMatrix) word = plk_list_matrix(list, i);
        g_assert_cmpuint(plk_subspace_distance(instance->field, word, instance->space), <=,
                         instance->problem->radius);
    }
}

static void test_vectors(void)
{
    g_autoptr(JsonArray) cases = sample_load_cases("algebraic.json");
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        g_test_message("%s", json_object_get_string_member(sample, "name"));
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_AUTO, 0);
        JsonArray *planted = json_object_get_array_member(sample, "must_contain");
        g_autoptr(PlkMatrix) word =
            sample_matrix(json_array_get_array_element(planted, 0), instance->space->columns);
        g_assert_true(plk_list_find(list, word, NULL));
        assert_all_within_radius(instance, list);
    }
}

typedef struct {
    guint32 q;
    size_t k;
    size_t width;
    size_t dimension;
    size_t erasures;
    size_t errors;
} MinRank;

/* The first basis matrix has this rank at most, which puts whole lines of words into a list. */
static PlkProblem *minrank_problem(MinRank shape, size_t first_rank, PlkRandom *random)
{
    g_autoptr(PlkField) field = plk_field_new(shape.q, NULL, 0, NULL);
    g_autoptr(PlkProblem) problem = plk_problem_new(shape.q, shape.k + shape.width, shape.k, 1);
    problem->code.family = PLK_FAMILY_LINEAR;
    problem->code.basis =
        plk_matrix_new_random(field, random, shape.dimension, shape.k * shape.width);
    g_autoptr(PlkMatrix) left = plk_matrix_new_random(field, random, shape.k, first_rank);
    g_autoptr(PlkMatrix) right = plk_matrix_new_random(field, random, first_rank, shape.width);
    g_autoptr(PlkMatrix) first = plk_matrix_multiply(field, left, right);
    memcpy(problem->code.basis->entries, first->entries,
           shape.k * shape.width * sizeof(PlkElement));
    problem->radius = shape.erasures + shape.errors;

    g_autoptr(PlkCode) code = plk_code_get(&problem->code, NULL, NULL);
    PlkChannelRun run = {NULL, shape.erasures, shape.errors, plk_random_next(random)};
    return plk_problem_after_channel(problem, code, &run, NULL);
}

static void test_minrank_against_definition(void)
{
    static const guint32 orders[] = {2, 3, 4, 5, 9, 16, 31};
    PlkRandom random = {1};
    size_t solved = 0;
    size_t several = 0;
    for (size_t i = 0; i < (g_test_thorough() ? 5000 : 200); i++) {
        MinRank shape = {orders[i % G_N_ELEMENTS(orders)], .k = 2 + plk_random_below(&random, 4)};
        shape.width = 2 + plk_random_below(&random, 4);
        shape.dimension = 1 + plk_random_below(&random, shape.q < 5 ? 6 : shape.q < 16 ? 4 : 3);
        shape.erasures = plk_random_below(&random, shape.k);
        shape.errors = plk_random_below(&random, shape.width);
        g_autoptr(PlkProblem) problem = minrank_problem(shape, i % 3 ? shape.k : 1, &random);
        problem->radius += i % 5 == 0 ? 2 : 0;
        g_test_message("case %zu", i);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) expected = decode(instance, PLK_ENGINE_EXHAUSTIVE, 0);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_MINRANK);
        sample_assert_same_list(expected, list);
        solved += g_str_equal(list->method, "minrank");
        several += g_str_equal(list->method, "minrank") && list->length > 1;
    }
    g_assert_cmpuint(solved, >=, 100);
    g_assert_cmpuint(several, >=, 40);
}

static void check_planted(const PlkProblem *problem, const char *method)
{
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_AUTO, 0);
    g_assert_true(plk_list_find(list, problem->channel.sent, NULL));
    g_assert_cmpstr(list->method, ==, method);
    assert_all_within_radius(instance, list);
}

static void test_minrank_large_field(void)
{
    static const MinRank shapes[] = {
        {65521, 4, 4, 4, 2, 2}, {2147483647, 5, 5, 4, 3, 3}, {65536, 5, 7, 6, 2, 2},
        {251, 6, 6, 7, 3, 3},   {6561, 6, 4, 3, 2, 2},       {65521, 6, 6, 5, 2, 4},
        {65521, 6, 6, 4, 4, 2}, {32003, 8, 8, 5, 5, 5},
    };
    PlkRandom random = {2};
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_test_message("case %zu", i);
        g_autoptr(PlkProblem) problem = minrank_problem(shapes[i], shapes[i].k, &random);
        check_planted(problem, "minrank");
    }
}

static void test_short_packets(void)
{
    static const size_t shapes[][6] = {
        {65521, 15, 6, 5, 3, 3}, {256, 16, 6, 5, 3, 3},        {251, 22, 7, 5, 3, 3},
        {256, 21, 6, 5, 3, 4},   {2147483647, 15, 6, 5, 3, 3}, {6561, 16, 6, 5, 3, 3},
    };
    PlkRandom random = {3};
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        const size_t *shape = shapes[i];
        g_test_message("case %zu", i);
        g_autoptr(PlkProblem) problem = sample_problem(&random, (guint32)shape[0], shape[1],
                                                       shape[2], shape[3], shape[4], shape[5]);
        check_planted(problem, "support");
    }
}

/* With shorter packets still, the subspaces in the kernel form a curve. */
static void test_curve_of_supports(void)
{
    PlkRandom random = {4};
    for (size_t round = 0; round < 2; round++) {
        g_autoptr(PlkProblem) problem = sample_problem(&random, 8, 14, 6, 5, 3, 3);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) expected =
            decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_INTERPOLATION);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_GROEBNER);
        sample_assert_same_list(expected, list);
        g_assert_cmpuint(list->length, >, 3);
    }
}

static void test_plucker_engine_large_field(void)
{
    PlkRandom random = {5};
    for (size_t n = 8; n <= 12; n += 2) {
        g_autoptr(PlkProblem) problem = sample_problem(&random, 65521, n, 4, 4, 2, 2);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) expected = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_SUPPORT);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_PLUCKER, 0);
        sample_assert_same_list(expected, list);
    }
}

static gpointer start_walker(gpointer data)
{
    return data;
}

static void finish_walker(gpointer state)
{
}

static PlkWalkStep visit_slowly(gpointer state, const PlkWalkNode *node)
{
    g_usleep(100);
    return PLK_WALK_DESCEND;
}

/* It has some 2^44 nodes, and nobody has estimated it. */
static void test_walk_stops_with_its_pace(void)
{
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);
    PlkWalk walk = {.field = field,
                    .length = 44,
                    .pivot_end = 44,
                    .max_depth = 1,
                    .threads = 1,
                    .data = field,
                    .start = start_walker,
                    .visit = visit_slowly,
                    .finish = finish_walker};
    PlkPrice price;
    PlkWork work = plk_work_priced(NULL, &price, 0.001, 1);
    work.is_step = TRUE;
    g_autoptr(GError) error = NULL;
    g_assert_false(plk_walk(&walk, &work, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_COSTLY);
    g_assert_cmpfloat(plk_price_seconds(&price), >, 0x1p44 * 50e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/algebraic/vectors", test_vectors);
    g_test_add_func("/algebraic/minrank/definition", test_minrank_against_definition);
    g_test_add_func("/algebraic/minrank/large-field", test_minrank_large_field);
    g_test_add_func("/algebraic/short-packets", test_short_packets);
    g_test_add_func("/algebraic/curve-of-supports", test_curve_of_supports);
    g_test_add_func("/algebraic/plucker-engine", test_plucker_engine_large_field);
    g_test_add_func("/algebraic/pace", test_walk_stops_with_its_pace);
    return g_test_run();
}
