#include "ui/decode/page.h"

#include <math.h>

#include "ui/code/dialog.h"
#include "ui/decode/detail-pane.h"
#include "ui/decode/list-pane.h"
#include "ui/decode/sidebar.h"
#include "ui/decode/table-pane.h"
#include "ui/draw/math-text.h"
#include "ui/equations/equations-pane.h"

typedef enum {
    SPLIT_SIDEBAR,
    SPLIT_ROWS,
    SPLIT_TABLE,
    SPLIT_LIST,
    SPLIT_COUNT,
} Split;

#define PLK_TYPE_DECODE_PAGE (plk_decode_page_get_type())
G_DECLARE_FINAL_TYPE(PlkDecodePage, plk_decode_page, PLK, DECODE_PAGE, GtkWidget)

/* The dividers suit the problem and the window until the user drags them. */
struct _PlkDecodePage {
    GtkWidget parent_instance;
    PlkSession *session;
    GtkWidget *sidebar;
    GtkWidget *table_pane;
    GtkWidget *equations;
    GtkWidget *splits[SPLIT_COUNT];
    double dragged[SPLIT_COUNT]; /* the share of the first child; 0 until then */
    int extents[SPLIT_COUNT];
    gboolean allocating;
};

G_DEFINE_FINAL_TYPE(PlkDecodePage, plk_decode_page, GTK_TYPE_WIDGET)

static double sidebar_width(PlkDecodePage *self, int width, double em)
{
    int least;
    int wanted;

    if (!gtk_widget_get_visible(self->sidebar))
        return 0;
    plk_sidebar_get_widths(PLK_SIDEBAR(self->sidebar), &least, &wanted);

    double usual = MAX(least, MIN(0.23 * width, 26 * em));
    double most = MAX(usual, (width > 80 * em ? 0.33 : 0.28) * width);
    return MIN(CLAMP(wanted, usual, most), 0.45 * width);
}

/* Room for one row of cards, or for the working behind one. */
static double list_height(PlkDecodePage *self, int height, double em)
{
    size_t k = plk_session_get_problem(self->session)->code.k;
    double wanted = (10.5 + 1.35 * (double)MAX(k, 3)) * em;

    if (!gtk_widget_get_visible(self->table_pane))
        return MIN(wanted, 0.3 * height);
    return CLAMP(wanted, 0.34 * height, 0.47 * height);
}

/* Three small cards abreast come before more than a narrow column for the working. */
static double list_width(int width, double em)
{
    double three_cards = 27.5 * em;
    return MAX(MAX(0.63 * width, width - 34 * em), MIN(three_cards, width - 13 * em));
}

static int place(PlkDecodePage *self, Split split, int extent, double position)
{
    if (self->dragged[split] > 0)
        position = self->dragged[split] * extent;
    self->extents[split] = extent;
    gtk_paned_set_position(GTK_PANED(self->splits[split]), (int)round(position));
    return (int)round(position);
}

static void page_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkDecodePage *self = PLK_DECODE_PAGE(widget);
    GtkWidget *child = self->splits[SPLIT_SIDEBAR];
    double em = plk_widget_em(widget);
    int least_width;
    int least_height;

    self->allocating = TRUE;

    int rest = width - place(self, SPLIT_SIDEBAR, width, sidebar_width(self, width, em));
    place(self, SPLIT_ROWS, height, height - list_height(self, height, em));
    place(self, SPLIT_TABLE, rest, 0.4 * rest);
    place(self, SPLIT_LIST, rest, list_width(rest, em));
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    width = MAX(width, least_width);
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, width, &least_height, NULL, NULL, NULL);
    gtk_widget_allocate(child, width, MAX(height, least_height), -1, NULL);
    self->allocating = FALSE;
}

static void page_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
    GtkWidget *child = PLK_DECODE_PAGE(widget)->splits[SPLIT_SIDEBAR];
    double em = plk_widget_em(widget);

    /* Measuring the height for every width would cost each edit more than its drawing. */
    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        gtk_widget_measure(child, orientation, -1, minimum, NULL, NULL, NULL);
    else
        *minimum = (int)(22 * em);
    *natural = *minimum;
}

