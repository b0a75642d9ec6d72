#include "ui/lesson/handout.h"

#include <cairo-pdf.h>
#include <math.h>

#include "core/base/error.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "ui/draw/math-text.h"
#include "ui/export/bytes.h"
#include "ui/export/tables.h"
#include "ui/geometry/bruhat.h"
#include "ui/geometry/rings.h"
#include "ui/lesson/lesson.h"

/* The pen rounds to whole units, so a unit is a third of a point. */
#define UNITS_PER_POINT 3.0
#define A4_WIDTH 595.276
#define A4_HEIGHT 841.89
#define EM (10 * UNITS_PER_POINT)
#define MARGIN (60 * UNITS_PER_POINT)
#define WIDTH (A4_WIDTH * UNITS_PER_POINT - 2 * MARGIN)
#define BOTTOM (A4_HEIGHT * UNITS_PER_POINT - MARGIN)
#define INDENT (2 * EM)
#define GAP (0.55 * EM)

#define MAX_TITLE_CHARACTERS 160
#define MAX_TABLE_ROWS 70
#define MAX_TABLE_WORDS 12
#define SPECTRUM_SECONDS 2.0

typedef struct {
    const PlkResult *result;
    const PlkHandoutOptions *options;
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    size_t page;
    double y;
    double row_x; /* where the next matrix of a row of them goes */
    double row_height;
} Sheet;

static void end_page(Sheet *sheet)
{
    g_autofree char *number = g_strdup_printf("%zu", ++sheet->page);
    double y = BOTTOM + MARGIN / 2;

    plk_pen_text(sheet->pen, sheet->cr, MARGIN, y,
                 _("Plücker Lab · method of Trautmann, Silberstein and Rosenthal"), PLK_TEXT_SMALL,
                 &sheet->palette->dim);
    plk_pen_text(sheet->pen, sheet->cr, MARGIN + WIDTH, y, number, PLK_TEXT_SMALL | PLK_TEXT_RIGHT,
                 &sheet->palette->dim);
    cairo_show_page(sheet->cr);
    sheet->y = MARGIN;
}

/* Goes to a fresh line with that much room below it. */
static void make_room(Sheet *sheet, double height)
{
    sheet->y += sheet->row_height;
    sheet->row_height = 0;
    sheet->row_x = INDENT;
    if (sheet->y + height > BOTTOM && sheet->y > MARGIN)
        end_page(sheet);
}

/* `kept` more of the page stays free below it. */
static void put_text(Sheet *sheet, double indent, const char *text, PlkTextStyle style,
                     const GdkRGBA *colour, double kept)
{
    double height = plk_pen_paragraph(sheet->pen, NULL, 0, 0, WIDTH - indent, text, style, NULL);

    make_room(sheet, height + kept);
    plk_pen_paragraph(sheet->pen, sheet->cr, MARGIN + indent, sheet->y, WIDTH - indent, text, style,
                      colour);
    sheet->y += height + GAP;
}

static void put_heading(Sheet *sheet, const char *text, double kept)
{
    sheet->y += EM;
    put_text(sheet, 0, text, PLK_TEXT_BOLD | PLK_TEXT_LARGE, NULL, kept);
}

static void put_matrix(Sheet *sheet, const PlkBlock *block)
{
    PlkSize size = plk_block_draw_matrix(block, sheet->pen, NULL, 0, 0, WIDTH - INDENT);

    if (sheet->row_height <= 0 || sheet->row_x + size.width > WIDTH ||
        sheet->y + size.height > BOTTOM)
        make_room(sheet, size.height);
    plk_block_draw_matrix(block, sheet->pen, sheet->cr, MARGIN + sheet->row_x, sheet->y,
                          WIDTH - INDENT);
    sheet->row_x += size.width + 2.5 * EM;
    sheet->row_height = MAX(sheet->row_height, size.height + GAP);
}

static void put_task(Sheet *sheet, const PlkBlock *block)
{
    double room = sheet->options->with_answers ? 0 : 8 * EM;

    put_text(sheet, 0, block->text, PLK_TEXT_BOLD, &sheet->palette->accent, MAX(room, 5 * EM));
    if (room > 0) {
        plk_pen_outline(sheet->pen, sheet->cr, (PlkRect){MARGIN, sheet->y, WIDTH, room},
                        &sheet->palette->rule);
        sheet->y += room + GAP;
    }
}

