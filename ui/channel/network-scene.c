/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <math.h>

#include "core/base/error.h"
#include "ui/channel/butterfly.h"
#include "ui/channel/network-picture.h"
#include "ui/channel/sender.h"
#include "ui/export/panel.h"

#define SIDE_X (PLK_BUTTERFLY_WIDTH + 2.5)
#define SIDE_WIDTH 28.0
#define HALF (SIDE_WIDTH / 2)
#define TOP 0.4
#define MATRIX_HEIGHT 5.2
#define ARRIVED_Y 7.2
#define LIST_Y 18.2

#define UPRIGHT_GAP 0.6
#define UPRIGHT_ZOOM 1.2

#define STAGED_ZOOM 1.4
#define STAGED_PITCH 5.7
#define STAGED_VERDICT_WIDTH 4.5

static gpointer recall(PlkSession *session)
{
    const PlkNetwork *network =
        plk_sender_recall(plk_sender_get(session), plk_session_get_result(session)->problem);

    return network ? plk_network_copy(network) : NULL;
}

static gpointer compute(const PlkScene *scene, const PlkWork *work, GError **error)
{
    return plk_delivery_new(scene->result->instance, scene->result->list, scene->memory, error);
}

/* A NULL matrix is covered. */
static void draw_titled(const PlkSketch *sketch, PlkRect room, const char *title,
                        const PlkMatrix *matrix, const GdkRGBA *colour)
{
    plk_sketch_text_fitted(sketch, (PlkPlace){room.x, room.y + 0.7}, sketch->size.width - room.x,
                           title, PLK_TEXT_BOLD, colour);
    room.y += 1.6;
    if (matrix)
        plk_sketch_matrix(sketch, room, matrix, colour);
    else
        plk_sketch_text(sketch, (PlkPlace){room.x + 3, room.y + 1.5}, "?", PLK_TEXT_LARGE, colour);
}

/* What the faults did to the row space. */
static char *survival_text(const PlkDelivery *delivery)
{
    size_t k = delivery->network->sent->rows;
    size_t shared = (k + delivery->space->rows - delivery->distance) / 2;

    if (!delivery->distance)
        return g_strdup(_("Mixing changes the rows, but not the space that they span: R = U."));
    return g_strdup_printf(_("Mixing keeps the row space, and faults move it. Dimensions lost: "
                             "%zu, gained: %zu. So R is at distance %zu from U."),
                           k - shared, delivery->space->rows - shared, delivery->distance);
}

static const char *verdict_text(const PlkScene *scene)
{
    const PlkDelivery *delivery = scene->model;

    if (delivery->distance > scene->result->problem->radius)
        return _("The sent message is beyond the radius, and is lost.");
    return fmpz_is_one(scene->result->list->count) ? _("The list holds the sent message alone.")
                                                   : _("The list holds the sent message.");
}

/* Why there are no candidates to show, or NULL. */
static const char *list_absence(const PlkScene *scene)
{
    if (!((const PlkDelivery *)scene->model)->is_received)
        return _("The problem’s received matrix did not come through this network. Type a "
                 "message, cut a link or corrupt a packet to replace it.");
    return plk_result_absence(scene->result);
}

static void draw_candidate(const PlkSketch *sketch, size_t index, PlkRect rect, PlkTextStyle style)
{
    const PlkDelivery *delivery = sketch->scene->model;
    const PlkCandidate *candidate = &delivery->candidates[index];
    const PlkPalette *palette = sketch->palette;
    gboolean is_sent = plk_matrix_equal(candidate->rref, delivery->network->sent);
    PlkPlace at = {rect.x + rect.width / 2, rect.y + rect.height / 2};
    PlkRect inner = plk_rect_around(at, rect.width - 0.3, rect.height - 0.25);
    g_autofree char *quoted = plk_quoted_message(candidate->text);

    if (is_sent)
        plk_sketch_box(sketch, inner, &palette->sent, NULL);
    else
        plk_sketch_chip(sketch, inner, &palette->codeword, FALSE);
    plk_sketch_text_fitted(sketch, at, inner.width - 0.2,
                           style & PLK_TEXT_SMALL ? candidate->text : quoted,
                           style | PLK_TEXT_CENTRE | (is_sent ? PLK_TEXT_BOLD : 0),
                           is_sent ? &palette->background : NULL);
    plk_sketch_spot(sketch, PLK_FIRST_CANDIDATE_SPOT + index, rect,
                    plk_matrix_equal(candidate->rref, sketch->scene->subspace));
}

