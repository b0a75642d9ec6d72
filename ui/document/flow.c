/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/document/flow.h"

#include <math.h>

#include "ui/draw/math-text.h"

/* In em. */
#define PIECE_GAP 0.5
#define MATRIX_GAP 1.2
#define NAME_GAP 0.35
#define INDENT 1.1
#define ITEM_INDENT 1.4
#define QUESTION_INDENT 0.75
#define CELL_PADDING 0.2
#define COLUMN_GAP 1.2

/* A formula within a sentence stays on one line, up to this length. */
#define MAX_UNBROKEN_BYTES 48

static char *cell_text(size_t row, size_t column, gpointer data)
{
    const PlkPiece *piece = data;

    return g_strdup(row < piece->rows && column < piece->columns
                        ? piece->cells[row * piece->columns + column]
                        : "");
}

static PlkMatrixFigure figure_of(const PlkPiece *piece)
{
    return (PlkMatrixFigure){
        .entry_text = cell_text,
        .entry_data = (gpointer)piece,
        .rows = MAX(piece->rows, piece->all_rows + (piece->all_rows > piece->rows)),
        .columns = MAX(piece->columns, piece->all_columns + (piece->all_columns > piece->columns)),
        .max_rows = piece->rows + 1,
        .max_columns = piece->columns + 1,
        .first_divider = piece->dividers[0],
        .divider = piece->dividers[1],
        .row_divider = piece->row_divider,
        .bars = piece->bars};
}

/* Where cells are wide, each column takes only what its own entries need, since one long sum would
 * otherwise widen them all. A NULL cr only measures. */
static PlkSize set_entries(const PlkPiece *piece, PlkPen *pen, cairo_t *cr, double x)
{
    PlkMatrixFigure figure = figure_of(piece);
    PlkSize cell = plk_figure_cell_size(&figure, pen);
    double bracket = plk_figure_bracket_width(pen);
    PlkRect grid = {x + bracket, 0, 0, (double)piece->rows * cell.height};

    if (cell.width <= 3 * plk_pen_em(pen) || piece->all_rows || piece->dividers[0] ||
        piece->dividers[1])
        return cr ? plk_figure_draw(&figure, pen, cr, x, 0) : plk_figure_measure(&figure, pen);
    for (size_t j = 0; j < piece->columns; j++) {
        double width = 0;
        for (size_t i = 0; i < piece->rows; i++)
            width = MAX(width, plk_pen_text_width(pen, piece->cells[i * piece->columns + j],
                                                  PLK_TEXT_MATH));
        width = ceil(width + COLUMN_GAP * plk_pen_em(pen));
        for (size_t i = 0; cr && i < piece->rows; i++)
            plk_figure_draw_entry(
                &figure, pen, cr, i, j,
                (PlkRect){grid.x + grid.width, (double)i * cell.height, width, cell.height});
        grid.width += width;
    }
    if (cr)
        plk_figure_draw_frame(&figure, pen, cr, grid, cell);
    return (PlkSize){grid.width + 2 * bracket, grid.height};
}

typedef struct {
    PlkRect body; /* between the formulas on both sides */
    PlkSize size;
} MatrixSetting;

static double label_width(PlkPen *pen, const char *text)
{
    if (!text || !*text)
        return 0;
    return round(plk_pen_text_width(pen, text, PLK_TEXT_MATH) + NAME_GAP * plk_pen_em(pen));
}

static MatrixSetting set_matrix(const PlkPiece *piece, PlkPen *pen)
{
    PlkSize body = set_entries(piece, pen, NULL, 0);
    double before = label_width(pen, piece->text);

    return (MatrixSetting){{before, 0, body.width, body.height},
                           {before + body.width + label_width(pen, piece->after),
                            body.height + (piece->all_rows ? plk_pen_em(pen) : 0)}};
}

static void draw_matrix(const PlkPiece *piece, PlkPen *pen, cairo_t *cr, PlkRect place,
                        gboolean entries)
{
    MatrixSetting setting = set_matrix(piece, pen);
    double scale = place.width / setting.size.width;
    double middle = setting.body.height / 2;
    double right = setting.body.x + setting.body.width;

    cairo_save(cr);
    cairo_translate(cr, round(place.x), round(place.y));
    cairo_scale(cr, scale, scale);
    plk_pen_text(pen, cr, 0, middle, piece->text, PLK_TEXT_MATH, NULL);
    if (entries)
        set_entries(piece, pen, cr, setting.body.x);
    if (piece->after)
        plk_pen_text(pen, cr, right + NAME_GAP * plk_pen_em(pen), middle, piece->after,
                     PLK_TEXT_MATH, NULL);
    if (piece->all_rows) {
        g_autofree char *extent = g_strdup_printf("%zu × %zu", piece->all_rows, piece->all_columns);
        plk_pen_text(pen, cr, right, setting.body.height + 0.55 * plk_pen_em(pen), extent,
                     PLK_TEXT_SMALL | PLK_TEXT_RIGHT, &plk_pen_palette(pen)->dim);
    }
    cairo_restore(cr);
}

