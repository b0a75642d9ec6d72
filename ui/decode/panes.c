#include "ui/decode/panes.h"

#include <math.h>

#include "ui/decode/sidebar.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"

#define LEAST_HEIGHT_EM 16

typedef enum {
    SPLIT_SIDEBAR, /* the sidebar | the results */
    SPLIT_ROWS,    /* SPLIT_TABLE / SPLIT_LIST */
    SPLIT_TABLE,   /* the table | the equations */
    SPLIT_LIST,    /* the list | the detail */
    SPLIT_COUNT,
} Split;

struct _PlkDecodePanes {
    GtkWidget parent_instance;
    PlkSession *session;
    GtkWidget *panes[PLK_PANE_COUNT];
    GtkWidget *splits[SPLIT_COUNT];
    PlkPanesForm form;
    double dragged[SPLIT_COUNT]; /* the share of the first child; 0 until then */
    int extents[SPLIT_COUNT];
    gboolean allocating;
};

G_DEFINE_FINAL_TYPE(PlkDecodePanes, plk_decode_panes, GTK_TYPE_WIDGET)

static gboolean is_shown(PlkDecodePanes *self, PlkPane pane)
{
    return gtk_widget_get_visible(self->panes[pane]);
}

static double sidebar_width(PlkDecodePanes *self, int width, double em)
{
    int least;
    int wanted;

    if (!is_shown(self, PLK_PANE_SIDEBAR))
        return 0;
    plk_sidebar_get_widths(PLK_SIDEBAR(self->panes[PLK_PANE_SIDEBAR]), &least, &wanted);

    double most = MAX(least, (width > 80 * em ? 0.33 : 0.28) * width);
    return MIN(CLAMP(wanted, least, most), 0.5 * width);
}

/* Room for the heading and one row of cards, or for the working behind one. */
static double row_of_cards(PlkDecodePanes *self, double em)
{
    size_t k = plk_session_get_problem(self->session)->code.k;
    return (10.5 + 1.35 * (double)MAX(k, 3)) * em;
}

static double row_of_small_cards(PlkDecodePanes *self, double em)
{
    return (7.6 + 1.35 * (double)plk_session_get_problem(self->session)->code.k) * em;
}

/* The views fit their type to their room. So large type must not give the list more than it needs,
 * or the equations above it would shrink. */
static double list_height(PlkDecodePanes *self, int height, double em)
{
    PlkView *view = plk_session_get_view(self->session);
    double usual_em = em * plk_view_get_zoom(view) / plk_view_get_scale(view);
    double wanted = MAX(row_of_cards(self, usual_em), row_of_small_cards(self, em));

    if (!is_shown(self, PLK_PANE_TABLE))
        return MIN(wanted, 0.3 * height);
    return CLAMP(wanted, 0.34 * height, 0.47 * height);
}

/* Three small cards abreast come before more than a narrow column for the working. */
static double list_width(int width, double em)
{
    double three_cards = 27.5 * em;
    return MAX(MAX(0.63 * width, width - 34 * em), MIN(three_cards, width - 13 * em));
}

static int place(PlkDecodePanes *self, Split split, int extent, double position)
{
    if (self->dragged[split] > 0)
        position = self->dragged[split] * extent;
    self->extents[split] = extent;
    gtk_paned_set_position(GTK_PANED(self->splits[split]), (int)round(position));
    return (int)round(position);
}

static void place_dividers(PlkDecodePanes *self, int width, int height)
{
    double em = plk_widget_em(GTK_WIDGET(self));

    if (self->form == PLK_PANES_STACKED)
        place(self, SPLIT_SIDEBAR, height,
              MAX(height - row_of_small_cards(self, em), 0.62 * height));
    else
        width -= place(self, SPLIT_SIDEBAR, width, sidebar_width(self, width, em));
    place(self, SPLIT_ROWS, height, height - list_height(self, height, em));
    place(self, SPLIT_TABLE, width, 0.4 * width);
    if (self->form == PLK_PANES_SPREAD)
        place(self, SPLIT_LIST, width, list_width(width, em));
    else
        place(self, SPLIT_LIST, height, height - list_height(self, height, em));
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkDecodePanes *self = PLK_DECODE_PANES(widget);
    GtkWidget *child = self->splits[SPLIT_SIDEBAR];
    int least_width;
    int least_height;

    self->allocating = TRUE;
    place_dividers(self, width, height);
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    width = MAX(width, least_width);
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width, &least_height, NULL, NULL, NULL);
    gtk_widget_allocate(child, width, MAX(height, least_height), -1, NULL);
    self->allocating = FALSE;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    GtkWidget *child = PLK_DECODE_PANES(widget)->splits[SPLIT_SIDEBAR];

    /* Measuring the height for every width would cost each edit more than its drawing. */
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        gtk_widget_measure(child, orientation, -1, minimum, NULL, NULL, NULL);
    else
        *minimum = (int)(LEAST_HEIGHT_EM * plk_widget_em(widget));
    *natural = *minimum;
}