/* Returns the height. */
static double draw_candidates(const PlkSketch *sketch, double top)
{
    const PlkDelivery *delivery = sketch->scene->model;
    size_t count = delivery->candidate_count;
    size_t longest = 1;

    for (size_t i = 0; i < count; i++)
        longest = MAX(longest, strlen(delivery->candidates[i].text));
    size_t roomy = (size_t)CLAMP(sketch->size.width / ((double)longest + 3), 1, 5);
    gboolean large = count <= 2 * roomy;
    size_t columns = large ? roomy : MAX(roomy, (count + 4) / 5);
    PlkSize cell = {sketch->size.width / (double)columns, large ? 2.7 : 1.55};

    for (size_t i = 0; i < count; i++) {
        size_t row = i / columns;
        draw_candidate(sketch, i,
                       (PlkRect){-0.15 + (double)(i % columns) * cell.width,
                                 top + (double)row * cell.height, cell.width, cell.height},
                       large ? PLK_TEXT_LARGE : PLK_TEXT_SMALL);
    }
    return ceil((double)count / (double)columns) * cell.height;
}

static char *list_title(const PlkScene *scene)
{
    const PlkList *list = scene->result->list;
    size_t shown = ((const PlkDelivery *)scene->model)->candidate_count;
    g_autofree char *count = plk_count_short_text(list->count);

    if (fmpz_cmp_ui(list->count, shown) > 0)
        return g_strdup_printf(_("The first %zu of %s candidate messages"), shown, count);
    return g_strdup_printf(ngettext("%zu candidate message", "%zu candidate messages", shown),
                           shown);
}

static void draw_list(const PlkSketch *sketch, double top)
{
    const PlkScene *scene = sketch->scene;
    const PlkPalette *palette = sketch->palette;
    double width = sketch->size.width;

    if (list_absence(scene)) {
        plk_sketch_paragraph(sketch, (PlkPlace){0, top}, width, list_absence(scene), &palette->dim);
        return;
    }
    g_autofree char *title =
        scene->covered ? g_strdup(_("Which message was sent?")) : list_title(scene);
    plk_sketch_text(sketch, (PlkPlace){0, top + 0.7}, title, PLK_TEXT_BOLD, &palette->codeword);
    if (scene->covered)
        return;
    double below = top + 1.8 + draw_candidates(sketch, top + 1.6);
    gboolean missed =
        ((const PlkDelivery *)scene->model)->distance > scene->result->problem->radius;
    double height = plk_pen_paragraph(sketch->pen, NULL, 0, 0, width * sketch->em,
                                      verdict_text(scene), PLK_TEXT_PLAIN, NULL) /
                    sketch->em;
    /* The sent message stands out among the candidates in any case. */
    if (below + height <= sketch->size.height)
        plk_sketch_paragraph(sketch, (PlkPlace){0, below}, width, verdict_text(scene),
                             missed ? &palette->bad : &palette->sent);
}

static void draw_side(const PlkSketch *sketch)
{
    const PlkScene *scene = sketch->scene;
    const PlkDelivery *delivery = scene->model;
    const PlkPalette *palette = sketch->palette;
    size_t receiver = delivery->network->receiver;
    g_autofree char *arrived = g_strdup_printf(_("Arrived at receiver %zu"), receiver + 1);
    g_autofree char *survival = survival_text(delivery);

    draw_titled(
        sketch,
        (PlkRect){0, TOP, delivery->space->columns > 8 ? SIDE_WIDTH : HALF - 0.5, MATRIX_HEIGHT},
        _("Sent: the codeword U, with u above v"), delivery->network->sent, &palette->sent);
    draw_titled(sketch, (PlkRect){0, ARRIVED_Y, HALF - 0.5, MATRIX_HEIGHT}, arrived,
                delivery->traffic->arrived[receiver], &palette->received);
    draw_titled(sketch, (PlkRect){HALF + 0.5, ARRIVED_Y, HALF - 0.5, MATRIX_HEIGHT},
                _("Its row space R"), scene->covered ? NULL : delivery->space, &palette->received);
    if (!scene->covered)
        plk_sketch_paragraph(sketch, (PlkPlace){0, ARRIVED_Y + 1.9 + MATRIX_HEIGHT}, SIDE_WIDTH,
                             survival, NULL);
    draw_list(sketch, LIST_Y);
}

