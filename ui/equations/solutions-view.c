/* The solutions of the system as the user has set it up, each with why it is spurious. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/judge/solve.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"
#include "ui/draw/sheet.h"
#include "ui/draw/widgets.h"
#include "ui/equations/tools.h"

#define MAX_COLUMNS 65536

G_DECLARE_FINAL_TYPE(PlkSolutionTable, plk_solution_table, PLK, SOLUTION_TABLE, PlkSheet)

struct _PlkSolutionTable {
    PlkSheet parent_instance;
    PlkDebugger *debugger;
    PlkSolutions *solutions;
    PlkSystem *columns; /* whose unknowns head the columns */
    GtkWidget *summary; /* these two stand above the table */
    GtkWidget *remark;
    guint verdicts;      /* a bit for each that occurs */
    gboolean has_chosen; /* the row at the cursor is under test */
};

G_DEFINE_FINAL_TYPE(PlkSolutionTable, plk_solution_table, PLK_TYPE_SHEET)

char *plk_solutions_summary(PlkDebugger *debugger)
{
    const PlkSolutions *solutions = plk_attempt_get_output(debugger->solving, NULL);
    if (!solutions)
        return NULL;
    if (fmpz_is_zero(solutions->count))
        return g_strdup(_("No solution"));

    g_autofree char *count = plk_count_short_text(solutions->count);
    g_autofree char *spurious = plk_count_short_text(solutions->spurious);
    const gulong plural = plk_count_plural(solutions->count);
    if (fmpz_is_zero(solutions->spurious))
        return g_strdup_printf(
            ngettext("%s solution, not spurious", "%s solutions, none spurious", plural), count);
    return g_strdup_printf(
        ngettext("%s solution, %s spurious", "%s solutions, %s spurious", plural), count, spurious);
}

static char *column_name(PlkSolutionTable *self, size_t column)
{
    GString *name = g_string_new(NULL);
    plk_append_unknown(name, self->columns, column, PLK_SCRIPT_UNICODE);
    return g_string_free(name, FALSE);
}

static PlkElement value_at(PlkSolutionTable *self, PlkCell cell)
{
    return plk_point_value(self->solutions->solutions[cell.row].point, self->columns, cell.column);
}

static char *element_text(PlkSolutionTable *self, PlkElement element)
{
    return plk_element_text(plk_system_instance(self->columns)->field, element,
                            plk_debugger_notation(self->debugger));
}

static double number_room(PlkSolutionTable *self, PlkPen *pen)
{
    g_autofree char *last = g_strdup_printf("%zu", self->solutions->length);
    return plk_pen_text_width(pen, last, PLK_TEXT_SMALL) + 0.2 * plk_pen_em(pen);
}

static void table_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(sheet);
    if (!plk_sheet_get_rows(sheet))
        return;
    g_autofree char *name = column_name(self, plk_sheet_get_columns(sheet) - 1);
    g_autofree char *value = element_text(self, plk_system_instance(self->columns)->field->q - 1);
    double verdict_width = 0;
    for (PlkVerdict verdict = 0; verdict < PLK_VERDICT_COUNT; verdict++)
        if (self->verdicts >> verdict & 1)
            verdict_width = MAX(verdict_width,
                                plk_pen_badge(pen, NULL, 0, 0, plk_verdict_text(verdict), 0, NULL));

    metrics->header_height = plk_pen_line_height(pen);
    metrics->gutter_width = number_room(self, pen) + verdict_width + 0.7 * plk_pen_em(pen);
    metrics->column_width = MAX(plk_pen_text_width(pen, name, PLK_TEXT_MATH),
                                plk_pen_text_width(pen, value, PLK_TEXT_MATH)) +
                            0.7 * plk_pen_em(pen);
}

