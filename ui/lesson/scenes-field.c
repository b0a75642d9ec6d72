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

/* The rows of a board, each in brackets of its own after its name. */
#define ROW_GAP 0.5

static double row_pitch(const PlkBoard *board)
{
    return board->cell.height + (board->dense ? 0 : ROW_GAP);
}

static PlkRect row_rect(const PlkBoard *board, PlkPlace origin, size_t row)
{
    return (PlkRect){origin.x, origin.y + (double)row * row_pitch(board), board->size.width,
                     board->cell.height};
}

#define POWER_NAME_WIDTH 3.8

static gboolean fill_field(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkBoard *powers = plk_tableau_add_value(tableau, "powers");

    if (powers)
        tableau->size = (PlkSize){POWER_NAME_WIDTH + powers->size.width + 0.6,
                                  (double)powers->matrix->rows * row_pitch(powers) + 2.9};
    return powers != NULL;
}

static gpointer compute_field(const PlkScene *scene, const PlkWork *work, GError **error)
{
    return plk_tableau_compute(scene, fill_field, work, error);
}

static void draw_field(const PlkSketch *sketch)
{
    const PlkBoard *powers = &((const PlkTableau *)sketch->scene->model)->boards[0];
    size_t last = powers->matrix->rows - 1;
    PlkPlace origin = {POWER_NAME_WIDTH, 0.8};

    for (size_t row = 0; row <= last; row++) {
        g_autofree char *power = power_name(row);
        g_autofree char *name = g_strconcat(power, " =", NULL);
        PlkRect rect = row_rect(powers, origin, row);
        PlkPlace at = plk_rect_corner(rect);
        double shown = row < last ? 1 : plk_scene_phase(sketch->scene, 0, 1);

        if (row == last) {
            rect = (PlkRect){rect.x, rect.y + 0.3, rect.width, 1.55};
            at.y = rect.y + (rect.height - powers->cell.height) / 2;
            at.x += (1 - shown) * 0.4;
        }
        if (row == last && sketch->scene->covered) {
            plk_sketch_question_mark(sketch, rect);
        } else {
            plk_sketch_wash(sketch, rect, &sketch->palette->changed, row == last ? shown : 0);
            plk_board_entries(sketch, powers, plk_board_row(powers, row), at, shown);
        }
        if (!powers->dense || row == last || row == 0)
            plk_board_frame(sketch, rect, name, FALSE);
    }
}

const PlkSceneType plk_field_scene = {
    PLK_TABLEAU_SCENE,
    .title = N_("The powers of α as rows"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 0.7,
    .compute = compute_field,
    .draw = draw_field,
};

#define VALUE_NAME_WIDTH 4.8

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
    tableau->size =
        (PlkSize){VALUE_NAME_WIDTH + values->size.width + 0.6,
                  (double)values->matrix->rows * row_pitch(values) + values->size.height + 3.4};
    return TRUE;
}

static gpointer compute_encoding(const PlkScene *scene, const PlkWork *work, GError **error)
{
    return plk_tableau_compute(scene, fill_encoding, work, error);
}

static void draw_encoding(const PlkSketch *sketch)
{
    const PlkBoard *values = &((const PlkTableau *)sketch->scene->model)->boards[0];
    size_t rows = values->matrix->rows;
    PlkPlace upper = {VALUE_NAME_WIDTH, 0.8};
    PlkPlace lower = {upper.x, sketch->size.height - 0.4 - values->size.height};
    PlkRect frame = plk_board_rect(values, lower, plk_board_all(values));
    double middle = upper.x + values->size.width / 2;
    gboolean covered = sketch->scene->covered;
    const PlkPart *part = &sketch->scene->result->instance->parts[sketch->scene->part];

    for (size_t row = 0; row < rows; row++) {
        g_autofree char *point = plk_indexed_text("f(g", row + 1);
        g_autofree char *name = g_strconcat(point, ") =", NULL);
        PlkCells cells = plk_board_row(values, row);
        PlkRect rect = row_rect(values, upper, row);
        double start = 0.5 * (double)row / (double)rows;
        double moved = plk_scene_phase(sketch->scene, start, start + 0.5);

        if (!values->dense || row == 0 || row + 1 == rows)
            plk_board_frame(sketch, rect, name, FALSE);
        if (covered)
            continue;
        plk_board_entries(sketch, values, cells, plk_rect_corner(rect), 1);
        plk_board_entries(sketch, values, cells,
                          plk_place_between(plk_rect_corner(rect),
                                            plk_rect_corner(plk_board_rect(values, lower, cells)),
                                            moved),
                          1);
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
    PLK_TABLEAU_SCENE,
    .title = N_("The values of f as the rows of A"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 1.6,
    .compute = compute_encoding,
    .draw = draw_encoding,
};
