#include "ui/equations/row-painter.h"

#include <math.h>

#include "core/base/error.h"
#include "core/system/text.h"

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

double plk_row_switch_end(const PlkPen *pen)
{
    return 1.8 * plk_pen_em(pen);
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

    line->left += side + 0.55 * line->em;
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

/* "3", or "2 of 3" where some are off. */
static char *count_text(const PlkSystem *system, PlkKind kind)
{
    const guint64 count = plk_system_count(system, kind);
    const guint64 count_on = plk_system_count_on(system, kind);
    fmpz_t exact;
    fmpz_init(exact);
    plk_system_count_exact(exact, system, kind);
    g_autofree char *all = plk_count_short_text(exact);
    fmpz_clear(exact);
    if (count_on == count)
        return g_steal_pointer(&all);
    /* Translators: how many equations of a kind are switched on. */
    return g_strdup_printf(_("%zu of %s"), (size_t)count_on, all);
}

/* What a search found in a section; NULL where there is nothing to say. */
static char *findings_text(const PlkSurvey *survey, PlkKind kind)
{
    const PlkSection *section = &survey->sections[kind];
    const size_t failing = section->failing;
    if (!survey->searched || (!survey->point && (!section->matches || !section->searched)))
        return NULL;
    if (section->searched < section->count && survey->point)
        return g_strdup_printf(
            ngettext("%zu of the first %zu fails", "%zu of the first %zu fail", failing), failing,
            (size_t)section->searched);
    if (section->searched < section->count)
        return g_strdup_printf(_("only the first %zu were searched"), (size_t)section->searched);
    return failing ? g_strdup_printf(ngettext("%zu fails", "%zu fail", failing), failing) : NULL;
}

static void paint_heading(const PlkRowPainter *painter, Line *line, PlkKind kind)
{
    const PlkSurvey *survey = painter->rows->survey;
    const GdkRGBA *colour = &line->palette->kinds[kind];
    const guint64 count_on = plk_system_count_on(survey->system, kind);
    g_autofree char *count = count_text(survey->system, kind);
    g_autofree char *findings = findings_text(survey, kind);

    if (painter->has_switches)
        put_switch(line, count_on > 0, count_on == survey->sections[kind].count);
    if (findings)
        put_badge(line, findings,
                  survey->sections[kind].failing ? &line->palette->bad : &line->palette->dim);
    plk_pen_text(line->pen, line->cr, line->left + 0.4 * line->em, line->y, plk_kind_symbol(kind),
                 PLK_TEXT_SMALL | PLK_TEXT_CENTRE, colour);
    line->left += 1.2 * line->em;
    put_left(line, plk_kind_title(kind), PLK_TEXT_BOLD, colour, 0.5);
    line->left +=
        plk_pen_badge(line->pen, line->cr, line->left, line->y, count, 0, colour) + 0.6 * line->em;

    const char *words = purpose(survey->system, kind);
    if (plk_pen_text_width(line->pen, words, PLK_TEXT_SMALL) <= line->right - line->left)
        put_left(line, words, PLK_TEXT_SMALL, &line->palette->dim, 0);
}

/* The shape repeats on each row, for when the heading has scrolled away. */
static void put_number(const PlkRowPainter *painter, Line *line, PlkPlace place)
{
    g_autofree char *widest = g_strdup_printf("(%zu)", (size_t)painter->widest_number);
    g_autofree char *number = g_strdup_printf("(%zu)", (size_t)place.index + 1);
    g_strcanon(widest, "()", '0');
    GdkRGBA faint = plk_colour_with_alpha(&line->palette->kinds[place.kind], 0.55);

    plk_pen_text(line->pen, line->cr, line->left + 0.4 * line->em, line->y,
                 plk_kind_symbol(place.kind), PLK_TEXT_SMALL | PLK_TEXT_CENTRE, &faint);
    line->left += 1.2 * line->em + plk_pen_text_width(line->pen, widest, PLK_TEXT_SMALL);
    plk_pen_text(line->pen, line->cr, line->left, line->y, number, PLK_TEXT_SMALL | PLK_TEXT_RIGHT,
                 &line->palette->dim);
    line->left += 0.8 * line->em;
}

static PlkEquationId id_of(const PlkRowPainter *painter, PlkPlace place)
{
    return (PlkEquationId){plk_system_index(painter->rows->survey->system), place.kind,
                           place.index};
}

static gboolean is_pinned(const PlkRowPainter *painter, PlkPlace place)
{
    return plk_equation_ids_contain(painter->pinned, id_of(painter, place));
}

static const char *need_text(const PlkRowPainter *painter, PlkPlace place, gboolean *is_needed)
{
    const PlkNeeded *needed = painter->needed;
    if (!needed || is_pinned(painter, place) ||
        !plk_system_is_on(painter->rows->survey->system, place.kind, place.index))
        return NULL;
    if (plk_equation_ids_contain(needed->undecided, id_of(painter, place)))
        return _("undecided");
    const GPtrArray *conflicts = needed->conflicts->by_equation->folded;
    const PlkAlternatives *conflict =
        painter->conflict < conflicts->len ? conflicts->pdata[painter->conflict] : NULL;
    guint member = 0;
    plk_suspects_find(needed->conflicts, place.kind, place.index, &member);
    *is_needed =
        conflict ? plk_set_has(conflict->common, member) || plk_set_has(conflict->one_of, member)
                 : plk_needed_contains(needed, place.kind, place.index);
    if (needed->contradictory)
        return *is_needed ? _("in conflict") : NULL;
    return *is_needed ? _("needed") : _("not needed");
}

static void put_marks(const PlkRowPainter *painter, Line *line, const PlkEquationRow *row)
{
    if (row->residue) {
        g_autofree char *leaves = g_strdup_printf(_("leaves %s"), row->residue);
        put_right(line, "✗", PLK_TEXT_BOLD, &line->palette->bad);
        put_right(line, leaves, PLK_TEXT_SMALL, &line->palette->bad);
    } else if (row->tested) {
        put_right(line, "✓", PLK_TEXT_BOLD, &line->palette->good);
    }

    gboolean is_needed = FALSE;
    const char *need = need_text(painter, row->place, &is_needed);
    if (need && is_needed)
        put_badge(line, need,
                  painter->needed->contradictory ? &line->palette->bad : &line->palette->accent);
    else if (need)
        put_right(line, need, PLK_TEXT_SMALL, &line->palette->dim);
    if (is_pinned(painter, row->place))
        /* Translators: an equation that the user trusts. */
        put_badge(line, _("pinned"), &line->palette->good);
    if (plk_survey_false(painter->rows->survey, row->place))
        /* Translators: an equation that a listed codeword violates. */
        put_badge(line, _("false"), &line->palette->bad);
}

static void put_formula(const PlkEquationRows *rows, Line *line, const PlkEquationRow *row,
                        PlkRect rect, gboolean is_on)
{
    if (!plk_formula_fits(row->formula, line->pen, line->right - line->left) &&
        line->right - line->left > 16 * line->em) {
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
}

static const char *printed_remark(const PlkRowPainter *painter, PlkPlace place)
{
    return plk_system_printed(painter->rows->survey->system, place.index)->is_field_equation
               ? _("field equation")
               : _("always holds");
}

static const char *repair_verb(const PlkSurvey *survey, PlkPlace place)
{
    if (place.index >= survey->sections[place.kind].count)
        /* Translators: this and the next stand before an equation. */
        return _("also needs");
    return plk_survey_repair(survey, place)->polynomial ? _("should be") : _("should be left out");
}

static void paint_repair(const PlkRowPainter *painter, Line *line, PlkPlace place,
                         const PlkEquationRow *row, PlkRect rect)
{
    line->left += (painter->has_switches ? 3.5 : 2) * line->em;
    put_left(line, repair_verb(painter->rows->survey, place), PLK_TEXT_SMALL, &line->palette->good,
             0.6);
    if (row && row->formula)
        plk_formula_draw(row->formula, line->pen, line->cr,
                         (PlkRect){line->left, rect.y, line->right - line->left, rect.height},
                         &line->palette->good, row->blamed);
}

static void paint_equation(const PlkRowPainter *painter, Line *line, PlkPlace place,
                           const PlkEquationRow *row, PlkRect rect)
{
    const gboolean is_on = plk_system_is_on(painter->rows->survey->system, place.kind, place.index);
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
    put_marks(painter, line, row);
    if (!is_on && !painter->has_switches)
        /* Translators: an equation that is switched off. */
        put_badge(line, _("off"), NULL);
    if (row->fault) {
        put_left(line, row->fault, PLK_TEXT_SMALL, &line->palette->bad, 0);
    } else if (row->printed) {
        put_right(line, printed_remark(painter, place), PLK_TEXT_SMALL, &line->palette->dim);
        put_left(line, row->printed, PLK_TEXT_SMALL, &line->palette->dim, 0);
    } else {
        put_formula(painter->rows, line, row, rect, is_on);
    }
}

void plk_row_paint(const PlkRowPainter *painter, PlkPen *pen, cairo_t *cr, guint64 row,
                   PlkRect rect)
{
    const double em = plk_pen_em(pen);
    const PlkPlace place = plk_survey_place(painter->rows->survey, row);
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
    paint_heading(painter, &line, place.kind);
}

static void add_clause(GString *words, const char *clause)
{
    if (clause)
        g_string_append_printf(words, ", %s", clause);
}

static void describe_equation(GString *words, const PlkRowPainter *painter,
                              const PlkEquationRow *row)
{
    g_autofree char *formula = row->formula ? plk_formula_text(row->formula) : NULL;
    const char *text = row->printed ? row->printed : formula;
    g_string_append_printf(words, ": %s", text ? text : row->fault);
    add_clause(words, row->printed ? printed_remark(painter, row->place) : NULL);
    add_clause(words, plk_survey_false(painter->rows->survey, row->place) ? _("false") : NULL);
    add_clause(words, is_pinned(painter, row->place) ? _("pinned") : NULL);
    if (row->formula && row->formula->cut) {
        g_autofree char *length =
            plk_length_text(row->equation->length, row->equation->length_is_exact);
        add_clause(words, length);
    }
    if (!plk_system_is_on(painter->rows->survey->system, row->place.kind, row->place.index))
        add_clause(words, _("off"));
    if (row->tested) {
        g_autofree char *leaves =
            row->residue ? g_strdup_printf(_("leaves %s"), row->residue) : NULL;
        add_clause(words, leaves ? leaves : _("holds"));
    }
    gboolean is_needed = FALSE;
    add_clause(words, need_text(painter, row->place, &is_needed));
    add_clause(words, row->uses ? _("uses the coordinate") : NULL);
}

char *plk_row_describe(const PlkRowPainter *painter, guint64 row)
{
    const PlkSurvey *survey = painter->rows->survey;
    const PlkPlace place = plk_survey_place(survey, row);
    GString *words = g_string_new(plk_kind_title(place.kind));

    if (place.is_heading) {
        g_autofree char *count = count_text(survey->system, place.kind);
        g_autofree char *findings = findings_text(survey, place.kind);
        g_string_append_printf(words, " (%s)", count);
        add_clause(words, findings);
    } else if (place.is_repair) {
        const PlkEquationRow *repair = plk_equation_rows_get(painter->rows, row);
        g_autofree char *formula =
            repair && repair->formula ? plk_formula_text(repair->formula) : NULL;
        g_string_assign(words, repair_verb(survey, place));
        if (formula)
            g_string_append_printf(words, " %s", formula);
    } else {
        g_string_append_printf(words, " %zu", (size_t)place.index + 1);
        if (plk_equation_rows_get(painter->rows, row))
            describe_equation(words, painter, plk_equation_rows_get(painter->rows, row));
    }
    return g_string_free(words, FALSE);
}
