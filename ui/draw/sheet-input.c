/* The sheet's keys, clicks, pointer and wheel. */
#include "ui/draw/sheet-private.h"

#include <math.h>

static gboolean column_at(const PlkSheetPrivate *priv, double x, size_t *column)
{
    double across = x - priv->body.x + priv->left_offset - priv->metrics.side_width;

    *column = 0;
    if (x < priv->body.x)
        return priv->columns && x >= priv->body.x - priv->metrics.gutter_width;
    *column = (size_t)(MAX(0, across) / priv->column_width);
    return *column < priv->columns && x < priv->body.x + priv->body.width;
}

static gboolean cell_at(const PlkSheetPrivate *priv, double x, double y, PlkCell *cell)
{
    if (y < priv->body.y || y >= priv->body.y + priv->body.height)
        return FALSE;
    cell->row =
        priv->top_row + (guint64)((y - priv->body.y + priv->top_offset) / priv->metrics.row_height);
    return column_at(priv, x, &cell->column) && cell->row < priv->rows;
}

void plk_sheet_update_hover(PlkSheet *self)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);
    PlkCell cell = {0};
    gboolean hovering =
        priv->pointer_inside && cell_at(priv, priv->pointer_x, priv->pointer_y, &cell);

    if (hovering == priv->hovering &&
        (!hovering || (cell.row == priv->hover.row && cell.column == priv->hover.column)))
        return;
    priv->hovering = hovering;
    priv->hover = cell;
    if (PLK_SHEET_GET_CLASS(self)->hover_changed) {
        PLK_SHEET_GET_CLASS(self)->hover_changed(self);
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

static void on_motion(PlkSheet *self, double x, double y)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);

    /* GTK repeats the last position after each layout, which must not take over from the keys. */
    if (x == priv->pointer_x && y == priv->pointer_y)
        return;
    priv->pointer_inside = TRUE;
    priv->pointer_x = x;
    priv->pointer_y = y;
    plk_sheet_update_hover(self);
}

static void forget_pointer(PlkSheet *self)
{
    plk_sheet_private(self)->pointer_inside = FALSE;
    plk_sheet_update_hover(self);
}

static void on_leave(PlkSheet *self)
{
    plk_sheet_private(self)->pointer_x = -1;
    forget_pointer(self);
}

