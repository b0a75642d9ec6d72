/* What a trace holds besides its public part. */
#pragma once

#include "core/judge/trace.h"
#include "core/system/posed.h"

typedef struct {
    PlkSolverEvent event;  /* without its echelon form */
    PlkPolynomial *solved; /* elimination, branch: the equation that it added */
    size_t rows;           /* of the state after it */
} PlkStepRecord;

typedef struct {
    PlkTrace trace;
    PlkPosed *posed;
    GPtrArray *rows;        /* of PlkEquation, borrowed: the equations, and then the inequations */
    PlkStepRecord *records; /* one for each step */
} PlkRecording;

static inline const PlkRecording *plk_trace_recording(const PlkTrace *trace)
{
    return (const PlkRecording *)trace;
}

static inline PlkEquationId plk_recording_id(const PlkRecording *recording, size_t equation)
{
    return ((PlkEquation *)g_ptr_array_index(recording->rows, equation))->id;
}
