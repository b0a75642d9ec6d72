#include "ui/draw/figure.h"

#include <math.h>

#include "core/base/error.h"
#include "ui/draw/math-text.h"

/* The entries that decide the width of a cell, and those that a description lists. */
#define SAMPLE_ROWS 16
#define SAMPLE_COLUMNS 48
#define DESCRIBED_ENTRIES 256

size_t plk_figure_rows(const PlkMatrixFigure *figure)
{
    return figure->matrix ? figure->matrix->rows : figure->rows;
}

size_t plk_figure_columns(const PlkMatrixFigure *figure)
{
    return figure->matrix ? figure->matrix->columns : figure->columns;
}

static size_t shown(size_t count, size_t most)
{
    return most ? MIN(count, most) : count;
}

char *plk_figure_entry(const PlkMatrixFigure *figure, size_t row, size_t column)
{
    if (figure->entry_text)
        return figure->entry_text(row, column, figure->entry_data);
    return plk_element_text(figure->field, plk_matrix_get(figure->matrix, row, column),
                            figure->notation);
}

static PlkTextStyle entry_style(const PlkMatrixFigure *figure)
{
    return PLK_TEXT_MATH | PLK_TEXT_CENTRE | (figure->small ? PLK_TEXT_SMALL : 0);
}

static double figure_em(const PlkMatrixFigure *figure, const PlkPen *pen)
{
    return plk_pen_em(pen) * (figure->small ? 0.85 : 1);
}

PlkElement plk_widest_element(const PlkField *field, PlkNotation notation)
{
    /* The inverse of the primitive element is its highest power. */
    gboolean powers = notation == PLK_NOTATION_POWER && field->log;
    return powers ? plk_field_inv(field, field->primitive) : field->q - 1;
}

double plk_element_room(PlkPen *pen, const PlkField *field, PlkNotation notation,
                        PlkTextStyle style)
{
    g_autofree char *text = plk_element_text(field, plk_widest_element(field, notation), notation);
    return plk_pen_text_width(pen, text, style);
}

static double widest_entry(const PlkMatrixFigure *figure, PlkPen *pen)
{
    size_t rows = shown(plk_figure_rows(figure), figure->max_rows);
    size_t columns = shown(plk_figure_columns(figure), figure->max_columns);
    gboolean sampled = rows > SAMPLE_ROWS || columns > SAMPLE_COLUMNS;
    double widest = 0;

    if (figure->field && !figure->entry_text) {
        gboolean digits = figure->field->q <= 10 && figure->notation == PLK_NOTATION_INTEGER;
        if (sampled || digits)
            widest = plk_element_room(pen, figure->field, figure->notation, entry_style(figure));
        if (digits)
            return widest;
    }
    for (size_t row = 0; row < MIN(rows, SAMPLE_ROWS); row++) {
        for (size_t column = 0; column < MIN(columns, SAMPLE_COLUMNS); column++) {
            g_autofree char *text = plk_figure_entry(figure, row, column);
            double width = plk_pen_text_width(pen, text, entry_style(figure));
            widest = MAX(widest, width);
        }
    }
    return widest;
}

PlkSize plk_figure_cell_size(const PlkMatrixFigure *figure, PlkPen *pen)
{
    double em = figure_em(figure, pen);
    double widest = widest_entry(figure, pen);

    /* Sums need a wider gap than the spaces within them. */
    double gap = widest > 2 * em ? 1.2 * em : 0.8 * em;
    return (PlkSize){ceil(MAX(widest + gap, 1.4 * em)), round(1.5 * em)};
}

double plk_figure_bracket_width(const PlkPen *pen)
{
    return round(0.35 * plk_pen_em(pen));
}

static PlkSize grid_size(const PlkMatrixFigure *figure, PlkSize cell)
{
    /* A matrix with no entries is a pair of brackets around one empty cell. */
    size_t rows = shown(plk_figure_rows(figure), figure->max_rows);
    size_t columns = rows ? shown(plk_figure_columns(figure), figure->max_columns) : 0;
    return (PlkSize){(double)MAX(columns, 1) * cell.width, (double)MAX(rows, 1) * cell.height};
}

PlkSize plk_figure_measure(const PlkMatrixFigure *figure, PlkPen *pen)
{
    PlkSize size = grid_size(figure, plk_figure_cell_size(figure, pen));
    size.width += 2 * plk_figure_bracket_width(pen);
    return size;
}

static size_t cells_within(double room, double cell)
{
    return (size_t)CLAMP(room / cell, 2, 1e6);
}

void plk_figure_fit(PlkMatrixFigure *figure, PlkPen *pen, double width, double height)
{
    double em = figure_em(figure, pen);

    width -= 2 * plk_figure_bracket_width(pen);
    figure->max_rows = cells_within(height, round(1.5 * em));
    figure->max_columns = cells_within(width, em);
    figure->max_columns = cells_within(width, plk_figure_cell_size(figure, pen).width);
}

void plk_figure_draw_entry(const PlkMatrixFigure *figure, PlkPen *pen, cairo_t *cr, size_t row,
                           size_t column, PlkRect cell)
{
    g_autofree char *text = plk_figure_entry(figure, row, column);
    plk_pen_text_fitted(pen, cr, cell.x + cell.width / 2, cell.y + cell.height / 2, cell.width - 2,
                        text, entry_style(figure),
                        g_str_equal(text, "0") ? &plk_pen_palette(pen)->dim : NULL);
}

/* Cairo's coordinates overflow at 2^23, which a scrolled matrix can reach. */
static PlkRect within_reach(PlkRect rect)
{
    const double reach = 30000;
    double left = CLAMP(rect.x, -reach, reach);
    double top = CLAMP(rect.y, -reach, reach);
    return (PlkRect){left, top, CLAMP(rect.x + rect.width, -reach, reach) - left,
                     CLAMP(rect.y + rect.height, -reach, reach) - top};
}

