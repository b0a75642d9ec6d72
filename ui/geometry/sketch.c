/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/geometry/sketch.h"

#include "ui/draw/math-text.h"

/* Of a matrix with room to spare. */
#define MOST_GROWTH 1.4

static PlkRect in_units(const PlkSketch *sketch, PlkRect rect)
{
    double em = sketch->em;

    return (PlkRect){rect.x * em, rect.y * em, rect.width * em, rect.height * em};
}

PlkSketch plk_sketch_enter(const PlkSketch *sketch, double left, double zoom)
{
    return plk_sketch_move(sketch, (PlkPlace){0, 0}, (PlkPlace){left, 0}, zoom);
}

PlkSketch plk_sketch_move(const PlkSketch *sketch, PlkPlace from, PlkPlace to, double zoom)
{
    PlkSketch part = *sketch;

    part.size = (PlkSize){from.x + (sketch->size.width - to.x) / zoom,
                          from.y + (sketch->size.height - to.y) / zoom};
    cairo_save(sketch->cr);
    cairo_translate(sketch->cr, (to.x - zoom * from.x) * sketch->em,
                    (to.y - zoom * from.y) * sketch->em);
    cairo_scale(sketch->cr, zoom, zoom);
    return part;
}

void plk_sketch_leave(const PlkSketch *part)
{
    cairo_restore(part->cr);
}

GdkRGBA plk_sketch_tint(const PlkSketch *sketch, const GdkRGBA *colour, double opacity)
{
    const GdkRGBA *ground = &sketch->palette->background;
    float share = (float)opacity;

    return (GdkRGBA){ground->red + share * (colour->red - ground->red),
                     ground->green + share * (colour->green - ground->green),
                     ground->blue + share * (colour->blue - ground->blue), 1};
}

void plk_sketch_paint(const PlkSketch *sketch, const GdkRGBA *fill, const GdkRGBA *edge,
                      double thickness, gboolean dashed)
{
    cairo_t *cr = sketch->cr;
    double dash = 0.35 * sketch->em;

    if (fill) {
        gdk_cairo_set_source_rgba(cr, fill);
        cairo_fill_preserve(cr);
    }
    if (edge) {
        gdk_cairo_set_source_rgba(cr, edge);
        cairo_set_line_width(cr, thickness * sketch->em);
        cairo_set_dash(cr, &dash, dashed ? 1 : 0, 0);
        cairo_stroke(cr);
        cairo_set_dash(cr, NULL, 0, 0);
    }
    cairo_new_path(cr);
}

void plk_sketch_line_to(const PlkSketch *sketch, PlkPlace to)
{
    cairo_line_to(sketch->cr, to.x * sketch->em, to.y * sketch->em);
}

void plk_sketch_line(const PlkSketch *sketch, PlkPlace from, PlkPlace to, const GdkRGBA *colour,
                     double thickness, gboolean dashed)
{
    plk_sketch_line_to(sketch, from);
    plk_sketch_line_to(sketch, to);
    plk_sketch_paint(sketch, NULL, colour, thickness, dashed);
}

void plk_sketch_disc(const PlkSketch *sketch, PlkPlace middle, double radius, const GdkRGBA *fill,
                     const GdkRGBA *edge)
{
    double em = sketch->em;

    cairo_arc(sketch->cr, middle.x * em, middle.y * em, radius * em, 0, 2 * G_PI);
    plk_sketch_paint(sketch, fill, edge, CLAMP(radius / 7, 0.08, 0.18), FALSE);
}

void plk_sketch_box(const PlkSketch *sketch, PlkRect rect, const GdkRGBA *fill, const GdkRGBA *edge)
{
    plk_rounded_rectangle(sketch->cr, in_units(sketch, rect), 0.4 * sketch->em);
    plk_sketch_paint(sketch, fill, edge, 0.08, FALSE);
}

void plk_sketch_chip(const PlkSketch *sketch, PlkRect rect, const GdkRGBA *colour, gboolean edged)
{
    GdkRGBA tint = plk_sketch_tint(sketch, colour, PLK_AREA_WASH * sketch->palette->wash);

    plk_sketch_box(sketch, rect, &tint, edged || sketch->palette->high_contrast ? colour : NULL);
}

