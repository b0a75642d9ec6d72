#include "ui/equations/formula.h"

#include "core/base/error.h"
#include "core/system/text.h"

#define MORE " + …"

/* The room for one row of a classroom system. */
#define LINE_EMS 28
#define ROW_EMS 1.8

char *plk_coefficient_text(const PlkSystem *system, PlkElement coefficient, PlkNotation notation)
{
    const char generator[] = {plk_system_generator(system), '\0'};
    GString *text = g_string_new(NULL);
    PlkSum sum = PLK_SUM(text, plk_system_field(system), PLK_SCRIPT_UNICODE);
    sum.notation = coefficient > 1 ? notation : PLK_NOTATION_INTEGER;
    sum.generator = generator;
    plk_sum_append_coefficient(&sum, coefficient);
    return g_string_free(text, FALSE);
}

PlkFormula *plk_formula_new_of(const PlkSystem *system, const PlkEquation *equation,
                               size_t max_terms, PlkNotation notation)
{
    const PlkWriting writing = {notation, PLK_SCRIPT_UNICODE};
    const PlkPolynomial *polynomial = equation->polynomial;
    PlkFormula *formula = g_new(PlkFormula, 1);
    PlkElement constant = 0;
    size_t length = polynomial->length;

    if (length > 1 && polynomial->terms[length - 1].degree == 0 && !equation->cut)
        constant = plk_field_neg(plk_system_field(system), polynomial->terms[--length].coefficient);
    formula->cut = equation->cut || length > max_terms;
    formula->terms = g_ptr_array_new_with_free_func(g_free);
    for (size_t term = 0; term < MIN(length, max_terms); term++) {
        GString *text = g_string_new(NULL);
        plk_append_term(text, system, polynomial, term, term == 0, writing);
        g_ptr_array_add(formula->terms, g_string_free(text, FALSE));
    }

    g_autofree char *right = plk_coefficient_text(system, constant, notation);
    formula->right = g_strconcat(length || equation->cut ? "" : "0",
                                 equation->is_inequation ? " ≠ " : " = ", right, NULL);
    return formula;
}

void plk_formula_free(PlkFormula *formula)
{
    if (!formula)
        return;
    g_ptr_array_unref(formula->terms);
    g_free(formula->right);
    g_free(formula);
}

static const char *term_text(const PlkFormula *formula, size_t term)
{
    return g_ptr_array_index(formula->terms, term);
}

char *plk_formula_text(const PlkFormula *formula)
{
    GString *text = g_string_new(NULL);
    for (size_t term = 0; term < formula->terms->len; term++)
        g_string_append(text, term_text(formula, term));
    g_string_append_printf(text, "%s%s", formula->cut ? MORE : "", formula->right);
    return g_string_free(text, FALSE);
}

static size_t terms_within(const PlkFormula *formula, PlkPen *pen, double width)
{
    size_t count = 0;
    for (; count < formula->terms->len; count++) {
        width -= plk_pen_text_width(pen, term_text(formula, count), PLK_TEXT_MATH);
        if (width < 0)
            break;
    }
    return count;
}

gboolean plk_formula_fits(const PlkFormula *formula, PlkPen *pen, double width)
{
    width -= plk_pen_text_width(pen, formula->right, PLK_TEXT_MATH);
    return !formula->cut && terms_within(formula, pen, width) == formula->terms->len;
}

/* The sign that joins a term stays outside the light. */
static void light_term(PlkPen *pen, cairo_t *cr, PlkRect rect, gboolean first)
{
    double sign = first ? 0 : plk_pen_text_width(pen, " + ", PLK_TEXT_MATH);
    double rim = 0.15 * plk_pen_em(pen);
    plk_pen_wash(
        pen, cr,
        (PlkRect){rect.x + sign - rim, rect.y + 1, rect.width - sign + 2 * rim, rect.height - 2},
        &plk_pen_palette(pen)->accent);
}

double plk_formula_draw(const PlkFormula *formula, PlkPen *pen, cairo_t *cr, PlkRect line,
                        const GdkRGBA *colour, guint32 lit)
{
    const gboolean whole = plk_formula_fits(formula, pen, line.width);
    const double y = line.y + line.height / 2;
    double room = line.width - plk_pen_text_width(pen, formula->right, PLK_TEXT_MATH);
    if (!whole)
        room -= plk_pen_text_width(pen, MORE, PLK_TEXT_MATH);

    /* Where not even the first term fits, it is itself cut. */
    const size_t count = MIN(MAX(terms_within(formula, pen, room), 1), formula->terms->len);
    double x = line.x;
    for (size_t term = 0; term < count; term++) {
        const char *text = term_text(formula, term);
        gboolean is_lit = term < PLK_FORMULA_TERMS && (lit >> term & 1);
        double width = MIN(plk_pen_text_width(pen, text, PLK_TEXT_MATH), room);
        if (is_lit)
            light_term(pen, cr, (PlkRect){x, line.y, width, line.height}, term == 0);
        x += plk_pen_text_fitted(pen, cr, x, y, room, text, PLK_TEXT_MATH, colour);
    }
    if (formula->cut || count < formula->terms->len)
        x += plk_pen_text(pen, cr, x, y, MORE, PLK_TEXT_MATH, colour);
    x += plk_pen_text(pen, cr, x, y, formula->right, PLK_TEXT_MATH, colour);
    return x - line.x;
}

void plk_formula_magnify(GtkWidget *list, double width, double height, double rows)
{
    plk_pen_magnify(list, MIN(width / LINE_EMS, height / (rows * ROW_EMS)));
}

guint32 plk_formula_terms_with(const PlkPolynomial *polynomial, PlkUnknown unknown)
{
    guint32 bits = 0;
    for (size_t term = 0; term < MIN(polynomial->length, PLK_FORMULA_TERMS); term++)
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            bits |= (guint32)(plk_polynomial_factors(polynomial, term)[i] == unknown) << term;
    return bits;
}

static int compare_terms(const PlkPolynomial *a, size_t i, const PlkPolynomial *b, size_t j)
{
    return plk_monomial_compare(plk_polynomial_factors(a, i), a->terms[i].degree,
                                plk_polynomial_factors(b, j), b->terms[j].degree);
}

guint32 plk_formula_terms_apart(const PlkPolynomial *polynomial, const PlkPolynomial *other,
                                gboolean cut)
{
    guint32 bits = 0;
    gboolean shares = FALSE;
    size_t j = 0;
    for (size_t i = 0; i < MIN(polynomial->length, PLK_FORMULA_TERMS); i++) {
        while (j < other->length && compare_terms(other, j, polynomial, i) < 0)
            j++;
        if (j == other->length && cut)
            break;
        const gboolean same = j < other->length && compare_terms(other, j, polynomial, i) == 0 &&
                              other->terms[j].coefficient == polynomial->terms[i].coefficient;
        shares |= same;
        bits |= (guint32)!same << i;
    }
    return shares ? bits : 0;
}

char *plk_length_text(guint64 length, gboolean is_exact)
{
    if (length == PLK_COUNT_HUGE)
        return g_strdup(_("too many terms to count"));
    const gulong plural = MIN(length, G_MAXINT);
    return g_strdup_printf(is_exact ? ngettext("%zu term", "%zu terms", plural)
                                    : ngettext("up to %zu term", "up to %zu terms", plural),
                           (size_t)length);
}
