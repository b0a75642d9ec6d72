/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <string.h>

#include "core/code/channel.h"
#include "core/code/edit.h"
#include "core/code/parameters.h"
#include "support/samples.h"

static void assert_names(const GError *error, const char *cause)
{
    g_assert_nonnull(error);
    if (!strstr(error->message, cause))
        g_error("“%s” does not name “%s”", error->message, cause);
}

static void assert_sizes(const PlkProblem *problem, size_t n, size_t k, size_t delta)
{
    g_assert_cmpuint(problem->code.n, ==, n);
    g_assert_cmpuint(problem->code.k, ==, k);
    g_assert_cmpuint(problem->code.delta, ==, delta);
}

static void test_the_other_sizes_follow(void)
{
    g_autoptr(PlkProblem) start = plk_problem_new_worked_example();
    g_autoptr(PlkProblem) grown = plk_parameter_set(start, PLK_PARAMETER_DELTA, 4, NULL);
    g_autoptr(PlkProblem) shrunk = plk_parameter_set(grown, PLK_PARAMETER_N, 5, NULL);
    g_autofree char *note = plk_parameter_followers(start, grown, PLK_PARAMETER_DELTA);

    assert_sizes(grown, 8, 4, 4);
    assert_sizes(shrunk, 5, 2, 2);
    g_assert_cmpstr(note, ==, "Now n = 8, k = 4, to keep δ ≤ k ≤ n − k.");
    g_assert_cmpuint(plk_matrix_get(shrunk->received, 0, 2), ==, 1);
    g_assert_cmpuint(plk_matrix_get(shrunk->received, 1, 3), ==, 1);
}

static void test_every_step_leaves_a_valid_problem(void)
{
    PlkRandom random = {7};

    for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++) {
        g_autoptr(PlkProblem) start = plk_problem_new_worked_example();
        g_autoptr(PlkProblem) problem = plk_parameter_set_family(start, family, NULL);
        for (int i = 0; i < 500; i++) {
            PlkParameter parameter = plk_random_below(&random, PLK_PARAMETER_COUNT);
            g_autoptr(GError) error = NULL;
            guint64 value;
            if (!plk_parameter_step(problem, parameter, plk_random_below(&random, 2) ? 1 : -1,
                                    &value))
                continue;

            g_autoptr(PlkProblem) old = problem;
            problem = plk_parameter_set(old, parameter, value, &error);
            g_assert_no_error(error);
            plk_problem_check(problem, &error);
            g_assert_no_error(error);
            g_assert_false(plk_problem_equal(old, problem));
            g_assert_cmpuint(problem->radius, <=, problem->code.n + 1);
            g_assert_true(!problem->radius_is_2e || problem->radius % 2 == 0);
        }
    }
}

static void test_impossible_values_say_why(void)
{
    static const struct {
        PlkParameter parameter;
        const char *text;
        const char *cause;
    } cases[] = {
        {PLK_PARAMETER_Q, "6", "prime"},
        {PLK_PARAMETER_N, "1", "at least 2"},
        {PLK_PARAMETER_N, "99999999999999999999999", "limited to 8192"},
        {PLK_PARAMETER_K, "0", "at least 1"},
        {PLK_PARAMETER_K, "-1", "“-1”"},
        {PLK_PARAMETER_DELTA, "", "whole number"},
        {PLK_PARAMETER_DELTA, "1.5", "whole number"},
        {PLK_PARAMETER_E, "3", "more than n = 4 apart"},
    };
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(plk_parameter_set_text(problem, cases[i].parameter, cases[i].text, &error));
        assert_names(error, cases[i].cause);
    }
}

static void test_an_odd_radius_is_half_an_error(void)
{
    g_autoptr(PlkProblem) start = plk_problem_new_worked_example();
    g_autoptr(PlkProblem) odd = plk_parameter_set_text(start, PLK_PARAMETER_E, " 1.5", NULL);
    g_autofree char *text = plk_parameter_text(odd, PLK_PARAMETER_E);
    guint64 value = 0;

    g_assert_cmpuint(odd->radius, ==, 3);
    g_assert_false(odd->radius_is_2e);
    g_assert_cmpstr(text, ==, "1.5");
    g_assert_true(plk_parameter_step(odd, PLK_PARAMETER_E, -1, &value));
    g_assert_cmpuint(value, ==, 1);
    g_assert_true(plk_parameter_step(odd, PLK_PARAMETER_E, 1, &value));
    g_assert_cmpuint(value, ==, 2);
}

