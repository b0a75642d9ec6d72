#include "ui/draw/adaptive.h"

#include <math.h>

#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"

struct _PlkAdaptive {
    AdwBin parent_instance;
    double threshold;
    double wide_minimum; /* in em, as last measured */
    gboolean narrow;
    guint remeasure_source;
};

enum {
    PROP_THRESHOLD = 1,
    PROP_NARROW,
    PROP_ORIENTATION,
    PROP_COUNT,
};

static GParamSpec *properties[PROP_COUNT];

G_DEFINE_FINAL_TYPE(PlkAdaptive, plk_adaptive, ADW_TYPE_BIN)

static int least_width(GtkWidget *child)
{
    int width = 0;
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    return width;
}

static int least_wide_width(PlkAdaptive *self)
{
    return (int)round(MAX(self->threshold, self->wide_minimum) * plk_widget_em(GTK_WIDGET(self)));
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
    return child && gtk_widget_get_request_mode(child) != GTK_SIZE_REQUEST_CONSTANT_SIZE
               ? GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH
               : GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    PlkAdaptive *self = PLK_ADAPTIVE(widget);
    GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
    *minimum = *natural = 0;
    if (!child)
        return;
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        gtk_widget_measure(child, orientation,
                           for_size < 0 ? -1 : MAX(for_size, least_width(child)), minimum, natural,
                           NULL, NULL);
        return;
    }
    gtk_widget_measure(child, orientation, -1, minimum, natural, NULL, NULL);
    *natural = MAX(*natural, least_wide_width(self));
    if (!self->narrow)
        *minimum = 0;
}

static void remeasure(gpointer data)
{
    PLK_ADAPTIVE(data)->remeasure_source = 0;
    gtk_widget_queue_resize(data);
}

/* GTK would keep the sizes of the old style until the next frame, and mix them with the new. */
static void forget_sizes(GtkWidget *widget)
{
    gtk_widget_queue_resize(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        forget_sizes(child);
}

static void set_narrow(PlkAdaptive *self, gboolean narrow)
{
    if (self->narrow == narrow)
        return;
    self->narrow = narrow;
    plk_set_style_class(GTK_WIDGET(self), "narrow", narrow);
    forget_sizes(adw_bin_get_child(ADW_BIN(self)));
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_NARROW]);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_ORIENTATION]);
    /* The ancestors have measured the other form, and GTK drops a request made while it lays out.
     */
    if (!self->remeasure_source)
        self->remeasure_source = g_idle_add_once(remeasure, self);
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkAdaptive *self = PLK_ADAPTIVE(widget);
    GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
    if (!child || !gtk_widget_should_layout(child))
        return;
    if (width >= least_wide_width(self))
        set_narrow(self, FALSE);
    if (!self->narrow) {
        self->wide_minimum = least_width(child) / plk_widget_em(widget);
        set_narrow(self, width < least_wide_width(self));
    }
    int least_height = 0;
    width = MAX(width, least_width(child));
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width, &least_height, NULL, NULL, NULL);
    gtk_widget_allocate(child, width, MAX(height, least_height), -1, NULL);
}

GtkWidget *plk_adaptive_new(GtkWidget *child, double threshold)
{
    return g_object_new(PLK_TYPE_ADAPTIVE, "child", child, "threshold", threshold, NULL);
}

GtkWidget *plk_adaptive_new_stacking(GtkWidget *orientable, double threshold)
{
    GtkWidget *self = plk_adaptive_new(orientable, threshold);
    g_object_bind_property(self, "orientation", orientable, "orientation", G_BINDING_SYNC_CREATE);
    return self;
}

gboolean plk_adaptive_is_narrow(PlkAdaptive *self)
{
    return self->narrow;
}

void plk_adaptive_show_when(PlkAdaptive *self, GtkWidget *widget, gboolean narrow)
{
    g_object_bind_property(self, "narrow", widget, "visible",
                           G_BINDING_SYNC_CREATE | (narrow ? 0 : G_BINDING_INVERT_BOOLEAN));
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    PlkAdaptive *self = PLK_ADAPTIVE(object);
    if (id == PROP_THRESHOLD)
        g_value_set_double(value, self->threshold);
    else if (id == PROP_NARROW)
        g_value_set_boolean(value, self->narrow);
    else
        g_value_set_enum(value,
                         self->narrow ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    PlkAdaptive *self = PLK_ADAPTIVE(object);
    self->threshold = g_value_get_double(value);
    self->wide_minimum = 0;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&PLK_ADAPTIVE(object)->remeasure_source, g_source_remove);
    G_OBJECT_CLASS(plk_adaptive_parent_class)->dispose(object);
}

static void plk_adaptive_class_init(PlkAdaptiveClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->dispose = dispose;
    properties[PROP_THRESHOLD] = g_param_spec_double("threshold", NULL, NULL, 0, G_MAXDOUBLE, 0,
                                                     G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
    properties[PROP_NARROW] = g_param_spec_boolean("narrow", NULL, NULL, FALSE,
                                                   G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    properties[PROP_ORIENTATION] =
        g_param_spec_enum("orientation", NULL, NULL, GTK_TYPE_ORIENTATION,
                          GTK_ORIENTATION_HORIZONTAL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_properties(object_class, PROP_COUNT, properties);
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "adaptive");
}

static void plk_adaptive_init(PlkAdaptive *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                  gtk_custom_layout_new(get_request_mode, measure, allocate));
}
