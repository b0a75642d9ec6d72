/* SPDX-License-Identifier: GPL-3.0-or-later */
/* PG(5, 2) as a square: the row gives the first three coordinates, and the column the others. */
#include "core/base/error.h"
#include "ui/geometry/lines.h"

#define SIDE 8
#define CELL 2.55
#define MARGIN 2.9
#define TOP 3.8

static void draw_headers(const PlkSketch *sketch, double left)
{
    PlkTextStyle style = PLK_TEXT_MATH | PLK_TEXT_CENTRE;

    plk_sketch_text(sketch, (PlkPlace){left + MARGIN + SIDE * CELL / 2, TOP - 2.5}, "x₂₃ x₂₄ x₃₄",
                    style, NULL);
    plk_sketch_text(sketch, (PlkPlace){left + 0.2, TOP + SIDE * CELL + 0.9}, "x₁₂ x₁₃ x₁₄",
                    PLK_TEXT_MATH, NULL);
    for (size_t i = 0; i < SIDE; i++) {
        double along = ((double)i + 0.5) * CELL;
        char digits[4] = "";
        for (size_t bit = 0; bit < 3; bit++)
            digits[bit] = plk_points_hold(i, 2 - bit) ? '1' : '0';
        plk_sketch_text(sketch, (PlkPlace){left + MARGIN + along, TOP - 0.8}, digits,
                        style | PLK_TEXT_SMALL, &sketch->palette->dim);
        plk_sketch_text(sketch, (PlkPlace){left + MARGIN - 1.3, TOP + along}, digits,
                        style | PLK_TEXT_SMALL, &sketch->palette->dim);
    }
}

static void draw_bare_point(const PlkSketch *sketch, PlkPlace at, gboolean on_quadric)
{
    if (on_quadric)
        plk_sketch_disc(sketch, at, 0.42, &sketch->palette->kinds[PLK_KIND_RELATION], NULL);
    else
        plk_sketch_disc(sketch, at, 0.16, NULL, &sketch->palette->dim);
}

static void draw_point(const PlkSketch *sketch, PlkPlace at, size_t point)
{
    const PlkScene *scene = sketch->scene;
    const PlkKlein *klein = scene->model;
    const PlkPalette *palette = sketch->palette;
    const PlkKleinLine *line = &klein->lines[point];
    gboolean is_word = plk_points_hold(klein->code, point);
    gboolean is_received = line->rref && line->points == klein->received;
    gboolean solid = is_received || (plk_points_hold(klein->ball, point) && !scene->covered);
    const GdkRGBA *colour = is_received ? &palette->received : &palette->codeword;

    if (!is_word && !is_received) {
        draw_bare_point(sketch, at, plk_points_hold(klein->quadric, point) && !scene->covered);
        return;
    }
    gboolean is_named = solid || plk_matrix_equal(line->rref, scene->followed);
    g_autofree char *name = is_received ? g_strdup("R")
                            : is_named  ? plk_scene_name(scene, line->rref)
                                        : g_strdup(scene->followed ? "" : "U");
    plk_sketch_disc(sketch, at, 0.9, solid ? colour : &palette->background,
                    is_word ? &palette->codeword : NULL);
    plk_sketch_text(sketch, (PlkPlace){at.x, at.y - 0.05}, name,
                    PLK_TEXT_MATH | PLK_TEXT_SMALL | PLK_TEXT_CENTRE,
                    solid ? &palette->background : colour);
}

