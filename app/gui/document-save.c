/* Saving, and the questions before unsaved work is closed or replaced. */
#include "core/base/error.h"
#include "document-private.h"
#include "recent.h"
#include "ui/compat/alert.h"
#include "ui/compat/files.h"

static void pursue_intent(PlkDocument *self);

void plk_intent_clear(PlkIntent *intent)
{
    g_clear_pointer(&intent->problem, plk_problem_unref);
    g_clear_object(&intent->file);
    g_clear_object(&intent->companion);
    *intent = (PlkIntent){0};
}

/* Saving */

static void save_to(PlkDocument *self, PlkTrackedFile *target)
{
    if (self->target) {
        g_set_object(&self->next_target, target);
        return;
    }
    self->target = g_object_ref(target);
    self->written = plk_problem_ref(plk_session_get_own_problem(self->session));
    plk_job_slot_start(self->serialiser, plk_problem_ref(self->written));
}

/* The file is NULL where nothing was written. */
static void finish_saving(PlkTrackedFile *file, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    g_autoptr(PlkProblem) written = g_steal_pointer(&self->written);
    g_autoptr(PlkTrackedFile) next = g_steal_pointer(&self->next_target);
    const gboolean saves_again = self->saves_again && file;
    self->saves_again = FALSE;
    if (file) {
        plk_document_set_file(self, file);
        plk_session_set_saved(self->session, written);
        plk_recent_add(plk_document_get_file(self));
    }
    g_clear_object(&self->target);

    /* What was read from this file before it was written is out of date. */
    const gboolean intent_is_stale =
        file && self->intent.file &&
        plk_files_are_same(plk_tracked_file_get_file(self->intent.file),
                           plk_document_get_file(self));
    if (!file || intent_is_stale)
        plk_intent_clear(&self->intent);
    if (!self->window)
        return;
    if (next || saves_again)
        save_to(self, next ? next : self->file);
    else
        pursue_intent(self);
}

static void on_serialised(gpointer owner, gpointer output, const GError *error)
{
    PlkDocument *self = owner;
    g_autoptr(GBytes) content = output;
    if (content) {
        plk_tracked_file_write(self->target, GTK_WIDGET(self->window), content, finish_saving,
                               g_object_ref(self));
        return;
    }
    plk_alert(GTK_WIDGET(self->window), _("Could Not Save"), error->message);
    finish_saving(NULL, g_object_ref(self));
}

const PlkJobType plk_document_serialising_job = {
    .run = plk_stored_serialise,
    .free_input = (GDestroyNotify)plk_problem_unref,
    .free_output = (GDestroyNotify)g_bytes_unref,
    .done = on_serialised,
};

static void on_chosen_to_save(GFile *file, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    self->asking = FALSE;
    if (!file || !self->window) {
        plk_intent_clear(&self->intent);
        return;
    }
    /* The chooser's own question about replacing does not tell of a change by someone else. */
    const gboolean is_own = self->file && g_file_equal(file, plk_document_get_file(self));
    g_autoptr(PlkTrackedFile) target =
        is_own ? g_object_ref(self->file) : plk_tracked_file_new_to_replace(file);
    save_to(self, target);
}

void plk_document_save_as(PlkDocument *self)
{
    if (self->asking)
        return;
    self->asking = TRUE;
    g_autoptr(GFile) folder = self->file ? g_file_get_parent(plk_document_get_file(self)) : NULL;
    g_autofree char *name = g_strdelimit(plk_document_dup_name(self), "/", '-');
    g_autofree char *suggestion = g_strconcat(name, self->file ? NULL : ".plucker", NULL);
    const PlkFileType type = {_("Plücker Lab problems"), "plucker"};
    plk_choose_file_to_save(GTK_WIDGET(self->window), _("Save Problem"), &type, folder, suggestion,
                            on_chosen_to_save, g_object_ref(self));
}

void plk_document_save(PlkDocument *self)
{
    if (self->target)
        self->saves_again = TRUE;
    else if (self->file)
        save_to(self, self->file);
    else
        plk_document_save_as(self);
}

