#include "support/samples.h"

#include "core/code/channel.h"
#include "core/space/subspace.h"

JsonArray *sample_load_cases(const char *file_name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "vectors", file_name, NULL);
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) error = NULL;
    json_parser_load_from_file(parser, path, &error);
    g_assert_no_error(error);
    return json_node_dup_array(json_parser_get_root(parser));
}

static PlkElement *read_entries(JsonArray *array, PlkElement *entries)
{
    for (guint i = 0; i < json_array_get_length(array); i++)
        *entries++ = (PlkElement)json_array_get_int_element(array, i);
    return entries;
}

PlkMatrix *sample_matrix(JsonArray *rows, size_t columns)
{
    PlkMatrix *matrix = plk_matrix_new(json_array_get_length(rows), columns);
    for (guint i = 0; i < matrix->rows; i++) {
        JsonArray *row = json_array_get_array_element(rows, i);
        g_assert_cmpuint(json_array_get_length(row), ==, columns);
        read_entries(row, plk_matrix_row(matrix, i));
    }
    return matrix;
}

static PlkMatrix *optional_row(JsonObject *object, const char *key)
{
    if (!json_object_has_member(object, key))
        return NULL;
    JsonArray *array = json_object_get_array_member(object, key);
    PlkMatrix *row = plk_matrix_new(1, json_array_get_length(array));
    read_entries(array, row->entries);
    return row;
}

static size_t number(JsonObject *object, const char *key, size_t fallback)
{
    return (size_t)json_object_get_int_member_with_default(object, key, (gint64)fallback);
}

/* Read here, not by core/format, so that a fault in that reader cannot hide one in the engines. */
static void read_code(JsonObject *code, PlkCodeSpec *spec)
{
    size_t width = spec->n - spec->k;
    while (
        !g_str_equal(plk_family_name(spec->family), json_object_get_string_member(code, "family")))
        spec->family++;
    spec->first.modulus = optional_row(code, "modulus");
    if (json_object_has_member(code, "points"))
        spec->first.points = sample_matrix(json_object_get_array_member(code, "points"), width);
    spec->eta = optional_row(code, "eta");
    spec->step = number(code, "step", 1);
    spec->twist = number(code, "twist", 0);
    if (!json_object_has_member(code, "basis"))
        return;

    JsonArray *basis = json_object_get_array_member(code, "basis");
    spec->basis = plk_matrix_new(json_array_get_length(basis), spec->k * width);
    PlkElement *entries = spec->basis->entries;
    for (guint i = 0; i < spec->basis->rows; i++)
        for (guint row = 0; row < spec->k; row++)
            entries = read_entries(
                json_array_get_array_element(json_array_get_array_element(basis, i), row), entries);
}

PlkInstance *sample_case_instance(JsonObject *sample)
{
    JsonObject *object = json_object_get_object_member(sample, "problem");
    g_autoptr(PlkProblem) problem =
        plk_problem_new(number(object, "q", 0), number(object, "n", 0), number(object, "k", 0),
                        number(object, "delta", 0));
    problem->code.field_modulus = optional_row(object, "field_modulus");
    read_code(json_object_get_object_member(object, "code"), &problem->code);
    problem->radius_is_2e = json_object_has_member(object, "e");
    problem->radius = number(object, "radius", 2 * number(object, "e", 0));
    plk_matrix_free(problem->received);
    problem->received =
        sample_matrix(json_object_get_array_member(object, "received"), problem->code.n);
    return sample_instance(problem);
}

PlkInstance *sample_named_instance(const char *file_name, const char *name)
{
    g_autoptr(JsonArray) cases = sample_load_cases(file_name);
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        if (g_str_equal(json_object_get_string_member(sample, "name"), name))
            return sample_case_instance(sample);
    }
    g_error("%s has no case %s", file_name, name);
}

PlkInstance *sample_instance(const PlkProblem *problem)
{
    g_autoptr(GError) error = NULL;
    PlkInstance *instance = plk_instance_new(problem, NULL, &error);
    g_assert_no_error(error);
    return instance;
}

PlkProblem *sample_problem(PlkRandom *random, guint32 q, size_t n, size_t k, size_t delta,
                           size_t erasures, size_t errors)
{
    g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
    g_autoptr(PlkProblem) problem = plk_problem_new(q, n, k, delta);
    PlkMatrix **points = &problem->code.first.points;
    do {
        plk_matrix_free(*points);
        *points = plk_matrix_new_random(field, random, k, n - k);
    } while (plk_matrix_rank(field, *points) < k);
    problem->radius = erasures + errors;
    problem->radius_is_2e = erasures == errors;

    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(GError) error = NULL;
    PlkChannelRun run = {.erasures = erasures, .errors = errors, .seed = plk_random_next(random)};
    PlkProblem *after = plk_problem_after_channel(problem, instance->code, &run, &error);
    g_assert_no_error(error);
    return after;
}

void sample_assert_list(JsonObject *sample, const PlkList *list)
{
    JsonArray *codewords = json_object_get_array_member(sample, "codewords");
    g_assert_true(list->complete);
    g_assert_cmpint(fmpz_get_si(list->count), ==, json_object_get_int_member(sample, "count"));
    g_assert_cmpuint(list->length, ==, json_array_get_length(codewords));
    for (guint i = 0; i < list->length; i++) {
        JsonObject *codeword = json_array_get_object_element(codewords, i);
        g_autoptr(PlkMatrix) actual = plk_list_matrix(list, i);
        g_autoptr(PlkMatrix) expected =
            sample_matrix(json_object_get_array_member(codeword, "matrix"), actual->columns);
        g_assert_cmpuint(list->codewords[i]->distance, ==, number(codeword, "distance", 0));
        g_assert_true(plk_matrix_equal(actual, expected));
    }
}

void sample_assert_same_list(const PlkList *expected, const PlkList *actual)
{
    g_autofree char *expected_count = plk_count_text(expected->count);
    g_autofree char *actual_count = plk_count_text(actual->count);
    g_assert_cmpstr(actual_count, ==, expected_count);
    g_assert_cmpuint(actual->length, ==, expected->length);
    g_assert_cmpint(actual->complete, ==, expected->complete);
    for (size_t distance = 0; distance <= expected->code->spec.n; distance++)
        g_assert_true(fmpz_equal(actual->by_distance + distance, expected->by_distance + distance));
    for (size_t i = 0; i < expected->length; i++) {
        g_autoptr(PlkMatrix) expected_word = plk_list_matrix(expected, i);
        g_autoptr(PlkMatrix) actual_word = plk_list_matrix(actual, i);
        g_assert_cmpuint(actual->codewords[i]->distance, ==, expected->codewords[i]->distance);
        g_assert_true(plk_matrix_equal(actual_word, expected_word));
    }
}
