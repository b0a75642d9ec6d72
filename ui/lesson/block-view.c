#include "ui/lesson/block-view.h"

#include <math.h>

#include "ui/draw/math-text.h"

#define PLK_TYPE_BLOCK_FIGURE (plk_block_figure_get_type())
G_DECLARE_FINAL_TYPE(PlkBlockFigure, plk_block_figure, PLK, BLOCK_FIGURE, GtkWidget)

struct _PlkBlockFigure {
    GtkWidget parent_instance;
    const PlkBlock *block;
};

G_DEFINE_FINAL_TYPE(PlkBlockFigure, plk_block_figure, GTK_TYPE_WIDGET)

static const char *const css_classes[] = {
    [PLK_BLOCK_TEXT] = "lesson-text",
    [PLK_BLOCK_FORMULA] = "lesson-formula",
    [PLK_BLOCK_MATRIX] = "lesson-matrix",
    [PLK_BLOCK_TASK] = "lesson-task",
    [PLK_BLOCK_SUGGESTION] = "lesson-suggestion",
};

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    const PlkBlock *block = PLK_BLOCK_FIGURE(widget)->block;
    double width = for_size < 0 ? G_MAXINT16 : for_size;

    *minimum = *natural = 0;
    if (block && orientation == GTK_ORIENTATION_VERTICAL)
        *minimum = *natural = (int)ceil(
            plk_block_draw_matrix(block, plk_pen_for_widget(widget), NULL, 0, 0, width).height);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const PlkBlock *block = PLK_BLOCK_FIGURE(widget)->block;
    float width = (float)gtk_widget_get_width(widget);
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(-2, 0, width + 4, (float)gtk_widget_get_height(widget)));

    if (block)
        plk_block_draw_matrix(block, plk_pen_for_widget(widget), cr, 0, 0, width);
    cairo_destroy(cr);
}

static void plk_block_figure_class_init(PlkBlockFigureClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->get_request_mode = get_request_mode;
    widget_class->measure = measure;
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void plk_block_figure_init(PlkBlockFigure *self)
{
}

GtkWidget *plk_block_view_new(PlkBlockKind kind)
{
    GtkWidget *view = kind == PLK_BLOCK_MATRIX
                          ? g_object_new(PLK_TYPE_BLOCK_FIGURE, NULL)
                          : g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode",
                                         PANGO_WRAP_WORD_CHAR, "xalign", 0.0, NULL);

    gtk_widget_add_css_class(view, css_classes[kind]);
    return view;
}

gboolean plk_block_view_shows(GtkWidget *view, PlkBlockKind kind)
{
    return gtk_widget_has_css_class(view, css_classes[kind]);
}

void plk_block_view_set(GtkWidget *view, const PlkBlock *block)
{
    if (block->kind != PLK_BLOCK_MATRIX) {
        plk_label_set_math(GTK_LABEL(view), block->text, block->kind == PLK_BLOCK_FORMULA);
        return;
    }
    g_autofree char *description = plk_block_describe_matrix(block);
    PLK_BLOCK_FIGURE(view)->block = block;
    gtk_accessible_update_property(GTK_ACCESSIBLE(view), GTK_ACCESSIBLE_PROPERTY_LABEL, description,
                                   -1);
    gtk_widget_queue_resize(view);
}
