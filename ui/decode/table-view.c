#include "ui/decode/table-view.h"

#include <math.h>

#include "core/base/error.h"
#include "ui/decode/links.h"
#include "ui/decode/table-block.h"
#include "ui/draw/flash.h"
#include "ui/draw/math-text.h"
#include "ui/model/job.h"

/* Rows and columns computed beyond each edge of the screen, so that scrolling finds them ready. */
#define SPARE_ROWS 32
#define SPARE_COLUMNS 4

#define MARGIN_EM 0.8
#define ROW_EM 1.6

struct _PlkTableView {
    PlkSheet parent_instance;
    PlkSession *session;
    PlkResult *result;
    PlkTableRows rows;
    size_t sent_column; /* 0 for none */
    PlkFlash flash;

    PlkJobSlot *slot;
    PlkSheetRange requested;
    PlkTableBlock *block;
    guint old_block_timer; /* runs while `block` is of an earlier result */

    size_t *subset; /* of subset_row, from which that of the next row follows quickly */
    guint64 subset_row;
    guint64 selected_row;
};

#define NO_ROW G_MAXUINT64

G_DEFINE_FINAL_TYPE(PlkTableView, plk_table_view, PLK_TYPE_SHEET)

static guint pointed_signal;

static PlkSelection *selection_of(PlkTableView *self)
{
    return plk_session_get_selection(self->session);
}

static PlkNotation notation_of(PlkTableView *self)
{
    return plk_view_get_notation(plk_session_get_view(self->session));
}

/* Valid until the next call. */
static const size_t *subset_of(PlkTableView *self, guint64 row)
{
    if (row && row - 1 == self->subset_row)
        plk_table_rows_advance(&self->rows, row, self->subset);
    else if (row != self->subset_row)
        plk_table_rows_subset(&self->rows, row, self->subset);
    self->subset_row = row;
    return self->subset;
}

static char *row_name(PlkTableView *self, guint64 row)
{
    return plk_coordinate_short_text(subset_of(self, row), self->rows.length, self->rows.n);
}

static PlkCoordinateRole row_role(PlkTableView *self, guint64 row)
{
    PlkCodeCoordinate code;
    size_t column;

    if (self->rows.length != self->result->problem->code.k)
        return PLK_ROLE_OTHER;
    return plk_coordinate_role(subset_of(self, row), self->rows.length, self->rows.n,
                               self->rows.pivots, &code, &column);
}

static char *column_name(size_t column)
{
    return column ? plk_indexed_text("U", column) : g_strdup("R");
}

static gboolean range_holds(const PlkSheetRange *range, PlkCell cell)
{
    return cell.row - range->first_row < range->rows &&
           cell.column - range->first_column < range->columns;
}

static void request_values(PlkTableView *self)
{
    PlkSheet *sheet = PLK_SHEET(self);
    PlkSheetRange range = plk_sheet_get_range(sheet);
    PlkCell first = {range.first_row, range.first_column};
    PlkCell end = {first.row + range.rows, first.column + range.columns};

    if (!range.rows || !range.columns ||
        (range_holds(&self->requested, first) &&
         range_holds(&self->requested, (PlkCell){end.row - 1, end.column - 1})))
        return;
    range.first_row -= MIN(first.row, SPARE_ROWS);
    range.first_column -= MIN(first.column, SPARE_COLUMNS);
    range.rows = MIN(end.row + SPARE_ROWS, plk_sheet_get_rows(sheet)) - range.first_row;
    range.columns =
        MIN(end.column + SPARE_COLUMNS, plk_sheet_get_columns(sheet)) - range.first_column;
    self->requested = range;
    plk_job_slot_start(self->slot, plk_table_block_new(
                                       self->result, plk_session_get_previous_result(self->session),
                                       &self->rows, range));
}

static void set_block(PlkTableView *self, PlkTableBlock *block)
{
    g_clear_handle_id(&self->old_block_timer, g_source_remove);
    g_clear_pointer(&self->block, plk_table_block_free);
    self->block = block;
}

