/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures in which a row is an element of the larger field. */
#include "core/base/script.h"
#include "ui/draw/math-text.h"
#include "ui/lesson/board.h"
#include "ui/lesson/pictures.h"

static char *power_name(size_t exponent)
{
    GString *name = g_string_new(exponent ? "α" : "1");

    if (exponent > 1)
        plk_append_superscript(name, exponent);
    return g_string_free(name, FALSE);
}

/* The rows of a board stand on lines of their own, each in brackets after its name. Of a dense
 * board there are the first two, a line of dots, and the last two. */
#define LINE_HEIGHT 1.55
#define LINE_PITCH 2.05
#define LINES_WHEN_CUT 5
#define NO_ROW G_MAXSIZE

static size_t line_count(const PlkBoard *board)
{
    return board->dense ? MIN(board->matrix->rows, LINES_WHEN_CUT) : board->matrix->rows;
}

static size_t row_on_line(const PlkBoard *board, size_t line)
{
    size_t left_out = board->matrix->rows - line_count(board);

    if (!left_out || line < LINES_WHEN_CUT / 2)
        return line;
    return line == LINES_WHEN_CUT / 2 ? NO_ROW : line + left_out;
}

static PlkRect line_rect(const PlkBoard *board, PlkPlace origin, size_t line)
{
    return (PlkRect){origin.x, origin.y + (double)line * LINE_PITCH, board->size.width,
                     LINE_HEIGHT};
}

static void draw_line(const PlkSketch *sketch, const PlkBoard *board, size_t row, PlkPlace at,
                      double opacity)
{
    PlkBoard tall = *board;

    tall.cell.height = LINE_HEIGHT;
    plk_board_entries(sketch, &tall, plk_board_row(board, row), at, opacity);
}

static void draw_dots(const PlkSketch *sketch, PlkRect rect)
{
    plk_sketch_text(sketch, (PlkPlace){rect.x + rect.width / 2, rect.y + rect.height / 2}, "⋮",
                    PLK_TEXT_MATH | PLK_TEXT_CENTRE, NULL);
}

#define POWER_NAME_WIDTH 3.8

static gboolean fill_field(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkBoard *powers = plk_tableau_add_value(tableau, "powers");

    if (powers)
        tableau->size = (PlkSize){POWER_NAME_WIDTH + powers->size.width + 0.6,
                                  (double)line_count(powers) * LINE_PITCH + 1.4};
    return powers != NULL;
}

static void draw_field(const PlkSketch *sketch)
{
    const PlkBoard *powers = &((const PlkTableau *)sketch->scene->model)->boards[0];
    size_t last = powers->matrix->rows - 1;
    PlkPlace origin = {POWER_NAME_WIDTH, 0.8};

    for (size_t line = 0; line < line_count(powers); line++) {
        size_t row = row_on_line(powers, line);
        PlkRect rect = line_rect(powers, origin, line);
        double shown = row == last ? plk_scene_phase(sketch->scene, 0, 1) : 1;

        if (row == NO_ROW) {
            draw_dots(sketch, rect);
            continue;
        }
        g_autofree char *power = power_name(row);
        g_autofree char *name = g_strconcat(power, " =", NULL);
        rect.y += row == last ? 0.3 : 0;
        plk_board_frame(sketch, rect, name, FALSE);
        if (row == last && sketch->scene->covered) {
            plk_sketch_question_mark(sketch, rect);
        } else {
            plk_sketch_wash(sketch, rect, &sketch->palette->changed, row == last ? shown : 0);
            draw_line(sketch, powers, row, (PlkPlace){rect.x + (1 - shown) * 0.4, rect.y}, shown);
        }
    }
}

const PlkSceneType plk_field_scene = {
    PLK_TABLEAU_SCENE(fill_field),
    .title = N_("The powers of α as rows"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 0.7,
    .draw = draw_field,
};

#define VALUE_NAME_WIDTH 4.8

/* The number says whether the values can be asked for. */
static gboolean fill_encoding(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkComponent *component = scene->result->instance->parts[scene->part].component;
    g_autoptr(PlkMatrix) a = plk_matrix_select_columns(
        scene->subspace, component->columns + component->k, component->width);
    g_autoptr(PlkMatrix) transposed = component->transposed ? plk_matrix_transpose(a) : NULL;

    if (!component->gabidulin ||
        !plk_tableau_add_matrix(tableau, scene, transposed ? transposed : a))
        return FALSE;

    const PlkBoard *values = &tableau->boards[0];
    tableau->size = (PlkSize){VALUE_NAME_WIDTH + values->size.width + 0.6,
                              (double)line_count(values) * LINE_PITCH + values->size.height + 3.4};
    plk_tableau_add_number(tableau, (size_t)plk_facts_hold(tableau->facts, "by-hand"));
    return TRUE;
}

static void draw_encoding(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkBoard *values = &tableau->boards[0];
    size_t rows = values->matrix->rows;
    PlkPlace upper = {VALUE_NAME_WIDTH, 0.8};
    PlkPlace lower = {upper.x, sketch->size.height - 0.4 - values->size.height};
    PlkRect frame = plk_board_rect(values, lower, plk_board_all(values));
    double middle = upper.x + values->size.width / 2;
    gboolean covered = sketch->scene->covered && plk_tableau_numbers(tableau)[0];
    const PlkPart *part = &sketch->scene->result->instance->parts[sketch->scene->part];

    for (size_t line = 0; line < line_count(values); line++) {
        size_t row = row_on_line(values, line);
        PlkRect rect = line_rect(values, upper, line);

        if (row == NO_ROW) {
            draw_dots(sketch, rect);
            continue;
        }
        g_autofree char *point = plk_indexed_text("f(g", row + 1);
        g_autofree char *name = g_strconcat(point, ") =", NULL);
        plk_board_frame(sketch, rect, name, FALSE);
        draw_line(sketch, values, row, plk_rect_corner(rect), !covered);
    }
    for (size_t row = 0; row < rows && !covered; row++) {
        PlkCells cells = plk_board_row(values, row);
        PlkRect from = line_rect(values, upper, row * line_count(values) / rows);
        double start = 0.5 * (double)row / (double)rows;
        double moved = plk_scene_phase(sketch->scene, start, start + 0.5);

        plk_board_entries(sketch, values, cells,
                          plk_place_between(plk_rect_corner(from),
                                            plk_rect_corner(plk_board_rect(values, lower, cells)),
                                            moved),
                          moved > 0);
    }
    plk_sketch_arrow(sketch, (PlkPlace){middle, lower.y - 1.9}, (PlkPlace){middle, lower.y - 0.4},
                     &sketch->palette->dim);
    if (covered)
        plk_sketch_question_mark(sketch, frame);
    else
        plk_sketch_wash(sketch, frame, &sketch->palette->codeword, 1);
    plk_board_frame(sketch, frame, part->component->transposed ? "Aᵀ =" : "A =", FALSE);
}

const PlkSceneType plk_encoding_scene = {
    PLK_TABLEAU_SCENE(fill_encoding),
    .title = N_("The values of f as the rows of A"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 1.6,
    .draw = draw_encoding,
};
