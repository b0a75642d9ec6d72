/* A session and its file: opening, saving, and the questions that keep work from being lost.
 *
 * Signal: "file-changed" (PlkDocument *): it has another file, or its file another state. */
#pragma once

#include "recovery.h"
#include "ui/equations/text-intake.h"
#include "ui/model/session.h"

#define PLK_TYPE_DOCUMENT (plk_document_get_type())
G_DECLARE_FINAL_TYPE(PlkDocument, plk_document, PLK, DOCUMENT, GObject)

/* Dialogs appear over the window, which calls plk_document_detach() before it goes. */
PlkDocument *plk_document_new(PlkSession *session, GtkWindow *window);

/* Unsaved work that is still there stays on disk for the next start. */
void plk_document_detach(PlkDocument *self);

/* Borrowed; NULL where the problem has no file. */
GFile *plk_document_get_file(PlkDocument *self);

typedef enum {
    PLK_FILE_KNOWN, /* as it was opened or saved; or there is none */
    PLK_FILE_CHANGED,
    PLK_FILE_GONE,
} PlkFileState;

PlkFileState plk_document_get_file_state(PlkDocument *self);

/* In the problem, or in any other part of the window. */
gboolean plk_document_has_unsaved_work(PlkDocument *self);

/* Takes what the file now holds, as a step that can be undone. */
void plk_document_reload(PlkDocument *self, gboolean over_changes);

/* The file's name, else the problem's title, else "Untitled". The caller frees it. */
char *plk_document_dup_name(PlkDocument *self);

/* A problem file replaces the document, a system its equations, and a matrix its received matrix.
 * Both this and plk_document_recover() present a hidden window once there is something to show. */
void plk_document_open(PlkDocument *self, GFile *file);
void plk_document_choose_and_open(PlkDocument *self);
void plk_document_choose_system(PlkDocument *self);

/* Opens the second file once the first, a problem, stands. */
void plk_document_open_both(PlkDocument *self, GFile *problem, GFile *text);

/* A system or a matrix that has no file. */
void plk_document_take_text(PlkDocument *self, const char *text, PlkTextRole role);

/* Takes the entry. */
void plk_document_recover(PlkDocument *self, PlkRecovery *orphan);

/* With a problem that has no file, such as an example. */
void plk_document_replace(PlkDocument *self, const PlkProblem *problem);

void plk_document_save(PlkDocument *self);
void plk_document_save_as(PlkDocument *self);

/* Destroys the window, once its work is saved or given up. */
void plk_document_close(PlkDocument *self);
