#include "core/base/work.h"

#include <math.h>
#include <time.h>

#include "core/base/error.h"
#include "core/base/script.h"

/* The start of a run says little about its pace, so it is not stopped before this share of its
 * threshold has passed, within these bounds. */
#define TRIAL_SHARE 0.1
#define MIN_TRIAL_SECONDS 0.25
#define MAX_TRIAL_SECONDS 3.0

/* A run with less than this share of the threshold still to go may finish. */
#define GRACE_SHARE 0.25

/* Inner loops ask, so this is a clock that is quick to read, and ticks only every few
 * milliseconds. */
static double now(void)
{
    struct timespec time;
#ifdef CLOCK_MONOTONIC_COARSE
    clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
#else
    clock_gettime(CLOCK_MONOTONIC, &time);
#endif
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double elapsed_seconds(const PlkPrice *price)
{
    return now() - price->start;
}

double plk_price_seconds(const PlkPrice *price)
{
    double refused = price->refused;
    return refused ? refused : fmax(fmax(price->seconds, price->least), elapsed_seconds(price));
}

static gboolean is_affordable(const PlkPrice *price)
{
    double most = price->max_seconds;
    double elapsed = most > 0 ? elapsed_seconds(price) : 0;
    if (elapsed < CLAMP(TRIAL_SHARE * most, MIN_TRIAL_SECONDS, MAX_TRIAL_SECONDS))
        return TRUE;
    return plk_price_seconds(price) <= fmax(most, fmin(elapsed, most) + GRACE_SHARE * most);
}

static gboolean check_price(PlkPrice *price, GError **error)
{
    if (!price->refused && is_affordable(price))
        return TRUE;
    price->refused = plk_price_seconds(price);
    g_autofree char *duration = plk_duration_text(price->refused);
    if (fmax(price->seconds, price->least) <= price->max_seconds)
        /* Translators: %s is a duration such as "3 hours". */
        return plk_fail(error, PLK_ERROR_COSTLY, _("Estimated time: more than %s."), duration);
    /* Translators: %s is a duration such as "3 hours". */
    return plk_fail(error, PLK_ERROR_COSTLY, _("Estimated time, at the pace so far: %s."),
                    duration);
}

gboolean plk_work_check(const PlkWork *work, GError **error)
{
    if (!work)
        return TRUE;
    if (g_cancellable_is_cancelled(work->cancellable))
        return plk_fail(error, PLK_ERROR_CANCELLED, _("The work was cancelled."));
    if (work->deadline && g_get_monotonic_time() >= work->deadline)
        return plk_fail(error, PLK_ERROR_TIMEOUT, _("The time limit was reached."));
    for (PlkPrice *price = work->price; price; price = price->outer)
        if (!check_price(price, error))
            return FALSE;
    return TRUE;
}

static void expect(PlkPrice *price, double seconds)
{
    for (; price; price = price->outer)
        if (!price->refused)
            price->least = elapsed_seconds(price) + seconds;
}

void plk_work_report(const PlkWork *work, double fraction)
{
    if (!work)
        return;
    fraction = CLAMP(fraction, 0.0, 1.0);
    PlkPrice *price = work->is_step ? NULL : work->price;
    double elapsed = price && fraction > 0 && !price->refused ? elapsed_seconds(price) : 0;
    if (price && elapsed > 0) {
        price->seconds = elapsed / fraction;
        expect(price->outer, elapsed / fraction - elapsed);
    }
    if (work->progress)
        work->progress(fraction, work->progress_data);
}

void plk_work_expect(const PlkWork *work, double seconds)
{
    expect(work ? work->price : NULL, seconds);
}

PlkWork plk_work_quiet(const PlkWork *work)
{
    if (!work)
        return (PlkWork){0};
    return (PlkWork){.cancellable = work->cancellable,
                     .deadline = work->deadline,
                     .price = work->price,
                     .is_step = TRUE};
}

static void report_share(double fraction, gpointer data)
{
    const PlkShare *share = data;
    plk_work_report(share->whole, share->start + fraction * share->length);
}

PlkWork plk_work_within(PlkShare *share)
{
    PlkWork step = plk_work_quiet(share->whole);
    step.progress = report_share;
    step.progress_data = share;
    return step;
}

PlkWork plk_work_priced(const PlkWork *work, PlkPrice *price, double estimate, double max_seconds)
{
    PlkWork priced = work ? *work : (PlkWork){0};
    price->max_seconds = max_seconds;
    price->start = now();
    price->seconds = isfinite(estimate) ? estimate : 0;
    price->least = 0;
    price->refused = 0;
    price->outer = priced.price;
    priced.price = price;
    priced.is_step = FALSE;
    return priced;
}

char *plk_duration_text(double seconds)
{
    const double minute = 60;
    const double hour = 60 * minute;
    const double day = 24 * hour;
    const double year = 365.25 * day;

    if (seconds >= 1e4 * year) {
        g_autoptr(GString) power = g_string_new("10");
        plk_append_superscript(power, (guint64)lround(log10(MIN(seconds, 1e300) / year)));
        /* Translators: %s is a power of ten. */
        return g_strdup_printf(_("%s years"), power->str);
    }

    guint count = (guint)lround(seconds / year);
    if (seconds >= 2 * year)
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u year", "%u years", count), count);
    count = (guint)lround(seconds / day);
    if (seconds >= 2 * day)
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u day", "%u days", count), count);
    count = (guint)lround(seconds / hour);
    if (seconds >= 2 * hour)
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u hour", "%u hours", count), count);
    count = (guint)lround(seconds / minute);
    if (seconds >= 2 * minute)
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u minute", "%u minutes", count),
                               count);
    count = (guint)lround(MAX(seconds, 1));
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u second", "%u seconds", count), count);
}
