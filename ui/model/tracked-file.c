#include "ui/model/tracked-file.h"

#include <glib/gstdio.h>

#include "core/base/error.h"
#include "core/text/file.h"
#include "ui/compat/alert.h"
#include "ui/compat/files.h"
#include "ui/model/job.h"

/* A monitor may stay silent: behind a link, under the document portal, or on a network drive. */
#define POLL_MILLISECONDS 1000

/* An editor saves in several steps, and the file is read once they are over. */
#define SETTLE_MILLISECONDS 120

struct _PlkTrackedFile {
    GObject parent_instance;
    GFile *file;
    char *accepted;    /* a version; NULL for none */
    char *seen;        /* the version that was last on disk; NULL where there was none to read */
    char *stamp;       /* of the file at that time; NULL before the first look */
    gboolean replaces; /* the next write does not ask */

    GFileMonitor *monitor; /* or NULL */
    guint timer;
    PlkJobSlot *looker;
    PlkJobSlot *writer;
    GQueue writes; /* the first is under way */
};

G_DEFINE_FINAL_TYPE(PlkTrackedFile, plk_tracked_file, G_TYPE_OBJECT)

static guint changed_signal;

/* A state of the file, on its way to or from a worker. */
typedef struct {
    GFile *file;
    char *stamp;
    GBytes *content;
    char *version;
    GError *fault;
} State;

static State *state_new(GFile *file)
{
    State *state = g_new0(State, 1);
    state->file = g_object_ref(file);
    return state;
}

static void state_free(gpointer data)
{
    State *state = data;
    g_object_unref(state->file);
    g_free(state->stamp);
    g_clear_pointer(&state->content, g_bytes_unref);
    g_free(state->version);
    g_clear_error(&state->fault);
    g_free(state);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(State, state_free)

static char *version_of(GBytes *content)
{
    return content ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, content) : NULL;
}

static void set_text(char **place, const char *text)
{
    g_autofree char *old = *place;
    *place = g_strdup(text);
}

static const char *path_of(GFile *file, GError **error)
{
    const char *path = g_file_peek_path(file);
    if (!path)
        (void)plk_fail(error, PLK_ERROR_FILE, _("That location is not on a mounted file system."));
    return path;
}

/* Watching */

/* Changes with the file, and is cheap to ask for. Empty for a file that is not there. */
static char *stamp_of(GFile *file, const PlkWork *work)
{
    g_autoptr(GFileInfo) info = g_file_query_info(
        file, "etag::value,standard::size,unix::inode,time::changed,time::changed-usec",
        G_FILE_QUERY_INFO_NONE, work->cancellable, NULL);
    g_auto(GStrv) names = info ? g_file_info_list_attributes(info, NULL) : NULL;
    GString *stamp = g_string_new(NULL);
    for (size_t i = 0; names && names[i]; i++) {
        g_autofree char *value = g_file_info_get_attribute_as_string(info, names[i]);
        g_string_append_printf(stamp, "%s ", value);
    }
    return g_string_free(stamp, FALSE);
}

/* NULL where the stamp is still that of the input. */
static gpointer look(gpointer input, const PlkWork *work, GError **error)
{
    const State *last = input;
    g_autoptr(State) now = state_new(last->file);
    now->stamp = stamp_of(now->file, work);
    if (g_strcmp0(now->stamp, last->stamp) == 0)
        return NULL;
    const char *path = path_of(now->file, &now->fault);
    now->content = path ? plk_file_read(path, work, &now->fault) : NULL;
    now->version = version_of(now->content);

    /* A file that is still being written is left for the next look. */
    g_autofree char *after = stamp_of(now->file, work);
    return g_str_equal(now->stamp, after) ? g_steal_pointer(&now) : NULL;
}

static void on_looked(gpointer owner, gpointer output, const GError *error)
{
    PlkTrackedFile *self = owner;
    g_autoptr(State) now = output;
    if (!now)
        return;
    set_text(&self->stamp, now->stamp);
    if (now->version && g_strcmp0(now->version, self->seen) == 0)
        return;
    set_text(&self->seen, now->version);
    g_signal_emit(self, changed_signal, 0, now->content, now->fault);
}

static void look_in(PlkTrackedFile *self, guint milliseconds);

static void on_time(gpointer data)
{
    PlkTrackedFile *self = data;
    self->timer = 0;
    look_in(self, POLL_MILLISECONDS);
    if (self->replaces || plk_job_slot_is_busy(self->looker) || plk_job_slot_is_busy(self->writer))
        return;
    State *last = state_new(self->file);
    last->stamp = g_strdup(self->stamp);
    plk_job_slot_start(self->looker, last);
}

static void look_in(PlkTrackedFile *self, guint milliseconds)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_once(milliseconds, on_time, self);
}

