/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures of minors: columns that leave a matrix to make a determinant. A tableau's numbers
 * are the columns of one minor after another. */
#include <math.h>

#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "ui/draw/math-text.h"
#include "ui/lesson/board.h"
#include "ui/lesson/pictures.h"

#define TOP 1.5
#define NAME_WIDTH 2.9
#define GAP 1.8
#define MAX_TOURED_MINORS 10

/* The share of the motion that one minor takes on its own. */
#define FLIGHT 0.3

static size_t minor_count(const PlkTableau *tableau)
{
    return tableau->labels->len / 2;
}

/* Each minor has two labels, for both sides of its determinant. */
static void add_minor(PlkTableau *tableau, const PlkScene *scene, const size_t *subset,
                      gboolean with_value)
{
    const PlkMatrix *word = scene->subspace;
    const PlkField *field = scene->result->instance->field;
    g_autofree char *name = plk_minor_name("x", subset, word->rows, word->columns);
    g_autofree char *value =
        plk_element_text(field, plk_coordinate(field, word, subset), scene->notation);

    for (size_t i = 0; i < word->rows; i++)
        plk_tableau_add_number(tableau, subset[i]);
    plk_tableau_add_label(tableau, "%s =", name);
    plk_tableau_add_label(tableau, "%s%s", with_value ? "= " : "", with_value ? value : "");
}

static double minor_left(const PlkTableau *tableau)
{
    double left = NAME_WIDTH;

    for (size_t i = 0; i < minor_count(tableau); i++)
        left = MAX(left, plk_formula_width(plk_tableau_label(tableau, 2 * i)) + 0.8);
    return left;
}

static gboolean fill_with(PlkTableau *tableau, const PlkScene *scene, const char *matrix,
                          size_t columns_of_a)
{
    g_autofree size_t *subset = plk_facts_minor(tableau->facts, columns_of_a);
    const PlkBoard *board = subset ? plk_tableau_add_value(tableau, matrix) : NULL;

    if (!board)
        return FALSE;
    add_minor(tableau, scene, subset, g_str_equal(matrix, "U"));
    tableau->size =
        (PlkSize){MAX(NAME_WIDTH + board->size.width + 0.6,
                      minor_left(tableau) + (double)board->matrix->rows * board->cell.width +
                          MAX(board->cell.width, 1.4) + 2),
                  TOP + 2 * board->size.height + GAP + 0.4};
    return TRUE;
}

/* The first minor is the example. The others, where they are few, come with the answer. */
static gboolean fill_minors(PlkTableau *tableau, const PlkScene *scene)
{
    size_t k = scene->subspace->rows;
    size_t n = scene->subspace->columns;
    size_t width = scene->result->instance->parts[scene->part].component->width;
    g_autofree size_t *subset = g_new(size_t, k);

    if (!fill_with(tableau, scene, "U", MIN(MIN(k, width), 1)))
        return FALSE;
    plk_subset_first(subset, k);
    for (gboolean more = plk_binomial(n, k) <= MAX_TOURED_MINORS; more;
         more = plk_subset_next(subset, n, k))
        add_minor(tableau, scene, subset, TRUE);
    return TRUE;
}

static gboolean fill_entry_minor(PlkTableau *tableau, const PlkScene *scene)
{
    return fill_with(tableau, scene, "any-codeword", 1);
}

static gboolean fill_square_minor(PlkTableau *tableau, const PlkScene *scene)
{
    return fill_with(tableau, scene, "any-codeword", 2);
}

static void draw_column_numbers(const PlkSketch *sketch, const PlkBoard *board, PlkPlace origin)
{
    for (size_t column = 0; !board->dense && column < board->matrix->columns; column++) {
        g_autofree char *number = g_strdup_printf("%zu", column + 1);
        plk_sketch_text(
            sketch,
            (PlkPlace){origin.x + ((double)column + 0.5) * board->cell.width, origin.y - 0.7},
            number, PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &sketch->palette->dim);
    }
}

/* Which of so many things is on show as they pass one after the other, and how far it has come. */
static size_t turn_of(const PlkScene *scene, size_t count, double *progress)
{
    size_t turn = MIN((size_t)((1 - scene->remaining) * (double)count), count - 1);

    *progress =
        plk_scene_phase(scene, (double)turn / (double)count, ((double)turn + 0.55) / (double)count);
    return turn;
}

static void draw_minor(const PlkSketch *sketch)
{
    const PlkScene *scene = sketch->scene;
    const PlkTableau *tableau = scene->model;
    const PlkBoard *board = &tableau->boards[0];
    const GdkRGBA *colour = &sketch->palette->accent;
    size_t k = board->matrix->rows;
    double moved = plk_scene_phase(scene, 0, scene->type == &plk_minors_scene ? FLIGHT : 1);
    size_t minor = scene->covered || minor_count(tableau) == 1
                       ? 0
                       : 1 + turn_of(scene, minor_count(tableau) - 1, &moved);
    const size_t *subset = plk_tableau_numbers(tableau) + minor * k;
    PlkPlace origin = {NAME_WIDTH, TOP};
    PlkRect frame = {minor_left(tableau), TOP + board->size.height + GAP,
                     (double)k * board->cell.width, board->size.height};
    GdkRGBA ink = plk_colour_with_alpha(&sketch->palette->text, moved * moved);

    for (size_t i = 0; i < k; i++) {
        PlkCells cells = plk_board_column(board, subset[i]);
        PlkRect start = plk_board_rect(board, origin, cells);
        PlkPlace end = {frame.x + (double)i * board->cell.width, frame.y};
        PlkPlace at = plk_place_between(plk_rect_corner(start), end, moved);

        plk_sketch_wash(sketch, start, colour, 1);
        plk_sketch_wash(sketch, (PlkRect){at.x, at.y, start.width, start.height}, colour, moved);
        plk_board_entries(sketch, board, cells, at, 1);
    }
    draw_column_numbers(sketch, board, origin);
    plk_board_draw(sketch, board, origin, scene->type == &plk_minors_scene ? "U =" : "V =");
    plk_board_frame(sketch, frame, plk_tableau_label(tableau, 2 * minor), TRUE);
    plk_sketch_text(sketch, (PlkPlace){frame.x + frame.width + 0.55, frame.y + frame.height / 2},
                    plk_tableau_label(tableau, 2 * minor + 1), PLK_TEXT_MATH, &ink);
}

