#include "ui/code/dialog.h"

#include "core/base/error.h"
#include "ui/code/cell-sheet.h"
#include "ui/code/encoder.h"
#include "ui/code/form.h"
#include "ui/code/hull-pane.h"
#include "ui/code/matrices.h"
#include "ui/code/summary.h"
#include "ui/compat/widget.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/model/job.h"
#include "ui/model/question.h"

/* In em: what the cells have beside the form. */
#define CELLS_WIDTH 36

/* In em. In a narrower dialog the form and the facts take turns. */
#define LEAST_WIDTH_FOR_BOTH 48

#define PLK_TYPE_CODE_DIALOG (plk_code_dialog_get_type())
G_DECLARE_FINAL_TYPE(PlkCodeDialog, plk_code_dialog, PLK, CODE_DIALOG, AdwWindow)

struct _PlkCodeDialog {
    AdwWindow parent_instance;
    PlkSession *session;
    PlkJobSlot *slot;
    PlkOutcome *outcome; /* of the draft as it is; NULL while that is being built, or has failed */
    gboolean apply_when_built;
    gboolean was_lifted; /* the last code that was shown */

    GtkWidget *form;
    GtkWidget *apply;
    GtkWidget *spinner;
    GtkWidget *settings;
    GtkWidget *outcome_pane;
    GtkWidget *facts_toggle;
    GtkWidget *fault;
    GtkWidget *choose;
    GError *doubt; /* the fault, where it is a text in doubt; or NULL */
    GtkWidget *facts;
    GtkWidget *summary;
    GtkWidget *pages;
    GtkWidget *cells;
    GtkWidget *hull;
    GtkWidget *component_row;
    GtkWidget *component;
    GtkWidget *component_note;
    GtkWidget *matrices;
    GtkWidget *encoder;
};

G_DEFINE_FINAL_TYPE(PlkCodeDialog, plk_code_dialog, ADW_TYPE_WINDOW)

static gpointer build(gpointer draft, const PlkWork *work, GError **error)
{
    return plk_draft_build(draft, work, error);
}

static void apply(PlkCodeDialog *self)
{
    if (!self->outcome) {
        self->apply_when_built = plk_job_slot_is_busy(self->slot);
        return;
    }

    plk_session_edit(self->session, self->outcome->problem);
    gtk_window_close(GTK_WINDOW(self));
}

static void show_component(PlkCodeDialog *self)
{
    if (!self->outcome)
        return;

    const PlkCode *code = self->outcome->code;
    size_t chosen = (size_t)gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->component));
    size_t index = MIN(chosen, code->component_count - 1);
    const PlkComponent *component = code->components[index];
    g_autofree char *note = g_strdup_printf(
        component->transposed
            ? _("Zero columns: %zu. A is %zu × %zu, from a transposed Gabidulin code.")
            : _("Zero columns: %zu. A is %zu × %zu."),
        component->offset, component->k, component->width);

    plk_label_show(self->component_note, plk_component_is_lifted(component) ? note : NULL);
    plk_code_matrices_show(PLK_CODE_MATRICES(self->matrices), code, index);
    plk_encoder_show(PLK_ENCODER(self->encoder), code, index);
}

static void on_settled(const char *option, const char *value, gpointer data)
{
    g_autoptr(PlkCodeDialog) self = data;
    if (value && self->slot)
        plk_code_form_settle(PLK_CODE_FORM(self->form), option, value);
}

static void ask_which_reading(PlkCodeDialog *self)
{
    if (self->doubt)
        plk_ask_which_reading(GTK_WIDGET(self), plk_error_doubt(self->doubt), on_settled,
                              g_object_ref(self));
}

/* A text that is still being typed gets a button, and no dialog in the user's way. */
static void show_fault(PlkCodeDialog *self, const GError *error)
{
    const PlkDoubt *doubt = error ? plk_error_doubt(error) : NULL;

    g_clear_error(&self->doubt);
    self->doubt = doubt ? g_error_copy(error) : NULL;
    plk_label_show(self->fault, doubt ? doubt->question : error ? error->message : NULL);
    gtk_widget_set_visible(self->choose, doubt != NULL);
    gtk_widget_set_visible(gtk_widget_get_parent(self->fault), error != NULL);
    if (plk_code_form_get_draft(PLK_CODE_FORM(self->form))->text_is_whole)
        ask_which_reading(self);
}

