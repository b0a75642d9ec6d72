#include "ui/equations/list-private.h"

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/equations/equations-pane.h"
#include "ui/equations/word-grid.h"

#define GRACE_MILLISECONDS 100

/* Fetched beyond each end of the screen, so that a scroll finds its rows ready. */
#define SPARE_ROWS 12

/* About what the pane needs above and below the list. In pixels, so that a larger font never
 * leaves the equations smaller. */
#define CALM_BARS_PIXELS 80
#define DEBUGGER_BARS_PIXELS 190
#define VERDICT_PIXELS 130

/* A long verdict shares the room with so many. */
#define NATURAL_ROWS 10

G_DEFINE_FINAL_TYPE(PlkEquationList, plk_equation_list, PLK_TYPE_SHEET)

const PlkJudgement *plk_equation_list_grid(PlkEquationList *self)
{
    const PlkJudgement *judgement = self->shown ? self->shown->outline->judgement : NULL;
    return plk_judgement_word_count(judgement) ? judgement : NULL;
}

static PlkRowPainter painter_of(PlkEquationList *self)
{
    PlkDebugger *debugger = self->debugger;
    const PlkSystem *system = self->shown->outline->system;
    const PlkSuspects *suspects = plk_debugger_suspects(debugger);
    return (PlkRowPainter){
        .rows = self->shown,
        .needed = plk_long_job_get_output_of(debugger->jobs[PLK_TASK_NEED], system),
        .suspects = suspects && suspects->system == system ? suspects : NULL,
        .marked = debugger->marked,
        .choices = plk_debugger_choices(debugger),
        .has_switches = debugger->tool != PLK_TOOL_NONE,
        .flash = &self->flash,
        .widest_number = self->widest_number,
    };
}

static gboolean find_selected(PlkEquationList *self, guint64 *row)
{
    const PlkEquationId *id = plk_selection_get_equation(plk_debugger_selection(self->debugger));
    return id && self->shown &&
           plk_outline_find(self->shown->outline, (PlkPlace){.kind = id->kind, .index = id->index},
                            row);
}

static void move_cursor_to_selected(PlkEquationList *self)
{
    PlkCell cursor;
    guint64 row = 0;
    if (find_selected(self, &row) && plk_sheet_get_cursor(PLK_SHEET(self), &cursor) &&
        cursor.row != row &&
        !(cursor.row == row + 1 && plk_outline_place(self->shown->outline, cursor.row).is_repair))
        plk_sheet_set_cursor(PLK_SHEET(self), (PlkCell){row, cursor.column});
}

/* Takes the rows. */
static void show_rows(PlkEquationList *self, PlkEquationRows *rows)
{
    if (rows && (!self->shown || self->shown->outline->system != rows->outline->system)) {
        plk_flash_stop(&self->flash);
        if (rows->before)
            plk_flash_start(&self->flash, GTK_WIDGET(self));
    }
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    g_clear_pointer(&self->shown, plk_equation_rows_free);
    self->shown = rows;
    plk_sheet_set_size(PLK_SHEET(self), rows ? rows->outline->row_count : 0,
                       MAX(plk_judgement_word_count(plk_equation_list_grid(self)), 1));
    move_cursor_to_selected(self);
}

static void on_fetched(gpointer owner, gpointer rows, const GError *error)
{
    show_rows(owner, rows);
}

/* The headings and numbers of the new system, with its equations still to come. */
static void on_grace_over(gpointer data)
{
    PlkEquationList *self = data;
    PlkEquationRows *blank = plk_equation_rows_order(self->wanted);
    blank->count = 0;
    self->grace_timer = 0;
    show_rows(self, blank);
}

