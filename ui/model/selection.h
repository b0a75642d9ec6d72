/* What the user points at or has selected, shared by every view. Setting what is already set
 * emits nothing. The session keeps it valid for the result on show.
 *
 * Signal: "changed" (PlkSelection *, guint changes), which the session passes on. */
#pragma once

#include "core/code/problem.h"
#include "ui/model/change.h"

#define PLK_NO_CODEWORD G_MAXSIZE

typedef enum {
    PLK_PROBE_NONE,
    PLK_PROBE_SUBSPACE,    /* spanning rows, of n columns */
    PLK_PROBE_COORDINATES, /* one row: a value for each coordinate of the selected part */
    PLK_PROBE_VALUES,      /* one row: a value for each unknown of the user's system */
} PlkProbeKind;

#define PLK_TYPE_SELECTION (plk_selection_get_type())
G_DECLARE_FINAL_TYPE(PlkSelection, plk_selection, PLK, SELECTION, GObject)

/* A coordinate is its ascending columns of F_q^n, from 0, the offset of a part included. It has k
 * of them, or r for a coordinate of the received space. NULL sets none. */
void plk_selection_hover_coordinate(PlkSelection *self, const size_t *subset, size_t length);
void plk_selection_focus_coordinate(PlkSelection *self, const size_t *subset, size_t length);

/* The hovered coordinate, else the focused one, else NULL. Borrowed until the next change. */
const size_t *plk_selection_get_coordinate(PlkSelection *self, size_t *length);

/* An index into the result's list, or PLK_NO_CODEWORD. After an edit it follows the codeword for
 * as long as that is listed. Selecting one drops the probe and selects the codeword's part. */
void plk_selection_set_codeword(PlkSelection *self, size_t index);
size_t plk_selection_get_codeword(PlkSelection *self);

/* NULL for none. It is dropped when an edit renumbers the equations; a reader still checks the
 * index against the system. */
void plk_selection_set_equation(PlkSelection *self, const PlkEquationId *equation);
const PlkEquationId *plk_selection_get_equation(PlkSelection *self);

/* The part whose system is on show: below the instance's part_count. */
void plk_selection_set_part(PlkSelection *self, size_t part);
size_t plk_selection_get_part(PlkSelection *self);

/* What the equations are tested on in place of a listed codeword. The matrix is copied; setting
 * one deselects the codeword. It is dropped when q, n or k changes. */
void plk_selection_set_probe(PlkSelection *self, PlkProbeKind kind, const PlkMatrix *matrix);
const PlkMatrix *plk_selection_get_probe(PlkSelection *self, PlkProbeKind *kind);