static void on_built(gpointer owner, gpointer output, const GError *error)
{
    PlkCodeDialog *self = owner;
    PlkOutcome *outcome = output;

    gtk_spinner_stop(GTK_SPINNER(self->spinner));
    gtk_widget_set_sensitive(self->apply, outcome != NULL);
    gtk_widget_set_visible(self->facts, outcome != NULL);
    show_fault(self, error);
    plk_code_form_set_outcome(PLK_CODE_FORM(self->form), outcome);
    if (!outcome) {
        plk_widget_announce(self->fault, gtk_label_get_text(GTK_LABEL(self->fault)));
        return;
    }

    const PlkCode *code = outcome->code;
    gtk_spin_button_set_range(GTK_SPIN_BUTTON(self->component), 0,
                              (double)code->component_count - 1);
    gtk_widget_set_visible(self->component_row, code->component_count > 1);
    gtk_widget_set_sensitive(self->facts, TRUE);
    self->outcome = outcome;
    plk_code_summary_show(PLK_CODE_SUMMARY(self->summary), &code->spec, code);
    show_component(self);
    plk_cell_sheet_show(PLK_CELL_SHEET(self->cells), code, outcome->instance);
    plk_hull_pane_show(PLK_HULL_PANE(self->hull), code);
    if (code->is_lifted != self->was_lifted &&
        gtk_stack_get_visible_child(GTK_STACK(self->pages)) != self->hull)
        gtk_stack_set_visible_child_name(GTK_STACK(self->pages),
                                         code->is_lifted || code->places ? "matrices" : "cells");
    self->was_lifted = code->is_lifted;
    if (self->apply_when_built)
        apply(self);
}

static void start_building(PlkCodeDialog *self)
{
    if (!self->slot)
        return;
    g_clear_pointer(&self->outcome, plk_outcome_free);
    self->apply_when_built = FALSE;
    gtk_widget_set_sensitive(self->apply, TRUE);
    gtk_widget_set_sensitive(self->facts, FALSE);
    gtk_spinner_start(GTK_SPINNER(self->spinner));
    plk_job_slot_start(self->slot,
                       plk_draft_copy(plk_code_form_get_draft(PLK_CODE_FORM(self->form))));
}

static GtkWidget *header_new(PlkCodeDialog *self)
{
    GtkWidget *header = g_object_new(ADW_TYPE_HEADER_BAR, "show-start-title-buttons", FALSE,
                                     "show-end-title-buttons", FALSE, NULL);
    GtkWidget *cancel = plk_mnemonic_button_new(_("_Cancel"));

    self->apply = plk_mnemonic_button_new(_("_Apply"));
    self->spinner = gtk_spinner_new();
    gtk_widget_add_css_class(self->apply, "suggested-action");
    gtk_actionable_set_action_name(GTK_ACTIONABLE(cancel), "window.close");
    plk_set_accessible_name(self->spinner, _("Building the code…"));
    g_signal_connect_swapped(self->apply, "clicked", G_CALLBACK(apply), self);
    adw_header_bar_pack_start(ADW_HEADER_BAR(header), cancel);
    adw_header_bar_pack_end(ADW_HEADER_BAR(header), self->apply);
    adw_header_bar_pack_end(ADW_HEADER_BAR(header), self->spinner);
    return header;
}

static void on_cell_chosen(PlkCodeDialog *self, guint component)
{
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->component), component);
}

static GtkWidget *pages_new(PlkCodeDialog *self, PlkNotation notation)
{
    GtkWidget *count = plk_note_new("plk-note");
    GtkStack *pages =
        g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);

    self->pages = GTK_WIDGET(pages);
    self->cells = plk_cell_sheet_new(CELLS_WIDTH);
    self->hull = plk_hull_pane_new(notation);
    self->was_lifted = TRUE;
    g_signal_connect_swapped(self->cells, "counted", G_CALLBACK(plk_label_show), count);
    g_signal_connect_swapped(self->cells, "chosen", G_CALLBACK(on_cell_chosen), self);
    gtk_stack_add_titled(pages,
                         plk_box_new(GTK_ORIENTATION_VERTICAL, 12,
                                     plk_code_summary_new_pair(PLK_CODE_SUMMARY(self->summary)),
                                     self->component_row, self->encoder, self->matrices, NULL),
                         "matrices", _("Matrices"));
    gtk_stack_add_titled(pages, plk_box_new(GTK_ORIENTATION_VERTICAL, 6, count, self->cells, NULL),
                         "cells", _("Cells"));
    gtk_stack_add_titled(pages, self->hull, "hull", _("Linear Hull"));
    return g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", pages, NULL);
}

