#include "ui/solver/solver-page.h"

#include "core/base/error.h"
#include "ui/compat/widget.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/equations/choices.h"
#include "ui/equations/long-job.h"
#include "ui/equations/part-chooser.h"
#include "ui/export/panel.h"
#include "ui/solver/state-list.h"
#include "ui/solver/views.h"

/* In em. Below this width the views stand one below the other. */
#define NARROW_WIDTH 52

typedef enum {
    MOVE_FIRST,
    MOVE_BACK,
    MOVE_ON,
    MOVE_LAST,
    MOVE_TO_SOLUTION,
    MOVE_COUNT,
} Move;

static const struct {
    const char *icon; /* NULL for a button with its name on it */
    const char *name;
    const char *keys;
} moves[MOVE_COUNT] = {
    [MOVE_FIRST] = {"go-first-symbolic", N_("First step"), "Home"},
    [MOVE_BACK] = {"go-previous-symbolic", N_("Step back"), "Left|Page_Up"},
    [MOVE_ON] = {"go-next-symbolic", N_("Step forward"), "Right|Page_Down"},
    [MOVE_LAST] = {"go-last-symbolic", N_("Last step"), "End"},
    [MOVE_TO_SOLUTION] = {NULL, N_("Next Solution"), "<Shift>Right"},
};

struct _PlkSolverPage {
    AdwBin parent_instance;
    PlkSession *session;
    PlkLongJob *tracing;
    PlkJobSlot *framing;
    GtkAdjustment *position; /* the step that is asked for */
    PlkRun *run;             /* or NULL */
    PlkFrame *frame;         /* or NULL; it may lag behind the position */

    GtkWidget *stack;
    GtkWidget *absence;
    GtkWidget *reduce;
    GtkWidget *buttons[MOVE_COUNT];
    GtkWidget *counter;
    GtkWidget *rank;
    GtkWidget *sentence;
    GtkWidget *notice;
    PlkSolverViews *views;
};

G_DEFINE_FINAL_TYPE(PlkSolverPage, plk_solver_page, ADW_TYPE_BIN)

static PlkNotation notation_of(PlkSolverPage *self)
{
    return plk_view_get_notation(plk_session_get_view(self->session));
}

static size_t position_of(PlkSolverPage *self)
{
    return (size_t)gtk_adjustment_get_value(self->position);
}

/* The step that a move leads to; the current one where it leads nowhere. */
static size_t destination(PlkSolverPage *self, Move move)
{
    const PlkTrace *trace = self->run->trace;
    const size_t from = position_of(self);
    switch (move) {
    case MOVE_FIRST:
        return 0;
    case MOVE_BACK:
        return from - (from > 0);
    case MOVE_ON:
        return MIN(from + 1, trace->step_count - 1);
    case MOVE_LAST:
        return trace->step_count - 1;
    default:
        for (size_t step = from + 1; step < trace->step_count; step++)
            if (trace->steps[step].kind == PLK_STEP_SOLUTION)
                return step;
        return from;
    }
}

static void make_move(PlkSolverPage *self, Move move)
{
    if (self->run)
        gtk_adjustment_set_value(self->position, (double)destination(self, move));
}

static void on_button(PlkSolverPage *self, GtkWidget *button)
{
    for (Move move = 0; move < MOVE_COUNT; move++)
        if (self->buttons[move] == button)
            make_move(self, move);
}

/* Another pane keeps its keys, and the list of equations keeps Home and End. */
static gboolean focus_wants_key(GtkWidget *page, GtkWidget *focus, Move move)
{
    if (gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER))
        return TRUE;
    if (!gtk_widget_is_ancestor(focus, page))
        return gtk_widget_get_mapped(focus) && !gtk_widget_get_ancestor(focus, ADW_TYPE_HEADER_BAR);
    return PLK_IS_STATE_LIST(focus) && (move == MOVE_FIRST || move == MOVE_LAST);
}

static gboolean on_key(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    const Move move = g_variant_get_uint32(arguments);
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
    if (focus && focus_wants_key(widget, focus, move))
        return FALSE;
    make_move(PLK_SOLVER_PAGE(widget), move);
    return TRUE;
}

