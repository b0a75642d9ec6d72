/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/equations/word-grid.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"

#define LEAST_COLUMN_EMS 2.35
#define SPARE_WORDS 8

/* Long equations may take this much, but leave the words their share of the width. */
#define MOST_EQUATION_EMS 42
#define WORDS_SHARE 0.42
#define NARROW_EMS 34
#define NARROW_WORDS_SHARE 0.21

void plk_grid_set_metrics(const PlkJudgement *judgement, PlkPen *pen, double width,
                          PlkSheetMetrics *metrics)
{
    const double em = plk_pen_em(pen);
    g_autofree char *widest =
        plk_indexed_text("U", MAX(judgement->verdict->list->length, judgement->spurious->len));
    metrics->column_width =
        MAX(plk_pen_text_width(pen, widest, PLK_TEXT_MATH) + 0.6 * em, LEAST_COLUMN_EMS * em);
    metrics->header_height = metrics->row_height;

    const double share = width < NARROW_EMS * em ? NARROW_WORDS_SHARE : WORDS_SHARE;
    const double words =
        (double)plk_judgement_word_count(judgement) * (metrics->column_width + 1) + 2 * em;
    metrics->gutter_width = CLAMP(width - MIN(words, share * width), em, MOST_EQUATION_EMS * em);
}

void plk_grid_order_words(PlkEquationRows *order, PlkPen *pen, double width, size_t first)
{
    const size_t total = plk_judgement_word_count(order->outline->judgement);
    const size_t screen = 2 + (size_t)(width / (LEAST_COLUMN_EMS * plk_pen_em(pen)));
    first = MIN(first, total - MIN(total, screen));
    order->first_word = first - MIN(first, SPARE_WORDS);
    order->word_count = MIN(first + screen + SPARE_WORDS, total) - order->first_word;
}

static gboolean has_word(const PlkEquationRows *rows, size_t word)
{
    return word >= rows->first_word && word - rows->first_word < rows->word_count;
}

gboolean plk_grid_has_words(const PlkEquationRows *rows, const PlkSheetRange *range)
{
    return !plk_judgement_word_count(rows->outline->judgement) || !range->columns ||
           (has_word(rows, range->first_column) &&
            has_word(rows, range->first_column + range->columns - 1));
}

static PlkElement residue_at(const PlkEquationRows *rows, PlkCell cell)
{
    const PlkEquationRow *row = plk_equation_rows_get(rows, cell.row);
    return row && row->residues && has_word(rows, cell.column)
               ? row->residues[cell.column - rows->first_word]
               : PLK_NOT_TESTED;
}

/* Between the listed codewords and the spurious solutions. */
static void paint_divider(const PlkJudgement *judgement, PlkPen *pen, cairo_t *cr, size_t word,
                          PlkRect rect)
{
    if (word && word == judgement->verdict->list->length)
        plk_pen_rule(pen, cr, rect.x, rect.y, rect.x, rect.y + rect.height,
                     &plk_pen_palette(pen)->dim);
}

void plk_grid_paint_cell(const PlkEquationRows *rows, PlkPen *pen, cairo_t *cr, PlkCell cell,
                         PlkRect rect)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkOutline *outline = rows->outline;
    const PlkPlace place = plk_outline_place(outline, cell.row);
    const PlkElement residue = residue_at(rows, cell);

    paint_divider(outline->judgement, pen, cr, cell.column, rect);
    if (residue == PLK_NOT_TESTED)
        return;

    const gboolean is_on = place.is_heading
                               ? plk_outline_section(outline, place)->count_on > 0
                               : plk_system_is_on(outline->system, place.kind, place.index);
    GdkRGBA ink = residue ? palette->bad : palette->good;
    if (!is_on)
        ink = palette->dim;
    else if (residue)
        plk_pen_wash(pen, cr, (PlkRect){rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2},
                     &ink);
    plk_pen_text(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2, residue ? "✗" : "✓",
                 PLK_TEXT_CENTRE | (residue ? PLK_TEXT_BOLD : PLK_TEXT_SMALL), &ink);
}

void plk_grid_paint_header(const PlkJudgement *judgement, PlkPen *pen, cairo_t *cr, size_t word,
                           PlkRect rect)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    const double bottom = rect.y + rect.height - 1;
    g_autofree char *name = plk_word_name(judgement, word);
    plk_pen_text(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2 - 1, name,
                 PLK_TEXT_MATH | PLK_TEXT_CENTRE,
                 plk_word_solution(judgement, word) ? &palette->bad : &palette->codeword);
    plk_pen_rule(pen, cr, rect.x, bottom, rect.x + rect.width, bottom, NULL);
    paint_divider(judgement, pen, cr, word, rect);
}

char *plk_grid_describe(const PlkEquationRows *rows, PlkCell cell)
{
    const PlkJudgement *judgement = rows->outline->judgement;
    const PlkSolution *solution = plk_word_solution(judgement, cell.column);
    const PlkElement residue = residue_at(rows, cell);
    g_autofree char *name = plk_word_name(judgement, cell.column);

    const PlkPlace place = plk_outline_place(rows->outline, cell.row);
    if (!place.is_heading || plk_outline_section(rows->outline, place)->group.comment) {
        if (residue == PLK_NOT_TESTED)
            return g_steal_pointer(&name);
        if (!residue || place.is_heading)
            /* Translators: %s is a word such as U₂, which is put into equations. */
            return g_strdup_printf(residue ? _("fails at %s") : _("holds at %s"), name);
        const PlkEquationRow *row = plk_equation_rows_get(rows, cell.row);
        g_autofree char *left = plk_residue_text(rows, row, residue);
        return g_strdup_printf("%s: %s", name, left);
    }
    if (solution)
        /* Translators: "s₁ is spurious: not a subspace". */
        return g_strdup_printf(_("%s is spurious: %s"), name, plk_verdict_text(solution->verdict));
    return g_strdup_printf(plk_word_is_missing(judgement, cell.column) ? _("%s is missing")
                                                                       : _("%s is a solution"),
                           name);
}
