/* The sheet's geometry, scrolling and cursor. */
#include "ui/draw/sheet-private.h"

#include <math.h>

/* What a thin scroll bar keeps free of cells. */
#define BAR_ROOM 10

G_DEFINE_TYPE_WITH_PRIVATE(PlkSheet, plk_sheet, GTK_TYPE_WIDGET)

PlkSheetPrivate *plk_sheet_private(PlkSheet *self)
{
    return plk_sheet_get_instance_private(self);
}

static void refresh_metrics(PlkSheet *self)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);
    PlkPen *pen = plk_pen_for_widget(GTK_WIDGET(self));
    PlkSheetMetrics metrics = {.row_height = plk_pen_line_height(pen)};

    if (PLK_SHEET_GET_CLASS(self)->get_metrics)
        PLK_SHEET_GET_CLASS(self)->get_metrics(self, pen, &metrics);
    metrics.stretch |= metrics.column_width <= 0;
    metrics.row_height = MAX(1, ceil(metrics.row_height));
    metrics.column_width = MAX(1, ceil(metrics.column_width));
    metrics.header_height = ceil(metrics.header_height);
    metrics.gutter_width = ceil(metrics.gutter_width);
    priv->metrics = metrics;
}

static double natural_size(const PlkSheetPrivate *priv, GtkOrientation orientation)
{
    const PlkSheetMetrics *metrics = &priv->metrics;

    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        gboolean bar = metrics->natural_rows && priv->rows > metrics->natural_rows;
        return metrics->gutter_width + 2 * metrics->side_width + (bar ? BAR_ROOM : 0) +
               (double)MAX(metrics->natural_columns, 1) * metrics->column_width;
    }
    /* Whether the columns will fit is not known yet, and the bar must not hide a row. */
    gboolean bar = metrics->natural_rows && priv->columns > 1;
    return metrics->header_height + (bar ? BAR_ROOM : 0) +
           (double)MAX(metrics->natural_rows, 1) * metrics->row_height;
}

static void sheet_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                          int *natural, int *minimum_baseline, int *natural_baseline)
{
    PlkSheetPrivate *priv = plk_sheet_private(PLK_SHEET(widget));

    refresh_metrics(PLK_SHEET(widget));
    priv->measured[orientation] = natural_size(priv, orientation);
    *natural = (int)ceil(MIN(priv->measured[orientation], 16000));
    *minimum = MIN(*natural, 48);
}

/* The scroll position at which the last row touches the bottom. */
static guint64 last_top(const PlkSheetPrivate *priv, double *offset)
{
    double height = priv->metrics.row_height;
    guint64 visible = MAX(1, (guint64)ceil(priv->body.height / height));

    *offset = 0;
    if (priv->rows < visible)
        return 0;
    *offset = (double)visible * height - priv->body.height;
    return priv->rows - visible;
}

static GtkAdjustment *bar_adjustment(const PlkSheetPrivate *priv, GtkOrientation orientation)
{
    return gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(priv->bars[orientation]));
}

static void move_bars(PlkSheetPrivate *priv)
{
    double page = priv->body.height / priv->metrics.row_height;
    double rows = (double)priv->rows;

    priv->moving_bars = TRUE;
    gtk_adjustment_configure(bar_adjustment(priv, GTK_ORIENTATION_VERTICAL),
                             (double)priv->top_row + priv->top_offset / priv->metrics.row_height, 0,
                             MAX(rows, page), 1, page, page);
    gtk_adjustment_configure(bar_adjustment(priv, GTK_ORIENTATION_HORIZONTAL), priv->left_offset, 0,
                             MAX(priv->scroll_width, priv->body.width), priv->column_width,
                             priv->body.width, priv->body.width);
    priv->moving_bars = FALSE;
}

static void clamp_position(PlkSheetPrivate *priv)
{
    double offset;
    guint64 last = last_top(priv, &offset);

    if (priv->top_row > last || (priv->top_row == last && priv->top_offset > offset)) {
        priv->top_row = last;
        priv->top_offset = offset;
    }
    priv->left_offset = MAX(0, MIN(priv->left_offset, priv->scroll_width - priv->body.width));
}

