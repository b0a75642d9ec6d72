/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/student-copy.h"

#include <string.h>

#include "core/base/error.h"
#include "ui/compat/alert.h"
#include "ui/compat/files.h"
#include "ui/model/tracked-file.h"

struct _PlkStudentCopy {
    GObject parent_instance;
    PlkSession *session;
    GtkWindow *window; /* weak */
    const PlkUnsavedKind *kind;
    PlkTrackedFile *file;
    GFile *folder; /* of the assignment, or NULL */
    char *suggested_name;
    char *text;  /* of the sheet as it stands; NULL without one */
    char *saved; /* as it was last opened or saved; NULL if it was recovered */
    gboolean lacks_name;
    guint sheet_number; /* tells whether a save that ends is of the present sheet */
};

G_DEFINE_FINAL_TYPE(PlkStudentCopy, plk_student_copy, G_TYPE_OBJECT)

typedef struct {
    PlkStudentCopy *copy;
    PlkSavedFunc done;
    gpointer data;
    char *text;
    guint sheet_number;
} Saving;

gboolean plk_student_copy_is_unsaved(PlkStudentCopy *self)
{
    return self->text && g_strcmp0(self->text, self->saved) != 0;
}

GFile *plk_student_copy_get_file(PlkStudentCopy *self)
{
    return self->file ? plk_tracked_file_get_file(self->file) : NULL;
}

static void report(PlkStudentCopy *self)
{
    plk_unsaved_set(plk_session_get_unsaved(self->session), self->kind,
                    plk_student_copy_is_unsaved(self) ? self->text : NULL);
}

static char *name_of(GFile *file)
{
    g_autofree char *base = g_file_get_basename(file);
    return g_filename_display_name(base);
}

static void on_changed_on_disk(PlkStudentCopy *self, GBytes *content, const GError *fault,
                               PlkTrackedFile *file)
{
    if (!content || file != self->file || !plk_tracked_file_differs(file))
        return;
    g_autofree char *name = name_of(plk_tracked_file_get_file(file));
    g_autofree char *text = g_strdup_printf(_("“%s” has changed on disk"), name);
    plk_session_toast_with_action(self->session, text, _("_Reload"), "win.reload-answers");
}

static void set_file(PlkStudentCopy *self, PlkTrackedFile *file)
{
    if (g_set_object(&self->file, file) && file)
        g_signal_connect_object(file, "changed", G_CALLBACK(on_changed_on_disk), self,
                                G_CONNECT_SWAPPED);
}

void plk_student_copy_update(PlkStudentCopy *self, const PlkAssignment *assignment)
{
    g_autofree char *title = plk_one_line(assignment->title);
    g_autofree char *student = plk_one_line(assignment->student);
    g_free(self->suggested_name);
    self->suggested_name = g_strdelimit(
        g_strdup_printf("%s – %s.json", title, *student ? student : _("answers")), "/", '-');
    self->lacks_name = !assignment->is_practice && !*student;
    g_free(self->text);
    self->text = plk_assignment_write(assignment);
    report(self);
}

void plk_student_copy_begin(PlkStudentCopy *self, const PlkWorksheet *sheet)
{
    GFile *file = sheet ? sheet->file : NULL;
    g_autoptr(PlkTrackedFile) own = file && plk_assignment_is_begun(sheet->assignment)
                                        ? plk_tracked_file_new(file, sheet->content)
                                        : NULL;
    self->sheet_number++;
    set_file(self, own);
    g_clear_object(&self->folder);
    self->folder = file ? g_file_get_parent(file) : NULL;
    g_clear_pointer(&self->text, g_free);
    g_free(self->saved);
    self->saved = sheet && !sheet->is_recovered ? plk_assignment_write(sheet->assignment) : NULL;
    if (sheet)
        plk_student_copy_update(self, sheet->assignment);
    else
        report(self);
}

static Saving *saving_new(PlkStudentCopy *self, PlkSavedFunc done, gpointer data)
{
    const Saving saving = {g_object_ref(self), done, data, g_strdup(self->text),
                           self->sheet_number};
    return g_memdup2(&saving, sizeof saving);
}

