/* How a window shows its pages: zoom, notation, and presenting. */
#pragma once

#include <gtk/gtk.h>

#include "ui/model/view.h"

/* Adds win.zoom-in, win.zoom-out, win.zoom-reset, win.present and win.stop-presenting, and keeps
 * the view, the settings and the type size within `stage` in step. Ends with the window. */
void plk_presentation_attach(GtkApplicationWindow *window, GtkWidget *stage, PlkView *view,
                             GSettings *settings);
