/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/stage-plan.h"

#include <math.h>

#include "ui/channel/network-picture.h"

/* At a zoom of 1, the formulas' font is 1/25 of the screen's height: math-text.c sets it a fifth
 * larger than the pen's em. */
#define PROSE_EM 22.0
#define MATHEMATICS_EM 24.5

#define COLUMN_GAP 40.0
#define ROW_GAP 20.0
#define LONGEST_LINE (36 * PROSE_EM)
#define SHORTEST_GOOD_LINE (18 * PROSE_EM)
#define MESSAGE_BAR_HEIGHT 40.0
#define LEAST_PICTURE_TEXT 9.0
#define AMPLE_PICTURE_TEXT 26.0

static const double zooms[] = {1.4, 1.28, 1.17, 1.08, 1};
static const double zooms_with_picture[] = {1.17, 1};
static const double shares[] = {0.5, 0.42, 0.58, 0.34}; /* of the left column */

typedef struct {
    const PlkStepOfLesson *step;
    PlkPens pens;
    PlkRect body;
    PlkSize picture; /* in em */
    PlkStagePlan best;
    double merit; /* of that; 0 until one fits */
} Search;

PlkPens plk_stage_pens_new(void)
{
    PlkPen *prose = plk_pen_new(plk_palette_get(PLK_THEME_LIGHT), PROSE_EM);
    return (PlkPens){prose, plk_pen_new_like(prose, MATHEMATICS_EM)};
}

void plk_stage_pens_clear(PlkPens *pens)
{
    g_clear_pointer(&pens->mathematics, plk_pen_free);
    g_clear_pointer(&pens->prose, plk_pen_free);
}

double plk_stage_units_per_pixel(int width, int height)
{
    return MAX(PLK_STAGE_LEAST_WIDTH / MAX(width, 1), PLK_STAGE_LEAST_HEIGHT / MAX(height, 1));
}

/* Returns what is left of a plan's merit after the column's flaws. */
static double fill(const Search *search, PlkStagePlan *plan, PlkColumn *column, double x, double y,
                   double width)
{
    const PlkStepOfLesson *step = search->step;
    size_t first = column == &plan->told ? 0 : step->question;
    size_t end = column == &plan->told ? step->question : step->blocks->len;
    int flowed = (int)MIN(width / plan->zoom, LONGEST_LINE);
    PlkFlow flow = plk_flow(plk_step_block(step, first), end - first, search->pens, flowed, NULL);

    *column = (PlkColumn){x, y, flowed, (int)ceil(flow.height)};
    plan->cut += flow.cut;
    return pow(MIN(flowed / SHORTEST_GOOD_LINE, 1), 0.6) * pow(0.88, (double)flow.wrapped) *
           pow(0.6, (double)flow.cut);
}

static double bottom_of(const PlkStagePlan *plan, const PlkColumn *column)
{
    return column->y + column->height * plan->zoom;
}

