#include "recovery.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/format/problem-file.h"
#include "core/text/file.h"
#include "ui/model/job.h"

#define PROBLEM_SUFFIX ".plucker"
#define ORIGIN_SUFFIX ".origin"
#define NOTES_SUFFIX ".notes"
#define NOTES_TYPE G_VARIANT_TYPE("a{ss}")

/* At most this much typing is lost in a kill. */
#define WRITE_DELAY_MILLISECONDS 250

struct PlkRecovery {
    char *problem_path;
    char *origin_path;
    char *notes_path;
    int lock; /* the open origin file, or −1; the job's while one runs */

    PlkProblem *problem; /* what should be on disk; NULL for nothing */
    GFile *origin;
    GVariant *notes;
    gboolean may_be_on_disk;
    gboolean outdated; /* the disk differs from that, or will when the running job ends */
    guint timer;
    PlkJobSlot *slot;

    gboolean closing;
    GApplication *application;
    PlkRecoveryFailedFunc failed;
    gpointer failed_data;
};

typedef struct {
    PlkRecovery *entry; /* stays until the job is done */
    PlkProblem *problem;
    char *origin_uri;
    GVariant *notes;
} Update;

static char *get_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), GETTEXT_PACKAGE, "recovery", NULL);
}

static gboolean fail_on(const char *path, GError **error)
{
    int cause = errno;
    g_autofree char *name = g_filename_display_name(path);
    return plk_fail(error, PLK_ERROR_FILE, "%s: %s", name, g_strerror(cause));
}

static gboolean write_origin(PlkRecovery *entry, const char *uri, GError **error)
{
    if (entry->lock < 0) {
        g_autofree char *folder = g_path_get_dirname(entry->origin_path);
        if (g_mkdir_with_parents(folder, 0700) < 0)
            return fail_on(folder, error);
        entry->lock = open(entry->origin_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
        if (entry->lock < 0)
            return fail_on(entry->origin_path, error);
        /* On a file system without locks, the worst is a second window with the same work. */
        (void)flock(entry->lock, LOCK_EX);
    }
    ssize_t length = (ssize_t)strlen(uri);
    if (pwrite(entry->lock, uri, length, 0) != length || ftruncate(entry->lock, length) < 0)
        return fail_on(entry->origin_path, error);
    return TRUE;
}

static void unlock(PlkRecovery *entry)
{
    if (entry->lock >= 0)
        close(entry->lock);
    entry->lock = -1;
}

static gpointer run_update(gpointer input, const PlkWork *work, GError **error)
{
    const Update *update = input;
    PlkRecovery *entry = update->entry;
    if (!update->problem) {
        g_unlink(entry->problem_path);
        g_unlink(entry->notes_path);
        g_unlink(entry->origin_path);
        unlock(entry);
    } else if (write_origin(entry, update->origin_uri, error)) {
        g_autofree char *text = plk_problem_write(update->problem);
        g_autofree char *notes = g_variant_print(update->notes, FALSE);
        if (plk_file_write(entry->notes_path, notes, strlen(notes), error))
            plk_file_write(entry->problem_path, text, strlen(text), error);
    }
    return NULL;
}

static void update_free(gpointer data)
{
    Update *update = data;
    g_clear_pointer(&update->problem, plk_problem_unref);
    g_free(update->origin_uri);
    g_variant_unref(update->notes);
    g_free(update);
}

static void recovery_free(PlkRecovery *self)
{
    unlock(self);
    plk_job_slot_free(self->slot);
    g_clear_pointer(&self->problem, plk_problem_unref);
    g_clear_object(&self->origin);
    g_clear_pointer(&self->application, g_application_release);
    g_free(self->problem_path);
    g_free(self->origin_path);
    g_free(self->notes_path);
    g_variant_unref(self->notes);
    g_free(self);
}

/* Starts the next update once the timer and the running one allow it. */
static void advance(PlkRecovery *self)
{
    if (self->timer || plk_job_slot_is_busy(self->slot))
        return;
    if (self->outdated) {
        self->outdated = FALSE;
        Update *update = g_new(Update, 1);
        *update = (Update){self, self->problem ? plk_problem_ref(self->problem) : NULL,
                           self->origin ? g_file_get_uri(self->origin) : g_strdup(""),
                           g_variant_ref(self->notes)};
        plk_job_slot_start(self->slot, update);
    } else if (self->closing) {
        recovery_free(self);
    }
}

static void on_updated(gpointer owner, gpointer output, const GError *error)
{
    PlkRecovery *self = owner;
    if (error && self->failed) {
        self->failed(error, self->failed_data);
        self->failed = NULL;
    }
    advance(self);
}

static void on_timer(gpointer data)
{
    PlkRecovery *self = data;
    self->timer = 0;
    advance(self);
}

static PlkRecovery *recovery_new(const char *id)
{
    static const PlkJobType job = {
        .run = run_update, .free_input = update_free, .done = on_updated};
    g_autofree char *folder = get_folder();
    PlkRecovery *self = g_new0(PlkRecovery, 1);
    self->problem_path = g_strconcat(folder, "/", id, PROBLEM_SUFFIX, NULL);
    self->origin_path = g_strconcat(folder, "/", id, ORIGIN_SUFFIX, NULL);
    self->notes_path = g_strconcat(folder, "/", id, NOTES_SUFFIX, NULL);
    self->notes = g_variant_ref_sink(g_variant_new("a{ss}", NULL));
    self->lock = -1;
    self->slot = plk_job_slot_new(&job, self);
    return self;
}

PlkRecovery *plk_recovery_new(void)
{
    g_autofree char *id = g_uuid_string_random();
    return recovery_new(id);
}

/* Keeps those that are there where the notes are NULL. Takes the reference. */
static void take_notes(PlkRecovery *self, GVariant *notes)
{
    if (!notes)
        return;
    g_variant_unref(self->notes);
    self->notes = g_variant_take_ref(notes);
}

static gboolean claim(PlkRecovery *self)
{
    if (!g_file_test(self->problem_path, G_FILE_TEST_IS_REGULAR))
        return FALSE;
    self->lock = open(self->origin_path, O_RDWR | O_CLOEXEC);
    if (self->lock < 0 || (flock(self->lock, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK))
        return FALSE;
    g_autofree char *uri = NULL;
    if (g_file_get_contents(self->origin_path, &uri, NULL, NULL) && *uri)
        self->origin = g_file_new_for_uri(uri);
    g_autofree char *notes = NULL;
    if (g_file_get_contents(self->notes_path, &notes, NULL, NULL))
        take_notes(self, g_variant_parse(NOTES_TYPE, notes, NULL, NULL, NULL));
    self->may_be_on_disk = TRUE;
    return TRUE;
}

GPtrArray *plk_recovery_claim_orphans(void)
{
    GPtrArray *orphans = g_ptr_array_new();
    g_autofree char *folder = get_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_suffix(name, ORIGIN_SUFFIX))
            continue;
        g_autofree char *id = g_strndup(name, strlen(name) - strlen(ORIGIN_SUFFIX));
        PlkRecovery *entry = recovery_new(id);
        if (claim(entry))
            g_ptr_array_add(orphans, entry);
        else
            recovery_free(entry);
    }
    return orphans;
}

