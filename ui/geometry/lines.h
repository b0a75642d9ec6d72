/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The two halves of the picture of lines. The scene's model is a PlkKlein. */
#pragma once

#include "core/picture/klein.h"
#include "ui/geometry/sketch.h"

#define PLK_TETRAHEDRON_WIDTH 27.5
#define PLK_SQUARE_WIDTH 24.3 /* of PG(5, 2), which has the equations to its right */
#define PLK_QUADRIC_WIDTH 39.0
#define PLK_LINES_HEIGHT 28.0

/* On a stage the equations are as large as the step's own. */
#define PLK_STAGED_CUTS_ZOOM 1.75
#define PLK_STAGED_QUADRIC_WIDTH (PLK_SQUARE_WIDTH + 17.5 * PLK_STAGED_CUTS_ZOOM)

/* A spot is a point of PG(5, 2); from the first of these on, a point of PG(3, 2); and from the
 * second, a cut. After the model's cuts come all of those together, and then the relation. */
#define PLK_FIRST_POINT_SPOT PLK_KLEIN_VECTORS
#define PLK_FIRST_CUT_SPOT (PLK_FIRST_POINT_SPOT + PLK_SPACE_VECTORS)

/* What stands out in both halves. */
typedef struct {
    size_t line;    /* by its point on the quadric, or 0 */
    size_t cut;     /* or G_MAXSIZE */
    guint64 points; /* of the cut, of the lines through a point, or else of the ball equations */
    const GdkRGBA *colour;
} PlkLinesFocus;

PlkLinesFocus plk_lines_focus(const PlkScene *scene, const PlkPalette *palette);

/* The caller frees it. */
char *plk_lines_cut_text(const PlkScene *scene, size_t cut);
PlkKind plk_lines_cut_kind(const PlkKlein *klein, size_t cut);

void plk_tetrahedron_draw(const PlkSketch *sketch);
void plk_quadric_draw(const PlkSketch *sketch, double left);
