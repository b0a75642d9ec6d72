/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/solver/views.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/export/panel.h"
#include "ui/solver/pictures.h"
#include "ui/solver/state-list.h"
#include "ui/solver/step-list.h"

/* Of each view, in em, where they stand one below the other. */
#define NARROW_HEIGHT 22

struct _PlkSolverViews {
    AdwBin parent_instance;
    PlkSession *session;
    GtkAdjustment *position;
    PlkFrame *frame; /* or NULL */
    gboolean narrow;

    GtkWidget *grid;
    GtkWidget *equation_listing;
    GtkWidget *equations;
    GtkWidget *step_listing;
    GtkWidget *steps;
    PlkPanel *matrix;
    PlkPanel *degrees;
    PlkPanel *tree;
};

enum {
    PROP_NARROW = 1,
};

G_DEFINE_FINAL_TYPE(PlkSolverViews, plk_solver_views, ADW_TYPE_BIN)

static PlkNotation notation_of(PlkSolverViews *self)
{
    return plk_view_get_notation(plk_session_get_view(self->session));
}

static const char *picture_absence(gpointer owner)
{
    return PLK_SOLVER_VIEWS(owner)->frame ? NULL : "";
}

static void draw_matrix(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    plk_matrix_picture_draw(PLK_SOLVER_VIEWS(owner)->frame, notation_of(owner), pen, cr, size,
                            spots);
}

static char *describe_matrix(gpointer owner, size_t row)
{
    const PlkFrame *frame = PLK_SOLVER_VIEWS(owner)->frame;
    const PlkMatrixStep *matrix = frame->step->matrix;
    if (matrix)
        /* Translators: the first two numbers are a matrix's rows and columns. */
        return g_strdup_printf(
            _("%zu × %zu, of rank %zu. Each row is a polynomial times a monomial."), matrix->rows,
            matrix->columns, matrix->rank);
    if (row < frame->row_count)
        return plk_frame_describe_row(frame, row, notation_of(owner));
    const size_t left_out = frame->row_count - frame->matrix_rows->len;
    const char *whole = _("Linear parts, with the right sides last.");
    if (!left_out)
        return g_strdup(whole);
    g_autofree char *rest = g_strdup_printf(
        ngettext("%zu row of zeros is left out.", "%zu rows of zeros are left out.", left_out),
        left_out);
    return g_strjoin(" ", whole, rest, NULL);
}

static void draw_tree(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    plk_tree_picture_draw(PLK_SOLVER_VIEWS(owner)->frame, notation_of(owner), pen, cr, size, spots);
}

static char *describe_tree(gpointer owner, size_t node)
{
    const PlkTrace *trace = PLK_SOLVER_VIEWS(owner)->frame->run->trace;
    if (node < trace->node_count) {
        g_autofree char *label = plk_trace_node_label(trace, node, notation_of(owner));
        /* Translators: a node of the search tree, as in "x₁₃ = 1, from step 7". */
        return g_strdup_printf(_("%s, from step %zu"),
                               *label ? label : plk_step_title(PLK_STEP_START),
                               trace->nodes[node].first_step + 1);
    }
    g_autofree char *count = plk_count_short_text(trace->solutions);
    const gulong plural = plk_count_plural(trace->solutions);
    return g_strdup_printf(trace->complete
                               ? ngettext("The run finds %s solution. ✓ is a solution, ✗ a "
                                          "contradiction.",
                                          "The run finds %s solutions. ✓ is a solution, ✗ a "
                                          "contradiction.",
                                          plural)
                               : ngettext("The recorded steps find %s solution.",
                                          "The recorded steps find %s solutions.", plural),
                           count);
}

static void go_to_node(gpointer owner, size_t node)
{
    PlkSolverViews *self = owner;
    const PlkTrace *trace = self->frame->run->trace;
    if (node < trace->node_count)
        gtk_adjustment_set_value(self->position, (double)trace->nodes[node].first_step);
}

static const char *degrees_absence(gpointer owner)
{
    const PlkFrame *frame = PLK_SOLVER_VIEWS(owner)->frame;
    return frame && frame->run->first_matrix != PLK_NONE ? NULL : "";
}

static void draw_degrees(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots)
{
    plk_degrees_picture_draw(PLK_SOLVER_VIEWS(owner)->frame, notation_of(owner), pen, cr, size,
                             spots);
}

static char *describe_degrees(gpointer owner, size_t step)
{
    const PlkTrace *trace = PLK_SOLVER_VIEWS(owner)->frame->run->trace;
    if (step < trace->step_count)
        return plk_trace_sentence(trace, step, notation_of(owner));
    return g_strdup(_("The matrices grow with the degree. The sooner degrees fall, the easier the "
                      "system."));
}

static void go_to_step(gpointer owner, size_t step)
{
    gtk_adjustment_set_value(PLK_SOLVER_VIEWS(owner)->position, (double)step);
}

static void place(PlkSolverViews *self, gpointer view, int column, int row, int width, int height)
{
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(self->grid);
    g_object_set(gtk_layout_manager_get_layout_child(layout, view), "column", column, "row", row,
                 "column-span", width, "row-span", height, NULL);
    gtk_widget_set_size_request(
        view, -1, self->narrow ? (int)(NARROW_HEIGHT * plk_widget_em(self->grid)) : -1);
}

