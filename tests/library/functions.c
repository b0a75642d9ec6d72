/* The shared library, through its public header alone. */
#include <glib/gstdio.h>
#include <math.h>
#include <pluecker/pluecker.h>
#include <string.h>

static const guint32 received[] = {1, 0, 0, 1, 0, 1, 1, 1};

static PlkProblem *second_example(void)
{
    g_autoptr(PlkProblem) code = plk_problem_new_gabidulin(2, 4, 2, 2, NULL);
    g_autoptr(PlkProblem) placed = plk_problem_with_received(code, received, 2, NULL);
    return plk_problem_with_radius(placed, 2, NULL);
}

static void assert_count(const PlkProblem *problem, const char *expected)
{
    g_autoptr(PlkList) list = plk_problem_decode(problem, PLK_ENGINE_AUTO, 0, 0, 0, NULL, NULL);
    g_autofree char *count = plk_list_dup_count(list);
    g_assert_cmpstr(count, ==, expected);
}

static void assert_failed(gconstpointer result, GError **error, PlkErrorCode code)
{
    g_assert_null(result);
    g_assert_error(*error, PLK_ERROR, (int)code);
    g_clear_error(error);
}

static void test_decode(void)
{
    static const guint32 first[] = {1, 0, 0, 1, 0, 1, 1, 0};
    PlkProblem *problem = second_example();
    g_autoptr(PlkList) list = plk_problem_decode(problem, PLK_ENGINE_PLUCKER, 2, 2, 60, NULL, NULL);
    plk_problem_unref(problem);

    size_t distance = 0;
    size_t length = 0;
    g_autofree char *count = plk_list_dup_count(list);
    g_autofree guint32 *codeword = plk_list_dup_codeword(list, 0, &distance);
    g_autofree guint32 *message = plk_list_dup_message(list, 0, &length);
    g_assert_cmpstr(count, ==, "3");
    g_assert_cmpuint(plk_list_get_length(list), ==, 2);
    g_assert_false(plk_list_is_complete(list));
    g_assert_cmpint(plk_list_get_engine(list), ==, PLK_ENGINE_PLUCKER);
    g_assert_cmpuint(distance, ==, 2);
    g_assert_cmpmem(codeword, sizeof first, first, sizeof first);
    g_assert_cmpmem(message, length * sizeof *message, ((guint32[]){1, 0}), 2 * sizeof *message);
    g_assert_null(plk_list_dup_codeword(list, 2, NULL));
    g_assert_null(plk_list_dup_message(list, 2, NULL));
}

static void test_edits_leave_the_original(void)
{
    static const char *const settings[] = {"code.family",  "union",         "e", "2",
                                           "system.added", "[\"x13 = 1\"]", NULL};
    g_autoptr(PlkProblem) problem = second_example();
    g_autoptr(PlkProblem) edited = plk_problem_with_settings(problem, settings, NULL);
    assert_count(edited, "5");
    assert_count(problem, "3");

    size_t rows = 0;
    const guint32 *entries = plk_problem_get_received(edited, &rows);
    g_assert_cmpmem(entries, rows * plk_problem_get_n(edited) * sizeof *entries, received,
                    sizeof received);
    g_assert_cmpuint(plk_problem_get_q(edited), ==, 2);
    g_assert_cmpuint(plk_problem_get_k(edited), ==, 2);
    g_assert_cmpuint(plk_problem_get_radius(edited), ==, 4);
}

