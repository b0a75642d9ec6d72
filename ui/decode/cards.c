#include "ui/decode/cards.h"

#include <math.h>

#include "core/base/error.h"
#include "ui/decode/card-batch.h"
#include "ui/decode/clipboard.h"
#include "ui/decode/links.h"
#include "ui/draw/flash.h"
#include "ui/draw/math-text.h"
#include "ui/model/job.h"

/* In em. */
#define GAP 0.6
#define PADDING 0.7
#define LINE 1.9
#define LEAST_WIDTH 8.2
#define BADGE_WIDTH 1.6

/* The type is enlarged only as far as leaves room for this many. */
#define CARDS_ABREAST 3

#define MESSAGE_STYLE (PLK_TEXT_MATH | PLK_TEXT_SMALL)

struct _PlkCards {
    PlkSheet parent_instance;
    PlkSession *session;
    PlkResult *result;
    PlkFlash flash;

    PlkJobSlot *slot;
    size_t requested_first;
    size_t requested_count;
    PlkCardBatch *batch;
    guint old_batch_timer; /* runs while `batch` is of an earlier result */

    PlkSize room;           /* of the whole view */
    PlkMatrixFigure layout; /* what the figures of all cards share */
    PlkSize card;           /* with the gap around it */
    double widest_message;  /* on screen */
};

G_DEFINE_FINAL_TYPE(PlkCards, plk_cards, PLK_TYPE_SHEET)

static size_t card_count(PlkCards *self)
{
    return self->result && self->result->list ? self->result->list->length : 0;
}

static size_t index_of(PlkCards *self, PlkCell cell)
{
    return cell.row * plk_sheet_get_columns(PLK_SHEET(self)) + cell.column;
}

static PlkCell cell_of(PlkCards *self, size_t index)
{
    size_t columns = MAX(plk_sheet_get_columns(PLK_SHEET(self)), 1);
    return (PlkCell){index / columns, index % columns};
}

/* NULL while it is being worked out. */
static const PlkCard *card_at(PlkCards *self, size_t index)
{
    const PlkCardBatch *batch = self->batch;
    return batch && index - batch->first < batch->count ? &batch->cards[index - batch->first]
                                                        : NULL;
}

static PlkNotation notation_of(PlkCards *self)
{
    return plk_view_get_notation(plk_session_get_view(self->session));
}

static void request_cards(PlkCards *self)
{
    PlkSheetRange range = plk_sheet_get_range(PLK_SHEET(self));
    size_t spare = 2 * plk_sheet_get_columns(PLK_SHEET(self));
    size_t first = index_of(self, (PlkCell){range.first_row, 0});
    size_t end = MIN(index_of(self, (PlkCell){range.first_row + range.rows, 0}), card_count(self));

    if (first >= end ||
        (first >= self->requested_first && end <= self->requested_first + self->requested_count))
        return;
    self->requested_first = first - MIN(first, spare);
    self->requested_count = MIN(end + spare, card_count(self)) - self->requested_first;
    plk_job_slot_start(
        self->slot,
        plk_card_batch_new(self->result, plk_session_get_previous_result(self->session),
                           notation_of(self), self->requested_first, self->requested_count));
}

static void set_batch(PlkCards *self, PlkCardBatch *batch)
{
    g_clear_handle_id(&self->old_batch_timer, g_source_remove);
    g_clear_pointer(&self->batch, plk_card_batch_free);
    self->batch = batch;
}

static void on_filled(gpointer owner, gpointer batch, const GError *error)
{
    set_batch(owner, batch);
    plk_sheet_changed(owner);
}

static void drop_old_batch(gpointer owner)
{
    PLK_CARDS(owner)->old_batch_timer = 0;
    on_filled(owner, NULL, NULL);
}

static char *widest_entry(size_t row, size_t column, gpointer data)
{
    PlkCards *self = data;
    const PlkField *field = self->result->instance->field;
    return plk_element_text(field, plk_widest_element(field, notation_of(self)), notation_of(self));
}

