/* Every step of a run, with the cursor on the current one. */
#pragma once

#include "ui/draw/sheet.h"
#include "ui/solver/run.h"

#define PLK_TYPE_STEP_LIST (plk_step_list_get_type())
G_DECLARE_FINAL_TYPE(PlkStepList, plk_step_list, PLK, STEP_LIST, PlkSheet)

/* The adjustment's value is the current step; the list follows it, and moves it. */
GtkWidget *plk_step_list_new(GtkAdjustment *position);

/* Takes a reference. NULL shows nothing. */
void plk_step_list_set_run(PlkStepList *self, const PlkRun *run, PlkNotation notation);
