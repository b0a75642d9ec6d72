/* The public functions that release 1.2 added. */
#include <math.h>
#include <pluecker/pluecker.h>
#include <string.h>

static const char example[] = "{\"q\": 2, \"n\": 4, \"k\": 2, \"delta\": 2, \"e\": 1, "
                              "\"received\": [[1, 0, 0, 1], [0, 1, 1, 1]]}";

static void assert_failed(gconstpointer result, GError **error, PlkErrorCode code)
{
    g_assert_null(result);
    g_assert_error(*error, PLK_ERROR, (int)code);
    g_clear_error(error);
}

static void test_deadline_and_message(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_from_json(example, NULL);
    GError *error = NULL;
    assert_failed(plk_problem_decode_within(problem, PLK_ENGINE_AUTO, 1, 0, 1e-15, NULL, &error),
                  &error, PLK_ERROR_TIMEOUT);
    g_autoptr(PlkList) list =
        plk_problem_decode_within(problem, PLK_ENGINE_AUTO, 9, 0, INFINITY, NULL, &error);
    size_t component = 9;
    size_t rows = 0;
    size_t columns = 0;
    g_free(plk_list_dup_message_matrix(list, 2, &component, &rows, &columns));
    g_assert_true(component == 0 && rows == 1 && columns == 2);
    g_assert_null(plk_list_dup_message_matrix(list, 3, NULL, NULL, NULL));
    g_assert_cmpfloat(plk_list_get_seconds(list), >, 0);
}

static void test_several_inputs(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_from_json(example, NULL);
    g_autofree char *json = plk_problem_to_json(problem, NULL, NULL);
    g_autofree char *sheet =
        plk_run("exercises", json, (const char *[]){"format", "assignment", NULL}, NULL, NULL);
    g_autofree char *marks =
        plk_run_texts("mark", (const char *[]){sheet, "{", NULL}, NULL, NULL, NULL);
    g_assert_nonnull(strstr(marks, "1: It cannot be read"));
    GError *error = NULL;
    assert_failed(plk_run_files("mark", (const char *[]){"", "", NULL}, NULL, NULL, &error), &error,
                  PLK_ERROR_FILE);
    assert_failed(plk_run_texts("merge", NULL, NULL, NULL, &error), &error, PLK_ERROR_INVALID);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/library/deadline-and-message", test_deadline_and_message);
    g_test_add_func("/library/several-inputs", test_several_inputs);
    return g_test_run();
}
