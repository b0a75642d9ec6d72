#include "ui/equations/equation-rows.h"

#include "core/base/error.h"
#include "core/text/text.h"
#include "ui/draw/math-text.h"

/* A larger group has no marks of its own in the grid. */
#define MAX_SUMMED_EQUATIONS 20000

#define LEFTOVER_TERMS 4

PlkEquationRows *plk_equation_rows_order(const PlkEquationRows *wanted)
{
    PlkEquationRows *order = g_memdup2(wanted, sizeof *wanted);
    order->outline = plk_outline_ref(wanted->outline);
    order->before = wanted->before ? plk_system_ref(wanted->before) : NULL;
    order->rows = NULL;
    return order;
}

void plk_equation_rows_free(gpointer rows)
{
    PlkEquationRows *self = rows;
    for (size_t i = 0; self->rows && i < self->count; i++) {
        g_clear_pointer(&self->rows[i].equation, plk_equation_free);
        plk_formula_free(self->rows[i].formula);
        g_free(self->rows[i].printed);
        g_free(self->rows[i].residues);
        g_free(self->rows[i].fault);
        g_free(self->rows[i].leftover);
    }
    g_free(self->rows);
    g_clear_pointer(&self->before, plk_system_unref);
    plk_outline_unref(self->outline);
    g_free(self);
}

static gboolean differs(const PlkEquation *equation, const PlkSystem *before)
{
    g_autoptr(PlkEquation) old =
        plk_system_equation(before, equation->id.kind, equation->id.index, PLK_FORMULA_TERMS, NULL);
    return !old || old->length != equation->length ||
           !plk_polynomial_equal(old->polynomial, equation->polynomial);
}

static void fill_repair(PlkEquationRow *row, const PlkEquationRows *order)
{
    const PlkSystem *system = order->outline->system;
    const PlkPolynomial *repaired = plk_outline_repair(order->outline, row->place)->polynomial;
    if (!repaired)
        return;
    const PlkEquation equation = {.polynomial = (PlkPolynomial *)repaired};
    row->formula = plk_formula_new_of(system, &equation, PLK_FORMULA_TERMS, order->notation);
    g_autoptr(PlkEquation) old =
        plk_system_equation(system, row->place.kind, row->place.index, PLK_FORMULA_TERMS, NULL);
    if (old)
        row->blamed = plk_formula_terms_apart(repaired, old->polynomial, old->cut);
}

static void fill_given(PlkEquationRow *row, const PlkEquationRows *order)
{
    const PlkPrinted *printed = plk_system_printed(order->outline->system, row->place.index);
    const PlkRepair *repair = plk_outline_repair(order->outline, row->place);
    if (!row->equation->polynomial->length && !row->equation->is_inequation)
        row->printed = plk_text_excerpt(printed->text, strlen(printed->text));
    if (repair && repair->polynomial)
        row->blamed = plk_formula_terms_apart(row->equation->polynomial, repair->polynomial, FALSE);
}

/* For a heading, that of the first equation which is on and fails. */
static PlkElement residue_at(const PlkOutline *outline, PlkPlace place, const PlkPoint *point)
{
    const guint64 count = place.is_heading ? plk_outline_section(outline, place)->group.count : 1;
    PlkElement residue = 0;
    if (!point || count > MAX_SUMMED_EQUATIONS)
        return PLK_NOT_TESTED;
    for (guint64 index = place.index; index - place.index < count && !residue; index++)
        if ((!place.is_heading || plk_system_is_on(outline->system, place.kind, index)) &&
            !plk_system_residue(outline->system, place.kind, index, point, &residue, NULL))
            return PLK_NOT_TESTED;
    return residue;
}

static void fill_column(PlkEquationRows *rows, size_t column, const PlkWork *work)
{
    const PlkOutline *outline = rows->outline;
    g_autoptr(PlkPoint) point =
        plk_word_point(outline->judgement, rows->first_word + column, outline->system, work);
    for (size_t i = 0; i < rows->count; i++) {
        PlkEquationRow *row = &rows->rows[i];
        if (!row->equation && !row->place.is_heading)
            continue;
        if (!row->residues)
            row->residues = g_new0(PlkElement, rows->word_count);
        row->residues[column] = residue_at(outline, row->place, point);
    }
}

char *plk_residue_text(const PlkEquationRows *rows, const PlkEquationRow *row, PlkElement residue)
{
    g_autofree char *left =
        plk_element_text(plk_system_field(rows->outline->system), residue, rows->notation);
    return row->equation->is_inequation ? g_strdup(_("has equal sides"))
                                        : g_strdup_printf(_("leaves %s"), left);
}

static void fill_test(PlkEquationRow *row, const PlkEquationRows *order)
{
    const PlkOutline *outline = order->outline;
    const PlkPlace place = row->place;
    const PlkLeftover *leftover =
        outline->expected ? plk_expected_leftover(outline->expected, place.kind, place.index)
                          : NULL;
    const PlkElement residue = residue_at(outline, place, outline->point);
    row->tested = leftover || residue != PLK_NOT_TESTED;
    row->is_open = leftover && leftover->kind == PLK_LEFTOVER_OPEN;
    if (!leftover && row->tested && residue)
        row->leftover = plk_residue_text(order, row, residue);
    /* An equation that has none of the values would only stand twice. */
    if (leftover && leftover->kind != PLK_LEFTOVER_HOLDS &&
        !(row->is_open && plk_polynomial_equal(leftover->polynomial, row->equation->polynomial)))
        row->leftover = plk_leftover_text(leftover, outline->system, LEFTOVER_TERMS,
                                          (PlkWriting){order->notation, PLK_SCRIPT_UNICODE});
}

static void fill_row(PlkEquationRow *row, const PlkEquationRows *order)
{
    const PlkSystem *system = order->outline->system;
    const PlkKind kind = row->place.kind;
    const guint64 index = row->place.index;
    g_autoptr(GError) error = NULL;

    row->equation = plk_system_equation(system, kind, index, PLK_FORMULA_TERMS, &error);
    if (!row->equation) {
        row->fault = g_strdup(error->message);
        return;
    }
    row->formula = plk_formula_new_of(system, row->equation, PLK_FORMULA_TERMS, order->notation);
    if (kind == PLK_KIND_GIVEN)
        fill_given(row, order);
    row->uses = order->has_unknown && plk_system_uses(system, kind, index, order->unknown);
    row->is_fresh = order->before && differs(row->equation, order->before);
    fill_test(row, order);
}

gpointer plk_equation_rows_run(gpointer order, const PlkWork *work, GError **error)
{
    PlkEquationRows *rows = plk_equation_rows_order(order);
    rows->rows = g_new0(PlkEquationRow, rows->count);
    for (size_t i = 0; i < rows->count && plk_work_check(work, NULL); i++) {
        rows->rows[i].place = plk_outline_place(rows->outline, rows->first + i);
        if (rows->rows[i].place.is_repair)
            fill_repair(&rows->rows[i], rows);
        else if (!rows->rows[i].place.is_heading)
            fill_row(&rows->rows[i], rows);
    }
    for (size_t column = 0; column < rows->word_count && plk_work_check(work, NULL); column++)
        fill_column(rows, column, work);
    return rows;
}

const PlkEquationRow *plk_equation_rows_get(const PlkEquationRows *rows, guint64 row)
{
    return row >= rows->first && row - rows->first < rows->count ? &rows->rows[row - rows->first]
                                                                 : NULL;
}
