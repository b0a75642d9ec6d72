#include "core/space/coordinates.h"
#include "core/space/notation.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "support/samples.h"

static const guint32 orders[] = {2, 3, 4, 9, 65537};

static void test_subsets(void)
{
    size_t subset[8];
    size_t unranked[8];
    for (size_t n = 0; n <= 8; n++) {
        for (size_t k = 0; k <= n; k++) {
            guint64 rank = 0;
            plk_subset_first(subset, k);
            do {
                g_assert_cmpuint(plk_subset_rank(subset, n, k), ==, rank);
                plk_subset_unrank(unranked, n, k, rank++);
                g_assert_cmpmem(unranked, k * sizeof *subset, subset, k * sizeof *subset);
            } while (plk_subset_next(subset, n, k));
            g_assert_cmpuint(rank, ==, plk_binomial(n, k));
        }
    }

    PlkRandom random = {1};
    for (size_t i = 0; i < 200; i++) {
        guint64 rank = plk_random_below(&random, plk_binomial(64, 8) - 1);
        plk_subset_unrank(subset, 64, 8, rank);
        plk_subset_next(subset, 64, 8);
        g_assert_cmpuint(plk_subset_rank(subset, 64, 8), ==, rank + 1);
    }
    g_assert_true(plk_subset_below((const size_t[]){0, 3}, (const size_t[]){1, 3}, 2));
    g_assert_false(plk_subset_below((const size_t[]){0, 3}, (const size_t[]){1, 2}, 2));
}

static void check_square(const PlkField *field, PlkRandom *random, size_t size)
{
    g_autoptr(PlkMatrix) a = plk_matrix_new_random(field, random, size, size);
    g_autoptr(PlkMatrix) b = plk_matrix_new_random(field, random, size, size);
    g_autoptr(PlkMatrix) product = plk_matrix_multiply(field, a, b);
    PlkElement determinant = plk_matrix_determinant(field, a);
    g_assert_cmpuint(plk_matrix_determinant(field, product), ==,
                     plk_field_mul(field, determinant, plk_matrix_determinant(field, b)));

    g_autoptr(PlkMatrix) inverse = plk_matrix_inverse(field, a);
    g_assert_cmpint(inverse != NULL, ==, determinant != 0);
    if (inverse) {
        g_autoptr(PlkMatrix) identity = plk_matrix_new_identity(size);
        g_autoptr(PlkMatrix) undone = plk_matrix_multiply(field, inverse, a);
        g_assert_true(plk_matrix_equal(undone, identity));
    }
}

static void check_kernel(const PlkField *field, const PlkMatrix *matrix)
{
    g_autoptr(PlkMatrix) kernel = plk_matrix_kernel(field, matrix);
    g_autoptr(PlkMatrix) rref = plk_matrix_rref(field, kernel);
    g_autoptr(PlkMatrix) transposed = plk_matrix_transpose(kernel);
    g_autoptr(PlkMatrix) product = plk_matrix_multiply(field, matrix, transposed);
    g_assert_true(plk_matrix_equal(kernel, rref));
    g_assert_cmpuint(plk_matrix_rank(field, product), ==, 0);
    g_assert_cmpuint(kernel->rows + plk_matrix_rank(field, matrix), ==, matrix->columns);
}

static void check_distances(const PlkField *field, const PlkMatrix *u, const PlkMatrix *v)
{
    g_autoptr(PlkMatrix) shared = plk_subspace_intersection(field, u, v);
    size_t u_dimension = plk_matrix_rank(field, u);
    size_t v_dimension = plk_matrix_rank(field, v);
    g_assert_cmpuint(plk_subspace_distance(field, u, v), ==,
                     u_dimension + v_dimension - 2 * shared->rows);
    g_assert_cmpuint(plk_injection_distance(field, u, v), ==,
                     MAX(u_dimension, v_dimension) - shared->rows);
    g_assert_cmpuint(plk_subspace_distance(field, u, shared), ==, u_dimension - shared->rows);
    g_assert_cmpuint(plk_subspace_distance(field, v, shared), ==, v_dimension - shared->rows);
}

static void test_linear_algebra(void)
{
    PlkRandom random = {2};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i], NULL, 0, NULL);
        for (size_t round = 0; round < 60; round++) {
            g_autoptr(PlkMatrix) u = plk_matrix_new_random(field, &random, round % 8, 6);
            g_autoptr(PlkMatrix) v = plk_matrix_new_random(field, &random, round % 5, 6);
            check_square(field, &random, round % 6);
            check_kernel(field, u);
            check_distances(field, u, v);
        }
    }
}

static void test_coordinates_of_vectors(gconstpointer file_name)
{
    g_autoptr(JsonArray) cases = sample_load_cases(file_name);
    size_t checked = 0;
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        if (!json_object_has_member(sample, "coordinates"))
            continue;
        JsonArray *expected = json_object_get_array_member(sample, "coordinates");
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        g_autoptr(PlkMatrix) coordinates = plk_coordinates(instance->field, instance->space);
        g_assert_cmpuint(coordinates->columns, ==, json_array_get_length(expected));
        for (guint j = 0; j < coordinates->columns; j++)
            g_assert_cmpint(coordinates->entries[j], ==, json_array_get_int_element(expected, j));
        checked++;
    }
    g_assert_cmpuint(checked, >, 0);
}

