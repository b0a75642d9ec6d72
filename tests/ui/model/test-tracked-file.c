/* Writing back a file that others may change. The question about overwriting needs a window on
 * screen, so here it counts as cancelled. */
#include <glib/gstdio.h>
#include <unistd.h>

#include "settle.h"
#include "ui/model/tracked-file.h"

typedef struct {
    char *folder;
    char *path;
    char *link;
    GtkWidget *window;
    int changes;
    int endings;
    gboolean written;
} Desk;

static void set_up(Desk *desk, gconstpointer unused)
{
    desk->folder = g_dir_make_tmp("tracked-XXXXXX", NULL);
    desk->path = g_build_filename(desk->folder, "file", NULL);
    desk->link = g_build_filename(desk->folder, "link", NULL);
    desk->window = gtk_window_new();
    g_assert_true(g_file_set_contents(desk->path, "first", -1, NULL));
}

static void tear_down(Desk *desk, gconstpointer unused)
{
    gtk_window_destroy(GTK_WINDOW(desk->window));
    g_unlink(desk->path);
    g_unlink(desk->link);
    g_assert_cmpint(g_rmdir(desk->folder), ==, 0);
    g_free(desk->link);
    g_free(desk->path);
    g_free(desk->folder);
}

static GBytes *bytes_of(const char *text)
{
    return g_bytes_new(text, strlen(text));
}

static void count_change(Desk *desk)
{
    desk->changes++;
}

static PlkTrackedFile *track(Desk *desk, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GBytes) first = bytes_of("first");
    PlkTrackedFile *tracked = plk_tracked_file_new(file, first);
    g_signal_connect_swapped(tracked, "changed", G_CALLBACK(count_change), desk);
    return tracked;
}

static void on_written(PlkTrackedFile *written, gpointer data)
{
    Desk *desk = data;
    desk->written = written != NULL;
    desk->endings++;
}

static void start_writing(Desk *desk, PlkTrackedFile *tracked, const char *text)
{
    g_autoptr(GBytes) content = bytes_of(text);
    plk_tracked_file_write(tracked, desk->window, content, on_written, desk);
}

static gboolean writes(Desk *desk, PlkTrackedFile *tracked, const char *text)
{
    desk->endings = 0;
    start_writing(desk, tracked, text);
    RUN_UNTIL(desk->endings);
    return desk->written;
}

static void assert_holds(const char *path, const char *text)
{
    g_autofree char *content = NULL;
    g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
    g_assert_cmpstr(content, ==, text);
}

static void test_only_the_accepted_version_is_replaced(Desk *desk, gconstpointer unused)
{
    g_autoptr(PlkTrackedFile) tracked = track(desk, desk->path);
    g_assert_true(g_file_set_contents(desk->path, "other", -1, NULL));
    g_assert_false(writes(desk, tracked, "mine"));
    assert_holds(desk->path, "other");
    RUN_UNTIL(desk->changes);
    g_assert_true(plk_tracked_file_differs(tracked));

    g_autoptr(GBytes) other = bytes_of("other");
    plk_tracked_file_accept(tracked, other);
    g_assert_true(writes(desk, tracked, "mine"));
    assert_holds(desk->path, "mine");
    g_assert_false(plk_tracked_file_differs(tracked));
}

static void test_writes_keep_their_order(Desk *desk, gconstpointer unused)
{
    g_autoptr(PlkTrackedFile) tracked = track(desk, desk->path);
    start_writing(desk, tracked, "second");
    start_writing(desk, tracked, "third");
    RUN_UNTIL(desk->endings == 2);
    assert_holds(desk->path, "third");
    g_assert_cmpint(desk->changes, ==, 0);
}

static void test_links_stay_links(Desk *desk, gconstpointer is_hard)
{
    g_assert_cmpint(is_hard ? link(desk->path, desk->link) : symlink("file", desk->link), ==, 0);
    g_autoptr(PlkTrackedFile) direct = track(desk, desk->path);
    g_autoptr(PlkTrackedFile) linked = track(desk, desk->link);
    g_assert_true(writes(desk, linked, "new"));
    assert_holds(desk->path, "new");
    g_assert_true(
        plk_files_are_same(plk_tracked_file_get_file(direct), plk_tracked_file_get_file(linked)));
    g_assert_false(writes(desk, direct, "lost"));
    assert_holds(desk->link, "new");
}

static void test_deleted_file_is_written_again(Desk *desk, gconstpointer unused)
{
    g_assert_cmpint(symlink("file", desk->link), ==, 0);
    g_autoptr(PlkTrackedFile) linked = track(desk, desk->link);
    g_unlink(desk->path);
    RUN_UNTIL(desk->changes);
    g_assert_true(writes(desk, linked, "again"));
    assert_holds(desk->path, "again");
}

static void add(const char *path, void (*test)(Desk *, gconstpointer), gconstpointer data)
{
    g_test_add(path, Desk, data, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    gtk_test_init(&argc, &argv, NULL);
    add("/tracked-file/accepted-version", test_only_the_accepted_version_is_replaced, NULL);
    add("/tracked-file/order", test_writes_keep_their_order, NULL);
    add("/tracked-file/symbolic-link", test_links_stay_links, NULL);
    add("/tracked-file/hard-link", test_links_stay_links, "hard");
    add("/tracked-file/deleted", test_deleted_file_is_written_again, NULL);
    return g_test_run();
}
