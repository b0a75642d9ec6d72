/* Draws what is on screen of a sheet. */
#include "ui/draw/sheet-private.h"

static void clip_to(cairo_t *cr, PlkRect rect)
{
    cairo_reset_clip(cr);
    cairo_rectangle(cr, rect.x, rect.y, rect.width, rect.height);
    cairo_clip(cr);
}

static void draw_body(PlkSheet *self, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    PlkSheetClass *klass = PLK_SHEET_GET_CLASS(self);
    PlkCell cursor;

    clip_to(cr, plk_sheet_private(self)->body);
    if (klass->draw_under)
        klass->draw_under(self, pen, cr, range);
    plk_pen_gather_text(pen);
    for (size_t i = 0; i < range->rows * range->columns; i++) {
        PlkCell cell = {range->first_row + i / range->columns,
                        range->first_column + i % range->columns};
        klass->draw_cell(self, pen, cr, cell, plk_sheet_cell_rect(self, cell));
    }
    plk_pen_show_gathered(pen, cr);
    if (gtk_widget_is_focus(GTK_WIDGET(self)) && plk_sheet_get_cursor(self, &cursor) &&
        !plk_sheet_private(self)->metrics.own_cursor)
        plk_pen_outline(pen, cr, plk_sheet_cell_rect(self, cursor), NULL);
}

static void draw_margins(PlkSheet *self, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    PlkSheetClass *klass = PLK_SHEET_GET_CLASS(self);
    const PlkSheetPrivate *priv = plk_sheet_private(self);
    PlkRect body = priv->body;
    double gutter = priv->metrics.gutter_width;

    clip_to(cr, (PlkRect){0, body.y, body.x, body.height});
    plk_pen_gather_text(pen);
    for (size_t i = 0; klass->draw_gutter && gutter > 0 && i < range->rows; i++) {
        PlkRect rect = plk_sheet_cell_rect(self, (PlkCell){range->first_row + i, 0});
        klass->draw_gutter(self, pen, cr, range->first_row + i,
                           (PlkRect){body.x - gutter, rect.y, gutter, rect.height});
    }
    plk_pen_show_gathered(pen, cr);

    clip_to(cr, (PlkRect){body.x, 0, body.width, body.y});
    plk_pen_gather_text(pen);
    for (size_t i = 0; klass->draw_header && body.y > 0 && i < range->columns; i++) {
        PlkRect rect = plk_sheet_cell_rect(self, (PlkCell){0, range->first_column + i});
        klass->draw_header(self, pen, cr, range->first_column + i,
                           (PlkRect){rect.x, 0, rect.width, body.y});
    }
    plk_pen_show_gathered(pen, cr);
}

void plk_sheet_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PlkSheet *self = PLK_SHEET(widget);
    PlkSheetPrivate *priv = plk_sheet_private(self);
    PlkPen *pen = plk_pen_for_widget(widget);
    PlkSheetRange range = plk_sheet_get_range(self);
    PlkRect all = {0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)all.width, (float)all.height));

    draw_body(self, pen, cr, &range);
    draw_margins(self, pen, cr, &range);
    clip_to(cr, all);
    if (PLK_SHEET_GET_CLASS(self)->draw_over)
        PLK_SHEET_GET_CLASS(self)->draw_over(self, pen, cr, &range);
    cairo_destroy(cr);

    for (GtkOrientation orientation = 0; orientation < 2; orientation++)
        gtk_widget_snapshot_child(widget, priv->bars[orientation], snapshot);
    plk_sheet_describe_screen_soon(self);
}
