/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/code/cell-sheet.h"

#include <math.h>

#include "core/base/error.h"
#include "core/code/cell.h"
#include "ui/model/job.h"

/* All in em. */
#define LARGEST_PITCH 0.95
#define STRIP_PITCH 0.68 /* where all stand in one row, with one line of caption */
#define WIDEST_DIAGRAM 14.0
#define NARROWEST_TILE 8.0
#define NARROWEST_IN_STRIP 5.2
#define PADDING 0.55
#define CAPTION 1.25
#define LEAST_PITCH_FOR_DOTS 0.3

#define NATURAL_ROWS 4

typedef struct {
    PlkCode *code;
    GArray *cells;
} Cells;

struct _PlkCellSheet {
    PlkSheet parent_instance;
    double width;
    PlkJobSlot *slot;
    PlkCode *wanted;
    PlkInstance *instance; /* of the wanted code, or NULL */
    Cells *shown;          /* or NULL */
};

G_DEFINE_FINAL_TYPE(PlkCellSheet, plk_cell_sheet, PLK_TYPE_SHEET)

static guint chosen_signal;
static guint counted_signal;

static void cells_free(gpointer data)
{
    Cells *cells = data;
    g_array_unref(cells->cells);
    plk_code_unref(cells->code);
    g_free(cells);
}

static gpointer find_cells(gpointer code, const PlkWork *work, GError **error)
{
    Cells cells = {plk_code_ref(code), plk_code_cells(code)};
    return g_memdup2(&cells, sizeof cells);
}

static const PlkCodeCell *cell_at(PlkCellSheet *self, PlkCell place)
{
    size_t index = place.row * plk_sheet_get_columns(PLK_SHEET(self)) + place.column;

    if (!self->shown || index >= self->shown->cells->len)
        return NULL;
    return &g_array_index(self->shown->cells, PlkCodeCell, index);
}

static const PlkInstance *shown_instance(PlkCellSheet *self)
{
    return self->instance && self->instance->code == self->shown->code ? self->instance : NULL;
}

static gboolean is_ruled_out(PlkCellSheet *self, const PlkCodeCell *cell)
{
    const PlkInstance *instance = shown_instance(self);
    return instance &&
           plk_instance_shared_pivots(instance, cell->first) < instance->min_intersection;
}

static gboolean is_strip(const PlkCellSheet *self)
{
    return self->width <= 0;
}

static double pitch_of(const PlkCellSheet *self)
{
    return MIN(is_strip(self) ? STRIP_PITCH : LARGEST_PITCH,
               WIDEST_DIAGRAM / (double)self->shown->code->spec.n);
}

static double tile_width(const PlkCellSheet *self)
{
    double diagram = pitch_of(self) * (double)self->shown->code->spec.n;
    return is_strip(self) ? MAX(NARROWEST_IN_STRIP, diagram + 1.6 * PADDING)
                          : MAX(NARROWEST_TILE, diagram + 3 * PADDING);
}

static void tell_count(PlkCellSheet *self)
{
    const GArray *cells = self->shown->cells;
    const PlkInstance *instance = shown_instance(self);
    guint ruled_out = 0;
    guint first_left = 0;

    for (guint i = cells->len; i-- > 0;) {
        if (is_ruled_out(self, &g_array_index(cells, PlkCodeCell, i)))
            ruled_out++;
        else
            first_left = i;
    }

    g_autofree char *sentence =
        instance
            ? g_strdup_printf(_("A listed word shares at least %zu of its pivots with R. Cells "
                                "ruled out: %u of %u."),
                              instance->min_intersection, ruled_out, cells->len)
            : NULL;
    g_signal_emit(self, counted_signal, 0, sentence);
    plk_sheet_changed(PLK_SHEET(self));
    if (is_strip(self))
        plk_sheet_set_cursor(PLK_SHEET(self), (PlkCell){0, first_left});
}

static void on_found(gpointer owner, gpointer output, const GError *error)
{
    PlkCellSheet *self = owner;

    g_clear_pointer(&self->shown, cells_free);
    self->shown = output;

    size_t count = self->shown->cells->len;
    size_t columns = count;
    if (!is_strip(self))
        columns = CLAMP((size_t)(self->width / tile_width(self)), 1, count);
    plk_sheet_set_size(PLK_SHEET(self), (count + columns - 1) / columns, columns);
    tell_count(self);
}

