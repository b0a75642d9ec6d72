/* The manual, from the program's own resources. */
#pragma once

#include <adwaita.h>

#define PLK_TYPE_HELP_WINDOW (plk_help_window_get_type())
G_DECLARE_FINAL_TYPE(PlkHelpWindow, plk_help_window, PLK, HELP_WINDOW, AdwWindow)

/* Presents the application's one help window. */
void plk_show_help(GtkApplication *application);