static void on_monitor_changed(PlkTrackedFile *self)
{
    plk_job_slot_cancel(self->looker);
    look_in(self, SETTLE_MILLISECONDS);
}

/* Writing */

typedef struct {
    GWeakRef window;
    GApplication *application;
    GBytes *content;
    PlkWrittenFunc done;
    gpointer data;
} Write;

/* The input's version is the one that may be replaced, or NULL for any. Returns the new state; or
 * NULL with no error, where the file holds something that would be lost. */
static gpointer write_unless_changed(gpointer input, const PlkWork *work, GError **error)
{
    const State *wanted = input;
    const char *path = path_of(wanted->file, error);
    if (!path)
        return NULL;
    if (wanted->version && g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        g_autoptr(GBytes) present = plk_file_read(path, work, NULL);
        g_autofree char *version = version_of(present);
        if (!present ||
            !(g_str_equal(version, wanted->version) || g_bytes_equal(present, wanted->content)))
            return NULL;
    }
    if (!plk_file_write(path, g_bytes_get_data(wanted->content, NULL),
                        g_bytes_get_size(wanted->content), error))
        return NULL;
    State *written = state_new(wanted->file);
    written->version = version_of(wanted->content);
    return written;
}

static void start_write(PlkTrackedFile *self, gboolean replaces)
{
    const Write *write = g_queue_peek_head(&self->writes);
    State *wanted = state_new(self->file);
    wanted->content = g_bytes_ref(write->content);
    wanted->version = replaces ? NULL : g_strdup(self->accepted ? self->accepted : "");
    plk_job_slot_cancel(self->looker);
    plk_job_slot_start(self->writer, wanted);
}

static void finish_write(PlkTrackedFile *written, gpointer data)
{
    g_autoptr(PlkTrackedFile) self = data; /* the write's reference */
    g_autofree Write *write = g_queue_pop_head(&self->writes);
    if (!g_queue_is_empty(&self->writes))
        start_write(self, self->replaces);
    if (write->done)
        write->done(written, write->data);
    g_weak_ref_clear(&write->window);
    g_bytes_unref(write->content);
    g_clear_pointer(&write->application, g_application_release);
}

/* Of the write that is under way; NULL once the window has gone. */
static GtkWidget *ref_window(PlkTrackedFile *self)
{
    Write *write = g_queue_peek_head(&self->writes);
    g_autoptr(GtkWidget) window = g_weak_ref_get(&write->window);
    return window && gtk_widget_get_visible(window) ? g_steal_pointer(&window) : NULL;
}

static void on_copy_chosen(GFile *file, gpointer data)
{
    PlkTrackedFile *self = data;
    const Write *write = g_queue_peek_head(&self->writes);
    g_autoptr(GtkWidget) window = ref_window(self);
    if (!file || !window) {
        finish_write(NULL, self);
    } else if (plk_files_are_same(file, self->file)) {
        start_write(self, TRUE);
    } else {
        g_autoptr(PlkTrackedFile) copy = plk_tracked_file_new_to_replace(file);
        plk_tracked_file_write(copy, window, write->content, finish_write, self);
    }
}

static char *dup_display_name(GFile *file)
{
    g_autofree char *basename = g_file_get_basename(file);
    return g_filename_display_name(basename);
}

static void choose_copy(PlkTrackedFile *self, GtkWidget *window)
{
    g_autofree char *name = dup_display_name(self->file);
    const char *dot = strrchr(name, '.');
    const char *suffix = dot && dot != name ? dot : "";
    g_autofree char *stem = g_strndup(name, strlen(name) - strlen(suffix));
    /* Translators: a file's name, and its suffix with the dot. */
    g_autofree char *suggestion = g_strdup_printf(_("%s (my version)%s"), stem, suffix);
    g_autoptr(GFile) folder = g_file_get_parent(self->file);
    plk_choose_file_to_save(window, _("Save Your Version"), &(PlkFileType){_("All files"), NULL},
                            folder, suggestion, on_copy_chosen, self);
}

enum {
    ANSWER_CANCEL,
    ANSWER_OVERWRITE,
    ANSWER_SAVE_AS,
};

static void on_answered(size_t answer, gpointer data)
{
    PlkTrackedFile *self = data;
    g_autoptr(GtkWidget) window = ref_window(self);
    if (answer == ANSWER_OVERWRITE)
        start_write(self, TRUE);
    else if (answer == ANSWER_SAVE_AS && window)
        choose_copy(self, window);
    else
        finish_write(NULL, self);
}

