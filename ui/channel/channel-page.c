#include "ui/channel/channel-page.h"

#include "core/base/error.h"
#include "ui/channel/packets.h"
#include "ui/channel/trials.h"
#include "ui/export/panel.h"
#include "ui/model/job.h"

/* Any would do, but lower seeds send A = 0 in the worked examples. */
#define FIRST_SEED 4

/* The input of the job, and with its last two members the output. */
typedef struct {
    PlkResult *result;
    PlkChannelRun run;
    PlkTransmission *transmission;
    PlkProblem *receiver; /* the result's problem, once it has received the run */
} Sending;

struct _PlkChannelPage {
    AdwBin parent_instance;
    PlkSession *session;
    PlkJobSlot *job;
    PlkProblem *followed; /* the problem that the controls were last set from */
    PlkChannelRun run;    /* what the controls ask for; it owns its sent word */
    Sending *sending;
    char *failure;
    gboolean updating;
    PlkPanel *packets;
    PlkTrials *trials;
    GtkSpinButton *erasures;
    GtkSpinButton *errors;
    GtkWidget *decode_button;
};

G_DEFINE_FINAL_TYPE(PlkChannelPage, plk_channel_page, ADW_TYPE_BIN)

static Sending *sending_new(const PlkResult *result, const PlkChannelRun *run)
{
    Sending *sending = g_new0(Sending, 1);

    sending->result = plk_result_ref(result);
    sending->run = *run;
    sending->run.sent = plk_matrix_copy(run->sent);
    return sending;
}

static void sending_free(gpointer data)
{
    Sending *sending = data;

    g_clear_pointer(&sending->receiver, plk_problem_unref);
    g_clear_pointer(&sending->transmission, plk_transmission_free);
    plk_matrix_free(sending->run.sent);
    plk_result_unref(sending->result);
    g_free(sending);
}

static gpointer sending_run(gpointer input, const PlkWork *work, GError **error)
{
    const Sending *request = input;
    const PlkCode *code = request->result->instance->code;
    Sending *sending = sending_new(request->result, &request->run);

    /* A recorded word need not be one of the code as it now stands. */
    if (sending->run.sent)
        sending->transmission = plk_channel_transmit(code, &sending->run, NULL);
    if (!sending->transmission) {
        g_clear_pointer(&sending->run.sent, plk_matrix_free);
        sending->transmission = plk_channel_transmit(code, &sending->run, error);
    }
    if (sending->transmission)
        sending->receiver =
            plk_problem_after_channel(request->result->problem, code, &sending->run, error);
    if (!sending->receiver)
        g_clear_pointer(&sending, sending_free);
    return sending;
}

static gboolean is_received(const Sending *sending)
{
    return plk_problem_equal(sending->receiver, sending->result->problem);
}

static void show_sending(PlkChannelPage *self, Sending *sending, const char *failure)
{
    g_clear_pointer(&self->sending, sending_free);
    g_free(self->failure);
    self->sending = sending;
    self->failure = g_strdup(failure);
    gtk_widget_set_sensitive(self->decode_button, sending && !is_received(sending));
    plk_panel_changed(self->packets);
}

static void sending_done(gpointer owner, gpointer output, const GError *error)
{
    show_sending(owner, output, error ? error->message : NULL);
}

static const PlkJobType job_type = {sending_run, sending_free, sending_free, .done = sending_done};

static void send_run(PlkChannelPage *self)
{
    const PlkResult *result = plk_session_get_result(self->session);

    if (result->instance) {
        plk_job_slot_start(self->job, sending_new(result, &self->run));
    } else {
        plk_job_slot_cancel(self->job);
        show_sending(self, NULL, plk_result_absence(result));
    }
    plk_trials_update(self->trials, self->run.erasures, self->run.errors);
}

