#include "ui/equations/attempt.h"

#include "core/base/error.h"
#include "ui/draw/widgets.h"

#define GRACE_MILLISECONDS 100

struct _PlkAttempt {
    GObject parent_instance;
    const PlkAttemptType *type;
    PlkJobSlot *slot;
    PlkSystem *system;
    guint grace_timer;

    gpointer output;
    PlkSystem *output_system;
    char *status;
    gboolean can_resume;
};

G_DEFINE_FINAL_TYPE(PlkAttempt, plk_attempt, G_TYPE_OBJECT)

static guint changed_signal;

/* It carries its own type, since a worker may outlive the attempt. */
typedef struct {
    const PlkAttemptType *type;
    PlkSystem *system;
    gboolean patient;
    gpointer output;
} Order;

static void order_free(gpointer data)
{
    Order *order = data;
    g_clear_pointer(&order->output, order->type->free_output);
    plk_system_unref(order->system);
    g_free(order);
}

static Order *order_new(const PlkAttemptType *type, const PlkSystem *system, gboolean patient)
{
    Order order = {type, plk_system_ref(system), patient, NULL};
    return g_memdup2(&order, sizeof order);
}

static gpointer run_order(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    PlkWork limited = plk_work_quiet(work);
    if (!order->patient)
        limited.deadline =
            g_get_monotonic_time() + (gint64)(PLK_SESSION_PATIENCE_SECONDS * G_TIME_SPAN_SECOND);

    Order *filled = order_new(order->type, order->system, order->patient);
    filled->output = order->type->run(order->system, &limited, error);
    return filled;
}

/* Takes the output. */
static void settle(PlkAttempt *self, gpointer output, const char *status, gboolean can_resume)
{
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_pointer(&self->output, self->type->free_output);
    g_clear_pointer(&self->output_system, plk_system_unref);
    g_free(self->status);
    self->output = output;
    self->output_system = output ? plk_system_ref(self->system) : NULL;
    self->status = g_strdup(status);
    self->can_resume = can_resume;
    g_signal_emit(self, changed_signal, 0);
}

static void on_done(gpointer owner, gpointer output, const GError *error)
{
    Order *order = output;
    if (g_error_matches(error, PLK_ERROR, PLK_ERROR_TIMEOUT))
        settle(owner, NULL, _("This takes long, so it was stopped."), TRUE);
    else
        settle(owner, g_steal_pointer(&order->output), error ? error->message : NULL, FALSE);
    order_free(order);
}

static void on_grace_over(gpointer data)
{
    PlkAttempt *self = data;
    self->grace_timer = 0;
    settle(self, NULL, _(self->type->busy_text), FALSE);
}

void plk_attempt_set_system(PlkAttempt *self, const PlkSystem *system)
{
    if (system == self->system)
        return;
    g_clear_pointer(&self->system, plk_system_unref);
    if (!system) {
        plk_job_slot_cancel(self->slot);
        settle(self, NULL, NULL, FALSE);
        return;
    }
    self->system = plk_system_ref(system);
    plk_job_slot_start(self->slot, order_new(self->type, system, FALSE));
    if (!self->grace_timer)
        self->grace_timer = g_timeout_add_once(GRACE_MILLISECONDS, on_grace_over, self);
}

static void stop_or_resume(PlkAttempt *self)
{
    if (plk_job_slot_is_busy(self->slot)) {
        plk_job_slot_cancel(self->slot);
        settle(self, NULL, _("Stopped."), TRUE);
    } else if (self->system) {
        plk_job_slot_start(self->slot, order_new(self->type, self->system, TRUE));
        settle(self, NULL, _(self->type->busy_text), FALSE);
    }
}

gpointer plk_attempt_get_output(PlkAttempt *self, const PlkSystem **system)
{
    if (system)
        *system = self->output_system;
    return self->output;
}

static void show_status(PlkAttempt *self, GtkWidget *box)
{
    GtkWidget *button = gtk_widget_get_last_child(box);
    gtk_widget_set_visible(box, self->status != NULL);
    plk_label_show(gtk_widget_get_first_child(box), self->status);
    gtk_widget_set_visible(button, self->can_resume || plk_job_slot_is_busy(self->slot));
    gtk_button_set_label(GTK_BUTTON(button), self->can_resume ? _("Run to the End") : _("Stop"));
}

GtkWidget *plk_attempt_status_new(PlkAttempt *self)
{
    GtkWidget *box = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 8, plk_note_new(NULL),
                                 plk_button_for("", G_CALLBACK(stop_or_resume), self), NULL);
    g_signal_connect_object(self, "changed", G_CALLBACK(show_status), box, 0);
    show_status(self, box);
    return box;
}

static void plk_attempt_finalize(GObject *object)
{
    PlkAttempt *self = PLK_ATTEMPT(object);
    plk_job_slot_free(self->slot);
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_pointer(&self->output, self->type->free_output);
    g_clear_pointer(&self->output_system, plk_system_unref);
    g_clear_pointer(&self->system, plk_system_unref);
    g_free(self->status);
    G_OBJECT_CLASS(plk_attempt_parent_class)->finalize(object);
}

static void plk_attempt_class_init(PlkAttemptClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = plk_attempt_finalize;
    changed_signal = g_signal_new("changed", PLK_TYPE_ATTEMPT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void plk_attempt_init(PlkAttempt *self)
{
    static const PlkJobType job = {
        .run = run_order, .free_input = order_free, .free_output = order_free, .done = on_done};
    self->slot = plk_job_slot_new(&job, self);
}

PlkAttempt *plk_attempt_new(const PlkAttemptType *type)
{
    PlkAttempt *self = g_object_new(PLK_TYPE_ATTEMPT, NULL);
    self->type = type;
    return self;
}
