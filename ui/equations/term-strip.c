#include "ui/equations/term-strip.h"

#include "core/base/error.h"
#include "core/system/text.h"
#include "ui/draw/figure.h"
#include "ui/equations/formula.h"

#define MAX_MINOR_SHOWN 8

struct _PlkTermStrip {
    PlkSheet parent_instance;
    PlkSystem *system;
    GArray *terms;
    PlkNotation notation;
};

G_DEFINE_FINAL_TYPE(PlkTermStrip, plk_term_strip, PLK_TYPE_SHEET)

static guint moved_signal;

static void term_clear(gpointer term)
{
    plk_matrix_free(((PlkStripTerm *)term)->minor);
}

GArray *plk_strip_terms_new(void)
{
    GArray *terms = g_array_new(FALSE, FALSE, sizeof(PlkStripTerm));
    g_array_set_clear_func(terms, term_clear);
    return terms;
}

static const PlkStripTerm *term_at(PlkTermStrip *self, size_t index)
{
    return self->terms && index < self->terms->len
               ? &g_array_index(self->terms, PlkStripTerm, index)
               : NULL;
}

static char *name_of(PlkTermStrip *self, const PlkStripTerm *term)
{
    GString *name = g_string_new(NULL);
    plk_append_unknown(name, self->system, term->unknown, PLK_SCRIPT_UNICODE);
    return g_string_free(name, FALSE);
}

static char *value_of(PlkTermStrip *self, const PlkStripTerm *term)
{
    g_autofree char *value = plk_coefficient_text(self->system, term->coefficient, self->notation);
    return g_strconcat(term->minor ? " = " : "", value, NULL);
}

static PlkMatrixFigure figure_of(PlkTermStrip *self, const PlkStripTerm *term)
{
    return (PlkMatrixFigure){.matrix = term->minor,
                             .field = plk_system_field(self->system),
                             .notation = self->notation,
                             .bars = TRUE,
                             .small = TRUE,
                             .max_rows = MAX_MINOR_SHOWN,
                             .max_columns = MAX_MINOR_SHOWN};
}

static PlkSize body_size(PlkTermStrip *self, PlkPen *pen, const PlkStripTerm *term)
{
    const PlkMatrixFigure figure = figure_of(self, term);
    g_autofree char *value = value_of(self, term);
    PlkSize size = term->minor ? plk_figure_measure(&figure, pen) : (PlkSize){0, 0};
    return (PlkSize){size.width + plk_pen_text_width(pen, value, PLK_TEXT_MATH),
                     MAX(size.height, plk_pen_line_height(pen))};
}

/* The last name is the longest, and a few terms stand for the sizes of all. */
static void strip_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    PlkTermStrip *self = PLK_TERM_STRIP(sheet);
    const size_t count = self->terms ? self->terms->len : 0;
    const size_t stride = 1 + count / 8;
    PlkSize size = {0, 0};

    for (size_t back = 0; back < count; back += stride) {
        const PlkStripTerm *term = term_at(self, count - 1 - back);
        g_autofree char *name = name_of(self, term);
        PlkSize body = body_size(self, pen, term);
        size.width = MAX(size.width, MAX(body.width, plk_pen_text_width(pen, name, PLK_TEXT_MATH)));
        size.height = MAX(size.height, body.height);
    }
    metrics->column_width = size.width + plk_pen_em(pen);
    metrics->row_height = plk_pen_line_height(pen) + size.height + 0.3 * plk_pen_em(pen);
    metrics->natural_rows = 1;
}

static void strip_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    PlkTermStrip *self = PLK_TERM_STRIP(sheet);
    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkStripTerm *term = term_at(self, cell.column);
    const PlkSize body = body_size(self, pen, term);
    const double line = plk_pen_line_height(pen);
    const GdkRGBA *ink = term->coefficient ? NULL : &palette->dim;
    g_autofree char *name = name_of(self, term);
    g_autofree char *value = value_of(self, term);
    double x = rect.x + (rect.width - body.width) / 2;

    if (term->minor && term == plk_term_strip_get_current(self))
        plk_pen_wash(pen, cr, rect, &palette->accent);
    plk_pen_text(pen, cr, rect.x + rect.width / 2, rect.y + line / 2, name,
                 PLK_TEXT_MATH | PLK_TEXT_CENTRE, ink);
    if (term->minor) {
        const PlkMatrixFigure figure = figure_of(self, term);
        x += plk_figure_draw(&figure, pen, cr, x, rect.y + line).width;
    } else {
        plk_pen_rule(pen, cr, rect.x, rect.y + line, rect.x + rect.width, rect.y + line, NULL);
    }
    plk_pen_text(pen, cr, x, rect.y + line + body.height / 2, value, PLK_TEXT_MATH, ink);
}

static char *strip_describe(PlkSheet *sheet, PlkCell cell)
{
    PlkTermStrip *self = PLK_TERM_STRIP(sheet);
    const PlkStripTerm *term = term_at(self, cell.column);
    const PlkMatrixFigure figure = figure_of(self, term);
    g_autofree char *name = name_of(self, term);
    g_autofree char *value = value_of(self, term);
    if (!term->minor)
        return g_strdup_printf("%s: %s", name, value);
    g_autofree char *minor = plk_figure_describe(&figure);
    return g_strdup_printf("%s: det(%s)%s", name, minor, value);
}

static void strip_moved(PlkSheet *sheet)
{
    g_signal_emit(sheet, moved_signal, 0);
}

const PlkStripTerm *plk_term_strip_get_current(PlkTermStrip *self)
{
    PlkCell cell;
    if (!plk_sheet_get_hover(PLK_SHEET(self), &cell))
        plk_sheet_get_cursor(PLK_SHEET(self), &cell);
    return term_at(self, cell.column);
}

static void release(PlkTermStrip *self)
{
    g_clear_pointer(&self->system, plk_system_unref);
    g_clear_pointer(&self->terms, g_array_unref);
}

void plk_term_strip_set(PlkTermStrip *self, const PlkSystem *system, GArray *terms,
                        PlkNotation notation)
{
    release(self);
    self->system = plk_system_ref(system);
    self->terms = g_array_ref(terms);
    self->notation = notation;
    plk_sheet_set_size(PLK_SHEET(self), 1, terms->len);
}

static void strip_finalize(GObject *object)
{
    release(PLK_TERM_STRIP(object));
    G_OBJECT_CLASS(plk_term_strip_parent_class)->finalize(object);
}

static void plk_term_strip_class_init(PlkTermStripClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = strip_finalize;
    sheet_class->get_metrics = strip_get_metrics;
    sheet_class->draw_cell = strip_draw_cell;
    sheet_class->describe = strip_describe;
    sheet_class->cursor_changed = strip_moved;
    sheet_class->hover_changed = strip_moved;
    moved_signal = g_signal_new("moved", PLK_TYPE_TERM_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void plk_term_strip_init(PlkTermStrip *self)
{
    plk_sheet_set_name(PLK_SHEET(self), _("Coefficients"));
}

GtkWidget *plk_term_strip_new(void)
{
    return g_object_new(PLK_TYPE_TERM_STRIP, NULL);
}