static void on_computed(gpointer owner, gpointer block, const GError *error)
{
    set_block(owner, block);
    plk_sheet_changed(owner);
}

static void drop_old_block(gpointer owner)
{
    PLK_TABLE_VIEW(owner)->old_block_timer = 0;
    on_computed(owner, NULL, NULL);
}

/* NULL while it is being computed. */
static char *value_text(PlkTableView *self, PlkCell cell)
{
    const PlkTableBlock *block = self->block;

    if (!block || !range_holds(&block->range, cell))
        return NULL;

    PlkElement value = plk_matrix_get(block->values, cell.row - block->range.first_row,
                                      cell.column - block->range.first_column);
    if (value == PLK_NO_VALUE)
        return g_strdup("–");
    return plk_element_text(block->result->instance->field, value, notation_of(self));
}

static void follow_selection(PlkTableView *self)
{
    size_t length = 0;
    const size_t *subset = plk_selection_get_coordinate(selection_of(self), &length);

    if (!plk_sheet_get_rows(PLK_SHEET(self)) ||
        !plk_table_rows_find(&self->rows, subset, length, &self->selected_row))
        self->selected_row = NO_ROW;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean same_cell(const PlkTableRows *a, const PlkTableRows *b)
{
    return memcmp(a->pivots, b->pivots, sizeof a->pivots) == 0;
}

static gboolean same_rows(const PlkTableRows *a, const PlkTableRows *b)
{
    return a->n == b->n && a->length == b->length && a->code_only == b->code_only &&
           (!a->code_only || same_cell(a, b));
}

/* The codewords of a later component are zero in all rows before that of their identity. */
static void scroll_to_part(PlkTableView *self)
{
    PlkTableRows code_rows = self->rows;
    g_autofree size_t *identity = g_new(size_t, self->rows.length + 1);
    guint64 row;

    code_rows.code_only = TRUE;
    plk_table_rows_subset(&code_rows, 0, identity);
    if (plk_table_rows_find(&self->rows, identity, self->rows.length, &row))
        plk_sheet_scroll_to_row(PLK_SHEET(self), row);
}

void plk_table_view_show(PlkTableView *self, const PlkTableRows *rows)
{
    PlkSheet *sheet = PLK_SHEET(self);
    const PlkResult *result = plk_session_get_result(self->session);
    const PlkList *list = rows && rows->length == result->problem->code.k ? result->list : NULL;
    const PlkMatrix *sent = result->problem->channel.sent;
    gboolean other_rows = rows && !same_rows(rows, &self->rows);
    gboolean other_part =
        rows && rows->length == result->problem->code.k && !same_cell(rows, &self->rows);
    size_t index = 0;

    if (plk_result_is_news(self->result, result))
        plk_flash_start(&self->flash, GTK_WIDGET(self));
    if (!rows || other_rows)
        set_block(self, NULL);
    else if (self->block && result != self->result && !self->old_block_timer)
        self->old_block_timer = plk_drop_old_values_later(drop_old_block, self);
    plk_result_hold(&self->result, result);
    plk_job_slot_cancel(self->slot);
    self->requested = (PlkSheetRange){0};
    self->sent_column = list && sent && plk_list_find(list, sent, &index) ? index + 1 : 0;
    if (rows) {
        self->rows = *rows;
        self->subset = g_renew(size_t, self->subset, rows->length + 1);
        self->subset_row = NO_ROW;
    }
    plk_sheet_set_size(sheet, rows ? plk_table_rows_count(rows) : 0, 1 + (list ? list->length : 0));
    follow_selection(self);
    if (other_rows) {
        guint64 row = self->selected_row == NO_ROW ? 0 : self->selected_row;
        plk_sheet_set_cursor(sheet, (PlkCell){row, 0});
    }
    if (other_part && !gtk_widget_is_focus(GTK_WIDGET(self)))
        scroll_to_part(self);
    request_values(self);
}

static void table_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    double em = plk_pen_em(pen);

    if (!plk_sheet_get_rows(sheet))
        return;

    /* The last subset has the longest name. */
    g_autofree size_t *last = g_new(size_t, self->rows.length + 1);
    for (size_t i = 0; i < self->rows.length; i++)
        last[i] = self->rows.code_only && i + 1 < self->rows.length
                      ? self->rows.pivots[i + 1]
                      : self->rows.n - self->rows.length + i;

    g_autofree char *name = plk_coordinate_short_text(last, self->rows.length, self->rows.n);
    g_autofree char *heading = column_name(MAX(plk_sheet_get_columns(sheet) - 1, 1));
    double value =
        plk_element_room(pen, self->result->instance->field, notation_of(self), PLK_TEXT_MATH);
    double title = plk_pen_text_width(pen, heading, PLK_TEXT_MATH | PLK_TEXT_BOLD);
    double sent = self->sent_column ? plk_pen_text_width(pen, _("sent"), PLK_TEXT_SMALL) : 0;

    metrics->row_height = round(ROW_EM * em);
    metrics->header_height = round((self->sent_column ? 2.6 : 1.8) * em);
    metrics->gutter_width = plk_pen_text_width(pen, name, PLK_TEXT_MATH) + (MARGIN_EM + 1.7) * em;
    metrics->column_width = MAX(MAX(value, title), MAX(sent - 0.6 * em, 1.3 * em)) + em;
    metrics->side_width = 2;
}

