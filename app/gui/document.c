#include "document.h"

#include "core/base/error.h"
#include "core/text/text.h"
#include "recent.h"
#include "storage.h"
#include "ui/compat/alert.h"
#include "ui/compat/files.h"
#include "ui/model/job.h"

#define SYSTEM_SUFFIXES "sing m2 sage m mag magma jl ms cnf out log"

/* What happens as soon as the work is safe. */
typedef struct {
    gboolean close;
    PlkProblem *problem; /* to load */
    GFile *file;         /* that it came from, or NULL */
    GFile *companion;    /* to open after it, or NULL */
} Intent;

struct _PlkDocument {
    GObject parent_instance;
    PlkSession *session;
    GtkWindow *window; /* NULL once detached */
    GFile *file;
    PlkRecovery *recovery;
    PlkRecovery *orphan; /* being read */

    PlkJobSlot *reader;
    GFile *reading;
    PlkTextRole role;
    GFile *companion;
    PlkTextIntake *intake;

    PlkJobSlot *writer;
    GFile *writing;
    PlkProblem *written;
    GFile *write_next; /* asked for while the writer was busy */

    gboolean asking; /* a question or a chooser for saving is up */
    Intent intent;
};

G_DEFINE_FINAL_TYPE(PlkDocument, plk_document, G_TYPE_OBJECT)

static guint renamed_signal;

static void pursue_intent(PlkDocument *self);

static void intent_clear(Intent *intent)
{
    intent->close = FALSE;
    g_clear_pointer(&intent->problem, plk_problem_unref);
    g_clear_object(&intent->file);
    g_clear_object(&intent->companion);
}

static void set_file(PlkDocument *self, GFile *file)
{
    g_set_object(&self->file, file);
    g_signal_emit(self, renamed_signal, 0);
}

