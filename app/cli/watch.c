#include "watch.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "core/base/error.h"
#include "core/command/output.h"

enum {
    BAR_CELLS = 30,
    FIRST_DRAW_MICROSECONDS = 300000,
    REDRAW_MICROSECONDS = 100000,
    GRACE_MICROSECONDS = 200000,
};

/* Signal handlers can reach nothing but globals. */
static struct {
    gint64 start;
    _Atomic gint64 next_draw;
    atomic_bool bar_is_shown;
    char timeout_message[256];
} watch;

static void write_to_stderr(const char *text)
{
    /* There is nowhere left to report a failure. */
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, text, strlen(text));
}

void watch_clear_progress(void)
{
    if (atomic_exchange(&watch.bar_is_shown, FALSE))
        write_to_stderr("\r\033[K");
}

static void draw_progress(double fraction, gpointer data)
{
    gint64 now = g_get_monotonic_time();
    gint64 due = atomic_load(&watch.next_draw);
    if (now < due ||
        !atomic_compare_exchange_strong(&watch.next_draw, &due, now + REDRAW_MICROSECONDS))
        return;

    fraction = CLAMP(fraction, 0, 1);
    g_autoptr(GString) line = g_string_new("\r");
    for (int i = 0; i < BAR_CELLS; i++)
        g_string_append(line, i + 1 <= fraction * BAR_CELLS ? "█" : "░");
    g_string_append_printf(line, " %3d%%  ", (int)(100 * fraction));
    if (fraction > 0) {
        double elapsed = (double)(now - watch.start) / G_USEC_PER_SEC;
        g_autofree char *left = plk_duration_text(elapsed * (1 - fraction) / fraction);
        /* Translators: beside a progress bar; %s is a duration such as "3 minutes". */
        g_string_append_printf(line, _("%s left"), left);
    }
    g_string_append(line, "\033[K");
    atomic_store(&watch.bar_is_shown, TRUE);
    write_to_stderr(line->str);
}

static void on_interrupt(int number)
{
    watch_clear_progress();
    /* Dying of the signal itself lets a shell's loop stop too. */
    (void)raise(number);
}

static void on_alarm(int number)
{
    watch_clear_progress();
    write_to_stderr("pluecker: ");
    write_to_stderr(watch.timeout_message);
    write_to_stderr("\n");
    _exit(STATUS_BEYOND_LIMIT);
}

static void handle(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigaction(number, &action, NULL);
}

PlkWork watch_start(double timeout_seconds)
{
    watch.start = g_get_monotonic_time();
    atomic_store(&watch.next_draw, watch.start + FIRST_DRAW_MICROSECONDS);
    handle(SIGINT, on_interrupt, (int)SA_RESETHAND);
    handle(SIGPIPE, SIG_DFL, 0);
    handle(SIGXFSZ, SIG_IGN, 0); /* so that a full quota is reported like a full disk */

    PlkWork work = {.progress = isatty(STDERR_FILENO) ? draw_progress : NULL};
    if (timeout_seconds > 0) {
        gint64 timeout = (gint64)(timeout_seconds * G_USEC_PER_SEC);
        gint64 latest = timeout + GRACE_MICROSECONDS;
        work.deadline = watch.start + timeout;
        g_snprintf(watch.timeout_message, sizeof watch.timeout_message,
                   _("Stopped at the timeout of %g s."), timeout_seconds);
        handle(SIGALRM, on_alarm, 0);
        struct itimerval timer = {.it_value = {latest / G_USEC_PER_SEC, latest % G_USEC_PER_SEC}};
        setitimer(ITIMER_REAL, &timer, NULL);
    }
    return work;
}

const char *watch_timeout_message(void)
{
    return watch.timeout_message;
}
