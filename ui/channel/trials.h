/* The two plots of a sweep, which fill in while they are on screen.
 *
 * Signal: "errors-chosen" (PlkTrials *, guint errors), when the user activates a bar. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_TRIALS (plk_trials_get_type())
G_DECLARE_FINAL_TYPE(PlkTrials, plk_trials, PLK, TRIALS, AdwBin)

PlkTrials *plk_trials_new(PlkSession *session);

/* Starts afresh if the erasures, or the code or radius of the session's result, have changed.
 * The bar of `errors` stands out. */
void plk_trials_update(PlkTrials *self, size_t erasures, size_t errors);
