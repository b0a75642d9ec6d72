#include "ui/decode/random-popover.h"

#include "core/base/error.h"
#include "core/code/channel.h"
#include "ui/code/message.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"

/* Short enough to read out to a class. */
#define SEED_BOUND 1000000

typedef enum {
    SOURCE_RANDOM,
    SOURCE_SELECTED,
    SOURCE_SENT_BEFORE,
    SOURCE_MESSAGE,
    SOURCE_COUNT,
} Source;

typedef struct {
    PlkProblem *problem;
    PlkChannelRun run;
    char *message; /* or NULL */
    size_t component;
} Request;

struct _PlkRandomPopover {
    GtkPopover parent_instance;
    PlkSession *session;
    PlkJobSlot *slot;
    gboolean counts_chosen; /* until then, the errors follow the radius */
    gboolean filling;

    GtkWidget *sources[SOURCE_COUNT];
    GtkWidget *message;
    GtkWidget *erasures;
    GtkWidget *errors;
    GtkWidget *seed;
    GtkWidget *outlook;
    GtkWidget *fault;
    GtkWidget *send;
};

G_DEFINE_FINAL_TYPE(PlkRandomPopover, plk_random_popover, GTK_TYPE_POPOVER)

static void request_free(gpointer data)
{
    Request *request = data;
    plk_problem_unref(request->problem);
    plk_matrix_free(request->run.sent);
    g_free(request->message);
    g_free(request);
}

static gpointer transmit(gpointer input, const PlkWork *work, GError **error)
{
    Request *request = input;
    g_autoptr(PlkCode) code = plk_code_get(&request->problem->code, work, error);

    if (!code)
        return NULL;
    if (request->message) {
        request->run.sent = plk_message_encode_text(
            code, MIN(request->component, code->component_count - 1), request->message, error);
        if (!request->run.sent)
            return NULL;
    }
    return plk_problem_after_channel(request->problem, code, &request->run, error);
}

static void on_transmitted(gpointer owner, gpointer output, const GError *error)
{
    PlkRandomPopover *self = owner;
    g_autoptr(PlkProblem) problem = output;

    plk_label_show(self->fault, error ? error->message : NULL);
    if (problem) {
        gtk_popover_popdown(GTK_POPOVER(self));
        plk_session_edit(self->session, problem);
    }
}

static size_t count_in(GtkWidget *spin)
{
    return (size_t)gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(spin));
}

static gboolean is_chosen(PlkRandomPopover *self, Source source)
{
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(self->sources[source]));
}

static gboolean has_selected_codeword(PlkRandomPopover *self)
{
    return plk_session_result_is_current(self->session) &&
           plk_selection_get_codeword(plk_session_get_selection(self->session)) != PLK_NO_CODEWORD;
}

static void on_send(PlkRandomPopover *self)
{
    PlkSelection *selection = plk_session_get_selection(self->session);
    const PlkProblem *problem = plk_session_get_problem(self->session);
    g_autofree char *seed = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->seed))));
    Request request = {.run.seed = (guint64)g_random_int_range(0, SEED_BOUND)};

    if (*seed && !g_ascii_string_to_unsigned(seed, 10, 0, G_MAXUINT64, &request.run.seed, NULL)) {
        plk_label_show(self->fault, _("The seed must be a whole number below 2⁶⁴."));
        return;
    }
    gtk_spin_button_update(GTK_SPIN_BUTTON(self->erasures));
    gtk_spin_button_update(GTK_SPIN_BUTTON(self->errors));
    request.problem = plk_problem_ref(problem);
    request.run.erasures = count_in(self->erasures);
    request.run.errors = count_in(self->errors);
    request.component = plk_selection_get_part(selection);
    if (is_chosen(self, SOURCE_SELECTED) && has_selected_codeword(self))
        request.run.sent = plk_list_matrix(plk_session_get_result(self->session)->list,
                                           plk_selection_get_codeword(selection));
    else if (is_chosen(self, SOURCE_SENT_BEFORE))
        request.run.sent = plk_matrix_copy(problem->channel.sent);
    else if (is_chosen(self, SOURCE_MESSAGE))
        request.message = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->message)));
    plk_job_slot_start(self->slot, g_memdup2(&request, sizeof request));
}

static void on_counts_changed(PlkRandomPopover *self)
{
    size_t distance = count_in(self->erasures) + count_in(self->errors);
    size_t radius = plk_session_get_problem(self->session)->radius;
    g_autofree char *outlook = g_strdup_printf(
        distance <= radius ? _("The sent word will be at distance %zu, within the radius %zu.")
                           : _("The sent word will be at distance %zu, beyond the radius %zu."),
        distance, radius);

    self->counts_chosen |= !self->filling;
    plk_label_show(self->outlook, outlook);
}

static void offer_source(PlkRandomPopover *self, Source source, gboolean offered)
{
    gtk_widget_set_sensitive(self->sources[source], offered);
    if (!offered && is_chosen(self, source))
        gtk_check_button_set_active(GTK_CHECK_BUTTON(self->sources[SOURCE_RANDOM]), TRUE);
}

static void on_session_changed(GtkWidget *widget, PlkChange changes)
{
    /* A transmission for the problem before would undo this edit. */
    plk_job_slot_cancel(PLK_RANDOM_POPOVER(widget)->slot);
}