static PlkProblem *after_channel(void)
{
    PlkRandom random = {1};
    PlkProblem *problem = sample_problem(&random, 3, 6, 3, 2, 1, 1);

    g_assert_nonnull(problem->channel.sent);
    return problem;
}

static void test_each_change_drops_the_record_of_the_channel(void)
{
    g_autoptr(PlkProblem) start = after_channel();
    PlkElement entry = plk_matrix_get(start->received, 0, 0);

    for (int edit = 0; edit < 6; edit++) {
        g_autoptr(PlkProblem) problem = plk_problem_copy(start);
        g_auto(PlkCodeSpec) other;
        plk_code_spec_init(&other, 3, 6, 3, 3);
        if (edit == 0)
            plk_problem_set_entry(problem, 0, 0, (entry + 1) % 3);
        else if (edit == 1)
            g_assert_true(plk_problem_insert_row(problem, 1, NULL));
        else if (edit == 2)
            plk_problem_remove_row(problem, 0);
        else if (edit == 3)
            plk_problem_set_received(problem, plk_matrix_new(2, 6));
        else if (edit == 4)
            plk_problem_set_code(problem, &other);
        else
            plk_problem_resize(problem, 3, 7, 3, 2);
        g_assert_null(problem->channel.sent);
        g_assert_cmpuint(problem->channel.errors, ==, 0);
    }

    g_autoptr(PlkProblem) same = plk_problem_copy(start);
    plk_problem_set_entry(same, 0, 0, entry);
    plk_problem_set_received(same, plk_matrix_copy(start->received));
    plk_problem_set_code(same, &start->code);
    g_assert_true(plk_problem_equal(same, start));
}

static void test_rows_come_and_go(void)
{
    g_autoptr(PlkProblem) start = plk_problem_new_worked_example();
    g_autoptr(PlkProblem) problem = plk_problem_copy(start);
    g_autoptr(PlkMatrix) expected =
        plk_matrix_new_from(3, 4, (PlkElement[]){1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1});
    g_autoptr(GError) error = NULL;

    plk_problem_insert_row(problem, 1, NULL);
    g_assert_true(plk_matrix_equal(problem->received, expected));
    plk_problem_remove_row(problem, 1);
    g_assert_true(plk_problem_equal(problem, start));
    plk_problem_set_received(problem, plk_matrix_new(8192, 4));
    g_assert_false(plk_problem_insert_row(problem, 0, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
}

/* The twisted code starts with a step and an η that most other sizes forbid. */
static void test_taking_a_size_leaves_a_code(void)
{
    for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++) {
        g_autoptr(PlkProblem) start = plk_problem_new(3, 6, 3, 2);
        plk_code_spec_set_family(&start->code, family);
        if (family == PLK_FAMILY_TWISTED) {
            start->code.step = 2;
            start->code.eta = plk_matrix_new_from(1, 3, (PlkElement[]){2, 0, 0});
        }
        plk_instance_unref(sample_instance(start));
        for (size_t n = 2; n <= 8; n++) {
            for (size_t rows = 1; rows <= 5; rows++) {
                g_autoptr(PlkProblem) problem = plk_problem_copy(start);
                g_autoptr(GError) error = NULL;
                plk_problem_take_received(problem, plk_matrix_new(rows, n), NULL, &error);
                g_assert_no_error(error);
                g_assert_cmpuint(problem->code.n, ==, n);
                g_assert_cmpuint(problem->code.family, ==, family);
                plk_instance_unref(sample_instance(problem));
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/the-other-sizes-follow", test_the_other_sizes_follow);
    g_test_add_func("/edit/every-step-leaves-a-valid-problem",
                    test_every_step_leaves_a_valid_problem);
    g_test_add_func("/edit/impossible-values-say-why", test_impossible_values_say_why);
    g_test_add_func("/edit/an-odd-radius-is-half-an-error", test_an_odd_radius_is_half_an_error);
    g_test_add_func("/edit/each-change-drops-the-record-of-the-channel",
                    test_each_change_drops_the_record_of_the_channel);
    g_test_add_func("/edit/rows-come-and-go", test_rows_come_and_go);
    g_test_add_func("/edit/taking-a-size-leaves-a-code", test_taking_a_size_leaves_a_code);
    return g_test_run();
}
