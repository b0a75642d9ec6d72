/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The matrices of a Gröbner computation: one of them in outline, and all of them by size. */
#include <math.h>

#include "core/base/error.h"
#include "ui/solver/pictures.h"

/* The sides of a sketch keep their true ratio up to this one. */
#define MAX_ASPECT 4.0

/* How dark the emptiest patch is that has an entry. */
#define LEAST_SHADE 0.3

static void paint_sketch(const PlkMatrixStep *matrix, const PlkPalette *palette, cairo_t *cr,
                         PlkRect area)
{
    const double across = area.width / (double)matrix->sketch_columns;
    const double down = area.height / (double)matrix->sketch_rows;
    gdk_cairo_set_source_rgba(cr, &palette->surface);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_fill(cr);

    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, (int)matrix->sketch_columns,
                                                       (int)matrix->sketch_rows);
    const size_t stride = (size_t)cairo_image_surface_get_stride(mask);
    for (size_t row = 0; row < matrix->sketch_rows; row++) {
        for (size_t column = 0; column < matrix->sketch_columns; column++) {
            double filled = matrix->sketch[row * matrix->sketch_columns + column] / 255.0;
            cairo_image_surface_get_data(mask)[row * stride + column] =
                filled > 0 ? (guint8)(255 * (LEAST_SHADE + (1 - LEAST_SHADE) * sqrt(filled))) : 0;
        }
    }
    cairo_surface_mark_dirty(mask);
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(mask);
    cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
    const double known = (double)(matrix->known * matrix->sketch_rows) / (double)matrix->rows;
    for (int is_known = FALSE; is_known <= TRUE; is_known++) {
        cairo_save(cr);
        cairo_translate(cr, area.x, area.y);
        cairo_scale(cr, across, down);
        cairo_rectangle(cr, 0, is_known ? 0 : known, (double)matrix->sketch_columns,
                        is_known ? known : (double)matrix->sketch_rows - known);
        cairo_clip(cr);
        gdk_cairo_set_source_rgba(cr, is_known ? &palette->dim : &palette->accent);
        cairo_mask(cr, pattern);
        cairo_restore(cr);
    }
    cairo_pattern_destroy(pattern);
    cairo_surface_destroy(mask);
}

void plk_sketch_draw(const PlkMatrixStep *matrix, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkTextStyle style = PLK_TEXT_SMALL | PLK_TEXT_CENTRE;
    const double line = plk_pen_line_height(pen);
    const double aspect =
        CLAMP((double)matrix->columns / (double)matrix->rows, 1 / MAX_ASPECT, MAX_ASPECT);
    const double most = 2 * plk_pen_em(pen) * (double)MAX(matrix->rows, matrix->columns);
    const double room = MAX(size.height - 3 * line, 1);
    const double width = MIN(MIN(size.width - 2, most), room * aspect);
    const double height = width / aspect;
    const PlkRect area = {round((size.width - width) / 2), line + round((room - height) / 2), width,
                          height};
    const size_t others = matrix->rows - matrix->known;
    g_autofree char *columns = g_strdup_printf(
        ngettext("%zu monomial", "%zu monomials, from the largest", matrix->columns),
        matrix->columns);
    g_autofree char *above =
        g_strdup_printf(ngettext("Above the line: %zu row whose pivot is known",
                                 "Above the line: %zu rows whose pivots are known", matrix->known),
                        matrix->known);
    g_autofree char *below = g_strdup_printf(
        ngettext("Below it: %zu row to reduce", "Below it: %zu rows to reduce", others), others);

    paint_sketch(matrix, palette, cr, area);
    const double y = area.y + height * (double)matrix->known / (double)matrix->rows;
    plk_pen_rule(pen, cr, MAX(area.x - 6, 0), y, MIN(area.x + width + 6, size.width), y,
                 &palette->text);
    plk_pen_text_fitted(pen, cr, size.width / 2, area.y - line / 2, size.width, columns, style,
                        &palette->dim);
    plk_pen_text_fitted(pen, cr, size.width / 2, area.y + height + 0.6 * line, size.width, above,
                        style, &palette->dim);
    plk_pen_text_fitted(pen, cr, size.width / 2, area.y + height + 1.5 * line, size.width, below,
                        style, &palette->accent);
}

/* The matrices that follow each other around the frame's step; or else the last ones before it, or
 * the first of all. Returns how many they are. */
