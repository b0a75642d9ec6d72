/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/board.h"

#include <math.h>

#include "ui/draw/math-text.h"

#define ROW_HEIGHT 1.55
#define BRACKET 0.35

/* Beyond these, entries give way to squares. */
#define MAX_WRITTEN_ROWS 10
#define MAX_WRITTEN_WIDTH 26.0

#define DENSE_WIDTH 17.0
#define DENSE_HEIGHT 9.0
#define MAX_DENSE_CELL 0.9
#define MAX_DENSE_ENTRIES 4160

gpointer plk_tableau_compute(const PlkScene *scene, const PlkWork *work, GError **error)
{
    const PlkResult *result = scene->result;
    PlkTableau *tableau = g_new0(PlkTableau, 1);

    tableau->facts =
        plk_facts_new(&(PlkSubject){result->problem, result->instance, result->list,
                                    scene->subspace, scene->notation, PLK_MEDIUM_PICTURE, work});
    tableau->pieces = plk_prose_new();
    tableau->labels = g_ptr_array_new_with_free_func(g_free);
    tableau->numbers = g_array_new(FALSE, FALSE, sizeof(size_t));

    gboolean suits = scene->type->fill(tableau, scene);
    g_clear_pointer(&tableau->facts, plk_facts_free);
    if (suits)
        return tableau;
    plk_tableau_free(tableau);
    (void)plk_fail(error, PLK_ERROR_LIMIT, _("This picture does not suit the problem."));
    return NULL;
}

void plk_tableau_free(gpointer tableau)
{
    PlkTableau *self = tableau;

    g_ptr_array_unref(self->pieces);
    g_ptr_array_unref(self->labels);
    g_array_unref(self->numbers);
    g_free(self);
}

PlkSize plk_tableau_measure(const PlkScene *scene, PlkPen *pen)
{
    return ((const PlkTableau *)scene->model)->size;
}

char *plk_tableau_describe(const PlkScene *scene)
{
    const PlkTableau *tableau = scene->model;
    gboolean withheld = scene->covered && scene->type->motion & PLK_MOVES_ON_ANSWER;
    GString *text = g_string_new(_(scene->type->title));

    for (size_t i = 0; !withheld && i < tableau->board_count; i++) {
        g_autofree char *entries = plk_piece_describe(tableau->boards[i].matrix);
        if (!tableau->boards[i].dense)
            g_string_append_printf(text, ". %s", entries);
    }
    for (size_t i = 0; !withheld && i < tableau->labels->len; i++)
        if (*plk_tableau_label(tableau, i))
            g_string_append_printf(text, ". %s", plk_tableau_label(tableau, i));
    return g_string_free(text, FALSE);
}

double plk_formula_width(const char *text)
{
    double width = 0;

    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == ' ' || character == ',')
            width += 0.32;
        else if (g_unichar_type(character) == G_UNICODE_OTHER_NUMBER)
            width += 0.46;
        else
            width += character == U'…' ? 1.2 : g_unichar_isupper(character) ? 0.8 : 0.66;
    }
    return width;
}

const PlkBoard *plk_tableau_add_piece(PlkTableau *tableau, const PlkPiece *matrix)
{
    size_t count = matrix->rows * matrix->columns;
    double columns = (double)MAX(matrix->columns, 1);
    double rows = (double)MAX(matrix->rows, 1);
    double widest = 0;

    if (matrix->all_rows || count > MAX_DENSE_ENTRIES)
        return NULL;
    for (size_t i = 0; i < count; i++)
        widest = MAX(widest, plk_formula_width(matrix->cells[i]));

    PlkBoard *board = &tableau->boards[tableau->board_count++];
    board->matrix = matrix;
    board->cell = (PlkSize){MAX(widest + 0.6, 1.4), ROW_HEIGHT};
    board->dense = rows > MAX_WRITTEN_ROWS || columns * board->cell.width > MAX_WRITTEN_WIDTH;
    if (board->dense)
        board->cell = (PlkSize){MIN(DENSE_WIDTH / columns, MAX_DENSE_CELL),
                                MIN(DENSE_HEIGHT / rows, MAX_DENSE_CELL / 2)};
    board->size = (PlkSize){columns * board->cell.width, rows * board->cell.height};
    return board;
}

