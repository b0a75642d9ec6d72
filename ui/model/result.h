/* All that the worker found out about one problem. */
#pragma once

#include "core/decode/decode.h"
#include "core/system/systems.h"

typedef enum {
    PLK_RESULT_PREPARING, /* the code is being built: only `problem` stands */
    PLK_RESULT_DECODING,  /* the list is on its way */
    PLK_RESULT_LISTED,
    PLK_RESULT_COSTLY,  /* `error` has the estimate; offer plk_session_run_anyway() */
    PLK_RESULT_STOPPED, /* by plk_session_stop(); plk_session_run_anyway() starts again */
    PLK_RESULT_REFUSED, /* `error` says why; `instance` stands if only the list was refused */
} PlkResultState;

/* Immutable and reference-counted; threads may share one. Successive results for one problem
 * share their instance and systems, so equal pointers mean that there is nothing to redo. */
typedef struct {
    PlkResultState state;
    PlkProblem *problem;   /* never NULL; read the system's choices here, not in the instance */
    PlkInstance *instance; /* or NULL */
    PlkSystems *systems;   /* or NULL; a system with no code needs no instance */
    GError *unread;        /* why the user's system gives none; else NULL */
    guint namings;         /* a bit for each PlkNaming that fits the user's system */
    PlkEstimate estimate;  /* wherever there is an instance */
    PlkList *list;         /* only when listed */
    GError *error;         /* only when refused or costly */
} PlkResult;

PlkResult *plk_result_ref(const PlkResult *result);
void plk_result_unref(PlkResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkResult, plk_result_unref)

/* The system of one part, ruled out or not, as the problem's choices set it up; or that section of
 * the user's own, which then takes the place of Algorithm 1. Borrowed; NULL where there is none. */
PlkSystem *plk_result_get_system(const PlkResult *result, size_t part);

/* Whether the problem is only a system of the user's over its field, with no code behind it. */
gboolean plk_problem_has_no_code(const PlkProblem *problem);

/* For a worker. With no instance, a problem that has a code gives NULL and no error. */
PlkSystems *plk_problem_systems(const PlkProblem *problem, const PlkInstance *instance,
                                const PlkWork *work, GError **error);
