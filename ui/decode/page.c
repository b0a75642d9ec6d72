#include "ui/decode/page.h"

#include "core/base/error.h"
#include "ui/code/dialog.h"
#include "ui/decode/detail-pane.h"
#include "ui/decode/list-pane.h"
#include "ui/decode/panes.h"
#include "ui/decode/sidebar.h"
#include "ui/decode/table-pane.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"
#include "ui/equations/equations-pane.h"

/* In em. Below the first width the results take turns, and below the second the problem too. */
#define LEAST_WIDTH_FOR_ALL 58
#define LEAST_WIDTH_FOR_SIDEBAR 41

typedef enum {
    TAB_PROBLEM,
    TAB_LIST,
    TAB_COORDINATES,
    TAB_EQUATIONS,
    TAB_COUNT,
} Tab;

#define PLK_TYPE_DECODE_PAGE (plk_decode_page_get_type())
G_DECLARE_FINAL_TYPE(PlkDecodePage, plk_decode_page, PLK, DECODE_PAGE, AdwBin)

struct _PlkDecodePage {
    AdwBin parent_instance;
    PlkSession *session;
    GtkWidget *panes[PLK_PANE_COUNT];
    PlkDecodePanes *room;
    PlkAdaptive *for_all;
    PlkAdaptive *for_sidebar;
    GtkWidget *tab_row;
    GtkWidget *tabs[TAB_COUNT];
    Tab tab;
    gboolean was_given;
};

G_DEFINE_FINAL_TYPE(PlkDecodePage, plk_decode_page, ADW_TYPE_BIN)

static gboolean is_debugging(PlkDecodePage *self)
{
    gboolean debugging = FALSE;
    g_object_get(self->panes[PLK_PANE_EQUATIONS], "debugging", &debugging, NULL);
    return debugging;
}

static guint panes_of_tab(Tab tab)
{
    static const guint panes[] = {
        [TAB_PROBLEM] = 1 << PLK_PANE_SIDEBAR | 1 << PLK_PANE_LIST,
        [TAB_LIST] = 1 << PLK_PANE_LIST | 1 << PLK_PANE_DETAIL,
        [TAB_COORDINATES] = 1 << PLK_PANE_TABLE | 1 << PLK_PANE_DETAIL,
        [TAB_EQUATIONS] = 1 << PLK_PANE_EQUATIONS,
    };
    return panes[tab];
}

static void offer_tabs(PlkDecodePage *self, gboolean has_sidebar, gboolean is_given)
{
    const gboolean offered[] = {
        [TAB_PROBLEM] = !has_sidebar || is_given,
        [TAB_LIST] = !is_given,
        [TAB_COORDINATES] = !is_given,
        [TAB_EQUATIONS] = TRUE,
    };
    Tab shown = self->tab;
    while (!offered[shown])
        shown++;
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        gtk_widget_set_visible(self->tabs[tab], offered[tab]);
        g_object_set(self->tabs[tab], "active", tab == shown, NULL);
    }
}

static Tab shown_tab(PlkDecodePage *self)
{
    Tab tab = 0;
    while (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->tabs[tab])))
        tab++;
    return tab;
}

/* The debugger takes the table's room, and a user's own system that of the list too. */
static void share_room(PlkDecodePage *self)
{
    const PlkProblem *problem = plk_session_get_problem(self->session);
    const gboolean is_given = problem->system.given != NULL;
    const gboolean has_code = !plk_problem_has_no_code(problem);
    const gboolean stacked = plk_adaptive_is_narrow(self->for_sidebar);
    const gboolean tabbed = stacked || plk_adaptive_is_narrow(self->for_all);
    guint shown = (1 << PLK_PANE_COUNT) - 1;

    offer_tabs(self, !stacked, is_given);
    if (tabbed) {
        const Tab tab = has_code ? shown_tab(self) : TAB_EQUATIONS;
        const gboolean needs_all = tab == TAB_EQUATIONS && (is_given || is_debugging(self));
        shown = panes_of_tab(tab) | (stacked || needs_all ? 0 : 1 << PLK_PANE_SIDEBAR);
    } else if (is_given) {
        shown = 1 << PLK_PANE_EQUATIONS | (has_code ? 1 << PLK_PANE_SIDEBAR : 0);
    } else if (is_debugging(self)) {
        shown &= ~(1U << PLK_PANE_TABLE);
    }
    gtk_widget_set_visible(self->tab_row, tabbed && has_code);
    plk_decode_panes_show(self->room, shown,
                          stacked  ? PLK_PANES_STACKED
                          : tabbed ? PLK_PANES_TWO_COLUMNS
                                   : PLK_PANES_SPREAD);
}

static void show_tab(PlkDecodePage *self, Tab tab)
{
    self->tab = tab;
    share_room(self);
}

/* Makes the pane visible, if a tab can. */
static gboolean reveal(PlkDecodePage *self, PlkPane pane, Tab tab)
{
    if (!gtk_widget_get_visible(self->panes[pane]) && gtk_widget_get_visible(self->tab_row))
        show_tab(self, tab);
    return gtk_widget_get_visible(self->panes[pane]);
}

static void on_tab_clicked(GtkWidget *button, PlkDecodePage *self)
{
    for (Tab tab = 0; tab < TAB_COUNT; tab++)
        if (self->tabs[tab] == button)
            show_tab(self, tab);
}

static void on_debugging_changed(PlkDecodePage *self)
{
    show_tab(self, is_debugging(self) ? TAB_EQUATIONS : self->tab);
}

