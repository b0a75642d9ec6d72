/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/flow.h"

#include <math.h>

/* In em. */
#define BLOCK_GAP 0.5
#define MATRIX_GAP 1.2
#define NAME_GAP 0.35
#define INDENT 1.1
#define QUESTION_INDENT 0.75

typedef struct {
    PlkMatrixFigure figure;
    PlkSize body;
    double before; /* the width of the name, with its gap */
    double after;
    gboolean whole;
    gboolean cut_by_width;
    PlkSize size;
} MatrixSetting;

static double label_width(PlkPen *pen, const char *text, double most)
{
    if (!text || !*text)
        return 0;
    return MIN(plk_pen_text_width(pen, text, PLK_TEXT_MATH), most) + NAME_GAP * plk_pen_em(pen);
}

static MatrixSetting set_matrix(const PlkBlock *block, PlkPen *pen, double width)
{
    MatrixSetting setting = {.figure = block->figure,
                             .before = label_width(pen, block->text, width / 2),
                             .after = label_width(pen, block->after, width / 2)};
    PlkMatrixFigure *figure = &setting.figure;
    double room = width - setting.before - setting.after;

    setting.body = plk_figure_measure(figure, pen);
    while (setting.body.width > room && MIN(figure->max_columns, figure->columns) > 2) {
        figure->max_columns = MIN(figure->max_columns, figure->columns) - 1;
        setting.body = plk_figure_measure(figure, pen);
        setting.cut_by_width = TRUE;
    }
    setting.whole = block->rows <= figure->max_rows && block->columns <= figure->max_columns;
    setting.size = (PlkSize){setting.before + setting.body.width + setting.after,
                             setting.body.height + (setting.whole ? 0 : plk_pen_em(pen))};
    return setting;
}

static PlkPen *pen_of(const PlkBlock *block, PlkPens pens)
{
    return block->kind == PLK_BLOCK_TEXT || block->kind == PLK_BLOCK_QUESTION ? pens.prose
                                                                              : pens.mathematics;
}

static double indent_of(const PlkBlock *block, PlkPens pens)
{
    if (block->kind == PLK_BLOCK_TEXT)
        return 0;
    return (block->kind == PLK_BLOCK_QUESTION ? QUESTION_INDENT : INDENT) * plk_pen_em(pens.prose);
}

static PlkTextStyle style_of(const PlkBlock *block)
{
    if (block->kind == PLK_BLOCK_TEXT)
        return PLK_TEXT_PLAIN;
    return block->kind == PLK_BLOCK_QUESTION ? PLK_TEXT_BOLD : PLK_TEXT_MATH;
}

/* Places the matrices that share a line with the first, and returns how many they are. */
static size_t flow_matrices(const PlkBlock *blocks, size_t count, PlkPen *pen, double width,
                            PlkFlow *flow, PlkRect *places)
{
    double gap = MATRIX_GAP * plk_pen_em(pen);
    double x = 0;
    double height = 0;
    size_t done = 0;

    for (; done < count && blocks[done].kind == PLK_BLOCK_MATRIX; done++) {
        MatrixSetting setting = set_matrix(&blocks[done], pen, width);
        if (done && x + setting.size.width > width)
            break;
        places[done] = (PlkRect){x, 0, setting.size.width, setting.size.height};
        flow->cut += setting.cut_by_width;
        x += setting.size.width + gap;
        height = MAX(height, setting.size.height);
    }

    double indent = CLAMP(width - (x - gap), 0, INDENT * plk_pen_em(pen));
    flow->wrapped += indent < INDENT * plk_pen_em(pen);
    for (size_t i = 0; i < done; i++) {
        places[i].x += indent;
        places[i].y = flow->height + (height - places[i].height) / 2;
    }
    flow->height += height;
    return done;
}