void plk_sketch_halo(const PlkSketch *sketch, PlkRect rect)
{
    plk_pen_outline(sketch->pen, sketch->cr, in_units(sketch, rect), NULL);
}

void plk_sketch_spot(const PlkSketch *sketch, size_t spot, PlkRect rect, gboolean lit)
{
    plk_spots_add(sketch->spots, spot, in_units(sketch, rect));
    if (lit || spot == sketch->scene->spot)
        plk_sketch_halo(sketch, rect);
}

double plk_sketch_width(const PlkSketch *sketch, const char *text, PlkTextStyle style)
{
    return plk_pen_text_width(sketch->pen, text, style) / sketch->em;
}

double plk_sketch_text(const PlkSketch *sketch, PlkPlace at, const char *text, PlkTextStyle style,
                       const GdkRGBA *colour)
{
    return plk_sketch_text_fitted(sketch, at, sketch->size.width, text, style, colour);
}

double plk_sketch_text_fitted(const PlkSketch *sketch, PlkPlace at, double width, const char *text,
                              PlkTextStyle style, const GdkRGBA *colour)
{
    double em = sketch->em;

    return plk_pen_text_fitted(sketch->pen, sketch->cr, at.x * em, at.y * em, width * em, text,
                               style, colour) /
           em;
}

double plk_sketch_paragraph(const PlkSketch *sketch, PlkPlace at, double width, const char *text,
                            const GdkRGBA *colour)
{
    double em = sketch->em;

    return plk_pen_paragraph(sketch->pen, sketch->cr, at.x * em, at.y * em, width * em, text,
                             PLK_TEXT_PLAIN, colour) /
           em;
}

void plk_sketch_matrix(const PlkSketch *sketch, PlkRect room, const PlkMatrix *matrix,
                       const GdkRGBA *ink)
{
    PlkMatrixFigure figure = {matrix, sketch->scene->result->instance->field,
                              sketch->scene->notation, .ink = ink};

    room = in_units(sketch, room);
    plk_figure_fit(&figure, sketch->pen, room.width, room.height);
    if (figure.max_rows < matrix->rows || figure.max_columns < matrix->columns) {
        figure.small = TRUE;
        plk_figure_fit(&figure, sketch->pen, room.width, room.height);
    }
    PlkSize size = plk_figure_measure(&figure, sketch->pen);
    double factor = CLAMP(MIN(room.width / size.width, room.height / size.height), 1, MOST_GROWTH);
    cairo_save(sketch->cr);
    cairo_translate(sketch->cr, room.x, room.y);
    cairo_scale(sketch->cr, factor, factor);
    plk_figure_draw(&figure, sketch->pen, sketch->cr, 0, 0);
    cairo_restore(sketch->cr);
}

char *plk_scene_vector_text(const PlkScene *scene, const PlkElement *entries, size_t length)
{
    const PlkField *field = scene->result->instance->field;
    gboolean integers = scene->notation == PLK_NOTATION_INTEGER ||
                        (scene->notation == PLK_NOTATION_POLYNOMIAL && field->degree == 1);
    const char *between = integers ? (field->q <= 10 ? "" : " ") : ", ";
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < length; i++) {
        g_string_append(text, i ? between : "");
        plk_append_element(text, field, entries[i], scene->notation, PLK_SCRIPT_UNICODE);
    }
    return g_string_free(text, FALSE);
}

char *plk_scene_rows_text(const PlkScene *scene, const PlkMatrix *matrix)
{
    GString *text = g_string_new(matrix->rows && matrix->columns ? NULL : "–");

    for (size_t i = 0; i < matrix->rows && matrix->columns; i++) {
        g_autofree char *row =
            plk_scene_vector_text(scene, plk_matrix_row(matrix, i), matrix->columns);
        g_string_append_printf(text, "%s%s", i ? " / " : "", row);
    }
    return g_string_free(text, FALSE);
}