static char *notice_text(const PlkTrace *trace)
{
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    if (!plk_system_given(trace->system) && !plk_system_is_exact(trace->system))
        g_strv_builder_add(parts, _("The solutions of this system are not the decoder’s list."));
    g_autofree char *bound =
        g_strdup_printf(_("The trace is cut short: it reached its bound of %u MiB after %zu steps, "
                          "and the solver had more to do."),
                        PLK_DEFAULT_TRACE_BYTES >> 20, trace->step_count);
    if (!trace->complete)
        g_strv_builder_add(parts, bound);
    g_auto(GStrv) sentences = g_strv_builder_end(parts);
    return g_strjoinv(" ", sentences);
}

static void show_words(PlkSolverPage *self, const PlkFrame *frame)
{
    const PlkTrace *trace = frame->run->trace;
    const size_t left = frame->step->unknowns_left;
    g_autofree char *title =
        frame->verdict == PLK_VERDICT_FREE
            ? g_strdup(plk_step_title(frame->step->kind))
            /* Translators: %s is "in the list", or "not a subspace". */
            : g_strdup_printf(_("Solution, %s"), plk_verdict_text(frame->verdict));
    g_autofree char *counter =
        g_strdup_printf(_("Step %zu of %zu: %s"), frame->index + 1, trace->step_count, title);
    g_autofree char *rank =
        g_strdup_printf(ngettext("Rank %zu, %zu unknown left", "Rank %zu, %zu unknowns left", left),
                        frame->step->rank, left);
    g_autofree char *sentence = plk_trace_sentence(trace, frame->index, notation_of(self));
    g_autofree char *notice = notice_text(trace);

    plk_label_show(self->counter, counter);
    gtk_label_set_text(GTK_LABEL(self->rank), rank);
    plk_label_show(self->sentence, sentence);
    plk_label_show(self->notice, notice);
}

static void show_frame(PlkSolverPage *self)
{
    /* A page that is merely covered keeps its buttons in a screen reader's view. */
    gtk_widget_set_visible(gtk_stack_get_child_by_name(GTK_STACK(self->stack), "absence"),
                           !self->frame);
    gtk_stack_set_visible_child_name(GTK_STACK(self->stack), self->frame ? "run" : "absence");
    plk_solver_views_set_frame(self->views, self->frame);
    if (self->frame)
        show_words(self, self->frame);
}

typedef struct {
    PlkRun *run;
    size_t step;
} Order;

static void order_free(gpointer order)
{
    plk_run_unref(((Order *)order)->run);
    g_free(order);
}

static gpointer make_frame(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    return plk_frame_new(order->run, order->step);
}

/* A replay cannot be stopped, so one under way is shown before the newest is asked for. */
static void request_frame(PlkSolverPage *self)
{
    if (!self->run || plk_job_slot_is_busy(self->framing) ||
        (self->frame && self->frame->run == self->run && self->frame->index == position_of(self)))
        return;
    Order order = {plk_run_ref(self->run), position_of(self)};
    plk_job_slot_start(self->framing, g_memdup2(&order, sizeof order));
}

static void on_frame(gpointer owner, gpointer frame, const GError *error)
{
    PlkSolverPage *self = owner;
    const gboolean stepped = self->frame && self->frame->run == self->run;
    g_clear_pointer(&self->frame, plk_frame_unref);
    self->frame = frame;
    show_frame(self);
    request_frame(self);
    if (stepped)
        plk_widget_announce(self->sentence, gtk_label_get_text(GTK_LABEL(self->sentence)));
}

/* The four arrows stay sensitive at the ends, since one that is not would lose the focus. */
static void on_position(PlkSolverPage *self)
{
    if (self->run)
        gtk_widget_set_sensitive(self->buttons[MOVE_TO_SOLUTION],
                                 destination(self, MOVE_TO_SOLUTION) != position_of(self));
    request_frame(self);
}