static void on_position_changed(GtkWidget *paned, GParamSpec *property, PlkDecodePanes *self)
{
    for (Split split = 0; split < SPLIT_COUNT && !self->allocating; split++) {
        if (self->splits[split] == paned && self->extents[split] > 0) {
            self->dragged[split] =
                (double)MAX(gtk_paned_get_position(GTK_PANED(paned)), 1) / self->extents[split];
            gtk_widget_queue_allocate(GTK_WIDGET(self));
        }
    }
}

static void turn(PlkDecodePanes *self, Split split, gboolean vertical)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->splits[split]),
                                   vertical ? GTK_ORIENTATION_VERTICAL
                                            : GTK_ORIENTATION_HORIZONTAL);
}

void plk_decode_panes_show(PlkDecodePanes *self, guint shown, PlkPanesForm form)
{
    for (PlkPane pane = 0; pane < PLK_PANE_COUNT; pane++)
        gtk_widget_set_visible(self->panes[pane], (shown >> pane & 1) != 0);
    const gboolean has_top = is_shown(self, PLK_PANE_TABLE) || is_shown(self, PLK_PANE_EQUATIONS);
    const gboolean has_bottom = is_shown(self, PLK_PANE_LIST) || is_shown(self, PLK_PANE_DETAIL);
    gtk_widget_set_visible(self->splits[SPLIT_TABLE], has_top);
    gtk_widget_set_visible(self->splits[SPLIT_LIST], has_bottom);
    if (form != self->form)
        memset(self->dragged, 0, sizeof self->dragged);
    self->form = form;
    turn(self, SPLIT_SIDEBAR, form == PLK_PANES_STACKED);
    turn(self, SPLIT_LIST, form != PLK_PANES_SPREAD);
    plk_sidebar_set_short(PLK_SIDEBAR(self->panes[PLK_PANE_SIDEBAR]), form == PLK_PANES_STACKED);
    plk_set_style_class(GTK_WIDGET(self), "stacked", form == PLK_PANES_STACKED);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static GtkSizeRequestMode pane_get_request_mode(GtkWidget *pane)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void pane_measure(GtkWidget *pane, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
    gtk_widget_measure(gtk_widget_get_first_child(pane), orientation,
                       orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1, minimum, natural,
                       NULL, NULL);
}

static void pane_allocate(GtkWidget *pane, int width, int height, int baseline)
{
    gtk_widget_allocate(gtk_widget_get_first_child(pane), width, height, -1, NULL);
}

/* GtkPaned asks for the width that fits a height, and a wrapping label answers that by laying its
 * text out again and again. This holder answers with the width alone. */
static GtkWidget *pane_new(GtkWidget *content)
{
    GtkWidget *pane = g_object_new(ADW_TYPE_BIN, "child", content, NULL);

    gtk_widget_set_layout_manager(
        pane, gtk_custom_layout_new(pane_get_request_mode, pane_measure, pane_allocate));
    g_object_bind_property(content, "visible", pane, "visible", G_BINDING_SYNC_CREATE);
    return pane;
}

static GtkWidget *split_new(PlkDecodePanes *self, Split split, GtkWidget *start, GtkWidget *end)
{
    GtkOrientation orientation =
        split == SPLIT_ROWS ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL;
    GtkWidget *paned =
        g_object_new(GTK_TYPE_PANED, "orientation", orientation, "start-child", pane_new(start),
                     "end-child", pane_new(end), "shrink-start-child", FALSE, "shrink-end-child",
                     FALSE, "resize-start-child", FALSE, NULL);

    g_signal_connect(paned, "notify::position", G_CALLBACK(on_position_changed), self);
    return self->splits[split] = paned;
}

PlkDecodePanes *plk_decode_panes_new(PlkSession *session, GtkWidget *const panes[PLK_PANE_COUNT])
{
    PlkDecodePanes *self = g_object_new(PLK_TYPE_DECODE_PANES, "vexpand", TRUE, NULL);

    self->session = session;
    memcpy(self->panes, panes, sizeof self->panes);

    GtkWidget *top = split_new(self, SPLIT_TABLE, panes[PLK_PANE_TABLE], panes[PLK_PANE_EQUATIONS]);
    GtkWidget *bottom = split_new(self, SPLIT_LIST, panes[PLK_PANE_LIST], panes[PLK_PANE_DETAIL]);
    GtkWidget *results = split_new(self, SPLIT_ROWS, top, bottom);
    gtk_widget_add_css_class(results, "view");
    gtk_widget_set_parent(split_new(self, SPLIT_SIDEBAR, panes[PLK_PANE_SIDEBAR], results),
                          GTK_WIDGET(self));
    return self;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void dispose(GObject *object)
{
    g_clear_pointer(&PLK_DECODE_PANES(object)->splits[SPLIT_SIDEBAR], gtk_widget_unparent);
    G_OBJECT_CLASS(plk_decode_panes_parent_class)->dispose(object);
}

static void plk_decode_panes_class_init(PlkDecodePanesClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = dispose;
    widget_class->get_request_mode = get_request_mode;
    widget_class->measure = measure;
    widget_class->size_allocate = size_allocate;
}

static void plk_decode_panes_init(PlkDecodePanes *self)
{
}