static void table_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    /* Room for a usual list, so that the type keeps its size as the list changes. */
    const double usual_width = 15;
    double rows = (double)plk_sheet_get_rows(PLK_SHEET(widget));
    double em = plk_widget_em(widget);

    if (rows > 0)
        plk_pen_magnify(widget, MIN(width / usual_width, height / (ROW_EM * rows + 3)) / em);
    GTK_WIDGET_CLASS(plk_table_view_parent_class)->size_allocate(widget, width, height, baseline);
}

static void table_draw_under(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    size_t codeword = plk_selection_get_codeword(selection_of(self));

    request_values(self);
    if (!range->rows || codeword >= plk_sheet_get_columns(sheet) - 1)
        return;

    PlkRect column = plk_sheet_cell_rect(sheet, (PlkCell){range->first_row, codeword + 1});
    GdkRGBA colour = plk_colour_with_alpha(&plk_pen_palette(pen)->codeword, 0.7);
    column.height *= (double)range->rows;
    plk_pen_wash(pen, cr, column, &colour);
}

static void table_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    const PlkPalette *palette = plk_pen_palette(pen);
    g_autofree char *text = value_text(self, cell);
    gboolean faint = !text || g_str_equal(text, "0") || g_str_equal(text, "–");

    if (text && !cell.column && !self->old_block_timer &&
        self->block->changed[cell.row - self->block->range.first_row])
        plk_flash_draw(&self->flash, pen, cr, rect);
    plk_pen_text(pen, cr, rect.x + rect.width / 2, rect.y + rect.height / 2, text ? text : "·",
                 PLK_TEXT_MATH | PLK_TEXT_CENTRE, faint ? &palette->dim : NULL);
}

static void table_draw_gutter(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, guint64 row, PlkRect rect)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    const GdkRGBA *parity = &plk_pen_palette(pen)->kinds[PLK_KIND_PARITY];
    g_autofree char *name = row_name(self, row);
    gboolean code = row_role(self, row) == PLK_ROLE_CODE;
    double em = plk_pen_em(pen);
    double middle = rect.y + rect.height / 2;

    plk_pen_text(pen, cr, rect.x + (MARGIN_EM + 1) * em, middle - 0.1 * em, name, PLK_TEXT_MATH,
                 code ? parity : NULL);
    if (code) {
        double side = round(0.45 * em);
        gdk_cairo_set_source_rgba(cr, parity);
        cairo_rectangle(cr, round(rect.x + (MARGIN_EM + 0.1) * em), round(middle - side / 2), side,
                        side);
        cairo_fill(cr);
    }
}

