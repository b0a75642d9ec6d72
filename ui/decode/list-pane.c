#include "ui/decode/list-pane.h"

#include "core/base/error.h"
#include "core/code/parameters.h"
#include "ui/code/dialog.h"
#include "ui/compat/widget.h"
#include "ui/decode/cards.h"
#include "ui/decode/list-facts.h"
#include "ui/decode/list-text.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"

#define PULSE_MS 120

/* What the button beside a state does. */
typedef enum {
    REMEDY_NONE,
    REMEDY_STOP,
    REMEDY_RUN_ANYWAY,
    REMEDY_RUN_AGAIN,
    REMEDY_WIDEN,
    REMEDY_EDIT_CODE,
    REMEDY_ANY_ENGINE,
} Remedy;

struct _PlkListPane {
    GtkBox parent_instance;
    PlkSession *session;
    Remedy remedy;
    guint pulse_timer;

    GtkWidget *heading;
    GtkWidget *remarks;
    GtkWidget *cards;
    GtkWidget *state;
    GtkWidget *absence;
    GtkWidget *progress;
    GtkWidget *button;
    GtkWidget *send;
};

G_DEFINE_FINAL_TYPE(PlkListPane, plk_list_pane, GTK_TYPE_BOX)

static Remedy remedy_for(PlkListPane *self, const PlkResult *result)
{
    switch (result->state) {
    case PLK_RESULT_LISTED:
        return result->problem->radius < result->problem->code.n ? REMEDY_WIDEN : REMEDY_NONE;
    case PLK_RESULT_COSTLY:
        return REMEDY_RUN_ANYWAY;
    case PLK_RESULT_STOPPED:
        return REMEDY_RUN_AGAIN;
    case PLK_RESULT_REFUSED:
        if (!result->instance)
            return REMEDY_EDIT_CODE;
        return plk_session_get_engine(self->session) == PLK_ENGINE_AUTO ? REMEDY_NONE
                                                                        : REMEDY_ANY_ENGINE;
    default:
        return REMEDY_STOP;
    }
}

static void widen(PlkSession *session)
{
    const PlkProblem *problem = plk_session_get_problem(session);
    guint64 value;

    if (!plk_parameter_step(problem, PLK_PARAMETER_E, 1, &value))
        return;

    g_autoptr(PlkProblem) wider = plk_parameter_set(problem, PLK_PARAMETER_E, value, NULL);
    plk_session_edit(session, wider);
}

static void on_remedy(PlkListPane *self)
{
    if (self->remedy == REMEDY_STOP)
        plk_session_stop(self->session);
    else if (self->remedy == REMEDY_WIDEN)
        widen(self->session);
    else if (self->remedy == REMEDY_EDIT_CODE)
        plk_code_dialog_present(self->session, GTK_WIDGET(self));
    else if (self->remedy == REMEDY_ANY_ENGINE)
        plk_session_set_engine(self->session, PLK_ENGINE_AUTO);
    else
        plk_session_run_anyway(self->session);
}

static gboolean pulse(gpointer progress)
{
    gtk_progress_bar_pulse(progress);
    return G_SOURCE_CONTINUE;
}

static void show_progress(PlkListPane *self)
{
    double fraction = plk_session_get_progress(self->session);
    gboolean running = self->remedy == REMEDY_STOP;

    gtk_widget_set_visible(self->progress, running);
    if (!running || fraction >= 0)
        g_clear_handle_id(&self->pulse_timer, g_source_remove);
    else if (!self->pulse_timer)
        self->pulse_timer = g_timeout_add(PULSE_MS, pulse, self->progress);
    if (running && fraction >= 0)
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), fraction);
}

