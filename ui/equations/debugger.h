/* What the parts of the equations pane share. Main thread only; they read its members and change
 * them through the functions.
 *
 * Signal: "changed" (PlkDebugger *). */
#pragma once

#include "core/blame/needed.h"
#include "ui/equations/long-job.h"
#include "ui/equations/outline.h"

/* The least height of a row that can be pressed. */
#define PLK_FINGER_PIXELS 34

typedef enum {
    PLK_TOOL_NONE, /* the debugger is closed */
    PLK_TOOL_ORIGIN,
    PLK_TOOL_PROBE,
    PLK_TOOL_SOLUTIONS,
    PLK_TOOL_NEEDED,
    PLK_TOOL_PICTURE,
    PLK_TOOL_COUNT,
} PlkTool;

typedef enum {
    PLK_TASK_JUDGE,   /* gives a PlkSystemVerdict */
    PLK_TASK_SOLVE,   /* PlkSolved */
    PLK_TASK_EXPECT,  /* PlkExpected */
    PLK_TASK_NEED,    /* PlkNeeded */
    PLK_TASK_PICTURE, /* PlkPattern */
    PLK_TASK_COUNT,
} PlkTask;

typedef struct {
    PlkSolutions *solutions;
    char *remark; /* on the field equations of a system with no code; or NULL */
} PlkSolved;

/* An entry of the folded sets of some PlkSuspects. */
typedef struct {
    gboolean by_group;
    guint index;
} PlkMarked;

#define PLK_TYPE_DEBUGGER (plk_debugger_get_type())
G_DECLARE_FINAL_TYPE(PlkDebugger, plk_debugger, PLK, DEBUGGER, GObject)

struct _PlkDebugger {
    GObject parent_instance;
    PlkSession *session;
    PlkSystem *system; /* of the selected part; NULL where the result has none */
    PlkTool tool;
    gboolean exact;   /* the solutions of all parts are sure to be the list */
    gboolean changed; /* equations are off or added */
    PlkLongJob *jobs[PLK_TASK_COUNT];

    /* Each is NULL or, for a few frames, may be of the system before. */
    PlkOutline *outline;
    PlkJudgement *judgement;

    PlkMarked marked; /* the conflict, or set to blame, that the list marks */
    PlkPlace heading; /* the one at the list's cursor, if `is_heading` is set */

    PlkFilter filter;
    GHashTable *folded;
    PlkExpected *expected; /* that the outline was last ordered with */
    PlkJobSlot *outline_slot;
    guint grace_timer;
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

/* Borrowed: the conflicts while the Needed tool is open, and else the sets to blame for the
 * expected values. NULL where those of the present system are not known. */
const PlkSuspects *plk_debugger_suspects(PlkDebugger *self);
void plk_debugger_mark(PlkDebugger *self, PlkMarked marked);

void plk_debugger_toggle_fold(PlkDebugger *self, const PlkSection *section);

/* Unfolds its group, too. */
void plk_debugger_select_equation(PlkDebugger *self, PlkEquationId id);
void plk_debugger_select_heading(PlkDebugger *self, PlkPlace place);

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