const PlkSceneType plk_minors_scene = {
    PLK_TABLEAU_SCENE(fill_minors),
    .title = N_("The minors of U"),
    .motion = PLK_MOVES_ON_ARRIVAL | PLK_MOVES_ON_ANSWER,
    .motion_seconds = 5,
    .draw = draw_minor,
};

const PlkSceneType plk_entry_minor_scene = {
    PLK_TABLEAU_SCENE(fill_entry_minor),
    .title = N_("A minor with one column of A"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.5,
    .draw = draw_minor,
};

const PlkSceneType plk_square_minor_scene = {
    PLK_TABLEAU_SCENE(fill_square_minor),
    .title = N_("A minor with two columns of A"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.5,
    .draw = draw_minor,
};

#define SIDE_NAME_WIDTH 1.8

/* The first terms of the expansion, which pass in turn before the first one comes back. Each
 * has the columns of x, then those of y, and the two names as labels. */
static gboolean fill_determinant(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkBoard *board = plk_tableau_add_value(tableau, "determinant");
    size_t k = scene->subspace->rows;
    size_t size = board ? board->matrix->columns : 0;
    g_autofree size_t *columns = g_new(size_t, size + 1);
    double width = 0;

    if (!board)
        return FALSE;
    plk_subset_first(columns, k);
    do {
        for (size_t column = 0, taken = 0; column < size; column++) {
            if (taken < k && columns[taken] == column)
                taken++;
            else
                columns[k + column - taken] = column;
        }
        g_autofree char *x = plk_minor_name("x", columns, k, scene->subspace->columns);
        g_autofree char *y = plk_minor_name("y", columns + k, size - k, scene->subspace->columns);
        g_array_append_vals(tableau->numbers, columns, (guint)size);
        plk_tableau_add_label(tableau, "%s", x);
        plk_tableau_add_label(tableau, "%s", y);
        width = MAX(width, plk_formula_width(x) + plk_formula_width(y) + 2);
    } while (minor_count(tableau) < 6 && plk_subset_next(columns, size, k));
    tableau->size = (PlkSize){MAX(SIDE_NAME_WIDTH + board->size.width + 3, width),
                              TOP + board->size.height + 2.4};
    return TRUE;
}

static void draw_determinant(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkBoard *board = &tableau->boards[0];
    const GdkRGBA *colours[] = {&sketch->palette->accent, &sketch->palette->received};
    size_t size = board->matrix->columns;
    size_t k = board->matrix->row_divider;
    double shown = 1;
    size_t term = turn_of(sketch->scene, minor_count(tableau) + 1, &shown) % minor_count(tableau);
    const size_t *columns = plk_tableau_numbers(tableau) + term * size;
    PlkPlace origin = {(sketch->size.width - board->size.width - 1) / 2, TOP};
    const char *x = plk_tableau_label(tableau, 2 * term);
    const char *y = plk_tableau_label(tableau, 2 * term + 1);
    double width =
        plk_sketch_width(sketch, x, PLK_TEXT_MATH) + plk_sketch_width(sketch, y, PLK_TEXT_MATH);
    PlkPlace at = {(sketch->size.width - width - 2) / 2, TOP + board->size.height + 1.3};

    for (size_t i = 0; i < size; i++) {
        PlkCells cells = {i < k ? 0 : k, columns[i], i < k ? k : size - k, 1};
        plk_sketch_wash(sketch, plk_board_rect(board, origin, cells), colours[i >= k], shown);
    }
    for (size_t lower = 0; lower < 2; lower++) {
        double row = lower ? (double)(size + k) / 2 : (double)k / 2;
        plk_sketch_text(sketch, (PlkPlace){origin.x - 0.6, TOP + row * board->cell.height},
                        lower ? "R" : "V", PLK_TEXT_MATH | PLK_TEXT_RIGHT, colours[lower]);
    }
    draw_column_numbers(sketch, board, origin);
    plk_board_draw(sketch, board, origin, NULL);
    plk_sketch_text(sketch,
                    (PlkPlace){origin.x + board->size.width + 0.5, TOP + board->size.height / 2},
                    board->matrix->after, PLK_TEXT_MATH, NULL);
    at.x += plk_sketch_text(sketch, at, x, PLK_TEXT_MATH, colours[0]);
    at.x += plk_sketch_text(sketch, at, " · ", PLK_TEXT_MATH, NULL);
    plk_sketch_text(sketch, at, y, PLK_TEXT_MATH, colours[1]);
}

const PlkSceneType plk_determinant_scene = {
    PLK_TABLEAU_SCENE(fill_determinant),
    .title = N_("V on top of R, expanded along the rows of V"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 6,
    .draw = draw_determinant,
};