PlkFlow plk_flow(const PlkBlock *blocks, size_t count, PlkPens pens, double width, PlkRect *places)
{
    g_autofree PlkRect *own = places ? NULL : g_new(PlkRect, count + 1);
    double gap = BLOCK_GAP * plk_pen_em(pens.prose);
    PlkFlow flow = {0};

    places = places ? places : own;
    for (size_t i = 0; i < count;) {
        const PlkBlock *block = &blocks[i];
        PlkPen *pen = pen_of(block, pens);
        gboolean listed =
            i && block->kind == PLK_BLOCK_EQUATION && block[-1].kind == PLK_BLOCK_EQUATION;

        if (i)
            flow.height += listed ? gap / 3 : block->kind == PLK_BLOCK_QUESTION ? 1.6 * gap : gap;
        if (block->kind == PLK_BLOCK_MATRIX) {
            i += flow_matrices(block, count - i, pen, width, &flow, places + i);
            continue;
        }

        double indent = indent_of(block, pens);
        double height =
            plk_pen_paragraph(pen, NULL, 0, 0, width - indent, block->text, style_of(block), NULL);
        flow.wrapped += style_of(block) == PLK_TEXT_MATH && height > 2.2 * plk_pen_em(pen);
        places[i++] = (PlkRect){indent, flow.height, width - indent, height};
        flow.height += height;
    }
    return flow;
}

PlkRect plk_block_matrix_place(const PlkBlock *block, PlkPens pens, PlkRect place, double width)
{
    MatrixSetting setting = set_matrix(block, pens.mathematics, width);

    if (!setting.whole)
        return (PlkRect){0};
    return (PlkRect){place.x + setting.before, place.y, setting.body.width, setting.body.height};
}

static void draw_matrix(const PlkBlock *block, PlkPen *pen, cairo_t *cr, PlkRect place,
                        double width, gboolean entries)
{
    MatrixSetting setting = set_matrix(block, pen, width);
    double gap = NAME_GAP * plk_pen_em(pen);
    double middle = place.y + setting.body.height / 2;
    double right = place.x + setting.before + setting.body.width;

    if (setting.before > 0)
        plk_pen_text_fitted(pen, cr, place.x, middle, setting.before - gap + 1, block->text,
                            PLK_TEXT_MATH, NULL);
    if (entries)
        plk_figure_draw(&setting.figure, pen, cr, place.x + setting.before, place.y);
    if (setting.after > 0)
        plk_pen_text_fitted(pen, cr, right + gap, middle, setting.after - gap + 1, block->after,
                            PLK_TEXT_MATH, NULL);
    if (!setting.whole) {
        g_autofree char *extent = g_strdup_printf("%zu × %zu", block->rows, block->columns);
        plk_pen_text(pen, cr, right, place.y + setting.body.height + 0.55 * plk_pen_em(pen), extent,
                     PLK_TEXT_SMALL | PLK_TEXT_RIGHT, &plk_pen_palette(pen)->dim);
    }
}

void plk_block_draw(const PlkBlock *block, PlkPens pens, cairo_t *cr, PlkRect place, double width,
                    gboolean entries)
{
    PlkPen *pen = pen_of(block, pens);
    const PlkPalette *palette = plk_pen_palette(pen);
    double em = plk_pen_em(pens.prose);
    double margin = place.x - indent_of(block, pens);
    const GdkRGBA *colour = NULL;

    if (block->kind == PLK_BLOCK_MATRIX) {
        draw_matrix(block, pen, cr, place, width, entries);
        return;
    }
    if (block->kind == PLK_BLOCK_QUESTION) {
        colour = &palette->accent;
        gdk_cairo_set_source_rgba(cr, colour);
        plk_rounded_rectangle(cr, (PlkRect){margin, place.y, 0.22 * em, place.height}, em);
        cairo_fill(cr);
    } else if (block->kind == PLK_BLOCK_EQUATION) {
        colour = &palette->kinds[block->equation_kind];
        plk_pen_text(pens.prose, cr, margin, place.y + 0.72 * plk_pen_em(pen),
                     plk_kind_symbol(block->equation_kind), PLK_TEXT_SMALL, colour);
    }
    plk_pen_paragraph(pen, cr, place.x, place.y, place.width, block->text, style_of(block), colour);
}
