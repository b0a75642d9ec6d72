/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One claim of a verdict, which opens to its proof. */
#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"

G_DECLARE_FINAL_TYPE(PlkClaimRow, plk_claim_row, PLK, CLAIM_ROW, AdwBin)

struct _PlkClaimRow {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    PlkJudgement *judgement;
    const PlkClaim *claim;
    gboolean is_open;

    GtkWidget *opener;
    GtkImage *arrow;
    GtkWidget *text;
    GtkWidget *use_code;
    GtkBox *proof; /* empty until it is first opened */
};

G_DEFINE_FINAL_TYPE(PlkClaimRow, plk_claim_row, ADW_TYPE_BIN)

static GParamSpec *open_property;

static const char matrix_key[] = "plk-matrix";

static gboolean is_current(PlkClaimRow *self)
{
    return self->judgement->verdict->systems == plk_debugger_result(self->debugger)->systems &&
           plk_session_result_is_current(self->debugger->session);
}

static void test_subspace(PlkClaimRow *self, GObject *button)
{
    if (is_current(self))
        plk_selection_set_probe(plk_debugger_selection(self->debugger), PLK_PROBE_SUBSPACE,
                                g_object_get_data(button, matrix_key));
}

static GtkWidget *subspace_new(PlkClaimRow *self, const PlkMatrix *matrix)
{
    GtkWidget *view = plk_matrix_view_new(_("A subspace of the proof"));
    GtkWidget *test = plk_button_for(_("Test It"), G_CALLBACK(test_subspace), self);
    plk_matrix_view_set_matrix(PLK_MATRIX_VIEW(view), matrix,
                               self->judgement->verdict->list->code->field,
                               plk_debugger_notation(self->debugger), matrix->rows);
    g_object_set_data(G_OBJECT(test), matrix_key, (gpointer)matrix);
    gtk_widget_set_tooltip_text(test, _("Put this subspace into each equation"));
    gtk_widget_set_valign(test, GTK_ALIGN_CENTER);
    return plk_wrap_box_new(12, view, test, NULL);
}

static void add_step(PlkClaimRow *self, const PlkProofStep *step)
{
    GtkWidget *text = plk_note_new(NULL);
    plk_label_show(text, step->text);
    gtk_box_append(self->proof, text);
    if (step->formula) {
        GtkWidget *formula = plk_note_new("monospace");
        gtk_label_set_text(GTK_LABEL(formula), step->formula);
        gtk_widget_set_visible(formula, TRUE);
        gtk_box_append(self->proof, formula);
    }
    if (step->matrix)
        gtk_box_append(self->proof, subspace_new(self, step->matrix));
}

static const PlkProofStep *shown_step(PlkClaimRow *self, guint index)
{
    const PlkProofStep *step = &g_array_index(self->claim->proof, PlkProofStep, index);
    return step->is_answer && self->judgement->covered ? NULL : step;
}

static void set_open(PlkClaimRow *self, gboolean is_open)
{
    if (is_open == self->is_open)
        return;
    self->is_open = is_open;
    if (!gtk_widget_get_first_child(GTK_WIDGET(self->proof)))
        for (guint i = 0; i < self->claim->proof->len; i++)
            if (shown_step(self, i))
                add_step(self, shown_step(self, i));
    gtk_image_set_from_icon_name(self->arrow, is_open ? "pan-down-symbolic" : "pan-end-symbolic");
    gtk_accessible_update_state(GTK_ACCESSIBLE(self->opener), GTK_ACCESSIBLE_STATE_EXPANDED,
                                is_open, -1);
    g_object_notify_by_pspec(G_OBJECT(self), open_property);
    if (is_open && self->claim->equations->len && is_current(self))
        plk_debugger_select_equation(self->debugger,
                                     g_array_index(self->claim->equations, PlkEquationId, 0));
}

static void use_code(PlkClaimRow *self)
{
    PlkSession *session = self->debugger->session;
    if (!is_current(self))
        return;
    plk_session_toast_with_action(session, _("The problem now has that code"), _("_Undo"),
                                  "win.undo");
    plk_choices_use_code(session, self->judgement->verdict->other_code);
}

static void row_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_boolean(value, PLK_CLAIM_ROW(object)->is_open);
}

static void row_set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    set_open(PLK_CLAIM_ROW(object), g_value_get_boolean(value));
}

static void row_finalize(GObject *object)
{
    plk_judgement_unref(PLK_CLAIM_ROW(object)->judgement);
    G_OBJECT_CLASS(plk_claim_row_parent_class)->finalize(object);
}

static void plk_claim_row_class_init(PlkClaimRowClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    object_class->get_property = row_get_property;
    object_class->set_property = row_set_property;
    object_class->finalize = row_finalize;
    open_property =
        g_param_spec_boolean("open", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(object_class, 1, open_property);

    g_type_ensure(PLK_TYPE_ADAPTIVE);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/equations/claim-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkClaimRow, opener);
    gtk_widget_class_bind_template_child(widget_class, PlkClaimRow, arrow);
    gtk_widget_class_bind_template_child(widget_class, PlkClaimRow, text);
    gtk_widget_class_bind_template_child(widget_class, PlkClaimRow, use_code);
    gtk_widget_class_bind_template_child(widget_class, PlkClaimRow, proof);
    gtk_widget_class_bind_template_callback(widget_class, use_code);
}

static void plk_claim_row_init(PlkClaimRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *plk_claim_row_new(PlkDebugger *debugger, const PlkJudgement *judgement, guint claim)
{
    PlkClaimRow *self = g_object_new(plk_claim_row_get_type(), NULL);
    self->debugger = debugger;
    self->judgement = plk_judgement_ref(judgement);
    self->claim = &g_array_index(judgement->verdict->claims, PlkClaim, claim);
    plk_label_show(self->text, self->claim->text);
    plk_set_accessible_name(self->opener, self->claim->text);
    gtk_widget_set_visible(self->use_code, self->claim->action == PLK_ACTION_USE_CODE);

    gboolean has_proof = FALSE;
    for (guint i = 0; i < self->claim->proof->len; i++)
        has_proof |= shown_step(self, i) != NULL;
    gtk_widget_set_opacity(GTK_WIDGET(self->arrow), has_proof);
    gtk_widget_set_can_target(self->opener, has_proof);
    gtk_widget_set_focusable(self->opener, has_proof);
    return GTK_WIDGET(self);
}
