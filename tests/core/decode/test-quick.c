/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The routes that replace a search by algebra miss no codeword, and are taken where they should. */

#include "core/code/channel.h"
#include "core/decode/decode.h"
#include "core/decode/intersection/cover.h"
#include "core/decode/intersection/unique.h"
#include "core/field/cpu.h"
#include "core/space/subspace.h"
#include "support/samples.h"

#define MAX_ENUMERATED 10000

typedef struct {
    guint32 q;
    size_t n;
    size_t k;
    size_t delta;
} Shape;

static PlkList *decode(const PlkInstance *instance, PlkEngine engine, PlkRoute route)
{
    /* A route that has lost its way fails the test instead of running for hours. */
    PlkWork work = {.deadline = g_get_monotonic_time() + 120 * G_TIME_SPAN_SECOND};
    PlkDecodeOptions options = {.engine = engine, .route = route, .limit = 200, .threads = 1};
    g_autoptr(GError) error = NULL;
    PlkList *list = plk_instance_decode(instance, &options, &work, &error);
    g_assert_no_error(error);
    return list;
}

/* By the definition, or for a larger code by a route that shares nothing with the quick ones. */
static PlkList *reference_list(const PlkInstance *instance)
{
    const PlkComponent *component = instance->code->components[0];
    if (plk_count_power(instance->field->q, component->dimension) <= MAX_ENUMERATED)
        return decode(instance, PLK_ENGINE_EXHAUSTIVE, 0);
    return decode(instance, PLK_ENGINE_INTERSECTION,
                  component->systematic || instance->part_count > 1 ? PLK_ROUTE_LINEAR
                                                                    : PLK_ROUTE_INTERPOLATION);
}

static void replace_received(PlkProblem *problem, PlkMatrix *received)
{
    plk_matrix_free(problem->received);
    problem->received = received;
}

/* Of the errors, `pure` are zero in the left block. */
static PlkProblem *transmit(const PlkProblem *problem, size_t erasures, size_t errors, size_t pure,
                            PlkRandom *random)
{
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    PlkChannelRun run = {.erasures = erasures,
                         .errors = errors - pure,
                         .seed = plk_random_next(random),
                         .sent = problem->code.family == PLK_FAMILY_GABIDULIN ||
                                         problem->code.family == PLK_FAMILY_TWISTED
                                     ? NULL
                                     : problem->channel.sent};
    g_autoptr(GError) error = NULL;
    PlkProblem *after = plk_problem_after_channel(problem, instance->code, &run, &error);
    g_assert_no_error(error);
    g_autoptr(PlkMatrix) rows =
        plk_matrix_new_random(instance->field, random, pure, problem->code.n);
    for (size_t i = 0; i < pure; i++)
        memset(plk_matrix_row(rows, i), 0, problem->code.k * sizeof(PlkElement));
    replace_received(after, plk_matrix_stack(after->received, rows));
    after->radius = erasures + errors;
    return after;
}

/* With random points and a random η ≠ 0; NULL where the step is not. */
static PlkProblem *twisted_problem(Shape shape, size_t step, size_t twist, PlkRandom *random)
{
    g_autoptr(PlkProblem) plain =
        sample_problem(random, shape.q, shape.n, shape.k, shape.delta, 0, 0);
    g_autoptr(PlkField) field = plk_field_new(shape.q, NULL, 0, NULL);
    for (size_t attempt = 0; attempt < 40; attempt++) {
        g_autoptr(PlkProblem) problem = plk_problem_copy(plain);
        problem->code.family = PLK_FAMILY_TWISTED;
        problem->code.step = step;
        problem->code.twist = twist;
        problem->code.eta = plk_matrix_new_random(field, random, 1, shape.n - shape.k);
        g_autoptr(PlkInstance) instance = plk_instance_new(problem, NULL, NULL);
        if (instance && instance->code->components[0]->gabidulin->eta)
            return g_steal_pointer(&problem);
    }
    return NULL;
}

/* TRUE if the unique decoder settled it. */
static gboolean check_twisted(const PlkProblem *code, size_t round, PlkRandom *random)
{
    size_t distance = code->code.delta - 1;
    size_t erasures = round % 2 ? plk_random_below(random, distance + 1) : distance / 2;
    size_t errors = distance - erasures;
    g_autoptr(PlkProblem) problem = transmit(code, erasures + (round == 2), errors + (round == 2),
                                             round == 1 && errors, random);
    problem->radius = distance;
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(PlkList) expected = reference_list(instance);
    g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_UNIQUE);
    sample_assert_same_list(expected, list);
    return g_str_equal(list->method, "unique") || fmpz_is_zero(list->count);
}

