#include "document-private.h"

#include "core/base/error.h"
#include "core/text/text.h"
#include "recent.h"
#include "ui/compat/alert.h"

/* Among the notes of a recovery entry, beside the key of each unsaved part. */
#define NOTE_VERSION "file-version"
#define NOTE_SAVED "problem-is-saved"

G_DEFINE_FINAL_TYPE(PlkDocument, plk_document, G_TYPE_OBJECT)

static guint file_changed_signal;

static void on_disk_changed(PlkDocument *self, GBytes *content)
{
    self->file_is_gone = !content;
    g_signal_emit(self, file_changed_signal, 0);
}

void plk_document_set_file(PlkDocument *self, PlkTrackedFile *file)
{
    if (self->file)
        g_signal_handlers_disconnect_by_data(self->file, self);
    g_set_object(&self->file, file);
    if (file)
        g_signal_connect_object(file, "changed", G_CALLBACK(on_disk_changed), self,
                                G_CONNECT_SWAPPED);
    self->file_is_gone = FALSE;
    g_signal_emit(self, file_changed_signal, 0);
}

GFile *plk_document_get_file(PlkDocument *self)
{
    return self->file ? plk_tracked_file_get_file(self->file) : NULL;
}

PlkFileState plk_document_get_file_state(PlkDocument *self)
{
    if (self->file_is_gone)
        return PLK_FILE_GONE;
    return self->file && plk_tracked_file_differs(self->file) ? PLK_FILE_CHANGED : PLK_FILE_KNOWN;
}

char *plk_document_dup_name(PlkDocument *self)
{
    if (self->file) {
        g_autofree char *basename = g_file_get_basename(plk_document_get_file(self));
        return g_strdelimit(g_filename_display_name(basename), "\n\r\t", ' ');
    }
    const char *title = plk_session_get_own_problem(self->session)->title;
    return title && *title ? plk_text_excerpt(title, strlen(title)) : g_strdup(_("Untitled"));
}

gboolean plk_document_has_unsaved_work(PlkDocument *self)
{
    return plk_session_is_modified(self->session) ||
           plk_unsaved_get_part(plk_session_get_unsaved(self->session), 0);
}

/* Recovery */

static GVariant *notes_new(PlkDocument *self)
{
    GVariantBuilder notes = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a{ss}"));
    const char *version = self->file ? plk_tracked_file_get_version(self->file) : NULL;
    if (version)
        g_variant_builder_add(&notes, "{ss}", NOTE_VERSION, version);
    if (!plk_session_is_modified(self->session))
        g_variant_builder_add(&notes, "{ss}", NOTE_SAVED, "");
    PlkUnsaved *unsaved = plk_session_get_unsaved(self->session);
    const PlkUnsavedPart *part = NULL;
    for (size_t i = 0; (part = plk_unsaved_get_part(unsaved, i)); i++)
        g_variant_builder_add(&notes, "{ss}", part->kind->key, part->state);
    return g_variant_builder_end(&notes);
}

static void back_up(PlkDocument *self)
{
    if (!self->recovery)
        return;
    if (plk_document_has_unsaved_work(self))
        plk_recovery_keep(self->recovery, plk_session_get_own_problem(self->session),
                          plk_document_get_file(self), notes_new(self));
    else
        plk_recovery_discard(self->recovery);
}

static void on_session_changed(PlkDocument *self, guint changes)
{
    if (changes & PLK_CHANGE_HISTORY)
        back_up(self);
}

static void on_recovery_failed(const GError *error, gpointer data)
{
    PlkDocument *self = data;
    plk_session_toast(self->session, _("Unsaved work is not being backed up: %s"), error->message);
}

/* Takes the entry. */
static void set_recovery(PlkDocument *self, PlkRecovery *recovery)
{
    if (self->recovery) {
        plk_recovery_discard(self->recovery);
        plk_recovery_close(self->recovery);
    }
    self->recovery = recovery;
    plk_recovery_on_failure(recovery, on_recovery_failed, self);
}

