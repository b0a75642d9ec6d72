/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures of the kinds of equation, and of where they come from. */
#include "core/system/text.h"
#include "ui/draw/math-text.h"
#include "ui/lesson/board.h"
#include "ui/lesson/pictures.h"

#define MARGIN 0.5
#define CAPTION_HEIGHT 1.8

static void draw_caption(const PlkSketch *sketch, double top, const char *words,
                         const GdkRGBA *colour)
{
    plk_sketch_text(sketch, (PlkPlace){sketch->size.width / 2, top + CAPTION_HEIGHT / 2}, words,
                    PLK_TEXT_SMALL | PLK_TEXT_CENTRE, colour);
}

static PlkPlace centred(const PlkSketch *sketch, const PlkBoard *board, double top)
{
    return (PlkPlace){(sketch->size.width - board->size.width) / 2, top};
}

/* Below the names of its columns, which its first row holds. */
static PlkRect draw_headed(const PlkSketch *sketch, const PlkBoard *board, PlkPlace origin,
                           size_t rows)
{
    PlkRect body = plk_board_rect(board, origin, (PlkCells){1, 0, rows, board->matrix->columns});

    plk_board_entries(sketch, board, plk_board_row(board, 0), (PlkPlace){origin.x, origin.y - 0.2},
                      1);
    plk_board_frame(sketch, body, NULL, FALSE);
    return body;
}

static gboolean fill_parity(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkComponent *component = scene->result->instance->parts[scene->part].component;
    const PlkBoard *generator = plk_tableau_add_value(tableau, "generator");
    size_t rows = plk_component_parity_rows(component);

    if (!generator || generator->dense)
        return FALSE;
    tableau->size = (PlkSize){MAX(generator->size.width + 2 * MARGIN, 12),
                              generator->size.height + CAPTION_HEIGHT + 2 * MARGIN};
    /* With other pivots the coordinates have signs of their own, which the equations show. */
    if (!rows || !plk_component_is_lifted(component))
        return TRUE;

    g_autoptr(PlkMatrix) parity = plk_component_block_code(component, TRUE, rows, NULL, NULL);
    if (!plk_tableau_add_matrix(tableau, scene, parity))
        return FALSE;
    tableau->boards[1].cell = generator->cell;
    tableau->boards[1].dense = FALSE;
    tableau->boards[1].size =
        (PlkSize){generator->size.width, (double)rows * generator->cell.height};
    tableau->size.height += tableau->boards[1].size.height + CAPTION_HEIGHT + MARGIN;
    return TRUE;
}

static void draw_parity(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkBoard *generator = &tableau->boards[0];
    const PlkBoard *parity = &tableau->boards[1];
    const GdkRGBA *colour = &sketch->palette->kinds[PLK_KIND_PARITY];
    PlkCells cells = {1, 0, generator->matrix->rows - 1, generator->matrix->columns};
    PlkRect body = draw_headed(sketch, generator, centred(sketch, generator, MARGIN), cells.rows);

    plk_board_entries(sketch, generator, cells, plk_rect_corner(body), 1);
    draw_caption(sketch, body.y + body.height, _("a basis of the code"), &sketch->palette->dim);
    if (tableau->board_count < 2)
        return;

    PlkRect frame = {body.x, body.y + body.height + CAPTION_HEIGHT + MARGIN, body.width,
                     parity->size.height};
    size_t rows = parity->matrix->rows;
    plk_board_frame(sketch, frame, NULL, FALSE);
    draw_caption(sketch, frame.y + frame.height, _("the equations’ coefficients"), colour);
    if (sketch->scene->covered)
        plk_sketch_question_mark(sketch, frame);
    for (size_t row = 0; !sketch->scene->covered && row < rows; row++) {
        double shown = plk_scene_phase(sketch->scene, (double)row / (double)rows,
                                       (double)(row + 1) / (double)rows);
        PlkRect rect = plk_board_rect(parity, plk_rect_corner(frame), plk_board_row(parity, row));
        plk_sketch_wash(sketch, rect, colour, shown);
        plk_board_entries(sketch, parity, plk_board_row(parity, row), plk_rect_corner(rect), shown);
    }
}