static void on_problem_changed(GtkWidget *widget, PlkChange changes)
{
    PlkDecodePage *self = PLK_DECODE_PAGE(widget);
    const gboolean is_given = plk_session_get_problem(self->session)->system.given != NULL;
    if (is_given != self->was_given)
        self->tab = is_given ? TAB_EQUATIONS : TAB_PROBLEM;
    self->was_given = is_given;
    share_room(self);
}

static gboolean open_code(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    plk_code_dialog_present(PLK_DECODE_PAGE(widget)->session, widget);
    return TRUE;
}

static gboolean open_random(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    PlkDecodePage *self = PLK_DECODE_PAGE(widget);
    if (!reveal(self, PLK_PANE_SIDEBAR, TAB_PROBLEM))
        return FALSE;
    plk_sidebar_open_random(PLK_SIDEBAR(self->panes[PLK_PANE_SIDEBAR]));
    return TRUE;
}

static void on_random(GtkWidget *widget, const char *action, GVariant *parameter)
{
    open_random(widget, NULL, NULL);
}

static gboolean open_search(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    PlkDecodePage *self = PLK_DECODE_PAGE(widget);
    if (reveal(self, PLK_PANE_TABLE, TAB_COORDINATES))
        plk_table_pane_open_search(PLK_TABLE_PANE(self->panes[PLK_PANE_TABLE]));
    return TRUE;
}

/* The equations take this key themselves while they are on show. */
static gboolean open_debugger(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    PlkDecodePage *self = PLK_DECODE_PAGE(widget);
    GtkWidget *equations = self->panes[PLK_PANE_EQUATIONS];
    if (gtk_widget_get_visible(equations))
        return FALSE;
    show_tab(self, TAB_EQUATIONS);
    g_object_set(equations, "debugging", TRUE, NULL);
    gtk_widget_child_focus(equations, GTK_DIR_TAB_FORWARD);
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
    } shortcuts[] = {{GDK_KEY_k, open_code},
                     {GDK_KEY_r, open_random},
                     {GDK_KEY_g, open_search},
                     {GDK_KEY_d, open_debugger}};
    GtkShortcutController *controller = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());

    gtk_shortcut_controller_set_scope(controller, GTK_SHORTCUT_SCOPE_MANAGED);
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        gtk_shortcut_controller_add_shortcut(
            controller,
            gtk_shortcut_new(gtk_keyval_trigger_new(shortcuts[i].keyval, GDK_CONTROL_MASK),
                             gtk_callback_action_new(shortcuts[i].func, NULL, NULL)));
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(controller));
}

static GtkWidget *tab_row_new(PlkDecodePage *self)
{
    static const char *const titles[] = {N_("Problem"), N_("List"), N_("Coordinates"),
                                         N_("Equations")};
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
    gtk_widget_add_css_class(row, "tabs");
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        self->tabs[tab] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(titles[tab]), "has-frame",
                                       FALSE, "hexpand", TRUE, "focus-on-click", FALSE, NULL);
        g_signal_connect(self->tabs[tab], "clicked", G_CALLBACK(on_tab_clicked), self);
        gtk_box_append(GTK_BOX(row), self->tabs[tab]);
    }
    return row;
}

GtkWidget *plk_decode_page_new(PlkSession *session)
{
    PlkDecodePage *self = g_object_new(PLK_TYPE_DECODE_PAGE, NULL);
    GtkWidget *widget = GTK_WIDGET(self);
    GtkWidget **panes = self->panes;

    self->session = session;
    panes[PLK_PANE_EQUATIONS] = plk_equations_pane_new(session);
    panes[PLK_PANE_SIDEBAR] = plk_sidebar_new(session);
    panes[PLK_PANE_TABLE] = plk_table_pane_new(session);
    panes[PLK_PANE_LIST] = plk_list_pane_new(session);
    panes[PLK_PANE_DETAIL] = plk_detail_pane_new(
        session, plk_table_pane_get_table(PLK_TABLE_PANE(panes[PLK_PANE_TABLE])));
    self->room = plk_decode_panes_new(session, panes);
    self->tab_row = tab_row_new(self);

    GtkWidget *content =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 0, self->tab_row, GTK_WIDGET(self->room), NULL);
    self->for_sidebar = PLK_ADAPTIVE(plk_adaptive_new(content, LEAST_WIDTH_FOR_SIDEBAR));
    self->for_all =
        PLK_ADAPTIVE(plk_adaptive_new(GTK_WIDGET(self->for_sidebar), LEAST_WIDTH_FOR_ALL));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->for_all));
    g_signal_connect_swapped(self->for_all, "notify::narrow", G_CALLBACK(share_room), self);
    g_signal_connect_swapped(self->for_sidebar, "notify::narrow", G_CALLBACK(share_room), self);
    g_signal_connect_swapped(panes[PLK_PANE_EQUATIONS], "notify::debugging",
                             G_CALLBACK(on_debugging_changed), self);
    add_shortcuts(widget);
    share_room(self);
    plk_session_watch(session, widget, PLK_CHANGE_PROBLEM, on_problem_changed);
    return widget;
}

static void plk_decode_page_class_init(PlkDecodePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_css_name(widget_class, "decodepage");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, deselect, NULL);
    gtk_widget_class_install_action(widget_class, "decode.random", NULL, on_random);
}

static void plk_decode_page_init(PlkDecodePage *self)
{
}
