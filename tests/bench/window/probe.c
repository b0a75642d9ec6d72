/* The real application with stopwatches, from the first edit's key on. On SIGUSR1 it prints their
 * readings as one line of JSON, in milliseconds, as soon as the last edit has been painted. */
#include <glib-unix.h>
#include <time.h>

#include "application.h"
#include "ui/model/job.h"
#include "window.h"

static struct {
    PlkSession *session;
    gboolean running;
    gboolean report_wanted;
    gboolean frame_is_complete;
    double last_key;
    GArray *unpainted;  /* the times of keys whose edit has no painted result yet */
    GString *latencies; /* each of the three is a JSON array in the making */
    GString *stalls;
    GString *stalls_on_processor;
    double woke;
    double woke_on_processor;
} probe;

static double now(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static void record(GString *readings, double milliseconds)
{
    g_string_append_printf(readings, "%s%.2f", readings->len ? "," : "", milliseconds);
}

/* A stall is the time from one look at the input to the next. */
static int timed_poll(GPollFD *descriptors, guint count, int timeout)
{
    if (probe.running) {
        record(probe.stalls, now(CLOCK_MONOTONIC) - probe.woke);
        record(probe.stalls_on_processor, now(CLOCK_THREAD_CPUTIME_ID) - probe.woke_on_processor);
    }
    int ready = g_poll(descriptors, count, timeout);
    probe.woke = now(CLOCK_MONOTONIC);
    probe.woke_on_processor = now(CLOCK_THREAD_CPUTIME_ID);
    return ready;
}

/* The X server stamps a key with the same clock, so the wait in the queue counts too. */
static gboolean on_key(GtkEventController *controller)
{
    guint64 arrival = (guint64)now(CLOCK_MONOTONIC);
    guint32 queued = (guint32)arrival - gtk_event_controller_get_current_event_time(controller);
    probe.last_key = (double)(arrival - queued);
    probe.running |= !gdk_key_event_is_modifier(gtk_event_controller_get_current_event(controller));
    return GDK_EVENT_PROPAGATE;
}

static void on_changed(PlkSession *session, guint changes)
{
    if (probe.running && changes & PLK_CHANGE_PROBLEM)
        g_array_append_val(probe.unpainted, probe.last_key);
}

static void report_if_due(void)
{
    if (!probe.report_wanted || probe.unpainted->len)
        return;
    probe.report_wanted = FALSE;
    g_print("{\"latencies\": [%s], \"stalls\": [%s], \"stalls_on_processor\": [%s]}\n",
            probe.latencies->str, probe.stalls->str, probe.stalls_on_processor->str);
}

/* The cards, the table and the equations are filled in by jobs of their own. */
static void on_frame_started(void)
{
    probe.frame_is_complete = plk_session_result_is_current(probe.session) &&
                              plk_session_get_result(probe.session)->list && !plk_jobs_are_busy();
}

/* A key whose job was overtaken waits for the newer result. */
static void on_painted(void)
{
    if (!probe.frame_is_complete)
        return;
    for (guint i = 0; i < probe.unpainted->len; i++)
        record(probe.latencies, now(CLOCK_MONOTONIC) - g_array_index(probe.unpainted, double, i));
    g_array_set_size(probe.unpainted, 0);
    report_if_due();
}

static gboolean on_report_wanted(gpointer unused)
{
    probe.report_wanted = TRUE;
    report_if_due();
    return G_SOURCE_CONTINUE;
}

static void on_realized(GtkWidget *window)
{
    probe.session = plk_window_get_session(PLK_WINDOW(window));
    g_signal_connect(probe.session, "changed", G_CALLBACK(on_changed), NULL);
    g_signal_connect(gtk_widget_get_frame_clock(window), "before-paint", on_frame_started, NULL);
    g_signal_connect(gtk_widget_get_frame_clock(window), "after-paint", on_painted, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), NULL);
    gtk_widget_add_controller(window, keys);
}

static void on_window_added(GtkApplication *application, GtkWindow *window)
{
    g_signal_connect(window, "realize", G_CALLBACK(on_realized), NULL);
}

int main(int argc, char **argv)
{
    probe.unpainted = g_array_new(FALSE, FALSE, sizeof(double));
    probe.latencies = g_string_new(NULL);
    probe.stalls = g_string_new(NULL);
    probe.stalls_on_processor = g_string_new(NULL);
    g_main_context_set_poll_func(NULL, timed_poll);
    g_unix_signal_add(SIGUSR1, on_report_wanted, NULL);

    g_autoptr(GApplication) application = plk_application_new();
    g_signal_connect(application, "window-added", G_CALLBACK(on_window_added), NULL);
    return g_application_run(application, argc, argv);
}
