/* Problems, what is derived from them, and the channel. */

#include "core/code/channel.h"
#include "core/space/subspace.h"
#include "support/samples.h"

static void test_resize(void)
{
    g_autoptr(PlkInstance) instance =
        sample_named_instance("same-dimension.json", "q5-n5-k2-d2-e1");
    const PlkMatrix *before = instance->problem->received;
    g_autoptr(PlkProblem) problem = plk_problem_copy(instance->problem);
    g_assert_true(plk_problem_equal(problem, instance->problem));

    plk_problem_resize(problem, 5, 5, 2, 1);
    g_assert_true(
        plk_matrix_equal(problem->code.first.points, instance->problem->code.first.points));
    plk_problem_resize(problem, 3, 7, 3, 2);
    g_assert_false(plk_problem_equal(problem, instance->problem));
    g_assert_cmpuint(problem->received->rows, ==, 3);
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < 7; j++) {
            PlkElement old = j < 5 ? plk_matrix_get(before, i, j) : 0;
            g_assert_cmpuint(plk_matrix_get(problem->received, i, j), ==, old < 3 ? old : 0);
        }
    }
    g_autoptr(PlkInstance) resized = sample_instance(problem);
    g_autoptr(PlkMatrix) kept = plk_matrix_block(problem->received, 0, 0, 2, 7);
    g_autoptr(PlkMatrix) kept_space = plk_matrix_rref(resized->field, kept);
    g_assert_cmpuint(resized->space->rows, ==, kept_space->rows + 1);
    g_assert_cmpuint(resized->code->spec.first.modulus->columns, ==, 5);
}

static void test_edits_share_the_code(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
    g_autoptr(PlkInstance) first = sample_instance(problem);
    g_autoptr(PlkProblem) edited = plk_instance_explicit_problem(first);
    edited->received->entries[0] = 0;
    g_autoptr(PlkInstance) second = sample_instance(edited);
    g_assert_true(first->code == second->code);
}

static void test_rank_test(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 6, 2, 2);
    problem->code.family = PLK_FAMILY_UNION;
    problem->radius = 2;
    plk_matrix_free(problem->received);
    problem->received =
        plk_matrix_new_from(2, 6, (const PlkElement[]){1, 0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 1});
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_assert_cmpuint(instance->part_count, ==, 3);
    g_assert_false(instance->parts[0].ruled_out);
    g_assert_false(instance->parts[1].ruled_out);
    g_assert_true(instance->parts[2].ruled_out);
    g_assert_cmpuint(instance->parts[1].space->rows, ==, 1);
    g_assert_cmpuint(instance->parts[1].space->columns, ==, 4);
}

static void test_list_bounds(void)
{
    fmpz_t lower;
    fmpz_t upper;
    fmpz_init(lower);
    fmpz_init(upper);
    g_autoptr(PlkInstance) worst = sample_named_instance("same-dimension.json", "worst-case-list");
    g_assert_true(plk_instance_list_bounds(worst, lower, upper));
    g_assert_cmpuint(fmpz_get_ui(lower), ==, 35);
    g_assert_cmpuint(fmpz_get_ui(upper), ==, 36);

    g_autoptr(JsonArray) cases = sample_load_cases("same-dimension.json");
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        gboolean apply = plk_instance_list_bounds(instance, lower, upper);
        g_assert_cmpint(apply, ==, instance->problem->radius < 2 * instance->problem->code.delta);
        if (apply)
            g_assert_cmpint(json_object_get_int_member(sample, "count"), <=, fmpz_get_si(upper));
    }
    fmpz_clear(lower);
    fmpz_clear(upper);
}

static void test_channel(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(3, 7, 3, 2);
    problem->code.family = PLK_FAMILY_UNION;
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    for (size_t i = 0; i < 60; i++) {
        PlkChannelRun run = {.erasures = i % 4, .errors = i % 5, .seed = i};
        g_autoptr(PlkTransmission) drawn = plk_channel_transmit(instance->code, &run, NULL);
        g_autoptr(PlkMatrix) message = plk_code_message(instance->code, drawn->sent, NULL);
        g_assert_nonnull(message);
        g_assert_cmpuint(plk_matrix_rank(instance->field, drawn->received), ==,
                         3 - run.erasures + run.errors);
        g_assert_cmpuint(plk_subspace_distance(instance->field, drawn->sent, drawn->received), ==,
                         run.erasures + run.errors);

        run.sent = drawn->sent;
        g_autoptr(PlkTransmission) again = plk_channel_transmit(instance->code, &run, NULL);
        g_assert_true(plk_matrix_equal(again->received, drawn->received));
    }

    g_autoptr(PlkMatrix) no_codeword = plk_matrix_new(3, 7);
    const PlkChannelRun impossible[] = {{.erasures = 4}, {.errors = 5}, {.sent = no_codeword}};
    for (size_t i = 0; i < G_N_ELEMENTS(impossible); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(plk_channel_transmit(instance->code, &impossible[i], &error));
        g_assert_error(error, PLK_ERROR, PLK_ERROR_INVALID);
    }
}

/* The components of this union have 16, 4 and 1 words. */
static void test_random_codewords_are_uniform(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(2, 6, 2, 2);
    problem->code.family = PLK_FAMILY_UNION;
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    PlkRandom random = {1};
    double drawn[3] = {0};
    for (size_t i = 0; i < 4200; i++) {
        g_autoptr(PlkMatrix) word = plk_code_random_codeword(instance->code, &random);
        drawn[plk_matrix_pivot(word, 0) / 2]++;
    }
    g_assert_cmpfloat_with_epsilon(drawn[1], 800, 100);
    g_assert_cmpfloat_with_epsilon(drawn[2], 200, 50);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/problem/resize", test_resize);
    g_test_add_func("/problem/edits-share-the-code", test_edits_share_the_code);
    g_test_add_func("/problem/rank-test", test_rank_test);
    g_test_add_func("/problem/list-bounds", test_list_bounds);
    g_test_add_func("/problem/channel", test_channel);
    g_test_add_func("/problem/random-codewords-are-uniform", test_random_codewords_are_uniform);
    return g_test_run();
}