static void test_twisted_every_step_and_twist(void)
{
    static const Shape shapes[] = {
        {3, 4, 2, 1}, {3, 7, 3, 2},  {3, 6, 3, 3},  {3, 8, 4, 3},   {3, 9, 4, 4}, {3, 10, 5, 5},
        {3, 9, 3, 3}, {3, 11, 5, 3}, {3, 12, 6, 5}, {4, 6, 3, 3},   {4, 8, 4, 3}, {4, 10, 5, 5},
        {5, 7, 3, 3}, {8, 6, 3, 3},  {9, 6, 3, 3},  {131, 6, 3, 3},
    };
    PlkRandom random = {1};
    size_t cases = 0;
    size_t settled = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        size_t degree = shapes[i].n - shapes[i].k;
        for (size_t both = degree; both < degree * degree; both++) {
            g_test_message("shape %zu, step %zu, twist %zu", i, both / degree, both % degree);
            g_autoptr(PlkProblem) code =
                twisted_problem(shapes[i], both / degree, both % degree, &random);
            for (size_t round = 0; code && round < (g_test_thorough() ? 200 : 5); round++, cases++)
                settled += check_twisted(code, round % 5, &random);
        }
    }
    g_assert_cmpuint(cases, >=, 800);
    g_assert_cmpuint(100 * settled, >=, 99 * cases);
}

/* Beyond half the distance the routes run in the Gabidulin code around the twisted one. */
static void test_twisted_lists(void)
{
    static const Shape shapes[] = {{3, 10, 5, 5}, {3, 12, 6, 5}, {4, 10, 5, 5}, {3, 12, 6, 6}};
    PlkRandom random = {2};
    size_t longest = 0;
    for (size_t i = 0; i < 6 * G_N_ELEMENTS(shapes); i++) {
        Shape shape = shapes[i % G_N_ELEMENTS(shapes)];
        g_autoptr(PlkProblem) code = twisted_problem(shape, i % 3 ? 1 : shape.k - 1, i, &random);
        if (!code)
            code = twisted_problem(shape, 1, i % shape.k, &random);
        g_autoptr(PlkProblem) problem = transmit(code, 3, 2 + i % 2, i % 5 == 0, &random);
        problem->radius = 6 - (i % 2 == 0);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) expected = reference_list(instance);
        longest = MAX(longest, expected->length);
        for (PlkRoute route = 0; route < PLK_ROUTE_COUNT; route++) {
            g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_INTERSECTION, route);
            sample_assert_same_list(expected, list);
        }
    }
    g_assert_cmpuint(longest, >, 2);
}

/* Interpolation is held to the exhaustive engine by test-agreement.c, and syndromes to both. */
static void check_syndromes(const PlkProblem *problem, size_t *found)
{
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_auto(PlkSearch) search = {0};
    plk_search_init(&search, instance->parts, 1, 1);
    g_autoptr(PlkList) expected = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_GUESS);
    g_autoptr(PlkList) chosen = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_UNIQUE);
    sample_assert_same_list(expected, chosen);
    if (plk_count_power(instance->field->q, search.part->component->dimension) <= MAX_ENUMERATED) {
        g_autoptr(PlkList) enumerated = reference_list(instance);
        sample_assert_same_list(enumerated, expected);
    }
    g_autofree PlkWord *a = plk_row_new(search.k * search.words);
    g_assert_cmpuint(plk_syndrome_decode(&search, a), ==, expected->length);
    if (expected->length)
        g_assert_cmpint(plk_row_compare(instance->field, a, expected->codewords[0]->rows,
                                        search.k * search.words),
                        ==, 0);
    found[expected->length]++;
}

