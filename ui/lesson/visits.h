/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The problems that a lecture shows in place of the window's own. Each comes back as it was left,
 * for as long as the window is open. */
#pragma once

#include "ui/model/session.h"

typedef struct PlkVisits PlkVisits;

/* Borrows the session. */
PlkVisits *plk_visits_new(PlkSession *session);
void plk_visits_free(PlkVisits *visits);

/* NULL is the window's own problem. */
void plk_visits_go_to(PlkVisits *visits, const PlkProblem *problem);

/* To be called after each change of the session's problem. TRUE where that has ended a visit,
 * since the user has opened another document. */
gboolean plk_visits_note_change(PlkVisits *visits);

/* The codeword U stays through edits of R, and comes back with a problem that is undone or visited
 * again. The first is borrowed, or NULL; the second copies the word. */
const PlkMatrix *plk_visits_word(PlkVisits *visits, const PlkProblem *problem);
void plk_visits_keep_word(PlkVisits *visits, const PlkProblem *problem, const PlkMatrix *word);

/* The problem as it would be shown now. Borrowed. */
const PlkProblem *plk_visits_latest(PlkVisits *visits, const PlkProblem *problem);
