/* The Bruhat order as a Hasse diagram, or in layers where that is too large. */
#pragma once

#include "core/picture/bruhat.h"
#include "ui/draw/canvas.h"

/* Borrows all it points to. */
typedef struct {
    const PlkBruhat *bruhat;
    PlkNotation notation;
    const PlkMatrix *values;       /* of the subspace on show, or NULL */
    const char *values_name;       /* "U₂" */
    const PlkEquationId *equation; /* the selected one, or NULL */
    const size_t *coordinate;      /* an x_J whose ball equations stand out, or NULL */
    size_t spot;                   /* the node or layer that is pointed at */
} PlkBruhatScene;

void plk_bruhat_draw(const PlkBruhatScene *scene, PlkPen *pen, cairo_t *cr, PlkSize size,
                     PlkSpots *spots);

/* Of the scene's spot, or of the whole. The caller frees it. */
char *plk_bruhat_describe(const PlkBruhatScene *scene);