static void test_syndromes(void)
{
    static const Shape shapes[] = {
        {2, 4, 2, 2},   {2, 8, 4, 3},     {2, 17, 8, 5},  {2, 29, 14, 8},
        {2, 83, 12, 7}, {3, 8, 4, 3},     {3, 23, 10, 6}, {9, 13, 6, 4},
        {16, 19, 8, 5}, {256, 309, 8, 5}, {2, 141, 9, 5}, {65521, 17, 8, 5},
    };
    PlkRandom random = {3};
    size_t found[2] = {0};
    for (size_t i = 0; i < 3 * G_N_ELEMENTS(shapes); i++) {
        Shape shape = shapes[i / 3];
        g_autoptr(PlkProblem) code =
            sample_problem(&random, shape.q, shape.n, shape.k, shape.delta, 0, 0);
        code->code.family = PLK_FAMILY_TWISTED;
        code->code.step = i % 3 == 2 ? shape.n - shape.k - 1 : 1;
        for (size_t round = 0; round < (shape.n > 200       ? 3
                                        : g_test_thorough() ? 500
                                                            : 20);
             round++) {
            size_t erasures = plk_random_below(&random, shape.delta);
            size_t errors = plk_random_below(&random, shape.delta - erasures + round % 2);
            errors = round % 3 ? errors : shape.delta - 1 - erasures + (round % 4 == 1);
            size_t pure = round % 2 ? plk_random_below(&random, errors + 1) : 0;
            g_autoptr(PlkProblem) problem = transmit(code, erasures, errors, pure, &random);
            problem->radius = shape.delta - 1;
            check_syndromes(problem, found);
        }
    }
    g_assert_cmpuint(found[0], >, 30);
    g_assert_cmpuint(found[1], >, 200);
}

/* R has the first `first` rows of one codeword and the last `second` of another, which shares
 * those of them that overlap. Rows that are left over are random. */
static PlkProblem *two_word_problem(Shape shape, size_t first, size_t second, PlkRandom *random)
{
    g_autoptr(PlkProblem) sent =
        sample_problem(random, shape.q, shape.n, shape.k, shape.delta, 0, 0);
    g_autoptr(PlkInstance) instance = sample_instance(sent);
    const PlkField *field = instance->field;
    const PlkComponent *component = instance->code->components[0];
    size_t k = shape.k;
    g_autoptr(PlkMatrix) mixing = NULL;
    do {
        plk_matrix_free(mixing);
        mixing = plk_matrix_new_random(field, random, k, k);
    } while (plk_matrix_rank(field, mixing) < k);
    PlkMatrix *received = plk_matrix_multiply(field, mixing, sent->channel.sent);

    /* The difference of the two is a word of the code that vanishes on the shared rows. */
    size_t shared = first + second > k ? first + second - k : 0;
    g_autoptr(PlkMatrix) basis = plk_component_basis(component);
    g_autoptr(PlkMatrix) images = plk_matrix_new(basis->rows, basis->columns);
    for (size_t i = 0; i < basis->rows; i++) {
        g_autoptr(PlkMatrix) a = plk_matrix_new_from(k, component->width, plk_matrix_row(basis, i));
        g_autoptr(PlkMatrix) image = plk_matrix_multiply(field, mixing, a);
        memcpy(plk_matrix_row(images, i), image->entries, basis->columns * sizeof(PlkElement));
    }
    g_autoptr(PlkMatrix) on_shared = plk_matrix_block(
        images, 0, (first - shared) * component->width, basis->rows, shared * component->width);
    g_autoptr(PlkMatrix) conditions = plk_matrix_transpose(on_shared);
    g_autoptr(PlkMatrix) kernel = plk_matrix_kernel(field, conditions);
    g_autoptr(PlkMatrix) factors = plk_matrix_new_random(field, random, 1, kernel->rows);
    factors->entries[0] = 1;
    g_autoptr(PlkMatrix) message = plk_matrix_multiply(field, factors, kernel);
    g_autoptr(PlkMatrix) difference = plk_matrix_multiply(field, message, images);
    for (size_t i = first * component->width; i < basis->columns; i++) {
        PlkElement *entry =
            plk_matrix_row(received, i / component->width) + k + i % component->width;
        *entry = i / component->width + second < k
                     ? (PlkElement)plk_random_below(random, field->q)
                     : plk_field_add(field, *entry, difference->entries[i]);
    }
    PlkProblem *problem = plk_problem_copy(sent);
    replace_received(problem, received);
    return problem;
}

