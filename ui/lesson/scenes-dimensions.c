/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures that count dimensions, as bars against one ruler. Each bar has a label, and its
 * start and length as numbers. The first is the whole, and the others slide into place below it. */
#include "core/code/gabidulin.h"
#include "ui/lesson/board.h"
#include "ui/lesson/pictures.h"

#define WIDTH 20.0
#define MARGIN 0.2
#define LABEL_HEIGHT 1.7
#define BAR_HEIGHT 1.9
#define PITCH (LABEL_HEIGHT + BAR_HEIGHT + 0.7)

/* A longer bar is not divided into its dimensions. */
#define MAX_DIVIDED 32

static void add_bar(PlkTableau *tableau, size_t start, size_t length)
{
    plk_tableau_add_number(tableau, start);
    plk_tableau_add_number(tableau, length);
    tableau->size = (PlkSize){WIDTH, tableau->size.height + PITCH};
}

static gboolean fill_rank(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkGabidulin *code = scene->result->instance->parts[scene->part].component->gabidulin;

    if (!code)
        return FALSE;
    size_t roots = code->dimension - 1;
    plk_tableau_add_label(tableau, _("The span of the points: dimension %zu"), code->length);
    add_bar(tableau, 0, code->length);
    plk_tableau_add_label(tableau, _("Roots of f: dimension at most %zu"), roots);
    add_bar(tableau, 0, roots);
    plk_tableau_add_label(tableau, "%s", _("Rank: the rest"));
    add_bar(tableau, roots, code->length - roots);
    return TRUE;
}

static gboolean fill_checks(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkComponent *component = scene->result->instance->parts[scene->part].component;
    size_t length = component->k * component->width;

    plk_tableau_add_label(tableau, _("Code coordinates: %zu"), length);
    add_bar(tableau, 0, length);
    plk_tableau_add_label(tableau, _("Free in the code: %zu"), component->dimension);
    add_bar(tableau, 0, component->dimension);
    plk_tableau_add_label(tableau, "%s", _("One equation for each of the rest"));
    add_bar(tableau, component->dimension, length - component->dimension);
    return length > 0;
}

static gboolean fill_overlap(PlkTableau *tableau, const PlkScene *scene)
{
    const PlkInstance *instance = scene->result->instance;
    size_t k = scene->subspace->rows;
    size_t r = instance->space->rows;
    size_t m = instance->min_intersection;

    if (m > MIN(k, r))
        return FALSE;
    plk_tableau_add_label(tableau, "%s", _("The span of V and R"));
    add_bar(tableau, 0, k + r - m);
    plk_tableau_add_label(tableau, _("V: dimension %zu"), k);
    add_bar(tableau, 0, k);
    plk_tableau_add_label(tableau, _("R: dimension %zu"), r);
    add_bar(tableau, k - m, r);
    plk_tableau_add_label(tableau, _("Shared: %zu"), m);
    add_bar(tableau, k - m, m);
    return TRUE;
}

static void draw_bar(const PlkSketch *sketch, PlkRect rect, size_t cells, const GdkRGBA *colour)
{
    rect.width /= (double)MAX(cells, 1);
    for (size_t i = 0; i < cells; i++)
        plk_sketch_chip(sketch,
                        (PlkRect){rect.x + (double)i * rect.width + 0.06, rect.y,
                                  MAX(rect.width - 0.12, 0.1), rect.height},
                        colour, TRUE);
}

static void draw_bars(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    const size_t *numbers = plk_tableau_numbers(tableau);
    const GdkRGBA *last = sketch->scene->type == &plk_checks_scene
                              ? &palette->kinds[PLK_KIND_PARITY]
                              : &palette->received;
    const GdkRGBA *colours[] = {&palette->dim, &palette->codeword, last, &palette->good};
    size_t count = MIN(tableau->labels->len, G_N_ELEMENTS(colours));
    double unit = (WIDTH - 2 * MARGIN) / (double)numbers[1];

    for (size_t i = 0; i < count; i++) {
        size_t length = numbers[2 * i + 1];
        double moved = plk_scene_phase(sketch->scene, (double)i / (double)count,
                                       (double)(i + 1) / (double)count);
        double top = (double)i * PITCH;
        PlkRect track = {MARGIN, top + LABEL_HEIGHT, WIDTH - 2 * MARGIN, BAR_HEIGHT};
        PlkRect bar = {MARGIN + moved * unit * (double)numbers[2 * i], track.y,
                       unit * (double)length, BAR_HEIGHT};

        plk_sketch_text_fitted(sketch, (PlkPlace){MARGIN, top + LABEL_HEIGHT / 2}, track.width,
                               plk_tableau_label(tableau, i), PLK_TEXT_PLAIN,
                               i ? colours[i] : NULL);
        plk_sketch_box(sketch, track, &palette->surface, NULL);
        draw_bar(sketch, bar, numbers[1] <= MAX_DIVIDED ? length : MIN(length, 1), colours[i]);
    }
}

const PlkSceneType plk_rank_scene = {
    PLK_TABLEAU_SCENE(fill_rank),
    .title = N_("The roots of f and the rank of its matrix"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.5,
    .draw = draw_bars,
};

const PlkSceneType plk_checks_scene = {
    PLK_TABLEAU_SCENE(fill_checks),
    .title = N_("Free code coordinates and parity equations"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.5,
    .draw = draw_bars,
};

const PlkSceneType plk_overlap_scene = {
    PLK_TABLEAU_SCENE(fill_overlap),
    .title = N_("The dimensions that V and R share"),
    .motion = PLK_MOVES_ON_ARRIVAL | PLK_MOVES_WITH_RADIUS,
    .motion_seconds = 1.5,
    .draw = draw_bars,
};
