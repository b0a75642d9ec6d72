/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/picture/sieve-stages.h"
#include "core/system/text.h"
#include "ui/geometry/sketch.h"

#define WIDTH 60.0
#define MIDDLE 32.5
#define PITCH 5.6
#define BAND 4.1
#define NARROWEST 13.0
#define WIDEST 36.0
#define TITLES_WIDTH 14.0

/* There each title and count stands above its band. */
#define UPRIGHT_WIDTH 26.0
#define UPRIGHT_PITCH 6.7

/* A stage's spot is followed by one for each of its survivors. */
#define SPOTS_OF_A_STAGE (1 + PLK_SIEVE_MAX_SURVIVORS)
#define LAST_STAGE (PLK_SIEVE_STAGES - 1)

/* Of a vector in a caption. */
#define MAX_NAMED_VALUES 36

typedef struct {
    PlkSieveStages *sieve;
    PlkEquationId first_equations[PLK_SIEVE_STAGES];
} Model;

static gpointer compute(const PlkScene *scene, const PlkWork *work, GError **error)
{
    Model model = {.sieve = plk_sieve_stages_new(scene->result->instance, scene->result->list,
                                                 scene->part, work, error)};

    for (size_t i = 1; i < PLK_SIEVE_STAGES; i++)
        model.first_equations[i] = (PlkEquationId){scene->part, (PlkKind)(i - 1), 0};
    return model.sieve ? g_memdup2(&model, sizeof model) : NULL;
}

static void model_free(gpointer model)
{
    plk_sieve_stages_free(((Model *)model)->sieve);
    g_free(model);
}

static const PlkSieveStage *stage_at(const PlkScene *scene, size_t index)
{
    return &((const Model *)scene->model)->sieve->stages[index];
}

/* The stages whose results are on show. */
static size_t open_count(const PlkScene *scene)
{
    return scene->covered ? 1 : 1 + (size_t)ceil((1 - scene->remaining) * LAST_STAGE);
}

static const GdkRGBA *colour_of(const PlkPalette *palette, size_t index)
{
    return index ? &palette->kinds[index - 1] : &palette->dim;
}

static const char *title_of(size_t index)
{
    return index ? plk_kind_title((PlkKind)(index - 1)) : _("All vectors");
}

static double share_of(const PlkScene *scene, size_t index)
{
    const fmpz *count = stage_at(scene, index)->count;

    return fmpz_is_zero(count) ? 0 : fmpz_dlog(count) / fmpz_dlog(stage_at(scene, 0)->count);
}

/* The width follows the logarithm of the count. The stages narrow one after the other. */
static PlkRect band_of(const PlkScene *scene, size_t index)
{
    double share = 1;

    for (size_t i = 1; i <= index && !scene->covered; i++)
        share +=
            (share_of(scene, i) - share_of(scene, i - 1)) *
            plk_scene_phase(scene, (double)(i - 1) / LAST_STAGE, ((double)i - 0.4) / LAST_STAGE);
    if (scene->is_upright)
        return plk_rect_around(
            (PlkPlace){UPRIGHT_WIDTH / 2, 2.3 + BAND / 2 + (double)index * UPRIGHT_PITCH},
            NARROWEST + share * (UPRIGHT_WIDTH - 0.2 - NARROWEST), BAND);
    return plk_rect_around((PlkPlace){MIDDLE, 0.3 + BAND / 2 + (double)index * PITCH},
                           NARROWEST + share * (WIDEST - NARROWEST), BAND);
}

static void draw_mesh(const PlkSketch *sketch, size_t index)
{
    PlkRect above = band_of(sketch->scene, index - 1);
    PlkRect below = band_of(sketch->scene, index);
    const GdkRGBA *colour = colour_of(sketch->palette, index);
    double top = above.y + BAND;
    double reach = (above.width + below.width) / 4 - 0.4;
    double y = (top + below.y) / 2;

    plk_sketch_line_to(sketch, (PlkPlace){above.x + 0.4, top});
    plk_sketch_line_to(sketch, (PlkPlace){above.x + above.width - 0.4, top});
    plk_sketch_line_to(sketch, (PlkPlace){below.x + below.width - 0.4, below.y});
    plk_sketch_line_to(sketch, (PlkPlace){below.x + 0.4, below.y});
    plk_sketch_paint(sketch, &sketch->palette->surface, NULL, 0, FALSE);
    plk_sketch_line(sketch, (PlkPlace){MIDDLE - reach, y}, (PlkPlace){MIDDLE + reach, y}, colour,
                    0.18, TRUE);
}

