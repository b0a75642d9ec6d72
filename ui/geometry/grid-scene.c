/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/picture/grid.h"

#include <math.h>

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/picture/vectors.h"
#include "ui/draw/math-text.h"
#include "ui/geometry/sketch.h"

#define SIDE_X 33.5
#define SIDE_WIDTH 22.0
#define STAGED_WIDTH 31.5
#define WORDS_IN_A_ROW 8

/* A spot below this is one of the grid's words; from it on, a cell. */
#define FIRST_CELL_SPOT PLK_GRID_MAX_WORDS

/* No side of the grid has vectors of more entries. */
#define MAX_LENGTH 5

static gpointer compute(const PlkScene *scene, const PlkWork *work, GError **error)
{
    return plk_grid_new(scene->result->instance, scene->result->list, scene->subspace, error);
}

/* Codewords outside the list have no number of their own elsewhere, so they are V₁, V₂, … here. */
static char *word_name(const PlkScene *scene, const PlkMatrix *rref)
{
    const PlkGrid *grid = scene->model;

    /* The lesson calls its example U, and a number would give the list away. */
    if (scene->staged)
        return g_strdup("U");
    for (size_t i = grid->listed_count; i < grid->word_count; i++)
        if (plk_matrix_equal(grid->words[i], rref))
            return plk_indexed_text("V", i - grid->listed_count + 1);
    return plk_scene_name(scene, rref);
}

static char *half_text(const PlkScene *scene, gboolean is_x, size_t number)
{
    const PlkCodeSpec *spec = &scene->result->instance->code->spec;
    size_t length = is_x ? spec->k : spec->n - spec->k;
    PlkElement entries[MAX_LENGTH];

    plk_vector_from_number(entries, length, spec->q, number);
    return plk_scene_vector_text(scene, entries, length);
}

/* A vector of U is a disc, and one of R a ring that is wide enough to hold it. */
static void draw_mark(const PlkSketch *sketch, PlkPlace at, double room, gboolean in_word,
                      gboolean in_received)
{
    const PlkPalette *palette = sketch->palette;

    if (in_received) {
        GdkRGBA tint = plk_sketch_tint(sketch, &palette->received, palette->wash);
        plk_sketch_disc(sketch, at, 0.4 * room, &tint, &palette->received);
    }
    if (in_word)
        plk_sketch_disc(sketch, at, 0.25 * room, &palette->codeword, NULL);
}

static void draw_axis(const PlkSketch *sketch, PlkRect area, gboolean is_x)
{
    const PlkGrid *grid = sketch->scene->model;
    const PlkPalette *palette = sketch->palette;
    size_t count = is_x ? grid->width : grid->height;
    double pitch = (is_x ? area.width : area.height) / (double)count;
    PlkTextStyle style = PLK_TEXT_MATH | (pitch < 1.4 ? PLK_TEXT_SMALL
                                          : pitch > 4 ? PLK_TEXT_LARGE
                                                      : 0);
    g_autofree char *last = half_text(sketch->scene, is_x, count - 1);
    size_t stride = (size_t)ceil((is_x ? plk_sketch_width(sketch, last, style) + 0.5 : 1) / pitch);
    double bottom = area.y + area.height;

    for (size_t i = 0; i < count; i++) {
        double along = ((double)i + 0.5) * pitch;
        PlkPlace from =
            is_x ? (PlkPlace){area.x + along, bottom} : (PlkPlace){area.x, bottom - along};
        PlkPlace to = is_x ? (PlkPlace){from.x, area.y} : (PlkPlace){area.x + area.width, from.y};
        plk_sketch_line(sketch, from, to, &palette->rule, 0.06, FALSE);
        if (i % stride)
            continue;
        g_autofree char *text = half_text(sketch->scene, is_x, i);
        if (is_x)
            plk_sketch_text(sketch, (PlkPlace){from.x, bottom + 1}, text, style | PLK_TEXT_CENTRE,
                            &palette->dim);
        else
            plk_sketch_text_fitted(sketch, (PlkPlace){area.x - 0.5, from.y}, area.x - 0.5, text,
                                   style | PLK_TEXT_RIGHT, &palette->dim);
    }
    PlkPlace end = is_x ? (PlkPlace){area.x + area.width, bottom} : (PlkPlace){area.x, area.y};
    plk_sketch_line(sketch, (PlkPlace){area.x, bottom}, end, &palette->dim, 0.08, FALSE);
    plk_sketch_text(sketch, (PlkPlace){end.x + (is_x ? 0.8 : 0), end.y - (is_x ? 0.1 : 1)},
                    is_x ? "x" : "y", PLK_TEXT_MATH | PLK_TEXT_LARGE | PLK_TEXT_CENTRE, NULL);
}

