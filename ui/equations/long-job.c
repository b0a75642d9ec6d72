#include "ui/equations/long-job.h"

#include "core/base/error.h"
#include "ui/draw/widgets.h"

#define GRACE_MILLISECONDS 100

/* Where an output can be partial, one is shown after this long, while the search starts again. */
#define FIRST_LOOK_SECONDS 0.7

struct _PlkLongJob {
    GObject parent_instance;
    const PlkLongJobType *type;
    PlkJobSlot *slot;
    PlkSubject subject;
    guint grace_timer;

    gpointer output;
    PlkSubject output_subject;
    char *status;
    gboolean can_resume;
};

G_DEFINE_FINAL_TYPE(PlkLongJob, plk_long_job, G_TYPE_OBJECT)

static guint changed_signal;

static void subject_clear(PlkSubject *subject)
{
    g_clear_pointer(&subject->system, plk_system_unref);
    g_clear_pointer(&subject->result, plk_result_unref);
}

static PlkSubject subject_copy(const PlkSubject *subject)
{
    return (PlkSubject){plk_system_ref(subject->system), plk_result_ref(subject->result)};
}

/* It carries its own type, since a worker may outlive the job. */
typedef struct {
    PlkSubject subject; /* first, so that plk_long_job_publish() finds the rest */
    const PlkLongJobType *type;
    gboolean patient;
    gpointer output;
    const PlkWork *work; /* the job's own, while it runs */
} Order;

static void order_free(gpointer data)
{
    Order *order = data;
    g_clear_pointer(&order->output, order->type->free_output);
    subject_clear(&order->subject);
    g_free(order);
}

static Order *order_new(const PlkLongJobType *type, const PlkSubject *subject, gboolean patient)
{
    Order order = {.subject = subject_copy(subject), .type = type, .patient = patient};
    return g_memdup2(&order, sizeof order);
}

static const GError *why_stopped(const Order *order, const GError *error)
{
    return order->output && order->type->stopped ? order->type->stopped(order->output) : error;
}

static gboolean ran_out_of_time(const Order *order, const GError *error)
{
    return g_error_matches(why_stopped(order, error), PLK_ERROR, PLK_ERROR_TIMEOUT);
}

static Order *run_for(const Order *order, double seconds, const PlkWork *work, GError **error)
{
    PlkWork limited = plk_work_quiet(work);
    if (!order->patient)
        limited.deadline = g_get_monotonic_time() + (gint64)(seconds * G_TIME_SPAN_SECOND);
    Order *filled = order_new(order->type, &order->subject, order->patient);
    filled->work = work;
    filled->output = order->type->run(&filled->subject, &limited, error);
    return filled;
}

void plk_long_job_publish(const PlkSubject *subject, gpointer output)
{
    const Order *running = (const Order *)subject;
    Order *interim = order_new(running->type, subject, running->patient);
    interim->output = output;
    plk_job_publish(running->work, interim);
}

static gpointer run_order(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    if (order->type->stopped && !order->type->publishes && !order->patient) {
        g_autoptr(GError) fault = NULL;
        Order *first = run_for(order, FIRST_LOOK_SECONDS, work, &fault);
        if (!ran_out_of_time(first, fault)) {
            *error = g_steal_pointer(&fault);
            return first;
        }
        plk_job_publish(work, first);
    }
    return run_for(order, PLK_SESSION_PATIENCE_SECONDS, work, error);
}

/* Takes the output. */
static void set_output(PlkLongJob *self, gpointer output)
{
    g_clear_pointer(&self->output, self->type->free_output);
    subject_clear(&self->output_subject);
    self->output = output;
    if (output)
        self->output_subject = subject_copy(&self->subject);
}

/* A partial output of the present system stays. */
static void settle(PlkLongJob *self, const char *status, gboolean can_resume)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    if (self->output_subject.system != self->subject.system)
        set_output(self, NULL);
    g_free(self->status);
    self->status = g_strdup(status);
    self->can_resume = can_resume;
    g_signal_emit(self, changed_signal, 0);
}

static void on_partial(gpointer owner, gpointer output)
{
    PlkLongJob *self = owner;
    Order *order = output;
    set_output(self, g_steal_pointer(&order->output));
    order_free(order);
    settle(self, _(self->type->busy_text), FALSE);
}

