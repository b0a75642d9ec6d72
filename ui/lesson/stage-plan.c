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
#define AMPLE_PICTURE_TEXT 22.0
#define MOST_PICTURE_TEXT 36.0
#define LEAST_TENTHS_WITH_PICTURE 7

/* In em. A pane fills any room, and this is what it should have. */
#define PANE_SIZE ((PlkSize){42, 26})

static const double zooms[] = {1.4, 1.28, 1.17, 1.08, 1};
static const double zooms_with_picture[] = {1.3, 1.15, 1};
static const double shares[] = {0.5, 0.42, 0.58, 0.34}; /* of the left column */

/* The eye finds a question most easily straight below its text. */
static const double preferences[] = {
    [PLK_ONE_COLUMN] = 1,      [PLK_TWO_COLUMNS] = 1,          [PLK_PICTURE_BESIDE] = 1,
    [PLK_PICTURE_BELOW] = 0.7, [PLK_PICTURE_IN_CORNER] = 0.75,
};

/* A plan is not tried unless it could be better than the best so far by this factor. */
#define GOOD_ENOUGH 1.05

typedef struct {
    const PlkSlide *slide;
    PlkPens pens;
    PlkRect body;
    PlkSize picture; /* in em; zero where there is none */
    PlkSize upright; /* its other form, if any */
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

static double line_merit(double width)
{
    return pow(MIN(width / SHORTEST_GOOD_LINE, 1), 0.6);
}

/* Returns what is left of a plan's merit after the column's flaws. */
static double fill(const Search *search, PlkStagePlan *plan, PlkColumn *column, double x, double y,
                   double width)
{
    PlkExcerpt excerpt =
        column == &plan->told ? plk_slide_told(search->slide) : plk_slide_asked(search->slide);
    int flowed = (int)MIN(width / plan->zoom, plan->zoom < 1 ? G_MAXINT16 : LONGEST_LINE);
    PlkFlow flow = plk_flow(excerpt, search->pens, flowed, NULL);

    *column = (PlkColumn){x, y, flowed, (int)ceil(flow.height)};
    plan->shrunk += flow.shrunk;
    return line_merit(flowed) * pow(0.88, (double)flow.wrapped) * pow(0.6, (double)flow.shrunk);
}

static double bottom_of(const PlkStagePlan *plan, const PlkColumn *column)
{
    return column->y + column->height * plan->zoom;
}

static double em_within(PlkSize picture, PlkRect room)
{
    return picture.width > 0 ? MIN(room.width / picture.width, room.height / picture.height) : 0;
}

/* Returns the factor by which it changes the plan's merit. */
static double place_picture(const Search *search, PlkStagePlan *plan, PlkRect room)
{
    const PlkScene *scene = search->slide->step->pane ? NULL : search->slide->picture;
    PlkRect drawn = room;

    drawn.height -= scene && scene->type == &plk_network_scene ? MESSAGE_BAR_HEIGHT : 0;
    double em = MAX(em_within(search->picture, drawn), em_within(search->upright, drawn));
    double share = scene ? MIN(MOST_PICTURE_TEXT / em, 1) : 1;
    if (em < LEAST_PICTURE_TEXT)
        return 0;
    plan->picture_em = em * share;
    plan->picture =
        (PlkRect){room.x + (1 - share) * room.width / 2, room.y + (1 - share) * room.height / 2,
                  share * room.width, share * room.height};
    return pow(MIN(em, AMPLE_PICTURE_TEXT), 2.5);
}

static void consider(Search *search, PlkArrangement arrangement, double zoom, double share)
{
    PlkRect body = search->body;
    double base = body.y + body.height;
    gboolean abreast = arrangement == PLK_TWO_COLUMNS || arrangement == PLK_PICTURE_BELOW;
    double left = arrangement == PLK_ONE_COLUMN ? body.width : share * (body.width - COLUMN_GAP);
    PlkRect right = {body.x + left + COLUMN_GAP, body.y, body.width - left - COLUMN_GAP,
                     body.height};
    PlkStagePlan plan = {arrangement, share, .zoom = zoom};
    double merit =
        zoom * preferences[arrangement] * fill(search, &plan, &plan.told, body.x, body.y, left);

    if (abreast && !plan.told.height)
        merit *= fill(search, &plan, &plan.asked, body.x, body.y, body.width);
    else if (abreast)
        merit *= fill(search, &plan, &plan.asked, right.x, body.y, right.width);
    else
        merit *= fill(search, &plan, &plan.asked, body.x,
                      bottom_of(&plan, &plan.told) + (plan.told.height ? ROW_GAP * zoom : 0),
                      arrangement == PLK_PICTURE_IN_CORNER ? body.width : left);

    double bottom = MAX(bottom_of(&plan, &plan.told), bottom_of(&plan, &plan.asked));
    double spare = base - bottom;
    if (spare < 0)
        return;
    if (arrangement == PLK_PICTURE_IN_CORNER) {
        plan.asked.y += spare;
        right.height = plan.asked.y - ROW_GAP / 2 - body.y;
    } else if (arrangement == PLK_PICTURE_BELOW) {
        right = (PlkRect){body.x, bottom + ROW_GAP / 2, body.width, spare - ROW_GAP / 2};
    } else {
        /* Spare room sets the question off, and keeps the text from clinging to the title. */
        plan.told.y += MIN(spare / 5, ROW_GAP);
        plan.asked.y += MIN(spare / 5, ROW_GAP) * (abreast ? 1 : 2.5);
    }
    if (arrangement >= PLK_PICTURE_BESIDE)
        merit *= place_picture(search, &plan, right);
    if (merit > search->merit) {
        search->merit = merit;
        search->best = plan;
    }
}

typedef struct {
    PlkArrangement arrangement;
    double zoom;
    double share;
    double promise; /* the merit that it would have if the text took two lines and had no flaw */
} Candidate;

static Candidate candidate_of(const Search *search, PlkArrangement arrangement, double zoom,
                              double share)
{
    PlkRect room = search->body;
    PlkStagePlan unused;

    if (arrangement != PLK_PICTURE_BELOW)
        room.width = (1 - share) * (room.width - COLUMN_GAP);
    if (arrangement != PLK_PICTURE_BESIDE && plk_slide_has_answer(search->slide))
        room.height -= 2 * PROSE_EM * zoom;
    return (Candidate){arrangement, zoom, share,
                       zoom * preferences[arrangement] * place_picture(search, &unused, room) *
                           line_merit(share * (search->body.width - COLUMN_GAP) / zoom)};
}

static int more_promising_first(gconstpointer a, gconstpointer b)
{
    double difference = ((const Candidate *)b)->promise - ((const Candidate *)a)->promise;

    return (difference > 0) - (difference < 0);
}

/* Setting the text is what takes the time, so it is done only for plans that could still win. */
static void consider_with_picture(Search *search, const double *sizes, size_t count)
{
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));

    for (size_t i = 0; search->picture.width > 0 && i < count * G_N_ELEMENTS(shares); i++) {
        for (PlkArrangement each = PLK_PICTURE_BESIDE; each <= PLK_PICTURE_IN_CORNER; each++) {
            Candidate candidate = candidate_of(search, each, sizes[i / G_N_ELEMENTS(shares)],
                                               shares[i % G_N_ELEMENTS(shares)]);
            g_array_append_val(candidates, candidate);
        }
    }
    g_array_sort(candidates, more_promising_first);
    for (guint i = 0; i < candidates->len; i++) {
        Candidate candidate = g_array_index(candidates, Candidate, i);
        if (candidate.promise > GOOD_ENOUGH * search->merit)
            consider(search, candidate.arrangement, candidate.zoom, candidate.share);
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
    consider_with_picture(search, zooms_with_picture, G_N_ELEMENTS(zooms_with_picture));
    for (int tenths = 9; tenths >= LEAST_TENTHS_WITH_PICTURE && search->merit <= 0; tenths--)
        consider_with_picture(search, (const double[]){tenths / 10.0}, 1);
    /* Any plan with its picture has more merit than these. */
    for (size_t i = 0; i < G_N_ELEMENTS(zooms) && search->merit < zooms[i]; i++)
        consider_text_alone(search, zooms[i]);
    for (int tenths = 9; tenths > 0 && search->merit <= 0; tenths--)
        consider_text_alone(search, tenths / 10.0);
}

