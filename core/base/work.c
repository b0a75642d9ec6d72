#include "core/base/work.h"

#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"

gboolean plk_work_check(const PlkWork *work, GError **error)
{
    if (!work)
        return TRUE;
    if (g_cancellable_is_cancelled(work->cancellable))
        return plk_fail(error, PLK_ERROR_CANCELLED, _("The work was cancelled."));
    if (work->deadline && g_get_monotonic_time() >= work->deadline)
        return plk_fail(error, PLK_ERROR_TIMEOUT, _("The time limit was reached."));
    return TRUE;
}

void plk_work_report(const PlkWork *work, double fraction)
{
    if (work && work->progress)
        work->progress(CLAMP(fraction, 0.0, 1.0), work->progress_data);
}

PlkWork plk_work_quiet(const PlkWork *work)
{
    if (!work)
        return (PlkWork){0};
    return (PlkWork){.cancellable = work->cancellable, .deadline = work->deadline};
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
