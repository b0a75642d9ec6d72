/* All that the page draws of one step, as a worker prepares it. */
#pragma once

#include "ui/draw/palette.h"
#include "ui/solver/run.h"

/* Immutable and reference-counted. */
typedef struct {
    PlkRun *run;
    size_t index;
    const PlkStep *step;
    PlkTraceState *state;
    size_t row_count;
    gboolean *changed; /* by row: whether this step made or altered it */

    /* Of the one solution that this step finds, where the system may have spurious ones; else
     * PLK_VERDICT_FREE. */
    PlkVerdict verdict;

    /* The rows that the matrix shows. Where there are many, those that are zero are left out. */
    GArray *matrix_rows;

    /* The matrix in outline, as masks with a pixel for each entry or block of entries. */
    cairo_surface_t *entries;
    cairo_surface_t *pivots;
} PlkFrame;

PlkFrame *plk_frame_new(const PlkRun *run, size_t step);
PlkFrame *plk_frame_ref(const PlkFrame *frame);
void plk_frame_unref(PlkFrame *frame);

/* A row's shape and colour go by its source; its name is "Parity 2", "Assumed" or "Derived", which
 * the caller frees. */
const char *plk_trace_row_symbol(const PlkTraceRow *row);
const GdkRGBA *plk_trace_row_colour(const PlkTraceRow *row, const PlkPalette *palette);
char *plk_trace_row_name(const PlkTraceRow *row);