static void on_position_changed(GtkWidget *paned, GParamSpec *property, PlkDecodePage *self)
{
    for (Split split = 0; split < SPLIT_COUNT && !self->allocating; split++) {
        if (self->splits[split] == paned && self->extents[split] > 0) {
            self->dragged[split] =
                (double)MAX(gtk_paned_get_position(GTK_PANED(paned)), 1) / self->extents[split];
            gtk_widget_queue_allocate(GTK_WIDGET(self));
        }
    }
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

static GtkWidget *split_new(PlkDecodePage *self, Split split, GtkWidget *start, GtkWidget *end)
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

static gboolean open_code(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    plk_code_dialog_present(PLK_DECODE_PAGE(widget)->session, widget);
    return TRUE;
}

static gboolean open_random(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    GtkWidget *sidebar = PLK_DECODE_PAGE(widget)->sidebar;

    if (!gtk_widget_get_visible(sidebar))
        return FALSE;
    plk_sidebar_open_random(PLK_SIDEBAR(sidebar));
    return TRUE;
}

static gboolean open_search(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    plk_table_pane_open_search(PLK_TABLE_PANE(PLK_DECODE_PAGE(widget)->table_pane));
    return TRUE;
}

/* FALSE where nothing was selected, so that Escape can go on to end a presentation. */
static gboolean deselect(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    PlkSelection *selection = plk_session_get_selection(PLK_DECODE_PAGE(widget)->session);
    size_t length;
    gboolean selected = plk_selection_get_coordinate(selection, &length) ||
                        plk_selection_get_codeword(selection) != PLK_NO_CODEWORD;

    plk_selection_hover_coordinate(selection, NULL, 0);
    plk_selection_focus_coordinate(selection, NULL, 0);
    plk_selection_set_codeword(selection, PLK_NO_CODEWORD);
    return selected;
}

/* They work wherever in the window the focus is, for as long as the page is shown. */
static void add_shortcuts(GtkWidget *widget)
{
    static const struct {
        guint keyval;
        GtkShortcutFunc func;
    } shortcuts[] = {{GDK_KEY_k, open_code}, {GDK_KEY_r, open_random}, {GDK_KEY_g, open_search}};
    GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());

    gtk_shortcut_controller_set_scope(controller, GTK_SHORTCUT_SCOPE_MANAGED);
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_shortcut_controller_add_shortcut(
            controller,
            gtk_shortcut_new(gtk_keyval_trigger_new(shortcuts[i].keyval, GDK_CONTROL_MASK),
                             gtk_callback_action_new(shortcuts[i].func, NULL, NULL)));
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(controller));
}

/* The debugger takes the table's room, and a user's own system that of the list too. */
static void share_room(PlkDecodePage *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);
    gboolean debugging = FALSE;

    g_object_get(self->equations, "debugging", &debugging, NULL);
    gtk_widget_set_visible(self->table_pane, !debugging && !problem->system.given);
    gtk_widget_set_visible(self->splits[SPLIT_LIST], !problem->system.given);
    gtk_widget_set_visible(self->sidebar, !plk_problem_has_no_code(problem));
}

static void on_problem_changed(GtkWidget *widget, PlkChange changes)
{
    share_room(PLK_DECODE_PAGE(widget));
    gtk_widget_queue_allocate(widget);
}

GtkWidget *plk_decode_page_new(PlkSession *session)
{
    PlkDecodePage *self = g_object_new(PLK_TYPE_DECODE_PAGE, NULL);
    GtkWidget *widget = GTK_WIDGET(self);

    self->session = session;
    self->equations = plk_equations_pane_new(session);
    self->sidebar = plk_sidebar_new(session);
    self->table_pane = plk_table_pane_new(session);

    PlkTableView *table = plk_table_pane_get_table(PLK_TABLE_PANE(self->table_pane));
    GtkWidget *top = split_new(self, SPLIT_TABLE, self->table_pane, self->equations);
    GtkWidget *bottom = split_new(self, SPLIT_LIST, plk_list_pane_new(session),
                                  plk_detail_pane_new(session, table));
    GtkWidget *results = split_new(self, SPLIT_ROWS, top, bottom);
    g_signal_connect_swapped(self->equations, "notify::debugging", G_CALLBACK(share_room), self);
    gtk_widget_add_css_class(results, "view");
    gtk_widget_set_parent(split_new(self, SPLIT_SIDEBAR, self->sidebar, results), widget);
    add_shortcuts(widget);
    plk_session_watch(session, widget, PLK_CHANGE_PROBLEM, on_problem_changed);
    return widget;
}

static GtkSizeRequestMode page_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void page_dispose(GObject *object)
{
    g_clear_pointer(&PLK_DECODE_PAGE(object)->splits[SPLIT_SIDEBAR], gtk_widget_unparent);
    G_OBJECT_CLASS(plk_decode_page_parent_class)->dispose(object);
}

static void plk_decode_page_class_init(PlkDecodePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = page_dispose;
    widget_class->get_request_mode = page_get_request_mode;
    widget_class->measure = page_measure;
    widget_class->size_allocate = page_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "decodepage");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, deselect, NULL);
}

static void plk_decode_page_init(PlkDecodePage *self)
{
}