void plk_cell_sheet_show(PlkCellSheet *self, const PlkCode *code, const PlkInstance *instance)
{
    g_autoptr(PlkInstance) old = self->instance;

    self->instance = instance ? plk_instance_ref(instance) : NULL;
    if (code != self->wanted) {
        plk_code_unref(self->wanted);
        self->wanted = plk_code_ref(code);
        plk_job_slot_start(self->slot, plk_code_ref(code));
    } else if (self->shown && self->shown->code == code && instance != old) {
        tell_count(self);
    }
}

static void sheet_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    PlkCellSheet *self = PLK_CELL_SHEET(sheet);
    double em = plk_pen_em(pen);

    if (!self->shown)
        return;

    const PlkCode *code = self->shown->code;
    metrics->column_width = round(tile_width(self) * em);
    metrics->row_height = round((pitch_of(self) * (double)code->spec.k +
                                 (is_strip(self) ? 1 : 2) * CAPTION + 2.5 * PADDING) *
                                em);
    metrics->natural_rows = NATURAL_ROWS;
    metrics->natural_columns = !is_strip(self) ? plk_sheet_get_columns(sheet) : 1;
}

static void draw_row(const PlkComponent *component, size_t row, PlkPen *pen, cairo_t *cr,
                     PlkRect line, const GdkRGBA *ink)
{
    double pitch = line.height;
    double y = line.y + pitch / 2;
    double x = line.x + ((double)component->pivots[row] + 0.5) * pitch;

    gdk_cairo_set_source_rgba(cr, ink);
    if (pitch < LEAST_PITCH_FOR_DOTS * plk_pen_em(pen)) {
        cairo_rectangle(cr, x, line.y, line.x + line.width - x, pitch);
        cairo_fill(cr);
        return;
    }
    for (size_t j = component->k; j < component->k + component->width; j++) {
        if (component->columns[j] < component->pivots[row])
            continue;
        cairo_new_sub_path(cr);
        cairo_arc(cr, line.x + ((double)component->columns[j] + 0.5) * pitch, y, 0.22 * pitch, 0,
                  2 * G_PI);
    }
    cairo_fill(cr);
    plk_pen_text(pen, cr, x, y, "1", PLK_TEXT_MATH | PLK_TEXT_SMALL | PLK_TEXT_CENTRE, NULL);
}

static char *verdict_text(PlkCellSheet *self, const PlkCodeCell *cell)
{
    const PlkInstance *instance = shown_instance(self);

    if (!instance)
        return g_strdup("");
    if (is_ruled_out(self, cell))
        return g_strdup(_("ruled out"));

    size_t shared = plk_instance_shared_pivots(instance, cell->first);
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%zu shared", "%zu shared", shared),
                           shared);
}

