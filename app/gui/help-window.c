#include "help-window.h"

#include "gui-config.h"
#include "manual-page.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/widgets.h"

struct _PlkHelpWindow {
    AdwWindow parent_instance;
    GStrv pages;
    char *anchor; /* to scroll to, once the page has its size */

    PlkAdaptive *adaptive;
    GtkToggleButton *contents_button;
    GtkWidget *sidebar;
    GtkListBox *contents;
    GtkListBoxRow *shown;
    GtkScrolledWindow *scroller;
    AdwClamp *holder;
};

G_DEFINE_FINAL_TYPE(PlkHelpWindow, plk_help_window, ADW_TYPE_WINDOW)

static void show_page(PlkHelpWindow *self)
{
    if (self->pages && self->shown)
        adw_clamp_set_child(
            self->holder, plk_manual_page_new(self->pages[gtk_list_box_row_get_index(self->shown)],
                                              plk_adaptive_is_narrow(self->adaptive)));
}

/* A narrow window shows either the contents or the page. */
static void arrange(PlkHelpWindow *self)
{
    gboolean narrow = plk_adaptive_is_narrow(self->adaptive);
    gboolean choosing = narrow && gtk_toggle_button_get_active(self->contents_button);
    gtk_widget_set_visible(self->sidebar, !narrow || choosing);
    gtk_widget_set_hexpand(self->sidebar, choosing);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), !choosing);
}

static void on_row_activated(PlkHelpWindow *self)
{
    gtk_toggle_button_set_active(self->contents_button, FALSE);
}

static void on_page_selected(PlkHelpWindow *self, GtkListBoxRow *row)
{
    if (!row || !self->pages || row == self->shown)
        return;
    self->shown = row;
    /* Tab would turn every page on its way to the text, so it sees only this row. The focus
     * leaves the old page first, or it would select the new one's first line. */
    gtk_widget_set_can_focus(GTK_WIDGET(row), TRUE);
    gtk_widget_grab_focus(GTK_WIDGET(row));
    for (int i = 0; self->pages[i]; i++) {
        GtkListBoxRow *each = gtk_list_box_get_row_at_index(self->contents, i);
        gtk_widget_set_can_focus(GTK_WIDGET(each), each == row);
    }
    show_page(self);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static gboolean scroll_to_anchor(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    PlkHelpWindow *self = PLK_HELP_WINDOW(widget);
    GtkWidget *heading = plk_manual_page_find(adw_clamp_get_child(self->holder), self->anchor);
    if (heading && !gtk_widget_get_height(heading))
        return G_SOURCE_CONTINUE;
    graphene_rect_t bounds;
    if (heading && gtk_widget_compute_bounds(heading, GTK_WIDGET(self->holder), &bounds))
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller),
                                 bounds.origin.y);
    return G_SOURCE_REMOVE;
}

static void select_page(PlkHelpWindow *self, int index)
{
    gtk_list_box_select_row(self->contents, gtk_list_box_get_row_at_index(self->contents, index));
}

static void on_go(GtkWidget *widget, const char *action, GVariant *parameter)
{
    PlkHelpWindow *self = PLK_HELP_WINDOW(widget);
    const char *target = g_variant_get_string(parameter, NULL);
    g_autofree char *page = g_strndup(target, strcspn(target, ".#"));
    const char *anchor = strchr(target, '#');
    if (anchor) {
        g_free(self->anchor);
        self->anchor = g_strdup(anchor + 1);
        gtk_widget_add_tick_callback(widget, scroll_to_anchor, NULL, NULL);
    }
    for (int i = 0; self->pages[i]; i++)
        if (g_str_equal(self->pages[i], page))
            select_page(self, i);
}

/* Reading on must not need the focus in the text. */
static void on_scroll(GtkWidget *widget, const char *action, GVariant *pages)
{
    GtkAdjustment *view = gtk_scrolled_window_get_vadjustment(PLK_HELP_WINDOW(widget)->scroller);
    double distance = g_variant_get_int32(pages) * gtk_adjustment_get_page_increment(view);
    gtk_adjustment_set_value(view, gtk_adjustment_get_value(view) + distance);
}

static void plk_help_window_dispose(GObject *object)
{
    PlkHelpWindow *self = PLK_HELP_WINDOW(object);
    g_clear_pointer(&self->pages, g_strfreev);
    g_clear_pointer(&self->anchor, g_free);
    G_OBJECT_CLASS(plk_help_window_parent_class)->dispose(object);
}

static void plk_help_window_class_init(PlkHelpWindowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = plk_help_window_dispose;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PLK_TYPE_ADAPTIVE);
    gtk_widget_class_set_template_from_resource(widget_class, "/plk/gui/help-window.ui");
    gtk_widget_class_bind_template_child(widget_class, PlkHelpWindow, adaptive);
    gtk_widget_class_bind_template_child(widget_class, PlkHelpWindow, contents_button);
    gtk_widget_class_bind_template_child(widget_class, PlkHelpWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, PlkHelpWindow, contents);
    gtk_widget_class_bind_template_child(widget_class, PlkHelpWindow, scroller);
    gtk_widget_class_bind_template_child(widget_class, PlkHelpWindow, holder);
    gtk_widget_class_bind_template_callback(widget_class, on_page_selected);
    gtk_widget_class_bind_template_callback(widget_class, show_page);
    gtk_widget_class_bind_template_callback(widget_class, arrange);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_install_action(widget_class, "help.go", "s", on_go);
    gtk_widget_class_install_action(widget_class, "help.scroll", "i", on_scroll);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void plk_help_window_init(PlkHelpWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    plk_adaptive_show_when(self->adaptive, GTK_WIDGET(self->contents_button), TRUE);
    self->pages = g_strsplit(PLK_MANUAL_PAGES, " ", -1);
    for (char **page = self->pages; *page; page++) {
        g_autofree char *title = plk_manual_page_title(*page);
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "wrap", TRUE, NULL);
        gtk_list_box_append(self->contents, label);
        plk_set_accessible_name(gtk_widget_get_parent(label), gtk_label_get_text(GTK_LABEL(label)));
    }
    select_page(self, 0);
}

void plk_show_help(GtkApplication *application)
{
    GList *item = gtk_application_get_windows(application);
    while (item && !PLK_IS_HELP_WINDOW(item->data))
        item = item->next;
    gtk_window_present(item ? item->data
                            : g_object_new(PLK_TYPE_HELP_WINDOW, "application", application, NULL));
}
