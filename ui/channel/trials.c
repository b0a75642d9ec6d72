#include "ui/channel/trials.h"

#include "core/base/error.h"
#include "ui/channel/plots.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/export/panel.h"
#include "ui/model/job.h"

#define FIRST_TRIALS 200
#define MAX_TRIALS 20000000
#define PUBLISH_MICROSECONDS 60000

struct _PlkTrials {
    AdwBin parent_instance;
    PlkSession *session;
    PlkJobSlot *job;
    PlkProblem *problem; /* whose code and radius the sweep is for; NULL where there is none */
    PlkSweep sweep;
    gboolean updating;
    gboolean paused;
    PlkPanel *failures;
    PlkPanel *length;
    GtkDropDown *axis;
    GtkSpinButton *erasures;
    GtkSpinButton *errors;
    GtkWidget *button;
    GtkBox *plots;
};

G_DEFINE_FINAL_TYPE(PlkTrials, plk_trials, ADW_TYPE_BIN)

typedef struct {
    PlkProblem *problem;
    PlkSweep sweep;
} Request;

static void request_free(gpointer data)
{
    Request *request = data;

    plk_problem_unref(request->problem);
    g_free(request);
}

static gpointer sweep_run(gpointer input, const PlkWork *work, GError **error)
{
    Request *request = input;
    gint64 published = g_get_monotonic_time();

    while (!plk_sweep_is_finished(&request->sweep)) {
        if (!plk_sweep_advance(&request->sweep, request->problem, work, error))
            return NULL;
        if (g_get_monotonic_time() - published > PUBLISH_MICROSECONDS) {
            plk_job_publish(work, g_memdup2(&request->sweep, sizeof request->sweep));
            published = g_get_monotonic_time();
        }
    }
    return g_memdup2(&request->sweep, sizeof request->sweep);
}

static void refresh(gpointer owner)
{
    PlkTrials *self = owner;
    gboolean finished = plk_sweep_is_finished(&self->sweep);
    const char *running = self->paused ? _("Continue") : _("Pause");

    gtk_button_set_label(GTK_BUTTON(self->button), finished ? _("More Trials") : running);
    gtk_widget_set_sensitive(self->button,
                             self->problem && (!finished || self->sweep.trials < MAX_TRIALS));
    plk_panel_changed(self->failures);
    plk_panel_changed(self->length);
}

static void sweep_partial(gpointer owner, gpointer output)
{
    g_autofree PlkSweep *sweep = output;

    PLK_TRIALS(owner)->sweep = *sweep;
    refresh(owner);
}

static void sweep_done(gpointer owner, gpointer output, const GError *error)
{
    if (output)
        sweep_partial(owner, output);
}

static const PlkJobType job_type = {sweep_run, request_free, g_free, sweep_done,
                                    .partial = sweep_partial};

/* A tally goes on where it stopped, so nothing is lost by a pause or by leaving the page. */
static void run_or_rest(PlkTrials *self)
{
    if (self->problem && !self->paused && gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        !plk_sweep_is_finished(&self->sweep)) {
        Request request = {plk_problem_ref(self->problem), self->sweep};
        plk_job_slot_start(self->job, g_memdup2(&request, sizeof request));
    } else if (self->job) {
        plk_job_slot_cancel(self->job);
    }
}

static void button_clicked(PlkTrials *self)
{
    gboolean finished = plk_sweep_is_finished(&self->sweep);

    if (finished)
        self->sweep.trials *= 10;
    self->paused = !finished && !self->paused;
    run_or_rest(self);
    refresh(self);
}

static void start_afresh(PlkTrials *self)
{
    if (self->updating)
        return;
    PlkSweepAxis axis = gtk_drop_down_get_selected(self->axis);
    size_t at[] = {
        [PLK_SWEEP_ERRORS] = (size_t)gtk_spin_button_get_value_as_int(self->errors),
        [PLK_SWEEP_ERASURES] = (size_t)gtk_spin_button_get_value_as_int(self->erasures),
        [PLK_SWEEP_RADIUS] = self->problem ? self->problem->radius : 0,
    };

    gtk_widget_set_sensitive(GTK_WIDGET(self->errors), axis != PLK_SWEEP_ERRORS);
    gtk_widget_set_sensitive(GTK_WIDGET(self->erasures), axis != PLK_SWEEP_ERASURES);
    if (self->problem)
        plk_sweep_init(&self->sweep, &self->problem->code, axis, at, FIRST_TRIALS);
    self->paused = FALSE;
    run_or_rest(self);
    refresh(self);
}