static void draw_grid(const PlkSketch *sketch)
{
    const PlkGrid *grid = sketch->scene->model;
    const PlkRect area = {4.5, 2, 25, 22.8};
    PlkSize cell = {area.width / (double)grid->width, area.height / (double)grid->height};
    /* In a narrow cell a mark takes some of its neighbours' room, so as to be seen. */
    double room =
        MIN(MIN(1.6 * MIN(cell.width, cell.height), 1.1 * MAX(cell.width, cell.height)), 3.2);

    draw_axis(sketch, area, TRUE);
    draw_axis(sketch, area, FALSE);
    for (size_t i = 0; i < grid->width * grid->height; i++) {
        const PlkGridCell *found = &grid->cells[i];
        size_t x = i / grid->height;
        PlkPlace at = {area.x + ((double)x + 0.5) * cell.width,
                       area.y + area.height - ((double)(i % grid->height) + 0.5) * cell.height};
        PlkRect rect = plk_rect_around(at, MIN(cell.width, 3.6), MIN(cell.height, 3.6));

        if (found->in_word && found->in_received && !sketch->scene->covered)
            plk_sketch_chip(sketch, rect, &sketch->palette->good, TRUE);
        draw_mark(sketch, at, room, found->in_word, found->in_received);
        plk_sketch_spot(sketch, FIRST_CELL_SPOT + i, rect, FALSE);
    }
}

static void draw_name(const PlkSketch *sketch, PlkPlace at, const char *name, gboolean is_word)
{
    draw_mark(sketch, (PlkPlace){at.x + 0.7, at.y}, 1.7, is_word, !is_word);
    plk_sketch_text(sketch, (PlkPlace){at.x + 1.8, at.y}, name, PLK_TEXT_MATH | PLK_TEXT_LARGE,
                    is_word ? &sketch->palette->codeword : &sketch->palette->received);
}

static void draw_space(const PlkSketch *sketch, double x, const char *name, const PlkMatrix *rref,
                       gboolean is_word)
{
    draw_name(sketch, (PlkPlace){x, 2}, name, is_word);
    plk_sketch_matrix(sketch, (PlkRect){x, 3.4, SIDE_WIDTH / 2 - 0.5, 6.6}, rref,
                      is_word ? &sketch->palette->codeword : &sketch->palette->received);
}

static void draw_count(const PlkSketch *sketch)
{
    const PlkScene *scene = sketch->scene;
    const PlkGrid *grid = scene->model;
    const PlkInstance *instance = scene->result->instance;
    g_autoptr(GString) power = g_string_new(NULL);

    g_string_printf(power, "%zu = %u", grid->shared, instance->field->q);
    plk_append_superscript(power, grid->dimension);
    g_autofree char *dimension = g_strdup_printf("%zu", grid->dimension);
    g_autofree char *sum = g_strdup_printf("%zu + %zu − 2·%zu = %zu", grid->word->rows,
                                           instance->space->rows, grid->dimension, grid->distance);
    const char *names[] = {_("Shared dots"), _("Dimension"), _("Distance")};
    const char *values[] = {power->str, dimension, sum};

    plk_sketch_chip(sketch, (PlkRect){SIDE_X, 11, SIDE_WIDTH, 8}, &sketch->palette->good, FALSE);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        double y = 12.6 + 2.4 * (double)i;
        plk_sketch_text_fitted(sketch, (PlkPlace){SIDE_X + 1, y}, 10.5, names[i], PLK_TEXT_LARGE,
                               NULL);
        plk_sketch_text(sketch, (PlkPlace){SIDE_X + SIDE_WIDTH - 1, y},
                        scene->covered ? "?" : values[i],
                        PLK_TEXT_MATH | PLK_TEXT_LARGE | PLK_TEXT_RIGHT, NULL);
    }
}

static void draw_words(const PlkSketch *sketch)
{
    const PlkGrid *grid = sketch->scene->model;
    double pitch = SIDE_WIDTH / WORDS_IN_A_ROW;

    plk_sketch_text(sketch, (PlkPlace){SIDE_X, 20.8}, _("Choose a codeword"), PLK_TEXT_PLAIN,
                    &sketch->palette->dim);
    for (size_t i = 0; i < grid->word_count; i++) {
        size_t row = i / WORDS_IN_A_ROW;
        PlkPlace at = {SIDE_X + ((double)(i % WORDS_IN_A_ROW) + 0.5) * pitch,
                       22.8 + 2.3 * (double)row};
        PlkRect rect = plk_rect_around(at, pitch - 0.25, 2);
        const GdkRGBA *colour =
            i < grid->listed_count ? &sketch->palette->codeword : &sketch->palette->dim;
        g_autofree char *name = word_name(sketch->scene, grid->words[i]);

        plk_sketch_chip(sketch, rect, colour, FALSE);
        plk_sketch_text(sketch, (PlkPlace){at.x, at.y - 0.1}, name, PLK_TEXT_MATH | PLK_TEXT_CENTRE,
                        colour);
        plk_sketch_spot(sketch, i, rect, plk_matrix_equal(grid->words[i], grid->word));
    }
}

