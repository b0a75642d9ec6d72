#include "ui/lesson/handout.h"

#include <math.h>

#include "core/base/error.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "ui/draw/math-text.h"
#include "ui/export/tables.h"
#include "ui/geometry/rings.h"
#include "ui/lesson/slide.h"
#include "ui/model/result-private.h"
#include "ui/practice/prose-view.h"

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

static PlkProse *printed_prose(const PlkSlide *slide, gboolean with_answer, size_t *question)
{
    PlkProse *prose = plk_prose_new();

    for (size_t i = 0; i < (with_answer ? slide->prose->len : slide->answer); i++) {
        const PlkPiece *piece = plk_prose_piece(slide->prose, i);
        if (with_answer || !slide->step->spoiler || !piece->is_equation)
            plk_prose_add_copy(prose, piece);
        if (i < slide->question)
            *question = prose->len;
    }
    return prose;
}

/* A step stays on one page, unless it is long. The title step has the handout's own heading. */
static void put_step(PlkPaper *paper, const PlkSlide *slide, size_t number, gboolean with_answer)
{
    g_autofree char *heading = g_strdup_printf("%zu  %s", number, slide->title);
    size_t question = 0;
    g_autoptr(PlkProse) prose = printed_prose(slide, with_answer, &question);
    double room = !with_answer && plk_slide_has_answer(slide) ? 7 * EM : 0;
    const PlkScene *picture = !with_answer && slide->step->spoiler ? NULL : slide->picture;
    PlkPens pens = {paper->pen, paper->pen};
    double height = plk_flow((PlkExcerpt){prose, 0, prose->len}, pens, WIDTH, NULL).height +
                    (picture ? scene_height(paper, picture) : 0) + room + 3 * EM;

    if (!slide->step->is_title)
        plk_paper_heading(paper, heading, height < MAX_PICTURE_HEIGHT ? height : 8 * EM);
    plk_prose_print(paper, (PlkExcerpt){prose, 0, question}, 0);
    if (picture)
        put_scene(paper, picture, room > 0 && !slide->step->picture_is_open);
    plk_prose_print(paper, (PlkExcerpt){prose, question, prose->len - question},
                    room > 0 ? room + GAP : 0);
    if (room > 0) {
        plk_pen_outline(paper->pen, paper->cr, (PlkRect){MARGIN, paper->y, WIDTH, room},
                        &paper->palette->rule);
        paper->y += room + GAP;
    }
}

static char *one_line(const char *words)
{
    g_autofree char *valid = g_utf8_make_valid(words, -1);
    char *line = g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), MAX_TITLE_CHARACTERS));

    for (char *at = line; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return line;
}