PlkRect plk_piece_matrix_place(const PlkPiece *piece, PlkPens pens, PlkRect place)
{
    MatrixSetting setting = set_matrix(piece, pens.mathematics);
    double scale = place.width / setting.size.width;

    if (piece->all_rows)
        return (PlkRect){0};
    return (PlkRect){place.x + scale * setting.body.x, place.y, scale * setting.body.width,
                     scale * setting.body.height};
}

static PlkRect set_text(const PlkPiece *piece, PlkPen *pen, cairo_t *cr, PlkRect room,
                        PlkTextStyle style, const GdkRGBA *colour)
{
    g_autoptr(PlkProse) holder = plk_prose_new();
    PlkPiece *bound = plk_prose_start(holder, piece->kind);

    for (guint i = 0; i < piece->phrases->len; i++) {
        PlkPhrase phrase = *plk_piece_phrase(piece, i);
        g_autoptr(GString) text = g_string_new(phrase.text);
        if (piece->kind == PLK_PIECE_TEXT && phrase.style & PLK_PHRASE_MATH &&
            text->len <= MAX_UNBROKEN_BYTES)
            g_string_replace(text, " ", "\u00a0", 0);
        phrase.text = text->str;
        plk_piece_append(bound, phrase);
    }
    plk_piece_finish(bound);

    g_autofree guint8 *styles = plk_piece_styles(bound);
    return plk_pen_styled_paragraph(pen, cr, room, bound->text, styles, style, colour);
}

/* A column that needs less than its share of the width leaves the rest to the others. */
static double *column_widths(const PlkPiece *table, PlkPen *pen, double width)
{
    double *widths = g_new0(double, table->columns);
    double most = width / (double)table->columns;
    double spare = 0;
    size_t wide = 0;

    for (size_t i = 0; i < table->entries->len; i++) {
        PlkRect text = set_text(plk_prose_piece(table->entries, i), pen, NULL,
                                (PlkRect){.width = G_MAXINT16}, PLK_TEXT_BOLD, NULL);
        widths[i % table->columns] =
            MAX(widths[i % table->columns], text.width + COLUMN_GAP * plk_pen_em(pen) + 1);
    }
    for (size_t j = 0; j < table->columns; j++) {
        spare += MAX(most - widths[j], 0);
        wide += widths[j] > most;
    }
    for (size_t j = 0; j < table->columns; j++)
        widths[j] = MIN(widths[j], most + spare / (double)MAX(wide, 1));
    return widths;
}

static double set_table(const PlkPiece *table, PlkPen *pen, cairo_t *cr, PlkRect room)
{
    g_autofree double *widths = column_widths(table, pen, room.width);
    double em = plk_pen_em(pen);
    double y = room.y;

    for (size_t i = 0; i < table->rows; i++) {
        double x = room.x;
        double height = 0;
        for (size_t j = 0; j < table->columns; j++) {
            PlkRect cell = {x, y + CELL_PADDING * em, widths[j] - COLUMN_GAP * em, 0};
            cell = set_text(plk_prose_piece(table->entries, i * table->columns + j), pen, cr, cell,
                            i ? PLK_TEXT_PLAIN : PLK_TEXT_BOLD, NULL);
            height = MAX(height, cell.height);
            x += widths[j];
        }
        y += height + 2 * CELL_PADDING * em;
        if (cr)
            plk_pen_rule(pen, cr, room.x, y, x - COLUMN_GAP * em, y, NULL);
    }
    return y - room.y;
}

static double indent_of(const PlkPiece *piece, PlkPens pens)
{
    double indent = piece->is_question                 ? QUESTION_INDENT
                    : piece->kind == PLK_PIECE_HEADING ? 0
                    : piece->kind == PLK_PIECE_FORMULA ? MAX(INDENT, ITEM_INDENT * piece->level)
                                                       : ITEM_INDENT * piece->level;

    return indent * plk_pen_em(pens.prose);
}

static const GdkRGBA *colour_of(const PlkPiece *piece, const PlkPalette *palette)
{
    if (piece->is_equation)
        return &palette->kinds[piece->equation_kind];
    return piece->is_question ? &palette->accent : NULL;
}