static void restore(PlkDocument *self, PlkRecovery *orphan, const PlkProblem *problem)
{
    g_autoptr(GVariant) notes = g_variant_ref(plk_recovery_get_notes(orphan));
    plk_session_load(self->session, problem);
    if (!g_variant_lookup(notes, NOTE_SAVED, "&s", NULL))
        plk_session_set_saved(self->session, NULL);
    GVariantIter each;
    g_variant_iter_init(&each, notes);
    for (const char *key = NULL, *state = NULL; g_variant_iter_next(&each, "{&s&s}", &key, &state);)
        plk_unsaved_restore(plk_session_get_unsaved(self->session), key, state);
    set_recovery(self, orphan);
    back_up(self);
}

void plk_document_finish_recovery(PlkDocument *self, const PlkStored *stored, const GError *error)
{
    PlkRecovery *orphan = g_steal_pointer(&self->orphan);
    if (stored && stored->problem) {
        restore(self, orphan, stored->problem);
        gtk_window_present(self->window);
        plk_session_toast(self->session, _("Unsaved work was recovered"));
        return;
    }
    g_autofree char *name = g_filename_display_name(plk_recovery_get_path(orphan));
    g_autofree char *body = g_strdup_printf(_("%s\n\nWhat is left of it stays in %s."),
                                            error ? error->message : _("It is damaged."), name);
    plk_recovery_abandon(orphan);
    plk_recovery_close(orphan);
    plk_document_set_file(self, NULL);
    gtk_window_present(self->window);
    plk_alert(GTK_WIDGET(self->window), _("Could Not Recover Unsaved Work"), body);
}

void plk_document_recover(PlkDocument *self, PlkRecovery *orphan)
{
    const char *version = NULL;
    g_variant_lookup(plk_recovery_get_notes(orphan), NOTE_VERSION, "&s", &version);
    GFile *origin = plk_recovery_get_origin(orphan);
    g_autoptr(PlkTrackedFile) tracked =
        origin ? plk_tracked_file_new_at_version(origin, version) : NULL;
    self->orphan = orphan;
    plk_document_set_file(self, tracked);
    g_autoptr(GFile) file = g_file_new_for_path(plk_recovery_get_path(orphan));
    plk_document_open(self, file);
}

/* The object */

PlkDocument *plk_document_new(PlkSession *session, GtkWindow *window)
{
    PlkDocument *self = g_object_new(PLK_TYPE_DOCUMENT, NULL);
    self->session = g_object_ref(session);
    self->window = window;
    self->reader = plk_job_slot_new(&plk_document_reading_job, self);
    self->answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->intake = plk_text_intake_new(session, window, plk_recent_add);
    self->serialiser = plk_job_slot_new(&plk_document_serialising_job, self);
    set_recovery(self, plk_recovery_new());
    g_signal_connect_object(session, "changed", G_CALLBACK(on_session_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(plk_session_get_unsaved(session), "changed", G_CALLBACK(back_up), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "file-changed", G_CALLBACK(back_up), NULL);
    return self;
}

void plk_document_detach(PlkDocument *self)
{
    self->window = NULL;
    plk_text_intake_stop(self->intake);
    plk_job_slot_cancel(self->reader);
    plk_job_slot_cancel(self->serialiser);
    g_clear_pointer(&self->recovery, plk_recovery_close);
    g_clear_pointer(&self->orphan, plk_recovery_close);
}

static void plk_document_finalize(GObject *object)
{
    PlkDocument *self = PLK_DOCUMENT(object);
    plk_job_slot_free(self->reader);
    plk_job_slot_free(self->serialiser);
    plk_intent_clear(&self->intent);
    g_clear_pointer(&self->written, plk_problem_unref);
    g_clear_object(&self->next_target);
    g_clear_object(&self->target);
    g_clear_object(&self->reading);
    g_hash_table_unref(self->answers);
    g_clear_object(&self->companion);
    g_clear_object(&self->intake);
    g_clear_object(&self->file);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(plk_document_parent_class)->finalize(object);
}

static void plk_document_class_init(PlkDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_document_finalize;
    file_changed_signal = g_signal_new("file-changed", PLK_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void plk_document_init(PlkDocument *self)
{
}
