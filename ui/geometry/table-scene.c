/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/base/error.h"
#include "core/picture/codebook.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "ui/draw/math-text.h"
#include "ui/geometry/sketch.h"

#define GAP 1.8
#define HEADER 3.0
#define FOOTER 2.6
#define MARGIN 0.8
#define ARROW_WIDTH 3.4

/* With more lines of matrices than this, each matrix is written on one line. */
#define MAX_STACKED_LINES 15
#define MAX_WIDE_COORDINATES 10

/* Of matrices, which the back of a room can read. */
#define MAX_STAGED_LINES 9

#define PREVIOUS_SPOT PLK_CODEBOOK_PAGE_LENGTH
#define NEXT_SPOT (PREVIOUS_SPOT + 1)

typedef enum {
    COLUMN_MESSAGE,
    COLUMN_VECTOR,
    COLUMN_MATRIX,
    COLUMN_LIFTING,
    COLUMN_COORDINATES,
    COLUMN_DISTANCE,
    COLUMN_LISTED,
    COLUMN_COUNT,
} Column;

static const char *const titles[COLUMN_COUNT] = {
    N_("Message"), N_("Vector"), N_("Matrix"), N_("Lifting"), NULL, N_("Distance"), N_("List"),
};

typedef struct {
    double lefts[COLUMN_COUNT];
    double widths[COLUMN_COUNT]; /* 0 for one that is left out */
    double coordinate_width;
    double row_height;
    gboolean stacked;
    gboolean narrow; /* a coordinate is headed by its indices, one below the other */
    PlkSize size;
} Layout;

static gpointer compute(const PlkScene *scene, const PlkWork *work, GError **error)
{
    const PlkInstance *instance = scene->result->instance;
    size_t length = scene->staged ? CLAMP(MAX_STAGED_LINES / instance->code->spec.k, 2, 4)
                                  : PLK_CODEBOOK_PAGE_LENGTH;

    return plk_codebook_new(instance, scene->page, length, scene->subspace, error);
}

/* "(α + 1, 1)" */
static char *symbols_text(const PlkScene *scene, const PlkMatrix *symbols)
{
    GString *text = g_string_new(symbols->rows > 1 ? "(" : "");

    for (size_t i = 0; i < symbols->rows; i++) {
        g_string_append(text, i ? ", " : "");
        plk_append_polynomial(text, scene->result->instance->field, plk_matrix_row(symbols, i),
                              symbols->columns, "α", scene->notation, PLK_SCRIPT_UNICODE);
    }
    g_string_append(text, symbols->rows > 1 ? ")" : "");
    return g_string_free(text, FALSE);
}

/* A stage shows the table before the lesson has come to R or to the minors. */
static Column column_count(const PlkScene *scene)
{
    return scene->staged ? COLUMN_COORDINATES : COLUMN_COUNT;
}

/* On a stage it would only repeat the matrix, and make the rest small. */
static gboolean has_vector(const PlkScene *scene, const PlkCodebookRow *row)
{
    return row->symbols && !scene->staged;
}

static gboolean is_listed(const PlkScene *scene, const PlkCodebookRow *row)
{
    return row->distance <= scene->result->problem->radius && !scene->staged;
}

static char *cell_text(const PlkScene *scene, const PlkCodebookRow *row, Column column)
{
    switch (column) {
    case COLUMN_MESSAGE:
        return row->symbols ? symbols_text(scene, row->message)
                            : plk_scene_rows_text(scene, row->message);
    case COLUMN_VECTOR:
        return row->symbols ? symbols_text(scene, row->symbols) : g_strdup("–");
    case COLUMN_MATRIX:
        return plk_scene_rows_text(scene, row->a);
    case COLUMN_LIFTING:
        return plk_scene_rows_text(scene, row->rref);
    case COLUMN_COORDINATES:
        return plk_scene_vector_text(scene, row->coordinates->entries, row->coordinates->columns);
    case COLUMN_DISTANCE:
        return g_strdup_printf("%zu", row->distance);
    default:
        return is_listed(scene, row) ? plk_scene_name(scene, row->rref) : g_strdup("");
    }
}

/* Its matrix is NULL where the cell holds text. */
static PlkMatrixFigure cell_figure(const PlkScene *scene, const Layout *layout,
                                   const PlkCodebookRow *row, Column column)
{
    PlkMatrixFigure figure = {.field = scene->result->instance->field, .notation = scene->notation};
    size_t k = row->rref->rows;

    if (layout->stacked && column == COLUMN_MATRIX && row->a->columns)
        figure.matrix = row->a;
    if (layout->stacked && column == COLUMN_LIFTING) {
        figure.matrix = row->rref;
        figure.divider = plk_matrix_pivot(row->rref, k - 1) == k - 1 ? k : 0;
    }
    return figure;
}

