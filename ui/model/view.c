#include "ui/model/view.h"

/* Presenting lays the pages out as for a screen of this size, but always enlarges a little. */
#define SLIDE_WIDTH 1200.0
#define SLIDE_HEIGHT 675.0
#define LEAST_PRESENTING_SCALE 1.15

struct _PlkView {
    GObject parent_instance;
    PlkNotation notation;
    double zoom;
    gboolean presenting;
    double presenting_scale;
};

G_DEFINE_FINAL_TYPE(PlkView, plk_view, G_TYPE_OBJECT)

static guint changed_signal;

static void plk_view_class_init(PlkViewClass *class)
{
    changed_signal = g_signal_new("changed", PLK_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void plk_view_init(PlkView *self)
{
    self->zoom = 1;
    self->presenting_scale = LEAST_PRESENTING_SCALE;
}

void plk_view_set_notation(PlkView *self, PlkNotation notation)
{
    if (self->notation == notation)
        return;
    self->notation = notation;
    g_signal_emit(self, changed_signal, 0, PLK_CHANGE_NOTATION);
}

PlkNotation plk_view_get_notation(PlkView *self)
{
    return self->notation;
}

void plk_view_set_zoom(PlkView *self, double zoom)
{
    zoom = CLAMP(zoom, PLK_MIN_ZOOM, PLK_MAX_ZOOM);
    if (self->zoom == zoom)
        return;
    self->zoom = zoom;
    g_signal_emit(self, changed_signal, 0, PLK_CHANGE_SCALE);
}

double plk_view_get_zoom(PlkView *self)
{
    return self->zoom;
}

void plk_view_set_presenting(PlkView *self, gboolean presenting)
{
    if (self->presenting == presenting)
        return;
    self->presenting = presenting;
    g_signal_emit(self, changed_signal, 0, PLK_CHANGE_SCALE);
}

void plk_view_set_screen_size(PlkView *self, int width, int height)
{
    double fit = MIN(width / SLIDE_WIDTH, height / SLIDE_HEIGHT);
    self->presenting_scale = MAX(fit, LEAST_PRESENTING_SCALE);
    if (self->presenting)
        g_signal_emit(self, changed_signal, 0, PLK_CHANGE_SCALE);
}

gboolean plk_view_get_presenting(PlkView *self)
{
    return self->presenting;
}

double plk_view_get_scale(PlkView *self)
{
    return self->presenting ? self->zoom * self->presenting_scale : self->zoom;
}