static void position_changed(PlkSheet *self)
{
    clamp_position(plk_sheet_private(self));
    move_bars(plk_sheet_private(self));
    plk_sheet_update_hover(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void shift_rows(PlkSheetPrivate *priv, double pixels)
{
    double offset = priv->top_offset + pixels;
    double rows = floor(offset / priv->metrics.row_height);

    if (rows < 0 && (guint64)-rows > priv->top_row) {
        priv->top_row = 0;
        priv->top_offset = 0;
        return;
    }
    priv->top_row += (guint64)(gint64)rows;
    priv->top_offset = offset - rows * priv->metrics.row_height;
}

gboolean plk_sheet_scroll_by(PlkSheet *self, double dx, double dy)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);

    shift_rows(priv, dy);
    priv->left_offset += dx;
    position_changed(self);
    return (dx != 0 && gtk_widget_get_child_visible(priv->bars[GTK_ORIENTATION_HORIZONTAL])) ||
           (dy != 0 && gtk_widget_get_child_visible(priv->bars[GTK_ORIENTATION_VERTICAL]));
}

static void on_bar_moved(GtkAdjustment *adjustment, PlkSheet *self)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);
    double value = gtk_adjustment_get_value(adjustment);

    if (priv->moving_bars)
        return;
    if (adjustment == bar_adjustment(priv, GTK_ORIENTATION_HORIZONTAL)) {
        priv->left_offset = value;
    } else {
        double end =
            gtk_adjustment_get_upper(adjustment) - gtk_adjustment_get_page_size(adjustment);
        priv->top_row = value >= end ? priv->rows : (guint64)value;
        priv->top_offset = (value - floor(value)) * priv->metrics.row_height;
    }
    clamp_position(priv);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void allocate_bar(PlkSheetPrivate *priv, GtkOrientation orientation, gboolean needed,
                         int width, int height)
{
    GtkWidget *bar = priv->bars[orientation];
    int least_width;
    int least_height;

    gtk_widget_set_child_visible(bar, needed);
    if (!needed)
        return;
    gtk_widget_measure(bar, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    gtk_widget_measure(bar, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);

    GtkAllocation across = {(int)priv->body.x, height - least_height,
                            MAX((int)priv->body.width, least_width), least_height};
    GtkAllocation down = {width - least_width, (int)priv->body.y, least_width,
                          MAX((int)priv->body.height, least_height)};
    gtk_widget_size_allocate(bar, orientation == GTK_ORIENTATION_VERTICAL ? &down : &across, -1);
}

/* Sets the body and the columns for this size, and says which bars are needed. */
static void lay_out(PlkSheetPrivate *priv, int width, int height, gboolean needs_bar[2])
{
    const PlkSheetMetrics *metrics = &priv->metrics;
    double sides = 2 * metrics->side_width;
    double all_rows = (double)priv->rows * metrics->row_height;
    double all_columns = (double)priv->columns * metrics->column_width + sides;
    PlkRect body = {metrics->gutter_width, metrics->header_height, width - metrics->gutter_width,
                    height - metrics->header_height};

    gboolean down = all_rows > body.height;
    gboolean across = priv->rows && all_columns > body.width - (down ? BAR_ROOM : 0);
    down = all_rows > body.height - (across ? BAR_ROOM : 0);
    body.width = MAX(1, body.width - (down ? BAR_ROOM : 0));
    body.height = MAX(1, body.height - (across ? BAR_ROOM : 0));

    priv->column_width = metrics->column_width;
    if (metrics->stretch && priv->columns && all_columns < body.width)
        priv->column_width = floor((body.width - sides) / (double)priv->columns);
    priv->scroll_width = (double)priv->columns * priv->column_width + sides;
    if (metrics->centre && priv->scroll_width < body.width) {
        double margin = floor((body.width - priv->scroll_width) / 2);
        body.x += margin;
        body.width -= margin;
    }
    priv->body = body;
    needs_bar[GTK_ORIENTATION_HORIZONTAL] = across;
    needs_bar[GTK_ORIENTATION_VERTICAL] = down;
}

static void sheet_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkSheet *self = PLK_SHEET(widget);
    PlkSheetPrivate *priv = plk_sheet_private(self);
    gboolean needs_bar[2];

    refresh_metrics(self);
    lay_out(priv, width, height, needs_bar);
    clamp_position(priv);
    if (priv->cursor_to_reveal)
        plk_sheet_reveal(self, priv->cursor);
    priv->cursor_to_reveal = FALSE;
    move_bars(priv);
    for (GtkOrientation orientation = 0; orientation < 2; orientation++)
        allocate_bar(priv, orientation, needs_bar[orientation], width, height);
}