static GtkWidget *facts_new(PlkCodeDialog *self)
{
    PlkNotation notation = plk_view_get_notation(plk_session_get_view(self->session));

    self->summary = plk_code_summary_new(TRUE);
    self->component = gtk_spin_button_new_with_range(0, 0, 1);
    self->component_note = plk_label_new(NULL, "plk-note");
    self->component_row = plk_wrap_box_new(12, gtk_label_new(_("Component")), self->component,
                                           self->component_note, NULL);
    self->matrices = plk_code_matrices_new(notation);
    self->encoder = plk_encoder_new(notation);

    GtkWidget *switcher = pages_new(self, notation);
    self->facts =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 12, self->summary, switcher, self->pages, NULL);
    gtk_widget_set_visible(self->facts, FALSE);
    plk_set_accessible_name(self->component, _("Component"));
    g_signal_connect_swapped(self->component, "value-changed", G_CALLBACK(show_component), self);

    GtkWidget *scroller = plk_scroller_new(self->facts);
    plk_set_accessible_name(scroller, _("Code"));
    gtk_widget_add_css_class(self->facts, "code-facts");
    gtk_widget_add_css_class(scroller, "view");
    g_object_set(scroller, "hexpand", TRUE, "vexpand", TRUE, NULL);
    return scroller;
}

static GtkWidget *fault_bar_new(PlkCodeDialog *self)
{
    self->fault = plk_label_new(NULL, NULL);
    self->choose = plk_button_for(_("Choose a Reading…"), G_CALLBACK(ask_which_reading), self);
    gtk_widget_set_hexpand(self->fault, TRUE);

    GtkWidget *bar = plk_wrap_box_new(6, self->fault, self->choose, NULL);
    gtk_widget_add_css_class(bar, "code-fault");
    gtk_widget_set_visible(bar, FALSE);
    return bar;
}

static void share_room(PlkCodeDialog *self)
{
    const gboolean narrow = gtk_widget_get_visible(self->facts_toggle);
    const gboolean on_facts = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->facts_toggle));

    gtk_widget_set_visible(self->settings, !narrow || !on_facts);
    gtk_widget_set_visible(self->outcome_pane, !narrow || on_facts);
    gtk_widget_set_hexpand(self->settings, narrow);
}

static GtkWidget *body_new(PlkCodeDialog *self)
{
    self->settings = plk_scrolled(self->form);
    self->outcome_pane = facts_new(self);
    self->facts_toggle = gtk_toggle_button_new_with_label(_("Show Size and Matrices"));
    gtk_widget_add_css_class(self->facts_toggle, "code-facts-toggle");

    GtkWidget *both =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, self->settings, self->outcome_pane, NULL);
    GtkWidget *body = plk_adaptive_new(plk_box_new(GTK_ORIENTATION_VERTICAL, 0, both,
                                                   fault_bar_new(self), self->facts_toggle, NULL),
                                       LEAST_WIDTH_FOR_BOTH);
    plk_adaptive_show_when(PLK_ADAPTIVE(body), self->facts_toggle, TRUE);
    g_signal_connect_swapped(self->facts_toggle, "notify::visible", G_CALLBACK(share_room), self);
    g_signal_connect_swapped(self->facts_toggle, "toggled", G_CALLBACK(share_room), self);
    return body;
}

void plk_code_dialog_present(PlkSession *session, GtkWidget *parent)
{
    static const PlkJobType job = {
        .run = build,
        .free_input = (GDestroyNotify)plk_draft_free,
        .free_output = (GDestroyNotify)plk_outcome_free,
        .done = on_built,
    };
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(parent));
    PlkCodeDialog *self =
        g_object_new(PLK_TYPE_CODE_DIALOG, "title", _("Code"), "transient-for", window, "modal",
                     TRUE, "destroy-with-parent", TRUE, "width-request", 360, "default-width",
                     MIN(gtk_widget_get_width(window), 920), "default-height",
                     CLAMP(gtk_widget_get_height(window) - 40, 480, 700), NULL);

    self->session = g_object_ref(session);
    self->slot = plk_job_slot_new(&job, self);
    self->form = plk_code_form_new(plk_session_get_problem(session));
    g_signal_connect_swapped(self->form, "changed", G_CALLBACK(start_building), self);

    GtkWidget *body = body_new(self);
    adw_window_set_content(ADW_WINDOW(self),
                           plk_box_new(GTK_ORIENTATION_VERTICAL, 0, header_new(self), body, NULL));
    gtk_window_set_default_widget(GTK_WINDOW(self), self->apply);
    gtk_widget_child_focus(self->form, GTK_DIR_TAB_FORWARD);
    start_building(self);
    gtk_window_present(GTK_WINDOW(self));
}

static void dialog_dispose(GObject *object)
{
    PlkCodeDialog *self = PLK_CODE_DIALOG(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->outcome, plk_outcome_free);
    g_clear_error(&self->doubt);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(plk_code_dialog_parent_class)->dispose(object);
}

static void plk_code_dialog_class_init(PlkCodeDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dialog_dispose;
    gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(klass), GDK_KEY_Escape, 0, "window.close",
                                        NULL);
}

static void plk_code_dialog_init(PlkCodeDialog *self)
{
}