static size_t find_matrices(const PlkFrame *frame, size_t *first)
{
    const PlkTrace *trace = frame->run->trace;
    *first = frame->index;
    while (*first != PLK_NONE && !trace->steps[*first].matrix)
        *first = trace->steps[*first].previous;
    if (*first == PLK_NONE)
        *first = frame->run->first_matrix;
    while (trace->steps[*first - 1].matrix)
        (*first)--;
    size_t count = 1;
    while (*first + count < trace->step_count && trace->steps[*first + count].matrix)
        count++;
    return count;
}

static double matrix_side(const PlkMatrixStep *matrix)
{
    return sqrt((double)matrix->rows * (double)matrix->columns);
}

/* The columns of the table, by their left edges. */
typedef struct {
    PlkPen *pen;
    cairo_t *cr;
    double bar;
    double found;
    double fallen;
    double end;
} Table;

static void write_cells(const Table *table, double y, const char *const cells[4],
                        const GdkRGBA *colour, const GdkRGBA *last_colour)
{
    const double edges[] = {0, table->bar, table->found, table->fallen, table->end};
    const double gap = 0.4 * plk_pen_em(table->pen);
    for (size_t i = 0; i < 4; i++)
        plk_pen_text_fitted(
            table->pen, table->cr, i == 1 ? edges[i] + gap : (edges[i] + edges[i + 1]) / 2, y,
            edges[i + 1] - edges[i] - gap, cells[i],
            PLK_TEXT_SMALL | (i == 1 ? 0 : PLK_TEXT_CENTRE), i == 3 ? last_colour : colour);
}

static void draw_matrix_row(const Table *table, const PlkMatrixStep *matrix, PlkRect band,
                            double largest, gboolean is_reached)
{
    const PlkPalette *palette = plk_pen_palette(table->pen);
    const GdkRGBA tint = plk_colour_with_alpha(&palette->accent, is_reached ? 0.35 : 0.12);
    g_autofree char *degree = g_strdup_printf("%zu", matrix->degree);
    g_autofree char *size = g_strdup_printf("%zu × %zu", matrix->rows, matrix->columns);
    g_autofree char *found = g_strdup_printf("%zu", matrix->rank - matrix->known);
    g_autofree char *fallen =
        matrix->fallen ? g_strdup_printf("↓ %zu", matrix->fallen) : g_strdup("");
    gdk_cairo_set_source_rgba(table->cr, &tint);
    cairo_rectangle(table->cr, table->bar, band.y + 2,
                    MAX((table->found - table->bar) * matrix_side(matrix) / largest, 1),
                    band.height - 4);
    cairo_fill(table->cr);
    write_cells(table, band.y + band.height / 2, (const char *[]){degree, size, found, fallen},
                is_reached ? NULL : &palette->dim, is_reached ? &palette->good : &palette->dim);
}

void plk_degrees_picture_draw(const PlkFrame *frame, PlkNotation notation, PlkPen *pen, cairo_t *cr,
                              PlkSize size, PlkSpots *spots)
{
    const PlkStep *steps = frame->run->trace->steps;
    const PlkPalette *palette = plk_pen_palette(pen);
    const double line = plk_pen_line_height(pen);
    const double cell = MIN(3.8 * plk_pen_em(pen), size.width / 5);
    const Table table = {pen, cr, cell, size.width - 2 * cell, size.width - cell, size.width};
    size_t first;
    size_t count = find_matrices(frame, &first);
    double largest = 1;
    for (size_t step = first; step < first + count; step++)
        largest = MAX(largest, matrix_side(steps[step].matrix));

    /* Where not all have room, those around the present step do. */
    const size_t shown = MIN(count, (size_t)MAX(size.height / line - 1, 1));
    const size_t centre = CLAMP(frame->index, first, first + count - 1) - first;
    first += MIN(centre - MIN(centre, shown / 2), count - shown);
    const double pitch = MIN((size.height - line) / (double)shown, 2.3 * plk_pen_em(pen));
    /* Translators: the headings of a table of matrices. The last two count the polynomials that a
     * matrix gave, and those of them whose degree fell. */
    const char *const headings[] = {_("Degree"), _("Rows × columns"), C_("polynomials", "New"),
                                    C_("polynomials", "Fallen")};
    write_cells(&table, line / 2, headings, &palette->dim, &palette->dim);
    for (size_t step = first; step < first + shown; step++) {
        const PlkRect band = {0, line + pitch * (double)(step - first), size.width, pitch};
        draw_matrix_row(&table, steps[step].matrix, band, largest, step <= frame->index);
        if (step == frame->index)
            plk_pen_outline(pen, cr, band, &palette->accent);
        plk_spots_add(spots, step, band);
    }
}
