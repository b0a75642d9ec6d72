#include "ui/equations/row-painter.h"

#include <math.h>

#include "core/base/error.h"
#include "core/system/text.h"

/* With less room than this for its formula, a row leaves out what it can. */
#define CRAMPED_EMS 16

/* What is left of a row: marks are laid in from both ends, and the formula gets the rest. */
typedef struct {
    PlkPen *pen;
    cairo_t *cr;
    const PlkPalette *palette;
    double em;
    double left;
    double right;
    double y;
} Line;

double plk_row_control_width(const PlkPen *pen)
{
    return 2.35 * plk_pen_em(pen);
}

static void put_left(Line *line, const char *text, guint style, const GdkRGBA *colour, double gap)
{
    line->left += plk_pen_text_fitted(line->pen, line->cr, line->left, line->y,
                                      line->right - line->left, text, style, colour) +
                  gap * line->em;
}

static void put_right(Line *line, const char *text, guint style, const GdkRGBA *colour)
{
    line->right -= plk_pen_text(line->pen, line->cr, line->right, line->y, text,
                                style | PLK_TEXT_RIGHT, colour) +
                   0.5 * line->em;
}

static void put_badge(Line *line, const char *text, const GdkRGBA *colour)
{
    line->right -=
        plk_pen_badge(line->pen, line->cr, line->right, line->y, text, PLK_TEXT_RIGHT, colour) +
        0.4 * line->em;
}

static void put_switch(Line *line, gboolean any_on, gboolean all_on)
{
    cairo_t *cr = line->cr;
    const double side = round(0.95 * line->em);
    const PlkRect box = {round(line->left), round(line->y - side / 2), side, side};

    line->left += plk_row_control_width(line->pen) - 0.4 * line->em;
    if (!any_on) {
        plk_pen_outline(line->pen, cr, box, &line->palette->dim);
        return;
    }
    gdk_cairo_set_source_rgba(cr, &line->palette->accent);
    plk_rounded_rectangle(cr, box, 0.28 * side);
    cairo_fill(cr);
    gdk_cairo_set_source_rgba(cr, &line->palette->background);
    cairo_move_to(cr, box.x + 0.24 * side, box.y + 0.5 * side);
    if (all_on)
        cairo_line_to(cr, box.x + 0.43 * side, box.y + 0.7 * side);
    cairo_line_to(cr, box.x + 0.77 * side, box.y + (all_on ? 0.3 : 0.5) * side);
    cairo_set_line_width(cr, side / 7);
    cairo_stroke(cr);
}

static const char *purpose(const PlkSystem *system, PlkKind kind)
{
    switch (kind) {
    case PLK_KIND_NORMALISATION:
        return _("it is a lifted space");
    case PLK_KIND_PARITY:
        return _("it is in the code");
    case PLK_KIND_BALL:
        return _("it is near the received space");
    case PLK_KIND_RELATION:
        return plk_system_relations(system) == PLK_RELATIONS_SHUFFLE
                   ? _("the paper’s shuffle relations")
                   : _("it is a subspace");
    case PLK_KIND_GIVEN:
        return "";
    default:
        return _("your own");
    }
}

static gboolean is_cramped(const Line *line)
{
    return line->right - line->left < CRAMPED_EMS * line->em;
}

static void put_marks(const PlkRowPainter *painter, Line *line, PlkPlace place,
                      const PlkEquationRow *row)
{
    const PlkPalette *palette = line->palette;
    const GdkRGBA *const colours[] = {
        [PLK_TONE_QUIET] = &palette->dim,       [PLK_TONE_PLAIN] = &palette->dim,
        [PLK_TONE_ACCENT] = &palette->accent,   [PLK_TONE_GOOD] = &palette->good,
        [PLK_TONE_WARNING] = &palette->changed, [PLK_TONE_BAD] = &palette->bad,
    };
    g_autoptr(GArray) marks = plk_row_marks(painter, place, row);
    for (guint i = 0; i < marks->len; i++) {
        const PlkMark *mark = &g_array_index(marks, PlkMark, i);
        if (mark->tone != PLK_TONE_QUIET)
            put_badge(line, mark->text, colours[mark->tone]);
        else if (!is_cramped(line))
            put_right(line, mark->text, PLK_TEXT_SMALL, colours[mark->tone]);
    }
}