/* In units. */
static double column_width(const PlkScene *scene, const Layout *layout, PlkPen *pen, Column column)
{
    const PlkCodebook *book = scene->model;
    double width = plk_pen_text_width(pen, _(titles[column]), PLK_TEXT_SMALL | PLK_TEXT_BOLD);
    gboolean used = column != COLUMN_VECTOR;

    for (size_t i = 0; i < book->row_count; i++) {
        PlkMatrixFigure figure = cell_figure(scene, layout, &book->rows[i], column);
        g_autofree char *text = cell_text(scene, &book->rows[i], column);
        double needed = figure.matrix ? plk_figure_measure(&figure, pen).width
                                      : plk_pen_text_width(pen, text, PLK_TEXT_MATH);
        width = MAX(width, needed);
        used |= has_vector(scene, &book->rows[i]);
    }
    return used ? width : 0;
}

static char *range_text(const PlkCodebook *book)
{
    size_t first = (book->page - 1) * book->page_length;

    return g_strdup_printf(_("Codewords %zu to %zu of %zu"), first + 1, first + book->row_count,
                           book->size);
}

/* A narrow table stands in the middle above its footer. */
static void make_room_for_footer(Layout *layout, const PlkCodebook *book, PlkPen *pen)
{
    g_autofree char *range = range_text(book);
    double needed = plk_pen_text_width(pen, range, PLK_TEXT_PLAIN) / plk_pen_em(pen) +
                    2 * (ARROW_WIDTH + MARGIN);
    double extra = MAX(needed - layout->size.width, 0);

    for (Column column = 0; column < COLUMN_COUNT; column++)
        layout->lefts[column] += extra / 2;
    layout->size.width += extra;
}

static Layout lay_out(const PlkScene *scene, PlkPen *pen)
{
    const PlkCodebook *book = scene->model;
    const PlkCodeSpec *spec = &scene->result->instance->code->spec;
    size_t rows = MIN(book->size, book->page_length);
    size_t count = book->rows[0].coordinates->columns;
    Layout layout = {.stacked = rows * spec->k <= MAX_STACKED_LINES};
    double em = plk_pen_em(pen);
    double x = MARGIN;
    size_t last[PLK_CODEBOOK_MAX_COORDINATES];

    plk_subset_unrank(last, spec->n, spec->k, count - 1);
    g_autofree char *name = plk_coordinate_text(last, spec->k, spec->n);
    double entry =
        plk_element_room(pen, scene->result->instance->field, scene->notation, PLK_TEXT_MATH);
    layout.narrow = count > MAX_WIDE_COORDINATES && spec->k <= 3 && spec->n < 10;
    double heading = layout.narrow ? 0.8 * em : plk_pen_text_width(pen, name, PLK_TEXT_MATH);
    layout.coordinate_width = MAX(entry, heading) / em + 0.4;
    layout.row_height = layout.stacked ? 1.5 * (double)spec->k + 1.6 : 1.7;
    for (Column column = 0; column < column_count(scene); column++) {
        layout.lefts[column] = x;
        layout.widths[column] = column == COLUMN_COORDINATES
                                    ? (double)count * layout.coordinate_width
                                    : column_width(scene, &layout, pen, column) / em;
        x += layout.widths[column] > 0 ? layout.widths[column] + GAP : 0;
    }
    layout.size = (PlkSize){x - GAP + MARGIN, HEADER + (double)rows * layout.row_height +
                                                  (book->page_count > 1 ? FOOTER : 0.2)};
    if (book->page_count > 1)
        make_room_for_footer(&layout, book, pen);
    return layout;
}

static PlkSize measure(const PlkScene *scene, PlkPen *pen)
{
    return lay_out(scene, pen).size;
}

/* A code coordinate has all of the row's pivots but one. */
static gboolean is_code_coordinate(const PlkMatrix *rref, const size_t *subset)
{
    size_t shared = 0;

    for (size_t row = 0; row < rref->rows; row++)
        for (size_t i = 0; i < rref->rows; i++)
            shared += subset[i] == plk_matrix_pivot(rref, row);
    return shared + 1 == rref->rows && subset[0] >= plk_matrix_pivot(rref, 0);
}

