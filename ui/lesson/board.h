/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pictures made of matrices whose rows and columns can move. Lengths are in em. */
#pragma once

#include "core/base/error.h"
#include "core/lecture/facts.h"
#include "ui/geometry/sketch.h"

/* A matrix in a picture. A large one has a shaded square for each entry. */
typedef struct {
    const PlkPiece *matrix;
    PlkSize cell;
    PlkSize size;
    gboolean dense;
} PlkBoard;

#define PLK_MAX_BOARDS 4

/* The model of such a picture. */
struct PlkTableau {
    PlkFacts *facts;  /* only while it is computed */
    PlkProse *pieces; /* that the boards show */
    PlkBoard boards[PLK_MAX_BOARDS];
    size_t board_count;
    GPtrArray *labels; /* of strings */
    GArray *numbers;   /* of size_t */
    PlkSize size;
};

gpointer plk_tableau_compute(const PlkScene *scene, const PlkWork *work, GError **error);
void plk_tableau_free(gpointer tableau);
PlkSize plk_tableau_measure(const PlkScene *scene, PlkPen *pen);

/* The labels, once the answer is shown. */
char *plk_tableau_describe(const PlkScene *scene);

/* The function adds the boards and sets the size, and is FALSE where the picture does not suit the
 * problem. */
#define PLK_TABLEAU_SCENE(function)                                                     \
    .compute = plk_tableau_compute, .fill = (function), .free_model = plk_tableau_free, \
    .measure = plk_tableau_measure, .describe = plk_tableau_describe

/* Of a live value, of a matrix, and of a piece in `pieces`. NULL where there is no such value, or
 * where it is too large. */
const PlkBoard *plk_tableau_add_value(PlkTableau *tableau, const char *name);
const PlkBoard *plk_tableau_add_matrix(PlkTableau *tableau, const PlkScene *scene,
                                       const PlkMatrix *matrix);
const PlkBoard *plk_tableau_add_piece(PlkTableau *tableau, const PlkPiece *matrix);

/* Both return the label. The second is "" where there is no such value. */
const char *plk_tableau_add_label(PlkTableau *tableau, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *plk_tableau_add_text_of(PlkTableau *tableau, const char *name);
void plk_tableau_add_number(PlkTableau *tableau, size_t number);

static inline const char *plk_tableau_label(const PlkTableau *tableau, size_t index)
{
    return tableau->labels->pdata[index];
}

static inline const size_t *plk_tableau_numbers(const PlkTableau *tableau)
{
    return (const size_t *)(gconstpointer)tableau->numbers->data;
}

/* About how wide a formula is, where no pen is at hand. */
double plk_formula_width(const char *text);

typedef struct {
    size_t top;
    size_t left;
    size_t rows;
    size_t columns;
} PlkCells;

PlkCells plk_board_all(const PlkBoard *board);
PlkCells plk_board_row(const PlkBoard *board, size_t row);
PlkCells plk_board_column(const PlkBoard *board, size_t column);

/* Where these cells are, if the board's top left corner is at the origin. */
PlkRect plk_board_rect(const PlkBoard *board, PlkPlace origin, PlkCells cells);

/* The cells' entries, with their own top left corner at that place. */
void plk_board_entries(const PlkSketch *sketch, const PlkBoard *board, PlkCells cells, PlkPlace at,
                       double opacity);

/* Brackets or bars around a rectangle, with the name before it unless that is NULL. */
void plk_board_frame(const PlkSketch *sketch, PlkRect rect, const char *name, gboolean bars);

/* With its entries, its frame and its dividers. */
void plk_board_draw(const PlkSketch *sketch, const PlkBoard *board, PlkPlace origin,
                    const char *name);

void plk_sketch_wash(const PlkSketch *sketch, PlkRect rect, const GdkRGBA *colour, double opacity);
void plk_sketch_arrow(const PlkSketch *sketch, PlkPlace from, PlkPlace to, const GdkRGBA *colour);

/* In the place of what is still covered. */
void plk_sketch_question_mark(const PlkSketch *sketch, PlkRect rect);

static inline PlkPlace plk_place_between(PlkPlace from, PlkPlace to, double share)
{
    return (PlkPlace){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static inline PlkPlace plk_rect_corner(PlkRect rect)
{
    return (PlkPlace){rect.x, rect.y};
}