static gboolean is_lit(const PlkScene *scene, const PlkSurvivor *survivor)
{
    size_t stage = scene->spot / SPOTS_OF_A_STAGE;
    size_t place = scene->spot % SPOTS_OF_A_STAGE;

    if (stage < PLK_SIEVE_STAGES && place && place <= stage_at(scene, stage)->survivor_count)
        return plk_matrix_equal(stage_at(scene, stage)->survivors[place - 1].values,
                                survivor->values);
    return plk_matrix_equal(scene->values, survivor->values) ||
           (scene->subspace && plk_matrix_equal(scene->subspace, survivor->subspace));
}

/* What gets through the next mesh is solid, and what is held back is hollow. */
static void draw_survivor(const PlkSketch *sketch, size_t index, size_t place, PlkRect rect,
                          gboolean written)
{
    const PlkScene *scene = sketch->scene;
    const PlkPalette *palette = sketch->palette;
    const PlkSurvivor *survivor = &stage_at(scene, index)->survivors[place];
    const GdkRGBA *colour = index == LAST_STAGE ? &palette->codeword : colour_of(palette, index);
    gboolean solid = index + 1 >= open_count(scene) || survivor->last_stage > index;
    PlkPlace at = {rect.x + rect.width / 2, rect.y + rect.height / 2};

    if (written) {
        g_autofree char *text =
            plk_scene_vector_text(scene, survivor->values->entries, survivor->values->columns);
        plk_sketch_box(sketch, plk_rect_around(at, rect.width - 0.45, rect.height - 0.45),
                       solid ? colour : &palette->background, colour);
        plk_sketch_text_fitted(sketch, at, rect.width - 0.5, text, PLK_TEXT_MATH | PLK_TEXT_CENTRE,
                               solid ? &palette->background : &palette->dim);
    } else {
        plk_sketch_disc(sketch, at, 0.28 * MIN(rect.width, rect.height),
                        solid ? colour : &palette->background, colour);
    }
    plk_sketch_spot(sketch, index * SPOTS_OF_A_STAGE + 1 + place, rect, is_lit(scene, survivor));
}

static void draw_survivors(const PlkSketch *sketch, size_t index, PlkRect band)
{
    const PlkSieveStage *stage = stage_at(sketch->scene, index);
    size_t count = stage->survivor_count;
    double room = band.width - 0.6;
    double widest = 0;

    for (size_t i = 0; i < count && 2 * floor(room / (widest + 1.3)) >= (double)count; i++) {
        const PlkMatrix *values = stage->survivors[i].values;
        g_autofree char *text =
            plk_scene_vector_text(sketch->scene, values->entries, values->columns);
        widest = MAX(widest, plk_sketch_width(sketch, text, PLK_TEXT_MATH));
    }
    gboolean written = 2 * floor(room / (widest + 1.3)) >= (double)count;
    PlkSize cell = written ? (PlkSize){widest + 1.3, 1.9} : (PlkSize){1.9, 1.9};
    while (!written && floor(room / cell.width) * floor(BAND / cell.height) < (double)count)
        cell.width = cell.height = 0.95 * cell.width;

    size_t rows = (size_t)ceil((double)count / floor(room / cell.width));
    size_t columns = (count + rows - 1) / rows;
    for (size_t i = 0; i < count; i++) {
        size_t row = i / columns;
        double across =
            (double)(i % columns) - (double)(MIN(columns, count - row * columns) - 1) / 2;
        PlkPlace at = {band.x + band.width / 2 + across * cell.width,
                       band.y + BAND / 2 + ((double)row - (double)(rows - 1) / 2) * cell.height};
        draw_survivor(sketch, index, i, plk_rect_around(at, cell.width, cell.height), written);
    }
}