/* After a change of size or form every equation differs, and marking them all says nothing. */
static PlkSystem *comparable_system_before(PlkEquationList *self, const PlkSystem *system)
{
    const PlkResult *previous = plk_session_get_previous_result(self->debugger->session);
    const PlkProblem *problem = plk_debugger_result(self->debugger)->problem;
    const PlkSystem *shown = self->shown ? self->shown->outline->system : system;
    const gboolean is_new_edit =
        shown != system && plk_system_index(shown) == plk_system_index(system);
    if (!previous || !(is_new_edit || plk_flash_is_on(&self->flash)))
        return NULL;

    PlkSystem *before = plk_result_get_system(previous, plk_system_index(system));
    const PlkProblem *old = previous->problem;
    gboolean alike = before && old->code.q == problem->code.q && old->code.n == problem->code.n &&
                     old->code.k == problem->code.k &&
                     !old->system.given == !problem->system.given &&
                     plk_system_form(before) == plk_system_form(system);
    return alike ? before : NULL;
}

static PlkEquationRows wanted_now(PlkEquationList *self)
{
    PlkOutline *outline = self->debugger->outline;
    const guint64 total = outline->row_count;
    const double pitch = plk_pen_line_height(plk_pen_for_widget(GTK_WIDGET(self)));
    const guint64 screen = 2 + (guint64)(gtk_widget_get_height(GTK_WIDGET(self)) / pitch);
    const guint64 top =
        MIN(plk_sheet_get_range(PLK_SHEET(self)).first_row, total - MIN(total, screen));
    PlkEquationRows wanted = {.outline = outline,
                              .before = comparable_system_before(self, outline->system),
                              .notation = plk_debugger_notation(self->debugger),
                              .first = top - MIN(top, SPARE_ROWS)};
    wanted.count = MIN(top + screen + SPARE_ROWS, total) - wanted.first;
    plk_grid_order_words(&wanted, plk_pen_for_widget(GTK_WIDGET(self)),
                         gtk_widget_get_width(GTK_WIDGET(self)),
                         plk_sheet_get_range(PLK_SHEET(self)).first_column);
    if (!plk_system_has_coordinates(outline->system))
        return wanted;

    size_t length = 0;
    const size_t *subset =
        plk_selection_get_coordinate(plk_debugger_selection(self->debugger), &length);
    const PlkCodeSpec *spec = &plk_system_instance(outline->system)->code->spec;
    wanted.has_unknown = subset && length == spec->k && subset[length - 1] < spec->n &&
                         plk_system_check_numbered(outline->system, NULL) &&
                         plk_system_find_unknown(outline->system, subset, &wanted.unknown);
    return wanted;
}

static void fetch(PlkEquationList *self, const PlkEquationRows *wanted)
{
    PlkEquationRows *order = plk_equation_rows_order(wanted);
    g_clear_pointer(&self->wanted, plk_equation_rows_free);
    self->wanted = order;
    plk_job_slot_start(self->slot, plk_equation_rows_order(order));
}

static void follow(GtkWidget *widget)
{
    PlkEquationList *self = PLK_EQUATION_LIST(widget);
    if (!self->debugger->outline) {
        plk_job_slot_cancel(self->slot);
        g_clear_pointer(&self->wanted, plk_equation_rows_free);
        show_rows(self, NULL);
        return;
    }

    const PlkEquationRows wanted = wanted_now(self);
    const PlkEquationRows *last = self->wanted;
    const gboolean new_outline = !last || last->outline != wanted.outline;
    if (new_outline || last->notation != wanted.notation ||
        last->has_unknown != wanted.has_unknown || last->unknown != wanted.unknown)
        fetch(self, &wanted);
    if (new_outline && !self->grace_timer)
        self->grace_timer = g_timeout_add_once(GRACE_MILLISECONDS, on_grace_over, self);
    if (!new_outline)
        move_cursor_to_selected(self);
    plk_sheet_changed(PLK_SHEET(self));
}

/* A small system is enlarged. It goes by the pane's height and all the equations, so that neither a
 * notice nor a filter changes the size.
 */
