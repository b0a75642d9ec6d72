/* A file that the window has read and may write back, while other programs may change it too.
 *
 * It remembers the version that the window's content is based on. It reports every other version
 * that appears on disk, and asks before it writes over one. Versions are compared by content, so
 * links, clocks and the way in which an editor saves do not matter. Main thread only; the disk is
 * touched by workers. It stops watching with its last reference.
 *
 * Signal: "changed" (PlkTrackedFile *, GBytes *content, const GError *fault), once for each new
 * state of the file, but not for our own writing. The content is NULL, with a fault, where the file
 * is gone or cannot be read. */
#pragma once

#include <gtk/gtk.h>

#define PLK_TYPE_TRACKED_FILE (plk_tracked_file_get_type())
G_DECLARE_FINAL_TYPE(PlkTrackedFile, plk_tracked_file, PLK, TRACKED_FILE, GObject)

/* `content` is what was read from the file, or written to it. With NULL, the first "changed" brings
 * the content. */
PlkTrackedFile *plk_tracked_file_new(GFile *file, GBytes *content);

/* For a file that the user has just chosen to save to: the first write replaces it unasked. */
PlkTrackedFile *plk_tracked_file_new_to_replace(GFile *file);

GFile *plk_tracked_file_get_file(PlkTrackedFile *self);

/* The window now shows this content, so writing over it loses nothing. */
void plk_tracked_file_accept(PlkTrackedFile *self, GBytes *content);

/* Whether the file, when it was last seen, held something other than the accepted version. */
gboolean plk_tracked_file_differs(PlkTrackedFile *self);

/* The accepted version as a short text, or NULL, to keep with unsaved work; and the way back. */
const char *plk_tracked_file_get_version(PlkTrackedFile *self);
PlkTrackedFile *plk_tracked_file_new_at_version(GFile *file, const char *version);

/* Called exactly once. `written` is borrowed: the file that was asked for, or another where the
 * user chose to keep both versions. It is NULL where the user cancelled, or was told of a failure.
 */
typedef void (*PlkWrittenFunc)(PlkTrackedFile *written, gpointer data);

/* Replaces the file's content, after asking if it has changed on disk. Writes are made in the order
 * of the calls, and hold the application until they end. `parent` is any widget in a window.
 * `done` may be NULL. */
void plk_tracked_file_write(PlkTrackedFile *self, GtkWidget *parent, GBytes *content,
                            PlkWrittenFunc done, gpointer data);

/* Whether both name one file, also by a symbolic or a hard link. */
gboolean plk_files_are_same(GFile *first, GFile *second);
