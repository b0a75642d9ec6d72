#include "ui/decode/detail-pane.h"

#include "core/base/error.h"
#include "ui/decode/explanation.h"
#include "ui/decode/links.h"
#include "ui/draw/math-text.h"
#include "ui/draw/matrix-view.h"
#include "ui/draw/widgets.h"
#include "ui/model/job.h"

#define EQUATION_SPACING 8

struct _PlkDetailPane {
    AdwBin parent_instance;
    PlkSession *session;
    PlkTableView *table;
    PlkJobSlot *slot;
    guint old_answer_timer;

    GtkWidget *title;
    GtkWidget *equation;
    GtkWidget *before;
    GtkWidget *matrix;
    GtkWidget *after;
    GtkWidget *formula;
    GtkWidget *prose;
    GtkWidget *codeword;
};

G_DEFINE_FINAL_TYPE(PlkDetailPane, plk_detail_pane, ADW_TYPE_BIN)

static void show_formula(GtkWidget *label, const char *text)
{
    plk_label_set_math(GTK_LABEL(label), text ? text : "", TRUE);
    gtk_widget_set_visible(label, text != NULL);
}

static void show_matrix(GtkWidget *view, const PlkMatrixFigure *figure)
{
    gtk_widget_set_visible(view, figure->matrix != NULL);
    plk_matrix_view_set_figure(PLK_MATRIX_VIEW(view), figure->matrix ? figure : NULL, NULL);
}

/* Beside its labels a wide matrix would be cut, so it then goes between them. */
static void arrange_equation(PlkDetailPane *self)
{
    int wanted = 0;

    for (GtkWidget *part = gtk_widget_get_first_child(self->equation); part;
         part = gtk_widget_get_next_sibling(part)) {
        int natural;
        gtk_widget_measure(part, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
        wanted += natural + EQUATION_SPACING;
    }

    gboolean abreast = wanted <= gtk_widget_get_width(self->title);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->equation),
                                   abreast ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
    gtk_box_set_spacing(GTK_BOX(self->equation), abreast ? EQUATION_SPACING : 0);
}

static void show(PlkDetailPane *self, const PlkExplanation *explanation)
{
    const PlkMatrix *matrix = explanation->matrix;
    PlkMatrixFigure figure = {
        .matrix = matrix,
        .field = explanation->field,
        .notation = plk_view_get_notation(plk_session_get_view(self->session)),
        .bars = explanation->is_minor,
        .small = matrix && (matrix->rows > 3 || matrix->columns > 8 || explanation->field->q > 4),
        .max_rows = 12,
        .max_columns = 32,
    };

    g_clear_handle_id(&self->old_answer_timer, g_source_remove);
    plk_label_show(self->title, explanation->title);
    gtk_widget_set_visible(self->equation, explanation->before != NULL);
    show_formula(self->before, explanation->before);
    plk_sheet_set_name(PLK_SHEET(self->matrix),
                       explanation->is_minor ? _("Minor") : _("Basis of the intersection"));
    show_matrix(self->matrix, &figure);
    show_formula(self->after, explanation->after);
    if (matrix)
        arrange_equation(self);
    show_formula(self->formula, explanation->formula);
    plk_label_show(self->prose, explanation->prose);

    figure.matrix = explanation->codeword;
    figure.small = TRUE;
    show_matrix(self->codeword, &figure);
}

static gpointer answer(gpointer question, const PlkWork *work, GError **error)
{
    return plk_explain(question);
}

static void on_answered(gpointer owner, gpointer output, const GError *error)
{
    g_autoptr(PlkExplanation) explanation = output;
    show(owner, explanation);
}

static void drop_old_answer(gpointer owner)
{
    PLK_DETAIL_PANE(owner)->old_answer_timer = 0;
    show(owner, &(PlkExplanation){.prose = (char *)_("Working it out…")});
}

static void ask(PlkDetailPane *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    PlkSelection *selection = plk_session_get_selection(self->session);
    size_t length = 0;
    const size_t *subset = plk_selection_get_coordinate(selection, &length);
    size_t codeword = plk_selection_get_codeword(selection);

    if (subset)
        plk_table_view_get_pointed(self->table, &codeword);
    plk_job_slot_start(self->slot,
                       plk_question_new(plk_session_get_result(self->session),
                                        plk_view_get_notation(plk_session_get_view(self->session)),
                                        subset, length, codeword));
    if (!self->old_answer_timer)
        self->old_answer_timer = plk_drop_old_values_later(drop_old_answer, self);
}

static void on_session_changed(GtkWidget *widget, PlkChange changes)
{
    ask(PLK_DETAIL_PANE(widget));
}

static GtkWidget *content_new(PlkDetailPane *self)
{
    self->title = plk_label_new(NULL, "plk-heading");
    self->before = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    self->matrix = plk_matrix_view_new("");
    self->after = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
    self->equation = plk_box_new(GTK_ORIENTATION_HORIZONTAL, EQUATION_SPACING, self->before,
                                 self->matrix, self->after, NULL);
    self->formula = plk_label_new(NULL, NULL);
    self->prose = plk_note_new("plk-note");
    self->codeword = plk_matrix_view_new(_("Selected codeword"));
    gtk_widget_add_css_class(self->equation, "equation");
    gtk_widget_add_css_class(self->equation, "formula");
    gtk_widget_add_css_class(self->formula, "formula");

    GtkWidget *content = plk_box_new(GTK_ORIENTATION_VERTICAL, 6, self->title, self->equation,
                                     self->formula, self->prose, self->codeword, NULL);
    gtk_widget_add_css_class(content, "explanation");
    return content;
}

GtkWidget *plk_detail_pane_new(PlkSession *session, PlkTableView *table)
{
    static const PlkJobType job = {
        .run = answer,
        .free_input = (GDestroyNotify)plk_question_free,
        .free_output = (GDestroyNotify)plk_explanation_free,
        .done = on_answered,
    };
    PlkDetailPane *self = g_object_new(PLK_TYPE_DETAIL_PANE, NULL);

    self->session = session;
    self->table = table;
    self->slot = plk_job_slot_new(&job, self);
    GtkWidget *scroller = plk_scroller_new(content_new(self));
    plk_set_accessible_name(scroller, _("Explanation"));
    adw_bin_set_child(ADW_BIN(self), scroller);
    show(self, &(PlkExplanation){0});
    g_signal_connect_object(table, "pointed", G_CALLBACK(ask), self, G_CONNECT_SWAPPED);
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION | PLK_CHANGE_COORDINATE |
                          PLK_CHANGE_CODEWORD,
                      on_session_changed);
    return GTK_WIDGET(self);
}

static void detail_pane_dispose(GObject *object)
{
    PlkDetailPane *self = PLK_DETAIL_PANE(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_handle_id(&self->old_answer_timer, g_source_remove);
    G_OBJECT_CLASS(plk_detail_pane_parent_class)->dispose(object);
}

static void plk_detail_pane_class_init(PlkDetailPaneClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = detail_pane_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "detailpane");
}

static void plk_detail_pane_init(PlkDetailPane *self)
{
}
