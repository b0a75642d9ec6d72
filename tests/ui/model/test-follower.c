/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A followed file, saved in the ways that editors save. */
#include <glib/gstdio.h>
#include <unistd.h>

#include "settle.h"
#include "ui/model/follower.h"
#include "ui/model/given-text.h"

#define FIRST "x12 = 1\nx13 + x24 = 0\n"
#define SECOND "x12 = 1\nx14 + x23 + x34 = 0\n"

typedef struct {
    char *folder;
    char *path;
    PlkSession *session;
    PlkFollower *follower;
} Desk;

static void save_by_renaming(const char *path, const char *text)
{
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void save_in_place(const char *path, const char *text)
{
    FILE *file = g_fopen(path, "w");
    g_assert_nonnull(file);
    g_assert_cmpint(fputs(text, file), >=, 0);
    g_assert_cmpint(fclose(file), ==, 0);
}

static void set_up(Desk *desk, gconstpointer unused)
{
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    g_autoptr(PlkGivenText) read = plk_given_text_read(example, FIRST, "mine.txt", NULL);
    g_assert_no_error(read->error);
    desk->folder = g_dir_make_tmp("follower-XXXXXX", NULL);
    desk->path = g_build_filename(desk->folder, "mine.txt", NULL);
    desk->session = plk_session_new(example);
    plk_session_edit(desk->session, read->problem);
    save_in_place(desk->path, FIRST);
    g_autoptr(GFile) file = g_file_new_for_path(desk->path);
    desk->follower = plk_follower_new(desk->session, file);
}

static void tear_down(Desk *desk, gconstpointer unused)
{
    g_object_unref(desk->follower);
    g_object_unref(desk->session);
    g_unlink(desk->path);
    g_rmdir(desk->folder);
    g_free(desk->path);
    g_free(desk->folder);
}

static gboolean has_text(const Desk *desk, const char *text)
{
    return g_strcmp0(plk_session_get_problem(desk->session)->system.given, text) == 0;
}

static const char *fault_of(const Desk *desk)
{
    const char *fault = NULL;
    plk_session_is_following(desk->session, &fault);
    return fault;
}

static void test_saves_and_undo(Desk *desk, gconstpointer unused)
{
    save_by_renaming(desk->path, SECOND);
    RUN_UNTIL(has_text(desk, SECOND));
    save_in_place(desk->path, FIRST);
    RUN_UNTIL(has_text(desk, FIRST));
    plk_session_undo(desk->session);
    g_assert_true(has_text(desk, SECOND));
}

static void test_bad_versions_change_nothing(Desk *desk, gconstpointer unused)
{
    /* Cut short, with a name that fits no coordinate, emptied, and gone. */
    const char *const versions[] = {"x12 = 1\nx13 + (", "x12 = 1\nx13 + x79 = 0\n", "", NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(versions); i++) {
        if (versions[i])
            save_in_place(desk->path, versions[i]);
        else
            g_unlink(desk->path);
        RUN_UNTIL(fault_of(desk) || !has_text(desk, FIRST));
        g_assert_true(has_text(desk, FIRST));
        save_by_renaming(desk->path, FIRST);
        RUN_UNTIL(!fault_of(desk));
    }
}

/* A monitor hears nothing of a write through a hard link in another folder, as under the portal. */
static void test_silent_monitor(Desk *desk, gconstpointer unused)
{
    g_autofree char *elsewhere = g_strconcat(desk->folder, ".link", NULL);
    g_assert_cmpint(link(desk->path, elsewhere), ==, 0);
    save_in_place(elsewhere, SECOND);
    RUN_UNTIL(has_text(desk, SECOND));
    save_in_place(elsewhere, FIRST);
    RUN_UNTIL(has_text(desk, FIRST));
    g_unlink(elsewhere);
}

static void test_rests_while_put_away(Desk *desk, gconstpointer unused)
{
    plk_session_undo(desk->session);
    g_assert_false(plk_session_is_following(desk->session, NULL));
    save_by_renaming(desk->path, SECOND);
    const gint64 end = g_get_monotonic_time() + 400 * G_TIME_SPAN_MILLISECOND;
    RUN_UNTIL(g_get_monotonic_time() > end);
    g_assert_true(has_text(desk, NULL));

    plk_session_redo(desk->session);
    RUN_UNTIL(has_text(desk, SECOND));
}

static void test_fields_of_a_text(void)
{
    g_autoptr(PlkProblem) example = plk_problem_new_worked_example();
    g_autoptr(PlkGivenText) large =
        plk_given_text_read(example, "ring r=(4,a),(m),dp;\nideal I=m+a;\n", NULL, NULL);
    g_assert_no_error(large->error);
    g_assert_cmpuint(large->other_order, ==, 0);

    g_autoptr(PlkGivenText) other =
        plk_given_text_read(example, "ring r=7,(x,y),dp;\nideal I=x+3*y;\n", NULL, NULL);
    g_assert_no_error(other->error);
    g_assert_cmpuint(other->other_order, ==, 7);
    g_assert_true(plk_problem_has_no_code(other->problem));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/follower/saves-and-undo", Desk, NULL, set_up, test_saves_and_undo, tear_down);
    g_test_add("/follower/bad-versions", Desk, NULL, set_up, test_bad_versions_change_nothing,
               tear_down);
    g_test_add("/follower/silent-monitor", Desk, NULL, set_up, test_silent_monitor, tear_down);
    g_test_add("/follower/put-away", Desk, NULL, set_up, test_rests_while_put_away, tear_down);
    g_test_add_func("/given-text/fields", test_fields_of_a_text);
    return g_test_run();
}
