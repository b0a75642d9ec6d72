#include "focus.h"

/* A page names its first control by a class, since overriding grab_focus would trap Tab. */
static gboolean focus_first(GtkWidget *widget)
{
    if (!gtk_widget_get_visible(widget))
        return FALSE;
    if (gtk_widget_has_css_class(widget, "first-focus"))
        return gtk_widget_grab_focus(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (focus_first(child))
            return TRUE;
    return FALSE;
}

void plk_focus_into(GtkWindow *window, GtkWidget *holder)
{
    /* This calls off the step to the next widget that GTK plans when it hides the focused one. */
    gtk_window_set_focus(window, NULL);
    if (!focus_first(holder))
        gtk_widget_child_focus(holder, GTK_DIR_TAB_FORWARD);
}

typedef struct {
    GtkWindow *window;
    GWeakRef before; /* the last focus outside a popover */
    guint check_source;
} Guard;

static void check_focus(gpointer data)
{
    Guard *guard = data;
    GtkWidget *focus = gtk_window_get_focus(guard->window);
    g_autoptr(GtkWidget) before = g_weak_ref_get(&guard->before);
    guard->check_source = 0;
    if (focus && gtk_widget_get_mapped(focus))
        return;
    gtk_window_set_focus(guard->window, NULL);
    if (!before || !gtk_widget_get_mapped(before) || !gtk_widget_grab_focus(before))
        gtk_widget_activate_action(GTK_WIDGET(guard->window), "win.focus-page", NULL);
}

/* Not at once, since the menu's action may be about to move the focus itself. */
static void on_menu_unmapped(GtkWindow *window)
{
    Guard *guard = g_object_get_data(G_OBJECT(window), "plk-focus-guard");
    if (guard && !guard->check_source)
        guard->check_source = g_idle_add_once(check_focus, guard);
}

static void on_focus_moved(GtkWindow *window, GParamSpec *property, Guard *guard)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    if (!focus)
        return;
    GtkWidget *popover = gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER);
    if (!popover) {
        g_weak_ref_set(&guard->before, focus);
        return;
    }
    if (!g_signal_handler_find(popover, G_SIGNAL_MATCH_FUNC, 0, 0, NULL, on_menu_unmapped, NULL))
        g_signal_connect_object(popover, "unmap", G_CALLBACK(on_menu_unmapped), window,
                                G_CONNECT_SWAPPED);
}

static void on_destroy(GtkWindow *window, Guard *guard)
{
    g_object_set_data(G_OBJECT(window), "plk-focus-guard", NULL);
    g_signal_handlers_disconnect_by_data(window, guard);
    g_clear_handle_id(&guard->check_source, g_source_remove);
    g_weak_ref_clear(&guard->before);
    g_free(guard);
}

void plk_focus_guard(GtkWindow *window)
{
    Guard *guard = g_new0(Guard, 1);
    guard->window = window;
    g_object_set_data(G_OBJECT(window), "plk-focus-guard", guard);
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(on_focus_moved), guard);
    g_signal_connect(window, "destroy", G_CALLBACK(on_destroy), guard);
}