static void put_arrow(Line *line, gboolean is_folded)
{
    const double reach = 0.3 * line->em;
    cairo_save(line->cr);
    cairo_translate(line->cr, line->left + 0.4 * line->em, line->y);
    cairo_rotate(line->cr, is_folded ? -G_PI_2 : 0);
    cairo_move_to(line->cr, -reach, -reach / 2);
    cairo_line_to(line->cr, 0, reach / 2);
    cairo_line_to(line->cr, reach, -reach / 2);
    gdk_cairo_set_source_rgba(line->cr, &line->palette->dim);
    cairo_set_line_width(line->cr, line->em / 9);
    cairo_stroke(line->cr);
    cairo_restore(line->cr);
    line->left += 1.3 * line->em;
}

static void paint_heading(const PlkRowPainter *painter, Line *line, PlkPlace place)
{
    const PlkOutline *outline = painter->rows->outline;
    const PlkSection *section = plk_outline_section(outline, place);
    const GdkRGBA *colour = &line->palette->kinds[place.kind];
    g_autofree char *count = plk_section_count_text(outline->system, section);

    if (painter->has_switches)
        put_switch(line, section->count_on > 0, section->count_on == section->group.count);
    put_arrow(line, section->is_folded);
    put_marks(painter, line, place, NULL);
    if (place.kind != PLK_KIND_GIVEN)
        put_left(line, plk_kind_symbol(place.kind), PLK_TEXT_SMALL, colour, 0.4);
    const double badge = plk_pen_badge(line->pen, NULL, 0, 0, count, 0, colour) + 0.5 * line->em;
    line->right -= badge;
    put_left(line, plk_group_title(&section->group), PLK_TEXT_BOLD, colour, 0.5);
    plk_pen_badge(line->pen, line->cr, line->left, line->y, count, 0, colour);
    line->left += badge;
    line->right += badge;

    const char *words = purpose(outline->system, place.kind);
    if (plk_pen_text_width(line->pen, words, PLK_TEXT_SMALL) <= line->right - line->left)
        put_left(line, words, PLK_TEXT_SMALL, &line->palette->dim, 0);
}

/* The shape of a kind repeats on each row, for when the heading has scrolled away. */
static void put_number(const PlkRowPainter *painter, Line *line, PlkPlace place)
{
    g_autofree char *widest = g_strdup_printf("(%zu)", (size_t)painter->widest_number);
    g_autofree char *number = g_strdup_printf(
        "(%zu)", plk_equation_number(painter->rows->outline->system, place.kind, place.index));
    g_strcanon(widest, "()", '0');
    GdkRGBA faint = plk_colour_with_alpha(&line->palette->kinds[place.kind], 0.55);

    if (place.kind != PLK_KIND_GIVEN) {
        plk_pen_text(line->pen, line->cr, line->left + 0.4 * line->em, line->y,
                     plk_kind_symbol(place.kind), PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &faint);
        line->left += 1.2 * line->em;
    }
    line->left += plk_pen_text_width(line->pen, widest, PLK_TEXT_SMALL);
    plk_pen_text(line->pen, line->cr, line->left, line->y, number, PLK_TEXT_SMALL | PLK_TEXT_RIGHT,
                 &line->palette->dim);
    line->left += 0.8 * line->em;
}

static void put_test(Line *line, const PlkEquationRow *row)
{
    const PlkPalette *palette = line->palette;
    if (row->tested && !row->is_open)
        put_right(line, row->leftover ? "✗" : "✓", PLK_TEXT_BOLD,
                  row->leftover ? &palette->bad : &palette->good);
    if (row->leftover && !row->is_open)
        put_right(line, row->leftover, PLK_TEXT_SMALL, &palette->bad);
}

/* In the room that the formula leaves. */
static void put_remainder(Line *line, const PlkEquationRow *row)
{
    g_autofree char *text = g_strconcat("→ ", row->leftover, NULL);
    if (line->right - line->left > 4 * line->em)
        put_left(line, text, PLK_TEXT_MATH | PLK_TEXT_SMALL, &line->palette->dim, 0);
}

