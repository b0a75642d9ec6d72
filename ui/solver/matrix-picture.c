/* The coefficient matrix of the linear parts, with the right sides in a last column. */
#include <math.h>

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/solver/pictures.h"

#define MOST_ROWS 80
#define MOST_COLUMNS 100
#define LEAST_SCALE 0.55
#define GREATEST_SCALE 1.6

/* Lengths before scaling. */
typedef struct {
    const PlkFrame *frame;
    PlkNotation notation;
    PlkPen *pen;
    const PlkPalette *palette;
    cairo_t *cr;
    size_t rows;
    size_t columns;
    double em;
    double gutter;
    double header;
    PlkSize cell;
    gboolean turned; /* the names stand upright */
} Grid;

static size_t state_row(const Grid *grid, size_t row)
{
    return g_array_index(grid->frame->matrix_rows, size_t, row);
}

static char *column_name(const Grid *grid, size_t column)
{
    GString *name = g_string_new(NULL);
    if (column + 1 < grid->columns)
        plk_append_unknown(name, grid->frame->run->trace->system, column, PLK_SCRIPT_UNICODE);
    return g_string_free(name, FALSE);
}

static char *entry_text(const Grid *grid, PlkElement entry)
{
    return plk_element_text(plk_system_field(grid->frame->run->trace->system), entry,
                            grid->notation);
}

static PlkSize grid_size(const Grid *grid)
{
    /* An em on the right for the mark of a row that is not linear. */
    return (PlkSize){grid->gutter + grid->cell.width * (double)grid->columns + 1.6 * grid->em,
                     grid->header + grid->cell.height * (double)grid->rows};
}

static double scale_for(const Grid *grid, PlkSize room)
{
    const PlkSize size = grid_size(grid);
    return MIN(MIN(room.width / size.width, room.height / size.height), GREATEST_SCALE);
}

/* Sets the names level or upright, whichever lets the matrix be larger. Returns the scale. */
static double fit_grid(Grid *grid, PlkSize room)
{
    const PlkField *field = plk_system_field(grid->frame->run->trace->system);
    g_autofree char *name = column_name(grid, MAX(grid->columns, 2) - 2);
    g_autofree char *entry = entry_text(grid, field->q - 1);
    const double name_width = plk_pen_text_width(grid->pen, name, PLK_TEXT_MATH);
    const double entry_width = plk_pen_text_width(grid->pen, entry, PLK_TEXT_MATH);

    grid->gutter = 3 * grid->em;
    grid->cell = (PlkSize){MAX(name_width, entry_width) + 0.5 * grid->em, 1.3 * grid->em};
    grid->header = 1.7 * grid->em;
    Grid turned = *grid;
    turned.turned = TRUE;
    turned.cell.width = MAX(entry_width + 0.4 * grid->em, 1.2 * grid->em);
    turned.header = name_width + 0.5 * grid->em;
    if (scale_for(grid, room) < 0.8 && scale_for(&turned, room) > scale_for(grid, room))
        *grid = turned;
    return scale_for(grid, room);
}

static PlkRect cell_rect(const Grid *grid, size_t row, size_t column)
{
    return (PlkRect){grid->gutter + grid->cell.width * (double)column,
                     grid->header + grid->cell.height * (double)row, grid->cell.width,
                     grid->cell.height};
}

static void draw_header(const Grid *grid)
{
    for (size_t column = 0; column + 1 < grid->columns; column++) {
        g_autofree char *name = column_name(grid, column);
        const double x = cell_rect(grid, 0, column).x + grid->cell.width / 2;
        cairo_save(grid->cr);
        if (grid->turned) {
            cairo_translate(grid->cr, x - 0.15 * grid->em, grid->header - 0.3 * grid->em);
            cairo_rotate(grid->cr, -G_PI_2);
        } else {
            cairo_translate(grid->cr, x, 0.7 * grid->em);
        }
        plk_pen_text(grid->pen, grid->cr, 0, 0, name,
                     PLK_TEXT_MATH | (grid->turned ? 0 : PLK_TEXT_CENTRE), NULL);
        cairo_restore(grid->cr);
    }
}

