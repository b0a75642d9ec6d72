/* The pictures of the Solver page, in cairo alone. */
#pragma once

#include "ui/draw/canvas.h"
#include "ui/solver/frame.h"

/* A spot is a node. */
void plk_tree_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                           PlkSize size, PlkSpots *spots);

/* A spot is a row of the state. Where the entries would be too small to read, it is an outline. */
void plk_matrix_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                             PlkSize size, PlkSpots *spots);

/* What that is at a step of a Gröbner computation. */
void plk_sketch_draw(const PlkMatrixStep *matrix, PlkPen *pen, cairo_t *cr, PlkSize size);

/* For a run that has such steps. A spot is one of them. */
void plk_degrees_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                              PlkSize size, PlkSpots *spots);
