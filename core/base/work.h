/* Cancellation, deadline, progress and price of long work. Every function takes NULL for "none". */
#pragma once

#include <gio/gio.h>

/* Called from any working thread, as often as work is done: keep it cheap and thread-safe. */
typedef void (*PlkProgressFunc)(double fraction, gpointer data);

/* What a run is expected to take, kept up to date while it runs. See plk_work_priced(). */
typedef struct PlkPrice {
    double max_seconds;
    double start;
    _Atomic double seconds; /* the latest estimate of the whole run; 0 for none */
    _Atomic double least;   /* the same up to the end of its present step */
    _Atomic double refused; /* the estimate at which it was stopped, or 0 */
    struct PlkPrice *outer; /* of the run that this one is a step of */
} PlkPrice;

/* Borrows all it points to. A zeroed one never stops. */
typedef struct {
    GCancellable *cancellable;
    gint64 deadline; /* in g_get_monotonic_time() units; 0 for none */
    PlkProgressFunc progress;
    gpointer progress_data;
    PlkPrice *price;
    gboolean is_step; /* its progress says nothing of the price */
} PlkWork;

/* FALSE, with PLK_ERROR_CANCELLED, PLK_ERROR_TIMEOUT or PLK_ERROR_COSTLY, once the work should
 * stop. */
gboolean plk_work_check(const PlkWork *work, GError **error);

/* The share of the time that is behind it. That also prices the run again. */
void plk_work_report(const PlkWork *work, double fraction);

/* Says, also from a step, that at least this many more seconds are needed. That holds until the
 * next call, so a step that ends early says 0. */
void plk_work_expect(const PlkWork *work, double seconds);

/* The same cancellation, deadline and price with no progress, for one step of a larger work. */
PlkWork plk_work_quiet(const PlkWork *work);

/* The part of a work's progress that one of its steps makes. */
typedef struct {
    const PlkWork *whole;
    double start;
    double length;
} PlkShare;

/* Like plk_work_quiet(), but its progress counts for the share. That is borrowed, and may be moved
 * on between steps. */
PlkWork plk_work_within(PlkShare *share);

/* The same work for a run that starts now, with this first estimate or 0. It fills in `price`,
 * which must outlive it. Each report of progress prices the run again from the time so far, and
 * plk_work_check() fails with PLK_ERROR_COSTLY and the new figure once that is above
 * `max_seconds`. With 0 for those, the run is priced but never stopped. */
PlkWork plk_work_priced(const PlkWork *work, PlkPrice *price, double estimate, double max_seconds);

/* The latest estimate of the whole run, which is never less than it has taken so far. */
double plk_price_seconds(const PlkPrice *price);

/* "3 seconds", "2 hours", "10^12 years": translated, for an estimate. The caller frees it. */
char *plk_duration_text(double seconds);
