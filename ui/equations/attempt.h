/* A job on a system that may take any time: solving, finding what is needed, tracing. It gives up
 * after the session's patience, and then offers to keep going.
 *
 * Signal: "changed" (PlkAttempt *). */
#pragma once

#include "ui/model/job.h"
#include "ui/model/session.h"

/* Usually a static constant. */
typedef struct {
    gpointer (*run)(const PlkSystem *system, const PlkWork *work, GError **error);
    GDestroyNotify free_output;
    const char *busy_text; /* marked with N_() */
} PlkAttemptType;

#define PLK_TYPE_ATTEMPT (plk_attempt_get_type())
G_DECLARE_FINAL_TYPE(PlkAttempt, plk_attempt, PLK, ATTEMPT, GObject)

PlkAttempt *plk_attempt_new(const PlkAttemptType *type);

/* Starts on this system, unless it already has. NULL stops and forgets. So that nothing flickers,
 * the old output stays for a few frames. */
void plk_attempt_set_system(PlkAttempt *self, const PlkSystem *system);

/* Borrowed, or NULL. `system` is the one that it is of, and may be NULL. */
gpointer plk_attempt_get_output(PlkAttempt *self, const PlkSystem **system);

/* The status, with a button that stops the job or lets it keep going. */
GtkWidget *plk_attempt_status_new(PlkAttempt *self);