static void table_draw_header(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, size_t column,
                              PlkRect rect)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    const PlkPalette *palette = plk_pen_palette(pen);
    const PlkTableBlock *block = self->old_block_timer ? NULL : self->block;
    gboolean sent = column && column == self->sent_column;
    const GdkRGBA *colour = !column ? &palette->received
                            : sent  ? &palette->sent
                                    : &palette->codeword;
    g_autofree char *name = column_name(column);
    double em = plk_pen_em(pen);
    double middle = rect.x + rect.width / 2;

    if (block && range_holds(&block->range, (PlkCell){block->range.first_row, column}) &&
        block->newcomers[column - block->range.first_column])
        plk_flash_draw(&self->flash, pen, cr, rect);
    plk_pen_text(pen, cr, middle, rect.y + rect.height - em, name,
                 PLK_TEXT_MATH | PLK_TEXT_BOLD | PLK_TEXT_CENTRE, colour);
    if (sent)
        plk_pen_text(pen, cr, middle, rect.y + 0.55 * em, _("sent"),
                     PLK_TEXT_SMALL | PLK_TEXT_CENTRE, colour);
}

static void table_draw_over(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    PlkRect body = plk_sheet_get_body(sheet);
    double left = round(0.5 * MARGIN_EM * plk_pen_em(pen));

    if (!range->rows || !range->columns)
        return;

    PlkCell last = {self->selected_row, range->first_column + range->columns - 1};
    PlkRect rect = plk_sheet_cell_rect(sheet, last);
    double right = MIN(rect.x + rect.width, body.x + body.width);
    plk_pen_rule(pen, cr, left, body.y - 1, right, body.y - 1, NULL);
    if (!range->first_column && range->columns > 1) {
        double x = plk_sheet_cell_rect(sheet, (PlkCell){0, 1}).x;
        double bottom = body.y + MIN(body.height, (double)range->rows * rect.height);
        plk_pen_rule(pen, cr, x, body.y, x, bottom, NULL);
    }
    if (range_holds(range, last)) {
        cairo_rectangle(cr, 0, body.y, right, body.height);
        cairo_clip(cr);
        plk_pen_wash(pen, cr, (PlkRect){left, rect.y, right - left, rect.height},
                     &plk_pen_palette(pen)->accent);
    }
}

static char *table_describe(PlkSheet *sheet, PlkCell cell)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    g_autofree char *name = row_name(self, cell.row);
    g_autofree char *space = column_name(cell.column);
    g_autofree char *value = self->old_block_timer ? NULL : value_text(self, cell);

    /* Translators: as in "x₁₃ of U₂ is 1". */
    return g_strdup_printf(row_role(self, cell.row) == PLK_ROLE_CODE
                               ? _("%s of %s is %s, a code coordinate")
                               : _("%s of %s is %s"),
                           name, space, value ? value : "…");
}

static void select_cell(PlkTableView *self, PlkCell cell)
{
    plk_selection_focus_coordinate(selection_of(self), subset_of(self, cell.row),
                                   self->rows.length);
    plk_selection_set_codeword(selection_of(self), cell.column ? cell.column - 1 : PLK_NO_CODEWORD);
}

static void table_cursor_changed(PlkSheet *sheet)
{
    PlkCell cell;

    /* The selection outlasts the focus, so that one can edit and watch a minor change. */
    if (gtk_widget_is_focus(GTK_WIDGET(sheet)) && plk_sheet_get_cursor(sheet, &cell))
        select_cell(PLK_TABLE_VIEW(sheet), cell);
}

static void table_hover_changed(PlkSheet *sheet)
{
    PlkTableView *self = PLK_TABLE_VIEW(sheet);
    PlkCell cell;
    gboolean hovering = plk_sheet_get_hover(sheet, &cell);

    g_signal_emit(self, pointed_signal, 0);
    plk_selection_hover_coordinate(selection_of(self), hovering ? subset_of(self, cell.row) : NULL,
                                   self->rows.length);
}