static void draw_count(const PlkSketch *sketch, size_t index, double y)
{
    const PlkSieveStage *stage = stage_at(sketch->scene, index);
    g_autofree char *count = plk_count_short_text(stage->count);
    g_autoptr(GString) power = g_string_new(NULL);
    PlkTextStyle style = PLK_TEXT_MATH | PLK_TEXT_RIGHT;

    if (index < LAST_STAGE && !fmpz_is_zero(stage->count)) {
        g_string_printf(power, "%u", sketch->scene->result->instance->field->q);
        plk_append_superscript(power, stage->dimension);
    }
    plk_sketch_text(sketch, (PlkPlace){sketch->size.width - 0.2, y}, count,
                    style | (strlen(count) > 11 ? 0 : PLK_TEXT_LARGE | PLK_TEXT_BOLD), NULL);
    if (!sketch->scene->is_upright)
        plk_sketch_text(sketch, (PlkPlace){WIDTH - 0.2, y + 1.6},
                        index == LAST_STAGE ? _("the list") : power->str,
                        index == LAST_STAGE ? PLK_TEXT_RIGHT : style, &sketch->palette->dim);
}

static void draw_stage(const PlkSketch *sketch, size_t index)
{
    const PlkScene *scene = sketch->scene;
    const PlkSieveStage *stage = stage_at(scene, index);
    const GdkRGBA *colour = colour_of(sketch->palette, index);
    PlkRect band = band_of(scene, index);
    PlkPlace middle = {band.x + band.width / 2, band.y + BAND / 2};
    double title_y = scene->is_upright ? band.y - 1 : middle.y - 0.6;
    size_t number = index ? stage->equations : stage->dimension;
    g_autofree char *note =
        g_strdup_printf(index ? ngettext("%zu equation", "%zu equations", number)
                              : ngettext("%zu coordinate", "%zu coordinates", number),
                        number);

    if (index)
        plk_sketch_text(sketch, (PlkPlace){0.4, title_y}, plk_kind_symbol((PlkKind)(index - 1)),
                        PLK_TEXT_SMALL, colour);
    plk_sketch_text_fitted(sketch, (PlkPlace){1.8, title_y}, TITLES_WIDTH - 2, title_of(index),
                           PLK_TEXT_BOLD | PLK_TEXT_LARGE, index ? colour : NULL);
    if (!scene->is_upright)
        plk_sketch_text(sketch, (PlkPlace){1.8, middle.y + 1}, note, PLK_TEXT_PLAIN,
                        &sketch->palette->dim);
    plk_sketch_chip(sketch, band, colour, FALSE);
    if (index >= open_count(scene)) {
        plk_sketch_text(sketch, middle, "?", PLK_TEXT_LARGE | PLK_TEXT_CENTRE, colour);
        return;
    }
    plk_sketch_spot(sketch, index * SPOTS_OF_A_STAGE,
                    scene->is_upright ? (PlkRect){0, title_y - 1, TITLES_WIDTH, 2}
                                      : (PlkRect){0, band.y, TITLES_WIDTH, BAND},
                    index && scene->equation && scene->equation->kind == index - 1);
    draw_count(sketch, index, title_y);
    if (stage->survivor_count)
        draw_survivors(sketch, index, band);
    else
        plk_sketch_text(sketch, middle,
                        fmpz_is_zero(stage->count) ? _("none is left") : _("too many to draw"),
                        PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &sketch->palette->dim);
}

static void draw(const PlkSketch *sketch)
{
    for (size_t i = 1; i < PLK_SIEVE_STAGES && !sketch->scene->is_upright; i++)
        draw_mesh(sketch, i);
    for (size_t i = 0; i < PLK_SIEVE_STAGES; i++)
        draw_stage(sketch, i);
}

