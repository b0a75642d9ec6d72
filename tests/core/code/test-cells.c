/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The families whose words lie in many cells, against the definitions. */
#include <string.h>

#include "core/code/cell.h"
#include "core/code/closest-pair.h"
#include "core/code/edit.h"
#include "core/code/hull.h"
#include "core/code/size-bounds.h"
#include "core/decode/decode.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "support/samples.h"

static PlkProblem *problem_new(PlkFamily family, guint32 q, size_t n, size_t k, size_t delta)
{
    PlkProblem *problem = plk_problem_new(q, n, k, delta);
    plk_code_spec_set_family(&problem->code, family);
    return problem;
}

/* An explicit code of random words, with repeats where the space is small. */
static PlkProblem *random_words(PlkRandom *random, guint32 q, size_t n, size_t k, size_t count)
{
    g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
    PlkProblem *problem = plk_problem_new(q, n, k, 0);
    problem->code.family = PLK_FAMILY_EXPLICIT;
    PlkMatrix *words = problem->code.matrices[0] = plk_matrix_new(count, k * n);
    for (size_t i = 0; i < count;) {
        g_autoptr(PlkMatrix) word = plk_matrix_new_random(field, random, k, n);
        if (plk_matrix_rank(field, word) == k)
            memcpy(plk_matrix_row(words, i++), word->entries, k * n * sizeof(PlkElement));
    }
    return problem;
}

static GPtrArray *all_words(const PlkCode *code)
{
    GPtrArray *words = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    for (size_t i = 0; i < code->component_count; i++) {
        const PlkComponent *component = code->components[i];
        g_autoptr(PlkMatrix) message =
            plk_matrix_new(component->message_rows, component->message_columns);
        for (guint64 number = plk_count_power(code->spec.q, component->dimension); number-- > 0;) {
            for (guint64 j = 0, rest = number; j < component->dimension; j++, rest /= code->spec.q)
                message->entries[j] = (PlkElement)(rest % code->spec.q);
            g_ptr_array_add(words, plk_code_encode(code, i, message, NULL));
        }
    }
    return words;
}

static size_t distance_by_pairs(const PlkCode *code)
{
    g_autoptr(GPtrArray) words = all_words(code);
    size_t least = G_MAXSIZE;
    for (guint i = 0; i < words->len; i++)
        for (guint j = 0; j < i; j++) {
            size_t distance = plk_subspace_distance(code->field, words->pdata[i], words->pdata[j]);
            least = MIN(least, distance);
        }
    return least;
}

static void test_multilevel_sizes(void)
{
    static const guint32 cases[][5] = {
        {2, 6, 3, 2, 71},       {2, 7, 3, 2, 289},  {2, 8, 4, 2, 4573},   {2, 9, 4, 2, 36945},
        {2, 10, 5, 2, 1167327}, {3, 7, 3, 2, 6685}, {2, 10, 5, 3, 32841}, {2, 13, 4, 3, 266501},
    };
    fmpz_t size;
    fmpz_init(size);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const guint32 *c = cases[i];
        g_autoptr(PlkProblem) problem = problem_new(PLK_FAMILY_MULTILEVEL, c[0], c[1], c[2], c[3]);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(GArray) cells = plk_code_cells(instance->code);
        plk_code_size(size, instance->code);
        g_assert_cmpuint(fmpz_get_ui(size), ==, c[4]);
        g_assert_cmpuint(cells->len, ==, instance->part_count);
        for (guint j = 0; j < cells->len; j++) {
            size_t bound = 0;
            g_assert_true(
                plk_cell_bound(instance->code, &g_array_index(cells, PlkCodeCell, j), &bound));
            g_assert_cmpuint(instance->code->components[j]->dimension, ==, bound);
        }
    }
    fmpz_clear(size);
}

/* Each cell of each small skeleton alone: its words are RREFs, and keep the distance. */
static void test_every_small_diagram_keeps_the_distance(void)
{
    for (size_t delta = 2; delta <= 4; delta++) {
        size_t pivots[] = {0, 1, 2, 3};
        do {
            g_autoptr(PlkProblem) problem = problem_new(PLK_FAMILY_MULTILEVEL, 2, 10, 4, delta);
            PlkMatrix *skeleton = problem->code.matrices[0] = plk_matrix_new(1, 10);
            for (size_t i = 0; i < 4; i++)
                skeleton->entries[pivots[i]] = 1;
            g_autoptr(PlkInstance) instance = sample_instance(problem);
            if (instance->code->max_dimension > 8)
                continue;
            g_autoptr(GPtrArray) words = all_words(instance->code);
            for (guint i = 0; i + 1 < words->len; i++) {
                g_autoptr(PlkMatrix) rref = plk_matrix_rref(instance->field, words->pdata[i]);
                g_assert_true(plk_matrix_equal(rref, words->pdata[i]));
                g_assert_cmpuint(
                    plk_subspace_distance(instance->field, rref, words->pdata[words->len - 1]), >=,
                    2 * delta);
            }
        } while (plk_subset_next(pivots, 10, 4));
    }
}