static void draw_row(const Grid *grid, size_t index)
{
    const PlkFrame *frame = grid->frame;
    const PlkPalette *palette = grid->palette;
    const PlkTraceRow *row = plk_trace_state_row(frame->state, state_row(grid, index));
    const GdkRGBA faint = plk_colour_with_alpha(&palette->dim, palette->high_contrast ? 1 : 0.55);
    PlkRect band = cell_rect(grid, index, 0);
    const double y = band.y + band.height / 2;

    band.width *= (double)grid->columns;
    if (state_row(grid, index) == frame->step->row)
        plk_pen_wash(grid->pen, grid->cr, band, &palette->accent);
    else if (frame->changed[state_row(grid, index)])
        plk_pen_wash(grid->pen, grid->cr, band, &palette->changed);

    g_autofree char *label =
        row->source == PLK_SOURCE_SYSTEM
            ? g_strdup_printf("%s %zu", plk_trace_row_symbol(row), (size_t)row->id.index + 1)
            : g_strdup(plk_trace_row_symbol(row));
    plk_pen_text_fitted(grid->pen, grid->cr, 0, y, grid->gutter - 0.3 * grid->em, label,
                        PLK_TEXT_SMALL, plk_trace_row_colour(row, palette));
    if (row->status == PLK_ROW_NONLINEAR)
        plk_pen_text(grid->pen, grid->cr, band.x + band.width + 0.5 * grid->em, y, "∗",
                     PLK_TEXT_PLAIN, &palette->dim);

    const GdkRGBA *ink = row->status == PLK_ROW_CONTRADICTORY ? &palette->bad : NULL;
    for (size_t column = 0; column < grid->columns; column++) {
        const PlkElement entry =
            plk_trace_state_coefficient(frame->state, state_row(grid, index), column);
        const PlkRect cell = cell_rect(grid, index, column);
        g_autofree char *text = entry_text(grid, entry);
        if (row->status == PLK_ROW_SOLVED && row->pivot == column)
            plk_pen_outline(grid->pen, grid->cr, cell, &palette->accent);
        plk_pen_text_fitted(grid->pen, grid->cr, cell.x + cell.width / 2, y, cell.width, text,
                            PLK_TEXT_MATH | PLK_TEXT_CENTRE, entry ? ink : &faint);
    }
}

static void draw_brackets(const Grid *grid)
{
    const PlkRect first = cell_rect(grid, 0, 0);
    const PlkRect past = cell_rect(grid, grid->rows, grid->columns);
    const double gap = 0.15 * grid->em;
    cairo_t *cr = grid->cr;

    plk_pen_rule(grid->pen, cr, past.x - past.width, first.y, past.x - past.width, past.y,
                 &grid->palette->dim);
    for (int side = -1; side <= 1; side += 2) {
        const double x = (side < 0 ? first.x : past.x) + side * gap;
        cairo_move_to(cr, x - side * 2 * gap, first.y);
        cairo_line_to(cr, x, first.y);
        cairo_line_to(cr, x, past.y);
        cairo_line_to(cr, x - side * 2 * gap, past.y);
    }
    gdk_cairo_set_source_rgba(cr, &grid->palette->text);
    cairo_set_line_width(cr, 0.07 * grid->em);
    cairo_stroke(cr);
}

static double draw_entries(const Grid *grid, double scale, PlkSize room, PlkSpots *spots)
{
    const PlkSize size = grid_size(grid);
    const double left = round((room.width - scale * size.width) / 2);
    const double top = round((room.height - scale * size.height) / 2);

    cairo_save(grid->cr);
    cairo_translate(grid->cr, left, top);
    cairo_scale(grid->cr, scale, scale);
    draw_header(grid);
    for (size_t row = 0; row < grid->rows; row++) {
        draw_row(grid, row);
        plk_spots_add(spots, state_row(grid, row),
                      (PlkRect){left, top + scale * cell_rect(grid, row, 0).y, scale * size.width,
                                scale * grid->cell.height});
    }
    draw_brackets(grid);
    cairo_restore(grid->cr);
    return top + scale * size.height;
}