static void tell_cursor(PlkSheet *self)
{
    if (PLK_SHEET_GET_CLASS(self)->cursor_changed)
        PLK_SHEET_GET_CLASS(self)->cursor_changed(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_pressed(GtkGestureClick *gesture, int presses, double x, double y, PlkSheet *self)
{
    PlkSheetClass *klass = PLK_SHEET_GET_CLASS(self);
    PlkSheetPrivate *priv = plk_sheet_private(self);
    GtkWidget *widget = GTK_WIDGET(self);
    PlkCell cell = {0};

    if (gtk_widget_pick(widget, x, y, GTK_PICK_DEFAULT) != widget)
        return;
    if (!cell_at(priv, x, y, &cell)) {
        gtk_widget_grab_focus(widget);
        if (y < priv->body.y && x >= priv->body.x && column_at(priv, x, &cell.column) &&
            klass->header_pressed)
            klass->header_pressed(self, cell.column);
        return;
    }

    double within = x - (x < priv->body.x ? priv->body.x : plk_sheet_cell_rect(self, cell).x);
    plk_sheet_set_cursor(self, cell);
    gtk_widget_grab_focus(widget);
    tell_cursor(self);
    if (klass->pressed && cell.row < priv->rows && cell.column < priv->columns)
        klass->pressed(self, cell, within, presses);
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy,
                          PlkSheet *self)
{
    PlkSheetClass *klass = PLK_SHEET_GET_CLASS(self);
    PlkSheetPrivate *priv = plk_sheet_private(self);
    GdkModifierType state =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
    double notch = 3 * plk_pen_line_height(plk_pen_for_widget(GTK_WIDGET(self)));

    /* The window zooms with Control and the wheel. */
    if (state & GDK_CONTROL_MASK)
        return FALSE;
    if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE) {
        dx *= 2.5 / notch;
        dy *= 2.5 / notch;
    }
    priv->pointer_inside = priv->pointer_x >= 0;
    plk_sheet_update_hover(self);
    if (klass->scrolled && fabs(dy) > fabs(dx) && klass->scrolled(self, dy, state))
        return TRUE;
    if (state & GDK_SHIFT_MASK)
        return plk_sheet_scroll_by(self, (dx + dy) * notch, 0);
    return plk_sheet_scroll_by(self, dx * notch, dy * notch);
}

static guint64 back_by(guint64 position, guint64 steps)
{
    return position - MIN(position, steps);
}

/* FALSE for a key that does not move. The cell may end up past the last row or column. */
static gboolean move_by_key(const PlkSheetPrivate *priv, guint keyval, gboolean far, PlkCell *cell)
{
    guint64 page = MAX(1, (guint64)(priv->body.height / priv->metrics.row_height));
    guint64 columns = far ? MAX(1, (guint64)(priv->body.width / priv->column_width)) : 1;
    gboolean whole = far || priv->columns == 1;

    switch (keyval) {
    case GDK_KEY_Up:
    case GDK_KEY_KP_Up:
        cell->row = back_by(cell->row, 1);
        return TRUE;
    case GDK_KEY_Down:
    case GDK_KEY_KP_Down:
        cell->row++;
        return TRUE;
    case GDK_KEY_Left:
    case GDK_KEY_KP_Left:
        cell->column = back_by(cell->column, columns);
        return TRUE;
    case GDK_KEY_Right:
    case GDK_KEY_KP_Right:
        cell->column += columns;
        return TRUE;
    case GDK_KEY_Page_Up:
    case GDK_KEY_KP_Page_Up:
        cell->row = back_by(cell->row, page);
        return !far;
    case GDK_KEY_Page_Down:
    case GDK_KEY_KP_Page_Down:
        cell->row += page;
        return !far;
    case GDK_KEY_Home:
    case GDK_KEY_KP_Home:
        *cell = (PlkCell){whole ? 0 : cell->row, 0};
        return TRUE;
    case GDK_KEY_End:
    case GDK_KEY_KP_End:
        *cell = (PlkCell){whole ? priv->rows : cell->row, priv->columns};
        return TRUE;
    default:
        return FALSE;
    }
}

static gboolean on_key(PlkSheet *self, guint keyval, guint keycode, GdkModifierType state)
{
    PlkSheetClass *klass = PLK_SHEET_GET_CLASS(self);
    PlkSheetPrivate *priv = plk_sheet_private(self);
    gboolean control = (state & GDK_CONTROL_MASK) != 0;
    PlkCell cell;

    if (!gtk_widget_is_focus(GTK_WIDGET(self)))
        return FALSE;
    if (klass->key_pressed && klass->key_pressed(self, keyval, state))
        return TRUE;
    if (state & GDK_ALT_MASK || !plk_sheet_get_cursor(self, &cell))
        return FALSE;
    if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_space) {
        if (klass->activate)
            klass->activate(self, cell);
        return klass->activate != NULL;
    }
    if (priv->columns == 1 && (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right)) {
        plk_sheet_scroll_by(self, priv->body.width / (keyval == GDK_KEY_Left ? -4 : 4), 0);
        return TRUE;
    }
    if (!move_by_key(priv, keyval, control, &cell))
        return FALSE;
    forget_pointer(self);
    plk_sheet_set_cursor(self, cell);
    tell_cursor(self);
    return TRUE;
}

static void on_bar_hovered(GtkEventControllerMotion *motion, GParamSpec *property, GtkWidget *bar)
{
    if (gtk_event_controller_motion_contains_pointer(motion))
        gtk_widget_add_css_class(bar, "hovering");
    else
        gtk_widget_remove_css_class(bar, "hovering");
}

void plk_sheet_init_input(PlkSheet *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *wheel =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    GtkGesture *click = gtk_gesture_click_new();

    plk_sheet_private(self)->pointer_x = -1;
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    g_signal_connect_swapped(focus, "notify::is-focus", G_CALLBACK(tell_cursor), self);
    g_signal_connect(wheel, "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(widget, motion);
    gtk_widget_add_controller(widget, keys);
    gtk_widget_add_controller(widget, focus);
    gtk_widget_add_controller(widget, wheel);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));

    for (GtkOrientation orientation = 0; orientation < 2; orientation++) {
        GtkWidget *bar = plk_sheet_private(self)->bars[orientation];
        GtkEventController *over_bar = gtk_event_controller_motion_new();
        g_signal_connect(over_bar, "notify::contains-pointer", G_CALLBACK(on_bar_hovered), bar);
        gtk_widget_add_controller(bar, over_bar);
    }
}