static void test_multilevel_distance(void)
{
    static const guint32 cases[][4] = {
        {2, 6, 3, 2}, {2, 7, 3, 2}, {3, 5, 2, 2}, {2, 7, 4, 2}, {2, 8, 4, 3}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const guint32 *c = cases[i];
        g_autoptr(PlkProblem) problem = problem_new(PLK_FAMILY_MULTILEVEL, c[0], c[1], c[2], c[3]);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_assert_cmpuint(distance_by_pairs(instance->code), ==, 2 * (size_t)c[3]);
        g_assert_true(instance->code->distance_is_exact);
    }
}

typedef struct {
    size_t distance;
    const PlkMatrix *matrix;
} Entry;

static int compare_entries(gconstpointer first, gconstpointer second)
{
    const Entry *a = first;
    const Entry *b = second;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    for (size_t i = 0; i < a->matrix->rows * a->matrix->columns; i++)
        if (a->matrix->entries[i] != b->matrix->entries[i])
            return a->matrix->entries[i] < b->matrix->entries[i] ? -1 : 1;
    return 0;
}

static void check_lists(const PlkInstance *instance, const GPtrArray *words, size_t limit)
{
    g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint i = 0; i < words->len; i++) {
        Entry entry = {plk_subspace_distance(instance->field, words->pdata[i], instance->space),
                       words->pdata[i]};
        if (entry.distance <= instance->problem->radius)
            g_array_append_val(near, entry);
    }
    g_array_sort(near, compare_entries);
    for (PlkEngine engine = 0; engine < PLK_ENGINE_COUNT; engine++) {
        g_autoptr(GError) error = NULL;
        PlkDecodeOptions options = {.engine = engine, .limit = limit, .threads = 1};
        g_autoptr(PlkList) list = plk_instance_decode(instance, &options, NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpuint(fmpz_get_ui(list->count), ==, near->len);
        g_assert_cmpuint(list->length, ==, MIN(limit, near->len));
        for (size_t i = 0; i < list->length; i++) {
            g_autoptr(PlkMatrix) listed = plk_list_matrix(list, i);
            size_t found = 0;
            g_assert_true(plk_matrix_equal(listed, g_array_index(near, Entry, i).matrix));
            g_assert_cmpuint(list->codewords[i]->distance, ==,
                             g_array_index(near, Entry, i).distance);
            g_assert_true(i > 8 || (plk_list_find(list, listed, &found) && found == i));
        }
    }
}

/* Takes the problem. Two of three received spaces start with zero columns. */
static void check_decoding(PlkRandom *random, PlkProblem *given, size_t trials)
{
    g_autoptr(PlkProblem) start = given;
    g_autoptr(PlkInstance) first = sample_instance(start);
    g_autoptr(GPtrArray) words = all_words(first->code);
    for (size_t trial = 0; trial < trials; trial++) {
        g_autoptr(PlkProblem) problem = plk_problem_copy(start);
        size_t k = start->code.k;
        PlkMatrix *received = plk_matrix_new_random(
            first->field, random, k - 1 + plk_random_below(random, 3), start->code.n);
        for (size_t i = 0; i < received->rows; i++)
            memset(plk_matrix_row(received, i), 0, trial % 3 * sizeof(PlkElement));
        plk_problem_set_received(problem, received);
        problem->radius = 1 + plk_random_below(random, 2 * k);
        problem->radius_is_2e = FALSE;
        g_test_message("q %u n %zu k %zu trial %zu", start->code.q, start->code.n, k, trial);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        check_lists(instance, words, trial % 2 ? 7 : 1000);
    }
}

