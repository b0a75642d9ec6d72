/* The solutions of the system as the user has set it up, each with why it is spurious. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/space/subset.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"
#include "ui/draw/sheet.h"
#include "ui/draw/widgets.h"
#include "ui/equations/tools.h"

#define MAX_COLUMNS 65536
#define MEASURED_NAMES 16

G_DECLARE_FINAL_TYPE(PlkSolutionTable, plk_solution_table, PLK, SOLUTION_TABLE, PlkSheet)

struct _PlkSolutionTable {
    PlkSheet parent_instance;
    PlkDebugger *debugger;
    PlkSolutions *solutions;
    PlkSystems *systems; /* that they are of */
    GtkWidget *summary;  /* these two stand above the table */
    GtkWidget *remark;
    guint verdicts;      /* a bit for each that occurs; none where there is no code */
    gboolean has_chosen; /* the row at the cursor is under test */
};

G_DEFINE_FINAL_TYPE(PlkSolutionTable, plk_solution_table, PLK_TYPE_SHEET)

static const PlkSolutions *solutions_of(PlkDebugger *debugger, const PlkSubject **subject)
{
    const PlkSolved *solved = plk_long_job_get_output(debugger->jobs[PLK_TASK_SOLVE], subject);
    return solved ? solved->solutions : NULL;
}

static char *count_text(const PlkSolutions *solutions, const PlkSubject *subject)
{
    g_autofree char *count = plk_count_short_text(solutions->count);
    g_autofree char *spurious = plk_count_short_text(solutions->spurious);
    const gulong plural = plk_count_plural(solutions->count);
    if (fmpz_is_zero(solutions->count))
        return g_strdup(_("No solution"));
    if (subject->result->problem->system.projective)
        return g_strdup_printf(ngettext("%s projective point", "%s projective points", plural),
                               count);
    if (!plk_system_has_code(subject->system))
        return g_strdup_printf(ngettext("%s solution", "%s solutions", plural), count);
    if (fmpz_is_zero(solutions->spurious))
        return g_strdup_printf(
            ngettext("%s solution, not spurious", "%s solutions, none spurious", plural), count);
    return g_strdup_printf(
        ngettext("%s solution, %s spurious", "%s solutions, %s spurious", plural), count, spurious);
}

char *plk_solutions_summary(PlkDebugger *debugger)
{
    const PlkSubject *solved = NULL;
    const PlkSolutions *solutions = solutions_of(debugger, &solved);
    if (!solutions)
        return NULL;
    g_autofree char *count = count_text(solutions, solved);
    if (solutions->stopped)
        /* Translators: %s is "6 solutions, 4 spurious". */
        return g_strdup_printf(_("%s so far"), count);
    if (fmpz_is_zero(solutions->missing))
        return g_steal_pointer(&count);

    g_autofree char *missing = plk_count_short_text(solutions->missing);
    /* Translators: the first %s is "6 solutions, 4 spurious". */
    return g_strdup_printf(ngettext("%s; %s codeword is missing", "%s; %s codewords are missing",
                                    plk_count_plural(solutions->missing)),
                           count, missing);
}

static const PlkSystem *first_system(PlkSolutionTable *self)
{
    return plk_systems_get(self->systems, 0);
}

/* Several components have different unknowns, so the columns are then all coordinates. */
static const PlkCodeSpec *spec_of_columns(PlkSolutionTable *self)
{
    return plk_systems_count(self->systems) > 1 && plk_system_has_coordinates(first_system(self))
               ? &plk_systems_instance(self->systems)->code->spec
               : NULL;
}

static size_t column_count(PlkSolutionTable *self)
{
    const PlkCodeSpec *spec = spec_of_columns(self);
    const guint64 count =
        spec ? plk_binomial(spec->n, spec->k) : plk_system_unknown_count(first_system(self));
    return count == PLK_COUNT_HUGE ? 0 : MIN(count, MAX_COLUMNS);
}

static char *column_name(PlkSolutionTable *self, size_t column)
{
    const PlkCodeSpec *spec = spec_of_columns(self);
    if (spec) {
        size_t subset[PLK_MAX_K];
        plk_subset_unrank(subset, spec->n, spec->k, column);
        return plk_coordinate_text(subset, spec->k, spec->n);
    }
    GString *name = g_string_new(NULL);
    plk_append_unknown(name, first_system(self), column, PLK_SCRIPT_UNICODE);
    return g_string_free(name, FALSE);
}

static PlkElement value_at(PlkSolutionTable *self, PlkCell cell)
{
    const PlkSolution *solution = &self->solutions->solutions[cell.row];
    const PlkCodeSpec *spec = spec_of_columns(self);
    if (spec) {
        size_t subset[PLK_MAX_K];
        plk_subset_unrank(subset, spec->n, spec->k, cell.column);
        return plk_point_coordinate(solution->point, subset);
    }
    const PlkSystem *system = plk_systems_get(self->systems, solution->part);
    return cell.column < plk_system_unknown_count(system)
               ? plk_point_value(solution->point, system, cell.column)
               : 0;
}