static void consider(Search *search, PlkArrangement arrangement, double zoom, double share)
{
    PlkRect body = search->body;
    gboolean abreast = arrangement == PLK_TWO_COLUMNS || arrangement == PLK_PICTURE_BELOW;
    double left = arrangement == PLK_ONE_COLUMN ? body.width : share * (body.width - COLUMN_GAP);
    PlkRect right = {body.x + left + COLUMN_GAP, body.y, body.width - left - COLUMN_GAP,
                     body.height};
    PlkStagePlan plan = {arrangement, share, .zoom = zoom};
    double merit = zoom * fill(search, &plan, &plan.told, body.x, body.y, left);

    if (abreast)
        merit *= fill(search, &plan, &plan.asked, right.x, body.y, right.width);
    else
        merit *= fill(search, &plan, &plan.asked, body.x,
                      bottom_of(&plan, &plan.told) + ROW_GAP * zoom, left);

    double bottom = MAX(bottom_of(&plan, &plan.told), bottom_of(&plan, &plan.asked));
    double spare = body.y + body.height - bottom;
    if (spare < 0)
        return;
    if (arrangement >= PLK_PICTURE_BESIDE) {
        plan.picture =
            abreast ? (PlkRect){body.x, bottom + ROW_GAP / 2, body.width, spare - ROW_GAP / 2}
                    : right;
        double controls =
            search->step->picture->type == &plk_network_scene ? MESSAGE_BAR_HEIGHT : 0;
        double text = MIN(plan.picture.width / search->picture.width,
                          (plan.picture.height - controls) / search->picture.height);
        if (text < LEAST_PICTURE_TEXT)
            return;
        plan.picture_em = text;
        merit *= pow(MIN(text, AMPLE_PICTURE_TEXT), 2.5);
    }
    if (arrangement != PLK_PICTURE_BELOW) {
        /* Spare room sets the question off, and keeps the text from clinging to the title. */
        plan.told.y += MIN(spare / 5, ROW_GAP);
        plan.asked.y += MIN(spare / 5, ROW_GAP) * (abreast ? 1 : 2.5);
    }
    if (merit > search->merit) {
        search->merit = merit;
        search->best = plan;
    }
}

static void consider_text_alone(Search *search, double zoom)
{
    consider(search, PLK_ONE_COLUMN, zoom, 1);
    for (size_t i = 0; i < 3 && search->merit < zoom; i++)
        consider(search, PLK_TWO_COLUMNS, zoom, shares[i]);
}

static void consider_all(Search *search)
{
    for (size_t i = 0; search->step->picture && i < G_N_ELEMENTS(zooms_with_picture); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(shares); j++) {
            consider(search, PLK_PICTURE_BESIDE, zooms_with_picture[i], shares[j]);
            consider(search, PLK_PICTURE_BELOW, zooms_with_picture[i], shares[j]);
        }
    }
    /* Any plan with its picture has more merit than these. */
    for (size_t i = 0; i < G_N_ELEMENTS(zooms) && search->merit < zooms[i]; i++)
        consider_text_alone(search, zooms[i]);
    for (int tenths = 9; tenths > 0 && search->merit <= 0; tenths--)
        consider_text_alone(search, tenths / 10.0);
}

static PlkRect find_editor(const Search *search)
{
    const PlkStepOfLesson *step = search->step;
    const PlkColumn *told = &search->best.told;
    double zoom = search->best.zoom;
    g_autofree PlkRect *places = g_new0(PlkRect, step->question + 1);

    plk_flow(plk_step_block(step, 0), step->question, search->pens, told->width, places);
    for (size_t i = 0; i < step->question; i++) {
        if (!plk_step_block(step, i)->is_received)
            continue;
        PlkRect rect =
            plk_block_matrix_place(plk_step_block(step, i), search->pens, places[i], told->width);
        return (PlkRect){told->x + rect.x * zoom, told->y + rect.y * zoom, rect.width * zoom,
                         rect.height * zoom};
    }
    return (PlkRect){0};
}

PlkStagePlan plk_stage_plan(const PlkStepOfLesson *step, PlkPens pens, PlkSize stage,
                            const PlkStagePlan *before)
{
    Search search = {step, pens,
                     .body = {PLK_STAGE_MARGIN, PLK_STAGE_HEAD, stage.width - 2 * PLK_STAGE_MARGIN,
                              stage.height - PLK_STAGE_HEAD - PLK_STAGE_FOOT}};

    if (step->picture) {
        PlkSize size = plk_scene_measure(step->picture, pens.prose);
        search.picture = (PlkSize){size.width / PROSE_EM, size.height / PROSE_EM};
    }
    if (before && before->zoom >= 1 &&
        (before->arrangement >= PLK_PICTURE_BESIDE) == (step->picture != NULL))
        consider(&search, before->arrangement, before->zoom, before->share);
    if (search.merit <= 0 || search.best.cut)
        consider_all(&search);
    search.best.editor = find_editor(&search);
    return search.best;
}