static void paint_mask(cairo_t *cr, cairo_surface_t *mask, PlkRect area, const GdkRGBA *colour)
{
    const double across = area.width / cairo_image_surface_get_width(mask);
    const double down = area.height / cairo_image_surface_get_height(mask);
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(mask);

    cairo_pattern_set_filter(pattern,
                             MIN(across, down) < 1 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
    cairo_save(cr);
    cairo_translate(cr, area.x, area.y);
    cairo_scale(cr, across, down);
    gdk_cairo_set_source_rgba(cr, colour);
    cairo_mask(cr, pattern);
    cairo_restore(cr);
    cairo_pattern_destroy(pattern);
}

/* Returns where it ends, as does draw_entries(). */
static double draw_outline(const Grid *grid, PlkSize room, PlkSpots *spots)
{

    const double width = MIN(room.width - 2, (double)grid->columns * grid->em);
    const double height = MIN(room.height, (double)grid->rows * grid->em);
    const PlkRect area = {round((room.width - width) / 2), round((room.height - height) / 2), width,
                          height};
    const double pitch = height / (double)grid->rows;

    gdk_cairo_set_source_rgba(grid->cr, &grid->palette->surface);
    cairo_rectangle(grid->cr, area.x, area.y, area.width, area.height);
    cairo_fill(grid->cr);
    for (size_t row = 0; row < grid->rows; row++) {
        const PlkRect band = {area.x, area.y + pitch * (double)row, area.width, pitch};
        if (state_row(grid, row) == grid->frame->step->row)
            plk_pen_wash(grid->pen, grid->cr,
                         (PlkRect){band.x, band.y - 2, band.width, band.height + 4},
                         &grid->palette->accent);
        if (pitch >= 2)
            plk_spots_add(spots, state_row(grid, row), band);
    }
    const GdkRGBA ink = plk_colour_with_alpha(&grid->palette->dim, 0.7);
    paint_mask(grid->cr, grid->frame->entries, area, &ink);
    paint_mask(grid->cr, grid->frame->pivots, area, &grid->palette->accent);
    return area.y + height;
}

void plk_matrix_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                             PlkSize size, PlkSpots *spots)
{
    Grid grid = {.frame = frame,
                 .notation = notation,
                 .pen = pen,
                 .palette = plk_pen_palette(pen),
                 .cr = cr,
                 .rows = frame->matrix_rows->len,
                 .columns = plk_trace_state_column_count(frame->state),
                 .em = plk_pen_em(pen)};
    if (frame->step->matrix) {
        plk_sketch_draw(frame->step->matrix, pen, cr, size);
        return;
    }
    if (!grid.rows) {
        plk_pen_text_fitted(pen, cr, size.width / 2, size.height / 2, size.width,
                            _("There is no linear equation."), PLK_TEXT_CENTRE, &grid.palette->dim);
        return;
    }
    const double line = plk_pen_line_height(pen);
    const PlkSize room = {size.width, MAX(size.height - line, 1)};
    const double scale = fit_grid(&grid, room);
    const gboolean legible =
        scale >= LEAST_SCALE && grid.rows <= MOST_ROWS && grid.columns <= MOST_COLUMNS;
    const double bottom =
        legible ? draw_entries(&grid, scale, room, spots) : draw_outline(&grid, room, spots);
    plk_pen_text_fitted(pen, cr, size.width / 2, bottom + 0.6 * line, size.width,
                        legible ? _("Pivots are framed; ∗ marks a non-linear equation.")
                                : _("A dot for each entry that is not 0; pivots in colour."),
                        PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &grid.palette->dim);
}
