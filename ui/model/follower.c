/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/model/follower.h"

#include "core/text/file.h"
#include "core/text/text.h"
#include "ui/model/given-text.h"
#include "ui/model/job.h"

/* A monitor may stay silent, as under the document portal or on a network drive. */
#define POLL_MILLISECONDS 1000

/* An editor saves in several steps, and the file is read once they are over. */
#define SETTLE_MILLISECONDS 120

struct _PlkFollower {
    GObject parent_instance;
    PlkSession *session;
    GFile *file;
    char *source;
    GFileMonitor *monitor; /* or NULL */
    guint timer;
    PlkJobSlot *slot;
    char *stamp; /* of the version that was last read; NULL before the first */
};

G_DEFINE_FINAL_TYPE(PlkFollower, plk_follower, G_TYPE_OBJECT)

/* The worker fills in the last two, unless the stamp is still that of the file. */
typedef struct {
    GFile *file;
    PlkProblem *problem;
    char *stamp;
    PlkProblem *renewed;
    GError *fault;
} Look;

static Look *look_new(GFile *file, const PlkProblem *problem, const char *stamp)
{
    Look look = {g_object_ref(file), plk_problem_ref(problem), g_strdup(stamp), NULL, NULL};
    return g_memdup2(&look, sizeof look);
}

static void look_free(Look *look)
{
    g_object_unref(look->file);
    plk_problem_unref(look->problem);
    g_free(look->stamp);
    g_clear_pointer(&look->renewed, plk_problem_unref);
    g_clear_error(&look->fault);
    g_free(look);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Look, look_free)

/* Empty for a file that is not there. */
static char *stamp_of(GFile *file, const PlkWork *work)
{
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, "etag::value,standard::size,unix::inode,unix::mode",
                          G_FILE_QUERY_INFO_NONE, work->cancellable, NULL);
    g_auto(GStrv) names = info ? g_file_info_list_attributes(info, NULL) : NULL;
    GString *stamp = g_string_new(NULL);
    for (size_t i = 0; names && names[i]; i++) {
        g_autofree char *value = g_file_info_get_attribute_as_string(info, names[i]);
        g_string_append_printf(stamp, "%s ", value);
    }
    return g_string_free(stamp, FALSE);
}

static gpointer take_look(gpointer input, const PlkWork *work, GError **error)
{
    const Look *last = input;
    g_autofree char *stamp = stamp_of(last->file, work);
    if (g_strcmp0(stamp, last->stamp) == 0)
        return NULL;

    g_autoptr(Look) look = look_new(last->file, last->problem, stamp);
    g_autoptr(GBytes) bytes = plk_file_read(g_file_peek_path(look->file), work, &look->fault);
    g_autofree char *text = bytes ? plk_text_decode(g_bytes_get_data(bytes, NULL),
                                                    g_bytes_get_size(bytes), &look->fault)
                                  : NULL;
    if (text)
        look->renewed = plk_given_text_renew(look->problem, text, work, &look->fault);

    /* A file that is still being written is left for the next look. */
    g_autofree char *after = stamp_of(last->file, work);
    return g_str_equal(stamp, after) ? g_steal_pointer(&look) : NULL;
}

static void look_in(PlkFollower *self, guint milliseconds);

static void on_looked(gpointer owner, gpointer output, const GError *error)
{
    PlkFollower *self = owner;
    g_autoptr(Look) look = output;
    if (!look)
        return;
    if (look->problem != plk_session_get_problem(self->session)) {
        look_in(self, 0);
        return;
    }
    g_free(self->stamp);
    self->stamp = g_steal_pointer(&look->stamp);
    if (look->renewed)
        plk_session_edit(self->session, look->renewed);
    plk_session_set_followed(self->session, self->source,
                             look->fault ? look->fault->message : NULL);
}

static void on_time(gpointer data)
{
    PlkFollower *self = data;
    self->timer = 0;
    look_in(self, POLL_MILLISECONDS);
    if (plk_session_is_following(self->session, NULL) && !plk_job_slot_is_busy(self->slot))
        plk_job_slot_start(
            self->slot, look_new(self->file, plk_session_get_problem(self->session), self->stamp));
}

static void look_in(PlkFollower *self, guint milliseconds)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_once(milliseconds, on_time, self);
}

static void on_file_changed(PlkFollower *self)
{
    plk_job_slot_cancel(self->slot);
    look_in(self, SETTLE_MILLISECONDS);
}

PlkFollower *plk_follower_new(PlkSession *session, GFile *file)
{
    static const PlkJobType looking = {.run = take_look,
                                       .free_input = (GDestroyNotify)look_free,
                                       .free_output = (GDestroyNotify)look_free,
                                       .done = on_looked};
    PlkFollower *self = g_object_new(PLK_TYPE_FOLLOWER, NULL);
    self->session = g_object_ref(session);
    self->file = g_object_ref(file);
    self->source = g_strdup(plk_session_get_problem(session)->system.source);
    self->slot = plk_job_slot_new(&looking, self);
    /* GIO watches the name in its folder, so a save by renaming is seen too. */
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_changed), self,
                                G_CONNECT_SWAPPED);
    plk_session_set_followed(session, self->source, NULL);
    look_in(self, 0);
    return self;
}

static void plk_follower_finalize(GObject *object)
{
    PlkFollower *self = PLK_FOLLOWER(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    plk_job_slot_free(self->slot);
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
    g_object_unref(self->session);
    g_object_unref(self->file);
    g_free(self->source);
    g_free(self->stamp);
    G_OBJECT_CLASS(plk_follower_parent_class)->finalize(object);
}

static void plk_follower_class_init(PlkFollowerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_follower_finalize;
}

static void plk_follower_init(PlkFollower *self)
{
}
