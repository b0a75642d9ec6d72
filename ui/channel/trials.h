/* The two plots of a sweep, which fill in while they are on screen. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_TRIALS (plk_trials_get_type())
G_DECLARE_FINAL_TYPE(PlkTrials, plk_trials, PLK, TRIALS, AdwBin)

GtkWidget *plk_trials_new(PlkSession *session);
