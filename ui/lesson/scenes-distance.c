/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures of distances and balls. */
#include <math.h>

#include "core/space/subspace.h"
#include "ui/geometry/rings.h"
#include "ui/lesson/board.h"
#include "ui/lesson/pictures.h"

#define WAY_WIDTH 20.0
#define WAY_HEIGHT 13.0

/* Counting the codewords outside the ball must not hold up a step for longer. */
#define SPECTRUM_SECONDS 0.2

/* The way from U down to the intersection and up to the other subspace. */
enum {
    LABEL_OTHER,
    LABEL_COMMON,
    LABEL_LEFT_DIMENSION,
    LABEL_RIGHT_DIMENSION,
    LABEL_COMMON_DIMENSION,
    LABEL_DOWN,
    LABEL_UP,
};

static gboolean fill_distance(PlkTableau *tableau, const PlkScene *scene)
{
    const char *labels[] = {"V", "U ∩ V", "dim U", "dim V", "dim(U ∩ V)", _("lose"), _("gain")};

    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++)
        plk_tableau_add_label(tableau, "%s", labels[i]);
    tableau->size = (PlkSize){WAY_WIDTH, WAY_HEIGHT};
    return TRUE;
}

static gboolean fill_meeting(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkInstance *instance = scene->result->instance;
    size_t k = scene->subspace->rows;
    size_t r = instance->space->rows;
    size_t shared =
        (k + r - plk_subspace_distance(instance->field, scene->subspace, instance->space)) / 2;

    plk_tableau_add_label(tableau, "R");
    plk_tableau_add_label(tableau, "U ∩ R");
    plk_tableau_add_label(tableau, "dim %zu", k);
    plk_tableau_add_label(tableau, "dim %zu", r);
    plk_tableau_add_label(tableau, "dim %zu", shared);
    plk_tableau_add_label(tableau, _("lose %zu"), k - shared);
    plk_tableau_add_label(tableau, _("gain %zu"), r - shared);
    tableau->size = (PlkSize){WAY_WIDTH, WAY_HEIGHT};
    return TRUE;
}

static void draw_station(const PlkSketch *sketch, PlkPlace at, const char *name,
                         const GdkRGBA *colour)
{
    plk_sketch_chip(sketch,
                    plk_rect_around(at, plk_sketch_width(sketch, name, PLK_TEXT_MATH) + 1.8, 2),
                    colour, TRUE);
    plk_sketch_text(sketch, at, name, PLK_TEXT_MATH | PLK_TEXT_CENTRE, NULL);
}

static void draw_way(const PlkSketch *sketch)
{
    const PlkScene *scene = sketch->scene;
    const PlkTableau *tableau = scene->model;
    const PlkPalette *palette = sketch->palette;
    gboolean is_meeting = scene->type == &plk_meeting_scene;
    gboolean withheld = is_meeting && scene->covered;
    PlkPlace ends[] = {{3.2, 3}, {WAY_WIDTH - 3.2, 3}};
    PlkPlace bottom = {WAY_WIDTH / 2, WAY_HEIGHT - 3};

    for (size_t side = 0; side < 2; side++) {
        PlkPlace high = plk_place_between(ends[side], bottom, 0.2);
        PlkPlace low = plk_place_between(ends[side], bottom, 0.8);
        PlkPlace from = side ? low : high;
        PlkPlace beside = plk_place_between(high, low, 0.6);
        double drawn = plk_scene_phase(scene, 0.5 * (double)side, 0.5 * (double)(side + 1));

        beside.x += side ? 1.1 : -1.1;
        plk_sketch_line(sketch, high, low, &palette->rule, 0.08, TRUE);
        if (!withheld) {
            plk_sketch_arrow(sketch, from, plk_place_between(from, side ? high : low, drawn),
                             &palette->accent);
            plk_sketch_text(sketch, beside,
                            drawn > 0 ? plk_tableau_label(tableau, LABEL_DOWN + side) : "",
                            side ? PLK_TEXT_PLAIN : PLK_TEXT_RIGHT, &palette->accent);
        }
        plk_sketch_text(sketch, (PlkPlace){ends[side].x, 1},
                        plk_tableau_label(tableau, LABEL_LEFT_DIMENSION + side),
                        PLK_TEXT_MATH | PLK_TEXT_CENTRE, NULL);
    }
    draw_station(sketch, ends[0], "U", &palette->codeword);
    draw_station(sketch, ends[1], plk_tableau_label(tableau, LABEL_OTHER),
                 is_meeting ? &palette->received : &palette->codeword);
    draw_station(sketch, bottom, plk_tableau_label(tableau, LABEL_COMMON), &palette->dim);
    plk_sketch_text(sketch, (PlkPlace){bottom.x, WAY_HEIGHT - 1},
                    withheld ? "dim ?" : plk_tableau_label(tableau, LABEL_COMMON_DIMENSION),
                    PLK_TEXT_MATH | PLK_TEXT_CENTRE, NULL);
}