const PlkBoard *plk_tableau_add_value(PlkTableau *tableau, const char *name)
{
    g_autoptr(PlkProse) value = plk_facts_value(tableau->facts, name);

    if (!value->len)
        return NULL;
    return plk_tableau_add_piece(tableau,
                                 plk_prose_add_copy(tableau->pieces, plk_prose_piece(value, 0)));
}

const PlkBoard *plk_tableau_add_matrix(PlkTableau *tableau, const PlkScene *scene,
                                       const PlkMatrix *matrix)
{
    if (matrix->rows * matrix->columns > MAX_DENSE_ENTRIES)
        return NULL;

    PlkPiece *piece = plk_prose_cells(tableau->pieces, "", matrix->rows, matrix->columns);
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        piece->cells[i] =
            plk_element_text(scene->result->instance->field, matrix->entries[i], scene->notation);
    return plk_tableau_add_piece(tableau, piece);
}

const char *plk_tableau_add_label(PlkTableau *tableau, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *label = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_add(tableau->labels, label);
    return label;
}

const char *plk_tableau_add_text_of(PlkTableau *tableau, const char *name)
{
    g_autoptr(PlkProse) value = plk_facts_value(tableau->facts, name);

    return plk_tableau_add_label(tableau, "%s", value->len ? plk_prose_piece(value, 0)->text : "");
}

void plk_tableau_add_number(PlkTableau *tableau, size_t number)
{
    g_array_append_val(tableau->numbers, number);
}

PlkCells plk_board_all(const PlkBoard *board)
{
    return (PlkCells){0, 0, board->matrix->rows, board->matrix->columns};
}

PlkCells plk_board_row(const PlkBoard *board, size_t row)
{
    return (PlkCells){row, 0, 1, board->matrix->columns};
}

PlkCells plk_board_column(const PlkBoard *board, size_t column)
{
    return (PlkCells){0, column, board->matrix->rows, 1};
}

PlkRect plk_board_rect(const PlkBoard *board, PlkPlace origin, PlkCells cells)
{
    PlkSize cell = board->cell;

    return (PlkRect){origin.x + (double)cells.left * cell.width,
                     origin.y + (double)cells.top * cell.height, (double)cells.columns * cell.width,
                     (double)cells.rows * cell.height};
}

/* A number is a dark square, a letter a light one, and zero is none. */
static void draw_squares(const PlkSketch *sketch, const PlkBoard *board, PlkCells cells,
                         PlkPlace at, double opacity)
{
    const PlkPiece *matrix = board->matrix;
    PlkSize cell = {board->cell.width * sketch->em, board->cell.height * sketch->em};

    for (int numbers = 0; numbers < 2; numbers++) {
        GdkRGBA ink =
            plk_colour_with_alpha(&sketch->palette->text, opacity * (numbers ? 0.8 : 0.3));
        for (size_t i = 0; i < cells.rows; i++) {
            for (size_t j = 0; j < cells.columns; j++) {
                const char *text =
                    matrix->cells[(cells.top + i) * matrix->columns + cells.left + j];
                gboolean is_letter = strchr("Avx", *text) || g_str_equal(text, "∗");
                if (!g_str_equal(text, "0") && is_letter != numbers)
                    cairo_rectangle(sketch->cr, at.x * sketch->em + ((double)j + 0.1) * cell.width,
                                    at.y * sketch->em + ((double)i + 0.1) * cell.height,
                                    0.8 * cell.width, 0.8 * cell.height);
            }
        }
        plk_sketch_paint(sketch, &ink, NULL, 0, FALSE);
    }
}

void plk_board_entries(const PlkSketch *sketch, const PlkBoard *board, PlkCells cells, PlkPlace at,
                       double opacity)
{
    const PlkPiece *matrix = board->matrix;

    if (opacity <= 0)
        return;
    if (board->dense) {
        draw_squares(sketch, board, cells, at, opacity);
        return;
    }
    for (size_t i = 0; i < cells.rows; i++) {
        for (size_t j = 0; j < cells.columns; j++) {
            const char *text = matrix->cells[(cells.top + i) * matrix->columns + cells.left + j];
            GdkRGBA ink = plk_colour_with_alpha(
                g_str_equal(text, "0") ? &sketch->palette->dim : &sketch->palette->text, opacity);
            plk_sketch_text(sketch,
                            (PlkPlace){at.x + ((double)j + 0.5) * board->cell.width,
                                       at.y + ((double)i + 0.5) * board->cell.height},
                            text, PLK_TEXT_MATH | PLK_TEXT_CENTRE, &ink);
        }
    }
}

