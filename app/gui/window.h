/* The main window: the header bar, the pages and their actions. */
#pragma once

#include "document.h"

#define PLK_TYPE_WINDOW (plk_window_get_type())
G_DECLARE_FINAL_TYPE(PlkWindow, plk_window, PLK, WINDOW, AdwApplicationWindow)

/* Hidden, and on the worked example. */
PlkWindow *plk_window_new(GtkApplication *application, GSettings *settings);

/* Introduces the program, if this is its first start. */
void plk_window_welcome(PlkWindow *self);

PlkSession *plk_window_get_session(PlkWindow *self);
PlkDocument *plk_window_get_document(PlkWindow *self);
