#include "ui/lesson/handout.h"

#include <math.h>

#include "core/base/error.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "ui/draw/math-text.h"
#include "ui/export/tables.h"
#include "ui/geometry/rings.h"
#include "ui/lesson/flow.h"
#include "ui/practice/paper.h"

#define EM PLK_PAPER_EM
#define MARGIN PLK_PAPER_MARGIN
#define WIDTH PLK_PAPER_WIDTH
#define INDENT PLK_PAPER_INDENT
#define GAP PLK_PAPER_GAP
#define MAX_PICTURE_HEIGHT (45 * EM)

#define MAX_TITLE_CHARACTERS 160
#define MAX_TABLE_ROWS 70
#define MAX_TABLE_WORDS 12
#define SPECTRUM_SECONDS 2.0

/* `kept` more of the page stays free below them. */
static void put_blocks(PlkPaper *paper, const PlkBlock *blocks, size_t count, double kept)
{
    PlkPens pens = {paper->pen, paper->pen};
    g_autofree PlkRect *places = g_new(PlkRect, count);
    double height = plk_flow(blocks, count, pens, WIDTH, places).height;

    plk_paper_make_room(paper, height + kept);
    for (size_t i = 0; i < count; i++) {
        places[i].x += MARGIN;
        places[i].y += paper->y;
        plk_block_draw(&blocks[i], pens, paper->cr, places[i], WIDTH, TRUE);
    }
    paper->y += height + GAP;
}

/* How many blocks from this one on share its line. */
static size_t line_length(PlkPaper *paper, const PlkBlock *blocks, size_t count)
{
    g_autofree PlkRect *places = g_new(PlkRect, count);
    size_t length = 1;

    plk_flow(blocks, count, (PlkPens){paper->pen, paper->pen}, WIDTH, places);
    while (length < count && places[length].y < places[0].y + places[0].height)
        length++;
    return length;
}

static double scene_height(PlkPaper *paper, const PlkScene *scene)
{
    PlkSize size = plk_scene_measure(scene, paper->pen);
    return MIN(size.height * MIN(WIDTH / size.width, 0.8), MAX_PICTURE_HEIGHT);
}

static void put_scene(PlkPaper *paper, const PlkScene *scene, gboolean covered)
{
    PlkScene shown = *scene;
    double height = scene_height(paper, scene);

    shown.covered = covered;
    plk_paper_make_room(paper, height);
    cairo_save(paper->cr);
    cairo_translate(paper->cr, MARGIN, paper->y);
    plk_scene_draw(&shown, paper->pen, paper->cr, (PlkSize){WIDTH, height}, NULL);
    cairo_restore(paper->cr);
    paper->y += height + GAP;
}

static void put_step(PlkPaper *paper, const PlkStepOfLesson *step, size_t number,
                     gboolean with_answer)
{
    g_autofree char *heading = g_strdup_printf("%zu  %s", number, step->title);
    size_t end = with_answer ? step->blocks->len : step->question + 1;
    double room = with_answer ? 0 : 7 * EM;
    gboolean withheld = !with_answer && step->repeats_answers;
    const PlkScene *picture = withheld ? NULL : step->picture;
    double height =
        plk_flow(plk_step_block(step, 0), end, (PlkPens){paper->pen, paper->pen}, WIDTH, NULL)
            .height +
        (picture ? scene_height(paper, picture) : 0) + room + 3 * EM;

    /* A step stays on one page, unless it is long. */
    plk_paper_heading(paper, heading, height < MAX_PICTURE_HEIGHT ? height : 8 * EM);
    for (size_t i = 0, length; i < end; i += length) {
        const PlkBlock *block = plk_step_block(step, i);
        gboolean leads_in =
            block->kind == PLK_BLOCK_TEXT && i + 1 < end && block[1].kind != PLK_BLOCK_TEXT;

        if (i == step->question && picture)
            put_scene(paper, picture, !with_answer);
        length = block->kind == PLK_BLOCK_MATRIX ? line_length(paper, block, end - i) : 1;
        if (withheld && block->kind == PLK_BLOCK_EQUATION)
            continue;
        put_blocks(paper, block, length,
                   i == step->question ? MAX(room + GAP, 2 * EM)
                   : leads_in          ? 4 * EM
                                       : 0);
    }
    if (room > 0) {
        plk_pen_outline(paper->pen, paper->cr, (PlkRect){MARGIN, paper->y, WIDTH, room},
                        &paper->palette->rule);
        paper->y += room + GAP;
    }
}

