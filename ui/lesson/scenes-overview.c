/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures of the method as a whole. */
#include <math.h>

#include "core/space/subspace.h"
#include "ui/channel/butterfly.h"
#include "ui/lesson/board.h"
#include "ui/lesson/pictures.h"

#define STATIONS 5
#define ROUTE_WIDTH 20.0
#define ROUTE_PITCH 4.3
#define STATION_HEIGHT 2.1

/* The labels are the stations, and between them what leads from one to the next. */
static gboolean add_route(PlkTableau *tableau, const char *const *labels)
{
    for (size_t i = 0; i < 2 * STATIONS - 1; i++)
        plk_tableau_add_label(tableau, "%s", labels[i]);
    tableau->size = (PlkSize){ROUTE_WIDTH, (STATIONS - 1) * ROUTE_PITCH + STATION_HEIGHT + 0.4};
    return TRUE;
}

static gboolean fill_route(PlkTableau *tableau, const PlkScene *scene)
{
    return add_route(tableau,
                     (const char *[]){_("A message"), _("encode"), _("Packets"), _("send"),
                                      _("Mixed and damaged packets"), _("write down"),
                                      _("Equations"), _("solve"), _("A list of messages")});
}

static char *text_of(PlkTableau *tableau, const char *name)
{
    g_autoptr(PlkProse) value = plk_facts_value(tableau->facts, name);

    return g_strdup(value->len ? plk_prose_piece(value, 0)->text : "…");
}

static gboolean fill_summary(PlkTableau *tableau, const PlkScene *scene)
{
    g_autofree char *message = plk_facts_message(tableau->facts, scene->subspace);
    g_autofree char *letters = text_of(tableau, "letters");
    g_autofree char *quoted = plk_quoted_message(letters);
    const char *shortened = g_str_equal(letters, "…") ? _("A message") : quoted;
    g_autofree char *distance = text_of(tableau, "distance");
    g_autofree char *unknowns = text_of(tableau, "coordinate-count");
    g_autofree char *listed = text_of(tableau, "listed");
    g_autofree char *word = g_strdup_printf(_("U, of dimension %zu"), scene->subspace->rows);
    g_autofree char *received = g_strdup_printf(_("R, at distance %s"), distance);
    g_autofree char *equations = g_strdup_printf(_("Unknown minors: %s"), unknowns);

    return add_route(
        tableau,
        (const char *[]){plk_formula_width(message) < ROUTE_WIDTH - 3 ? message : shortened,
                         _("encode, lift"), word, _("send"), received, _("parity, ball, relations"),
                         equations, _("solve"), listed});
}

static void draw_route(const PlkSketch *sketch)
{
    const PlkTableau *tableau = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    const GdkRGBA *colours[STATIONS] = {&palette->sent, &palette->codeword, &palette->received,
                                        &palette->kinds[PLK_KIND_RELATION], &palette->sent};

    for (size_t i = 0; i < STATIONS; i++) {
        double shown = i ? plk_scene_phase(sketch->scene, (double)(i - 1) / (STATIONS - 1),
                                           (double)i / (STATIONS - 1))
                         : 1;
        PlkRect box = {0.1, 0.2 + (double)i * ROUTE_PITCH, ROUTE_WIDTH - 0.2, STATION_HEIGHT};
        PlkPlace from = {ROUTE_WIDTH / 4, box.y - ROUTE_PITCH + STATION_HEIGHT + 0.2};
        PlkPlace to = {from.x, box.y - 0.2};
        GdkRGBA ink = plk_colour_with_alpha(&palette->text, shown);
        GdkRGBA dim = plk_colour_with_alpha(&palette->dim, shown);

        plk_sketch_wash(sketch, box, colours[i], shown);
        plk_sketch_text_fitted(sketch, (PlkPlace){ROUTE_WIDTH / 2, box.y + box.height / 2},
                               box.width - 0.6, plk_tableau_label(tableau, 2 * i),
                               PLK_TEXT_BOLD | PLK_TEXT_CENTRE, &ink);
        if (!i)
            continue;
        plk_sketch_arrow(sketch, from, plk_place_between(from, to, shown), &palette->dim);
        plk_sketch_text_fitted(sketch, (PlkPlace){from.x + 0.8, (from.y + to.y) / 2},
                               ROUTE_WIDTH - from.x - 0.9, plk_tableau_label(tableau, 2 * i - 1),
                               PLK_TEXT_PLAIN, &dim);
    }
}

