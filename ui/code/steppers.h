/* The row of controls for q, n, k, δ and, if wanted, e and the radius. Under it a line says why a
 * typed value is impossible, or which others had to follow.
 *
 * Signal: "edited" (PlkSteppers *, const PlkProblem *). */
#pragma once

#include <gtk/gtk.h>

#include "core/code/problem.h"

#define PLK_TYPE_STEPPERS (plk_steppers_get_type())
G_DECLARE_FINAL_TYPE(PlkSteppers, plk_steppers, PLK, STEPPERS, GtkBox)

GtkWidget *plk_steppers_new(gboolean with_radius);
void plk_steppers_show(PlkSteppers *self, const PlkProblem *problem);