static void test_lists_are_the_code_filtered(void)
{
    PlkRandom random = {12};
    check_decoding(&random, problem_new(PLK_FAMILY_MULTILEVEL, 2, 6, 3, 2), 30);
    check_decoding(&random, problem_new(PLK_FAMILY_MULTILEVEL, 2, 7, 3, 2), 18);
    check_decoding(&random, problem_new(PLK_FAMILY_MULTILEVEL, 3, 6, 3, 2), 12);
    check_decoding(&random, problem_new(PLK_FAMILY_MULTILEVEL, 2, 7, 4, 2), 12);
    check_decoding(&random, problem_new(PLK_FAMILY_MULTILEVEL, 2, 9, 4, 3), 6);
    check_decoding(&random, problem_new(PLK_FAMILY_MULTILEVEL, 4, 4, 2, 1), 12);
    check_decoding(&random, problem_new(PLK_FAMILY_EXPLICIT, 3, 6, 3, 0), 12);
    check_decoding(&random, random_words(&random, 5, 5, 3, 40), 12);
    check_decoding(&random, random_words(&random, 2, 7, 3, 900), 6);
}

/* No family has an origin and a direction at once, but any may. */
static void test_an_affine_cell(void)
{
    g_autoptr(PlkField) field = plk_field_new(5, NULL, 0, NULL);
    g_autoptr(PlkMatrix) spanning = plk_matrix_new_from(1, 6, (PlkElement[]){0, 2, 1, 0, 3, 4});
    g_autoptr(PlkMatrix) origin = plk_matrix_new_from(2, 3, (PlkElement[]){4, 1, 0, 0, 2, 2});
    PlkComponent *cell =
        plk_component_new_cell(field, 6, 2, (size_t[]){1, 3}, spanning, origin, NULL, NULL);
    g_autoptr(PlkMatrix) a = plk_matrix_new_from(2, 3, spanning->entries);
    g_autoptr(PlkMatrix) word = plk_component_lift(cell, a);
    g_autoptr(PlkMatrix) back = plk_component_unlift(cell, word);
    g_assert_true(plk_matrix_equal(back, a));
    g_assert_cmpuint(cell->origin->entries[1], ==, 0);

    PlkElement values[6];
    for (size_t position = 0; position < 6; position++) {
        PlkCodeCoordinate code = plk_code_coordinate_at(2, 3, position);
        size_t local[2];
        size_t global[2];
        size_t same[2];
        size_t column = 0;
        plk_code_coordinate_subset(&code, 2, local);
        size_t sign = plk_component_global_subset(cell, local, global);
        PlkElement minor = plk_coordinate(field, word, global);
        values[position] = plk_field_signed(field, sign, minor);

        plk_cell_coordinate_subset(cell->pivots, 2, 6, position, same);
        g_assert_cmpmem(same, sizeof same, global, sizeof global);
        g_assert_true(plk_cell_coordinate_find(cell->pivots, 2, 6, global, &code, &column));
        g_assert_cmpuint(code.position, ==, position);
        g_assert_cmpuint(
            minor, ==,
            plk_field_signed(field, code.sign_exponent, plk_matrix_get(word, code.row, column)));
    }
    for (size_t i = 0; i < plk_component_parity_rows(cell); i++) {
        PlkElement row[6];
        PlkElement sum = 0;
        plk_component_parity_row(cell, i, row);
        for (size_t j = 0; j < 6; j++)
            sum = plk_field_add(field, sum, plk_field_mul(field, row[j], values[j]));
        g_assert_cmpuint(sum, ==, plk_component_parity_value(cell, row));
    }
    plk_component_free(cell);
}

/* The larger ones take the table of subspaces, and the smaller ones compare pairs. */
static void test_closest_pair(void)
{
    static const guint32 cases[][4] = {{2, 12, 3, 300}, {2, 16, 4, 250}, {3, 9, 3, 200},
                                       {2, 30, 2, 200}, {251, 6, 3, 30}, {2, 6, 4, 3}};
    PlkRandom random = {5};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const guint32 *c = cases[i];
        g_autoptr(PlkProblem) problem = random_words(&random, c[0], c[1], c[2], c[3]);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_auto(PlkClosestPair) pair = {0};
        g_assert_true(plk_code_closest_pair(instance->code, 0, &pair, NULL, NULL));
        g_assert_cmpuint(pair.distance, ==, distance_by_pairs(instance->code));
        g_assert_cmpuint(pair.distance, ==,
                         plk_subspace_distance(instance->field, pair.words[0], pair.words[1]));
    }
}