static void put_sizes(PlkPaper *paper, const PlkProblem *problem)
{
    const PlkCodeSpec *code = &problem->code;
    g_autoptr(GString) sizes = g_string_new(NULL);

    if (problem->title && *problem->title) {
        g_autofree char *title = one_line(problem->title);
        plk_paper_text(paper, 0, title, PLK_TEXT_BOLD, NULL, 0);
    }
    g_string_printf(sizes, "q = %u,   n = %zu,   k = %zu,   ", code->q, code->n, code->k);
    if (plk_code_spec_needs_delta(code))
        g_string_append_printf(sizes, "δ = %zu,   ", code->delta);
    if (problem->radius_is_2e)
        g_string_append_printf(sizes, "e = %zu,   ", problem->radius / 2);
    g_string_append_printf(sizes, _("radius %zu"), problem->radius);
    plk_paper_text(paper, 0, sizes->str, PLK_TEXT_MATH, NULL, 0);
    plk_pen_rule(paper->pen, paper->cr, MARGIN, paper->y, MARGIN + WIDTH, paper->y, NULL);
    paper->y += GAP;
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

static void put_table(PlkPaper *paper, const PlkSlide *slide, const PlkHandoutOrder *options)
{
    const PlkResult *result = slide->result;
    const PlkInstance *instance = result->instance;
    size_t n = instance->code->spec.n;
    size_t k = instance->code->spec.k;
    guint64 rows = plk_binomial(n, k);
    gboolean wide = instance->field->q > 1000 || options->notation != PLK_NOTATION_INTEGER;
    size_t words = MIN(result->list->length, wide ? MAX_TABLE_WORDS / 3 : MAX_TABLE_WORDS);
    g_autoptr(PlkTable) table = plk_table_new(result, slide->part, words);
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
    PlkRingsScene rings = {by_distance, notation, .word = G_MAXSIZE, .band = G_MAXSIZE};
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

static void put_bruhat(PlkPaper *paper, const PlkSlide *slide, const PlkHandoutOrder *options,
                       const PlkWork *work)
{
    g_autoptr(PlkScene) scene = plk_scene_new(&plk_bruhat_scene, slide->result, slide->part);

    if (!plk_scene_compute(scene, work, NULL))
        return;
    scene->notation = options->notation;
    g_autofree char *caption = plk_scene_describe(scene);
    plk_paper_heading(paper, _(plk_bruhat_scene.title), scene_height(paper, scene) + 5 * EM);
    plk_paper_text(paper, 0, caption, PLK_TEXT_PLAIN, NULL, 0);
    put_scene(paper, scene, FALSE);
}

static void put_appendix(PlkPaper *paper, const PlkSlide *slide, const PlkHandoutOrder *order,
                         const PlkWork *work)
{
    const PlkResult *result = slide->result;
    g_autoptr(PlkBands) by_distance =
        plk_bands_of_list(result->instance, result->list, SPECTRUM_SECONDS, work, NULL);

    if (!by_distance)
        return;
    put_table(paper, slide, order);
    put_distances(paper, by_distance, order->notation);
    put_bruhat(paper, slide, order, work);
}

/* Borrowed from the results so far. */
static const PlkResult *result_for(const PlkProblem *problem, GPtrArray *results,
                                   const PlkWork *work)
{
    for (guint i = 0; i < results->len; i++)
        if (plk_problem_equal(((const PlkResult *)results->pdata[i])->problem, problem))
            return results->pdata[i];

    PlkResult *result = plk_result_new_preparing(problem);
    PlkDecodeOptions options = PLK_DECODE_OPTIONS_INIT;
    PlkWork quiet = plk_work_quiet(work);

    options.max_seconds = PLK_SESSION_PATIENCE_SECONDS;
    result->instance = plk_instance_new(problem, &quiet, &result->error);
    if (result->instance)
        result->list = plk_instance_decode(result->instance, &options, &quiet, &result->error);
    result->state = result->list ? PLK_RESULT_LISTED : PLK_RESULT_REFUSED;
    g_ptr_array_add(results, result);
    return result;
}

GBytes *plk_handout_write(const PlkHandoutOrder *order, const PlkWork *work, GError **error)
{
    const PlkLecture *lecture = order->lecture;
    g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func((GDestroyNotify)plk_result_unref);
    g_autofree char *title = one_line(lecture->title);
    g_autoptr(PlkSlide) of_main_problem = NULL;
    const PlkResult *shown = NULL;
    PlkPaper paper;

    g_ptr_array_add(results, plk_result_ref(order->result));
    plk_paper_begin(&paper, title);
    for (size_t i = 0, number = 0; i < lecture->steps->len; i++) {
        const PlkLectureStep *step = plk_lecture_step(lecture, i);
        if (step->hidden)
            continue;

        const PlkResult *result =
            result_for(step->problem ? step->problem : order->problem, results, work);
        PlkSlideOrder slide_order = {lecture,
                                     i,
                                     result,
                                     result == order->result ? order->word : NULL,
                                     .notation = order->notation,
                                     .medium = PLK_MEDIUM_PAPER};
        g_autoptr(PlkSlide) slide = plk_slide_new(&slide_order, work, NULL);
        if (!slide)
            break;
        if (result != shown) {
            plk_paper_make_room(&paper, 14 * EM);
            paper.y += shown ? EM : 0;
            put_sizes(&paper, (shown = result)->problem);
        }
        put_step(&paper, slide, ++number, order->with_answers);
        if (!step->problem && !of_main_problem)
            of_main_problem = g_steal_pointer(&slide);
    }
    if (order->with_answers && of_main_problem && of_main_problem->result->list) {
        if (of_main_problem->result != shown)
            put_sizes(&paper, of_main_problem->result->problem);
        put_appendix(&paper, of_main_problem, order, work);
    }

    g_autoptr(GBytes) file = plk_paper_finish(&paper, error);
    return file && plk_work_check(work, error) ? g_steal_pointer(&file) : NULL;
}