static void magnify(PlkEquationList *self, int width)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const double em = plk_widget_em(widget);
    GtkWidget *pane = gtk_widget_get_ancestor(widget, PLK_TYPE_EQUATIONS_PANE);
    const double bars =
        self->debugger->tool == PLK_TOOL_NONE ? CALM_BARS_PIXELS : DEBUGGER_BARS_PIXELS;
    const double verdict = plk_debugger_choices(self->debugger)->given ? VERDICT_PIXELS : 0;
    const double share = plk_equation_list_grid(self) ? 0.6 : 1;
    double rows = 0;
    for (guint i = 0; i < self->shown->outline->groups->len; i++)
        rows += 1 + (double)self->shown->outline->sections[i].group.count;

    plk_formula_magnify(widget, share * width / em,
                        (gtk_widget_get_height(pane) - bars - verdict) / em, MAX(rows, 1));
}

static void list_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    if (PLK_EQUATION_LIST(widget)->shown)
        magnify(PLK_EQUATION_LIST(widget), width);
    GTK_WIDGET_CLASS(plk_equation_list_parent_class)
        ->size_allocate(widget, width, height, baseline);
}

static void list_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    const PlkJudgement *grid = plk_equation_list_grid(PLK_EQUATION_LIST(sheet));
    metrics->side_width = 0.35 * plk_pen_em(pen);
    metrics->row_height = MAX(metrics->row_height, PLK_FINGER_PIXELS);
    metrics->natural_rows = NATURAL_ROWS;
    if (grid)
        plk_grid_set_metrics(grid, pen, gtk_widget_get_width(GTK_WIDGET(sheet)), metrics);
}

/* A fetch under way is left to finish, or a long drag would never see a row. */
static void list_draw_under(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    if (!self->shown || !range->rows)
        return;

    self->widest_number = 0;
    for (size_t i = 0; i < range->rows; i++)
        self->widest_number =
            MAX(self->widest_number,
                plk_outline_place(self->shown->outline, range->first_row + i).index + 1);

    const guint64 total = plk_sheet_get_rows(sheet);
    const guint64 first = range->first_row - MIN(range->first_row, SPARE_ROWS / 2);
    const guint64 last = MIN(range->first_row + range->rows + SPARE_ROWS / 2, total) - 1;
    if (self->debugger->outline == self->shown->outline && !plk_job_slot_is_busy(self->slot) &&
        !(plk_equation_rows_get(self->shown, first) && plk_equation_rows_get(self->shown, last) &&
          plk_grid_has_words(self->shown, range))) {
        const PlkEquationRows wanted = wanted_now(self);
        fetch(self, &wanted);
    }
}

static void wash_if_selected(PlkPen *pen, cairo_t *cr, gboolean is_selected, PlkRect rect)
{
    const GdkRGBA tint = plk_colour_with_alpha(&plk_pen_palette(pen)->accent, 0.6);
    if (is_selected)
        plk_pen_wash(pen, cr, rect, &tint);
}

static void draw_row(PlkEquationList *self, PlkPen *pen, cairo_t *cr, guint64 row, PlkRect rect)
{
    const PlkRowPainter painter = painter_of(self);
    guint64 selected = 0;
    wash_if_selected(pen, cr, find_selected(self, &selected) && selected == row, rect);
    plk_row_paint(&painter, pen, cr, row, rect);
}

static void list_draw_gutter(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, guint64 row, PlkRect rect)
{
    const double side = 0.35 * plk_pen_em(pen);
    draw_row(PLK_EQUATION_LIST(sheet), pen, cr, row,
             (PlkRect){rect.x + side, rect.y, rect.width - side, rect.height});
}

static void list_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    if (plk_equation_list_grid(self))
        plk_grid_paint_cell(self->shown, pen, cr, cell, rect);
    else
        draw_row(self, pen, cr, cell.row, rect);
}

static void list_draw_header(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, size_t word, PlkRect rect)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    PlkSelection *selection = plk_debugger_selection(self->debugger);
    const PlkJudgement *grid = plk_equation_list_grid(self);
    PlkCell cursor;
    plk_sheet_get_cursor(sheet, &cursor);
    wash_if_selected(pen, cr,
                     plk_word_solution(grid, word)
                         ? plk_selection_get_probe(selection, NULL) && cursor.column == word
                         : plk_selection_get_codeword(selection) == word,
                     rect);
    plk_grid_paint_header(grid, pen, cr, word, rect);
}