void plk_recovery_on_failure(PlkRecovery *self, PlkRecoveryFailedFunc failed, gpointer data)
{
    self->failed = failed;
    self->failed_data = data;
}

const char *plk_recovery_get_path(const PlkRecovery *self)
{
    return self->problem_path;
}

GFile *plk_recovery_get_origin(const PlkRecovery *self)
{
    return self->origin;
}

GVariant *plk_recovery_get_notes(const PlkRecovery *self)
{
    return self->notes;
}

void plk_recovery_keep(PlkRecovery *self, const PlkProblem *problem, GFile *origin, GVariant *notes)
{
    take_notes(self, notes);
    g_clear_pointer(&self->problem, plk_problem_unref);
    self->problem = plk_problem_ref(problem);
    g_set_object(&self->origin, origin);
    self->may_be_on_disk = TRUE;
    self->outdated = TRUE;
    if (!self->timer)
        self->timer = g_timeout_add_once(WRITE_DELAY_MILLISECONDS, on_timer, self);
}

void plk_recovery_discard(PlkRecovery *self)
{
    if (!self->may_be_on_disk)
        return;
    g_clear_pointer(&self->problem, plk_problem_unref);
    self->may_be_on_disk = FALSE;
    self->outdated = TRUE;
    advance(self);
}

void plk_recovery_abandon(PlkRecovery *self)
{
    g_unlink(self->origin_path);
}

void plk_recovery_close(PlkRecovery *self)
{
    self->closing = TRUE;
    self->failed = NULL;
    self->application = g_application_get_default();
    if (self->application)
        g_application_hold(self->application);
    g_clear_handle_id(&self->timer, g_source_remove);
    advance(self);
}
