/* The equations by kind. Only those on screen are ever written out.
 *
 * Signal: "opened" (PlkEquationList *), on Enter or a double click. */
#pragma once

#include "ui/draw/sheet.h"
#include "ui/equations/debugger.h"

#define PLK_TYPE_EQUATION_LIST (plk_equation_list_get_type())
G_DECLARE_FINAL_TYPE(PlkEquationList, plk_equation_list, PLK, EQUATION_LIST, PlkSheet)

GtkWidget *plk_equation_list_new(PlkDebugger *debugger);