/* A new code starts at its recorded run, or else with the radius shared between the two faults. */
static void session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkTrials *self = PLK_TRIALS(widget);
    const PlkResult *result = plk_session_get_result(self->session);
    const PlkProblem *problem = result->instance ? result->problem : NULL;
    gboolean same_code =
        problem && self->problem && plk_code_spec_equal(&self->problem->code, &problem->code);

    if (same_code && self->problem->radius == problem->radius)
        return;
    g_clear_pointer(&self->problem, plk_problem_unref);
    self->problem = problem ? plk_problem_ref(problem) : NULL;
    if (problem && !same_code) {
        PlkChannelRun run = problem->channel;
        if (!run.sent)
            run.erasures = run.errors = problem->radius / 2;
        self->updating = TRUE;
        gtk_spin_button_set_range(self->erasures, 0, (double)problem->code.k);
        gtk_spin_button_set_value(self->erasures, (double)run.erasures);
        gtk_spin_button_set_range(self->errors, 0, (double)(problem->code.n - problem->code.k));
        gtk_spin_button_set_value(self->errors, (double)run.errors);
        self->updating = FALSE;
    }
    start_afresh(self);
}

static size_t lit_point(PlkTrials *self)
{
    return MIN(plk_panel_get_spot(self->failures), plk_panel_get_spot(self->length));
}

static void draw_failures(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    plk_plot_draw(&PLK_TRIALS(owner)->sweep, PLK_PLOT_FAILURES,
                  spots ? lit_point(owner) : PLK_NO_SPOT, pen, cr, size, spots);
}

static void draw_length(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    plk_plot_draw(&PLK_TRIALS(owner)->sweep, PLK_PLOT_LENGTH,
                  spots ? lit_point(owner) : PLK_NO_SPOT, pen, cr, size, spots);
}

static char *describe_failures(gpointer owner, size_t spot)
{
    return plk_plot_describe(&PLK_TRIALS(owner)->sweep, PLK_PLOT_FAILURES, spot);
}

static char *describe_length(gpointer owner, size_t spot)
{
    return plk_plot_describe(&PLK_TRIALS(owner)->sweep, PLK_PLOT_LENGTH, spot);
}

static const char *absence(gpointer owner)
{
    PlkTrials *self = owner;

    return self->problem ? NULL : _("There is no code to send.");
}

static const PlkPanelType failures_type = {
    .title = N_("How often decoding fails"),
    .save_label = N_("Save the plot of failures"),
    .file_stem = "failures",
    .canvas = {{16, 15}, draw_failures, refresh},
    .print_size = {36, 22},
    .absence = absence,
    .describe = describe_failures,
};

static const PlkPanelType length_type = {
    .title = N_("How long the list is"),
    .save_label = N_("Save the plot of list lengths"),
    .file_stem = "list-length",
    .canvas = {{16, 15}, draw_length, refresh},
    .print_size = {36, 22},
    .absence = absence,
    .describe = describe_length,
};

static void plk_trials_dispose(GObject *object)
{
    PlkTrials *self = PLK_TRIALS(object);

    self->updating = TRUE;
    g_clear_pointer(&self->job, plk_job_slot_free);
    g_clear_pointer(&self->problem, plk_problem_unref);
    G_OBJECT_CLASS(plk_trials_parent_class)->dispose(object);
}

static void plk_trials_class_init(PlkTrialsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = plk_trials_dispose;
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    g_type_ensure(PLK_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/channel/trials.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkTrials, axis);
    gtk_widget_class_bind_template_child(widget_class, PlkTrials, erasures);
    gtk_widget_class_bind_template_child(widget_class, PlkTrials, errors);
    gtk_widget_class_bind_template_child(widget_class, PlkTrials, button);
    gtk_widget_class_bind_template_child(widget_class, PlkTrials, plots);
    gtk_widget_class_bind_template_callback(widget_class, start_afresh);
    gtk_widget_class_bind_template_callback(widget_class, button_clicked);
    gtk_widget_class_bind_template_callback(widget_class, run_or_rest);
}

static void plk_trials_init(PlkTrials *self)
{
    self->job = plk_job_slot_new(&job_type, self);
    self->updating = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    plk_set_accessible_name(GTK_WIDGET(self->axis), _("What the plots vary"));
}

GtkWidget *plk_trials_new(PlkSession *session)
{
    PlkTrials *self = g_object_new(PLK_TYPE_TRIALS, NULL);

    self->session = session;
    self->failures = plk_panel_new(session, &failures_type, self);
    self->length = plk_panel_new(session, &length_type, self);
    gtk_box_append(self->plots, GTK_WIDGET(self->failures));
    gtk_box_append(self->plots, GTK_WIDGET(self->length));
    self->updating = FALSE;
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_RESULT, session_changed);
    return GTK_WIDGET(self);
}