/* With a formula for the sentences, which the back of a room could not read. */
static void draw_staged_side(const PlkSketch *sketch)
{
    const PlkDelivery *delivery = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    PlkRect room = {0, 0, sketch->size.width - STAGED_VERDICT_WIDTH, STAGED_PITCH - 1.7};

    draw_titled(sketch, room, _("Sent: U"), delivery->network->sent, &palette->sent);
    room.y = STAGED_PITCH;
    draw_titled(sketch, room, _("Arrived: R"),
                delivery->traffic->arrived[delivery->network->receiver], &palette->received);
    if (sketch->scene->covered)
        return;
    plk_sketch_text(sketch, (PlkPlace){sketch->size.width - 0.3, STAGED_PITCH + 0.7},
                    delivery->distance ? "U ≠ R" : "U = R",
                    PLK_TEXT_MATH | PLK_TEXT_LARGE | PLK_TEXT_RIGHT,
                    delivery->distance ? &palette->bad : &palette->sent);
    draw_list(sketch, 2 * STAGED_PITCH + 0.1);
}

static void draw_side_below(const PlkSketch *sketch)
{
    PlkSketch below = *sketch;

    below.size.height -= PLK_BUTTERFLY_HEIGHT + UPRIGHT_GAP;
    cairo_save(sketch->cr);
    cairo_translate(sketch->cr, 0, (PLK_BUTTERFLY_HEIGHT + UPRIGHT_GAP) * sketch->em);
    PlkSketch side = plk_sketch_enter(&below, UPRIGHT_GAP, UPRIGHT_ZOOM);
    draw_side(&side);
    plk_sketch_leave(&side);
    cairo_restore(sketch->cr);
}

static void draw(const PlkSketch *sketch)
{
    plk_butterfly_draw(sketch);
    if (sketch->scene->is_upright) {
        draw_side_below(sketch);
        return;
    }
    plk_sketch_line(sketch, (PlkPlace){SIDE_X - 1.3, 0.3},
                    (PlkPlace){SIDE_X - 1.3, sketch->size.height - 0.3}, &sketch->palette->rule,
                    0.06, FALSE);
    PlkSketch side = plk_sketch_enter(sketch, SIDE_X, sketch->scene->staged ? STAGED_ZOOM : 1);
    if (sketch->scene->staged)
        draw_staged_side(&side);
    else
        draw_side(&side);
    plk_sketch_leave(&side);
}

static char *describe_whole(const PlkScene *scene)
{
    const PlkDelivery *delivery = scene->model;
    g_autofree char *sent = plk_quoted_message(delivery->text);
    GString *text = g_string_new(NULL);

    g_string_printf(
        text, _("%s is sent. Click the scissors to cut a link, or a packet to corrupt it."), sent);
    if (scene->covered)
        return g_string_free(text, FALSE);
    g_string_append_c(text, ' ');
    if (list_absence(scene)) {
        g_string_append(text, list_absence(scene));
        return g_string_free(text, FALSE);
    }
    g_autofree char *title = list_title(scene);
    g_string_append_printf(text, _("What arrives is at distance %zu from it. %s. %s"),
                           delivery->distance, title, verdict_text(scene));
    return g_string_free(text, FALSE);
}

static char *describe(const PlkScene *scene)
{
    const PlkDelivery *delivery = scene->model;
    size_t index = scene->spot - PLK_FIRST_CANDIDATE_SPOT;

    if (scene->spot < PLK_FIRST_CANDIDATE_SPOT)
        return plk_butterfly_describe(scene);
    if (index >= delivery->candidate_count || scene->covered)
        return describe_whole(scene);

    const PlkCandidate *candidate = &delivery->candidates[index];
    g_autofree char *name = plk_scene_name(scene, candidate->rref);
    g_autofree char *quoted = plk_quoted_message(candidate->text);
    return g_strdup_printf(plk_matrix_equal(candidate->rref, delivery->network->sent)
                               ? _("%s reads %s, at distance %zu. It is the sent message.")
                               : _("%s reads %s, at distance %zu. It was not sent."),
                           name, quoted, candidate->distance);
}

const PlkSceneType plk_network_scene = {
    .title = N_("A message through the butterfly network"),
    .save_label = N_("Save the network"),
    .file_stem = "network",
    .example = "picture-word",
    .size = {SIDE_X + SIDE_WIDTH + 0.2, PLK_BUTTERFLY_HEIGHT},
    .upright_size = {PLK_BUTTERFLY_WIDTH, (1 + UPRIGHT_ZOOM) * PLK_BUTTERFLY_HEIGHT + UPRIGHT_GAP},
    .check = plk_network_check,
    .compute = compute,
    .free_model = (GDestroyNotify)plk_delivery_free,
    .draw = draw,
    .describe = describe,
    .recall = recall,
    .forget = (GDestroyNotify)plk_network_free,
};