static void counts_changed(PlkChannelPage *self)
{
    if (self->updating)
        return;
    self->run.erasures = gtk_spin_button_get_value_as_int(self->erasures);
    self->run.errors = gtk_spin_button_get_value_as_int(self->errors);
    send_run(self);
}

static void errors_chosen(PlkChannelPage *self, guint errors)
{
    gtk_spin_button_set_value(self->errors, errors);
}

static void another_clicked(PlkChannelPage *self)
{
    g_clear_pointer(&self->run.sent, plk_matrix_free);
    self->run.seed++;
    send_run(self);
}

static void decode_clicked(PlkChannelPage *self)
{
    if (!self->sending || plk_job_slot_is_busy(self->job) ||
        !plk_session_result_is_current(self->session))
        return;
    plk_session_edit(self->session, self->sending->receiver);
    plk_session_toast_with_action(self->session, _("What arrived is now the received matrix"),
                                  _("Undo"), "win.undo");
}

static gboolean same_run(const PlkChannelRun *a, const PlkChannelRun *b)
{
    return plk_matrix_equal(a->sent, b->sent) && a->erasures == b->erasures &&
           a->errors == b->errors && a->seed == b->seed;
}

/* The controls take up the run that a problem records, and start at the edge of the ball for a
 * new code that has none. Other edits leave them alone. */
static void follow(PlkChannelPage *self, const PlkProblem *problem)
{
    const PlkCodeSpec *code = &problem->code;
    gboolean new_code = !self->followed || !plk_code_spec_equal(&self->followed->code, code);

    if (problem->channel.sent &&
        (new_code || !same_run(&self->followed->channel, &problem->channel))) {
        plk_matrix_free(self->run.sent);
        self->run = problem->channel;
        self->run.sent = plk_matrix_copy(problem->channel.sent);
    } else if (new_code) {
        plk_matrix_free(self->run.sent);
        self->run =
            (PlkChannelRun){NULL, problem->radius / 2, (problem->radius + 1) / 2, FIRST_SEED};
    }
    g_clear_pointer(&self->followed, plk_problem_unref);
    self->followed = plk_problem_ref(problem);

    self->run.erasures = MIN(self->run.erasures, code->k);
    self->run.errors = MIN(self->run.errors, code->n - code->k);
    self->updating = TRUE;
    gtk_spin_button_set_range(self->erasures, 0, (double)code->k);
    gtk_spin_button_set_range(self->errors, 0, (double)(code->n - code->k));
    gtk_spin_button_set_value(self->erasures, (double)self->run.erasures);
    gtk_spin_button_set_value(self->errors, (double)self->run.errors);
    self->updating = FALSE;
}

static void session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkChannelPage *self = PLK_CHANNEL_PAGE(widget);
    const PlkResult *result = plk_session_get_result(self->session);

    if (changes & PLK_CHANGE_RESULT) {
        if (result->instance)
            follow(self, result->problem);
        send_run(self);
    }
    plk_panel_changed(self->packets);
}

static PlkPacketsScene scene_of(PlkChannelPage *self, size_t spot)
{
    return (PlkPacketsScene){self->sending->transmission, self->sending->result->instance->field,
                             plk_view_get_notation(plk_session_get_view(self->session)), spot};
}

static void draw_packets(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    PlkChannelPage *self = owner;
    PlkPacketsScene scene = scene_of(self, spots ? plk_panel_get_spot(self->packets) : PLK_NO_SPOT);

    plk_packets_draw(&scene, pen, cr, size, spots);
}

