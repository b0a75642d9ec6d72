#include "ui/draw/canvas.h"

#include <math.h>

#define MIN_MAGNIFICATION 1.15
#define MAX_MAGNIFICATION 1.5

typedef struct {
    size_t id;
    PlkRect rect;
} Spot;

struct PlkSpots {
    GArray *all;
    cairo_t *cr;              /* while drawing */
    cairo_matrix_t to_widget; /* from its device space */
};

struct _PlkCanvas {
    GtkWidget parent_instance;
    const PlkCanvasType *type;
    gpointer owner;
    PlkSpots spots;
    size_t hover;
    size_t cursor;
    size_t reported;
};

G_DEFINE_FINAL_TYPE(PlkCanvas, plk_canvas, GTK_TYPE_WIDGET)

void plk_spots_add(PlkSpots *spots, size_t id, PlkRect rect)
{
    cairo_matrix_t matrix;

    if (!spots)
        return;
    cairo_get_matrix(spots->cr, &matrix);
    cairo_matrix_multiply(&matrix, &matrix, &spots->to_widget);
    cairo_matrix_transform_point(&matrix, &rect.x, &rect.y);
    cairo_matrix_transform_distance(&matrix, &rect.width, &rect.height);
    Spot spot = {id, rect};
    g_array_append_val(spots->all, spot);
}

PlkSize plk_magnify(cairo_t *cr, PlkSize room, PlkSize needed)
{
    double factor = MIN(room.width / needed.width, room.height / needed.height);

    /* A slight magnification would only blur the hairlines. */
    factor = factor < MIN_MAGNIFICATION ? 1 : MIN(factor, MAX_MAGNIFICATION);
    cairo_scale(cr, factor, factor);
    return (PlkSize){room.width / factor, room.height / factor};
}

static const Spot *spot_at_index(PlkCanvas *self, size_t index)
{
    return index < self->spots.all->len ? &g_array_index(self->spots.all, Spot, index) : NULL;
}

static size_t cursor_index(PlkCanvas *self)
{
    for (size_t i = 0; i < self->spots.all->len; i++)
        if (spot_at_index(self, i)->id == self->cursor)
            return i;
    return PLK_NO_SPOT;
}

static size_t spot_at_point(PlkCanvas *self, double x, double y)
{
    size_t found = PLK_NO_SPOT;
    double least = INFINITY;

    for (size_t i = 0; i < self->spots.all->len; i++) {
        const Spot *spot = spot_at_index(self, i);
        double dx = fabs(x - spot->rect.x - spot->rect.width / 2);
        double dy = fabs(y - spot->rect.y - spot->rect.height / 2);
        double cost = spot->rect.width * spot->rect.height + hypot(dx, dy);
        if (2 * dx <= spot->rect.width && 2 * dy <= spot->rect.height && cost < least) {
            least = cost;
            found = spot->id;
        }
    }
    return found;
}

size_t plk_canvas_get_spot(PlkCanvas *self)
{
    if (self->hover != PLK_NO_SPOT)
        return self->hover;
    return gtk_widget_is_focus(GTK_WIDGET(self)) ? self->cursor : PLK_NO_SPOT;
}