static void ask_about_overwriting(PlkTrackedFile *self, GtkWidget *window)
{
    const PlkAnswer answers[] = {
        [ANSWER_CANCEL] = {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        [ANSWER_OVERWRITE] = {_("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
        [ANSWER_SAVE_AS] = {_("Save _As…"), ADW_RESPONSE_SUGGESTED},
    };
    g_autofree char *name = dup_display_name(self->file);
    g_autofree char *body =
        g_strdup_printf(_("“%s” was changed by another program or window. Overwriting it loses "
                          "that change. Save your version under another name to keep both."),
                        name);
    plk_ask(window, _("Overwrite the File?"), body, answers, G_N_ELEMENTS(answers), on_answered,
            self);
}

static void on_written(gpointer owner, gpointer output, const GError *error)
{
    PlkTrackedFile *self = owner;
    g_autoptr(State) written = output;
    g_autoptr(GtkWidget) window = ref_window(self);
    if (written) {
        self->replaces = FALSE;
        set_text(&self->accepted, written->version);
        set_text(&self->seen, written->version);
    } else if (window && error) {
        g_autofree char *body = g_strdup_printf(
            _("%s\n\nYour work is still open. Use Save As to put it somewhere else."),
            error->message);
        plk_alert(window, _("Could Not Save"), body);
    } else if (window) {
        ask_about_overwriting(self, window);
        return;
    }
    finish_write(written ? self : NULL, self);
}

void plk_tracked_file_write(PlkTrackedFile *self, GtkWidget *parent, GBytes *content,
                            PlkWrittenFunc done, gpointer data)
{
    Write *write = g_new(Write, 1);
    *write = (Write){.application = g_application_get_default(),
                     .content = g_bytes_ref(content),
                     .done = done,
                     .data = data};
    g_weak_ref_init(&write->window, gtk_widget_get_root(parent));
    if (write->application)
        g_application_hold(write->application);
    g_queue_push_tail(&g_object_ref(self)->writes, write);
    if (self->writes.length == 1)
        start_write(self, self->replaces);
}

/* The object */

PlkTrackedFile *plk_tracked_file_new_at_version(GFile *file, const char *version)
{
    PlkTrackedFile *self = g_object_new(PLK_TYPE_TRACKED_FILE, NULL);
    self->file = g_object_ref(file);
    self->accepted = g_strdup(version);
    self->seen = g_strdup(version);
    /* GIO watches the name in its folder, so a save by renaming is seen too. */
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_monitor_changed), self,
                                G_CONNECT_SWAPPED);
    look_in(self, 0);
    return self;
}

PlkTrackedFile *plk_tracked_file_new(GFile *file, GBytes *content)
{
    g_autofree char *version = version_of(content);
    return plk_tracked_file_new_at_version(file, version);
}

PlkTrackedFile *plk_tracked_file_new_to_replace(GFile *file)
{
    PlkTrackedFile *self = plk_tracked_file_new_at_version(file, NULL);
    self->replaces = TRUE;
    return self;
}

GFile *plk_tracked_file_get_file(PlkTrackedFile *self)
{
    return self->file;
}

void plk_tracked_file_accept(PlkTrackedFile *self, GBytes *content)
{
    g_free(self->accepted);
    self->accepted = version_of(content);
}

gboolean plk_tracked_file_differs(PlkTrackedFile *self)
{
    return g_strcmp0(self->seen, self->accepted) != 0;
}

const char *plk_tracked_file_get_version(PlkTrackedFile *self)
{
    return self->accepted;
}

gboolean plk_files_are_same(GFile *first, GFile *second)
{
    const char *paths[] = {g_file_peek_path(first), g_file_peek_path(second)};
    GStatBuf status[2];
    return g_file_equal(first, second) ||
           (paths[0] && paths[1] && g_stat(paths[0], &status[0]) == 0 &&
            g_stat(paths[1], &status[1]) == 0 && status[0].st_dev == status[1].st_dev &&
            status[0].st_ino == status[1].st_ino);
}

static void plk_tracked_file_finalize(GObject *object)
{
    PlkTrackedFile *self = PLK_TRACKED_FILE(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    plk_job_slot_free(self->looker);
    plk_job_slot_free(self->writer);
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
    g_object_unref(self->file);
    g_free(self->accepted);
    g_free(self->seen);
    g_free(self->stamp);
    G_OBJECT_CLASS(plk_tracked_file_parent_class)->finalize(object);
}

static void plk_tracked_file_class_init(PlkTrackedFileClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_tracked_file_finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_TRACKED_FILE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 2, G_TYPE_BYTES, G_TYPE_ERROR);
}

static void plk_tracked_file_init(PlkTrackedFile *self)
{
    static const PlkJobType looking = {
        .run = look, .free_input = state_free, .free_output = state_free, .done = on_looked};
    static const PlkJobType writing = {.run = write_unless_changed,
                                       .free_input = state_free,
                                       .free_output = state_free,
                                       .done = on_written};
    self->looker = plk_job_slot_new(&looking, self);
    self->writer = plk_job_slot_new(&writing, self);
}
