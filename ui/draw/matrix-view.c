#include "ui/draw/matrix-view.h"

#include <math.h>

#include "core/base/error.h"

#define NATURAL_ROWS 8
#define NATURAL_COLUMNS 16

typedef struct {
    PlkMatrixFigure figure; /* points into the members below */
    PlkMatrix *copy;
    PlkField *field;
    PlkMatrixMark *marks;
    GdkRGBA ink;
    GDestroyNotify destroy;
    gboolean shown;

    size_t natural_rows;
    size_t natural_columns;
    gboolean always_numbered;

    PlkSize cell; /* for type of the size cell_em */
    double cell_em;
} PlkMatrixViewPrivate;

G_DEFINE_TYPE_WITH_PRIVATE(PlkMatrixView, plk_matrix_view, PLK_TYPE_SHEET)

static PlkMatrixViewPrivate *view_private(gpointer self)
{
    return plk_matrix_view_get_instance_private(PLK_MATRIX_VIEW(self));
}

static double number_width(PlkPen *pen, size_t number)
{
    g_autofree char *text = g_strdup_printf("%zu", number);
    return plk_pen_text_width(pen, text, PLK_TEXT_SMALL);
}

static void view_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    PlkMatrixViewPrivate *priv = view_private(sheet);
    size_t rows = plk_figure_rows(&priv->figure);
    size_t columns = plk_figure_columns(&priv->figure);
    double em = plk_pen_em(pen);

    if (priv->cell_em != em)
        priv->cell = plk_figure_cell_size(&priv->figure, pen);
    priv->cell_em = em;
    metrics->row_height = priv->cell.height;
    metrics->column_width = priv->cell.width;
    metrics->side_width = plk_figure_bracket_width(pen);
    metrics->natural_rows = MIN(rows, priv->natural_rows);
    metrics->natural_columns = rows ? MIN(columns, priv->natural_columns) : 1;
    if (rows && (priv->always_numbered || columns > priv->natural_columns))
        metrics->header_height = 1.2 * em;
    if (rows > priv->natural_rows)
        metrics->gutter_width = number_width(pen, rows) + 0.5 * em;
}

static void view_draw_under(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    const PlkMatrixViewPrivate *priv = view_private(sheet);
    size_t rows = plk_figure_rows(&priv->figure);
    PlkRect grid = plk_sheet_cell_rect(sheet, (PlkCell){range->first_row, 0});
    PlkSize cell = {grid.width, grid.height};

    if (!priv->shown)
        return;
    grid.y -= (double)range->first_row * cell.height;
    grid.width *= rows ? (double)MAX(plk_figure_columns(&priv->figure), 1) : 1;
    grid.height *= (double)MAX(rows, 1);
    plk_figure_draw_frame(&priv->figure, pen, cr, grid, cell);
}

static void view_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    plk_figure_draw_entry(&view_private(sheet)->figure, pen, cr, cell.row, cell.column, rect);
}

static void view_draw_gutter(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, guint64 row, PlkRect rect)
{
    g_autofree char *text = g_strdup_printf("%zu", (size_t)row + 1);
    plk_pen_text(pen, cr, rect.x + rect.width - 0.3 * plk_pen_em(pen), rect.y + rect.height / 2,
                 text, PLK_TEXT_SMALL | PLK_TEXT_RIGHT, &plk_pen_palette(pen)->dim);
}

static void view_draw_header(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, size_t column, PlkRect rect)
{
    size_t number = column + 1;

    /* Where the numbers would touch, every fifth is enough. */
    if (number % 5 && number_width(pen, number) > rect.width - 0.3 * plk_pen_em(pen))
        return;

    g_autofree char *text = g_strdup_printf("%zu", number);
    plk_pen_text(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2 - 1, text,
                 PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &plk_pen_palette(pen)->dim);
}

static char *view_describe(PlkSheet *sheet, PlkCell cell)
{
    g_autofree char *entry = plk_figure_entry(&view_private(sheet)->figure, cell.row, cell.column);
    return g_strdup_printf(_("Row %zu, column %zu: %s"), (size_t)cell.row + 1, cell.column + 1,
                           entry);
}

static void release_figure(PlkMatrixViewPrivate *priv)
{
    if (priv->destroy)
        priv->destroy(priv->figure.entry_data);
    plk_matrix_free(priv->copy);
    g_clear_pointer(&priv->field, plk_field_unref);
    g_free(priv->marks);
}

void plk_matrix_view_set_figure(PlkMatrixView *self, const PlkMatrixFigure *figure,
                                GDestroyNotify destroy)
{
    PlkMatrixViewPrivate *priv = view_private(self);
    PlkMatrixViewPrivate old = *priv;
    PlkMatrixFigure *own = &priv->figure;

    *priv = (PlkMatrixViewPrivate){.always_numbered = old.always_numbered};
    if (figure) {
        *own = *figure;
        priv->shown = TRUE;
        priv->destroy = destroy;
        if (!destroy)
            own->matrix = priv->copy = plk_matrix_copy(figure->matrix);
        if (figure->field)
            priv->field = plk_field_ref(figure->field);
        if (figure->ink) {
            priv->ink = *figure->ink;
            own->ink = &priv->ink;
        }
        own->marks = priv->marks = g_memdup2(figure->marks, own->mark_count * sizeof *own->marks);
    }
    priv->natural_rows = own->max_rows ? own->max_rows : NATURAL_ROWS;
    priv->natural_columns = own->max_columns ? own->max_columns : NATURAL_COLUMNS;
    own->max_rows = own->max_columns = 0;
    release_figure(&old);
    plk_sheet_set_size(PLK_SHEET(self), plk_figure_rows(own), plk_figure_columns(own));
}

void plk_matrix_view_set_matrix(PlkMatrixView *self, const PlkMatrix *matrix, const PlkField *field,
                                PlkNotation notation, size_t divider)
{
    PlkMatrixFigure figure = {
        .matrix = matrix, .field = field, .notation = notation, .divider = divider};
    plk_matrix_view_set_figure(self, matrix ? &figure : NULL, NULL);
}

void plk_matrix_view_set_marks(PlkMatrixView *self, const PlkMatrixMark *marks, size_t count)
{
    PlkMatrixViewPrivate *priv = view_private(self);

    if (!count && !priv->figure.mark_count)
        return;
    g_free(priv->marks);
    priv->figure.marks = priv->marks = g_memdup2(marks, count * sizeof *marks);
    priv->figure.mark_count = count;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void plk_matrix_view_set_numbered(PlkMatrixView *self, gboolean numbered)
{
    view_private(self)->always_numbered = numbered;
    plk_sheet_changed(PLK_SHEET(self));
}

GtkWidget *plk_matrix_view_new(const char *accessible_name)
{
    GtkWidget *view = g_object_new(PLK_TYPE_MATRIX_VIEW, NULL);
    plk_sheet_set_name(PLK_SHEET(view), accessible_name);
    return view;
}

static void view_finalize(GObject *object)
{
    release_figure(view_private(object));
    G_OBJECT_CLASS(plk_matrix_view_parent_class)->finalize(object);
}

static void plk_matrix_view_class_init(PlkMatrixViewClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = view_finalize;
    sheet_class->get_metrics = view_get_metrics;
    sheet_class->draw_under = view_draw_under;
    sheet_class->draw_cell = view_draw_cell;
    sheet_class->draw_gutter = view_draw_gutter;
    sheet_class->draw_header = view_draw_header;
    sheet_class->describe = view_describe;
}

static void plk_matrix_view_init(PlkMatrixView *self)
{
}
