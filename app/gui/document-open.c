/* Opening and reloading. */
#include "core/base/error.h"
#include "document-private.h"
#include "recent.h"
#include "ui/compat/alert.h"
#include "ui/compat/files.h"
#include "ui/lesson/guide.h"
#include "ui/model/question.h"
#include "ui/practice/practice.h"

#define SYSTEM_SUFFIXES "sing m2 sage m mag magma jl ms cnf out log"

static void read_again(PlkDocument *self)
{
    plk_job_slot_start(self->reader, plk_stored_new(self->reading, self->answers));
}

static void on_settled(const char *option, const char *value, gpointer data)
{
    g_autoptr(PlkDocument) self = data;
    if (!value || !self->window)
        return;
    g_hash_table_insert(self->answers, plk_stored_key_of_option(option), g_strdup(value));
    read_again(self);
}

static void take_new_version(PlkDocument *self, const PlkStored *stored)
{
    if (self->purpose == PLK_READ_REFRESH && plk_session_is_modified(self->session))
        return;
    g_autoptr(PlkTrackedFile) file = plk_tracked_file_new(self->reading, stored->content);
    if (g_strcmp0(plk_tracked_file_get_version(file), plk_tracked_file_get_version(self->file))) {
        plk_session_visit(self->session, NULL);
        plk_session_edit(self->session, stored->problem);
        plk_session_set_saved(self->session, stored->problem);
    }
    plk_document_set_file(self, file);
}

static void on_read(gpointer owner, gpointer output, const GError *error)
{
    PlkDocument *self = owner;
    g_autoptr(PlkStored) stored = output;
    if (self->orphan) {
        plk_document_finish_recovery(self, stored, error);
        return;
    }
    GtkWidget *window = GTK_WIDGET(self->window);
    if (stored && stored->problem && self->purpose != PLK_READ_OPEN) {
        take_new_version(self, stored);
    } else if (stored && stored->problem) {
        g_autoptr(PlkTrackedFile) file = plk_tracked_file_new(self->reading, stored->content);
        plk_document_replace_from(self, stored->problem, file);
    }
    if (!gtk_widget_get_visible(window))
        gtk_window_present(self->window);
    if (!stored && plk_error_doubt(error)) {
        plk_ask_which_reading(window, plk_error_doubt(error), on_settled, g_object_ref(self));
    } else if (!stored) {
        plk_recent_forget(self->reading);
        plk_alert(window, _("Could Not Open the File"), error->message);
    } else if (stored->kind == PLK_STORED_ASSIGNMENT) {
        plk_practice_open(self->window, self->reading);
        plk_recent_add(self->reading);
    } else if (stored->kind == PLK_STORED_LECTURE) {
        plk_guide_open_file(plk_guide_of(self->session), self->reading);
        plk_recent_add(self->reading);
    } else if (stored->kind == PLK_STORED_TEXT) {
        plk_text_intake_take(self->intake, stored->content, self->reading, self->role);
    }
}

const PlkJobType plk_document_reading_job = {
    .run = plk_stored_read,
    .free_input = (GDestroyNotify)plk_stored_free,
    .free_output = (GDestroyNotify)plk_stored_free,
    .done = on_read,
};

static void start_reading(PlkDocument *self, GFile *file, PlkTextRole role, GFile *companion)
{
    g_set_object(&self->reading, file);
    g_set_object(&self->companion, companion);
    g_hash_table_remove_all(self->answers);
    self->role = role;
    self->purpose = PLK_READ_OPEN;
    read_again(self);
}

void plk_document_open(PlkDocument *self, GFile *file)
{
    start_reading(self, file, PLK_ROLE_ANY, NULL);
}

void plk_document_open_both(PlkDocument *self, GFile *problem, GFile *text)
{
    start_reading(self, problem, PLK_ROLE_ANY, text);
}

void plk_document_reload(PlkDocument *self, gboolean over_changes)
{
    if (!self->file || self->target || self->orphan)
        return;
    plk_document_open(self, plk_document_get_file(self));
    self->purpose = over_changes ? PLK_READ_RELOAD : PLK_READ_REFRESH;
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
        {_("All that Plücker Lab reads"), "plucker json md txt csv tsv tex " SYSTEM_SUFFIXES},
        {_("All files"), NULL},
    };
    plk_choose_file_to_open(GTK_WIDGET(self->window), _("Open"), types, G_N_ELEMENTS(types),
                            on_chosen_to_open, g_object_ref(self));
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