static void on_traced(PlkSolverPage *self)
{
    const PlkRun *run = plk_long_job_get_output(self->tracing, NULL);
    if (run == self->run)
        return;
    plk_job_slot_cancel(self->framing);
    g_clear_pointer(&self->run, plk_run_unref);
    plk_solver_views_set_run(self->views, run);
    gtk_adjustment_configure(self->position, 0, 0, run ? (double)run->trace->step_count - 1 : 0, 1,
                             10, 0);
    if (run) {
        self->run = plk_run_ref(run);
        on_position(self);
    } else {
        g_clear_pointer(&self->frame, plk_frame_unref);
        show_frame(self);
    }
}

static void follow(GtkWidget *widget, PlkChange changes)
{
    PlkSolverPage *self = PLK_SOLVER_PAGE(widget);
    const PlkResult *result = plk_session_get_result(self->session);
    const size_t part = plk_selection_get_part(plk_session_get_selection(self->session));
    const PlkSystemChoices *choices = &result->problem->system;
    const char *absence = result->unread ? result->unread->message : plk_result_absence(result);
    plk_label_show(self->absence, result->systems ? NULL : absence);
    gtk_widget_set_visible(self->reduce,
                           result->systems && !choices->given && choices->form == PLK_FORM_FULL);
    plk_long_job_start(self->tracing, plk_result_get_system(result, part), result);
    if (changes & PLK_CHANGE_NOTATION) {
        plk_solver_views_set_run(self->views, self->run);
        show_frame(self);
    }
}

static void on_mapped(GtkWidget *widget)
{
    follow(widget, 0);
}

static void on_unmapped(PlkSolverPage *self)
{
    if (self->tracing)
        plk_long_job_pause(self->tracing);
}

static GtkWidget *button_new(PlkSolverPage *self, Move move)
{
    GtkWidget *button =
        moves[move].icon
            ? plk_named(gtk_button_new_from_icon_name(moves[move].icon), _(moves[move].name))
            : gtk_button_new_with_label(_(moves[move].name));
    g_signal_connect_object(button, "clicked", G_CALLBACK(on_button), self, G_CONNECT_SWAPPED);
    self->buttons[move] = button;
    return button;
}

static GtkWidget *stepper_new(PlkSolverPage *self)
{
    GtkWidget *arrows = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    for (Move move = MOVE_FIRST; move <= MOVE_LAST; move++)
        gtk_box_append(GTK_BOX(arrows), button_new(self, move));
    gtk_widget_add_css_class(arrows, "linked");
    gtk_widget_add_css_class(self->buttons[MOVE_ON], "first-focus");

    GtkWidget *slider = g_object_new(GTK_TYPE_SCALE, "adjustment", self->position, "round-digits",
                                     0, "hexpand", TRUE, "width-request", 120, NULL);
    plk_set_accessible_name(slider, _("Step"));
    self->counter = plk_heading_new(NULL);
    self->rank =
        g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(self->rank, "numeric");
    gtk_widget_add_css_class(self->counter, "numeric");
    self->sentence = plk_note_new("sentence");
    g_object_set(self->sentence, "yalign", 0.0, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    self->notice = plk_note_new("system-notice");
    gtk_widget_add_css_class(self->notice, "caution");

    GtkWidget *stepper =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 4,
                    plk_wrap_box_new(8, arrows, slider, button_new(self, MOVE_TO_SOLUTION),
                                     plk_part_chooser_new(self->session), NULL),
                    plk_box_new(GTK_ORIENTATION_HORIZONTAL, 12, self->counter, self->rank, NULL),
                    self->sentence, self->notice, NULL);
    gtk_widget_add_css_class(stepper, "stepper");
    return stepper;
}

static void on_narrow(PlkSolverPage *self, GParamSpec *property, PlkAdaptive *holder)
{
    gtk_label_set_lines(GTK_LABEL(self->sentence), plk_adaptive_is_narrow(holder) ? 5 : 2);
}

static GtkWidget *run_new(PlkSolverPage *self)
{
    self->views = PLK_SOLVER_VIEWS(plk_solver_views_new(self->session, self->position));
    GtkWidget *holder = plk_adaptive_new(
        plk_box_new(GTK_ORIENTATION_VERTICAL, 0, stepper_new(self), self->views, NULL),
        NARROW_WIDTH);
    plk_adaptive_show_when(PLK_ADAPTIVE(holder), self->rank, FALSE);
    g_object_bind_property(holder, "narrow", self->views, "narrow", G_BINDING_SYNC_CREATE);
    g_signal_connect_object(holder, "notify::narrow", G_CALLBACK(on_narrow), self,
                            G_CONNECT_SWAPPED);
    return holder;
}