static void report(PlkCanvas *self)
{
    size_t spot = plk_canvas_get_spot(self);

    if (spot == self->reported)
        return;
    self->reported = spot;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (self->type->pointed && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->type->pointed(self->owner);
}

static void pointer_moved(PlkCanvas *self, double x, double y, GtkEventController *motion)
{
    /* After a layout GTK makes up a motion, with no time. A pointer at rest points at nothing. */
    if (gtk_event_controller_get_current_event_time(motion) == GDK_CURRENT_TIME)
        return;
    self->hover = spot_at_point(self, x, y);
    gtk_widget_set_cursor_from_name(
        GTK_WIDGET(self), self->hover != PLK_NO_SPOT && self->type->activate ? "pointer" : NULL);
    report(self);
}

static void pointer_left(PlkCanvas *self)
{
    self->hover = PLK_NO_SPOT;
    report(self);
}

static void pressed(PlkCanvas *self, int presses, double x, double y)
{
    self->cursor = spot_at_point(self, x, y);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    report(self);
    if (self->cursor != PLK_NO_SPOT && self->type->activate)
        self->type->activate(self->owner, self->cursor);
}

/* The nearest spot above (direction −1) or below, with sideways steps counting for less so that
 * no row is skipped. */
static size_t vertical_neighbour(PlkCanvas *self, size_t index, int direction)
{
    PlkRect from = spot_at_index(self, index)->rect;
    size_t found = index;
    double least = INFINITY;

    for (size_t i = 0; i < self->spots.all->len; i++) {
        PlkRect to = spot_at_index(self, i)->rect;
        double ahead = direction * (to.y + to.height / 2 - from.y - from.height / 2);
        double cost = ahead + fabs(to.x + to.width / 2 - from.x - from.width / 2) / 8;
        if (ahead > 1 && cost < least) {
            least = cost;
            found = i;
        }
    }
    return found;
}

static gboolean key_pressed(PlkCanvas *self, guint keyval, guint keycode, GdkModifierType state)
{
    size_t count = self->spots.all->len;
    size_t index = cursor_index(self);
    gboolean placed = index != PLK_NO_SPOT;

    if (!count || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    switch (keyval) {
    case GDK_KEY_Left:
        index = placed ? (index + count - 1) % count : count - 1;
        break;
    case GDK_KEY_Right:
        index = placed ? (index + 1) % count : 0;
        break;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        index = placed ? vertical_neighbour(self, index, keyval == GDK_KEY_Up ? -1 : 1) : 0;
        break;
    case GDK_KEY_Home:
        index = 0;
        break;
    case GDK_KEY_End:
        index = count - 1;
        break;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_space:
        if (placed && self->type->activate)
            self->type->activate(self->owner, self->cursor);
        return TRUE;
    default:
        return FALSE;
    }
    self->cursor = spot_at_index(self, index)->id;
    self->hover = PLK_NO_SPOT;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    report(self);
    return TRUE;
}

static void plk_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PlkCanvas *self = PLK_CANVAS(widget);
    PlkSize size = {gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
    PlkPen *pen = plk_pen_for_widget(widget);
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)size.width, (float)size.height));

    g_array_set_size(self->spots.all, 0);
    self->spots.cr = cr;
    cairo_get_matrix(cr, &self->spots.to_widget);
    cairo_matrix_invert(&self->spots.to_widget);
    cairo_save(cr);
    self->type->draw(self->owner, pen, cr, size, &self->spots);
    cairo_restore(cr);
    if (gtk_widget_has_visible_focus(widget)) {
        const Spot *spot = spot_at_index(self, cursor_index(self));
        plk_pen_outline(pen, cr, spot ? spot->rect : (PlkRect){0, 0, size.width, size.height},
                        &plk_pen_palette(pen)->accent);
    }
    cairo_destroy(cr);
}

static void plk_canvas_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                               int *minimum, int *natural, int *minimum_baseline,
                               int *natural_baseline)
{
    PlkSize size = PLK_CANVAS(widget)->type->minimum;
    double ems = orientation == GTK_ORIENTATION_HORIZONTAL ? size.width : size.height;

    *minimum = *natural = (int)ceil(ems * plk_pen_em(plk_pen_for_widget(widget)));
}

static void plk_canvas_state_flags_changed(GtkWidget *widget, GtkStateFlags previous)
{
    GTK_WIDGET_CLASS(plk_canvas_parent_class)->state_flags_changed(widget, previous);
    if ((previous ^ gtk_widget_get_state_flags(widget)) &
        (GTK_STATE_FLAG_FOCUSED | GTK_STATE_FLAG_FOCUS_VISIBLE))
        gtk_widget_queue_draw(widget);
}

static void plk_canvas_finalize(GObject *object)
{
    g_array_unref(PLK_CANVAS(object)->spots.all);
    G_OBJECT_CLASS(plk_canvas_parent_class)->finalize(object);
}

static void plk_canvas_class_init(PlkCanvasClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = plk_canvas_finalize;
    widget_class->snapshot = plk_canvas_snapshot;
    widget_class->measure = plk_canvas_measure;
    widget_class->state_flags_changed = plk_canvas_state_flags_changed;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void plk_canvas_init(PlkCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkGesture *click = gtk_gesture_click_new();

    self->spots.all = g_array_new(FALSE, FALSE, sizeof(Spot));
    self->hover = self->cursor = self->reported = PLK_NO_SPOT;
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(pointer_moved), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(pointer_left), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(pressed), self);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(report), NULL);
    gtk_widget_add_controller(widget, motion);
    gtk_widget_add_controller(widget, keys);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_hexpand(widget, TRUE);
    gtk_widget_set_vexpand(widget, TRUE);
}

GtkWidget *plk_canvas_new(const PlkCanvasType *type, gpointer owner, const char *accessible_name)
{
    PlkCanvas *self = g_object_new(PLK_TYPE_CANVAS, NULL);

    self->type = type;
    self->owner = owner;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   accessible_name, -1);
    return GTK_WIDGET(self);
}