static void draw(const PlkSketch *sketch)
{
    const PlkGrid *grid = sketch->scene->model;
    g_autofree char *name = word_name(sketch->scene, grid->word);

    draw_grid(sketch);
    if (sketch->scene->staged) {
        draw_name(sketch, (PlkPlace){12.5, 0.9}, name, TRUE);
        draw_name(sketch, (PlkPlace){18, 0.9}, "R", FALSE);
        return;
    }

    PlkPlace beside = {SIDE_X, 0};
    PlkPlace below = {(STAGED_WIDTH - SIDE_WIDTH) / 2, sketch->size.height / 2};
    PlkSketch side = plk_sketch_move(sketch, beside, sketch->scene->is_upright ? below : beside, 1);
    draw_space(&side, SIDE_X, name, grid->word, TRUE);
    draw_space(&side, SIDE_X + SIDE_WIDTH / 2 + 0.5, "R", sketch->scene->result->instance->space,
               FALSE);
    draw_count(&side);
    draw_words(&side);
    plk_sketch_leave(&side);
}

static PlkSize measure(const PlkScene *scene, PlkPen *pen)
{
    return (PlkSize){scene->staged ? STAGED_WIDTH : scene->type->size.width,
                     scene->type->size.height};
}

static const PlkGridCell *pointed_cell(const PlkScene *scene)
{
    const PlkGrid *grid = scene->model;
    size_t index = scene->spot - FIRST_CELL_SPOT;

    return scene->spot >= FIRST_CELL_SPOT && index < grid->width * grid->height
               ? &grid->cells[index]
               : NULL;
}

static char *describe_cell(const PlkScene *scene, const PlkGridCell *cell, const char *name)
{
    const PlkGrid *grid = scene->model;
    size_t index = cell - grid->cells;
    g_autofree char *x = half_text(scene, TRUE, index / grid->height);
    g_autofree char *y = half_text(scene, FALSE, index % grid->height);

    if (cell->in_word)
        return g_strdup_printf(cell->in_received
                                   ? _("The vector (%s | %s) lies in both %s and R.")
                                   : _("The vector (%s | %s) lies in %s, but not in R."),
                               x, y, name);
    return g_strdup_printf(cell->in_received ? _("The vector (%s | %s) lies in R, but not in %s.")
                                             : _("The vector (%s | %s) lies in neither %s nor R."),
                           x, y, name);
}

static char *describe(const PlkScene *scene)
{
    const PlkGrid *grid = scene->model;
    g_autofree char *name = word_name(scene, grid->word);

    if (pointed_cell(scene))
        return describe_cell(scene, pointed_cell(scene), name);
    if (scene->spot < grid->word_count) {
        g_autofree char *other = word_name(scene, grid->words[scene->spot]);
        g_autofree char *rows = plk_scene_rows_text(scene, grid->words[scene->spot]);
        return g_strdup_printf(scene->spot < grid->listed_count
                                   ? _("%s is the codeword %s, which is in the list.")
                                   : _("%s is the codeword %s, which is not in the list."),
                               other, rows);
    }

    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    grid->is_graph
                        ? _("Each crossing is a vector (x | y). %s is the graph of x ↦ xA, with "
                            "one dot for each x, and the rings are R.")
                        : _("Each crossing is a vector (x | y). The dots are %s, which is no graph "
                            "over x, and the rings are R."),
                    name);
    if (!scene->covered) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text,
                               ngettext("They share %zu vector, so their distance is %zu.",
                                        "They share %zu vectors, so their distance is %zu.",
                                        grid->shared),
                               grid->shared, grid->distance);
    }
    return g_string_free(text, FALSE);
}

static PlkSceneChoice choose(const PlkScene *scene)
{
    const PlkGrid *grid = scene->model;
    size_t word = pointed_cell(scene) ? pointed_cell(scene)->word : scene->spot;

    /* The text beside a staged grid speaks of one codeword. */
    if (scene->staged)
        return (PlkSceneChoice){0};
    return (PlkSceneChoice){.subspace = word < grid->word_count ? grid->words[word] : NULL};
}

const PlkSceneType plk_grid_scene = {
    .title = N_("A codeword and R as sets of vectors"),
    .save_label = N_("Save the grid of vectors"),
    .file_stem = "vectors",
    .example = "first",
    .size = {56, 27},
    .upright_size = {STAGED_WIDTH, 2 * 27},
    .needs_list = TRUE,
    .check = plk_grid_check,
    .compute = compute,
    .free_model = (GDestroyNotify)plk_grid_free,
    .draw = draw,
    .describe = describe,
    .measure = measure,
    .choose = choose,
};