/* In em: for the name and the distance, and the badge of a sent word between them. */
static double least_width(PlkCards *self)
{
    return LEAST_WIDTH + (self->result->problem->channel.sent ? BADGE_WIDTH : 0);
}

static void magnify(PlkCards *self)
{
    const PlkCodeSpec *code = &self->result->problem->code;
    gboolean digits = code->q <= 10 && notation_of(self) == PLK_NOTATION_INTEGER;
    double across =
        2 + CARDS_ABREAST * MAX(least_width(self), (digits ? 1.45 : 3) * (double)code->n + 3);
    double down = GAP + 2 * LINE + 1.55 * (double)code->k;

    plk_pen_magnify(GTK_WIDGET(self), MIN(self->room.width / across, self->room.height / down) /
                                          plk_widget_em(GTK_WIDGET(self)));
}

/* All cards have one size: that for a matrix of the widest elements, cut to fit the view. */
static void size_cards(PlkCards *self)
{
    magnify(self);

    PlkPen *pen = plk_pen_for_widget(GTK_WIDGET(self));
    const PlkCodeSpec *code = &self->result->problem->code;
    double em = plk_pen_em(pen);
    PlkSize frame = {(GAP + 2 * PADDING) * em, (GAP + 2 * LINE) * em};
    PlkSize room = {self->room.width - frame.width - 2 * em, self->room.height - frame.height};
    PlkMatrixFigure figure = {
        .entry_text = widest_entry, .entry_data = self, .rows = code->k, .columns = code->n};

    plk_figure_fit(&figure, pen, room.width, room.height);
    figure.small = code->n > 8 || figure.max_rows < code->k || figure.max_columns < code->n;
    plk_figure_fit(&figure, pen, room.width, room.height);
    /* To scroll a little is better than to see no more than two rows. */
    figure.max_rows = MAX(figure.max_rows, 4);

    PlkSize size = plk_figure_measure(&figure, pen);
    self->layout = (PlkMatrixFigure){
        .small = figure.small, .max_rows = figure.max_rows, .max_columns = figure.max_columns};
    self->card = (PlkSize){MAX(size.width + frame.width, least_width(self) * em),
                           size.height + frame.height};
}

static void reflow(PlkCards *self)
{
    PlkSheet *sheet = PLK_SHEET(self);
    size_t count = card_count(self);
    PlkCell cursor;

    if (!count) {
        plk_sheet_set_size(sheet, 0, 0);
        return;
    }
    size_cards(self);
    plk_sheet_get_cursor(sheet, &cursor);

    double em = plk_pen_em(plk_pen_for_widget(GTK_WIDGET(self)));
    size_t index = MIN(index_of(self, cursor), count - 1);
    size_t columns = (size_t)MAX(1, (self->room.width - 1.7 * em) / ceil(self->card.width));
    plk_sheet_set_size(sheet, (count + columns - 1) / columns, columns);
    if (index_of(self, cursor) != index)
        plk_sheet_set_cursor(sheet, cell_of(self, index));
}

static void cards_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    PlkCards *self = PLK_CARDS(widget);

    self->room = (PlkSize){width, height};
    reflow(self);
    GTK_WIDGET_CLASS(plk_cards_parent_class)->size_allocate(widget, width, height, baseline);
}

static void cards_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    metrics->row_height = PLK_CARDS(sheet)->card.height;
    metrics->column_width = PLK_CARDS(sheet)->card.width;
    metrics->side_width = round(0.5 * plk_pen_em(pen));
    metrics->stretch = TRUE;
    metrics->own_cursor = TRUE;
}

static void cards_draw_under(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    PlkCards *self = PLK_CARDS(sheet);
    size_t first = index_of(self, (PlkCell){range->first_row, 0});

    request_cards(self);
    self->widest_message = 0;
    for (size_t i = 0; i < range->rows * range->columns; i++) {
        const PlkCard *card = card_at(self, first + i);
        double width = card ? plk_pen_text_width(pen, card->message, MESSAGE_STYLE) : 0;
        self->widest_message = MAX(self->widest_message, width);
    }
}

