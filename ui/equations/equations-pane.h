/* The equations of the Decode page, and the debugger behind them.
 *
 * Property: "debugging" (gboolean). While it is set the pane wants about twice the width. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_EQUATIONS_PANE (plk_equations_pane_get_type())
G_DECLARE_FINAL_TYPE(PlkEquationsPane, plk_equations_pane, PLK, EQUATIONS_PANE, AdwBin)

GtkWidget *plk_equations_pane_new(PlkSession *session);
