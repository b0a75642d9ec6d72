/* The two pictures of the Solver page, in cairo alone. */
#pragma once

#include "ui/draw/canvas.h"
#include "ui/solver/frame.h"

/* A spot is a node. */
void plk_tree_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                           PlkSize size, PlkSpots *spots);

/* A spot is a row of the state. Where the entries would be too small to read, it is an outline. */
void plk_matrix_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                             PlkSize size, PlkSpots *spots);