const PlkSceneType plk_route_scene = {
    PLK_TABLEAU_SCENE(fill_route),
    .title = N_("From a message to a list"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 2,
    .draw = draw_route,
};

const PlkSceneType plk_summary_scene = {
    PLK_TABLEAU_SCENE(fill_summary),
    .title = N_("From a message to a list"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 2,
    .draw = draw_route,
};

static gpointer compute_mixing(const PlkScene *scene, const PlkWork *work, GError **error)
{
    g_autoptr(PlkNetwork) sound = plk_network_new(scene->subspace);

    return plk_delivery_new(scene->result->instance, NULL, sound, error);
}

static void draw_mixing(const PlkSketch *sketch)
{
    PlkSketch inert = *sketch;

    inert.spots = NULL;
    plk_butterfly_draw(&inert);
}

static char *describe_mixing(const PlkScene *scene)
{
    return g_strdup(
        _("The source sends the packets u and v. One receiver gets u and u + v, and the "
          "other gets v and u + v."));
}

const PlkSceneType plk_mixing_scene = {
    .title = N_("A network with no fault"),
    .size = {PLK_BUTTERFLY_WIDTH, PLK_BUTTERFLY_HEIGHT},
    .check = plk_network_check,
    .compute = compute_mixing,
    .free_model = (GDestroyNotify)plk_delivery_free,
    .draw = draw_mixing,
    .describe = describe_mixing,
};

#define SECTION_WIDTH 21.0
#define SECTION_HEIGHT 15.0
#define OVAL_WIDTH 7.0
#define OVAL_HEIGHT 4.2

static gboolean fill_section(PlkTableau *tableau, const PlkScene *scene)
{
    tableau->size = (PlkSize){SECTION_WIDTH, SECTION_HEIGHT};
    return TRUE;
}

static PlkPlace on_oval(double angle)
{
    return (PlkPlace){SECTION_WIDTH / 2 + OVAL_WIDTH * cos(angle), 6.5 + OVAL_HEIGHT * sin(angle)};
}

/* Only a sketch: a curve for the Grassmannian, and a line for the linear equations. */
static void draw_section(const PlkSketch *sketch)
{
    const PlkPalette *palette = sketch->palette;
    const GdkRGBA *curved = &palette->kinds[PLK_KIND_RELATION];
    const GdkRGBA *flat = &palette->kinds[PLK_KIND_BALL];
    PlkPlace cuts[] = {on_oval(2.6), on_oval(-0.2)};
    PlkPlace start = plk_place_between(cuts[0], cuts[1], -0.28);
    PlkPlace end = plk_place_between(cuts[0], cuts[1], 1.24);
    double drawn = plk_scene_phase(sketch->scene, 0, 0.7);
    double met = plk_scene_phase(sketch->scene, 0.7, 1);

    for (int i = 0; i <= 72; i++)
        plk_sketch_line_to(sketch, on_oval(i * G_PI / 36));
    plk_sketch_paint(sketch, NULL, curved, 0.16, FALSE);
    plk_sketch_text(sketch, (PlkPlace){SECTION_WIDTH / 2, 1.2}, _("the Grassmannian"),
                    PLK_TEXT_CENTRE, curved);
    plk_sketch_line(sketch, start, plk_place_between(start, end, drawn), flat, 0.16, FALSE);
    plk_sketch_text(sketch, (PlkPlace){SECTION_WIDTH / 2 - 0.5, 5.2}, _("the hyperplanes"),
                    PLK_TEXT_CENTRE, flat);
    for (size_t i = 0; i < 2 && !sketch->scene->covered; i++)
        plk_sketch_disc(sketch, cuts[i], 0.45 * met, &palette->codeword, NULL);
    if (!sketch->scene->covered && met > 0)
        plk_sketch_text_fitted(sketch, (PlkPlace){cuts[0].x - 1.4, cuts[0].y + 2}, 6, _("the list"),
                               PLK_TEXT_CENTRE, &palette->codeword);
    plk_sketch_text(sketch, (PlkPlace){SECTION_WIDTH / 2, SECTION_HEIGHT - 2.4},
                    _("a sketch, not to scale"), PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &palette->dim);
}

const PlkSceneType plk_section_scene = {
    PLK_TABLEAU_SCENE(fill_section),
    .title = N_("Hyperplanes cut the Grassmannian"),
    .motion = PLK_MOVES_ON_ARRIVAL,
    .motion_seconds = 1.5,
    .draw = draw_section,
};
