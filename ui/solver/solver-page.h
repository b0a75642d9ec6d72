/* Steps through the solver's run on the system as the user has set it up. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_SOLVER_PAGE (plk_solver_page_get_type())
G_DECLARE_FINAL_TYPE(PlkSolverPage, plk_solver_page, PLK, SOLVER_PAGE, AdwBin)

GtkWidget *plk_solver_page_new(PlkSession *session);