static void use_reduced_form(PlkSolverPage *self)
{
    plk_choices_set_form(self->session, PLK_FORM_REDUCED);
}

static GtkWidget *absence_new(PlkSolverPage *self)
{
    self->absence = plk_note_new(NULL);
    self->reduce = plk_button_for(_("Use the Reduced Form"), G_CALLBACK(use_reduced_form), self);
    gtk_widget_set_tooltip_text(self->reduce, _("Its only unknowns are the code coordinates"));
    gtk_widget_set_halign(self->reduce, GTK_ALIGN_START);
    GtkWidget *words =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 12, plk_heading_new(_("No Steps to Show")),
                    self->absence, plk_long_job_status_new(self->tracing), self->reduce,
                    plk_part_chooser_new(self->session), NULL);
    return g_object_new(ADW_TYPE_CLAMP, "child", words, "maximum-size", 480, "valign",
                        GTK_ALIGN_CENTER, NULL);
}

/* They work from the header bar too, where the focus is after choosing this page. */
static void add_keys(PlkSolverPage *self)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(keys), GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    for (Move move = 0; move < MOVE_COUNT; move++)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(keys),
            gtk_shortcut_new_with_arguments(gtk_shortcut_trigger_parse_string(moves[move].keys),
                                            gtk_callback_action_new(on_key, NULL, NULL), "u",
                                            move));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

static void page_dispose(GObject *object)
{
    PlkSolverPage *self = PLK_SOLVER_PAGE(object);
    g_clear_pointer(&self->framing, plk_job_slot_free);
    g_clear_pointer(&self->run, plk_run_unref);
    g_clear_object(&self->tracing);
    G_OBJECT_CLASS(plk_solver_page_parent_class)->dispose(object);
    g_clear_pointer(&self->frame, plk_frame_unref);
    g_clear_object(&self->position);
}

static void plk_solver_page_class_init(PlkSolverPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = page_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "solverpage");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static gpointer trace_system(const PlkSubject *subject, const PlkWork *work, GError **error)
{
    return plk_run_new(subject->system, work, error);
}

static void plk_solver_page_init(PlkSolverPage *self)
{
    static const PlkLongJobType tracing = {trace_system, (GDestroyNotify)plk_run_unref,
                                           N_("Running the solver…"), NULL, FALSE};
    static const PlkJobType framing = {.run = make_frame,
                                       .free_input = order_free,
                                       .free_output = (GDestroyNotify)plk_frame_unref,
                                       .done = on_frame};
    self->tracing = plk_long_job_new(&tracing);
    self->framing = plk_job_slot_new(&framing, self);
    self->position = g_object_ref_sink(gtk_adjustment_new(0, 0, 0, 1, 10, 0));
    g_signal_connect_object(self->tracing, "changed", G_CALLBACK(on_traced), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->position, "value-changed", G_CALLBACK(on_position), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_css_class(GTK_WIDGET(self), "view");
    add_keys(self);
}

GtkWidget *plk_solver_page_new(PlkSession *session)
{
    PlkSolverPage *self = g_object_new(PLK_TYPE_SOLVER_PAGE, NULL);
    GtkWidget *widget = GTK_WIDGET(self);

    self->session = session;
    self->stack = gtk_stack_new();
    gtk_stack_add_named(GTK_STACK(self->stack), run_new(self), "run");
    gtk_stack_add_named(GTK_STACK(self->stack), absence_new(self), "absence");
    adw_bin_set_child(ADW_BIN(self), self->stack);
    plk_session_watch(session, widget, PLK_CHANGE_RESULT | PLK_CHANGE_PART | PLK_CHANGE_NOTATION,
                      follow);
    g_signal_connect(self, "map", G_CALLBACK(on_mapped), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_unmapped), NULL);
    return widget;
}