static void on_done(gpointer owner, gpointer output, const GError *error)
{
    Order *order = output;
    const gboolean is_late = ran_out_of_time(order, error);
    const GError *why = why_stopped(order, error);
    const char *status = why ? why->message : NULL;
    if (is_late)
        status = order->output ? _("This takes long, so it was stopped. What is shown is partial.")
                               : _("This takes long, so it was stopped.");
    set_output(owner, g_steal_pointer(&order->output));
    settle(owner, status, is_late);
    order_free(order);
}

static void on_grace_over(gpointer data)
{
    PlkLongJob *self = data;
    self->grace_timer = 0;
    settle(self, _(self->type->busy_text), FALSE);
}

void plk_long_job_start(PlkLongJob *self, const PlkSystem *system, const PlkResult *result)
{
    if (system == self->subject.system)
        return;
    subject_clear(&self->subject);
    if (!system) {
        plk_job_slot_cancel(self->slot);
        settle(self, NULL, FALSE);
        return;
    }
    self->subject = subject_copy(&(PlkSubject){(PlkSystem *)system, (PlkResult *)result});
    plk_job_slot_start(self->slot, order_new(self->type, &self->subject, FALSE));
    if (!self->grace_timer)
        self->grace_timer = g_timeout_add_once(GRACE_MILLISECONDS, on_grace_over, self);
}

void plk_long_job_pause(PlkLongJob *self)
{
    if (!self->output || plk_job_slot_is_busy(self->slot))
        plk_long_job_start(self, NULL, NULL);
}

static void stop_or_resume(PlkLongJob *self)
{
    if (plk_job_slot_is_busy(self->slot)) {
        plk_job_slot_cancel(self->slot);
        settle(self, _("Stopped."), TRUE);
    } else if (self->subject.system) {
        plk_job_slot_start(self->slot, order_new(self->type, &self->subject, TRUE));
        settle(self, _(self->type->busy_text), FALSE);
    }
}

gpointer plk_long_job_get_output(PlkLongJob *self, const PlkSubject **subject)
{
    if (subject)
        *subject = &self->output_subject;
    return self->output;
}

gpointer plk_long_job_get_output_of(PlkLongJob *self, const PlkSystem *system)
{
    return self->output_subject.system == system ? self->output : NULL;
}

static void show_status(PlkLongJob *self, GtkWidget *box)
{
    GtkWidget *button = gtk_widget_get_last_child(box);
    gtk_widget_set_visible(box, self->status != NULL);
    plk_label_show(gtk_widget_get_first_child(box), self->status);
    gtk_widget_set_visible(button, self->can_resume || plk_job_slot_is_busy(self->slot));
    gtk_button_set_label(GTK_BUTTON(button), self->can_resume ? _("Run to the End") : _("Stop"));
}

GtkWidget *plk_long_job_status_new(PlkLongJob *self)
{
    GtkWidget *box = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 8, plk_note_new(NULL),
                                 plk_button_for("", G_CALLBACK(stop_or_resume), self), NULL);
    g_signal_connect_object(self, "changed", G_CALLBACK(show_status), box, 0);
    show_status(self, box);
    return box;
}

static void plk_long_job_finalize(GObject *object)
{
    PlkLongJob *self = PLK_LONG_JOB(object);
    plk_job_slot_free(self->slot);
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    set_output(self, NULL);
    subject_clear(&self->subject);
    g_free(self->status);
    G_OBJECT_CLASS(plk_long_job_parent_class)->finalize(object);
}

static void plk_long_job_class_init(PlkLongJobClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = plk_long_job_finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_LONG_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void plk_long_job_init(PlkLongJob *self)
{
    static const PlkJobType job = {.run = run_order,
                                   .free_input = order_free,
                                   .free_output = order_free,
                                   .done = on_done,
                                   .partial = on_partial};
    self->slot = plk_job_slot_new(&job, self);
}

PlkLongJob *plk_long_job_new(const PlkLongJobType *type)
{
    PlkLongJob *self = g_object_new(PLK_TYPE_LONG_JOB, NULL);
    self->type = type;
    return self;
}
