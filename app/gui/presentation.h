/* How a window shows its pages: zoom, notation, and presenting. */
#pragma once

#include <gtk/gtk.h>

#include "ui/model/session.h"

/* Adds win.zoom-in, win.zoom-out, win.zoom-reset, win.present, win.present-pages and
 * win.stop-presenting, and keeps the view, the settings and the type size of the class "stage" in
 * step. Ends with the window. */
void plk_presentation_attach(GtkApplicationWindow *window, PlkSession *session,
                             GSettings *settings);
