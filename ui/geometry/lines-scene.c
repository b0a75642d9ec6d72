/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/error.h"
#include "core/picture/vectors.h"
#include "core/system/text.h"
#include "ui/geometry/lines.h"

static gpointer compute(const PlkScene *scene, const PlkWork *work, GError **error)
{
    return plk_klein_new(scene->result->instance, scene->part, error);
}

PlkKind plk_lines_cut_kind(const PlkKlein *klein, size_t cut)
{
    if (cut < klein->cut_count)
        return klein->cuts[cut].equation->id.kind;
    return cut == klein->cut_count ? PLK_KIND_GIVEN : PLK_KIND_RELATION;
}

char *plk_lines_cut_text(const PlkScene *scene, size_t cut)
{
    const PlkKlein *klein = scene->model;

    if (cut >= klein->cut_count)
        return g_strdup(cut == klein->cut_count ? _("all of these together")
                                                : "x₁₂x₃₄ + x₁₃x₂₄ + x₁₄x₂₃ = 0");
    GString *text = g_string_new(NULL);
    plk_append_equation(text, klein->system, klein->cuts[cut].equation->polynomial, FALSE,
                        (PlkWriting){PLK_NOTATION_INTEGER, PLK_SCRIPT_UNICODE});
    return g_string_free(text, FALSE);
}

/* Where the cuts of one kind hold, or for PLK_KIND_COUNT all. */
static guint64 common_points(const PlkKlein *klein, PlkKind kind)
{
    guint64 points = klein->chart;

    for (size_t i = 0; i < klein->cut_count; i++)
        if (kind == PLK_KIND_COUNT || kind == plk_lines_cut_kind(klein, i))
            points &= klein->cuts[i].points;
    return points;
}

static guint64 cut_points(const PlkKlein *klein, size_t cut)
{
    if (cut < klein->cut_count)
        return klein->cuts[cut].points;
    return cut == klein->cut_count ? common_points(klein, PLK_KIND_COUNT) : klein->quadric;
}

static size_t pointed_cut(const PlkScene *scene)
{
    const PlkKlein *klein = scene->model;
    size_t cut = scene->spot - PLK_FIRST_CUT_SPOT;

    return scene->spot >= PLK_FIRST_CUT_SPOT && cut < klein->cut_count + 2 ? cut : G_MAXSIZE;
}

static size_t selected_cut(const PlkScene *scene)
{
    const PlkKlein *klein = scene->model;
    const PlkEquationId *selected = scene->equation;

    if (selected && selected->kind == PLK_KIND_RELATION)
        return klein->cut_count + 1;
    for (size_t i = 0; selected && i < klein->cut_count; i++) {
        const PlkEquationId *id = &klein->cuts[i].equation->id;
        if (id->kind == selected->kind && id->index == selected->index)
            return i;
    }
    return G_MAXSIZE;
}

/* 0 for none. */
static size_t pointed_point(const PlkScene *scene)
{
    return scene->spot > PLK_FIRST_POINT_SPOT && scene->spot < PLK_FIRST_CUT_SPOT
               ? scene->spot - PLK_FIRST_POINT_SPOT
               : 0;
}

static guint64 lines_through(const PlkKlein *klein, size_t point)
{
    guint64 lines = 0;

    for (size_t i = 1; i < PLK_KLEIN_VECTORS; i++)
        lines |= (guint64)plk_points_hold(klein->lines[i].points, point) << i;
    return lines;
}

PlkLinesFocus plk_lines_focus(const PlkScene *scene, const PlkPalette *palette)
{
    const PlkKlein *klein = scene->model;
    PlkLinesFocus focus = {plk_klein_find(klein, scene->subspace), pointed_cut(scene),
                           scene->covered ? 0 : common_points(klein, PLK_KIND_BALL),
                           &palette->kinds[PLK_KIND_BALL]};

    if (scene->spot < PLK_KLEIN_VECTORS && klein->lines[scene->spot].rref)
        focus.line = scene->spot;
    if (focus.cut == G_MAXSIZE && !pointed_point(scene))
        focus.cut = selected_cut(scene);
    if (pointed_point(scene)) {
        focus.points = lines_through(klein, pointed_point(scene));
        focus.colour = &palette->text;
    } else if (focus.cut != G_MAXSIZE && !scene->covered) {
        focus.points = cut_points(klein, focus.cut);
        focus.colour = &palette->kinds[plk_lines_cut_kind(klein, focus.cut)];
    }
    return focus;
}

static char *number_text(const PlkScene *scene, size_t number, size_t length)
{
    PlkElement entries[PLK_KLEIN_COORDINATES];
    PlkScene plain = *scene;

    plain.notation = PLK_NOTATION_INTEGER;
    plk_vector_from_number(entries, length, 2, number);
    return plk_scene_vector_text(&plain, entries, length);
}

static char *describe_line(const PlkScene *scene, size_t point)
{
    const PlkKlein *klein = scene->model;
    const PlkKleinLine *line = &klein->lines[point];
    g_autofree char *x = number_text(scene, point, PLK_KLEIN_COORDINATES);

    if (!line->rref)
        return g_strdup_printf(_("%s is off the quadric: no line has these coordinates."), x);
    g_autofree char *rows = plk_scene_rows_text(scene, line->rref);
    if (scene->covered)
        return g_strdup_printf(_("%s is the line spanned by %s."), x, rows);
    return g_strdup_printf(
        plk_points_hold(klein->code, point)
            ? _("%s is the line spanned by %s, a codeword at distance %zu from R.")
            : _("%s is the line spanned by %s, at distance %zu from R. It is no codeword."),
        x, rows, line->distance);
}