static void test_linearised_small(void)
{
    static const struct {
        Shape shape;
        size_t e;
    } cases[] = {
        {{2, 12, 6, 5}, 3}, {{2, 18, 6, 5}, 3}, {{3, 10, 5, 5}, 3}, {{3, 16, 6, 5}, 3},
        {{4, 17, 6, 5}, 3}, {{4, 10, 5, 5}, 3}, {{2, 32, 8, 6}, 4}, {{5, 13, 5, 5}, 3},
        {{9, 9, 4, 4}, 2},  {{8, 13, 5, 4}, 2}, {{2, 12, 6, 6}, 4},
    };
    PlkRandom random = {4};
    size_t lists_of_several = 0;
    for (size_t i = 0; i < (g_test_thorough() ? 400 : 8) * G_N_ELEMENTS(cases); i++) {
        Shape shape = cases[i % G_N_ELEMENTS(cases)].shape;
        size_t e = cases[i % G_N_ELEMENTS(cases)].e;
        size_t kind = i / G_N_ELEMENTS(cases) % 8;
        size_t m = shape.k - e;
        size_t nearer = kind % 2 && 2 * m + 1 < 2 * shape.k - shape.delta + 1;
        g_autoptr(PlkProblem) problem = two_word_problem(shape, m + nearer, m, &random);
        if (kind >= 4) {
            g_autoptr(PlkProblem) code = g_steal_pointer(&problem);
            problem = transmit(code, e - (kind == 7), e - (kind >= 5), kind % 2 == 0, &random);
        }
        problem->radius = 2 * e - (kind == 5);
        g_test_message("case %zu", i);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) expected = reference_list(instance);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_LINEARISED);
        sample_assert_same_list(expected, list);
        g_autoptr(PlkList) solved = decode(instance, PLK_ENGINE_INTERSECTION, PLK_ROUTE_GROEBNER);
        sample_assert_same_list(expected, solved);
        lists_of_several += list->length > 1;
    }
    g_assert_cmpuint(lists_of_several, >=, 40);
}

/* No search could try the values of these kernels. The first codeword is often nearer than the
 * radius, and yet beyond the unique decoder. */
static void test_linearised_large_field(void)
{
    static const struct {
        Shape shape;
        size_t e, first, second;
    } cases[] = {
        {{65521, 18, 6, 5}, 3, 3, 3},      {{65521, 18, 6, 5}, 3, 4, 3},
        {{2147483647, 18, 6, 5}, 3, 4, 0}, {{256, 72, 8, 6}, 4, 5, 4},
        {{256, 72, 8, 6}, 4, 5, 5},        {{256, 72, 8, 6}, 4, 6, 4},
        {{256, 48, 8, 6}, 4, 5, 0},        {{256, 48, 8, 6}, 4, 5, 4},
        {{256, 90, 8, 6}, 4, 5, 0},        {{1024, 18, 6, 5}, 3, 3, 3},
    };
    PlkRandom random = {5};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("case %zu", i);
        g_autoptr(PlkProblem) problem =
            two_word_problem(cases[i].shape, cases[i].first, cases[i].second, &random);
        problem->radius = 2 * cases[i].e;
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_AUTO, 0);
        g_assert_true(plk_list_find(list, problem->channel.sent, NULL));
        g_assert_cmpuint(list->length, ==, cases[i].second ? 2 : 1);
        g_assert_true(list->complete);
    }
}

/* Sends a word of each component in turn, since a random word is nearly always in the first. */
static void check_components(Shape shape, PlkFamily family, size_t *covered, PlkRandom *random)
{
    g_autoptr(PlkProblem) plain = plk_problem_new(shape.q, shape.n, shape.k, shape.delta);
    plain->code.family = family;
    g_autoptr(PlkInstance) built = sample_instance(plain);
    for (size_t i = 0; i < (g_test_thorough() ? 60 : 4) * built->part_count; i++) {
        const PlkComponent *component = built->code->components[i % built->part_count];
        g_autoptr(PlkMatrix) message = plk_matrix_new_random(
            built->field, random, component->message_rows, component->message_columns);
        g_autoptr(PlkProblem) code = plk_problem_copy(plain);
        code->channel.sent = plk_code_encode(built->code, i % built->part_count, message, NULL);
        size_t erasures = plk_random_below(random, shape.delta);
        size_t errors = plk_random_below(random, shape.delta + 1 - erasures);
        g_autoptr(PlkProblem) problem =
            transmit(code, erasures, errors, errors && i % 3 == 0, random);
        problem->radius += i % 5 == 0 ? 2 : 0;
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkList) expected = reference_list(instance);
        for (PlkRoute route = 0; route < PLK_ROUTE_COUNT; route++) {
            g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_INTERSECTION, route);
            sample_assert_same_list(expected, list);
        }

        const PlkPart *part = plk_instance_part(instance, i % built->part_count);
        g_auto(PlkSearch) search = {0};
        plk_search_init(&search, part, 1, 1);
        g_auto(PlkCover) cover = {0};
        if (!search.gabidulin && !part->ruled_out && plk_cover_init(&cover, &search))
            covered[cover.transposed]++;
    }
}

