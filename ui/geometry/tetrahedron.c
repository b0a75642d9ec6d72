/* SPDX-License-Identifier: GPL-3.0-or-later */
/* PG(3, 2) on a tetrahedron: a vector stands at the centre of the corners that it is the sum of. */
#include <math.h>

#include "core/base/error.h"
#include "ui/geometry/lines.h"

/* The view in which the points are farthest from each other and from lines that miss them. */
static const PlkPlace corners[] = {{25.2, 15}, {23, 23.6}, {1.8, 23.6}, {12.4, 1.8}};

static PlkPlace place_of(size_t point)
{
    PlkPlace place = {0, 0};

    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++) {
        double share = plk_points_hold(point, i) ? 1.0 / plk_points_count(point) : 0;
        place.x += share * corners[i].x;
        place.y += share * corners[i].y;
    }
    return place;
}

/* The ellipse in a face that touches its edges at these midpoints. */
static void add_ellipse(const PlkSketch *sketch, PlkPlace a, PlkPlace b, PlkPlace c)
{
    PlkPlace centre = {(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3};
    cairo_matrix_t frame = {a.x - centre.x,        a.y - centre.y, (b.x - c.x) / sqrt(3),
                            (b.y - c.y) / sqrt(3), centre.x,       centre.y};

    cairo_transform(sketch->cr, &frame);
    cairo_arc(sketch->cr, 0, 0, 1, 0, 2 * G_PI);
}

static double gap(PlkPlace a, PlkPlace b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* A parabola between the two places that are farthest apart, which takes its time as the chords
 * do, and so bends least. */
static void add_bow(const PlkSketch *sketch, const PlkPlace places[3])
{
    size_t middle = 0;

    for (size_t i = 1; i < 3; i++)
        if (gap(places[(i + 1) % 3], places[(i + 2) % 3]) >
            gap(places[(middle + 1) % 3], places[(middle + 2) % 3]))
            middle = i;
    PlkPlace a = places[(middle + 1) % 3];
    PlkPlace b = places[middle];
    PlkPlace c = places[(middle + 2) % 3];
    double t = sqrt(gap(a, b)) / (sqrt(gap(a, b)) + sqrt(gap(b, c)));
    double s = 1 - t;
    PlkPlace pull = {(b.x - s * s * a.x - t * t * c.x) / (2 * s * t),
                     (b.y - s * s * a.y - t * t * c.y) / (2 * s * t)};

    cairo_move_to(sketch->cr, a.x, a.y);
    cairo_curve_to(sketch->cr, (a.x + 2 * pull.x) / 3, (a.y + 2 * pull.y) / 3,
                   (c.x + 2 * pull.x) / 3, (c.y + 2 * pull.y) / 3, c.x, c.y);
}

/* Two points with no corner in common have their sum between them. The ten other lines bend. */
static void draw_line(const PlkSketch *sketch, guint line, const GdkRGBA *colour, double thickness,
                      gboolean dashed)
{
    size_t points[3];

    for (size_t i = 0; i < G_N_ELEMENTS(points); i++, line &= line - 1)
        points[i] = __builtin_ctz(line);
    for (size_t i = 0; i < G_N_ELEMENTS(points); i++) {
        size_t from = points[(i + 1) % 3];
        size_t to = points[(i + 2) % 3];
        if (!(from & to)) {
            plk_sketch_line(sketch, place_of(from), place_of(to), colour, thickness, dashed);
            return;
        }
    }
    const PlkPlace places[] = {place_of(points[0]), place_of(points[1]), place_of(points[2])};
    cairo_save(sketch->cr);
    cairo_scale(sketch->cr, sketch->em, sketch->em);
    if (plk_points_count(points[0] | points[1]) == 3)
        add_ellipse(sketch, places[0], places[1], places[2]);
    else
        add_bow(sketch, places);
    cairo_restore(sketch->cr);
    plk_sketch_paint(sketch, NULL, colour, thickness, dashed);
}

/* The two faces in front, one in shade, and the six edges. */
static void draw_solid(const PlkSketch *sketch)
{
    const PlkPalette *palette = sketch->palette;
    GdkRGBA edge = plk_sketch_tint(sketch, &palette->dim, palette->high_contrast ? 1 : 0.55);

    for (size_t side = 0; side < 2; side++) {
        GdkRGBA shade = plk_sketch_tint(sketch, &palette->dim, side ? 0.05 : 0.14);
        plk_sketch_line_to(sketch, corners[3]);
        plk_sketch_line_to(sketch, corners[1]);
        plk_sketch_line_to(sketch, corners[2 * side]);
        plk_sketch_paint(sketch, &shade, NULL, 0, FALSE);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++)
        for (size_t j = 0; j < i; j++)
            plk_sketch_line(sketch, corners[i], corners[j], &edge, 0.07, FALSE);
}

static void draw_lines(const PlkSketch *sketch, const PlkLinesFocus *focus)
{
    const PlkKlein *klein = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    GdkRGBA faint = plk_sketch_tint(sketch, &palette->rule, palette->high_contrast ? 0.6 : 0.7);
    GdkRGBA lit = plk_sketch_tint(sketch, focus->colour, palette->high_contrast ? 0.9 : 0.5);
    GdkRGBA glow = plk_colour_with_alpha(&palette->accent, 0.3);
    guint64 listed = sketch->scene->covered ? klein->code : klein->ball;

    for (size_t i = 1; i < PLK_KLEIN_VECTORS; i++)
        if (klein->lines[i].rref && !plk_points_hold(focus->points | klein->code, i))
            draw_line(sketch, klein->lines[i].points, &faint, 0.05, FALSE);
    for (size_t i = 1; i < PLK_KLEIN_VECTORS; i++)
        if (klein->lines[i].rref && plk_points_hold(focus->points, i))
            draw_line(sketch, klein->lines[i].points, &lit, 0.07, FALSE);
    if (focus->line)
        draw_line(sketch, klein->lines[focus->line].points, &glow, 0.9, FALSE);
    if (plk_points_count(klein->received) == 3)
        draw_line(sketch, klein->received, &palette->received, 0.42, FALSE);
    for (size_t i = 1; i < PLK_KLEIN_VECTORS; i++)
        if (plk_points_hold(klein->code, i))
            draw_line(sketch, klein->lines[i].points, &palette->codeword,
                      plk_points_hold(listed, i) ? 0.26 : 0.16, !plk_points_hold(listed, i));
}

static void draw_point(const PlkSketch *sketch, size_t point, guint lit_points)
{
    const PlkKlein *klein = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    gboolean in_received = plk_points_hold(klein->received, point);
    gboolean lit = plk_points_hold(lit_points, point);
    PlkPlace at = place_of(point);
    PlkPlace tag = {at.x, at.y + (at.y > 22 ? 1.15 : -1.1)};
    GdkRGBA veil = plk_colour_with_alpha(&palette->background, 0.75);
    char name[5] = "";

    for (size_t i = 0; i < 4; i++)
        name[i] = plk_points_hold(point, 3 - i) ? '1' : '0';
    plk_sketch_box(sketch, plk_rect_around(tag, 2.2, 0.95), &veil, NULL);
    plk_sketch_text(sketch, tag, name, PLK_TEXT_MATH | PLK_TEXT_SMALL | PLK_TEXT_CENTRE,
                    in_received ? &palette->received : NULL);
    if (in_received)
        plk_sketch_disc(sketch, at, 0.55, &palette->received, NULL);
    plk_sketch_disc(sketch, at, 0.3, lit ? &palette->accent : &palette->background,
                    in_received ? NULL : &palette->text);
    plk_sketch_spot(sketch, PLK_FIRST_POINT_SPOT + point, plk_rect_around(at, 1.7, 1.7), FALSE);
}

static void draw_key(const PlkSketch *sketch, const PlkLinesFocus *focus)
{
    const PlkPalette *palette = sketch->palette;
    gboolean is_ball = focus->colour == &palette->kinds[PLK_KIND_BALL] && focus->cut == G_MAXSIZE;
    const struct {
        const char *text;
        const GdkRGBA *colour;
        double thickness;
    } keys[] = {
        {"R", &palette->received, 0.42},
        {is_ball ? _("in the ball") : _("pointed at"), focus->colour, 0.09},
        {sketch->scene->covered ? _("codeword") : _("in the list"), &palette->codeword, 0.22},
        {_("not in the list"), &palette->codeword, 0.14},
    };
    PlkPlace at = {0.5, 27};

    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (sketch->scene->covered && i % 2)
            continue;
        plk_sketch_line(sketch, at, (PlkPlace){at.x + 1.1, at.y}, keys[i].colour, keys[i].thickness,
                        i == 3);
        at.x += 2.2 + plk_sketch_text_fitted(sketch, (PlkPlace){at.x + 1.5, at.y},
                                             PLK_TETRAHEDRON_WIDTH - at.x - 1.5, keys[i].text,
                                             PLK_TEXT_SMALL, NULL);
    }
}

void plk_tetrahedron_draw(const PlkSketch *sketch)
{
    const PlkKlein *klein = sketch->scene->model;
    PlkLinesFocus focus = plk_lines_focus(sketch->scene, sketch->palette);

    draw_solid(sketch);
    draw_lines(sketch, &focus);
    for (size_t point = 1; point < PLK_SPACE_VECTORS; point++)
        draw_point(sketch, point, klein->lines[focus.line].points);
    draw_key(sketch, &focus);
}