static void draw_cuts(const PlkSketch *sketch, PlkRect room, const PlkLinesFocus *focus)
{
    const PlkKlein *klein = sketch->scene->model;
    size_t count = klein->cut_count + 2;
    double pitch = MIN(room.height / (double)count, CELL);

    for (size_t i = 0; i < count; i++) {
        PlkKind kind = plk_lines_cut_kind(klein, i);
        const GdkRGBA *colour = &sketch->palette->kinds[kind];
        PlkRect rect = {room.x, room.y + (double)i * pitch + 0.15, room.width, pitch - 0.3};
        PlkPlace at = {room.x + 0.5, rect.y + rect.height / 2};
        g_autofree char *text = plk_lines_cut_text(sketch->scene, i);
        PlkTextStyle style = i == klein->cut_count ? PLK_TEXT_PLAIN : PLK_TEXT_MATH;

        if (plk_sketch_width(sketch, text, style) > room.width - 2.1)
            style |= PLK_TEXT_SMALL;
        plk_sketch_chip(sketch, rect, colour, FALSE);
        plk_sketch_text(sketch, at, i == klein->cut_count ? "∩" : plk_kind_symbol(kind),
                        PLK_TEXT_SMALL, colour);
        plk_sketch_text_fitted(sketch, (PlkPlace){at.x + 1.3, at.y}, room.width - 2, text, style,
                               NULL);
        plk_sketch_spot(sketch, PLK_FIRST_CUT_SPOT + i, rect, focus->cut == i);
    }
}

static void draw_staged_cuts(const PlkSketch *sketch, const PlkLinesFocus *focus)
{
    PlkSketch side = plk_sketch_enter(sketch, PLK_SQUARE_WIDTH, PLK_STAGED_CUTS_ZOOM);

    draw_cuts(&side, (PlkRect){0, 0.3, side.size.width - 0.1, side.size.height - 1.8}, focus);
    plk_sketch_leave(&side);
}

static void draw_key(const PlkSketch *sketch, double left, const PlkLinesFocus *focus)
{
    PlkPlace at = {left + MARGIN + 0.5, 27};
    PlkTextStyle style = sketch->scene->staged ? PLK_TEXT_LARGE : PLK_TEXT_SMALL;

    for (int on_quadric = 1; on_quadric >= 0; on_quadric--) {
        draw_bare_point(sketch, at, on_quadric);
        at.x += 2.4 + plk_sketch_text(sketch, (PlkPlace){at.x + 0.9, at.y},
                                      on_quadric ? _("a subspace") : _("no subspace"), style, NULL);
    }
    if (focus->colour == &sketch->palette->text)
        return;
    plk_sketch_chip(sketch, plk_rect_around(at, 1.2, 1.2), focus->colour, TRUE);
    plk_sketch_text_fitted(sketch, (PlkPlace){at.x + 1.1, at.y}, sketch->size.width - at.x - 1.1,
                           focus->cut == G_MAXSIZE ? _("cut out by the ball")
                                                   : _("cut out by the marked equation"),
                           style, NULL);
}

void plk_quadric_draw(const PlkSketch *sketch, double left)
{
    PlkLinesFocus focus = plk_lines_focus(sketch->scene, sketch->palette);
    GdkRGBA edge = plk_sketch_tint(sketch, focus.colour, sketch->palette->high_contrast ? 1 : 0.45);
    GdkRGBA tint = plk_sketch_tint(sketch, focus.colour, sketch->palette->wash);

    draw_headers(sketch, left);
    for (size_t point = 1; point < PLK_KLEIN_VECTORS; point++) {
        size_t row = point / SIDE;
        PlkPlace at = {left + MARGIN + ((double)(point % SIDE) + 0.5) * CELL,
                       TOP + ((double)row + 0.5) * CELL};

        if (plk_points_hold(focus.points, point))
            plk_sketch_box(sketch, plk_rect_around(at, CELL - 0.3, CELL - 0.3), &tint, &edge);
        draw_point(sketch, at, point);
        plk_sketch_spot(sketch, point, plk_rect_around(at, CELL, CELL), point == focus.line);
    }
    if (sketch->scene->staged)
        draw_staged_cuts(sketch, &focus);
    else
        draw_cuts(sketch,
                  (PlkRect){left + PLK_SQUARE_WIDTH, TOP,
                            PLK_QUADRIC_WIDTH - PLK_SQUARE_WIDTH - 0.1, SIDE * CELL},
                  &focus);
    if (!sketch->scene->covered)
        draw_key(sketch, left, &focus);
}