static void on_session_changed(PlkDocument *self, guint changes)
{
    if (!(changes & PLK_CHANGE_HISTORY) || !self->recovery)
        return;
    if (plk_session_is_modified(self->session))
        plk_recovery_keep(self->recovery, plk_session_get_problem(self->session), self->file);
    else
        plk_recovery_discard(self->recovery);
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

GFile *plk_document_get_file(PlkDocument *self)
{
    return self->file;
}

char *plk_document_dup_name(PlkDocument *self)
{
    if (self->file) {
        g_autofree char *basename = g_file_get_basename(self->file);
        return g_strdelimit(g_filename_display_name(basename), "\n\r\t", ' ');
    }
    const char *title = plk_session_get_problem(self->session)->title;
    return title && *title ? plk_text_excerpt(title, strlen(title)) : g_strdup(_("Untitled"));
}

/* Saving */

static void write_to(PlkDocument *self, GFile *file)
{
    if (plk_job_slot_is_busy(self->writer)) {
        g_set_object(&self->write_next, file);
        return;
    }
    g_set_object(&self->writing, file);
    self->written = plk_problem_ref(plk_session_get_problem(self->session));
    plk_job_slot_start(self->writer, plk_stored_new(file, self->written));
}

static void on_written(gpointer owner, gpointer output, const GError *error)
{
    PlkDocument *self = owner;
    g_autoptr(PlkProblem) written = g_steal_pointer(&self->written);
    g_autoptr(GFile) next = g_steal_pointer(&self->write_next);
    if (error) {
        intent_clear(&self->intent);
        g_autofree char *body = g_strdup_printf(
            _("%s\n\nYour work is still open. Use Save As to put it somewhere else."),
            error->message);
        plk_alert(GTK_WIDGET(self->window), _("Could Not Save"), body);
    } else {
        set_file(self, self->writing);
        plk_session_set_saved(self->session, written);
        plk_recent_add(self->file);
    }
    if (next)
        write_to(self, next);
    else
        pursue_intent(self);
}

static void on_chosen_to_save(GFile *file, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    self->asking = FALSE;
    if (file && self->window)
        write_to(self, file);
    else
        intent_clear(&self->intent);
}

void plk_document_save_as(PlkDocument *self)
{
    if (self->asking)
        return;
    self->asking = TRUE;
    g_autoptr(GFile) folder = self->file ? g_file_get_parent(self->file) : NULL;
    g_autofree char *name = g_strdelimit(plk_document_dup_name(self), "/", '-');
    g_autofree char *suggestion = g_strconcat(name, self->file ? NULL : ".plucker", NULL);
    const PlkFileType type = {_("Plücker Lab problems"), "plucker"};
    plk_choose_file_to_save(GTK_WIDGET(self->window), _("Save Problem"), &type, folder, suggestion,
                            on_chosen_to_save, g_object_ref(self));
}

void plk_document_save(PlkDocument *self)
{
    /* A Save As that is under way has already chosen the file. */
    GFile *file = self->written ? self->writing : self->file;
    if (file)
        write_to(self, self->write_next ? self->write_next : file);
    else
        plk_document_save_as(self);
}

/* Closing and replacing */

static void carry_out_intent(PlkDocument *self)
{
    Intent intent = self->intent;
    self->intent = (Intent){0};
    if (intent.close) {
        plk_session_set_saved(self->session, plk_session_get_problem(self->session));
        gtk_window_destroy(self->window);
    } else if (intent.problem) {
        plk_text_intake_stop(self->intake);
        plk_session_load(self->session, intent.problem);
        set_file(self, intent.file);
        if (intent.file)
            plk_recent_add(intent.file);
        if (intent.companion)
            plk_document_open(self, intent.companion);
    }
    intent_clear(&intent);
}

enum {
    ANSWER_CANCEL,
    ANSWER_DISCARD,
    ANSWER_SAVE,
};

static void on_answered(size_t answer, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    self->asking = FALSE;
    if (answer == ANSWER_CANCEL || !self->window)
        intent_clear(&self->intent);
    else if (answer == ANSWER_DISCARD)
        carry_out_intent(self);
    else
        plk_document_save(self);
}

static void ask_about_changes(PlkDocument *self)
{
    const PlkAnswer answers[] = {
        [ANSWER_CANCEL] = {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        [ANSWER_DISCARD] = {_("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        [ANSWER_SAVE] = {_("_Save"), ADW_RESPONSE_SUGGESTED},
    };
    g_autofree char *name = plk_document_dup_name(self);
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that will be lost unless you save them."), name);
    self->asking = TRUE;
    plk_ask(GTK_WIDGET(self->window), _("Save Changes?"), body, answers, G_N_ELEMENTS(answers),
            on_answered, g_object_ref(self));
}

/* A save that ends calls this again. */
static void pursue_intent(PlkDocument *self)
{
    gboolean has_intent = self->intent.close || self->intent.problem;
    if (!has_intent || self->asking || plk_job_slot_is_busy(self->writer))
        return;
    if (plk_session_is_modified(self->session))
        ask_about_changes(self);
    else
        carry_out_intent(self);
}

static void replace(PlkDocument *self, const PlkProblem *problem, GFile *file)
{
    if (self->asking)
        return;
    intent_clear(&self->intent);
    self->intent.problem = plk_problem_ref(problem);
    g_set_object(&self->intent.file, file);
    self->intent.companion = g_steal_pointer(&self->companion);
    pursue_intent(self);
}

void plk_document_replace(PlkDocument *self, const PlkProblem *problem)
{
    plk_job_slot_cancel(self->reader);
    g_clear_object(&self->companion);
    replace(self, problem, NULL);
}

void plk_document_close(PlkDocument *self)
{
    if (self->asking)
        return;
    intent_clear(&self->intent);
    self->intent.close = TRUE;
    pursue_intent(self);
}

/* Opening */

static void finish_recovery(PlkDocument *self, const PlkStored *stored, const GError *error)
{
    PlkRecovery *orphan = g_steal_pointer(&self->orphan);
    if (stored && stored->problem) {
        plk_session_load(self->session, stored->problem);
        set_recovery(self, orphan);
        plk_session_set_saved(self->session, NULL);
        gtk_window_present(self->window);
        plk_session_toast(self->session, _("Unsaved work was recovered"));
        return;
    }
    g_autofree char *name = g_filename_display_name(plk_recovery_get_path(orphan));
    g_autofree char *body = g_strdup_printf(_("%s\n\nWhat is left of it stays in %s."),
                                            error ? error->message : _("It is damaged."), name);
    plk_recovery_abandon(orphan);
    plk_recovery_close(orphan);
    set_file(self, NULL);
    gtk_window_present(self->window);
    plk_alert(GTK_WIDGET(self->window), _("Could Not Recover Unsaved Work"), body);
}

static void on_read(gpointer owner, gpointer output, const GError *error)
{
    PlkDocument *self = owner;
    g_autoptr(PlkStored) stored = output;
    if (self->orphan) {
        finish_recovery(self, stored, error);
        return;
    }
    GtkWidget *window = GTK_WIDGET(self->window);
    if (stored && stored->problem)
        replace(self, stored->problem, self->reading);
    if (!gtk_widget_get_visible(window))
        gtk_window_present(self->window);
    if (!stored) {
        plk_recent_forget(self->reading);
        plk_alert(window, _("Could Not Open the File"), error->message);
    } else if (stored->text) {
        plk_text_intake_take(self->intake, stored->text, self->reading, self->role);
    }
}

static void start_reading(PlkDocument *self, GFile *file, PlkTextRole role, GFile *companion)
{
    g_set_object(&self->reading, file);
    g_set_object(&self->companion, companion);
    self->role = role;
    plk_job_slot_start(self->reader, plk_stored_new(file, NULL));
}

void plk_document_open(PlkDocument *self, GFile *file)
{
    start_reading(self, file, PLK_ROLE_ANY, NULL);
}

void plk_document_open_both(PlkDocument *self, GFile *problem, GFile *text)
{
    start_reading(self, problem, PLK_ROLE_ANY, text);
}

void plk_document_take_text(PlkDocument *self, const char *text, PlkTextRole role)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    plk_text_intake_take(self->intake, bytes, NULL, role);
}

static void on_chosen_to_open(GFile *file, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    if (file && self->window)
        plk_document_open(self, file);
}

void plk_document_choose_and_open(PlkDocument *self)
{
    const PlkFileType types[] = {
        {_("Problems, matrices and systems"), "plucker json txt csv tsv tex " SYSTEM_SUFFIXES},
        {_("All files"), NULL},
    };
    plk_choose_file_to_open(GTK_WIDGET(self->window), _("Open Problem or Matrix"), types,
                            G_N_ELEMENTS(types), on_chosen_to_open, g_object_ref(self));
}

static void on_system_chosen(GFile *file, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    if (file && self->window)
        start_reading(self, file, PLK_ROLE_SYSTEM, NULL);
}

void plk_document_choose_system(PlkDocument *self)
{
    const PlkFileType types[] = {
        {_("Systems of equations"), "txt json " SYSTEM_SUFFIXES},
        {_("All files"), NULL},
    };
    plk_choose_file_to_open(GTK_WIDGET(self->window), _("Open System"), types, G_N_ELEMENTS(types),
                            on_system_chosen, g_object_ref(self));
}

void plk_document_recover(PlkDocument *self, PlkRecovery *orphan)
{
    self->orphan = orphan;
    set_file(self, plk_recovery_get_origin(orphan));
    g_autoptr(GFile) file = g_file_new_for_path(plk_recovery_get_path(orphan));
    plk_document_open(self, file);
}

PlkDocument *plk_document_new(PlkSession *session, GtkWindow *window)
{
    static const PlkJobType reading = {.run = plk_stored_read,
                                       .free_input = (GDestroyNotify)plk_stored_free,
                                       .free_output = (GDestroyNotify)plk_stored_free,
                                       .done = on_read};
    static const PlkJobType writing = {
        .run = plk_stored_write, .free_input = (GDestroyNotify)plk_stored_free, .done = on_written};
    PlkDocument *self = g_object_new(PLK_TYPE_DOCUMENT, NULL);
    self->session = g_object_ref(session);
    self->window = window;
    self->reader = plk_job_slot_new(&reading, self);
    self->intake = plk_text_intake_new(session, window, plk_recent_add);
    self->writer = plk_job_slot_new(&writing, self);
    set_recovery(self, plk_recovery_new());
    g_signal_connect_object(session, "changed", G_CALLBACK(on_session_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}

void plk_document_detach(PlkDocument *self)
{
    self->window = NULL;
    plk_text_intake_stop(self->intake);
    plk_job_slot_cancel(self->reader);
    plk_job_slot_cancel(self->writer);
    g_clear_pointer(&self->recovery, plk_recovery_close);
    g_clear_pointer(&self->orphan, plk_recovery_close);
}

static void plk_document_finalize(GObject *object)
{
    PlkDocument *self = PLK_DOCUMENT(object);
    plk_job_slot_free(self->reader);
    plk_job_slot_free(self->writer);
    intent_clear(&self->intent);
    g_clear_pointer(&self->written, plk_problem_unref);
    g_clear_object(&self->write_next);
    g_clear_object(&self->writing);
    g_clear_object(&self->reading);
    g_clear_object(&self->companion);
    g_clear_object(&self->intake);
    g_clear_object(&self->file);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(plk_document_parent_class)->finalize(object);
}

static void plk_document_class_init(PlkDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = plk_document_finalize;
    renamed_signal = g_signal_new("renamed", PLK_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void plk_document_init(PlkDocument *self)
{
}