static void put_step(Sheet *sheet, const PlkStepOfLesson *step, size_t number)
{
    g_autofree char *heading = g_strdup_printf("%zu  %s", number, step->title);

    put_heading(sheet, heading, 10 * EM);
    for (size_t i = 0; i < step->blocks->len; i++) {
        const PlkBlock *block = &g_array_index(step->blocks, PlkBlock, i);
        gboolean leads_in = i + 1 < step->blocks->len && block[1].kind != PLK_BLOCK_TEXT;

        if (block->is_answer && !sheet->options->with_answers)
            continue;
        if (block->kind == PLK_BLOCK_MATRIX)
            put_matrix(sheet, block);
        else if (block->kind == PLK_BLOCK_TASK)
            put_task(sheet, block);
        else if (block->kind == PLK_BLOCK_FORMULA)
            put_text(sheet, INDENT, block->text, PLK_TEXT_MATH, NULL, 0);
        else
            put_text(sheet, 0, block->text, PLK_TEXT_PLAIN, NULL, leads_in ? 4 * EM : 0);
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

static void put_title(Sheet *sheet, const char *title)
{
    const PlkProblem *problem = sheet->result->problem;
    const PlkCodeSpec *code = &problem->code;
    g_autoptr(PlkPen) large = plk_pen_new(sheet->palette, 1.9 * EM);
    g_autoptr(GString) sizes = g_string_new(NULL);

    sheet->y +=
        plk_pen_paragraph(large, sheet->cr, MARGIN, sheet->y, WIDTH, title, PLK_TEXT_BOLD, NULL) +
        GAP;
    g_string_printf(sizes, "q = %u,   n = %zu,   k = %zu,   ", code->q, code->n, code->k);
    if (code->family != PLK_FAMILY_LINEAR)
        g_string_append_printf(sizes, "δ = %zu,   ", code->delta);
    if (problem->radius_is_2e)
        g_string_append_printf(sizes, "e = %zu,   ", problem->radius / 2);
    g_string_append_printf(sizes, _("radius %zu"), problem->radius);
    put_text(sheet, 0, sizes->str, PLK_TEXT_MATH, NULL, 0);
    plk_pen_rule(sheet->pen, sheet->cr, MARGIN, sheet->y, MARGIN + WIDTH, sheet->y, NULL);
}

static void put_table_row(Sheet *sheet, const GPtrArray *cells, double pitch, gboolean shaded)
{
    double line = plk_pen_line_height(sheet->pen);
    double first = 6 * EM;

    make_room(sheet, line);
    if (shaded)
        plk_pen_wash(sheet->pen, sheet->cr,
                     (PlkRect){MARGIN + INDENT - GAP, sheet->y + 1,
                               first + (cells->len - 1) * pitch + GAP, line - 2},
                     &sheet->palette->kinds[PLK_KIND_PARITY]);
    for (guint i = 0; i < cells->len; i++)
        plk_pen_text_fitted(sheet->pen, sheet->cr,
                            MARGIN + INDENT + (i ? first + (i - 0.5) * pitch : 0),
                            sheet->y + line / 2, i ? pitch : first, cells->pdata[i],
                            PLK_TEXT_MATH | (i ? PLK_TEXT_CENTRE : 0), NULL);
    sheet->y += line;
}

static void put_table(Sheet *sheet)
{
    const PlkInstance *instance = sheet->result->instance;
    size_t n = instance->code->spec.n;
    size_t k = instance->code->spec.k;
    guint64 rows = plk_binomial(n, k);
    gboolean wide = instance->field->q > 1000 || sheet->options->notation != PLK_NOTATION_INTEGER;
    size_t words = MIN(sheet->result->list->length, wide ? MAX_TABLE_WORDS / 3 : MAX_TABLE_WORDS);
    g_autoptr(PlkTable) table = plk_table_new(sheet->result, sheet->options->part, words);
    double pitch =
        MIN((WIDTH - INDENT - 6 * EM) / (double)MAX(table->columns->len, 1), (wide ? 7 : 3) * EM);

    if (rows > MAX_TABLE_ROWS || !table->columns->len)
        return;
    put_heading(sheet, _("The coordinate table"),
                MIN((double)rows + 4, 24) * plk_pen_line_height(sheet->pen));
    put_text(sheet, 0,
             fmpz_cmp_ui(sheet->result->list->count, words) > 0
                 ? _("The code coordinates are marked ▪. Only the start of the list is shown.")
                 : _("The code coordinates are marked ▪."),
             PLK_TEXT_PLAIN, NULL, 0);

    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(cells, g_strdup(""));
    for (size_t i = 0; i < table->columns->len; i++)
        g_ptr_array_add(cells, plk_table_column_name(table, i, PLK_SCRIPT_UNICODE));
    put_table_row(sheet, cells, pitch, FALSE);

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
                                 sheet->options->notation));
        put_table_row(sheet, cells, pitch, marked);
    } while (plk_subset_next(subset, n, k));
}