/* Closing and replacing */

static void carry_out_intent(PlkDocument *self)
{
    PlkIntent intent = self->intent;
    self->intent = (PlkIntent){0};
    if (intent.close) {
        plk_recovery_discard(self->recovery);
        g_clear_pointer(&self->recovery, plk_recovery_close);
        gtk_window_destroy(self->window);
    } else if (intent.problem) {
        plk_text_intake_stop(self->intake);
        plk_session_load(self->session, intent.problem);
        plk_document_set_file(self, intent.file);
        if (intent.file)
            plk_recent_add(plk_document_get_file(self));
        if (intent.companion)
            plk_document_open(self, intent.companion);
    }
    plk_intent_clear(&intent);
}

/* The next part to ask about, or NULL. Parts outlast the problem, but not the window. */
static const PlkUnsavedPart *part_at_risk(PlkDocument *self)
{
    return self->intent.close
               ? plk_unsaved_get_part(plk_session_get_unsaved(self->session), self->intent.given_up)
               : NULL;
}

static void on_part_saved(gboolean saved, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    self->asking = FALSE;
    if (saved && self->window)
        pursue_intent(self);
    else
        plk_intent_clear(&self->intent);
}

enum {
    ANSWER_CANCEL,
    ANSWER_DISCARD,
    ANSWER_SAVE,
};

static void on_answered(size_t answer, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    const PlkUnsavedPart *part = part_at_risk(self);
    self->asking = FALSE;
    if (answer == ANSWER_CANCEL || !self->window) {
        plk_intent_clear(&self->intent);
    } else if (part && answer == ANSWER_DISCARD) {
        self->intent.given_up++;
        pursue_intent(self);
    } else if (part) {
        self->asking = TRUE;
        part->kind->save(part->owner, on_part_saved, g_object_ref(self));
    } else if (answer == ANSWER_DISCARD) {
        carry_out_intent(self);
    } else {
        plk_document_save(self);
    }
}

static void ask(PlkDocument *self, const char *warning, gboolean can_save)
{
    const PlkAnswer answers[] = {
        [ANSWER_CANCEL] = {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        [ANSWER_DISCARD] = {_("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        [ANSWER_SAVE] = {_("_Save"), ADW_RESPONSE_SUGGESTED},
    };
    self->asking = TRUE;
    plk_ask(GTK_WIDGET(self->window), can_save ? _("Save Changes?") : _("Discard Changes?"),
            warning, answers, can_save ? G_N_ELEMENTS(answers) : ANSWER_SAVE, on_answered,
            g_object_ref(self));
}

/* A save that ends calls this again. */
static void pursue_intent(PlkDocument *self)
{
    const gboolean has_intent = self->intent.close || self->intent.problem;
    if (!has_intent || self->asking || self->target)
        return;
    const PlkUnsavedPart *part = part_at_risk(self);
    if (part) {
        ask(self, _(part->kind->warning), part->kind->save != NULL);
    } else if (plk_session_is_modified(self->session)) {
        g_autofree char *name = plk_document_dup_name(self);
        g_autofree char *warning =
            g_strdup_printf(_("“%s” has changes that will be lost unless you save them."), name);
        ask(self, warning, TRUE);
    } else {
        carry_out_intent(self);
    }
}

void plk_document_replace_from(PlkDocument *self, const PlkProblem *problem, PlkTrackedFile *file)
{
    if (self->asking)
        return;
    plk_intent_clear(&self->intent);
    self->intent.problem = plk_problem_ref(problem);
    g_set_object(&self->intent.file, file);
    self->intent.companion = g_steal_pointer(&self->companion);
    pursue_intent(self);
}

void plk_document_replace(PlkDocument *self, const PlkProblem *problem)
{
    plk_job_slot_cancel(self->reader);
    g_clear_object(&self->companion);
    plk_document_replace_from(self, problem, NULL);
}

void plk_document_close(PlkDocument *self)
{
    if (self->asking)
        return;
    plk_intent_clear(&self->intent);
    self->intent.close = TRUE;
    pursue_intent(self);
}