const PlkSceneType plk_distance_scene = {
    PLK_TABLEAU_SCENE(fill_distance),
    .title = N_("The way from one subspace to another"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 2,
    .draw = draw_way,
};

const PlkSceneType plk_meeting_scene = {
    PLK_TABLEAU_SCENE(fill_meeting),
    .title = N_("The way from U to R"),
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 1.6,
    .draw = draw_way,
};

static gpointer compute_bands(const PlkScene *scene, const PlkWork *work, GError **error)
{
    return plk_bands_of_list(scene->result->instance, scene->result->list, SPECTRUM_SECONDS, work,
                             error);
}

static PlkRingsScene rings_of(const PlkScene *scene)
{
    const PlkBands *bands = scene->model;
    PlkRingsScene rings = {bands, scene->notation, G_MAXSIZE, G_MAXSIZE, .covered = scene->covered};

    rings.calls_word_u =
        scene->followed && plk_list_find(bands->words, scene->followed, &rings.word);
    if (!rings.calls_word_u || scene->covered)
        rings.word = G_MAXSIZE;
    return rings;
}

static void draw_ball(const PlkSketch *sketch)
{
    const PlkScene *scene = sketch->scene;
    const PlkBands *bands = scene->model;
    PlkRingsScene rings = rings_of(scene);

    for (size_t i = 0; i < bands->band_count; i++)
        rings.shortfall +=
            bands->bands[i].inside - (bands->bands[i].nearest <= scene->earlier_radius);
    rings.shortfall *= 1 - plk_scene_phase(scene, 0, 1);
    plk_rings_draw(&rings, sketch->pen, sketch->cr,
                   (PlkSize){sketch->size.width * sketch->em, sketch->size.height * sketch->em},
                   NULL);
}

static PlkSize measure_ball(const PlkScene *scene, PlkPen *pen)
{
    double side = CLAMP(6 + 3.4 * (double)((const PlkBands *)scene->model)->band_count, 16, 25);

    return (PlkSize){side, side};
}

static char *describe_bands(const PlkScene *scene)
{
    return scene->covered ? g_strdup(_(scene->type->title))
                          : plk_rings_describe(scene->model, PLK_NO_SPOT);
}

const PlkSceneType plk_ball_scene = {
    .title = N_("Codewords around the received space"),
    .needs_list = TRUE,
    .motion = PLK_MOVES_ON_ARRIVAL | PLK_MOVES_WITH_RADIUS,
    .motion_seconds = 1,
    .compute = compute_bands,
    .free_model = (GDestroyNotify)plk_bands_free,
    .draw = draw_ball,
    .describe = describe_bands,
    .measure = measure_ball,
};

static void draw_spectrum(const PlkSketch *sketch)
{
    PlkRingsScene rings = rings_of(sketch->scene);

    if (sketch->scene->covered)
        plk_sketch_question_mark(sketch, (PlkRect){0, 0, sketch->size.width, sketch->size.height});
    else
        plk_bars_draw(&rings, sketch->pen, sketch->cr,
                      (PlkSize){sketch->size.width * sketch->em, sketch->size.height * sketch->em},
                      NULL);
}

static PlkSize measure_spectrum(const PlkScene *scene, PlkPen *pen)
{
    return (PlkSize){22, 2 * (double)((const PlkBands *)scene->model)->band_count};
}

const PlkSceneType plk_spectrum_scene = {
    .title = N_("Distance spectrum"),
    .needs_list = TRUE,
    .compute = compute_bands,
    .free_model = (GDestroyNotify)plk_bands_free,
    .draw = draw_spectrum,
    .describe = describe_bands,
    .measure = measure_spectrum,
};

#define BALLS_WIDTH 22.0
#define BALLS_HEIGHT 18.2

/* Two codewords at the least distance of the code, each with a ball of the problem's radius. */
static gboolean fill_two_balls(PlkTableau *tableau, const PlkScene *scene)
{
    size_t apart = scene->result->instance->code->distance;

    plk_tableau_add_label(tableau, "d(U, V) = 2δ = %zu", apart);
    plk_tableau_add_label(tableau, _("radius %zu"), scene->result->problem->radius);
    tableau->size = (PlkSize){BALLS_WIDTH, BALLS_HEIGHT};
    return apart > 0;
}

static void draw_two_balls(const PlkSketch *sketch)
{
    const PlkScene *scene = sketch->scene;
    const PlkTableau *tableau = scene->model;
    const PlkPalette *palette = sketch->palette;
    double apart = (double)scene->result->instance->code->distance;
    double earlier = (double)scene->earlier_radius;
    double radius =
        earlier + plk_scene_phase(scene, 0, 1) * ((double)scene->result->problem->radius - earlier);
    /* A quarter more, so that two balls that share one subspace are seen to overlap. */
    double reach = radius + 0.25;
    double unit = (BALLS_WIDTH / 3 - 0.2) / MAX(apart, reach);
    PlkPlace middle = {BALLS_WIDTH / 2, BALLS_WIDTH / 3};
    GdkRGBA tint = plk_colour_with_alpha(&palette->kinds[PLK_KIND_BALL], palette->wash);
    PlkPlace ends[] = {{middle.x - unit * apart / 2, middle.y},
                       {middle.x + unit * apart / 2, middle.y}};

    for (size_t i = 0; i < 2; i++)
        plk_sketch_disc(sketch, ends[i], unit * reach, &tint, &palette->kinds[PLK_KIND_BALL]);
    plk_sketch_line(sketch, ends[0], ends[1], &palette->dim, 0.06, TRUE);
    for (size_t i = 0; i < 2; i++) {
        plk_sketch_disc(sketch, ends[i], 0.3, &palette->codeword, NULL);
        plk_sketch_text(sketch, (PlkPlace){ends[i].x, middle.y + 1.1}, i ? "V" : "U",
                        PLK_TEXT_MATH | PLK_TEXT_CENTRE, &palette->codeword);
    }
    plk_sketch_text(sketch, (PlkPlace){middle.x, BALLS_HEIGHT - 2.7}, plk_tableau_label(tableau, 0),
                    PLK_TEXT_MATH | PLK_TEXT_CENTRE, NULL);
    plk_sketch_text(sketch, (PlkPlace){middle.x, BALLS_HEIGHT - 1.2}, plk_tableau_label(tableau, 1),
                    PLK_TEXT_CENTRE, &palette->kinds[PLK_KIND_BALL]);
}

const PlkSceneType plk_two_balls_scene = {
    PLK_TABLEAU_SCENE(fill_two_balls),
    .title = N_("The balls around two nearest codewords"),
    .motion = PLK_MOVES_ON_ARRIVAL | PLK_MOVES_WITH_RADIUS,
    .motion_seconds = 1,
    .draw = draw_two_balls,
};
