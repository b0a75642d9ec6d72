#include "ui/equations/equation-rows.h"

#include "core/text/text.h"
#include "ui/draw/math-text.h"

PlkEquationRows *plk_equation_rows_order(const PlkEquationRows *wanted)
{
    PlkEquationRows *order = g_memdup2(wanted, sizeof *wanted);
    order->survey = plk_survey_ref(wanted->survey);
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
        g_free(self->rows[i].residue);
    }
    g_free(self->rows);
    g_clear_pointer(&self->before, plk_system_unref);
    plk_survey_unref(self->survey);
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
    const PlkSystem *system = order->survey->system;
    const PlkPolynomial *repaired = plk_survey_repair(order->survey, row->place)->polynomial;
    if (!repaired)
        return;
    row->formula = plk_formula_new(system, repaired, FALSE, PLK_FORMULA_TERMS, order->notation);
    g_autoptr(PlkEquation) old =
        plk_system_equation(system, row->place.kind, row->place.index, PLK_FORMULA_TERMS, NULL);
    if (old)
        row->blamed = plk_formula_terms_apart(repaired, old->polynomial, old->cut);
}

static void fill_given(PlkEquationRow *row, const PlkEquationRows *order)
{
    const PlkPrinted *printed = plk_system_printed(order->survey->system, row->place.index);
    const PlkRepair *repair = plk_survey_repair(order->survey, row->place);
    if (!row->equation->polynomial->length)
        row->printed = plk_text_excerpt(printed->text, strlen(printed->text));
    if (repair && repair->polynomial)
        row->blamed = plk_formula_terms_apart(row->equation->polynomial, repair->polynomial, FALSE);
}

static void fill_column(PlkEquationRows *rows, size_t column)
{
    const PlkSystem *system = rows->survey->system;
    g_autoptr(PlkPoint) point =
        plk_word_point(rows->survey->judgement, rows->first_word + column, system);
    for (size_t i = 0; i < rows->count; i++) {
        PlkEquationRow *row = &rows->rows[i];
        if (!row->equation)
            continue;
        if (!row->residues)
            row->residues = g_new0(PlkElement, rows->word_count);
        if (!point || !plk_system_residue(system, row->place.kind, row->place.index, point,
                                          &row->residues[column], NULL))
            row->residues[column] = PLK_NOT_TESTED;
    }
}

static void fill_row(PlkEquationRow *row, const PlkEquationRows *order)
{
    const PlkSystem *system = order->survey->system;
    const PlkPoint *point = order->survey->point;
    const PlkKind kind = row->place.kind;
    const guint64 index = row->place.index;
    g_autoptr(GError) error = NULL;

    row->equation = plk_system_equation(system, kind, index, PLK_FORMULA_TERMS, &error);
    if (!row->equation) {
        row->fault = g_strdup(error->message);
        return;
    }
    row->formula = plk_formula_new(system, row->equation->polynomial, row->equation->cut,
                                   PLK_FORMULA_TERMS, order->notation);
    if (kind == PLK_KIND_GIVEN)
        fill_given(row, order);
    row->uses = order->has_unknown && plk_system_uses(system, kind, index, order->unknown);
    row->is_fresh = order->before && differs(row->equation, order->before);

    PlkElement residue = 0;
    row->tested = point && plk_system_residue(system, kind, index, point, &residue, NULL);
    if (residue)
        row->residue = plk_element_text(plk_system_field(system), residue, order->notation);
}

gpointer plk_equation_rows_run(gpointer order, const PlkWork *work, GError **error)
{
    PlkEquationRows *rows = plk_equation_rows_order(order);
    rows->rows = g_new0(PlkEquationRow, rows->count);
    for (size_t i = 0; i < rows->count && plk_work_check(work, NULL); i++) {
        rows->rows[i].place = plk_survey_place(rows->survey, rows->first + i);
        if (rows->rows[i].place.is_repair)
            fill_repair(&rows->rows[i], rows);
        else if (!rows->rows[i].place.is_heading)
            fill_row(&rows->rows[i], rows);
    }
    for (size_t column = 0; column < rows->word_count && plk_work_check(work, NULL); column++)
        fill_column(rows, column);
    return rows;
}

const PlkEquationRow *plk_equation_rows_get(const PlkEquationRows *rows, guint64 row)
{
    return row >= rows->first && row - rows->first < rows->count ? &rows->rows[row - rows->first]
                                                                 : NULL;
}