/* Moves the origin to the picture's corner, until end_picture(). */
static PlkSize begin_picture(Sheet *sheet, const char *heading, const char *caption, double height)
{
    put_heading(sheet, heading, height + 5 * EM);
    put_text(sheet, 0, caption, PLK_TEXT_PLAIN, NULL, height);
    cairo_save(sheet->cr);
    cairo_translate(sheet->cr, MARGIN, sheet->y);
    sheet->y += height + GAP;
    return (PlkSize){WIDTH, height};
}

static void end_picture(Sheet *sheet)
{
    cairo_restore(sheet->cr);
}

static void put_pictures(Sheet *sheet, const PlkBands *by_distance)
{
    PlkNotation notation = sheet->options->notation;
    g_autoptr(PlkBruhat) bruhat = plk_bruhat_new(sheet->result->instance, sheet->options->part);
    PlkRingsScene rings = {by_distance, notation, G_MAXSIZE, G_MAXSIZE};
    PlkBruhatScene order = {bruhat, notation, .spot = PLK_NO_SPOT};
    g_autofree char *rings_caption = plk_rings_describe(by_distance, PLK_NO_SPOT);
    g_autofree char *bars_caption = plk_bars_describe(by_distance, PLK_NO_SPOT);
    g_autofree char *order_caption = plk_bruhat_describe(&order);
    double levels = (double)(bruhat->node_count ? bruhat->level_count : bruhat->layer_count);

    PlkSize size =
        begin_picture(sheet, _("Codewords around the received space"), rings_caption, 22 * EM);
    plk_rings_draw(&rings, sheet->pen, sheet->cr, size, NULL);
    end_picture(sheet);
    size = begin_picture(sheet, _("Distance spectrum"), bars_caption,
                         (double)by_distance->band_count * 1.7 * EM);
    plk_bars_draw(&rings, sheet->pen, sheet->cr, size, NULL);
    end_picture(sheet);
    size = begin_picture(sheet, _("Bruhat order"), order_caption, MIN(2 + 3.6 * levels, 56) * EM);
    plk_bruhat_draw(&order, sheet->pen, sheet->cr, size, NULL);
    end_picture(sheet);
}

GBytes *plk_handout_write(const PlkResult *result, const PlkHandoutOptions *options,
                          const PlkWork *work, GError **error)
{
    g_autoptr(PlkLesson) lesson =
        plk_lesson_new(result, options->part, options->notation, PLK_LESSON_PAPER, work, error);
    g_autoptr(PlkBands) by_distance = NULL;

    if (lesson && options->with_answers)
        by_distance = plk_bands_new(result, SPECTRUM_SECONDS, work, error);
    if (!lesson || (options->with_answers && !by_distance))
        return NULL;

    GByteArray *file = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(plk_bytes_append, file, A4_WIDTH, A4_HEIGHT);
    const PlkPalette *palette = plk_palette_get(PLK_THEME_PRINT);
    g_autoptr(PlkPen) pen = plk_pen_new(palette, EM);
    g_autofree char *title = title_of(result->problem);
    Sheet sheet = {result, options, palette, pen, cairo_create(surface), .y = MARGIN};

    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Plücker Lab");
    cairo_scale(sheet.cr, 1 / UNITS_PER_POINT, 1 / UNITS_PER_POINT);
    put_title(&sheet, title);
    for (size_t i = 0; i < PLK_LESSON_STEPS; i++)
        put_step(&sheet, &lesson->steps[i], i + 1);
    if (by_distance) {
        put_table(&sheet);
        put_pictures(&sheet, by_distance);
    }
    end_page(&sheet);

    cairo_status_t status = cairo_status(sheet.cr);
    cairo_destroy(sheet.cr);
    return plk_bytes_finish(surface, status, file, error);
}
