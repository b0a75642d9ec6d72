#include "ui/model/session.h"

typedef struct {
    PlkSession *session;
    gulong handler;
    GtkWidget *widget;
    PlkChange mask;
    PlkChange unseen;
    PlkWatchFunc func;
} Watch;

static void catch_up(Watch *watch)
{
    PlkChange changes = watch->unseen;
    if (!changes || !gtk_widget_get_mapped(watch->widget))
        return;
    watch->unseen = 0;
    watch->func(watch->widget, changes);
}

static void on_changed(Watch *watch, guint changes)
{
    watch->unseen |= changes & watch->mask;
    catch_up(watch);
}

static void watch_free(gpointer data, GClosure *closure)
{
    Watch *watch = data;
    g_signal_handler_disconnect(watch->session, watch->handler);
    g_object_unref(watch->session);
    g_free(watch);
}

void plk_session_watch(PlkSession *self, GtkWidget *widget, PlkChange mask, PlkWatchFunc func)
{
    Watch *watch = g_new(Watch, 1);
    *watch = (Watch){g_object_ref(self), 0, widget, mask, mask, func};
    watch->handler = g_signal_connect_swapped(self, "changed", G_CALLBACK(on_changed), watch);
    g_signal_connect_data(widget, "map", G_CALLBACK(catch_up), watch, watch_free,
                          G_CONNECT_SWAPPED);
    catch_up(watch);
}
