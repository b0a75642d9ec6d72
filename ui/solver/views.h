/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lists and pictures of the Solver page. A picture that has nothing to show for a run gives its
 * room to the others.
 *
 * Property: "narrow", for one view below the other. */
#pragma once

#include <adwaita.h>

#include "ui/model/session.h"
#include "ui/solver/frame.h"

#define PLK_TYPE_SOLVER_VIEWS (plk_solver_views_get_type())
G_DECLARE_FINAL_TYPE(PlkSolverViews, plk_solver_views, PLK, SOLVER_VIEWS, AdwBin)

/* The position is the step that is asked for, and the views move it. */
GtkWidget *plk_solver_views_new(PlkSession *session, GtkAdjustment *position);

/* Both take NULL, and use the session's notation as it is now. */
void plk_solver_views_set_run(PlkSolverViews *self, const PlkRun *run);
void plk_solver_views_set_frame(PlkSolverViews *self, const PlkFrame *frame);
