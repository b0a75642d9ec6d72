#include "ui/model/frame-hold.h"

#include <gdk/gdk.h>

#include "ui/model/job.h"

#define LONGEST_HOLD (9 * G_TIME_SPAN_MILLISECOND)
#define PAUSE_MICROSECONDS 100

static gint64 deadline; /* 0 while nothing is held */

/* GDK's frame clock cannot be paused, but it gives way to whatever ranks with the input. That takes
 * a source that is always ready: with a timeout, or a wait for the job, the clock would run. */
static gboolean hold(gpointer unused)
{
    if (!plk_jobs_are_busy() || g_get_monotonic_time() >= deadline) {
        deadline = 0;
        return G_SOURCE_REMOVE;
    }
    g_usleep(PAUSE_MICROSECONDS); /* leaves the processor to the workers */
    return G_SOURCE_CONTINUE;
}

void plk_hold_frame_for_jobs(void)
{
    if (deadline)
        return;
    deadline = g_get_monotonic_time() + LONGEST_HOLD;
    g_idle_add_full(GDK_PRIORITY_EVENTS, hold, NULL, NULL);
}
