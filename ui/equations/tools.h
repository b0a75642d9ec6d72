/* The parts of the pane around the list. */
#pragma once

#include "ui/draw/adaptive.h"
#include "ui/equations/debugger.h"

GtkWidget *plk_filter_bar_new(PlkDebugger *debugger);
GtkWidget *plk_add_bar_new(PlkDebugger *debugger);

/* For a system of the user's: its controls, what is wrong with it, and the choice of what its names
 * stand for. */
GtkWidget *plk_given_header_new(PlkDebugger *debugger, PlkAdaptive *width);
GtkWidget *plk_verdict_bar_new(PlkDebugger *debugger);
GtkWidget *plk_reading_chooser_new(PlkDebugger *debugger);

/* A claim of the verdict, which opens to its proof. Property: "open" (gboolean). */
GtkWidget *plk_claim_row_new(PlkDebugger *debugger, const PlkJudgement *judgement, guint claim);

/* "mine.sing, followed: 22 equations in 10 unknowns". The caller frees it. */
char *plk_given_title(PlkDebugger *debugger);

/* The corrected system, to copy or save, in a dialog over the widget's window. */
void plk_show_corrected(PlkSession *session, GtkWidget *parent, const char *text);

/* One for each PlkTool. */
GtkWidget *plk_origin_view_new(PlkDebugger *debugger);
GtkWidget *plk_probe_view_new(PlkDebugger *debugger);
GtkWidget *plk_solutions_view_new(PlkDebugger *debugger);
GtkWidget *plk_needed_view_new(PlkDebugger *debugger);
GtkWidget *plk_picture_view_new(PlkDebugger *debugger);

/* The debugger's conflicts or sets to blame, of which one is marked, and the buttons that pin. */
GtkWidget *plk_suspects_list_new(PlkDebugger *debugger);

/* "U₂: every equation holds", or NULL where nothing is under test. The caller frees it. */
char *plk_probe_summary(PlkDebugger *debugger);

/* "6 solutions, 4 of them spurious", or NULL while they are not known. The caller frees it. */
char *plk_solutions_summary(PlkDebugger *debugger);

/* A tool's content, scrolling. It takes the focus where nothing in it can, or Tab would stop there.
 */
GtkWidget *plk_tool_scroller_new(GtkWidget *content, const char *name);