static void table_draw_under(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    PlkCell cursor;
    if (!PLK_SOLUTION_TABLE(sheet)->has_chosen || !plk_sheet_get_cursor(sheet, &cursor))
        return;
    PlkRect rect = plk_sheet_cell_rect(sheet, (PlkCell){cursor.row, range->first_column});
    rect.width *= (double)range->columns;
    plk_pen_wash(pen, cr, rect, &plk_pen_palette(pen)->accent);
}

static void table_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    const PlkElement value = value_at(PLK_SOLUTION_TABLE(sheet), cell);
    g_autofree char *text = element_text(PLK_SOLUTION_TABLE(sheet), value);
    plk_pen_text_fitted(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2, rect.width,
                        text, PLK_TEXT_MATH | PLK_TEXT_CENTRE,
                        value ? NULL : &plk_pen_palette(pen)->dim);
}

static void table_draw_gutter(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, guint64 row, PlkRect rect)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(sheet);
    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkVerdict verdict = self->solutions->solutions[row].verdict;
    const double x = rect.x + number_room(self, pen);
    const double y = rect.y + rect.height / 2;
    g_autofree char *number = g_strdup_printf("%zu", (size_t)row + 1);

    plk_pen_text(pen, cr, x, y, number, PLK_TEXT_SMALL | PLK_TEXT_RIGHT, &palette->dim);
    plk_pen_badge(pen, cr, x + 0.4 * plk_pen_em(pen), y, plk_verdict_text(verdict), 0,
                  verdict == PLK_VERDICT_LISTED ? &palette->good : &palette->bad);
}

static void table_draw_header(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, size_t column,
                              PlkRect rect)
{
    if (!plk_sheet_get_rows(sheet))
        return;
    g_autofree char *name = column_name(PLK_SOLUTION_TABLE(sheet), column);
    const double bottom = rect.y + rect.height - 1;
    plk_pen_text(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2 - 2, name,
                 PLK_TEXT_MATH | PLK_TEXT_CENTRE, NULL);
    plk_pen_rule(pen, cr, rect.x, bottom, rect.x + rect.width, bottom, NULL);
}

static char *table_describe(PlkSheet *sheet, PlkCell cell)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(sheet);
    g_autofree char *name = column_name(self, cell.column);
    g_autofree char *value = element_text(self, value_at(self, cell));
    if (cell.column)
        return g_strdup_printf("%s = %s", name, value);
    return g_strdup_printf(_("Solution %zu, %s: %s = %s"), (size_t)cell.row + 1,
                           plk_verdict_text(self->solutions->solutions[cell.row].verdict), name,
                           value);
}

/* It is copied, so it stays under test while the equations are switched on again. */
static void put_under_test(PlkSolutionTable *self, const PlkSolution *solution)
{
    PlkSelection *selection = plk_debugger_selection(self->debugger);
    const PlkSystem *system = NULL;
    plk_attempt_get_output(self->debugger->solving, &system);
    const guint64 count = plk_system_unknown_count(self->columns);

    plk_selection_set_part(selection, solution->part);
    if (plk_system_form(system) == PLK_FORM_REDUCED || count > MAX_COLUMNS) {
        plk_selection_set_probe(selection, PLK_PROBE_SUBSPACE, plk_point_subspace(solution->point));
        return;
    }
    g_autoptr(PlkMatrix) values = plk_matrix_new(1, count);
    for (PlkUnknown unknown = 0; unknown < count; unknown++)
        values->entries[unknown] = plk_point_value(solution->point, self->columns, unknown);
    plk_selection_set_probe(selection, PLK_PROBE_COORDINATES, values);
}

static void table_cursor_changed(PlkSheet *sheet)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(sheet);
    PlkCell cursor;
    if (!gtk_widget_is_focus(GTK_WIDGET(sheet)) || !plk_sheet_get_cursor(sheet, &cursor) ||
        self->solutions != plk_attempt_get_output(self->debugger->solving, NULL))
        return;
    put_under_test(self, &self->solutions->solutions[cursor.row]);
    self->has_chosen = TRUE;
}