static void draw_heading(const PlkSketch *sketch, const Layout *layout, double x,
                         const size_t *subset)
{
    const PlkCodeSpec *spec = &sketch->scene->result->instance->code->spec;
    PlkTextStyle style = PLK_TEXT_MATH | PLK_TEXT_CENTRE;

    if (!layout->narrow) {
        g_autofree char *name = plk_coordinate_text(subset, spec->k, spec->n);
        plk_sketch_text(sketch, (PlkPlace){x, HEADER / 2}, name, style, NULL);
        return;
    }
    for (size_t i = 0; i < spec->k; i++) {
        const char digit[] = {(char)('1' + subset[i]), 0};
        plk_sketch_text(sketch, (PlkPlace){x, HEADER - 0.5 - 0.85 * (double)(spec->k - 1 - i)},
                        digit, style | PLK_TEXT_SMALL, &sketch->palette->dim);
    }
}

static void draw_coordinates(const PlkSketch *sketch, const Layout *layout)
{
    const PlkScene *scene = sketch->scene;
    const PlkCodebook *book = scene->model;
    const PlkCodeSpec *spec = &scene->result->instance->code->spec;
    double width = layout->coordinate_width;
    size_t subset[PLK_CODEBOOK_MAX_COORDINATES];

    for (size_t index = 0; index < book->rows[0].coordinates->columns; index++) {
        double x = layout->lefts[COLUMN_COORDINATES] + ((double)index + 0.5) * width;
        plk_subset_unrank(subset, spec->n, spec->k, index);
        draw_heading(sketch, layout, x, subset);
        for (size_t i = 0; i < book->row_count; i++) {
            const PlkCodebookRow *row = &book->rows[i];
            g_autofree char *text =
                plk_scene_vector_text(scene, row->coordinates->entries + index, 1);
            gboolean is_entry = is_code_coordinate(row->rref, subset);
            plk_sketch_text(sketch, (PlkPlace){x, HEADER + ((double)i + 0.5) * layout->row_height},
                            text, PLK_TEXT_MATH | PLK_TEXT_CENTRE | (is_entry ? PLK_TEXT_BOLD : 0),
                            is_entry ? &sketch->palette->kinds[PLK_KIND_PARITY] : NULL);
        }
        if (scene->coordinate && !memcmp(scene->coordinate, subset, spec->k * sizeof *subset))
            plk_sketch_halo(sketch,
                            (PlkRect){x - width / 2, 0.3, width,
                                      HEADER - 0.3 + (double)book->row_count * layout->row_height});
    }
}

static void draw_row(const PlkSketch *sketch, const Layout *layout, size_t index)
{
    const PlkScene *scene = sketch->scene;
    const PlkCodebookRow *row = &((const PlkCodebook *)scene->model)->rows[index];
    double inset = layout->stacked ? 0.2 : 0.05;
    PlkPlace middle = {layout->size.width / 2, HEADER + ((double)index + 0.5) * layout->row_height};
    PlkRect rect =
        plk_rect_around(middle, layout->size.width - 0.2, layout->row_height - 2 * inset);

    if (is_listed(scene, row))
        plk_sketch_chip(sketch, rect, &sketch->palette->codeword, FALSE);
    else if (layout->stacked || index % 2)
        plk_sketch_box(sketch, rect, &sketch->palette->surface, NULL);
    for (Column column = 0; column < column_count(scene); column++) {
        PlkMatrixFigure figure = cell_figure(scene, layout, row, column);
        PlkPlace at = {layout->lefts[column] + layout->widths[column] / 2, middle.y};

        if (figure.matrix) {
            PlkSize size = plk_figure_measure(&figure, sketch->pen);
            plk_figure_draw(&figure, sketch->pen, sketch->cr, at.x * sketch->em - size.width / 2,
                            at.y * sketch->em - size.height / 2);
        } else if (column != COLUMN_COORDINATES && layout->widths[column] > 0) {
            g_autofree char *text = cell_text(scene, row, column);
            plk_sketch_text(sketch, at, text, PLK_TEXT_MATH | PLK_TEXT_CENTRE,
                            column == COLUMN_LISTED ? &sketch->palette->codeword : NULL);
        }
    }
    plk_sketch_spot(sketch, index, rect, plk_matrix_equal(row->rref, scene->subspace));
}