static PlkMatrixFigure figure_of(PlkCards *self, size_t index)
{
    const PlkComponent *component = self->batch->result->list->codewords[index]->component;
    PlkMatrixFigure figure = self->layout;

    figure.matrix = card_at(self, index)->matrix;
    figure.field = component->field;
    figure.notation = self->batch->notation;
    figure.first_divider = figure.divider = 0;
    if (plk_component_is_lifted(component)) {
        figure.first_divider = component->offset;
        figure.divider = component->offset + component->k;
    }
    return figure;
}

static void draw_title(PlkCards *self, PlkPen *pen, cairo_t *cr, size_t index, PlkRect line)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    gboolean sent = card_at(self, index)->is_sent;
    g_autofree char *name = plk_indexed_text("U", index + 1);
    g_autofree char *distance =
        g_strdup_printf("d = %zu", self->batch->result->list->codewords[index]->distance);
    double y = line.y + 0.52 * line.height;
    double width = plk_pen_text(pen, cr, line.x, y, name, PLK_TEXT_MATH | PLK_TEXT_BOLD,
                                sent ? &palette->sent : &palette->codeword);

    if (sent)
        plk_pen_badge(pen, cr, line.x + width + 0.35 * plk_pen_em(pen), y, _("sent"), PLK_TEXT_BOLD,
                      &palette->sent);
    plk_pen_text(pen, cr, line.x + line.width, y, distance, PLK_TEXT_MATH | PLK_TEXT_RIGHT, NULL);
}

static void draw_matrix(PlkCards *self, PlkPen *pen, cairo_t *cr, size_t index, PlkRect room)
{
    PlkMatrixFigure figure = figure_of(self, index);
    PlkSize size = plk_figure_measure(&figure, pen);
    PlkSize cell = plk_figure_cell_size(&figure, pen);
    double bracket = plk_figure_bracket_width(pen);
    double x = round(room.x + (room.width - size.width) / 2);
    PlkRect entries = {x + bracket, round(room.y), size.width - 2 * bracket, size.height};

    /* The dots stand for no column or row in particular. */
    entries.width -= figure.max_columns < figure.matrix->columns ? cell.width : 0;
    entries.height -= figure.max_rows < figure.matrix->rows ? cell.height : 0;
    plk_draw_coordinate(plk_session_get_selection(self->session),
                        self->batch->result->list->codewords[index]->component, pen, cr, entries,
                        cell);
    plk_figure_draw(&figure, pen, cr, x, room.y);
}

static void draw_message(PlkCards *self, const PlkCard *card, PlkPen *pen, cairo_t *cr,
                         PlkRect line)
{
    double y = line.y + line.height / 2;
    double label = plk_pen_text_width(pen, _("message"), PLK_TEXT_SMALL) + 0.4 * plk_pen_em(pen);
    gboolean labelled = line.width >= 4 * label || label + self->widest_message <= line.width;

    /* In narrow cards the messages themselves come first. */
    if (labelled)
        plk_pen_text(pen, cr, line.x, y, _("message"), PLK_TEXT_SMALL, &plk_pen_palette(pen)->dim);
    else
        label = 0;
    plk_pen_text_fitted(pen, cr, line.x + label, y, line.width - label, card->message,
                        MESSAGE_STYLE, NULL);
}