static void test_covers(void)
{
    static const Shape shapes[] = {{2, 7, 3, 2},  {2, 9, 4, 3}, {2, 10, 5, 4}, {2, 13, 5, 4},
                                   {2, 12, 4, 3}, {3, 8, 4, 3}, {3, 7, 3, 2},  {4, 9, 4, 4},
                                   {2, 11, 5, 3}, {3, 11, 4, 4}};
    PlkRandom random = {6};
    size_t covered[2] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_test_message("shape %zu", i);
        check_components(shapes[i], PLK_FAMILY_MULTILEVEL, covered, &random);
        check_components(shapes[i], PLK_FAMILY_UNION, covered, &random);
    }
    g_assert_cmpuint(covered[FALSE], >=, 20);
    g_assert_cmpuint(covered[TRUE], >=, 10);
}

static void test_hard(gconstpointer vectors)
{
    plk_cpu_allow_vectors(vectors != NULL);
    g_autoptr(JsonArray) cases = sample_load_cases("hard.json");
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        g_test_message("%s", json_object_get_string_member(sample, "name"));
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        g_assert_cmpfloat(plk_decode_estimate(instance, &PLK_DECODE_OPTIONS_INIT).seconds, <, 0.1);
        g_autoptr(PlkList) list = decode(instance, PLK_ENGINE_AUTO, 0);
        JsonArray *planted = json_object_get_array_member(sample, "must_contain");
        g_assert_cmpuint(list->length, ==, json_array_get_length(planted));
        for (guint j = 0; j < json_array_get_length(planted); j++) {
            g_autoptr(PlkMatrix) word =
                sample_matrix(json_array_get_array_element(planted, j), instance->space->columns);
            g_assert_true(plk_list_find(list, word, NULL));
        }
    }
    plk_cpu_allow_vectors(TRUE);
}

/* Wherever a deadline falls, it gives the whole list or says that the time ran out. */
static void test_stopped(void)
{
    g_autoptr(JsonArray) cases = sample_load_cases("hard.json");
    size_t stopped = 0;
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        g_autoptr(PlkInstance) instance =
            sample_case_instance(json_array_get_object_element(cases, i));
        g_autoptr(PlkList) expected = decode(instance, PLK_ENGINE_AUTO, 0);
        for (gint64 microseconds = 0; microseconds < 3000; microseconds = 5 + 2 * microseconds) {
            PlkWork work = {.deadline = g_get_monotonic_time() + microseconds};
            g_autoptr(GError) error = NULL;
            g_autoptr(PlkList) list =
                plk_instance_decode(instance, &PLK_DECODE_OPTIONS_INIT, &work, &error);
            if (list)
                sample_assert_same_list(expected, list);
            else
                g_assert_error(error, PLK_ERROR, PLK_ERROR_TIMEOUT);
            stopped += !list;
        }
    }
    g_assert_cmpuint(stopped, >=, json_array_get_length(cases));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/quick/twisted/every-step-and-twist", test_twisted_every_step_and_twist);
    g_test_add_func("/quick/twisted/lists", test_twisted_lists);
    g_test_add_func("/quick/syndromes", test_syndromes);
    g_test_add_func("/quick/linearised/small", test_linearised_small);
    g_test_add_func("/quick/linearised/large-field", test_linearised_large_field);
    g_test_add_func("/quick/covers", test_covers);
    g_test_add_data_func("/quick/hard/vectors", "vectors", test_hard);
    g_test_add_data_func("/quick/hard/portable", NULL, test_hard);
    g_test_add_func("/quick/stopped", test_stopped);
    return g_test_run();
}
