/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/model/follower.h"

#include "core/base/error.h"
#include "core/text/text.h"
#include "ui/model/given-text.h"
#include "ui/model/job.h"
#include "ui/model/tracked-file.h"

#define SESSION_KEY "plk-follower"

struct _PlkFollower {
    GObject parent_instance;
    PlkSession *session;
    PlkTrackedFile *file;
    char *source;
    GBytes *content; /* what the file last held, or NULL */
    char *text;      /* the same decoded, or NULL */
    gboolean is_due; /* that text has yet to be read */
    PlkJobSlot *slot;
};

G_DEFINE_FINAL_TYPE(PlkFollower, plk_follower, G_TYPE_OBJECT)

typedef struct {
    PlkProblem *problem;
    char *text;
} Reading;

static void reading_free(gpointer data)
{
    Reading *reading = data;
    plk_problem_unref(reading->problem);
    g_free(reading->text);
    g_free(reading);
}

static gpointer read_version(gpointer input, const PlkWork *work, GError **error)
{
    const Reading *reading = input;
    return plk_given_text_renew(reading->problem, reading->text, work, error);
}

static void on_read(gpointer owner, gpointer output, const GError *error)
{
    PlkFollower *self = owner;
    g_autoptr(PlkProblem) renewed = output;
    self->is_due = FALSE;
    if (renewed)
        plk_session_edit(self->session, renewed);
    plk_session_set_followed(self->session, self->source, error ? error->message : NULL);
}

/* Starts again after each edit, so that the new version never takes an edit back. */
static void read_if_due(PlkFollower *self)
{
    plk_job_slot_cancel(self->slot);
    if (!self->is_due || !plk_session_is_following(self->session, NULL))
        return;
    const Reading reading = {plk_problem_ref(plk_session_get_problem(self->session)),
                             g_strdup(self->text)};
    plk_job_slot_start(self->slot, g_memdup2(&reading, sizeof reading));
}

static void on_session_changed(PlkFollower *self, guint changes)
{
    if (changes & PLK_CHANGE_PROBLEM)
        read_if_due(self);
}

static void on_file_changed(PlkFollower *self, GBytes *content, const GError *fault)
{
    g_autoptr(GError) undecoded = NULL;
    g_clear_pointer(&self->content, g_bytes_unref);
    g_clear_pointer(&self->text, g_free);
    if (content) {
        self->content = g_bytes_ref(content);
        self->text =
            plk_text_decode(g_bytes_get_data(content, NULL), g_bytes_get_size(content), &undecoded);
        fault = undecoded;
    }
    self->is_due = self->text != NULL;
    read_if_due(self);
    if (fault)
        plk_session_set_followed(self->session, self->source, fault->message);
}

PlkFollower *plk_follower_new(PlkSession *session, GFile *file)
{
    static const PlkJobType reading = {.run = read_version,
                                       .free_input = reading_free,
                                       .free_output = (GDestroyNotify)plk_problem_unref,
                                       .done = on_read};
    PlkFollower *self = g_object_new(PLK_TYPE_FOLLOWER, NULL);
    self->session = g_object_ref(session);
    self->file = plk_tracked_file_new(file, NULL);
    self->source = g_strdup(plk_session_get_problem(session)->system.source);
    self->slot = plk_job_slot_new(&reading, self);
    g_signal_connect_object(self->file, "changed", G_CALLBACK(on_file_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_session_changed), self,
                            G_CONNECT_SWAPPED);
    g_object_set_data(G_OBJECT(session), SESSION_KEY, self);
    plk_session_set_followed(session, self->source, NULL);
    return self;
}

PlkFollower *plk_follower_of(PlkSession *session)
{
    return plk_session_is_following(session, NULL)
               ? g_object_get_data(G_OBJECT(session), SESSION_KEY)
               : NULL;
}

typedef struct {
    PlkFollower *follower;
    GBytes *content;
} WriteBack;

static void on_written_back(PlkTrackedFile *written, gpointer data)
{
    g_autofree WriteBack *write = data;
    g_autoptr(PlkFollower) self = write->follower;
    g_autoptr(GBytes) content = write->content;
    if (!written)
        return;
    g_autofree char *name =
        g_filename_display_basename(g_file_peek_path(plk_tracked_file_get_file(written)));
    plk_session_toast(self->session, _("Saved “%s”"), name);
    if (written == self->file)
        on_file_changed(self, content, NULL);
}

void plk_follower_write_back(PlkFollower *self, GtkWidget *parent, const char *text)
{
    /* After an undo, or a version with a fault, the file holds work that the window lacks. */
    const char *shown = plk_session_get_problem(self->session)->system.given;
    plk_tracked_file_accept(self->file, g_strcmp0(shown, self->text) == 0 ? self->content : NULL);
    const WriteBack write = {g_object_ref(self), g_bytes_new(text, strlen(text))};
    plk_tracked_file_write(self->file, parent, write.content, on_written_back,
                           g_memdup2(&write, sizeof write));
}

static void plk_follower_finalize(GObject *object)
{
    PlkFollower *self = PLK_FOLLOWER(object);
    if (g_object_get_data(G_OBJECT(self->session), SESSION_KEY) == self)
        g_object_set_data(G_OBJECT(self->session), SESSION_KEY, NULL);
    plk_job_slot_free(self->slot);
    g_object_unref(self->session);
    g_object_unref(self->file);
    g_clear_pointer(&self->content, g_bytes_unref);
    g_free(self->source);
    g_free(self->text);
    G_OBJECT_CLASS(plk_follower_parent_class)->finalize(object);
}

static void plk_follower_class_init(PlkFollowerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_follower_finalize;
}

static void plk_follower_init(PlkFollower *self)
{
}