const PlkSceneType plk_parity_scene = {
    PLK_TABLEAU_SCENE(fill_parity),
    .title = N_("A basis of the code, and the equations that it satisfies"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 1.2,
    .draw = draw_parity,
};

#define BASIS_NAME_WIDTH 5.2

/* The numbers are r and m, both within the component. */
static gboolean fill_basis(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkPart *part = plk_instance_part(scene->result->instance, scene->part);
    const PlkBoard *basis = plk_tableau_add_value(tableau, "T");
    size_t k = part->component->k;
    size_t r = part->space->rows;
    size_t m = part->min_intersection;

    if (!basis)
        return FALSE;
    plk_tableau_add_number(tableau, r);
    plk_tableau_add_number(tableau, m);
    tableau->size =
        (PlkSize){BASIS_NAME_WIDTH + basis->size.width + 2.2, basis->size.height + 2 * MARGIN};
    if (m > MIN(k, r))
        return TRUE;

    size_t columns = basis->matrix->columns;
    PlkPiece *shape = plk_prose_cells(tableau->pieces, "V·T⁻¹ =", k, columns);
    for (size_t i = 0; i < k * columns; i++)
        shape->cells[i] = g_strdup(i / columns < m && i % columns >= r ? "0" : "∗");
    plk_tableau_add_piece(tableau, shape);

    PlkBoard *below = &tableau->boards[1];
    below->dense = basis->dense;
    below->cell = (PlkSize){basis->cell.width, basis->dense ? 0.45 : basis->cell.height};
    below->size = (PlkSize){basis->size.width, (double)k * below->cell.height};
    tableau->size.height += below->size.height + 1.2 + CAPTION_HEIGHT;
    return TRUE;
}

static void draw_basis(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkBoard *basis = &tableau->boards[0];
    const PlkBoard *shape = &tableau->boards[1];
    const PlkPalette *palette = sketch->palette;
    size_t r = plk_tableau_numbers(tableau)[0];
    size_t m = plk_tableau_numbers(tableau)[1];
    size_t columns = basis->matrix->columns;
    PlkPlace origin = {BASIS_NAME_WIDTH, MARGIN};
    PlkRect received = plk_board_rect(basis, origin, (PlkCells){0, 0, r, columns});

    plk_sketch_wash(sketch, received, &palette->received, r > 0);
    plk_sketch_text(sketch,
                    (PlkPlace){received.x + received.width + 0.7, received.y + received.height / 2},
                    r ? "R" : "", PLK_TEXT_MATH, &palette->received);
    plk_board_draw(sketch, basis, origin, "T =");
    if (tableau->board_count < 2)
        return;

    size_t k = shape->matrix->rows;
    origin.y += basis->size.height + 1.2;
    plk_sketch_wash(sketch, plk_board_rect(shape, origin, (PlkCells){0, 0, m, r}),
                    &palette->received, m > 0);
    plk_board_draw(sketch, shape, origin, shape->matrix->text);
    if (sketch->scene->covered || !m || k + r >= columns + m)
        return;

    /* The window slides right, until it has too few of the first r columns. */
    const GdkRGBA *colour = &palette->kinds[PLK_KIND_BALL];
    PlkRect window = plk_board_rect(shape, origin, (PlkCells){0, 0, k, k});
    window.x += plk_scene_phase(sketch->scene, 0, 0.8) * (double)(r - m + 1) * shape->cell.width;
    plk_sketch_box(sketch, window, NULL, colour);
    plk_sketch_wash(sketch, window, colour, 1);
    if (plk_scene_phase(sketch->scene, 0.8, 1) > 0)
        draw_caption(sketch, window.y + window.height, _("this minor is 0"), colour);
}

const PlkSceneType plk_basis_scene = {
    PLK_TABLEAU_SCENE(fill_basis),
    .title = N_("A subspace of the ball in the basis T"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 1.6,
    .draw = draw_basis,
};

#define LEAST_SOLUTION_ROWS 4

static gboolean fill_solutions(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkBoard *solutions = plk_tableau_add_value(tableau, "linear-solutions");

    if (solutions)
        tableau->size = (PlkSize){solutions->size.width + 2 * MARGIN,
                                  (double)MAX(solutions->matrix->rows, LEAST_SOLUTION_ROWS + 1) *
                                          solutions->cell.height +
                                      2 * MARGIN};
    return solutions && !solutions->dense;
}

static void draw_solutions(const PlkSketch *sketch)
{
    const PlkBoard *board = &((const PlkTableau *)sketch->scene->model)->boards[0];
    PlkPlace origin = {MARGIN, MARGIN};
    size_t rows = sketch->scene->covered ? LEAST_SOLUTION_ROWS : board->matrix->rows - 1;
    PlkRect body = draw_headed(sketch, board, origin, rows);

    if (sketch->scene->covered)
        plk_sketch_question_mark(sketch, body);
    for (size_t row = 1; !sketch->scene->covered && row <= rows; row++) {
        PlkCells cells = plk_board_row(board, row);
        plk_board_entries(sketch, board, cells,
                          plk_rect_corner(plk_board_rect(board, origin, cells)),
                          plk_scene_phase(sketch->scene, (double)(row - 1) / (double)rows,
                                          (double)row / (double)rows));
    }
}

const PlkSceneType plk_solutions_scene = {
    PLK_TABLEAU_SCENE(fill_solutions),
    .title = N_("The solutions of the linear equations"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 1.2,
    .draw = draw_solutions,
};

#define FUNNEL_WIDTH 22.0
#define SLAB_PITCH 3.7
#define SLAB_HEIGHT 3.1

/* The labels are the numbers of unknowns, and of the equations of each kind. */
static gboolean fill_kinds(PlkTableau *tableau, const PlkScene *scene)
{
    size_t kinds = scene->type == &plk_equations_scene ? PLK_KIND_RELATION + 1 : PLK_KIND_RELATION;

    plk_tableau_add_text_of(tableau, "coordinate-count");
    plk_tableau_add_label(tableau, "1");
    plk_tableau_add_text_of(tableau, "parity-count");
    plk_tableau_add_text_of(tableau, "ball-count");
    if (kinds > PLK_KIND_RELATION)
        plk_tableau_add_text_of(tableau, "relation-count");
    tableau->size = (PlkSize){FUNNEL_WIDTH, 2.2 + (double)kinds * SLAB_PITCH};
    return TRUE;
}

static void draw_kinds(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const char *roles[] = {_("fixes the common factor"), _("keeps the code"),
                           _("keeps what is near R"), _("keeps the subspaces")};
    g_autofree char *unknowns = g_strdup_printf(_("Unknowns: %s"), plk_tableau_label(tableau, 0));
    size_t kinds = tableau->labels->len - 1;

    plk_sketch_text(sketch, (PlkPlace){FUNNEL_WIDTH / 2, 0.9}, unknowns, PLK_TEXT_CENTRE, NULL);
    for (PlkKind kind = 0; kind < kinds; kind++) {
        double shown = plk_scene_phase(sketch->scene, (double)kind / (double)kinds,
                                       (double)(kind + 1) / (double)kinds);
        GdkRGBA colour = plk_colour_with_alpha(&sketch->palette->kinds[kind], shown);
        GdkRGBA ink = plk_colour_with_alpha(&sketch->palette->text, shown);
        PlkPlace middle = {FUNNEL_WIDTH / 2, 3.1 + shown * 0.6 + (double)kind * SLAB_PITCH};
        PlkRect slab = plk_rect_around(middle, FUNNEL_WIDTH - 0.4 - 1.2 * kind, SLAB_HEIGHT);
        g_autofree char *title =
            g_strdup_printf("%s %s: %s", plk_kind_symbol(kind), plk_kind_title(kind),
                            plk_tableau_label(tableau, 1 + kind));

        plk_sketch_wash(sketch, slab, &colour, shown);
        plk_sketch_text_fitted(sketch, (PlkPlace){middle.x, middle.y - 0.65}, slab.width - 0.4,
                               title, PLK_TEXT_BOLD | PLK_TEXT_CENTRE, &colour);
        plk_sketch_text_fitted(sketch, (PlkPlace){middle.x, middle.y + 0.7}, slab.width - 0.4,
                               roles[kind], PLK_TEXT_CENTRE, &ink);
    }
}

const PlkSceneType plk_linear_equations_scene = {
    PLK_TABLEAU_SCENE(fill_kinds),
    .title = N_("The linear equations by kind"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.2,
    .draw = draw_kinds,
};

const PlkSceneType plk_equations_scene = {
    PLK_TABLEAU_SCENE(fill_kinds),
    .title = N_("The equations by kind"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.6,
    .draw = draw_kinds,
};