static char *title_of(const PlkProblem *problem)
{
    if (!problem->title || !*problem->title)
        return g_strdup(_("List decoding through the Plücker embedding"));
    g_autofree char *valid = g_utf8_make_valid(problem->title, -1);
    char *title = g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), MAX_TITLE_CHARACTERS));
    for (char *at = title; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return title;
}

static void put_sizes(PlkPaper *paper, const PlkProblem *problem)
{
    const PlkCodeSpec *code = &problem->code;
    g_autoptr(GString) sizes = g_string_new(NULL);

    g_string_printf(sizes, "q = %u,   n = %zu,   k = %zu,   ", code->q, code->n, code->k);
    if (plk_code_spec_needs_delta(code))
        g_string_append_printf(sizes, "δ = %zu,   ", code->delta);
    if (problem->radius_is_2e)
        g_string_append_printf(sizes, "e = %zu,   ", problem->radius / 2);
    g_string_append_printf(sizes, _("radius %zu"), problem->radius);
    plk_paper_text(paper, 0, sizes->str, PLK_TEXT_MATH, NULL, 0);
    plk_pen_rule(paper->pen, paper->cr, MARGIN, paper->y, MARGIN + WIDTH, paper->y, NULL);
}

static void put_table_row(PlkPaper *paper, const GPtrArray *cells, double pitch, gboolean shaded)
{
    double line = plk_pen_line_height(paper->pen);
    double first = 6 * EM;

    plk_paper_make_room(paper, line);
    if (shaded)
        plk_pen_wash(paper->pen, paper->cr,
                     (PlkRect){MARGIN + INDENT - GAP, paper->y + 1,
                               first + (cells->len - 1) * pitch + GAP, line - 2},
                     &paper->palette->kinds[PLK_KIND_PARITY]);
    for (guint i = 0; i < cells->len; i++)
        plk_pen_text_fitted(paper->pen, paper->cr,
                            MARGIN + INDENT + (i ? first + (i - 0.5) * pitch : 0),
                            paper->y + line / 2, i ? pitch : first, cells->pdata[i],
                            PLK_TEXT_MATH | (i ? PLK_TEXT_CENTRE : 0), NULL);
    paper->y += line;
}

static void put_table(PlkPaper *paper, const PlkResult *result, const PlkHandoutOptions *options)
{
    const PlkInstance *instance = result->instance;
    size_t n = instance->code->spec.n;
    size_t k = instance->code->spec.k;
    guint64 rows = plk_binomial(n, k);
    gboolean wide = instance->field->q > 1000 || options->notation != PLK_NOTATION_INTEGER;
    size_t words = MIN(result->list->length, wide ? MAX_TABLE_WORDS / 3 : MAX_TABLE_WORDS);
    g_autoptr(PlkTable) table = plk_table_new(result, options->part, words);
    double pitch =
        MIN((WIDTH - INDENT - 6 * EM) / (double)MAX(table->columns->len, 1), (wide ? 7 : 3) * EM);

    if (rows > MAX_TABLE_ROWS || !table->columns->len)
        return;
    plk_paper_heading(paper, _("The coordinate table"),
                      MIN((double)rows + 4, 24) * plk_pen_line_height(paper->pen));
    plk_paper_text(
        paper, 0,
        fmpz_cmp_ui(result->list->count, words) > 0
            ? _("The code coordinates are marked ▪. Only the start of the list is shown.")
            : _("The code coordinates are marked ▪."),
        PLK_TEXT_PLAIN, NULL, 0);

    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(cells, g_strdup(""));
    for (size_t i = 0; i < table->columns->len; i++)
        g_ptr_array_add(cells, plk_table_column_name(table, i, PLK_SCRIPT_UNICODE));
    put_table_row(paper, cells, pitch, FALSE);

    g_autofree size_t *subset = g_new(size_t, k);
    plk_subset_first(subset, k);
    do {
        g_autofree char *name = plk_coordinate_text(subset, k, n);
        gboolean marked = plk_table_is_code_coordinate(table, subset);
        g_ptr_array_set_size(cells, 0);
        g_ptr_array_add(cells, g_strconcat(name, marked ? " ▪" : "", NULL));
        for (size_t i = 0; i < table->columns->len; i++)
            g_ptr_array_add(
                cells,
                plk_element_text(instance->field,
                                 plk_coordinate(instance->field, table->columns->pdata[i], subset),
                                 options->notation));
        put_table_row(paper, cells, pitch, marked);
    } while (plk_subset_next(subset, n, k));
}