static void draw_footer(const PlkSketch *sketch)
{
    g_autofree char *range = range_text(sketch->scene->model);
    PlkPlace middle = {sketch->size.width / 2, sketch->size.height - 1.1};

    plk_sketch_text(sketch, middle, range, PLK_TEXT_CENTRE, NULL);
    for (int side = -1; sketch->spots && side <= 1; side += 2) {
        PlkPlace at = {middle.x + side * MIN(12.0, middle.x - 1.8), middle.y};
        PlkRect rect = plk_rect_around(at, ARROW_WIDTH, 1.9);
        plk_sketch_chip(sketch, rect, &sketch->palette->accent, FALSE);
        plk_sketch_text(sketch, at, side < 0 ? "←" : "→", PLK_TEXT_CENTRE,
                        &sketch->palette->accent);
        plk_sketch_spot(sketch, side < 0 ? PREVIOUS_SPOT : NEXT_SPOT, rect, FALSE);
    }
}

static void draw_rows(const PlkSketch *sketch, const Layout *layout)
{
    const PlkCodebook *book = sketch->scene->model;

    for (size_t i = 0; i < book->row_count; i++)
        draw_row(sketch, layout, i);
    if (column_count(sketch->scene) > COLUMN_COORDINATES)
        draw_coordinates(sketch, layout);
    if (book->page_count > 1)
        draw_footer(sketch);
}

static void draw_cover(const PlkSketch *sketch)
{
    PlkPlace middle = {sketch->size.width / 2, (HEADER + sketch->size.height) / 2};

    plk_sketch_box(
        sketch,
        plk_rect_around(middle, sketch->size.width - 0.2, sketch->size.height - HEADER - 0.4),
        &sketch->palette->surface, NULL);
    plk_sketch_text(sketch, middle, "?", PLK_TEXT_LARGE | PLK_TEXT_BOLD | PLK_TEXT_CENTRE,
                    &sketch->palette->dim);
}

static void draw(const PlkSketch *sketch)
{
    Layout layout = lay_out(sketch->scene, sketch->pen);

    plk_pen_gather_text(sketch->pen);
    for (Column column = 0; column < COLUMN_COUNT; column++)
        if (titles[column] && layout.widths[column] > 0)
            plk_sketch_text(
                sketch, (PlkPlace){layout.lefts[column] + layout.widths[column] / 2, HEADER / 2},
                _(titles[column]), PLK_TEXT_SMALL | PLK_TEXT_BOLD | PLK_TEXT_CENTRE,
                &sketch->palette->dim);
    if (sketch->scene->covered)
        draw_cover(sketch);
    else
        draw_rows(sketch, &layout);
    plk_pen_show_gathered(sketch->pen, sketch->cr);
}

static char *describe(const PlkScene *scene)
{
    const PlkCodebook *book = scene->model;
    g_autofree char *range = range_text(book);

    if (scene->covered)
        return g_strdup(_(scene->type->title));
    if (scene->spot == PREVIOUS_SPOT || scene->spot == NEXT_SPOT)
        return g_strdup_printf(scene->spot == NEXT_SPOT ? _("%s. This turns to the next ones.")
                                                        : _("%s. This turns to the previous ones."),
                               range);
    if (scene->spot >= book->row_count && scene->staged)
        return g_steal_pointer(&range);
    if (scene->spot >= book->row_count)
        return g_strdup_printf(_("%s, each from its message to its Plücker coordinates. The bold "
                                 "coordinates are the entries of the matrix, up to their signs."),
                               range);

    GString *text = g_string_new(NULL);
    const PlkCodebookRow *row = &book->rows[scene->spot];
    for (Column column = 0; column < column_count(scene); column++) {
        g_autofree char *cell = cell_text(scene, row, column);
        if (*cell && (column != COLUMN_VECTOR || has_vector(scene, row)))
            g_string_append_printf(text, "%s%s %s", text->len ? "; " : "",
                                   titles[column] ? _(titles[column]) : _("Coordinates"), cell);
    }
    return g_string_free(text, FALSE);
}

static PlkSceneChoice choose(const PlkScene *scene)
{
    const PlkCodebook *book = scene->model;

    if (scene->spot == NEXT_SPOT)
        return (PlkSceneChoice){.page = book->page % book->page_count + 1};
    if (scene->spot == PREVIOUS_SPOT)
        return (PlkSceneChoice){.page = book->page > 1 ? book->page - 1 : book->page_count};
    return (PlkSceneChoice){scene->spot < book->row_count ? book->rows[scene->spot].rref : NULL,
                            .page = book->page};
}

const PlkSceneType plk_table_scene = {
    .title = N_("The whole code"),
    .save_label = N_("Save the table of the code"),
    .file_stem = "whole-code",
    .example = "first",
    .size = {64, 28},
    .check = plk_codebook_check,
    .compute = compute,
    .free_model = (GDestroyNotify)plk_codebook_free,
    .draw = draw,
    .describe = describe,
    .measure = measure,
    .choose = choose,
};