void plk_board_frame(const PlkSketch *sketch, PlkRect rect, const char *name, gboolean bars)
{
    for (int side = 0; side < 2; side++) {
        double x = side ? rect.x + rect.width + BRACKET / 2 : rect.x - BRACKET / 2;
        double inner = bars ? x : side ? x - BRACKET : x + BRACKET;
        plk_sketch_line_to(sketch, (PlkPlace){inner, rect.y - 0.05});
        plk_sketch_line_to(sketch, (PlkPlace){x, rect.y - 0.05});
        plk_sketch_line_to(sketch, (PlkPlace){x, rect.y + rect.height + 0.05});
        plk_sketch_line_to(sketch, (PlkPlace){inner, rect.y + rect.height + 0.05});
        plk_sketch_paint(sketch, NULL, &sketch->palette->text, 0.08, FALSE);
    }
    if (name)
        plk_sketch_text(sketch, (PlkPlace){rect.x - 0.55, rect.y + rect.height / 2}, name,
                        PLK_TEXT_MATH | PLK_TEXT_RIGHT, NULL);
}

void plk_board_draw(const PlkSketch *sketch, const PlkBoard *board, PlkPlace origin,
                    const char *name)
{
    const PlkPiece *matrix = board->matrix;
    PlkRect rect = {origin.x, origin.y, board->size.width, board->size.height};
    double y = rect.y + (double)matrix->row_divider * board->cell.height;

    for (size_t i = 0; i < G_N_ELEMENTS(matrix->dividers); i++) {
        double x = rect.x + (double)matrix->dividers[i] * board->cell.width;
        if (matrix->dividers[i] && matrix->dividers[i] < matrix->columns)
            plk_sketch_line(sketch, (PlkPlace){x, rect.y + 0.1},
                            (PlkPlace){x, rect.y + rect.height - 0.1}, &sketch->palette->dim, 0.04,
                            FALSE);
    }
    if (matrix->row_divider && matrix->row_divider < matrix->rows)
        plk_sketch_line(sketch, (PlkPlace){rect.x, y}, (PlkPlace){rect.x + rect.width, y},
                        &sketch->palette->dim, 0.04, FALSE);
    plk_board_entries(sketch, board, plk_board_all(board), origin, 1);
    plk_board_frame(sketch, rect, name, matrix->bars);
}

void plk_sketch_wash(const PlkSketch *sketch, PlkRect rect, const GdkRGBA *colour, double opacity)
{
    GdkRGBA faded = plk_colour_with_alpha(colour, opacity);
    double em = sketch->em;
    double inset = MIN(0.05, rect.width / 10);

    if (opacity > 0)
        plk_pen_wash(sketch->pen, sketch->cr,
                     (PlkRect){(rect.x + inset) * em, (rect.y + 0.03) * em,
                               (rect.width - 2 * inset) * em, (rect.height - 0.06) * em},
                     &faded);
}

void plk_sketch_arrow(const PlkSketch *sketch, PlkPlace from, PlkPlace to, const GdkRGBA *colour)
{
    double length = hypot(to.x - from.x, to.y - from.y);

    if (length < 0.5)
        return;

    PlkPlace base = plk_place_between(to, from, 0.5 / length);
    PlkPlace side = {0.5 * (to.y - base.y), 0.5 * (base.x - to.x)};
    plk_sketch_line(sketch, from, base, colour, 0.1, FALSE);
    plk_sketch_line_to(sketch, to);
    plk_sketch_line_to(sketch, (PlkPlace){base.x + side.x, base.y + side.y});
    plk_sketch_line_to(sketch, (PlkPlace){base.x - side.x, base.y - side.y});
    plk_sketch_paint(sketch, colour, NULL, 0, FALSE);
}

void plk_sketch_question_mark(const PlkSketch *sketch, PlkRect rect)
{
    plk_sketch_wash(sketch, rect, &sketch->palette->accent, 0.55);
    plk_sketch_text(sketch, (PlkPlace){rect.x + rect.width / 2, rect.y + rect.height / 2}, "?",
                    PLK_TEXT_BOLD | PLK_TEXT_CENTRE, &sketch->palette->accent);
}