/* What stands below the rows, or in their place. */
static char *remark(PlkEquationList *self)
{
    const PlkDebugger *debugger = self->debugger;
    g_autoptr(GError) error = NULL;
    if (!debugger->system)
        return NULL;
    if (!plk_system_check_numbered(debugger->system, &error))
        return g_strdup(error->message);
    if (!debugger->outline)
        return g_strdup(_("Searching…"));
    if (!self->shown || plk_sheet_get_rows(PLK_SHEET(self)))
        return NULL;
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        if (plk_system_count(debugger->system, kind))
            return g_strdup(_("No equation passes the filter."));
    return g_strdup(_("There are no equations: every choice of the unknowns is a solution."));
}

static void list_draw_over(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    g_autofree char *text = remark(PLK_EQUATION_LIST(sheet));
    const double em = plk_pen_em(pen);
    if (text)
        plk_pen_paragraph(pen, cr, em, (double)range->rows * plk_pen_line_height(pen) + em,
                          gtk_widget_get_width(GTK_WIDGET(sheet)) - 2 * em, text, PLK_TEXT_CENTRE,
                          &plk_pen_palette(pen)->dim);
}

/* A row is named at its first word on screen, and at the cursor. */
static char *list_describe(PlkSheet *sheet, PlkCell cell)
{
    PlkEquationList *self = PLK_EQUATION_LIST(sheet);
    const PlkRowPainter painter = painter_of(self);
    g_autofree char *row = plk_row_describe(&painter, cell.row);
    if (!plk_equation_list_grid(self))
        return g_steal_pointer(&row);

    PlkCell cursor;
    plk_sheet_get_cursor(sheet, &cursor);
    g_autofree char *word = plk_grid_describe(self->shown, cell);
    if (cell.column == plk_sheet_get_range(sheet).first_column)
        return g_strdup_printf("%s; %s", row, word);
    if (cell.row == cursor.row && cell.column == cursor.column)
        return g_strdup_printf("%s; %s", word, row);
    return g_steal_pointer(&word);
}

static void list_dispose(GObject *object)
{
    PlkEquationList *self = PLK_EQUATION_LIST(object);
    g_clear_pointer(&self->slot, plk_job_slot_free);
    g_clear_handle_id(&self->grace_timer, g_source_remove);
    plk_flash_stop(&self->flash);
    G_OBJECT_CLASS(plk_equation_list_parent_class)->dispose(object);
}

static void list_finalize(GObject *object)
{
    PlkEquationList *self = PLK_EQUATION_LIST(object);
    g_clear_pointer(&self->wanted, plk_equation_rows_free);
    g_clear_pointer(&self->shown, plk_equation_rows_free);
    G_OBJECT_CLASS(plk_equation_list_parent_class)->finalize(object);
}

static void plk_equation_list_class_init(PlkEquationListClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = list_dispose;
    G_OBJECT_CLASS(klass)->finalize = list_finalize;
    GTK_WIDGET_CLASS(klass)->size_allocate = list_size_allocate;
    sheet_class->get_metrics = list_get_metrics;
    sheet_class->draw_under = list_draw_under;
    sheet_class->draw_cell = list_draw_cell;
    sheet_class->draw_over = list_draw_over;
    sheet_class->describe = list_describe;
    sheet_class->draw_gutter = list_draw_gutter;
    sheet_class->draw_header = list_draw_header;
    plk_equation_list_class_init_input(klass);
}

static void plk_equation_list_init(PlkEquationList *self)
{
    static const PlkJobType fetching = {.run = plk_equation_rows_run,
                                        .free_input = plk_equation_rows_free,
                                        .free_output = plk_equation_rows_free,
                                        .done = on_fetched};
    self->slot = plk_job_slot_new(&fetching, self);
    plk_sheet_set_name(PLK_SHEET(self), _("Equations"));
    gtk_widget_set_vexpand(GTK_WIDGET(self), TRUE);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
}

GtkWidget *plk_equation_list_new(PlkDebugger *debugger)
{
    PlkEquationList *self = g_object_new(PLK_TYPE_EQUATION_LIST, NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