static void on_shown(PlkRandomPopover *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);
    const PlkInstance *instance = plk_session_get_result(self->session)->instance;
    size_t part = plk_selection_get_part(plk_session_get_selection(self->session));
    const PlkCodeSpec *code = &problem->code;
    g_autofree char *hint = instance ? plk_message_hint(instance->code->components[part]) : NULL;
    g_autofree char *seed = problem->channel.sent ? g_strdup_printf(_("New; the last was %zu"),
                                                                    (size_t)problem->channel.seed)
                                                  : g_strdup(_("New each time"));

    self->filling = TRUE;
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->erasures), 0, (double)code->k);
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->errors), 0, (double)(code->n - code->k));
    if (!self->counts_chosen) {
        size_t erasures = problem->radius / 2;
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->erasures), (double)erasures);
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->errors),
                                  (double)(problem->radius - erasures));
    }
    on_counts_changed(self);
    self->filling = FALSE;
    offer_source(self, SOURCE_SELECTED, has_selected_codeword(self));
    offer_source(self, SOURCE_SENT_BEFORE, problem->channel.sent != NULL);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->seed), seed);
    gtk_widget_set_tooltip_text(self->message, hint);
    plk_label_show(self->fault, NULL);
    gtk_widget_grab_focus(self->send);
}

static void on_message_typed(PlkRandomPopover *self)
{
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->sources[SOURCE_MESSAGE]), TRUE);
}

static void on_closed(PlkRandomPopover *self)
{
    if (self->slot)
        plk_job_slot_cancel(self->slot);
}

static void attach_row(GtkGrid *grid, int row, GtkWidget *title, GtkWidget *control,
                       const char *name)
{
    plk_set_accessible_name(control, name);
    gtk_widget_set_hexpand(control, TRUE);
    gtk_grid_attach(
        grid, title ? title : g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL), 0,
        row, 1, 1);
    gtk_grid_attach(grid, control, 1, row, 1, 1);
}

static GtkWidget *settings_new(PlkRandomPopover *self)
{
    static const char *const titles[] = {N_("A random codeword"), N_("The selected codeword"),
                                         N_("The word sent last"), N_("A message")};
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 12, NULL);

    for (Source source = 0; source < SOURCE_COUNT; source++) {
        GtkWidget *button = self->sources[source] =
            gtk_check_button_new_with_label(_(titles[source]));
        if (source != SOURCE_RANDOM)
            gtk_check_button_set_group(GTK_CHECK_BUTTON(button),
                                       GTK_CHECK_BUTTON(self->sources[0]));
        if (source != SOURCE_MESSAGE)
            gtk_grid_attach(grid, button, 0, (int)source, 2, 1);
    }
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->sources[SOURCE_RANDOM]), TRUE);
    self->message =
        g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "placeholder-text", "0", NULL);
    self->erasures = gtk_spin_button_new_with_range(0, 1, 1);
    self->errors = gtk_spin_button_new_with_range(0, 1, 1);
    self->seed = g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "width-chars", 10,
                              "max-width-chars", 22, NULL);
    attach_row(grid, SOURCE_MESSAGE, self->sources[SOURCE_MESSAGE], self->message, _("Message"));
    attach_row(grid, SOURCE_COUNT, NULL, self->erasures, _("Erasures"));
    attach_row(grid, SOURCE_COUNT + 1, NULL, self->errors, _("Errors"));
    attach_row(grid, SOURCE_COUNT + 2, NULL, self->seed, _("Seed"));
    g_signal_connect_swapped(self->message, "changed", G_CALLBACK(on_message_typed), self);
    g_signal_connect_swapped(self->erasures, "value-changed", G_CALLBACK(on_counts_changed), self);
    g_signal_connect_swapped(self->errors, "value-changed", G_CALLBACK(on_counts_changed), self);
    return GTK_WIDGET(grid);
}

GtkWidget *plk_random_popover_new(PlkSession *session)
{
    static const PlkJobType job = {
        .run = transmit,
        .free_input = request_free,
        .free_output = (GDestroyNotify)plk_problem_unref,
        .done = on_transmitted,
    };
    PlkRandomPopover *self = g_object_new(PLK_TYPE_RANDOM_POPOVER, NULL);

    self->session = session;
    self->slot = plk_job_slot_new(&job, self);
    self->outlook = plk_label_new(NULL, "plk-note");
    self->fault = plk_label_new(NULL, "plk-fault");
    self->send = plk_mnemonic_button_new(_("_Send"));
    gtk_label_set_max_width_chars(GTK_LABEL(self->outlook), 30);
    gtk_label_set_max_width_chars(GTK_LABEL(self->fault), 30);
    gtk_widget_add_css_class(self->send, "suggested-action");
    gtk_widget_add_css_class(GTK_WIDGET(self), "plk-form");
    gtk_popover_set_child(
        GTK_POPOVER(self),
        plk_box_new(GTK_ORIENTATION_VERTICAL, 8, plk_heading_new(_("Send through the channel")),
                    settings_new(self), self->outlook, self->fault, self->send, NULL));
    gtk_popover_set_default_widget(GTK_POPOVER(self), self->send);
    g_signal_connect_swapped(self->send, "clicked", G_CALLBACK(on_send), self);
    g_signal_connect_after(self, "show", G_CALLBACK(on_shown), NULL);
    g_signal_connect(self, "closed", G_CALLBACK(on_closed), NULL);
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_PROBLEM, on_session_changed);
    return GTK_WIDGET(self);
}

static void popover_dispose(GObject *object)
{
    g_clear_pointer(&PLK_RANDOM_POPOVER(object)->slot, plk_job_slot_free);
    G_OBJECT_CLASS(plk_random_popover_parent_class)->dispose(object);
}

static void plk_random_popover_class_init(PlkRandomPopoverClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = popover_dispose;
}

static void plk_random_popover_init(PlkRandomPopover *self)
{
}