PlkSheetRange plk_sheet_get_range(PlkSheet *self)
{
    const PlkSheetPrivate *priv = plk_sheet_private(self);
    double left = priv->left_offset - priv->metrics.side_width;
    double rows = ceil((priv->body.height + priv->top_offset) / priv->metrics.row_height);
    double end = ceil(MAX(0, left + priv->body.width) / priv->column_width);
    PlkSheetRange range = {.first_row = MIN(priv->top_row, priv->rows)};

    range.rows = MIN((guint64)rows, priv->rows - range.first_row);
    range.first_column = MIN((size_t)(MAX(0, left) / priv->column_width), priv->columns);
    range.columns = MIN((size_t)end, priv->columns) - range.first_column;
    return range;
}

PlkRect plk_sheet_get_body(PlkSheet *self)
{
    return plk_sheet_private(self)->body;
}

PlkRect plk_sheet_cell_rect(PlkSheet *self, PlkCell cell)
{
    const PlkSheetPrivate *priv = plk_sheet_private(self);
    const guint64 far = 1000;
    double rows = cell.row >= priv->top_row ? (double)MIN(cell.row - priv->top_row, far)
                                            : -(double)MIN(priv->top_row - cell.row, far);

    return (PlkRect){
        priv->body.x + priv->metrics.side_width + (double)cell.column * priv->column_width -
            round(priv->left_offset),
        priv->body.y + rows * priv->metrics.row_height - round(priv->top_offset),
        priv->column_width,
        priv->metrics.row_height,
    };
}

void plk_sheet_reveal(PlkSheet *self, PlkCell cell)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);
    PlkRect rect = plk_sheet_cell_rect(self, cell);
    double left = (double)cell.column * priv->column_width;
    double right = left + priv->column_width + 2 * priv->metrics.side_width;
    gboolean below = rect.y + rect.height > priv->body.y + priv->body.height;

    if (rect.y < priv->body.y || below) {
        priv->top_row = cell.row;
        priv->top_offset = 0;
        if (below)
            shift_rows(priv, MIN(0, rect.height - priv->body.height));
    }
    /* Within a column wider than the view, the user's own position stands. */
    if (priv->columns > 1)
        priv->left_offset = MIN(MAX(priv->left_offset, right - priv->body.width), left);
    position_changed(self);
}

void plk_sheet_scroll_to_row(PlkSheet *self, guint64 row)
{
    plk_sheet_private(self)->top_row = row;
    plk_sheet_private(self)->top_offset = 0;
    position_changed(self);
}

void plk_sheet_changed(PlkSheet *self)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean needs_bar[2];

    refresh_metrics(self);
    if (gtk_widget_get_width(widget) > 0) {
        lay_out(priv, gtk_widget_get_width(widget), gtk_widget_get_height(widget), needs_bar);
        clamp_position(priv);
    }
    if (priv->measured[GTK_ORIENTATION_HORIZONTAL] !=
            natural_size(priv, GTK_ORIENTATION_HORIZONTAL) ||
        priv->measured[GTK_ORIENTATION_VERTICAL] != natural_size(priv, GTK_ORIENTATION_VERTICAL))
        gtk_widget_queue_resize(widget);
    else
        gtk_widget_queue_allocate(widget);
    gtk_widget_queue_draw(widget);
    plk_sheet_describe_cursor(self);
}