static PlkRect find_editor(const Search *search)
{
    PlkExcerpt excerpt = plk_slide_told(search->slide);
    const PlkColumn *told = &search->best.told;
    double zoom = search->best.zoom;
    g_autofree PlkRect *places = g_new0(PlkRect, excerpt.count + 1);

    plk_flow(excerpt, search->pens, told->width, places);
    for (size_t i = 0; i < excerpt.count; i++) {
        if (!plk_excerpt_piece(excerpt, i)->is_received)
            continue;
        PlkRect rect =
            plk_piece_matrix_place(plk_excerpt_piece(excerpt, i), search->pens, places[i]);
        return (PlkRect){told->x + rect.x * zoom, told->y + rect.y * zoom, rect.width * zoom,
                         rect.height * zoom};
    }
    return (PlkRect){0};
}

PlkStagePlan plk_stage_plan(const PlkSlide *slide, PlkPens pens, PlkSize stage,
                            const PlkStagePlan *before)
{
    Search search = {slide, pens,
                     .body = {PLK_STAGE_MARGIN, PLK_STAGE_HEAD, stage.width - 2 * PLK_STAGE_MARGIN,
                              stage.height - PLK_STAGE_HEAD - PLK_STAGE_FOOT}};

    if (slide->step->pane) {
        search.picture = PANE_SIZE;
    } else if (slide->picture) {
        PlkSize size = plk_scene_measure(slide->picture, pens.prose);
        search.picture = (PlkSize){size.width / PROSE_EM, size.height / PROSE_EM};
        search.upright = slide->picture->type->upright_size;
    }
    if (!slide->prose->len && search.picture.width > 0) {
        search.best = (PlkStagePlan){PLK_PICTURE_BELOW, .zoom = 1};
        place_picture(&search, &search.best, search.body);
        return search.best;
    }
    if (before && before->zoom >= 1 && before->share > 0 &&
        (before->arrangement >= PLK_PICTURE_BESIDE) == (search.picture.width > 0))
        consider(&search, before->arrangement, before->zoom, before->share);
    if (search.merit <= 0 || search.best.shrunk)
        consider_all(&search);
    search.best.editor = find_editor(&search);
    return search.best;
}