static void draw_ground(PlkCards *self, PlkPen *pen, cairo_t *cr, size_t index, PlkRect rect)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    gboolean selected =
        index == plk_selection_get_codeword(plk_session_get_selection(self->session));
    PlkCell cell;

    gdk_cairo_set_source_rgba(cr, &palette->surface);
    plk_rounded_rectangle(cr, rect, 0.35 * plk_pen_em(pen));
    cairo_fill(cr);
    if (selected)
        plk_pen_outline(pen, cr, rect, &palette->accent);
    else if (palette->high_contrast ||
             (plk_sheet_get_hover(PLK_SHEET(self), &cell) && index_of(self, cell) == index))
        plk_pen_outline(pen, cr, rect, &palette->rule);
    if (gtk_widget_has_visible_focus(GTK_WIDGET(self)) &&
        plk_sheet_get_cursor(PLK_SHEET(self), &cell) && index_of(self, cell) == index) {
        GdkRGBA ring = plk_colour_with_alpha(&palette->accent, 0.5);
        plk_pen_outline(pen, cr, (PlkRect){rect.x - 2, rect.y - 2, rect.width + 4, rect.height + 4},
                        &ring);
    }
}

static void cards_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    PlkCards *self = PLK_CARDS(sheet);
    size_t index = index_of(self, cell);
    const PlkCard *card = card_at(self, index);
    double em = plk_pen_em(pen);
    double inset = round(GAP * em / 2);
    PlkRect ground = {rect.x + inset, rect.y + inset, rect.width - 2 * inset,
                      rect.height - 2 * inset};
    PlkRect line = {ground.x + PADDING * em, ground.y, ground.width - 2 * PADDING * em, LINE * em};

    if (index >= card_count(self))
        return;
    draw_ground(self, pen, cr, index, ground);
    if (!card)
        return;
    if (card->is_new && !self->old_batch_timer)
        plk_flash_draw(&self->flash, pen, cr,
                       (PlkRect){ground.x, ground.y, ground.width, line.height - 1});
    draw_title(self, pen, cr, index, line);
    line.y += line.height;
    draw_matrix(self, pen, cr, index, line);
    line.y = ground.y + ground.height - line.height;
    draw_message(self, card, pen, cr, line);
}

static char *cards_describe(PlkSheet *sheet, PlkCell cell)
{
    PlkCards *self = PLK_CARDS(sheet);
    size_t index = index_of(self, cell);
    const PlkCard *card = self->old_batch_timer ? NULL : card_at(self, index);

    if (!card || index >= card_count(self))
        return NULL;

    PlkMatrixFigure figure = figure_of(self, index);
    g_autofree char *name = plk_indexed_text("U", index + 1);
    g_autofree char *matrix = plk_figure_describe(&figure);
    return g_strdup_printf(
        card->is_sent ? _("%s, the word that was sent, at distance %zu: [%s], message %s")
                      : _("%s at distance %zu: [%s], message %s"),
        name, self->batch->result->list->codewords[index]->distance, matrix, card->message);
}

static void cards_cursor_changed(PlkSheet *sheet)
{
    PlkCards *self = PLK_CARDS(sheet);
    PlkCell cell;

    if (!gtk_widget_is_focus(GTK_WIDGET(self)) || !plk_sheet_get_cursor(sheet, &cell))
        return;

    PlkSelection *selection = plk_session_get_selection(self->session);
    size_t index = MIN(index_of(self, cell), card_count(self) - 1);
    plk_sheet_set_cursor(sheet, cell_of(self, index));
    plk_selection_focus_coordinate(selection, NULL, 0);
    plk_selection_set_codeword(selection, index);
}

static void cards_hover_changed(PlkSheet *sheet)
{
    gtk_widget_queue_draw(GTK_WIDGET(sheet));
}

static void cards_activate(PlkSheet *sheet, PlkCell cell)
{
    cards_cursor_changed(sheet);
}

/* Left and Right go on into the next row, and Home and End to the ends of the list. */
static gboolean cards_key_pressed(PlkSheet *sheet, guint keyval, GdkModifierType state)
{
    PlkCards *self = PLK_CARDS(sheet);
    PlkCell cell;

    if (state & GDK_ALT_MASK || !plk_sheet_get_cursor(sheet, &cell))
        return FALSE;

    size_t index = index_of(self, cell);
    if (keyval == GDK_KEY_Left)
        index -= index > 0;
    else if (keyval == GDK_KEY_Right)
        index++;
    else if (keyval == GDK_KEY_Home || keyval == GDK_KEY_End)
        index = keyval == GDK_KEY_Home ? 0 : card_count(self);
    else
        return FALSE;
    plk_sheet_set_cursor(sheet, cell_of(self, MIN(index, card_count(self) - 1)));
    cards_cursor_changed(sheet);
    return TRUE;
}