static void arrange(PlkSolverViews *self)
{
    const PlkRun *run = self->frame ? self->frame->run : NULL;
    const gboolean has_degrees = run && run->first_matrix != PLK_NONE;
    const gboolean has_tree = run && run->trace->node_count > 1;
    gtk_widget_set_visible(GTK_WIDGET(self->degrees), has_degrees);
    gtk_widget_set_visible(GTK_WIDGET(self->tree), has_tree);
    if (self->narrow) {
        int row = 0;
        for (GtkWidget *view = gtk_widget_get_first_child(self->grid); view;
             view = gtk_widget_get_next_sibling(view)) {
            place(self, view, 0, row, 1, 1);
            row += gtk_widget_get_visible(view);
        }
        return;
    }
    const int lists = has_degrees || has_tree ? 6 : 8;
    const int matrix = has_degrees || has_tree ? 5 : 8;
    place(self, self->equation_listing, 0, 0, lists, 3);
    place(self, self->step_listing, 0, 3, lists, 2);
    place(self, self->matrix, lists, 0, matrix, 5);
    place(self, self->degrees, 11, 0, 5, has_tree ? 3 : 5);
    place(self, self->tree, 11, has_degrees ? 3 : 0, 5, has_degrees ? 2 : 5);
}

void plk_solver_views_set_run(PlkSolverViews *self, const PlkRun *run)
{
    plk_step_list_set_run(PLK_STEP_LIST(self->steps), run, notation_of(self));
}

void plk_solver_views_set_frame(PlkSolverViews *self, const PlkFrame *frame)
{
    const gboolean is_same_run = frame && self->frame && frame->run == self->frame->run;
    PlkFrame *kept = frame ? plk_frame_ref(frame) : NULL;
    g_clear_pointer(&self->frame, plk_frame_unref);
    self->frame = kept;
    plk_state_list_set_frame(PLK_STATE_LIST(self->equations), frame, notation_of(self));
    plk_panel_changed(self->matrix);
    plk_panel_changed(self->degrees);
    plk_panel_changed(self->tree);
    if (!is_same_run)
        arrange(self);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_boolean(value, PLK_SOLVER_VIEWS(object)->narrow);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    PlkSolverViews *self = PLK_SOLVER_VIEWS(object);
    self->narrow = g_value_get_boolean(value);
    if (self->tree)
        arrange(self);
}

static void views_finalize(GObject *object)
{
    PlkSolverViews *self = PLK_SOLVER_VIEWS(object);
    g_clear_pointer(&self->frame, plk_frame_unref);
    g_clear_object(&self->position);
    G_OBJECT_CLASS(plk_solver_views_parent_class)->finalize(object);
}

static void plk_solver_views_class_init(PlkSolverViewsClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = views_finalize;
    g_object_class_install_property(
        object_class, PROP_NARROW,
        g_param_spec_boolean("narrow", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
    g_type_ensure(PLK_TYPE_STATE_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/solver/views.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkSolverViews, grid);
    gtk_widget_class_bind_template_child(widget_class, PlkSolverViews, equation_listing);
    gtk_widget_class_bind_template_child(widget_class, PlkSolverViews, equations);
    gtk_widget_class_bind_template_child(widget_class, PlkSolverViews, step_listing);
}

static void plk_solver_views_init(PlkSolverViews *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

static PlkPanel *add_panel(PlkSolverViews *self, const PlkPanelType *type)
{
    PlkPanel *panel = plk_panel_new(self->session, type, self);
    gtk_grid_attach(GTK_GRID(self->grid), GTK_WIDGET(panel), 0, 0, 1, 1);
    return panel;
}

GtkWidget *plk_solver_views_new(PlkSession *session, GtkAdjustment *position)
{
    static const PlkPanelType matrix = {N_("Coefficient Matrix"),
                                        N_("Save the coefficient matrix"),
                                        "coefficient-matrix",
                                        {{8, 3}, draw_matrix, NULL, NULL},
                                        {48, 32},
                                        picture_absence,
                                        describe_matrix};
    static const PlkPanelType tree = {N_("Search Tree"), N_("Save the search tree"),
                                      "search-tree",     {{8, 3}, draw_tree, NULL, go_to_node},
                                      {56, 26},          picture_absence,
                                      describe_tree};
    static const PlkPanelType degrees = {N_("Matrices by Degree"),
                                         N_("Save the matrices by degree"),
                                         "matrices-by-degree",
                                         {{8, 3}, draw_degrees, NULL, go_to_step},
                                         {30, 26},
                                         degrees_absence,
                                         describe_degrees};
    PlkSolverViews *self = g_object_new(PLK_TYPE_SOLVER_VIEWS, NULL);
    self->session = session;
    self->position = g_object_ref(position);
    self->steps = plk_step_list_new(position);
    gtk_widget_set_vexpand(self->steps, TRUE);
    gtk_box_append(GTK_BOX(self->step_listing), self->steps);
    self->matrix = add_panel(self, &matrix);
    self->degrees = add_panel(self, &degrees);
    self->tree = add_panel(self, &tree);
    arrange(self);
    return GTK_WIDGET(self);
}