static void show_result(PlkListPane *self, const PlkResult *result)
{
    static const char *const remedies[] = {
        [REMEDY_STOP] = N_("Stop"),
        [REMEDY_RUN_ANYWAY] = N_("Run Anyway"),
        [REMEDY_RUN_AGAIN] = N_("Run Again"),
        [REMEDY_WIDEN] = N_("Widen the Radius"),
        [REMEDY_EDIT_CODE] = N_("Edit the Code…"),
        [REMEDY_ANY_ENGINE] = N_("Choose the Engine Automatically"),
    };
    g_autofree char *heading = plk_list_heading(result);
    g_autofree char *remarks = plk_list_remarks(result);
    g_autofree char *absence = plk_list_absence(result);
    gboolean has_cards = result->list && result->list->length;

    if (!g_str_equal(heading, gtk_label_get_text(GTK_LABEL(self->heading))))
        plk_widget_announce(self->heading, heading);
    plk_label_show(self->heading, heading);
    plk_label_show(self->remarks, remarks);
    plk_label_show(self->absence, absence);
    plk_set_style_class(self->absence, "error", result->state == PLK_RESULT_REFUSED);
    gtk_widget_set_visible(self->cards, has_cards);
    gtk_widget_set_visible(self->state, !has_cards);

    self->remedy = has_cards ? REMEDY_NONE : remedy_for(self, result);
    gtk_widget_set_visible(self->button, self->remedy != REMEDY_NONE);
    gtk_widget_set_visible(self->send, result->state == PLK_RESULT_LISTED);
    if (self->remedy != REMEDY_NONE) {
        gtk_button_set_label(GTK_BUTTON(self->button), _(remedies[self->remedy]));
        plk_set_accessible_name(self->button, _(remedies[self->remedy]));
    }
}

static void on_session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkListPane *self = PLK_LIST_PANE(widget);
    const PlkResult *result = plk_session_get_result(self->session);

    if (changes & PLK_CHANGE_RESULT)
        show_result(self, result);
    show_progress(self);
}

static GtkWidget *state_new(PlkListPane *self)
{
    self->absence = plk_note_new(NULL);
    self->progress = gtk_progress_bar_new();
    self->button = gtk_button_new();
    self->send = g_object_new(GTK_TYPE_BUTTON, "label", _("Send a Codeword…"), "action-name",
                              "decode.random", NULL);
    g_object_set(self->absence, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, NULL);
    plk_set_accessible_name(self->progress, _("Progress of the decoding"));
    g_signal_connect_swapped(self->button, "clicked", G_CALLBACK(on_remedy), self);

    GtkWidget *buttons = plk_wrap_box_new(6, self->button, self->send, NULL);
    gtk_widget_set_halign(buttons, GTK_ALIGN_CENTER);

    GtkWidget *box =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 12, self->absence, self->progress, buttons, NULL);
    GtkWidget *scroller = plk_scroller_new(box);
    plk_set_accessible_name(scroller, _("Codewords"));
    gtk_widget_add_css_class(box, "state");
    gtk_widget_set_valign(box, GTK_ALIGN_CENTER);
    gtk_widget_set_vexpand(scroller, TRUE);
    return scroller;
}

GtkWidget *plk_list_pane_new(PlkSession *session)
{
    PlkListPane *self =
        g_object_new(PLK_TYPE_LIST_PANE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

    self->session = session;
    self->heading = plk_heading_new(NULL);
    self->remarks = plk_note_new("plk-note");
    self->cards = plk_cards_new(session);
    self->state = state_new(self);
    g_object_set(self->heading, "wrap", TRUE, "width-chars", 12, "ellipsize", PANGO_ELLIPSIZE_NONE,
                 NULL);
    gtk_widget_add_css_class(self->heading, "count");
    gtk_widget_add_css_class(self->remarks, "pane-note");

    GtkWidget *facts = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic",
                                    "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "direction",
                                    GTK_ARROW_UP, "popover", plk_list_facts_new(session), NULL);
    GtkWidget *heading = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 6, self->heading,
                                     plk_named(facts, _("Bounds and Engine")), NULL);
    gtk_widget_add_css_class(heading, "pane-heading");
    gtk_box_append(GTK_BOX(self), heading);
    gtk_box_append(GTK_BOX(self), self->remarks);
    gtk_box_append(GTK_BOX(self), self->cards);
    gtk_box_append(GTK_BOX(self), self->state);
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_RESULT | PLK_CHANGE_PROGRESS,
                      on_session_changed);
    return GTK_WIDGET(self);
}

static void list_pane_dispose(GObject *object)
{
    PlkListPane *self = PLK_LIST_PANE(object);

    g_clear_handle_id(&self->pulse_timer, g_source_remove);
    G_OBJECT_CLASS(plk_list_pane_parent_class)->dispose(object);
}

static void plk_list_pane_class_init(PlkListPaneClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = list_pane_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "listpane");
}

static void plk_list_pane_init(PlkListPane *self)
{
}