static void test_way_back(void)
{
    PlkRandom random = {3};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i], NULL, 0, NULL);
        for (size_t round = 0; round < 40; round++) {
            g_autoptr(PlkMatrix) matrix = plk_matrix_new_random(field, &random, round % 7, 6);
            for (size_t row = 0; row < matrix->rows; row++)
                plk_matrix_set(matrix, row, round % 4, 0);
            g_autoptr(PlkMatrix) rref = plk_matrix_rref(field, matrix);
            g_autoptr(PlkMatrix) coordinates = plk_coordinates(field, rref);
            for (size_t j = 0; j < coordinates->columns; j++)
                coordinates->entries[j] =
                    plk_field_mul(field, coordinates->entries[j], field->primitive);
            g_autoptr(PlkMatrix) back =
                plk_subspace_from_coordinates(field, 6, rref->rows, coordinates->entries);
            g_assert_true(plk_matrix_equal(back, rref));
        }
        g_assert_null(
            plk_subspace_from_coordinates(field, 4, 2, (const PlkElement[]){1, 0, 0, 0, 0, 1}));
        g_assert_null(
            plk_subspace_from_coordinates(field, 4, 2, (const PlkElement[]){0, 0, 0, 0, 0, 0}));
    }
}

/* For (k, n) = (3, 6) they stand at positions 2–7 and 11–13, counted from 1. */
static void test_code_coordinates(void)
{
    static const guint64 positions[] = {2, 3, 4, 5, 6, 7, 11, 12, 13};
    PlkRandom random = {4};
    g_autoptr(PlkField) field = plk_field_new(101, NULL, 0, NULL);
    g_autoptr(PlkMatrix) wide = plk_matrix_new_random(field, &random, 3, 6);
    g_autoptr(PlkMatrix) lifted = plk_matrix_rref(field, wide);
    g_autoptr(PlkMatrix) a = plk_matrix_block(lifted, 0, 3, 3, 3);
    PlkElement word[9];
    PlkElement entries[9];
    plk_block_word_from_entries(field, 3, 3, word, a->entries);
    plk_block_word_to_entries(field, 3, 3, entries, word);
    g_assert_cmpmem(entries, sizeof entries, a->entries, sizeof entries);

    size_t subset[3];
    size_t found = 0;
    plk_subset_first(subset, 3);
    do {
        PlkCodeCoordinate coordinate;
        if (!plk_code_coordinate_find(3, 3, subset, &coordinate))
            continue;
        size_t again[3];
        plk_code_coordinate_subset(&coordinate, 3, again);
        g_assert_cmpuint(coordinate.position, ==, found);
        g_assert_cmpuint(plk_subset_rank(again, 6, 3) + 1, ==, positions[found]);
        g_assert_cmpuint(plk_coordinate(field, lifted, subset), ==, word[found++]);
    } while (plk_subset_next(subset, 6, 3));
    g_assert_cmpuint(found, ==, 9);
}

static void assert_written(GString *text, const char *expected)
{
    g_assert_cmpstr(text->str, ==, expected);
    g_string_truncate(text, 0);
}

static void test_notation(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(PlkField) eight = plk_field_new(8, NULL, 0, NULL);
    g_autoptr(PlkField) nine = plk_field_new(9, NULL, 0, NULL);
    g_autoptr(PlkField) seven = plk_field_new(7, NULL, 0, NULL);
    plk_append_element(text, eight, 6, PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE);
    assert_written(text, "a² + a");
    plk_append_element(text, eight, 6, PLK_NOTATION_POWER, PLK_SCRIPT_LATEX);
    assert_written(text, "a^{4}");
    plk_append_element(text, nine, 7, PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII);
    assert_written(text, "2*a + 1");
    plk_append_element(text, seven, 4, PLK_NOTATION_POWER, PLK_SCRIPT_UNICODE);
    assert_written(text, "3⁴");
    plk_append_polynomial(text, nine, (const PlkElement[]){1, 3, 4, 2}, 4, "α",
                          PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_UNICODE);
    assert_written(text, "2α³ + (a + 1)α² + a·α + 1");
    plk_append_coordinate(text, (const size_t[]){0, 1}, 2, 4, PLK_SCRIPT_UNICODE);
    assert_written(text, "x₁₂");
    plk_append_coordinate(text, (const size_t[]){0, 9}, 2, 10, PLK_SCRIPT_ASCII);
    assert_written(text, "x_{1,10}");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/space/subsets", test_subsets);
    g_test_add_func("/space/linear-algebra", test_linear_algebra);
    g_test_add_data_func("/space/coordinates/worked-examples", "worked-examples.json",
                         test_coordinates_of_vectors);
    g_test_add_data_func("/space/coordinates/same-dimension", "same-dimension.json",
                         test_coordinates_of_vectors);
    g_test_add_data_func("/space/coordinates/other-dimensions", "other-dimensions.json",
                         test_coordinates_of_vectors);
    g_test_add_func("/space/way-back", test_way_back);
    g_test_add_func("/space/code-coordinates", test_code_coordinates);
    g_test_add_func("/space/notation", test_notation);
    return g_test_run();
}
