/* What the document's files share: document.c has the object and its recovery, document-open.c
 * reads files, and document-save.c writes them and asks before work is given up. */
#pragma once

#include "document.h"
#include "storage.h"
#include "ui/model/job.h"
#include "ui/model/tracked-file.h"

/* What happens as soon as the work is safe. */
typedef struct {
    gboolean close;
    PlkProblem *problem;  /* to load */
    PlkTrackedFile *file; /* that it came from, or NULL */
    GFile *companion;     /* to open after it, or NULL */
    size_t given_up;      /* how many unsaved parts the user has chosen to discard */
} PlkIntent;

typedef enum {
    PLK_READ_OPEN,
    PLK_READ_RELOAD,  /* the document's own file, as a step that can be undone */
    PLK_READ_REFRESH, /* the same, unless there are unsaved changes */
} PlkReadPurpose;

struct _PlkDocument {
    GObject parent_instance;
    PlkSession *session;
    GtkWindow *window;    /* NULL once detached */
    PlkTrackedFile *file; /* or NULL */
    gboolean file_is_gone;
    PlkRecovery *recovery;
    PlkRecovery *orphan; /* being read */

    PlkJobSlot *reader;
    GFile *reading;
    PlkReadPurpose purpose;
    GHashTable *answers; /* from a key of that file to the reading that the user chose */
    PlkTextRole role;
    GFile *companion;
    PlkTextIntake *intake;

    PlkJobSlot *serialiser;
    PlkTrackedFile *target;      /* of the save that is under way, or NULL */
    PlkProblem *written;         /* by that save */
    gboolean saves_again;        /* Save was asked for meanwhile */
    PlkTrackedFile *next_target; /* or Save As was */

    gboolean asking; /* a question or a chooser for saving is up */
    PlkIntent intent;
};

extern const PlkJobType plk_document_reading_job;
extern const PlkJobType plk_document_serialising_job;

void plk_intent_clear(PlkIntent *intent);

/* The file may be NULL. */
void plk_document_set_file(PlkDocument *self, PlkTrackedFile *file);

/* Loads the problem, once the present one is saved or given up. The file may be NULL. */
void plk_document_replace_from(PlkDocument *self, const PlkProblem *problem, PlkTrackedFile *file);

/* With what was read of the orphan, or why nothing was. */
void plk_document_finish_recovery(PlkDocument *self, const PlkStored *stored, const GError *error);
