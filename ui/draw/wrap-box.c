#include "ui/draw/wrap-box.h"

struct _PlkWrapBox {
    GtkWidget parent_instance;
    int spacing;
};

G_DEFINE_FINAL_TYPE(PlkWrapBox, plk_wrap_box, GTK_TYPE_WIDGET)

typedef struct {
    GtkWidget *first;
    GtkWidget *end; /* the first of the next line, or NULL */
    int spare;      /* for each child that expands */
} Line;

static GtkWidget *shown_from(GtkWidget *child)
{
    while (child && !gtk_widget_should_layout(child))
        child = gtk_widget_get_next_sibling(child);
    return child;
}

static GtkWidget *next_shown(GtkWidget *child)
{
    return shown_from(gtk_widget_get_next_sibling(child));
}

static gboolean expands(GtkWidget *child)
{
    return gtk_widget_compute_expand(child, GTK_ORIENTATION_HORIZONTAL);
}

static int wanted_width(GtkWidget *child, int line_width)
{
    int minimum = 0;
    int natural = 0;
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, &natural, NULL, NULL);
    return MAX(minimum, MIN(natural, line_width));
}

static Line fill_line(PlkWrapBox *self, GtkWidget *first, int width)
{
    Line line = {first, first, 0};
    int used = -self->spacing;
    int expanding = 0;
    for (; line.end; line.end = next_shown(line.end)) {
        int with_next = used + self->spacing + wanted_width(line.end, width);
        if (line.end != first && with_next > width)
            break;
        used = with_next;
        expanding += expands(line.end);
    }
    line.spare = expanding ? MAX(width - used, 0) / expanding : 0;
    return line;
}

static int width_in_line(const Line *line, GtkWidget *child, int width)
{
    return wanted_width(child, width) + (expands(child) ? line->spare : 0);
}

static int line_height(const Line *line, int width)
{
    int height = 0;
    for (GtkWidget *child = line->first; child != line->end; child = next_shown(child)) {
        int natural = 0;
        gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width_in_line(line, child, width), NULL,
                           &natural, NULL, NULL);
        height = MAX(height, natural);
    }
    return height;
}

static void measure_width(PlkWrapBox *self, int *minimum, int *natural)
{
    *minimum = 0;
    *natural = -self->spacing;
    for (GtkWidget *child = shown_from(gtk_widget_get_first_child(GTK_WIDGET(self))); child;
         child = next_shown(child)) {
        *minimum = MAX(*minimum, wanted_width(child, 0));
        *natural += self->spacing + wanted_width(child, G_MAXINT);
    }
    *natural = MAX(*natural, *minimum);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    PlkWrapBox *self = PLK_WRAP_BOX(widget);
    measure_width(self, minimum, natural);
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        return;
    const int width = for_size < 0 ? *natural : for_size;
    int height = -self->spacing;
    for (GtkWidget *first = shown_from(gtk_widget_get_first_child(widget)); first;) {
        const Line line = fill_line(self, first, width);
        height += self->spacing + line_height(&line, width);
        first = line.end;
    }
    *minimum = *natural = MAX(height, 0);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkWrapBox *self = PLK_WRAP_BOX(widget);
    const gboolean mirrored = gtk_widget_get_direction(widget) == GTK_TEXT_DIR_RTL;
    int y = 0;
    for (GtkWidget *child = shown_from(gtk_widget_get_first_child(widget)); child;) {
        const Line line = fill_line(self, child, width);
        GtkAllocation place = {.y = y, .height = line_height(&line, width)};
        for (int x = 0; child != line.end; child = next_shown(child)) {
            place.width = width_in_line(&line, child, width);
            place.x = mirrored ? width - x - place.width : x;
            gtk_widget_size_allocate(child, &place, -1);
            x += place.width + self->spacing;
        }
        y += place.height + self->spacing;
    }
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void compute_expand(GtkWidget *widget, gboolean *horizontally, gboolean *vertically)
{
    *horizontally = *vertically = FALSE;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        *horizontally |= expands(child);
}

void plk_wrap_box_append(PlkWrapBox *self, GtkWidget *child)
{
    gtk_widget_set_parent(child, GTK_WIDGET(self));
}

GtkWidget *plk_wrap_box_new(int spacing, ...)
{
    PlkWrapBox *self = g_object_new(PLK_TYPE_WRAP_BOX, "spacing", spacing, NULL);
    va_list children;
    va_start(children, spacing);
    for (GtkWidget *child; (child = va_arg(children, GtkWidget *));)
        plk_wrap_box_append(self, child);
    va_end(children);
    return GTK_WIDGET(self);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_int(value, PLK_WRAP_BOX(object)->spacing);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    PLK_WRAP_BOX(object)->spacing = g_value_get_int(value);
    gtk_widget_queue_resize(GTK_WIDGET(object));
}

static void dispose(GObject *object)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(plk_wrap_box_parent_class)->dispose(object);
}

static void plk_wrap_box_class_init(PlkWrapBoxClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->dispose = dispose;
    g_object_class_install_property(object_class, 1,
                                    g_param_spec_int("spacing", NULL, NULL, 0, G_MAXINT, 0,
                                                     G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->get_request_mode = get_request_mode;
    widget_class->measure = measure;
    widget_class->size_allocate = size_allocate;
    widget_class->compute_expand = compute_expand;
    gtk_widget_class_set_css_name(widget_class, "wrapbox");
}

static void plk_wrap_box_init(PlkWrapBox *self)
{
}
