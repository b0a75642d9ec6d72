/* A job on a system that may take any time: solving, finding what is needed, tracing. It gives up
 * after the session's patience, and then offers to keep going.
 *
 * Signal: "changed" (PlkAttempt *). */
#pragma once

#include "core/judge/check.h"
#include "ui/model/job.h"
#include "ui/model/session.h"

/* What is worked on. The system stands for all of it: the rest is never looked at for a change. */
typedef struct {
    PlkSystem *system;
    PlkResult *result; /* that the system is of */
    PlkCheck *check;   /* or NULL */
} PlkSubject;

/* Usually a static constant. */
typedef struct {
    gpointer (*run)(const PlkSubject *subject, const PlkWork *work, GError **error);
    GDestroyNotify free_output;
    const char *busy_text; /* marked with N_() */

    /* Why an output is only what is known so far, or NULL. Not needed where none ever is. */
    const GError *(*stopped)(gconstpointer output);
} PlkAttemptType;

#define PLK_TYPE_ATTEMPT (plk_attempt_get_type())
G_DECLARE_FINAL_TYPE(PlkAttempt, plk_attempt, PLK, ATTEMPT, GObject)

PlkAttempt *plk_attempt_new(const PlkAttemptType *type);

/* Starts on this system, unless it already has. NULL stops and forgets. So that nothing flickers,
 * the old output stays for a few frames. */
void plk_attempt_start(PlkAttempt *self, const PlkSystem *system, const PlkResult *result,
                       const PlkCheck *check);

/* Stops and forgets, unless it has an output and nothing is running. */
void plk_attempt_pause(PlkAttempt *self);

/* Borrowed, or NULL. `subject` is the one that it is of, and may be NULL. */
gpointer plk_attempt_get_output(PlkAttempt *self, const PlkSubject **subject);

/* The output if it is of this system, else NULL. */
gpointer plk_attempt_get_output_of(PlkAttempt *self, const PlkSystem *system);

/* The status, with a button that stops the job or lets it keep going. */
GtkWidget *plk_attempt_status_new(PlkAttempt *self);