static const PlkSurvivor *pointed_survivor(const PlkScene *scene)
{
    size_t index = scene->spot / SPOTS_OF_A_STAGE;
    size_t place = scene->spot % SPOTS_OF_A_STAGE;

    if (index >= open_count(scene) || !place || place > stage_at(scene, index)->survivor_count)
        return NULL;
    return &stage_at(scene, index)->survivors[place - 1];
}

static char *describe_survivor(const PlkScene *scene, const PlkSurvivor *survivor)
{
    const char *fates[PLK_SIEVE_STAGES] = {
        _("It is not normalised."),
        _("It fails a parity equation."),
        _("It satisfies the parity equations, but fails a ball equation."),
        _("It satisfies every linear equation, but fails a relation: it is no subspace."),
        _("It satisfies every equation, so it is a codeword of the list."),
    };
    const PlkMatrix *values = survivor->values;
    g_autofree char *start =
        plk_scene_vector_text(scene, values->entries, MIN(values->columns, MAX_NAMED_VALUES));
    g_autofree char *text =
        g_strdup_printf("(%s%s)", start, values->columns > MAX_NAMED_VALUES ? "…" : "");

    if (MIN(survivor->last_stage + 1, LAST_STAGE) >= open_count(scene))
        return g_steal_pointer(&text);
    return g_strdup_printf("%s. %s", text, fates[MIN(survivor->last_stage, LAST_STAGE)]);
}

static char *describe(const PlkScene *scene)
{
    size_t pointed = scene->spot / SPOTS_OF_A_STAGE;
    const char *roles[PLK_SIEVE_STAGES] = {
        _("Before any equation, every vector of coordinates is a candidate."),
        _("The normalisation fixes the scale."),
        _("The parity equations keep the code coordinates of codewords."),
        _("The ball equations keep what is near R."),
        _("The relations keep the coordinates of subspaces."),
    };

    if (pointed_survivor(scene))
        return describe_survivor(scene, pointed_survivor(scene));
    if (pointed < open_count(scene)) {
        g_autofree char *count = plk_count_short_text(stage_at(scene, pointed)->count);
        return g_strdup_printf(_("%s Candidates left: %s."), roles[pointed], count);
    }

    g_autoptr(GString) counts = g_string_new(NULL);
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < PLK_SIEVE_STAGES; i++) {
        g_autofree char *count = plk_count_short_text(stage_at(scene, i)->count);
        g_string_append_printf(counts, "%s%s", i ? " → " : "", i < open_count(scene) ? count : "?");
    }
    if (scene->result->instance->part_count > 1)
        g_string_printf(text, _("Component %zu, without its zero columns. "), scene->part);
    g_string_append_printf(text,
                           _("Candidates left: %s. A hollow one is held back by the next kind of "
                             "equation."),
                           counts->str);
    return g_string_free(text, FALSE);
}

static PlkSceneChoice choose(const PlkScene *scene)
{
    const PlkSurvivor *survivor = pointed_survivor(scene);
    size_t index = scene->spot / SPOTS_OF_A_STAGE;

    /* A subspace stands for its scaled coordinates, which only a normalised vector is. */
    if (survivor)
        return (PlkSceneChoice){survivor->last_stage ? survivor->subspace : NULL,
                                .values = survivor->values};
    if (index >= PLK_SIEVE_STAGES || !stage_at(scene, index)->equations)
        return (PlkSceneChoice){0};
    return (PlkSceneChoice){.equation = &((const Model *)scene->model)->first_equations[index]};
}

const PlkSceneType plk_sieve_scene = {
    .title = N_("The equations as a sieve"),
    .save_label = N_("Save the sieve"),
    .file_stem = "sieve",
    .example = "first",
    .size = {WIDTH, 27.2},
    .upright_size = {UPRIGHT_WIDTH, PLK_SIEVE_STAGES *UPRIGHT_PITCH},
    .needs_list = TRUE,
    .motion = PLK_MOVES_ON_ANSWER,
    .motion_seconds = 3.2,
    .check = plk_sieve_stages_check,
    .compute = compute,
    .free_model = model_free,
    .draw = draw,
    .describe = describe,
    .choose = choose,
};
