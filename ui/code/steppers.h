/* The controls for q, n, k, δ and, if wanted, e with its radius. They keep their size whatever they
 * show, so that no button moves from under a finger.
 *
 * Signals: "edited" (PlkSteppers *, const PlkProblem *);
 *          "remarked" (PlkSteppers *, const char *text, gboolean is_fault): why a typed value is
 *          impossible, or which others had to follow. The text is NULL where there is nothing. */
#pragma once

#include <gtk/gtk.h>

#include "core/code/problem.h"

#define PLK_TYPE_STEPPERS (plk_steppers_get_type())
G_DECLARE_FINAL_TYPE(PlkSteppers, plk_steppers, PLK, STEPPERS, GtkBox)

GtkWidget *plk_steppers_new(gboolean with_radius);
void plk_steppers_show(PlkSteppers *self, const PlkProblem *problem);