static void test_save_and_load(void)
{
    g_autofree char *folder = g_dir_make_tmp("pluecker-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "second.plucker", NULL);
    g_autoptr(PlkProblem) problem = second_example();
    g_assert_true(plk_problem_save(problem, path, NULL, NULL));
    g_autoptr(PlkProblem) loaded = plk_problem_load(path, NULL);
    g_autofree char *json = plk_problem_to_json(loaded, NULL, NULL);
    g_autoptr(PlkProblem) parsed = plk_problem_new_from_json(json, NULL);
    g_assert_nonnull(strstr(json, "\"modulus\": [1, 1, 1]"));
    assert_count(parsed, "3");
    g_assert_no_errno(g_unlink(path));
    g_assert_no_errno(g_rmdir(folder));
}

static void test_coordinates_and_export(void)
{
    static const guint32 expected[] = {1, 1, 1, 0, 1, 1};
    g_autoptr(PlkProblem) problem = second_example();
    size_t count = 0;
    g_autofree guint32 *values = plk_problem_coordinates(problem, &count, NULL, NULL);
    g_autofree char *script = plk_problem_export(problem, "dimacs", NULL, NULL);
    g_assert_cmpmem(values, count * sizeof *values, expected, sizeof expected);
    g_assert_nonnull(strstr(script, "p cnf"));
}

static void test_bad_arguments(void)
{
    g_autoptr(PlkProblem) problem = second_example();
    GError *error = NULL;
    assert_failed(plk_problem_new_gabidulin(6, 4, 2, 2, &error), &error, PLK_ERROR_INVALID);
    assert_failed(plk_problem_new_gabidulin(2, G_MAXSIZE, 2, 2, &error), &error, PLK_ERROR_LIMIT);
    assert_failed(plk_problem_new_from_json(NULL, &error), &error, PLK_ERROR_INVALID);
    assert_failed(plk_problem_load("", &error), &error, PLK_ERROR_FILE);
    assert_failed(plk_problem_with_received(problem, NULL, 1, &error), &error, PLK_ERROR_INVALID);
    assert_failed(plk_problem_with_received(problem, (guint32[]){0, 2, 0, 0}, 1, &error), &error,
                  PLK_ERROR_INVALID);
    assert_failed(plk_problem_with_received(problem, received, G_MAXSIZE, &error), &error,
                  PLK_ERROR_LIMIT);
    assert_failed(plk_problem_with_radius(problem, G_MAXSIZE, &error), &error, PLK_ERROR_LIMIT);
    assert_failed(plk_problem_with_settings(problem, (const char *[]){"qq", "2", NULL}, &error),
                  &error, PLK_ERROR_INVALID);
    assert_failed(
        plk_problem_with_settings(problem, (const char *[]){"title", "\xff", NULL}, &error), &error,
        PLK_ERROR_INVALID);
    assert_failed(plk_problem_export(problem, "maple", NULL, &error), &error, PLK_ERROR_INVALID);
    assert_failed(plk_problem_coordinates(problem, NULL, NULL, &error), &error, PLK_ERROR_INVALID);
    assert_failed(plk_problem_decode(NULL, 0, 1, 0, 0, NULL, &error), &error, PLK_ERROR_INVALID);
    assert_failed(plk_problem_decode(problem, 9, 1, 0, 0, NULL, &error), &error, PLK_ERROR_INVALID);
    assert_failed(plk_problem_decode(problem, 0, 1, 999, 0, NULL, &error), &error, PLK_ERROR_LIMIT);
    assert_failed(plk_problem_decode(problem, 0, 1, 0, NAN, NULL, &error), &error,
                  PLK_ERROR_INVALID);
    g_assert_false(plk_problem_save(problem, NULL, NULL, NULL));
}

static void test_null_objects(void)
{
    plk_problem_unref(NULL);
    plk_list_unref(NULL);
    g_assert_null(plk_problem_ref(NULL));
    g_assert_null(plk_list_ref(NULL));
    g_assert_null(plk_problem_get_received(NULL, NULL));
    g_assert_null(plk_list_dup_count(NULL));
    g_assert_null(plk_list_dup_codeword(NULL, 0, NULL));
    g_assert_cmpuint(plk_problem_get_n(NULL) + plk_list_get_length(NULL), ==, 0);
}

static void test_cancelled_and_costly(void)
{
    g_autoptr(PlkProblem) problem = second_example();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    GError *error = NULL;
    size_t count = 0;
    g_cancellable_cancel(cancellable);
    assert_failed(plk_problem_decode(problem, PLK_ENGINE_AUTO, 1, 0, 0, cancellable, &error),
                  &error, PLK_ERROR_CANCELLED);
    assert_failed(plk_problem_coordinates(problem, &count, cancellable, &error), &error,
                  PLK_ERROR_CANCELLED);
    assert_failed(plk_problem_to_json(problem, cancellable, &error), &error, PLK_ERROR_CANCELLED);
    assert_failed(plk_problem_decode(problem, PLK_ENGINE_AUTO, 1, 0, 1e-15, NULL, &error), &error,
                  PLK_ERROR_COSTLY);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/library/decode", test_decode);
    g_test_add_func("/library/edits-leave-the-original", test_edits_leave_the_original);
    g_test_add_func("/library/save-and-load", test_save_and_load);
    g_test_add_func("/library/coordinates-and-export", test_coordinates_and_export);
    g_test_add_func("/library/bad-arguments", test_bad_arguments);
    g_test_add_func("/library/null-objects", test_null_objects);
    g_test_add_func("/library/cancelled-and-costly", test_cancelled_and_costly);
    return g_test_run();
}