static char *remark_text(const PlkSolutions *solutions)
{
    if (!solutions)
        return NULL;
    if (fmpz_is_zero(solutions->count))
        return g_strdup(_("The Needed tab shows which equations contradict each other."));
    const char *standing = solutions->exact
                               ? _("The system is unchanged, so these are the listed codewords.")
                               : _("Not the decoder’s list. Select one to test it.");
    if (solutions->complete)
        return g_strdup(standing);
    g_autofree char *cut = g_strdup_printf(_("The first %zu are shown."), solutions->length);
    return g_strjoin(" ", standing, cut, NULL);
}

static void take_solutions(PlkSolutionTable *self, const PlkSolutions *solutions,
                           const PlkSystem *system)
{
    g_clear_pointer(&self->solutions, plk_solutions_unref);
    g_clear_pointer(&self->columns, plk_system_unref);
    self->has_chosen = FALSE;
    if (!solutions)
        return;
    /* In a union, the full form of the first component has the unknowns of all. */
    const PlkInstance *instance = plk_system_instance(system);
    self->solutions = plk_solutions_ref(solutions);
    self->verdicts = 0;
    for (size_t i = 0; i < solutions->length; i++)
        self->verdicts |= 1U << solutions->solutions[i].verdict;
    self->columns =
        instance->part_count > 1 ? plk_system_new(instance, 0, NULL) : plk_system_ref(system);
}

static void follow(GtkWidget *widget)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(widget);
    const PlkSystem *system = NULL;
    const PlkSolutions *solutions = plk_attempt_get_output(self->debugger->solving, &system);
    if (solutions != self->solutions)
        take_solutions(self, solutions, system);
    if (!plk_selection_get_probe(plk_debugger_selection(self->debugger), NULL))
        self->has_chosen = FALSE;

    const guint64 unknowns = solutions ? plk_system_unknown_count(self->columns) : 0;
    const size_t columns = unknowns == PLK_COUNT_HUGE ? 0 : MIN(unknowns, MAX_COLUMNS);
    plk_sheet_set_size(PLK_SHEET(self), columns ? solutions->length : 0, columns);

    g_autofree char *summary = plk_solutions_summary(self->debugger);
    g_autofree char *remark = remark_text(solutions);
    plk_label_show(self->summary, summary);
    plk_label_show(self->remark, remark);
}

static void table_finalize(GObject *object)
{
    take_solutions(PLK_SOLUTION_TABLE(object), NULL, NULL);
    G_OBJECT_CLASS(plk_solution_table_parent_class)->finalize(object);
}

static void plk_solution_table_class_init(PlkSolutionTableClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = table_finalize;
    sheet_class->get_metrics = table_get_metrics;
    sheet_class->draw_under = table_draw_under;
    sheet_class->draw_cell = table_draw_cell;
    sheet_class->draw_gutter = table_draw_gutter;
    sheet_class->draw_header = table_draw_header;
    sheet_class->describe = table_describe;
    sheet_class->cursor_changed = table_cursor_changed;
}

static void plk_solution_table_init(PlkSolutionTable *self)
{
    plk_sheet_set_name(PLK_SHEET(self), _("Solutions of the system"));
    gtk_widget_set_vexpand(GTK_WIDGET(self), TRUE);
}

GtkWidget *plk_solutions_view_new(PlkDebugger *debugger)
{
    PlkSolutionTable *table = g_object_new(plk_solution_table_get_type(), NULL);
    table->debugger = debugger;
    table->summary = plk_note_new("plk-heading");
    table->remark = plk_note_new("plk-note");
    plk_debugger_watch(debugger, GTK_WIDGET(table), follow);

    GtkWidget *all =
        plk_box_new(GTK_ORIENTATION_VERTICAL, 4, plk_attempt_status_new(debugger->solving),
                    table->summary, table->remark, table, NULL);
    gtk_widget_add_css_class(all, "tool");
    return all;
}
