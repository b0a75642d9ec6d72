/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures of a codeword: from its matrix, through the network, to the list. */
#include "ui/draw/math-text.h"
#include "ui/lesson/board.h"
#include "ui/lesson/pictures.h"

#define TOP 0.4
#define NAME_WIDTH 2.9
#define ARROW_HEIGHT 3.4
#define KEY_HEIGHT 2.0
#define MAX_LIST_HEIGHT 23.5

static const PlkComponent *component_of(const PlkScene *scene)
{
    return scene->result->instance->parts[scene->part].component;
}

/* One board above another, with an arrow and its words between them. */
static gboolean stack_boards(PlkTableau *tableau, double name_width, double least_width)
{
    const PlkBoard *boards = tableau->boards;

    if (tableau->board_count < 2)
        return FALSE;
    tableau->size = (PlkSize){
        name_width + MAX(MAX(boards[0].size.width, boards[1].size.width), least_width) + 0.6,
        2 * TOP + boards[0].size.height + ARROW_HEIGHT + boards[1].size.height};
    return TRUE;
}

static void draw_arrow_with(const PlkSketch *sketch, double x, double top, const char *words)
{
    double left = x + 0.7;
    double width = sketch->size.width - left;
    double height = plk_pen_paragraph(sketch->pen, NULL, 0, 0, width * sketch->em, words,
                                      PLK_TEXT_PLAIN, NULL) /
                    sketch->em;

    plk_sketch_arrow(sketch, (PlkPlace){x, top + 0.5}, (PlkPlace){x, top + ARROW_HEIGHT - 0.5},
                     &sketch->palette->dim);
    plk_sketch_paragraph(sketch, (PlkPlace){left, top + (ARROW_HEIGHT - height) / 2}, width, words,
                         &sketch->palette->dim);
}

static gboolean fill_lifting(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkBoard *word = plk_tableau_add_value(tableau, "U");

    if (!word || !plk_tableau_add_value(tableau, "A"))
        return FALSE;
    /* The columns of A keep their size on their way into U. */
    tableau->boards[1] = (PlkBoard){tableau->boards[1].matrix, word->cell, word->size, word->dense};
    stack_boards(tableau, NAME_WIDTH, 8);
    tableau->size.height += word->dense ? KEY_HEIGHT : 0;
    return TRUE;
}

static void draw_lifting(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkBoard *word = &tableau->boards[0];
    const PlkBoard *a = &tableau->boards[1];
    const PlkComponent *component = component_of(sketch->scene);
    const GdkRGBA *colour = &sketch->palette->codeword;
    PlkPlace upper = {NAME_WIDTH, TOP};
    PlkPlace lower = {NAME_WIDTH, TOP + word->size.height + ARROW_HEIGHT};
    double moved = plk_scene_phase(sketch->scene, 0.1, 0.65);
    double risen = plk_scene_phase(sketch->scene, 0.6, 1);
    PlkRect frame = plk_board_rect(a, upper, plk_board_all(a));

    plk_sketch_wash(sketch, frame, colour, 1);
    plk_board_entries(sketch, a, plk_board_all(a), upper, 1);
    plk_board_frame(sketch, frame, "A =", FALSE);
    draw_arrow_with(sketch, NAME_WIDTH + 0.7, TOP + word->size.height, _("lifting"));
    for (size_t column = 0, of_a = 0; column < word->matrix->columns; column++) {
        PlkCells cells = plk_board_column(word, column);
        PlkRect place = plk_board_rect(word, lower, cells);
        gboolean is_of_a =
            of_a < component->width && component->columns[component->k + of_a] == column;

        if (is_of_a) {
            PlkRect start = plk_board_rect(a, upper, plk_board_column(a, of_a++));
            PlkPlace at = plk_place_between(plk_rect_corner(start), plk_rect_corner(place), moved);
            place = (PlkRect){at.x, at.y, place.width, place.height};
            plk_sketch_wash(sketch, place, colour, moved);
        }
        plk_board_entries(sketch, word, cells, plk_rect_corner(place), is_of_a ? 1 : risen);
    }
    plk_board_frame(sketch, plk_board_rect(word, lower, plk_board_all(word)), "U =", FALSE);
    if (word->dense)
        plk_sketch_text_fitted(
            sketch, (PlkPlace){sketch->size.width / 2, sketch->size.height - KEY_HEIGHT / 2},
            sketch->size.width, _("Each mark is an entry that is not 0."), PLK_TEXT_CENTRE,
            &sketch->palette->dim);
}