static void draw_mark(const PlkMatrixMark *mark, PlkPen *pen, cairo_t *cr, PlkRect grid,
                      PlkSize cell)
{
    double x = (double)mark->left * cell.width;
    double y = (double)mark->top * cell.height;

    if (x >= grid.width || y >= grid.height || !mark->rows || !mark->columns)
        return;

    PlkRect rect = within_reach((PlkRect){
        grid.x + x + 1, grid.y + y + 1, MIN((double)mark->columns * cell.width, grid.width - x) - 2,
        MIN((double)mark->rows * cell.height, grid.height - y) - 2});
    plk_pen_wash(pen, cr, rect, &mark->colour);
    if (mark->outlined)
        plk_pen_outline(pen, cr, rect, &mark->colour);
}

static void draw_brackets(const PlkMatrixFigure *figure, PlkPen *pen, cairo_t *cr, PlkRect grid)
{
    double thickness = MAX(1, round(plk_pen_em(pen) / 11));
    double room = plk_figure_bracket_width(pen);
    double left = round(grid.x - room) + 1;
    double right = round(grid.x + grid.width + room) - 1;
    double top = round(grid.y) + 1;
    double height = round(grid.height) - 2;

    cairo_rectangle(cr, left, top, thickness, height);
    cairo_rectangle(cr, right - thickness, top, thickness, height);
    for (int end = 0; end < 2 && !figure->bars; end++) {
        double y = top + end * (height - thickness);
        cairo_rectangle(cr, left, y, room, thickness);
        cairo_rectangle(cr, right - room, y, room, thickness);
    }
    gdk_cairo_set_source_rgba(cr, figure->ink ? figure->ink : &plk_pen_palette(pen)->text);
    cairo_fill(cr);
}

void plk_figure_draw_frame(const PlkMatrixFigure *figure, PlkPen *pen, cairo_t *cr, PlkRect grid,
                           PlkSize cell)
{
    GdkRGBA line = plk_colour_with_alpha(&plk_pen_palette(pen)->dim, 0.7);
    PlkRect near = within_reach(grid);
    const size_t dividers[] = {figure->first_divider, figure->divider};

    for (size_t i = 0; i < figure->mark_count; i++)
        draw_mark(&figure->marks[i], pen, cr, grid, cell);
    for (size_t i = 0; i < G_N_ELEMENTS(dividers); i++) {
        double x = grid.x + (double)dividers[i] * cell.width;
        if (x > near.x && x < near.x + near.width)
            plk_pen_rule(pen, cr, x, near.y + 3, x, near.y + near.height - 3, &line);
    }

    double y = grid.y + (double)figure->row_divider * cell.height;
    if (y > near.y && y < near.y + near.height)
        plk_pen_rule(pen, cr, near.x + 2, y, near.x + near.width - 2, y, &line);
    draw_brackets(figure, pen, cr, near);
}

static void draw_dots(PlkPen *pen, cairo_t *cr, PlkRect cell, gboolean across, gboolean down)
{
    double step = 0.28 * plk_pen_em(pen);

    for (int i = -1; i <= 1; i++) {
        cairo_new_sub_path(cr);
        cairo_arc(cr, cell.x + cell.width / 2 + (across ? i * step : 0),
                  cell.y + cell.height / 2 + (down ? i * step : 0), step / 4, 0, 2 * G_PI);
    }
    gdk_cairo_set_source_rgba(cr, &plk_pen_palette(pen)->dim);
    cairo_fill(cr);
}

PlkSize plk_figure_draw(const PlkMatrixFigure *figure, PlkPen *pen, cairo_t *cr, double x, double y)
{
    size_t rows = shown(plk_figure_rows(figure), figure->max_rows);
    size_t columns = shown(plk_figure_columns(figure), figure->max_columns);
    double bracket = plk_figure_bracket_width(pen);
    PlkSize cell = plk_figure_cell_size(figure, pen);
    PlkSize size = grid_size(figure, cell);
    PlkRect grid = {round(x) + bracket, round(y), size.width, size.height};

    plk_figure_draw_frame(figure, pen, cr, grid, cell);
    for (size_t row = 0; row < rows; row++) {
        gboolean down = row + 1 == rows && rows < plk_figure_rows(figure);
        for (size_t column = 0; column < columns; column++) {
            gboolean across = column + 1 == columns && columns < plk_figure_columns(figure);
            PlkRect rect = {grid.x + (double)column * cell.width,
                            grid.y + (double)row * cell.height, cell.width, cell.height};
            if (across || down)
                draw_dots(pen, cr, rect, across, down);
            else
                plk_figure_draw_entry(figure, pen, cr, row, column, rect);
        }
    }
    return (PlkSize){size.width + 2 * bracket, size.height};
}

char *plk_figure_describe(const PlkMatrixFigure *figure)
{
    size_t rows = plk_figure_rows(figure);
    size_t columns = plk_figure_columns(figure);
    gboolean sums = figure->entry_text || figure->notation == PLK_NOTATION_POLYNOMIAL;
    size_t count = MIN(rows * columns, DESCRIBED_ENTRIES);

    if (!count)
        return g_strdup(_("no entries"));

    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        g_autofree char *entry = plk_figure_entry(figure, i / columns, i % columns);
        if (i % columns)
            g_string_append(text, sums ? ", " : " ");
        else if (i)
            g_string_append(text, "; ");
        g_string_append(text, entry);
    }
    if (count < rows * columns)
        g_string_append_printf(text, " … (%zu × %zu)", rows, columns);
    return g_string_free(text, FALSE);
}
