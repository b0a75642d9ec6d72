/* A record of the solver's run on one system, to step through. */
#pragma once

#include "core/judge/point.h"
#include "core/solver/step.h"
#include "core/system/text.h"

#define PLK_DEFAULT_TRACE_BYTES (1u << 22)

typedef struct {
    PlkStepKind kind;
    size_t previous; /* the step that this one goes on from; PLK_NONE for the start */
    size_t node;     /* of the search tree */
    size_t rank;     /* unknowns solved for, after the step */
    size_t unknowns_left;
    size_t row;            /* of the step's state: the equation concerned, or PLK_NONE */
    PlkUnknown unknown;    /* elimination, branch: the one solved for */
    PlkElement value;      /* branch: the value tried */
    PlkMatrixStep *matrix; /* for that kind of step */
} PlkStep;

/* The start or a branch, with the steps up to the next branch. Parents come before children. */
typedef struct {
    size_t parent; /* PLK_NONE for the root */
    size_t depth;
    size_t first_step;
    size_t last_step;    /* its own steps are first_step … last_step */
    PlkStepKind outcome; /* contradiction or solution for a leaf; else branch, also if cut short */
} PlkTraceNode;

/* Immutable and reference-counted. */
typedef struct {
    PlkSystem *system;
    PlkStep *steps; /* in the order of the run; never empty */
    size_t step_count;
    PlkTraceNode *nodes;
    size_t node_count;
    gboolean complete; /* FALSE where the run was stopped at the memory bound */
    fmpz_t solutions;  /* found in the recorded steps */
} PlkTrace;

/* Runs the solver on the equations that are on, until it ends or its steps fill max_bytes. Where a
 * user's system over a small field does fill them, a Gröbner basis gets its turn. */
PlkTrace *plk_system_trace(const PlkSystem *system, size_t max_bytes, const PlkWork *work,
                           GError **error);
void plk_trace_unref(PlkTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkTrace, plk_trace_unref)

/* The step in a translated sentence or two; and a node's short label, "x₁₃ = 1", which is empty
 * for the root. The caller frees them. */
char *plk_trace_sentence(const PlkTrace *trace, size_t step, PlkNotation notation);
char *plk_trace_node_label(const PlkTrace *trace, size_t node, PlkNotation notation);

/* The equations after a step. It has a row for each equation and then each inequation that is on,
 * always in the same order, and then one for each equation that the solver has assumed or derived
 * on the way. */
typedef struct PlkTraceState PlkTraceState;

typedef enum {
    PLK_ROW_NONLINEAR,     /* or an inequation that is still open */
    PLK_ROW_LINEAR,        /* and not yet used */
    PLK_ROW_SOLVED,        /* for its pivot, which no other linear row has */
    PLK_ROW_SATISFIED,     /* 0 = 0 */
    PLK_ROW_CONTRADICTORY, /* a constant that is not 0 */
} PlkRowStatus;

typedef enum {
    PLK_SOURCE_SYSTEM,
    PLK_SOURCE_BRANCH,
    PLK_SOURCE_DERIVED, /* from the equations that are not linear */
    PLK_SOURCE_FALLEN,  /* the same, by this step's matrix; it is gone at the next step */
} PlkRowSource;

typedef struct {
    PlkRowSource source;
    PlkEquationId id;       /* for a row of the system */
    gboolean is_inequation; /* its polynomial must not vanish, and has no place in the matrix */
    PlkRowStatus status;
    PlkUnknown pivot;          /* for a solved row */
    PlkPolynomial *polynomial; /* as it now stands; tidy */
    gboolean is_cut;           /* only the first of its terms are kept */
} PlkTraceRow;

/* Replays the way to the step. That takes microseconds for a classroom system, but may take a
 * good part of a second for one of a thousand unknowns: call it from a worker. */
PlkTraceState *plk_trace_state_new(const PlkTrace *trace, size_t step);
void plk_trace_state_free(PlkTraceState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkTraceState, plk_trace_state_free)

size_t plk_trace_state_row_count(const PlkTraceState *state);
const PlkTraceRow *plk_trace_state_row(const PlkTraceState *state, size_t row);

/* The coefficient matrix has these rows, a column for each unknown, and a last one for the right
 * side. A row that is not linear shows its linear part. */
size_t plk_trace_state_column_count(const PlkTraceState *state);
PlkElement plk_trace_state_coefficient(const PlkTraceState *state, size_t row, size_t column);

/* At a solution step, the solution whose unknowns left are all 0; else NULL. Borrowed. */
const PlkPoint *plk_trace_state_solution(const PlkTraceState *state);
