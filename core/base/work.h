/* Cancellation, deadline and progress of long work. Every function takes NULL for "none". */
#pragma once

#include <gio/gio.h>

/* Called from any working thread, as often as work is done: keep it cheap and thread-safe. */
typedef void (*PlkProgressFunc)(double fraction, gpointer data);

/* Borrows all it points to. A zeroed one never stops. */
typedef struct {
    GCancellable *cancellable;
    gint64 deadline; /* in g_get_monotonic_time() units; 0 for none */
    PlkProgressFunc progress;
    gpointer progress_data;
} PlkWork;

/* FALSE, with PLK_ERROR_CANCELLED or PLK_ERROR_TIMEOUT, once the work should stop. */
gboolean plk_work_check(const PlkWork *work, GError **error);

void plk_work_report(const PlkWork *work, double fraction);

/* The same cancellation and deadline with no progress, for one step of a larger work. */
PlkWork plk_work_quiet(const PlkWork *work);

/* "3 seconds", "2 hours", "10^12 years": translated, for an estimate. The caller frees it. */
char *plk_duration_text(double seconds);