static void finish(Saving *saving, gboolean succeeded)
{
    if (saving->done)
        saving->done(succeeded, saving->data);
    g_object_unref(saving->copy);
    g_free(saving->text);
    g_free(saving);
}

static void on_written(PlkTrackedFile *written, gpointer data)
{
    Saving *saving = data;
    PlkStudentCopy *self = saving->copy;
    if (written && saving->sheet_number == self->sheet_number) {
        g_autofree char *name = name_of(plk_tracked_file_get_file(written));
        set_file(self, written);
        g_free(self->saved);
        self->saved = g_steal_pointer(&saving->text);
        report(self);
        if (self->lacks_name)
            plk_session_toast(self->session, _("Saved. Add your name before you hand it in."));
        else
            plk_session_toast(self->session, _("Your answers are saved in “%s”"), name);
    }
    finish(saving, written != NULL);
}

static void write_to(Saving *saving, PlkTrackedFile *file)
{
    g_autoptr(GBytes) content = g_bytes_new(saving->text, strlen(saving->text));
    plk_tracked_file_write(file, GTK_WIDGET(saving->copy->window), content, on_written, saving);
}

static void on_chosen(GFile *file, gpointer data)
{
    Saving *saving = data;
    PlkStudentCopy *self = saving->copy;
    if (!file || !self->window) {
        finish(saving, FALSE);
        return;
    }
    gboolean is_own = self->file && g_file_equal(file, plk_student_copy_get_file(self));
    g_autoptr(PlkTrackedFile) target =
        is_own ? g_object_ref(self->file) : plk_tracked_file_new_to_replace(file);
    write_to(saving, target);
}

void plk_student_copy_save(PlkStudentCopy *self, gboolean choose, PlkSavedFunc done, gpointer data)
{
    const PlkFileType type = {_("Assignments"), "json"};
    Saving *saving = saving_new(self, done, data);
    if (!self->text || !self->window)
        finish(saving, FALSE);
    else if (self->file && !choose)
        write_to(saving, self->file);
    else
        plk_choose_file_to_save(GTK_WIDGET(self->window), _("Save Answers"), &type, self->folder,
                                self->suggested_name, on_chosen, saving);
}

enum {
    ANSWER_CANCEL,
    ANSWER_DISCARD,
    ANSWER_SAVE,
};

static void on_answered(size_t answer, gpointer data)
{
    Saving *asked = data;
    if (answer == ANSWER_SAVE) {
        plk_student_copy_save(asked->copy, FALSE, asked->done, asked->data);
        asked->done = NULL;
    }
    finish(asked, answer == ANSWER_DISCARD);
}

void plk_student_copy_settle(PlkStudentCopy *self, PlkSavedFunc done, gpointer data)
{
    const PlkAnswer answers[] = {
        [ANSWER_CANCEL] = {_("_Cancel"), ADW_RESPONSE_DEFAULT},
        [ANSWER_DISCARD] = {_("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        [ANSWER_SAVE] = {_("_Save"), ADW_RESPONSE_SUGGESTED},
    };
    if (!plk_student_copy_is_unsaved(self))
        done(TRUE, data);
    else
        plk_ask(GTK_WIDGET(self->window), _("Save Changes?"), _(self->kind->warning), answers,
                G_N_ELEMENTS(answers), on_answered, saving_new(self, done, data));
}

PlkStudentCopy *plk_student_copy_new(PlkSession *session, GtkWindow *window,
                                     const PlkUnsavedKind *kind)
{
    PlkStudentCopy *self = g_object_new(plk_student_copy_get_type(), NULL);
    self->session = g_object_ref(session);
    self->kind = kind;
    g_set_weak_pointer(&self->window, window);
    return self;
}

static void finalize(GObject *object)
{
    PlkStudentCopy *self = PLK_STUDENT_COPY(object);
    g_clear_weak_pointer(&self->window);
    g_clear_object(&self->session);
    g_clear_object(&self->file);
    g_clear_object(&self->folder);
    g_free(self->suggested_name);
    g_free(self->text);
    g_free(self->saved);
    G_OBJECT_CLASS(plk_student_copy_parent_class)->finalize(object);
}

static void plk_student_copy_class_init(PlkStudentCopyClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void plk_student_copy_init(PlkStudentCopy *self)
{
}
