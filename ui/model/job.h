/* Work off the main thread, where only the newest request matters. It runs on a GThreadPool, not in
 * GTasks: those share about ten threads, which long searches would use up, cannot hand over interim
 * outputs, and still call back once they are cancelled. */
#pragma once

#include "core/base/work.h"

/* Runs on a worker, and touches nothing but its input. NULL, with an error, on failure. */
typedef gpointer (*PlkJobFunc)(gpointer input, const PlkWork *work, GError **error);

/* Usually a static constant. The last three run on the main thread, and never for a job that was
 * cancelled or overtaken. All but `run` and `done` may be NULL. */
typedef struct {
    PlkJobFunc run;
    GDestroyNotify free_input; /* both may be called on either thread */
    GDestroyNotify free_output;
    void (*done)(gpointer owner, gpointer output, const GError *error); /* takes the output */
    void (*partial)(gpointer owner, gpointer output);                   /* takes the output */
    void (*progress)(gpointer owner, double fraction); /* at most one notice is ever queued */
} PlkJobType;

/* Holds at most one running job and one that waits for it to stop. */
typedef struct PlkJobSlot PlkJobSlot;

/* The owner is not referenced: it frees the slot when it is disposed of. */
PlkJobSlot *plk_job_slot_new(const PlkJobType *type, gpointer owner);

/* Cancels, and does not wait. */
void plk_job_slot_free(PlkJobSlot *slot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkJobSlot, plk_job_slot_free)

/* Takes the input, and cancels the older job. */
void plk_job_slot_start(PlkJobSlot *slot, gpointer input);
void plk_job_slot_cancel(PlkJobSlot *slot);

/* Whether `done` is still to come. */
gboolean plk_job_slot_is_busy(const PlkJobSlot *slot);

/* The same for any slot. */
gboolean plk_jobs_are_busy(void);

/* For `run`, with the work that it was given: hands an interim output to `partial`. One that has
 * not been delivered yet is dropped in favour of a newer one, or of the final one. */
void plk_job_publish(const PlkWork *work, gpointer output);
