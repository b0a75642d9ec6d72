/* The equations by kind, and for a system of the user's the grid of words beside them. Only what is
 * on screen is ever worked out.
 *
 * Signal: "opened" (PlkEquationList *), on Enter or a double click. */
#pragma once

#include "ui/draw/sheet.h"
#include "ui/equations/debugger.h"

#define PLK_TYPE_EQUATION_LIST (plk_equation_list_get_type())
G_DECLARE_FINAL_TYPE(PlkEquationList, plk_equation_list, PLK, EQUATION_LIST, PlkSheet)

GtkWidget *plk_equation_list_new(PlkDebugger *debugger);