/* Of any piece but a matrix. Returns the height. */
static double set_lines(const PlkPiece *piece, PlkPens pens, cairo_t *cr, PlkRect room)
{
    PlkPen *pen = piece->kind == PLK_PIECE_FORMULA ? pens.mathematics : pens.prose;
    PlkTextStyle style = piece->is_question || piece->kind < PLK_PIECE_TEXT ? PLK_TEXT_BOLD
                         : piece->kind == PLK_PIECE_CODE                    ? PLK_TEXT_SMALL
                                                                            : PLK_TEXT_PLAIN;

    if (piece->kind == PLK_PIECE_TABLE)
        return set_table(piece, pen, cr, room);
    return set_text(piece, pen, cr, room, style, colour_of(piece, plk_pen_palette(pen))).height;
}

/* Places the matrices that share a line with the first, and returns how many they are. */
static size_t flow_matrices(PlkExcerpt excerpt, PlkPen *pen, double width, PlkFlow *flow,
                            PlkRect *places)
{
    double gap = MATRIX_GAP * plk_pen_em(pen);
    double x = 0;
    double height = 0;
    size_t done = 0;

    for (; done < excerpt.count && plk_excerpt_piece(excerpt, done)->kind == PLK_PIECE_MATRIX;
         done++) {
        PlkSize size = set_matrix(plk_excerpt_piece(excerpt, done), pen).size;
        if (done && x + size.width > width)
            break;
        double scale = MIN(MAX(width, 1) / size.width, 1);
        places[done] = (PlkRect){x, 0, scale * size.width, scale * size.height};
        flow->shrunk += scale < 1;
        x += places[done].width + gap;
        height = MAX(height, places[done].height);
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

static double gap_between(const PlkPiece *above, const PlkPiece *below)
{
    if (above->is_equation && below->is_equation)
        return PIECE_GAP / 3;
    return below->is_question ? 1.6 * PIECE_GAP : PIECE_GAP;
}

PlkFlow plk_flow(PlkExcerpt excerpt, PlkPens pens, double width, PlkRect *places)
{
    g_autofree PlkRect *own = places ? NULL : g_new(PlkRect, excerpt.count + 1);
    PlkFlow flow = {0};

    places = places ? places : own;
    for (size_t i = 0; i < excerpt.count;) {
        const PlkPiece *piece = plk_excerpt_piece(excerpt, i);

        if (i)
            flow.height +=
                gap_between(plk_excerpt_piece(excerpt, i - 1), piece) * plk_pen_em(pens.prose);
        if (piece->kind == PLK_PIECE_MATRIX) {
            i += flow_matrices((PlkExcerpt){excerpt.prose, excerpt.first + i, excerpt.count - i},
                               pens.mathematics, width, &flow, places + i);
            continue;
        }

        double indent = indent_of(piece, pens);
        PlkRect place = {indent, flow.height, width - indent, 0};
        place.height = set_lines(piece, pens, NULL, place);
        flow.wrapped +=
            piece->kind == PLK_PIECE_FORMULA && place.height > 2.2 * plk_pen_em(pens.mathematics);
        flow.height += place.height;
        places[i++] = place;
    }
    return flow;
}

void plk_piece_draw(const PlkPiece *piece, PlkPens pens, cairo_t *cr, PlkRect place,
                    gboolean entries)
{
    const GdkRGBA *colour = colour_of(piece, plk_pen_palette(pens.prose));
    double em = plk_pen_em(pens.prose);
    double margin = place.x - indent_of(piece, pens);

    if (piece->kind == PLK_PIECE_MATRIX) {
        draw_matrix(piece, pens.mathematics, cr, place, entries);
        return;
    }
    if (piece->is_question) {
        gdk_cairo_set_source_rgba(cr, colour);
        plk_rounded_rectangle(cr, (PlkRect){margin, place.y, 0.22 * em, place.height}, em);
        cairo_fill(cr);
    } else if (piece->is_equation) {
        plk_pen_text(pens.prose, cr, margin, place.y + 0.72 * plk_pen_em(pens.mathematics),
                     plk_kind_symbol(piece->equation_kind), PLK_TEXT_SMALL, colour);
    } else if (piece->tag && piece->kind <= PLK_PIECE_FORMULA) {
        plk_pen_text(pens.prose, cr, place.x - 0.4 * em, place.y + 0.72 * em, piece->tag,
                     PLK_TEXT_RIGHT, NULL);
    }
    set_lines(piece, pens, cr, place);
}