static char *element_text(PlkSolutionTable *self, PlkElement element)
{
    return plk_element_text(plk_system_field(first_system(self)), element,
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
    /* The user's names may be of any length, so a few more than the last are measured. */
    double name_width = 0;
    const size_t columns = plk_sheet_get_columns(sheet);
    for (size_t column = columns - MIN(columns, MEASURED_NAMES); column < columns; column++) {
        g_autofree char *name = column_name(self, column);
        name_width = MAX(name_width, plk_pen_text_width(pen, name, PLK_TEXT_MATH));
    }
    g_autofree char *value = element_text(self, plk_system_field(first_system(self))->q - 1);
    double verdict_width = 0;
    for (PlkVerdict verdict = 0; verdict < PLK_VERDICT_COUNT; verdict++)
        if (self->verdicts >> verdict & 1)
            verdict_width = MAX(verdict_width,
                                plk_pen_badge(pen, NULL, 0, 0, plk_verdict_text(verdict), 0, NULL));

    metrics->header_height = plk_pen_line_height(pen);
    metrics->row_height = MAX(metrics->row_height, PLK_FINGER_PIXELS);
    metrics->gutter_width = number_room(self, pen) + verdict_width + 0.7 * plk_pen_em(pen);
    metrics->column_width =
        MAX(name_width, plk_pen_text_width(pen, value, PLK_TEXT_MATH)) + 0.7 * plk_pen_em(pen);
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
    if (self->verdicts)
        plk_pen_badge(pen, cr, x + 0.4 * plk_pen_em(pen), y, plk_verdict_text(verdict), 0,
                      verdict == PLK_VERDICT_LISTED ? &palette->good : &palette->bad);
}

static void table_draw_header(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, size_t column,
                              PlkRect rect)
{
    if (!plk_sheet_get_rows(sheet))
        return;
    g_autofree char *name = column_name(PLK_SOLUTION_TABLE(sheet), column);
    const gboolean is_auxiliary =
        plk_system_is_auxiliary(first_system(PLK_SOLUTION_TABLE(sheet)), column);
    const double bottom = rect.y + rect.height - 1;
    plk_pen_text_fitted(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2 - 2, rect.width,
                        name, PLK_TEXT_MATH | PLK_TEXT_CENTRE,
                        is_auxiliary ? &plk_pen_palette(pen)->dim : NULL);
    plk_pen_rule(pen, cr, rect.x, bottom, rect.x + rect.width, bottom, NULL);
}

static char *table_describe(PlkSheet *sheet, PlkCell cell)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(sheet);
    g_autofree char *name = column_name(self, cell.column);
    g_autofree char *value = element_text(self, value_at(self, cell));
    if (cell.column)
        return g_strdup_printf("%s = %s", name, value);
    if (!self->verdicts)
        return g_strdup_printf(_("Solution %zu: %s = %s"), (size_t)cell.row + 1, name, value);
    return g_strdup_printf(_("Solution %zu, %s: %s = %s"), (size_t)cell.row + 1,
                           plk_verdict_text(self->solutions->solutions[cell.row].verdict), name,
                           value);
}

static void table_cursor_changed(PlkSheet *sheet)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(sheet);
    PlkCell cursor;
    if (!gtk_widget_is_focus(GTK_WIDGET(sheet)) || !plk_sheet_get_cursor(sheet, &cursor) ||
        !self->solutions || self->solutions != solutions_of(self->debugger, NULL))
        return;
    plk_debugger_test_solution(self->debugger, self->systems,
                               &self->solutions->solutions[cursor.row]);
    self->has_chosen = TRUE;
}

static char *remark_text(PlkSolutionTable *self)
{
    const PlkSolutions *solutions = self->solutions;
    if (!solutions || (solutions->stopped && !solutions->length))
        return NULL;
    if (fmpz_is_zero(solutions->count))
        return g_strdup(_("The Needed tab shows which equations contradict each other."));
    const char *standing = solutions->exact
                               ? _("The system is unchanged, so these are the listed codewords.")
                               : _("Not the decoder’s list. Select one to test it.");
    if (plk_systems_given(self->systems))
        standing = plk_system_has_auxiliary(first_system(self))
                       ? _("Each has one choice of the auxiliary unknowns, which are dimmed. "
                           "Select one to test it.")
                       : _("Select one to test it.");
    if (solutions->complete)
        return g_strdup(standing);
    g_autofree char *cut = g_strdup_printf(_("The first %zu are shown."), solutions->length);
    return g_strjoin(" ", standing, cut, NULL);
}

static void take_solutions(PlkSolutionTable *self, const PlkSolutions *solutions,
                           const PlkSubject *solved)
{
    g_clear_pointer(&self->solutions, plk_solutions_unref);
    g_clear_pointer(&self->systems, plk_systems_unref);
    self->has_chosen = FALSE;
    if (!solutions)
        return;
    self->solutions = plk_solutions_ref(solutions);
    self->systems = plk_systems_ref(solved->result->systems);
    self->verdicts = 0;
    for (size_t i = 0; i < solutions->length && plk_system_has_code(solved->system); i++)
        self->verdicts |= 1U << solutions->solutions[i].verdict;
}

static void follow(GtkWidget *widget)
{
    PlkSolutionTable *self = PLK_SOLUTION_TABLE(widget);
    const PlkSubject *solved = NULL;
    const PlkSolutions *solutions = solutions_of(self->debugger, &solved);
    if (solutions != self->solutions)
        take_solutions(self, solutions, solved);
    if (!plk_selection_get_probe(plk_debugger_selection(self->debugger), NULL))
        self->has_chosen = FALSE;

    const size_t columns = solutions ? column_count(self) : 0;
    plk_sheet_set_size(PLK_SHEET(self), columns ? solutions->length : 0, columns);

    g_autofree char *summary = plk_solutions_summary(self->debugger);
    g_autofree char *remark = remark_text(self);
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

    GtkWidget *all = plk_box_new(GTK_ORIENTATION_VERTICAL, 4,
                                 plk_long_job_status_new(debugger->jobs[PLK_TASK_SOLVE]),
                                 table->summary, table->remark, table, NULL);
    gtk_widget_add_css_class(all, "tool");
    return all;
}