static gboolean copy_plainly(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    PlkCards *self = PLK_CARDS(widget);
    PlkCell cell;

    if (plk_sheet_get_cursor(PLK_SHEET(self), &cell) && index_of(self, cell) < card_count(self)) {
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(self->result->list, index_of(self, cell));
        plk_copy_matrix(self->session, widget, self->result->problem, matrix, PLK_DIALECT_PLAIN);
    }
    return TRUE;
}

static void follow_result(PlkCards *self)
{
    const PlkResult *result = plk_session_get_result(self->session);

    if (plk_result_is_news(self->result, result))
        plk_flash_start(&self->flash, GTK_WIDGET(self));
    if (self->batch && (!result->list || result->list->code != self->batch->result->list->code))
        set_batch(self, NULL);
    if (self->batch && !self->old_batch_timer)
        self->old_batch_timer = plk_drop_old_values_later(drop_old_batch, self);
    plk_result_hold(&self->result, result);
    plk_job_slot_cancel(self->slot);
    self->requested_count = 0;
    reflow(self);
    request_cards(self);
}

static void on_session_changed(GtkWidget *widget, PlkChange changes)
{
    PlkCards *self = PLK_CARDS(widget);
    size_t selected = plk_selection_get_codeword(plk_session_get_selection(self->session));

    if (changes & (PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION))
        follow_result(self);
    if (changes & (PLK_CHANGE_RESULT | PLK_CHANGE_CODEWORD) && selected < card_count(self))
        plk_sheet_set_cursor(PLK_SHEET(self), cell_of(self, selected));
    gtk_widget_queue_draw(widget);
}

GtkWidget *plk_cards_new(PlkSession *session)
{
    static const PlkJobType job = {
        .run = plk_card_batch_fill,
        .free_input = (GDestroyNotify)plk_card_batch_free,
        .free_output = (GDestroyNotify)plk_card_batch_free,
        .done = on_filled,
    };
    PlkCards *self = g_object_new(PLK_TYPE_CARDS, "vexpand", TRUE, NULL);

    self->session = session;
    self->slot = plk_job_slot_new(&job, self);
    plk_sheet_set_name(PLK_SHEET(self), _("List of codewords"));
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION | PLK_CHANGE_COORDINATE |
                          PLK_CHANGE_CODEWORD,
                      on_session_changed);
    return GTK_WIDGET(self);
}

static void cards_dispose(GObject *object)
{
    PlkCards *self = PLK_CARDS(object);

    g_clear_pointer(&self->slot, plk_job_slot_free);
    plk_flash_stop(&self->flash);
    set_batch(self, NULL);
    plk_result_hold(&self->result, NULL);
    G_OBJECT_CLASS(plk_cards_parent_class)->dispose(object);
}

static void plk_cards_class_init(PlkCardsClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = cards_dispose;
    GTK_WIDGET_CLASS(klass)->size_allocate = cards_size_allocate;
    sheet_class->get_metrics = cards_get_metrics;
    sheet_class->draw_under = cards_draw_under;
    sheet_class->draw_cell = cards_draw_cell;
    sheet_class->describe = cards_describe;
    sheet_class->cursor_changed = cards_cursor_changed;
    sheet_class->hover_changed = cards_hover_changed;
    sheet_class->activate = cards_activate;
    sheet_class->key_pressed = cards_key_pressed;
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(klass), GDK_KEY_c, GDK_CONTROL_MASK, copy_plainly,
                                 NULL);
}

static void plk_cards_init(PlkCards *self)
{
}