static char *describe_cut(const PlkScene *scene, size_t cut)
{
    const PlkKlein *klein = scene->model;
    guint64 points = cut_points(klein, cut);
    g_autofree char *text = cut == klein->cut_count ? g_strdup(_("The linear equations"))
                                                    : plk_lines_cut_text(scene, cut);

    return g_strdup_printf(_("%s: true at %d of the 63 points. On the quadric: %d. Codewords: %d."),
                           text, plk_points_count(points),
                           plk_points_count(points & klein->quadric),
                           plk_points_count(points & klein->code));
}

static char *describe(const PlkScene *scene)
{
    const PlkKlein *klein = scene->model;
    size_t point = pointed_point(scene);
    size_t cut =
        MIN(pointed_cut(scene), scene->spot == PLK_NO_SPOT ? selected_cut(scene) : G_MAXSIZE);

    if (scene->covered && scene->type == &plk_quadric_scene)
        return g_strdup(_(scene->type->title));
    if (scene->spot && scene->spot < PLK_KLEIN_VECTORS)
        return describe_line(scene, scene->spot);
    if (point) {
        g_autofree char *name = number_text(scene, point, 4);
        guint64 lines = lines_through(klein, point);
        return g_strdup_printf(plk_points_hold(klein->received, point)
                                   ? _("The point %s is in R. Lines through it: %d. Codewords: %d.")
                                   : _("The point %s is not in R. Lines through it: %d. Codewords: "
                                       "%d."),
                               name, plk_points_count(lines),
                               plk_points_count(lines & klein->code));
    }
    if (cut != G_MAXSIZE && !scene->covered)
        return describe_cut(scene, cut);

    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    _("The %d points of PG(3, 2) carry %d lines, some drawn curved. Their "
                      "coordinates are the %d of the %d points that lie on the Klein quadric."),
                    PLK_SPACE_VECTORS - 1, plk_points_count(klein->quadric),
                    plk_points_count(klein->quadric), PLK_KLEIN_VECTORS - 1);
    if (!scene->covered) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Lines in the ball: %d. Codewords among them: %d."),
                               plk_points_count(klein->ball),
                               plk_points_count(klein->ball & klein->code));
    }
    return g_string_free(text, FALSE);
}

/* A point of PG(3, 2) stands for the first codeword through it. */
static PlkSceneChoice choose(const PlkScene *scene)
{
    const PlkKlein *klein = scene->model;
    size_t cut = pointed_cut(scene);
    guint64 words = lines_through(klein, pointed_point(scene)) & klein->code;

    if (scene->spot < PLK_KLEIN_VECTORS)
        return (PlkSceneChoice){.subspace = klein->lines[scene->spot].rref};
    if (words)
        return (PlkSceneChoice){.subspace = klein->lines[__builtin_ctzll(words)].rref};
    return (PlkSceneChoice){.equation =
                                cut < klein->cut_count ? &klein->cuts[cut].equation->id : NULL};
}

static void draw_quadric(const PlkSketch *sketch)
{
    plk_quadric_draw(sketch, 0);
}

static PlkSize measure_quadric(const PlkScene *scene, PlkPen *pen)
{
    return (PlkSize){scene->staged ? PLK_STAGED_QUADRIC_WIDTH : PLK_QUADRIC_WIDTH,
                     PLK_LINES_HEIGHT};
}

#define UPRIGHT_ZOOM 0.85

static void draw_both(const PlkSketch *sketch)
{
    if (sketch->scene->is_upright) {
        PlkPlace origin = {0, 0};
        PlkPlace middle = {(sketch->size.width - UPRIGHT_ZOOM * PLK_TETRAHEDRON_WIDTH) / 2, 0};
        PlkSketch part = plk_sketch_move(sketch, origin, middle, UPRIGHT_ZOOM);
        plk_tetrahedron_draw(&part);
        plk_sketch_leave(&part);
        part = plk_sketch_move(sketch, origin, (PlkPlace){0, UPRIGHT_ZOOM * PLK_LINES_HEIGHT},
                               UPRIGHT_ZOOM);
        plk_quadric_draw(&part, 0);
        plk_sketch_leave(&part);
        return;
    }
    plk_pen_gather_text(sketch->pen);
    plk_tetrahedron_draw(sketch);
    plk_quadric_draw(sketch, PLK_TETRAHEDRON_WIDTH);
    plk_pen_show_gathered(sketch->pen, sketch->cr);
}

#define LINES_SCENE                                                                         \
    .save_label = N_("Save the lines"), .example = "first", .check = plk_klein_check,       \
    .compute = compute, .free_model = (GDestroyNotify)plk_klein_free, .describe = describe, \
    .choose = choose

const PlkSceneType plk_lines_scene = {
    LINES_SCENE,
    .title = N_("The lines of PG(3, 2), and the Klein quadric"),
    .file_stem = "lines",
    .size = {PLK_TETRAHEDRON_WIDTH + PLK_QUADRIC_WIDTH, PLK_LINES_HEIGHT},
    .upright_size = {UPRIGHT_ZOOM * PLK_QUADRIC_WIDTH, 2 * UPRIGHT_ZOOM *PLK_LINES_HEIGHT},
    .draw = draw_both,
};

const PlkSceneType plk_space_scene = {
    LINES_SCENE,
    .title = N_("The lines of PG(3, 2)"),
    .file_stem = "projective-space",
    .size = {PLK_TETRAHEDRON_WIDTH, PLK_LINES_HEIGHT},
    .draw = plk_tetrahedron_draw,
};

const PlkSceneType plk_quadric_scene = {
    LINES_SCENE,
    .title = N_("The Klein quadric"),
    .file_stem = "klein-quadric",
    .size = {PLK_QUADRIC_WIDTH, PLK_LINES_HEIGHT},
    .draw = draw_quadric,
    .measure = measure_quadric,
};