/* Moves the origin to the picture's corner, until end_picture(). */
static PlkSize begin_picture(PlkPaper *paper, const char *heading, const char *caption,
                             double height)
{
    plk_paper_heading(paper, heading, height + 5 * EM);
    plk_paper_text(paper, 0, caption, PLK_TEXT_PLAIN, NULL, height);
    cairo_save(paper->cr);
    cairo_translate(paper->cr, MARGIN, paper->y);
    paper->y += height + GAP;
    return (PlkSize){WIDTH, height};
}

static void end_picture(PlkPaper *paper)
{
    cairo_restore(paper->cr);
}

static void put_distances(PlkPaper *paper, const PlkBands *by_distance, PlkNotation notation)
{
    PlkRingsScene rings = {by_distance, notation, G_MAXSIZE, G_MAXSIZE};
    g_autofree char *rings_caption = plk_rings_describe(by_distance, PLK_NO_SPOT);
    g_autofree char *bars_caption = plk_bars_describe(by_distance, PLK_NO_SPOT);

    PlkSize size =
        begin_picture(paper, _("Codewords around the received space"), rings_caption, 22 * EM);
    plk_rings_draw(&rings, paper->pen, paper->cr, size, NULL);
    end_picture(paper);
    size = begin_picture(paper, _("Distance spectrum"), bars_caption,
                         (double)by_distance->band_count * 1.7 * EM);
    plk_bars_draw(&rings, paper->pen, paper->cr, size, NULL);
    end_picture(paper);
}

static void put_bruhat(PlkPaper *paper, const PlkResult *result, const PlkHandoutOptions *options,
                       const PlkWork *work)
{
    g_autoptr(PlkScene) scene = plk_scene_new(&plk_bruhat_scene, result, options->part);

    if (!plk_scene_compute(scene, work, NULL))
        return;
    scene->notation = options->notation;
    g_autofree char *caption = plk_scene_describe(scene);
    plk_paper_heading(paper, _(plk_bruhat_scene.title), scene_height(paper, scene) + 5 * EM);
    plk_paper_text(paper, 0, caption, PLK_TEXT_PLAIN, NULL, 0);
    put_scene(paper, scene, FALSE);
}

GBytes *plk_handout_write(const PlkResult *result, const PlkHandoutOptions *options,
                          const PlkWork *work, GError **error)
{
    g_autoptr(PlkLesson) lesson =
        plk_lesson_new(result, options->part, options->notation, PLK_LESSON_PAPER, work, error);
    g_autoptr(PlkBands) by_distance = NULL;

    if (lesson && options->with_answers)
        by_distance =
            plk_bands_of_list(result->instance, result->list, SPECTRUM_SECONDS, work, error);
    if (!lesson || (options->with_answers && !by_distance))
        return NULL;

    g_autofree char *title = title_of(result->problem);
    PlkPaper paper;

    plk_paper_begin(&paper, title);
    put_sizes(&paper, result->problem);
    for (size_t i = 0; i < PLK_LESSON_STEPS; i++)
        put_step(&paper, &lesson->steps[i], i + 1, options->with_answers);
    if (by_distance) {
        put_table(&paper, result, options);
        put_distances(&paper, by_distance, options->notation);
        put_bruhat(&paper, result, options, work);
    }
    return plk_paper_finish(&paper, error);
}