static gboolean lies_in(const PlkHull *hull, const PlkField *field, const PlkMatrix *rref)
{
    g_autoptr(PlkMatrix) coordinates = plk_coordinates(field, rref);
    g_autoptr(PlkMatrix) column = plk_matrix_transpose(coordinates);
    g_autoptr(PlkMatrix) values = plk_matrix_multiply(field, hull->equations, column);
    return plk_matrix_rank(field, values) == 0;
}

/* The multilevel code with δ = 1 is the whole Grassmannian. */
static void test_hull_by_the_definition(void)
{
    static const guint32 cases[][5] = {
        {PLK_FAMILY_GABIDULIN, 2, 6, 3, 2},  {PLK_FAMILY_GABIDULIN, 5, 4, 2, 2},
        {PLK_FAMILY_GABIDULIN, 4, 5, 2, 2},  {PLK_FAMILY_UNION, 3, 5, 2, 2},
        {PLK_FAMILY_MULTILEVEL, 2, 6, 3, 2}, {PLK_FAMILY_MULTILEVEL, 3, 5, 3, 2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const guint32 *c = cases[i];
        g_autoptr(PlkProblem) problem = problem_new(c[0], c[1], c[2], c[3], c[4]);
        g_autoptr(PlkProblem) whole = problem_new(PLK_FAMILY_MULTILEVEL, c[1], c[2], c[3], 1);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkInstance) grassmannian = sample_instance(whole);
        g_autoptr(GPtrArray) words = all_words(instance->code);
        g_autoptr(GPtrArray) spaces = all_words(grassmannian->code);
        g_autoptr(PlkHull) hull = plk_hull_new(instance->code, 0, NULL, NULL);
        g_assert_true(plk_hull_count_subspaces(hull, instance->code, 3, 0, NULL, NULL));

        g_autoptr(PlkMatrix) vectors = plk_matrix_new(words->len, hull->span->columns);
        for (guint j = 0; j < words->len; j++) {
            g_autoptr(PlkMatrix) vector = plk_coordinates(instance->field, words->pdata[j]);
            memcpy(plk_matrix_row(vectors, j), vector->entries,
                   vector->columns * sizeof(PlkElement));
        }
        g_autoptr(PlkMatrix) span = plk_matrix_rref(instance->field, vectors);
        g_assert_true(plk_matrix_equal(span, hull->span));

        size_t inside = 0;
        for (guint j = 0; j < spaces->len; j++)
            inside += lies_in(hull, instance->field, spaces->pdata[j]);
        g_assert_cmpuint(fmpz_get_ui(hull->subspaces), ==, inside);
        g_assert_cmpuint(hull->others->len, ==, MIN(3, inside - words->len));
        for (guint j = 0; j < hull->others->len; j++) {
            g_assert_true(lies_in(hull, instance->field, hull->others->pdata[j]));
            g_assert_null(plk_code_message(instance->code, hull->others->pdata[j], NULL));
        }
    }
}

static void test_size_bounds(void)
{
    static const guint32 cases[][8] = {
        {2, 6, 3, 4, 155, 93, 90, 81},    {2, 7, 3, 4, 651, 381, 381, 381},
        {2, 7, 4, 4, 651, 381, 381, 381}, {2, 8, 3, 6, 63, 36, 36, 34},
        {2, 8, 4, 6, 651, 308, 306, 289}, {3, 4, 2, 4, 13, 10, 10, 10},
        {2, 4, 2, 2, 35, 35, 35, 35},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const guint32 *c = cases[i];
        g_autoptr(PlkSizeBounds) bounds = plk_size_bounds_new(c[0], c[1], c[2], c[3]);
        for (PlkBound bound = 0; bound < PLK_BOUND_COUNT; bound++)
            g_assert_cmpuint(fmpz_get_ui(bounds->values + bound), ==, c[4 + bound]);
    }
    g_assert_null(plk_size_bounds_new(2, 6, 4, 6));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cells/multilevel-sizes", test_multilevel_sizes);
    g_test_add_func("/cells/every-small-diagram-keeps-the-distance",
                    test_every_small_diagram_keeps_the_distance);
    g_test_add_func("/cells/multilevel-distance", test_multilevel_distance);
    g_test_add_func("/cells/lists-are-the-code-filtered", test_lists_are_the_code_filtered);
    g_test_add_func("/cells/an-affine-cell", test_an_affine_cell);
    g_test_add_func("/cells/closest-pair", test_closest_pair);
    g_test_add_func("/cells/hull-by-the-definition", test_hull_by_the_definition);
    g_test_add_func("/cells/size-bounds", test_size_bounds);
    return g_test_run();
}
