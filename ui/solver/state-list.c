#include "ui/solver/state-list.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/equations/formula.h"

struct _PlkStateList {
    PlkSheet parent_instance;
    PlkFrame *frame;
    PlkNotation notation;
};

G_DEFINE_FINAL_TYPE(PlkStateList, plk_state_list, PLK_TYPE_SHEET)

static char *status_text(const PlkFrame *frame, const PlkTraceRow *row)
{
    if (row->status == PLK_ROW_SATISFIED)
        return g_strdup(_("holds"));
    if (row->status == PLK_ROW_CONTRADICTORY)
        return g_strdup(_("contradiction"));
    if (row->status != PLK_ROW_SOLVED)
        return NULL;
    g_autoptr(GString) name = g_string_new(NULL);
    plk_append_unknown(name, frame->run->trace->system, row->pivot, PLK_SCRIPT_UNICODE);
    /* Translators: an equation that has been solved for the unknown %s. */
    return g_strdup_printf(_("gives %s"), name->str);
}

static PlkFormula *formula_of(const PlkFrame *frame, const PlkTraceRow *row, PlkNotation notation)
{
    const PlkEquation equation = {
        .polynomial = row->polynomial, .is_inequation = row->is_inequation, .cut = row->is_cut};
    return plk_formula_new_of(frame->run->trace->system, &equation, PLK_FORMULA_TERMS, notation);
}

char *plk_frame_describe_row(const PlkFrame *frame, size_t row, PlkNotation notation)
{
    const PlkTraceRow *state_row = plk_trace_state_row(frame->state, row);
    g_autoptr(PlkFormula) formula = formula_of(frame, state_row, notation);
    g_autofree char *name = plk_trace_row_name(state_row);
    g_autofree char *equation = plk_formula_text(formula);
    g_autofree char *status = status_text(frame, state_row);
    return g_strdup_printf("%s: %s%s%s", name, equation, status ? ", " : "", status ? status : "");
}

/* It goes by the system's own equations and a few assumed ones, so the size stays through a run. */
static void list_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    const PlkFrame *frame = PLK_STATE_LIST(widget)->frame;
    const double em = plk_widget_em(widget);
    double rows = 2;
    for (PlkKind kind = 0; frame && kind < PLK_KIND_COUNT; kind++)
        rows += (double)plk_system_count_on(frame->run->trace->system, kind);
    plk_formula_magnify(widget, width / em, height / em, rows);
    GTK_WIDGET_CLASS(plk_state_list_parent_class)->size_allocate(widget, width, height, baseline);
}

static void list_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    metrics->side_width = 0.35 * plk_pen_em(pen);
}

static void list_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    const PlkStateList *self = PLK_STATE_LIST(sheet);
    const PlkFrame *frame = self->frame;
    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkTraceRow *row = plk_trace_state_row(frame->state, cell.row);
    const GdkRGBA *colour = plk_trace_row_colour(row, palette);
    const double em = plk_pen_em(pen);
    const double y = rect.y + rect.height / 2;
    const double name_width = rect.width > 22 * em ? 5.6 * em : 4.2 * em;
    double right = rect.x + rect.width - 0.4 * em;

    if (cell.row == frame->step->row)
        plk_pen_wash(pen, cr, rect, &palette->accent);
    else if (frame->changed[cell.row])
        plk_pen_wash(pen, cr, rect, &palette->changed);

    g_autofree char *name = plk_trace_row_name(row);
    plk_pen_text(pen, cr, rect.x + 0.9 * em, y, plk_trace_row_symbol(row),
                 PLK_TEXT_SMALL | PLK_TEXT_CENTRE, colour);
    plk_pen_text_fitted(pen, cr, rect.x + 1.7 * em, y, name_width, name, PLK_TEXT_SMALL, colour);

    const gboolean contradicts = row->status == PLK_ROW_CONTRADICTORY;
    g_autofree char *status = status_text(frame, row);
    if (status)
        right -= plk_pen_text(pen, cr, right, y, status, PLK_TEXT_SMALL | PLK_TEXT_RIGHT,
                              contradicts ? &palette->bad : &palette->dim) +
                 0.5 * em;

    g_autoptr(PlkFormula) formula = formula_of(frame, row, self->notation);
    const double left = rect.x + 2.1 * em + name_width;
    const GdkRGBA *ink = row->status == PLK_ROW_SATISFIED ? &palette->dim : NULL;
    guint32 lit = frame->step->kind == PLK_STEP_ELIMINATION
                      ? plk_formula_terms_with(row->polynomial, frame->step->unknown)
                      : 0;
    plk_formula_draw(formula, pen, cr, (PlkRect){left, rect.y, right - left, rect.height},
                     contradicts ? &palette->bad : ink, lit);
}

static char *list_describe(PlkSheet *sheet, PlkCell cell)
{
    const PlkStateList *self = PLK_STATE_LIST(sheet);
    return plk_frame_describe_row(self->frame, cell.row, self->notation);
}

/* The row that the step is about, or else the first that it changed. */
static size_t row_of_interest(const PlkFrame *frame)
{
    for (size_t row = 0; frame->step->row == PLK_NONE && row < frame->row_count; row++)
        if (frame->changed[row])
            return row;
    return frame->step->row == PLK_NONE ? 0 : frame->step->row;
}

void plk_state_list_set_frame(PlkStateList *self, const PlkFrame *frame, PlkNotation notation)
{
    PlkFrame *kept = frame ? plk_frame_ref(frame) : NULL;
    g_clear_pointer(&self->frame, plk_frame_unref);
    self->frame = kept;
    self->notation = notation;
    plk_sheet_set_size(PLK_SHEET(self), frame ? frame->row_count : 0, 1);
    if (!frame)
        return;
    /* By way of the next row, so that it comes to rest off the edge; the polynomials that fell
     * are the last rows, and get all the room. */
    const size_t row = row_of_interest(frame);
    plk_sheet_set_cursor(PLK_SHEET(self),
                         (PlkCell){row && frame->step->matrix ? frame->row_count - 1 : row + 1, 0});
    plk_sheet_set_cursor(PLK_SHEET(self), (PlkCell){row, 0});
}

static void list_finalize(GObject *object)
{
    g_clear_pointer(&PLK_STATE_LIST(object)->frame, plk_frame_unref);
    G_OBJECT_CLASS(plk_state_list_parent_class)->finalize(object);
}

static void plk_state_list_class_init(PlkStateListClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = list_finalize;
    GTK_WIDGET_CLASS(klass)->size_allocate = list_size_allocate;
    PLK_SHEET_CLASS(klass)->get_metrics = list_get_metrics;
    PLK_SHEET_CLASS(klass)->draw_cell = list_draw_cell;
    PLK_SHEET_CLASS(klass)->describe = list_describe;
}

static void plk_state_list_init(PlkStateList *self)
{
    plk_sheet_set_name(PLK_SHEET(self), _("Equations after this step"));
}
