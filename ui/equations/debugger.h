/* What the parts of the equations pane share. Main thread only; they read its members and change
 * them through the functions.
 *
 * Signal: "changed" (PlkDebugger *). */
#pragma once

#include "ui/equations/attempt.h"
#include "ui/equations/survey.h"

typedef enum {
    PLK_TOOL_NONE, /* the debugger is closed */
    PLK_TOOL_ORIGIN,
    PLK_TOOL_PROBE,
    PLK_TOOL_SOLUTIONS,
    PLK_TOOL_NEEDED,
} PlkTool;

#define PLK_TYPE_DEBUGGER (plk_debugger_get_type())
G_DECLARE_FINAL_TYPE(PlkDebugger, plk_debugger, PLK, DEBUGGER, GObject)

struct _PlkDebugger {
    GObject parent_instance;
    PlkSession *session;
    PlkSystem *system; /* of the selected part; NULL where the result has none */
    PlkSurvey *survey; /* or NULL; for a few frames it may be of the system before */
    PlkTool tool;
    gboolean exact;      /* the solutions of all parts are sure to be the list */
    gboolean changed;    /* equations are off or added */
    PlkAttempt *solving; /* gives PlkSolutions, where they are not the list or are asked for */
    PlkAttempt *needing; /* gives PlkNeeded, while that tool is open */
    size_t conflict;     /* the one of those that the list marks */

    /* For a system of the user's that has a list to be compared with. */
    PlkAttempt *checking;
    PlkAttempt *diagnosing;
    PlkJudgement *judgement; /* or NULL; for a few frames it may be of the system before */

    PlkFilter filter;
    PlkJobSlot *survey_slot;
    guint grace_timer;
    gboolean paused;
    GRefString *uncovered; /* the text of the system whose cause was asked for, or NULL */
};

PlkDebugger *plk_debugger_new(PlkSession *session);

/* To be called with each change of the session while the pane is on show. */
void plk_debugger_follow(PlkDebugger *self, PlkChange changes);

/* Stops the long jobs while the pane is hidden. plk_debugger_follow() starts them again. */
void plk_debugger_pause(PlkDebugger *self);

void plk_debugger_set_tool(PlkDebugger *self, PlkTool tool);

/* While presenting, and in a file whose name starts with "hunt-", the cause of a fault is covered
 * until this is called. */
void plk_debugger_uncover(PlkDebugger *self);

void plk_debugger_show_conflict(PlkDebugger *self, size_t conflict);

/* Puts a solution of these systems under test. It is copied, so it stays under test while equations
 * are switched on again. */
void plk_debugger_test_solution(PlkDebugger *self, const PlkSystems *systems,
                                const PlkSolution *solution);

/* It applies only while the debugger is open. */
void plk_debugger_set_filter(PlkDebugger *self, const PlkFilter *filter);

/* Calls `func` when the widget is mapped, and after each change while it is. The widget keeps the
 * debugger alive. */
void plk_debugger_watch(PlkDebugger *self, GtkWidget *widget, void (*func)(GtkWidget *widget));

PlkSelection *plk_debugger_selection(PlkDebugger *self);
PlkNotation plk_debugger_notation(PlkDebugger *self);

/* The result on show, and the choices that its systems were made with. */
const PlkResult *plk_debugger_result(PlkDebugger *self);
const PlkSystemChoices *plk_debugger_choices(PlkDebugger *self);