static void sheet_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell place, PlkRect rect)
{
    PlkCellSheet *self = PLK_CELL_SHEET(sheet);
    const PlkCodeCell *cell = cell_at(self, place);

    if (!cell)
        return;

    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkCode *code = self->shown->code;
    const PlkInstance *instance = shown_instance(self);
    gboolean ruled_out = is_ruled_out(self, cell);
    double em = plk_pen_em(pen);
    double pitch = pitch_of(self) * em;
    double middle = rect.x + rect.width / 2;
    PlkRect grid = {0, rect.y + PADDING * em, pitch * (double)code->spec.n,
                    pitch * (double)code->spec.k};

    grid.x = middle - grid.width / 2;
    plk_rounded_rectangle(cr, (PlkRect){rect.x + 2, rect.y + 2, rect.width - 4, rect.height - 4},
                          0.5 * em);
    gdk_cairo_set_source_rgba(cr, ruled_out ? &palette->rule : &palette->surface);
    cairo_set_line_width(cr, 1);
    (ruled_out ? cairo_stroke : cairo_fill)(cr);
    for (size_t row = 0; row < code->spec.k; row++) {
        size_t pivot = cell->first->pivots[row];
        PlkRect line = {grid.x, grid.y + (double)row * pitch, grid.width, pitch};
        if (instance && instance->is_pivot[pivot])
            plk_pen_wash(pen, cr, (PlkRect){grid.x + (double)pivot * pitch, line.y, pitch, pitch},
                         &palette->received);
        draw_row(cell->first, row, pen, cr, line, ruled_out ? &palette->dim : &palette->codeword);
    }
    plk_pen_rule(pen, cr, grid.x - 2, grid.y, grid.x - 2, grid.y + grid.height, NULL);
    plk_pen_rule(pen, cr, grid.x + grid.width + 2, grid.y, grid.x + grid.width + 2,
                 grid.y + grid.height, NULL);

    g_autofree char *size = plk_cell_size_text(code, cell, TRUE);
    g_autofree char *verdict = verdict_text(self, cell);
    double y = grid.y + grid.height + (0.5 * PADDING + 0.5 * CAPTION) * em;
    PlkTextStyle style = PLK_TEXT_SMALL | PLK_TEXT_CENTRE;
    if (!is_strip(self)) {
        plk_pen_text_fitted(pen, cr, middle, y, rect.width - 8, size, style, NULL);
        y += CAPTION * em;
    }
    plk_pen_text_fitted(pen, cr, middle, y, rect.width - 8, verdict, style,
                        ruled_out ? &palette->bad : &palette->received);
}

static char *sheet_describe(PlkSheet *sheet, PlkCell place)
{
    PlkCellSheet *self = PLK_CELL_SHEET(sheet);
    const PlkCodeCell *cell = cell_at(self, place);

    if (!cell)
        return g_strdup("");

    g_autofree char *pivots = plk_cell_text(cell);
    g_autofree char *size = plk_cell_size_text(self->shown->code, cell, FALSE);
    g_autofree char *verdict = verdict_text(self, cell);
    return g_strdup_printf("%s: %s%s%s", pivots, size, *verdict ? ", " : "", verdict);
}

static void sheet_activate(PlkSheet *sheet, PlkCell place)
{
    const PlkCodeCell *cell = cell_at(PLK_CELL_SHEET(sheet), place);

    if (cell && PLK_CELL_SHEET(sheet)->shown->code == PLK_CELL_SHEET(sheet)->wanted)
        g_signal_emit(sheet, chosen_signal, 0, (guint)cell->first_index);
}

static void sheet_pressed(PlkSheet *sheet, PlkCell place, double x, int presses)
{
    sheet_activate(sheet, place);
}

GtkWidget *plk_cell_sheet_new(double width)
{
    static const PlkJobType job = {
        .run = find_cells,
        .free_input = (GDestroyNotify)plk_code_unref,
        .free_output = cells_free,
        .done = on_found,
    };
    PlkCellSheet *self = g_object_new(PLK_TYPE_CELL_SHEET, NULL);

    self->width = width;
    self->slot = plk_job_slot_new(&job, self);
    plk_sheet_set_name(PLK_SHEET(self), _("Ferrers diagrams of the cells"));
    return GTK_WIDGET(self);
}

static void sheet_dispose(GObject *object)
{
    PlkCellSheet *self = PLK_CELL_SHEET(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_pointer(&self->shown, cells_free);
    g_clear_pointer(&self->instance, plk_instance_unref);
    g_clear_pointer(&self->wanted, plk_code_unref);
    G_OBJECT_CLASS(plk_cell_sheet_parent_class)->dispose(object);
}

static void plk_cell_sheet_class_init(PlkCellSheetClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = sheet_dispose;
    sheet_class->get_metrics = sheet_get_metrics;
    sheet_class->draw_cell = sheet_draw_cell;
    sheet_class->describe = sheet_describe;
    sheet_class->activate = sheet_activate;
    sheet_class->pressed = sheet_pressed;
    chosen_signal = g_signal_new("chosen", PLK_TYPE_CELL_SHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
    counted_signal = g_signal_new("counted", PLK_TYPE_CELL_SHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void plk_cell_sheet_init(PlkCellSheet *self)
{
}
