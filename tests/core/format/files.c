#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/format/csv.h"
#include "core/format/problem-file.h"
#include "core/text/file.h"

enum {
    NOBODY = 65534,
};

typedef struct {
    char *folder;
    char *path; /* holds "old" */
    PlkProblem *problem;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer data)
{
    fixture->folder = g_dir_make_tmp("pluecker-XXXXXX", NULL);
    fixture->path = g_build_filename(fixture->folder, "work.plucker", NULL);
    fixture->problem = plk_problem_new_worked_example();
    g_assert_true(g_file_set_contents(fixture->path, "old", -1, NULL));
}

/* Removing the folder also shows that no temporary file was left in it. */
static void tear_down(Fixture *fixture, gconstpointer data)
{
    g_assert_no_errno(g_chmod(fixture->folder, 0700));
    g_assert_no_errno(g_unlink(fixture->path));
    g_assert_no_errno(g_rmdir(fixture->folder));
    plk_problem_unref(fixture->problem);
    g_free(fixture->path);
    g_free(fixture->folder);
}

static void assert_kept(const Fixture *fixture, const GError *error, const char *cause)
{
    g_autofree char *contents = NULL;
    g_assert_error(error, PLK_ERROR, PLK_ERROR_FILE);
    g_assert_nonnull(strstr(error->message, "work.plucker"));
    g_assert_nonnull(strstr(error->message, cause));
    g_assert_true(g_file_get_contents(fixture->path, &contents, NULL, NULL));
    g_assert_cmpstr(contents, ==, "old");
}

static gboolean save(const PlkProblem *problem, const char *path, GError **error)
{
    g_autofree char *text = plk_problem_write_explicit(problem, NULL);
    return plk_problem_save_text(text, path, error);
}

static void test_save_through_link(Fixture *fixture, gconstpointer data)
{
    g_autofree char *link = g_build_filename(fixture->folder, "link", NULL);
    g_assert_no_errno(symlink("work.plucker", link));
    g_assert_no_errno(g_chmod(fixture->path, 0640));
    g_assert_true(save(fixture->problem, link, NULL));

    g_autoptr(PlkProblem) saved = plk_problem_read_file(fixture->path, NULL, NULL);
    GStatBuf status;
    g_assert_nonnull(saved->code.first.modulus);
    g_assert_no_errno(g_stat(fixture->path, &status));
    g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
    g_assert_no_errno(g_unlink(link));
}

/* A limit on file sizes fails a write half way, just as a full disk does. */
static void test_full_disk(Fixture *fixture, gconstpointer data)
{
    struct rlimit before;
    g_autoptr(GError) error = NULL;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &before));
    g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){40, before.rlim_max}));
    gboolean saved = save(fixture->problem, fixture->path, &error);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &before));
    g_assert_false(saved);
    assert_kept(fixture, error, "too large");
}

/* Permissions do not bind root, so root saves as another user. */
static void assert_refused_with_modes(Fixture *fixture, int folder_mode, int file_mode)
{
    gboolean is_root = geteuid() == 0;
    g_autoptr(GError) error = NULL;
    g_assert_no_errno(g_chmod(fixture->path, file_mode));
    g_assert_no_errno(g_chmod(fixture->folder, folder_mode));
    if (is_root && seteuid(NOBODY) != 0) {
        g_test_skip("root cannot become another user here");
        return;
    }
    gboolean saved = save(fixture->problem, fixture->path, &error);
    if (is_root)
        g_assert_no_errno(seteuid(0));
    g_assert_false(saved);
    assert_kept(fixture, error, "Permission denied");
}

static void test_read_only_folder(Fixture *fixture, gconstpointer data)
{
    assert_refused_with_modes(fixture, 0555, 0666);
}

static void test_read_only_file(Fixture *fixture, gconstpointer data)
{
    assert_refused_with_modes(fixture, 0777, 0444);
}

static void test_oversized_file(Fixture *fixture, gconstpointer data)
{
    g_autoptr(GError) error = NULL;
    g_assert_no_errno(truncate(fixture->path, (off_t)PLK_MAX_INPUT_BYTES + 1));
    g_assert_null(plk_file_read(fixture->path, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
}

static void test_silent_pipe(Fixture *fixture, gconstpointer data)
{
    g_autoptr(GError) error = NULL;
    PlkWork work = {.deadline = g_get_monotonic_time() + G_USEC_PER_SEC / 10};
    g_assert_no_errno(g_unlink(fixture->path));
    g_assert_no_errno(mkfifo(fixture->path, 0600));
    g_assert_null(plk_file_read(fixture->path, &work, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_TIMEOUT);
}

static void test_csv_cells(void)
{
    static const char *const cases[][2] = {
        {"x12", "x12"},        {"", ""},        {"a,\"b\"", "\"a,\"\"b\"\"\""},
        {"=1+1", "'=1+1"},     {" @x", "' @x"}, {"-2+3", "'-2+3"},
        {"\t+1", "\"'\t+1\""}, {"＝1", "'＝1"}, {"a;=1", "\"a;=1\""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) csv = g_string_new(NULL);
        plk_csv_append_cell(csv, cases[i][0]);
        g_assert_cmpstr(csv->str, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/files/save-through-link", Fixture, NULL, set_up, test_save_through_link,
               tear_down);
    g_test_add("/files/full-disk", Fixture, NULL, set_up, test_full_disk, tear_down);
    g_test_add("/files/read-only-folder", Fixture, NULL, set_up, test_read_only_folder, tear_down);
    g_test_add("/files/read-only-file", Fixture, NULL, set_up, test_read_only_file, tear_down);
    g_test_add("/files/oversized", Fixture, NULL, set_up, test_oversized_file, tear_down);
    g_test_add("/files/silent-pipe", Fixture, NULL, set_up, test_silent_pipe, tear_down);
    g_test_add_func("/files/csv-cells", test_csv_cells);
    return g_test_run();
}
