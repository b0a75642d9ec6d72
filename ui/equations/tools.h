/* The parts of the pane around the list. */
#pragma once

#include "ui/equations/debugger.h"

GtkWidget *plk_filter_bar_new(PlkDebugger *debugger);
GtkWidget *plk_add_bar_new(PlkDebugger *debugger);

/* One for each PlkTool. */
GtkWidget *plk_origin_view_new(PlkDebugger *debugger);
GtkWidget *plk_probe_view_new(PlkDebugger *debugger);
GtkWidget *plk_solutions_view_new(PlkDebugger *debugger);
GtkWidget *plk_needed_view_new(PlkDebugger *debugger);

/* "U₂: every equation holds", or NULL where nothing is under test. The caller frees it. */
char *plk_probe_summary(PlkDebugger *debugger);

/* "6 solutions, 4 of them spurious", or NULL while they are not known. The caller frees it. */
char *plk_solutions_summary(PlkDebugger *debugger);