static void put_formula(const PlkEquationRows *rows, Line *line, const PlkEquationRow *row,
                        PlkRect rect, gboolean is_on)
{
    if (!plk_formula_fits(row->formula, line->pen, line->right - line->left) && !is_cramped(line)) {
        g_autofree char *length =
            plk_length_text(row->equation->length, row->equation->length_is_exact);
        put_right(line, length, PLK_TEXT_SMALL, &line->palette->dim);
    }
    guint32 lit =
        row->uses ? plk_formula_terms_with(row->equation->polynomial, rows->unknown) : row->blamed;
    double width =
        plk_formula_draw(row->formula, line->pen, line->cr,
                         (PlkRect){line->left, rect.y, line->right - line->left, rect.height},
                         is_on ? NULL : &line->palette->dim, lit);
    if (!is_on)
        plk_pen_rule(line->pen, line->cr, line->left - 2, line->y + 1, line->left + width + 2,
                     line->y + 1, &line->palette->dim);
    line->left += width + line->em;
    if (row->is_open && row->leftover)
        put_remainder(line, row);
}

static void paint_repair(const PlkRowPainter *painter, Line *line, PlkPlace place,
                         const PlkEquationRow *row, PlkRect rect)
{
    line->left += (painter->has_switches ? 3.5 : 2) * line->em;
    put_left(line, plk_repair_verb(painter->rows->outline, place), PLK_TEXT_SMALL,
             &line->palette->good, 0.6);
    if (row && row->formula)
        plk_formula_draw(row->formula, line->pen, line->cr,
                         (PlkRect){line->left, rect.y, line->right - line->left, rect.height},
                         &line->palette->good, row->blamed);
}

static void paint_equation(const PlkRowPainter *painter, Line *line, PlkPlace place,
                           const PlkEquationRow *row, PlkRect rect)
{
    const gboolean is_on =
        plk_system_is_on(painter->rows->outline->system, place.kind, place.index);
    if (row && row->is_fresh)
        plk_flash_draw(painter->flash, line->pen, line->cr, rect);
    if (row && row->uses) {
        gdk_cairo_set_source_rgba(line->cr, &line->palette->accent);
        plk_rounded_rectangle(
            line->cr, (PlkRect){rect.x, rect.y + 3, 0.2 * line->em, rect.height - 6}, line->em);
        cairo_fill(line->cr);
    }
    if (painter->has_switches)
        put_switch(line, is_on, is_on);
    put_number(painter, line, place);
    if (!row) {
        put_left(line, "…", PLK_TEXT_PLAIN, &line->palette->dim, 0);
        return;
    }
    put_test(line, row);
    put_marks(painter, line, place, row);
    if (!is_on && !painter->has_switches)
        /* Translators: an equation that is switched off. */
        put_badge(line, _("off"), NULL);
    if (row->fault) {
        put_left(line, row->fault, PLK_TEXT_SMALL, &line->palette->bad, 0);
    } else if (row->printed) {
        put_left(line, row->printed, PLK_TEXT_SMALL, &line->palette->dim, 0);
    } else {
        put_formula(painter->rows, line, row, rect, is_on);
    }
}

void plk_row_paint(const PlkRowPainter *painter, PlkPen *pen, cairo_t *cr, guint64 row,
                   PlkRect rect)
{
    const double em = plk_pen_em(pen);
    const PlkPlace place = plk_outline_place(painter->rows->outline, row);
    Line line = {pen,
                 cr,
                 plk_pen_palette(pen),
                 em,
                 rect.x + 0.5 * em,
                 rect.x + rect.width - 0.5 * em,
                 rect.y + rect.height / 2};

    if (place.is_repair) {
        paint_repair(painter, &line, place, plk_equation_rows_get(painter->rows, row), rect);
        return;
    }
    if (!place.is_heading) {
        paint_equation(painter, &line, place, plk_equation_rows_get(painter->rows, row), rect);
        return;
    }
    if (row)
        plk_pen_rule(pen, cr, line.left, rect.y, line.right, rect.y, NULL);
    paint_heading(painter, &line, place);
}
