#include "ui/solver/step-list.h"

#include "core/base/error.h"

#define MAX_INDENTS 6

struct _PlkStepList {
    PlkSheet parent_instance;
    GtkAdjustment *position;
    PlkRun *run;
    PlkNotation notation;
};

G_DEFINE_FINAL_TYPE(PlkStepList, plk_step_list, PLK_TYPE_SHEET)

static const GdkRGBA *step_colour(PlkStepKind kind, const PlkPalette *palette)
{
    switch (kind) {
    case PLK_STEP_BRANCH:
    case PLK_STEP_MATRIX:
        return &palette->accent;
    case PLK_STEP_CONTRADICTION:
        return &palette->bad;
    case PLK_STEP_SOLUTION:
        return &palette->good;
    default:
        return &palette->dim;
    }
}

static void list_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    metrics->side_width = 0.35 * plk_pen_em(pen);
}

static void list_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    const PlkStepList *self = PLK_STEP_LIST(sheet);
    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkTrace *trace = self->run->trace;
    const PlkStep *step = &trace->steps[cell.row];
    const guint64 current = (guint64)gtk_adjustment_get_value(self->position);
    const double em = plk_pen_em(pen);
    const double y = rect.y + rect.height / 2;
    g_autofree char *number = g_strdup_printf("%zu", (size_t)cell.row + 1);
    g_autofree char *last = g_strdup_printf("%zu", trace->step_count);
    g_autofree char *sentence = plk_trace_sentence(trace, cell.row, self->notation);

    if (cell.row == current)
        plk_pen_wash(pen, cr, rect, &palette->accent);
    double x = rect.x + 0.6 * em + plk_pen_text_width(pen, last, PLK_TEXT_SMALL);
    plk_pen_text(pen, cr, x, y, number, PLK_TEXT_SMALL | PLK_TEXT_RIGHT, &palette->dim);
    x += 0.6 * em;
    for (size_t level = 0; level < MIN(trace->nodes[step->node].depth, MAX_INDENTS); level++) {
        plk_pen_rule(pen, cr, x + 0.2 * em, rect.y, x + 0.2 * em, rect.y + rect.height, NULL);
        x += 0.6 * em;
    }
    x += plk_pen_badge(pen, cr, x, y, plk_step_title(step->kind), 0,
                       step_colour(step->kind, palette)) +
         0.5 * em;
    plk_pen_text_fitted(pen, cr, x, y, rect.x + rect.width - 0.4 * em - x, sentence, PLK_TEXT_SMALL,
                        cell.row > current ? &palette->dim : NULL);
}

static char *list_describe(PlkSheet *sheet, PlkCell cell)
{
    const PlkStepList *self = PLK_STEP_LIST(sheet);
    const PlkTrace *trace = self->run->trace;
    g_autofree char *sentence = plk_trace_sentence(trace, cell.row, self->notation);
    return g_strdup_printf("%zu. %s: %s", (size_t)cell.row + 1,
                           plk_step_title(trace->steps[cell.row].kind), sentence);
}

static void list_cursor_changed(PlkSheet *sheet)
{
    PlkCell cursor;
    if (gtk_widget_is_focus(GTK_WIDGET(sheet)) && plk_sheet_get_cursor(sheet, &cursor))
        gtk_adjustment_set_value(PLK_STEP_LIST(sheet)->position, (double)cursor.row);
}

static void follow_position(PlkStepList *self)
{
    const guint64 step = (guint64)gtk_adjustment_get_value(self->position);
    if (!gtk_widget_is_focus(GTK_WIDGET(self))) /* shows what comes next, too */
        plk_sheet_set_cursor(PLK_SHEET(self), (PlkCell){step + 1, 0});
    plk_sheet_set_cursor(PLK_SHEET(self), (PlkCell){step, 0});
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void plk_step_list_set_run(PlkStepList *self, const PlkRun *run, PlkNotation notation)
{
    PlkRun *kept = run ? plk_run_ref(run) : NULL;
    g_clear_pointer(&self->run, plk_run_unref);
    self->run = kept;
    self->notation = notation;
    plk_sheet_set_size(PLK_SHEET(self), run ? run->trace->step_count : 0, 1);
}

static void list_finalize(GObject *object)
{
    g_clear_pointer(&PLK_STEP_LIST(object)->run, plk_run_unref);
    g_object_unref(PLK_STEP_LIST(object)->position);
    G_OBJECT_CLASS(plk_step_list_parent_class)->finalize(object);
}

static void plk_step_list_class_init(PlkStepListClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = list_finalize;
    PLK_SHEET_CLASS(klass)->get_metrics = list_get_metrics;
    PLK_SHEET_CLASS(klass)->draw_cell = list_draw_cell;
    PLK_SHEET_CLASS(klass)->describe = list_describe;
    PLK_SHEET_CLASS(klass)->cursor_changed = list_cursor_changed;
}

static void plk_step_list_init(PlkStepList *self)
{
    plk_sheet_set_name(PLK_SHEET(self), _("All steps"));
}

GtkWidget *plk_step_list_new(GtkAdjustment *position)
{
    PlkStepList *self = g_object_new(PLK_TYPE_STEP_LIST, NULL);
    self->position = g_object_ref(position);
    g_signal_connect_object(position, "value-changed", G_CALLBACK(follow_position), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