static char *describe_packets(gpointer owner, size_t spot)
{
    PlkChannelPage *self = owner;
    PlkPacketsScene scene = scene_of(self, spot);
    char *packet = plk_packets_describe(&scene);
    const PlkChannelRun *run = &self->sending->run;
    size_t distance = run->erasures + run->errors;
    size_t radius = self->sending->result->problem->radius;

    if (packet)
        return packet;
    GString *text = g_string_new(NULL);
    g_string_printf(
        text,
        distance <= radius
            ? _("What arrived is at distance %zu + %zu = %zu from the sent word: within "
                "the radius %zu, so the list holds that word.")
            : _("What arrived is at distance %zu + %zu = %zu from the sent word: beyond "
                "the radius %zu, so the list misses that word."),
        run->erasures, run->errors, distance, radius);
    g_string_append_printf(text, " %s",
                           is_received(self->sending)
                               ? _("It is the problem’s received matrix.")
                               : _("It is not the problem’s received matrix until you decode it."));
    return g_string_free(text, FALSE);
}

static const char *packets_absence(gpointer owner)
{
    PlkChannelPage *self = owner;

    if (self->sending)
        return NULL;
    return self->failure ? self->failure : _("Sending…");
}

static const PlkPanelType packets_type = {
    .title = N_("One transmission"),
    .save_label = N_("Save the transmission"),
    .file_stem = "transmission",
    .canvas = {{34, 9}, draw_packets},
    .print_size = {72, 22},
    .absence = packets_absence,
    .describe = describe_packets,
};

static GtkWidget *add_button(PlkChannelPage *self, const char *name, const char *tooltip,
                             void (*clicked)(PlkChannelPage *))
{
    GtkWidget *button = gtk_button_new_with_label(name);

    gtk_widget_set_tooltip_text(button, tooltip);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(clicked), self);
    plk_panel_add_control(self->packets, button);
    return button;
}

static void plk_channel_page_dispose(GObject *object)
{
    PlkChannelPage *self = PLK_CHANNEL_PAGE(object);

    self->updating = TRUE;
    g_clear_pointer(&self->job, plk_job_slot_free);
    G_OBJECT_CLASS(plk_channel_page_parent_class)->dispose(object);
    g_clear_pointer(&self->followed, plk_problem_unref);
    g_clear_pointer(&self->run.sent, plk_matrix_free);
    g_clear_pointer(&self->sending, sending_free);
    g_clear_pointer(&self->failure, g_free);
}

static void plk_channel_page_class_init(PlkChannelPageClass *class)
{
    G_OBJECT_CLASS(class)->dispose = plk_channel_page_dispose;
}

static void plk_channel_page_init(PlkChannelPage *self)
{
    self->job = plk_job_slot_new(&job_type, self);
    gtk_widget_add_css_class(GTK_WIDGET(self), "view");
    gtk_widget_add_css_class(GTK_WIDGET(self), "short-caption");
}

GtkWidget *plk_channel_page_new(PlkSession *session)
{
    PlkChannelPage *self = g_object_new(PLK_TYPE_CHANNEL_PAGE, NULL);
    GtkGrid *grid = plk_panel_grid_new();

    self->session = session;
    self->packets = plk_panel_new(session, &packets_type, self);
    self->trials = plk_trials_new(session);
    self->erasures = plk_panel_add_number(self->packets, _("Erasures"),
                                          _("Dimensions of the sent space that are lost"));
    self->errors =
        plk_panel_add_number(self->packets, _("Errors"), _("Dimensions that are injected"));
    g_signal_connect_swapped(self->erasures, "value-changed", G_CALLBACK(counts_changed), self);
    g_signal_connect_swapped(self->errors, "value-changed", G_CALLBACK(counts_changed), self);
    add_button(self, _("Send Another"), _("Send another random codeword"), another_clicked);
    self->decode_button = add_button(self, _("Decode This"),
                                     _("Make what arrived the received matrix"), decode_clicked);
    gtk_widget_add_css_class(self->decode_button, "suggested-action");
    g_signal_connect_swapped(self->trials, "errors-chosen", G_CALLBACK(errors_chosen), self);

    gtk_grid_attach(grid, GTK_WIDGET(self->packets), 0, 0, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(self->trials), 0, 1, 1, 1);
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, NULL));
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION,
                      session_changed);
    return GTK_WIDGET(self);
}
