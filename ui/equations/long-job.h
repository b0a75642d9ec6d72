/* A job on a system that may take any time: solving, finding what is needed, tracing. It gives up
 * after the session's patience, and then offers to keep going.
 *
 * Signal: "changed" (PlkLongJob *). */
#pragma once

#include "ui/model/job.h"
#include "ui/model/session.h"

/* What is worked on. The system stands for all of it: the rest is never looked at for a change. */
typedef struct {
    PlkSystem *system;
    PlkResult *result; /* that the system is of */
} PlkSubject;

/* Usually a static constant. */
typedef struct {
    gpointer (*run)(const PlkSubject *subject, const PlkWork *work, GError **error);
    GDestroyNotify free_output;
    const char *busy_text; /* marked with N_() */

    /* Why an output is only what is known so far, or NULL. Not needed where none ever is. */
    const GError *(*stopped)(gconstpointer output);

    /* It calls plk_long_job_publish(). Otherwise a partial output comes from a short first run. */
    gboolean publishes;
} PlkLongJobType;

/* For `run`, with the subject that it was given: shows this output, which it takes, meanwhile. */
void plk_long_job_publish(const PlkSubject *subject, gpointer output);

#define PLK_TYPE_LONG_JOB (plk_long_job_get_type())
G_DECLARE_FINAL_TYPE(PlkLongJob, plk_long_job, PLK, LONG_JOB, GObject)

PlkLongJob *plk_long_job_new(const PlkLongJobType *type);

/* Starts on this system, unless it already has. NULL stops and forgets. So that nothing flickers,
 * the old output stays for a few frames. */
void plk_long_job_start(PlkLongJob *self, const PlkSystem *system, const PlkResult *result);

/* Stops and forgets, unless it has an output and nothing is running. */
void plk_long_job_pause(PlkLongJob *self);

/* Borrowed, or NULL. `subject` is the one that it is of, and may be NULL. */
gpointer plk_long_job_get_output(PlkLongJob *self, const PlkSubject **subject);

/* The output if it is of this system, else NULL. */
gpointer plk_long_job_get_output_of(PlkLongJob *self, const PlkSystem *system);

/* The status, with a button that stops the job or lets it keep going. */
GtkWidget *plk_long_job_status_new(PlkLongJob *self);