void plk_sheet_set_size(PlkSheet *self, guint64 rows, size_t columns)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);

    rows = MIN(rows, PLK_SHEET_MAX_ROWS);
    priv->rows = rows;
    priv->columns = columns;
    priv->cursor.row = MIN(priv->cursor.row, MAX(rows, 1) - 1);
    priv->cursor.column = MIN(priv->cursor.column, MAX(columns, 1) - 1);
    priv->hovering &= priv->hover.row < rows && priv->hover.column < columns;
    plk_sheet_changed(self);
}

guint64 plk_sheet_get_rows(PlkSheet *self)
{
    return plk_sheet_private(self)->rows;
}

size_t plk_sheet_get_columns(PlkSheet *self)
{
    return plk_sheet_private(self)->columns;
}

void plk_sheet_set_name(PlkSheet *self, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

gboolean plk_sheet_get_cursor(PlkSheet *self, PlkCell *cell)
{
    const PlkSheetPrivate *priv = plk_sheet_private(self);
    *cell = priv->cursor;
    return priv->rows && priv->columns;
}

gboolean plk_sheet_get_hover(PlkSheet *self, PlkCell *cell)
{
    *cell = plk_sheet_private(self)->hover;
    return plk_sheet_private(self)->hovering;
}

void plk_sheet_set_cursor(PlkSheet *self, PlkCell cell)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);

    if (!priv->rows || !priv->columns)
        return;
    priv->cursor = (PlkCell){MIN(cell.row, priv->rows - 1), MIN(cell.column, priv->columns - 1)};
    /* The size may be about to change, as when a row has just been added. */
    priv->cursor_to_reveal = TRUE;
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    if (gtk_widget_get_width(GTK_WIDGET(self)) > 0)
        plk_sheet_reveal(self, priv->cursor);
    plk_sheet_describe_cursor(self);
}

static void sheet_unmap(GtkWidget *widget)
{
    g_clear_handle_id(&plk_sheet_private(PLK_SHEET(widget))->screen_timeout, g_source_remove);
    GTK_WIDGET_CLASS(plk_sheet_parent_class)->unmap(widget);
}

static void sheet_dispose(GObject *object)
{
    PlkSheetPrivate *priv = plk_sheet_private(PLK_SHEET(object));

    g_clear_handle_id(&priv->screen_timeout, g_source_remove);
    g_clear_pointer(&priv->cursor_label, gtk_widget_unparent);
    g_clear_pointer(&priv->screen_label, gtk_widget_unparent);
    for (GtkOrientation orientation = 0; orientation < 2; orientation++)
        g_clear_pointer(&priv->bars[orientation], gtk_widget_unparent);
    G_OBJECT_CLASS(plk_sheet_parent_class)->dispose(object);
}

static void plk_sheet_class_init(PlkSheetClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = sheet_dispose;
    widget_class->measure = sheet_measure;
    widget_class->size_allocate = sheet_size_allocate;
    widget_class->snapshot = plk_sheet_snapshot;
    widget_class->unmap = sheet_unmap;
    gtk_widget_class_set_css_name(widget_class, "sheet");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void plk_sheet_init(PlkSheet *self)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);

    priv->metrics.row_height = priv->metrics.column_width = priv->column_width = 1;
    plk_sheet_init_text(self);
    for (GtkOrientation orientation = 0; orientation < 2; orientation++) {
        GtkWidget *bar = priv->bars[orientation] = gtk_scrollbar_new(orientation, NULL);
        gtk_widget_add_css_class(bar, "overlay-indicator");
        gtk_widget_set_direction(bar, GTK_TEXT_DIR_LTR);
        gtk_widget_set_parent(bar, GTK_WIDGET(self));
        gtk_widget_set_child_visible(bar, FALSE);
        g_signal_connect_object(bar_adjustment(priv, orientation), "value-changed",
                                G_CALLBACK(on_bar_moved), self, 0);
    }
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    plk_sheet_init_input(self);
}
