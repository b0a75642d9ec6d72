/* One open problem. An edit makes a new problem, a worker turns it into a result, and the views
 * draw the result. Main thread only; what a getter returns is borrowed.
 *
 * Signals: "changed" (PlkSession *, guint changes), for the selection and the view too;
 *          "toast" (PlkSession *, AdwToast *). */
#pragma once

#include <adwaita.h>

#include "ui/model/result.h"
#include "ui/model/selection.h"
#include "ui/model/unsaved.h"
#include "ui/model/view.h"

/* A longer estimate waits for plk_session_run_anyway(). */
#define PLK_SESSION_PATIENCE_SECONDS 10.0

#define PLK_TYPE_SESSION (plk_session_get_type())
G_DECLARE_FINAL_TYPE(PlkSession, plk_session, PLK, SESSION, GObject)

PlkSession *plk_session_new(const PlkProblem *problem);

PlkSelection *plk_session_get_selection(PlkSession *self);
PlkView *plk_session_get_view(PlkSession *self);
PlkUnsaved *plk_session_get_unsaved(PlkSession *self);

/* The newest problem: what editors show. It may be ahead of the result's. */
const PlkProblem *plk_session_get_problem(PlkSession *self);

/* One undoable step: copy the problem, change the copy, pass it here and leave it alone. The
 * session takes a reference of its own. A problem equal to the current one changes nothing. */
void plk_session_edit(PlkSession *self, const PlkProblem *problem);

/* Replaces the last step, as for the second digit of one entry. */
void plk_session_amend(PlkSession *self, const PlkProblem *problem);

/* Another document: unmodified, with no history and nothing selected. */
void plk_session_load(PlkSession *self, const PlkProblem *problem);

/* Shows another problem for a while, with a history of its own. The session's own problem and
 * history are put aside, and NULL brings them back. plk_session_load() ends a visit too. */
void plk_session_visit(PlkSession *self, const PlkProblem *problem);
gboolean plk_session_is_visiting(PlkSession *self);

/* What is saved and recovered: during a visit the problem that was put aside, else the newest. */
const PlkProblem *plk_session_get_own_problem(PlkSession *self);

gboolean plk_session_can_undo(PlkSession *self);
gboolean plk_session_can_redo(PlkSession *self);
void plk_session_undo(PlkSession *self);
void plk_session_redo(PlkSession *self);

/* Modified means: its own problem is not the saved one. NULL says that none is saved. */
gboolean plk_session_is_modified(PlkSession *self);
void plk_session_set_saved(PlkSession *self, const PlkProblem *problem);

PlkEngine plk_session_get_engine(PlkSession *self);
void plk_session_set_engine(PlkSession *self, PlkEngine engine);

/* What to draw; never NULL. So that nothing flickers, the old result stays for a few frames after
 * an edit. If the job takes longer than that, a preparing or decoding result replaces it. */
const PlkResult *plk_session_get_result(PlkSession *self);

/* FALSE during those few frames. Whatever leaves the window, such as an export, checks it. */
gboolean plk_session_result_is_current(PlkSession *self);

/* The last result with an instance before the latest edit, for marking what changed. NULL after
 * a load. Its sizes may differ from the current ones, and it may have no list. */
const PlkResult *plk_session_get_previous_result(PlkSession *self);

/* Of a preparing or decoding result: 0 to 1, or negative where it is not known. */
double plk_session_get_progress(PlkSession *self);
void plk_session_run_anyway(PlkSession *self);
void plk_session_stop(PlkSession *self);

/* The name of the file that is being followed, or NULL; and why its present content was not taken,
 * or NULL. The getter says whether the current problem's system is that file's. */
void plk_session_set_followed(PlkSession *self, const char *source, const char *fault);
gboolean plk_session_is_following(PlkSession *self, const char **fault);

/* Shows plain text, never markup. */
void plk_session_toast(PlkSession *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same with a button that activates an action of the window, such as "win.undo". */
void plk_session_toast_with_action(PlkSession *self, const char *text, const char *button_label,
                                   const char *action_name);

typedef void (*PlkWatchFunc)(GtkWidget *widget, PlkChange changes);

/* How a widget follows the session. While it is mapped, `func` hears of each change in the mask.
 * While it is not, they are only noted, and come in one call when it is mapped; the first call
 * has the whole mask. So a hidden page costs nothing. Ends with the widget, and keeps the session
 * alive until then. */
void plk_session_watch(PlkSession *self, GtkWidget *widget, PlkChange mask, PlkWatchFunc func);