static void table_header_pressed(PlkSheet *sheet, size_t column)
{
    PlkSelection *selection = selection_of(PLK_TABLE_VIEW(sheet));

    plk_selection_focus_coordinate(selection, NULL, 0);
    plk_selection_set_codeword(selection, column ? column - 1 : PLK_NO_CODEWORD);
}

gboolean plk_table_view_get_pointed(PlkTableView *self, size_t *codeword)
{
    PlkCell cell;

    if (!plk_sheet_get_hover(PLK_SHEET(self), &cell))
        return FALSE;
    *codeword = cell.column ? cell.column - 1 : PLK_NO_CODEWORD;
    return TRUE;
}

void plk_table_view_go_to(PlkTableView *self, guint64 row)
{
    PlkSheet *sheet = PLK_SHEET(self);
    PlkSheetRange range = plk_sheet_get_range(sheet);
    PlkCell cell;

    if (!plk_sheet_get_cursor(sheet, &cell))
        return;
    cell.row = row;
    plk_sheet_scroll_to_row(sheet, row - MIN(row, range.rows / 2));
    plk_sheet_set_cursor(sheet, cell);
    select_cell(self, cell);
}

static void on_selection_changed(GtkWidget *widget, PlkChange changes)
{
    PlkTableView *self = PLK_TABLE_VIEW(widget);
    PlkSheet *sheet = PLK_SHEET(widget);
    size_t codeword = plk_selection_get_codeword(selection_of(self));
    PlkCell cell;

    follow_selection(self);
    if (changes & PLK_CHANGE_CODEWORD && plk_sheet_get_cursor(sheet, &cell)) {
        size_t column = codeword < plk_sheet_get_columns(sheet) - 1 ? codeword + 1 : 0;
        PlkSheetRange range = plk_sheet_get_range(sheet);
        /* The rows stay where the user has scrolled them. */
        if (cell.row - range.first_row >= range.rows)
            cell.row = range.first_row + range.rows / 2;
        if (column != cell.column)
            plk_sheet_set_cursor(sheet, (PlkCell){cell.row, column});
    }
}

GtkWidget *plk_table_view_new(PlkSession *session)
{
    static const PlkJobType job = {
        .run = plk_table_block_compute,
        .free_input = (GDestroyNotify)plk_table_block_free,
        .free_output = (GDestroyNotify)plk_table_block_free,
        .done = on_computed,
    };
    PlkTableView *self = g_object_new(PLK_TYPE_TABLE_VIEW, "vexpand", TRUE, NULL);

    self->session = session;
    self->slot = plk_job_slot_new(&job, self);
    plk_sheet_set_name(PLK_SHEET(self), _("Coordinate table"));
    plk_session_watch(session, GTK_WIDGET(self), PLK_CHANGE_COORDINATE | PLK_CHANGE_CODEWORD,
                      on_selection_changed);
    return GTK_WIDGET(self);
}

static void table_dispose(GObject *object)
{
    PlkTableView *self = PLK_TABLE_VIEW(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    plk_flash_stop(&self->flash);
    set_block(self, NULL);
    plk_result_hold(&self->result, NULL);
    g_clear_pointer(&self->subset, g_free);
    G_OBJECT_CLASS(plk_table_view_parent_class)->dispose(object);
}

static void plk_table_view_class_init(PlkTableViewClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = table_dispose;
    GTK_WIDGET_CLASS(klass)->size_allocate = table_size_allocate;
    sheet_class->get_metrics = table_get_metrics;
    sheet_class->draw_under = table_draw_under;
    sheet_class->draw_cell = table_draw_cell;
    sheet_class->draw_gutter = table_draw_gutter;
    sheet_class->draw_header = table_draw_header;
    sheet_class->draw_over = table_draw_over;
    sheet_class->describe = table_describe;
    sheet_class->cursor_changed = table_cursor_changed;
    sheet_class->hover_changed = table_hover_changed;
    sheet_class->header_pressed = table_header_pressed;
    pointed_signal = g_signal_new("pointed", PLK_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void plk_table_view_init(PlkTableView *self)
{
}