const PlkSceneType plk_lifting_scene = {
    PLK_TABLEAU_SCENE(fill_lifting),
    .title = N_("A matrix and its lifting"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.8,
    .draw = draw_lifting,
};

#define MIXED_NAME_WIDTH 4.0

/* The first row is added to the second, and then doubled where the field has a 2. */
static gboolean fill_row_operation(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkField *field = scene->result->instance->field;
    size_t k = scene->subspace->rows;
    g_autoptr(PlkMatrix) mixer = plk_matrix_new_identity(k);
    PlkElement factor = MIN(field->q - 1, 2);
    g_autofree char *times = plk_element_text(field, factor, scene->notation);
    g_autofree char *scaling = g_strdup_printf(_("row 1 times %s"), times);

    plk_matrix_set(mixer, 0, 0, factor);
    if (k > 1)
        plk_matrix_set(mixer, 1, 0, 1);

    g_autoptr(PlkMatrix) mixed = plk_matrix_multiply(field, mixer, scene->subspace);
    if (k > 1)
        plk_tableau_add_label(tableau, "%s%s%s", _("row 2 plus row 1"), factor > 1 ? ",\n" : "",
                              factor > 1 ? scaling : "");
    else
        plk_tableau_add_label(tableau, "%s", scaling);
    plk_tableau_add_matrix(tableau, scene, scene->subspace);
    plk_tableau_add_matrix(tableau, scene, mixed);
    return stack_boards(tableau, MIXED_NAME_WIDTH, 10.5);
}

static void draw_row_operation(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkBoard *word = &tableau->boards[0];
    const PlkBoard *mixed = &tableau->boards[1];
    const GdkRGBA *colour = &sketch->palette->changed;
    PlkPlace upper = {MIXED_NAME_WIDTH, TOP};
    PlkPlace lower = {MIXED_NAME_WIDTH, TOP + word->size.height + ARROW_HEIGHT};
    size_t target = MIN(word->matrix->rows - 1, 1);
    double moved = plk_scene_phase(sketch->scene, 0.1, 0.65);
    double merged = plk_scene_phase(sketch->scene, 0.65, 1);
    PlkRect start = plk_board_rect(word, upper, plk_board_row(word, 0));
    PlkRect end = plk_board_rect(mixed, lower, plk_board_row(mixed, target));
    PlkPlace at = plk_place_between(plk_rect_corner(start), plk_rect_corner(end), moved);

    plk_sketch_wash(sketch, start, colour, 1);
    plk_board_draw(sketch, word, upper, "U =");
    draw_arrow_with(sketch, upper.x + 0.7, TOP + word->size.height, plk_tableau_label(tableau, 0));
    plk_sketch_wash(sketch, (PlkRect){at.x, at.y, end.width, end.height}, colour, moved);
    plk_board_entries(sketch, word, plk_board_row(word, 0), at, 1 - merged);
    plk_board_entries(sketch, word, plk_board_all(word), lower, 1 - merged);
    plk_board_entries(sketch, mixed, plk_board_all(mixed), lower, merged);
    plk_board_frame(sketch, plk_board_rect(mixed, lower, plk_board_all(mixed)), "M·U =", FALSE);
}

const PlkSceneType plk_row_operation_scene = {
    PLK_TABLEAU_SCENE(fill_row_operation),
    .title = N_("A row operation"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 2,
    .draw = draw_row_operation,
};

static gboolean fill_arrival(PlkTableau *tableau, const PlkScene *scene)
{
    plk_tableau_add_value(tableau, "U");
    plk_tableau_add_value(tableau, "R");
    return stack_boards(tableau, NAME_WIDTH, 8);
}

static void draw_arrival(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkBoard *word = &tableau->boards[0];
    const PlkBoard *received = &tableau->boards[1];
    PlkPlace upper = {NAME_WIDTH, TOP};
    PlkPlace lower = {NAME_WIDTH, TOP + word->size.height + ARROW_HEIGHT};
    PlkRect frame = {lower.x, lower.y, received->size.width, received->size.height};
    double moved = plk_scene_phase(sketch->scene, 0.1, 1);
    PlkPlace at = plk_place_between(upper, lower, moved);

    plk_sketch_wash(sketch, plk_board_rect(word, upper, plk_board_all(word)),
                    &sketch->palette->sent, 1);
    plk_board_draw(sketch, word, upper, "U =");
    draw_arrow_with(sketch, upper.x + 0.7, TOP + word->size.height, _("the network"));
    plk_sketch_wash(sketch, frame, &sketch->palette->received, moved);
    plk_board_entries(sketch, word, plk_board_all(word), at, 1 - moved);
    plk_board_entries(sketch, received, plk_board_all(received), at, moved);
    plk_board_frame(sketch, frame, "R =", FALSE);
}

const PlkSceneType plk_arrival_scene = {
    PLK_TABLEAU_SCENE(fill_arrival),
    .title = N_("What was sent, and what arrived"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.5,
    .draw = draw_arrival,
};

#define LISTED_NAME_WIDTH 5.6
#define MESSAGE_HEIGHT 2.3

/* Each board has two labels: its name and its message. The last label says what is left out. */
static gboolean add_listed(PlkTableau *tableau, const PlkScene *scene, size_t index)
{
    g_autoptr(PlkMatrix) word = plk_list_matrix(scene->result->list, index);
    g_autofree char *name = plk_indexed_text("U", index + 1);
    g_autofree char *message = plk_facts_message(tableau->facts, word);
    gboolean is_followed = plk_matrix_equal(word, scene->subspace);
    const PlkBoard *board = plk_tableau_add_matrix(tableau, scene, word);

    if (!board)
        return FALSE;
    plk_tableau_add_label(tableau, "%s =", name);
    plk_tableau_add_label(tableau, "↦ %s", message);
    plk_tableau_add_number(tableau, (size_t)is_followed);
    tableau->size.width = MAX(tableau->size.width, MAX(LISTED_NAME_WIDTH + board->size.width + 0.6,
                                                       plk_formula_width(message) + 2.2));
    tableau->size.height += board->size.height + MESSAGE_HEIGHT;
    return TRUE;
}

static gboolean fill_list(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkList *list = scene->result->list;
    size_t followed = 0;

    tableau->size = (PlkSize){12, TOP};
    if (!list->length || !add_listed(tableau, scene, 0))
        return FALSE;

    /* In the list's order, with U in the last place if it would be left out. */
    size_t most = (size_t)CLAMP(MAX_LIST_HEIGHT / tableau->size.height, 2, PLK_MAX_BOARDS);
    gboolean is_listed = plk_list_find(list, scene->subspace, &followed);
    for (size_t i = 1; i < MIN(list->length, most); i++)
        add_listed(tableau, scene, is_listed && i + 1 == most ? MAX(i, followed) : i);
    if (fmpz_cmp_ui(list->count, tableau->board_count) > 0) {
        g_autofree char *count = plk_count_short_text(list->count);
        plk_tableau_add_label(tableau, _("And so on: %s in all."), count);
        tableau->size.height += 1.5;
    }
    return TRUE;
}

static void draw_list(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    PlkPlace origin = {LISTED_NAME_WIDTH, TOP};

    for (size_t i = 0; i < tableau->board_count; i++) {
        const PlkBoard *board = &tableau->boards[i];
        const char *message = plk_tableau_label(tableau, 2 * i + 1);
        gboolean stands_out = plk_tableau_numbers(tableau)[i] && !sketch->scene->covered;
        double start = 0.6 * (double)i / (double)tableau->board_count;
        GdkRGBA ink = plk_colour_with_alpha(stands_out ? &palette->sent : &palette->codeword,
                                            plk_scene_phase(sketch->scene, start, start + 0.4));
        PlkPlace below = {MIN(origin.x, sketch->size.width -
                                            plk_sketch_width(sketch, message, PLK_TEXT_MATH) - 0.2),
                          origin.y + board->size.height + 0.95};

        plk_sketch_wash(sketch, plk_board_rect(board, origin, plk_board_all(board)),
                        stands_out ? &palette->sent : &palette->codeword, stands_out ? 1 : 0.4);
        g_autofree char *name =
            g_strconcat(stands_out ? "U = " : "", plk_tableau_label(tableau, 2 * i), NULL);
        plk_board_draw(sketch, board, origin, name);
        below.x = MAX(below.x, 0.1);
        if (sketch->scene->covered)
            plk_sketch_text(sketch, (PlkPlace){origin.x, below.y}, "↦ ?", PLK_TEXT_MATH,
                            &palette->accent);
        else
            plk_sketch_text(sketch, below, message, PLK_TEXT_MATH, &ink);
        origin.y += board->size.height + MESSAGE_HEIGHT;
    }
    if (tableau->labels->len > 2 * tableau->board_count)
        plk_sketch_text(sketch, (PlkPlace){sketch->size.width / 2, origin.y + 0.5},
                        plk_tableau_label(tableau, 2 * tableau->board_count), PLK_TEXT_CENTRE,
                        &palette->dim);
}

const PlkSceneType plk_list_scene = {
    PLK_TABLEAU_SCENE(fill_list), .title = N_("The list and its messages"),
    .needs_list = TRUE,           .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 1.2,        .draw = draw_list,
};
