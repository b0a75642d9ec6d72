/* Unsaved work on disk, so that it outlives the process. Each window with any has an entry in
 * $XDG_STATE_HOME/pluecker-lab/recovery: ID.plucker holds the problem, ID.notes whatever else is to
 * be kept, and ID.origin the URI of its file. The owner holds a lock on the last, so an entry that
 * can be locked is an orphan. */
#pragma once

#include <gio/gio.h>

#include "core/code/problem.h"

typedef struct PlkRecovery PlkRecovery;

/* Called at most once, with the cause, if the work cannot be kept. */
typedef void (*PlkRecoveryFailedFunc)(const GError *error, gpointer data);

/* Touches no file until there is something to keep. */
PlkRecovery *plk_recovery_new(void);

/* The entries that no process owns, now owned by the caller, who closes each. */
GPtrArray *plk_recovery_claim_orphans(void);

void plk_recovery_on_failure(PlkRecovery *self, PlkRecoveryFailedFunc failed, gpointer data);

/* Of a claimed entry: its problem file; the file that it was opened from, or NULL; its notes. */
const char *plk_recovery_get_path(const PlkRecovery *self);
GFile *plk_recovery_get_origin(const PlkRecovery *self);
GVariant *plk_recovery_get_notes(const PlkRecovery *self);

/* Both take effect shortly, on a worker. The notes are a floating a{ss}. */
void plk_recovery_keep(PlkRecovery *self, const PlkProblem *problem, GFile *origin,
                       GVariant *notes);
void plk_recovery_discard(PlkRecovery *self);

/* Leaves the problem file where it is, but never offers it again. */
void plk_recovery_abandon(PlkRecovery *self);

/* Finishes what was last asked for, holding the application until then, and frees the entry. */
void plk_recovery_close(PlkRecovery *self);
