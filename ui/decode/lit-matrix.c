#include "ui/decode/lit-matrix.h"

#include <math.h>

#include "ui/decode/clipboard.h"
#include "ui/decode/links.h"
#include "ui/draw/flash.h"

#define NATURAL_ROWS 10
#define NATURAL_COLUMNS 64

/* Columns have room for any element up to this many em, so that typing does not move them. */
#define STEADY_WIDTH 5

/* A matrix of up to this many columns has entries as large as a button, for a finger. */
#define MOST_TOUCHABLE_COLUMNS 10
#define TOUCHABLE_SIZE 34

typedef struct {
    PlkSession *session;
    GBytes *shown; /* each holds a PlkMatrix */
    GBytes *before;
    const PlkField *field; /* kept alive by the figure */
    PlkFlash flash;
} PlkLitMatrixPrivate;

G_DEFINE_TYPE_WITH_PRIVATE(PlkLitMatrix, plk_lit_matrix, PLK_TYPE_MATRIX_VIEW)

static PlkLitMatrixPrivate *lit_private(gpointer self)
{
    return plk_lit_matrix_get_instance_private(PLK_LIT_MATRIX(self));
}

static const PlkMatrix *matrix_in(GBytes *bytes)
{
    return bytes ? g_bytes_get_data(bytes, NULL) : NULL;
}

PlkSession *plk_lit_matrix_get_session(PlkLitMatrix *self)
{
    return lit_private(self)->session;
}

void plk_lit_matrix_show(PlkLitMatrix *self, const PlkMatrix *matrix, const PlkField *field,
                         gpointer owner, GDestroyNotify release)
{
    PlkLitMatrixPrivate *priv = lit_private(self);
    g_autoptr(GBytes) held = g_bytes_new_with_free_func(matrix, sizeof *matrix, release, owner);
    const PlkMatrix *old = matrix_in(priv->shown);
    PlkMatrixFigure figure = {
        .matrix = matrix,
        .entry_data = g_bytes_ref(held),
        .field = field,
        .notation = plk_view_get_notation(plk_session_get_view(priv->session)),
        .divider = plk_session_get_problem(priv->session)->code.k,
        .max_rows = NATURAL_ROWS,
        .max_columns = NATURAL_COLUMNS,
    };

    if (matrix != old) {
        gboolean edited =
            plk_session_can_undo(priv->session) || plk_session_can_redo(priv->session);
        g_clear_pointer(&priv->before, g_bytes_unref);
        priv->before = priv->shown;
        priv->shown = g_bytes_ref(held);
        if (edited && old && old->columns == matrix->columns)
            plk_flash_start(&priv->flash, GTK_WIDGET(self));
        else
            plk_flash_stop(&priv->flash);
    }
    priv->field = field;
    plk_matrix_view_set_figure(PLK_MATRIX_VIEW(self), &figure, (GDestroyNotify)g_bytes_unref);
}

static void lit_get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    const PlkLitMatrixPrivate *priv = lit_private(sheet);
    double em = plk_pen_em(pen);

    PLK_SHEET_CLASS(plk_lit_matrix_parent_class)->get_metrics(sheet, pen, metrics);
    metrics->centre = TRUE;
    if (plk_sheet_get_columns(sheet) <= MOST_TOUCHABLE_COLUMNS) {
        metrics->row_height = MAX(metrics->row_height, TOUCHABLE_SIZE);
        metrics->column_width = MAX(metrics->column_width, TOUCHABLE_SIZE);
    }
    if (priv->field) {
        PlkNotation notation = plk_view_get_notation(plk_session_get_view(priv->session));
        double room = plk_element_room(pen, priv->field, notation, PLK_TEXT_MATH);
        room += room > 2 * em ? 1.2 * em : 0.8 * em;
        metrics->column_width = MAX(metrics->column_width, MIN(room, STEADY_WIDTH * em));
    }
}

/* The component whose codewords have the form of the received space, if that is [I_k | A]. */
static const PlkComponent *lifted_form(const PlkLitMatrixPrivate *priv)
{
    const PlkInstance *instance = plk_session_get_result(priv->session)->instance;

    if (!instance || !priv->shown || !plk_matrix_equal(instance->space, matrix_in(priv->shown)))
        return NULL;

    size_t k = instance->code->spec.k;
    gboolean lifted = instance->space->rows == k && plk_matrix_get(instance->space, k - 1, k - 1);
    return lifted && instance->code->components[0]->pivots[k - 1] == k - 1
               ? instance->code->components[0]
               : NULL;
}

static void lit_draw_under(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    const PlkLitMatrixPrivate *priv = lit_private(sheet);
    PlkRect grid = plk_sheet_cell_rect(sheet, (PlkCell){range->first_row, 0});
    PlkSize cell = {grid.width, grid.height};

    grid.y -= (double)range->first_row * cell.height;
    grid.width *= (double)plk_sheet_get_columns(sheet);
    grid.height *= (double)plk_sheet_get_rows(sheet);
    PLK_SHEET_CLASS(plk_lit_matrix_parent_class)->draw_under(sheet, pen, cr, range);
    if (range->rows)
        plk_draw_coordinate(plk_session_get_selection(priv->session), lifted_form(priv), pen, cr,
                            grid, cell);
}

static void lit_draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    const PlkLitMatrixPrivate *priv = lit_private(sheet);
    const PlkMatrix *before = matrix_in(priv->before);

    if (plk_flash_is_on(&priv->flash) &&
        (cell.row >= before->rows ||
         plk_matrix_get(before, cell.row, cell.column) !=
             plk_matrix_get(matrix_in(priv->shown), cell.row, cell.column)))
        plk_flash_draw(&priv->flash, pen, cr, rect);
    PLK_SHEET_CLASS(plk_lit_matrix_parent_class)->draw_cell(sheet, pen, cr, cell, rect);
}

static gboolean copy_plainly(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    const PlkLitMatrixPrivate *priv = lit_private(widget);

    /* Until the result has come, the matrix may be over the field of the problem before. */
    if (priv->shown && (!priv->field || priv->field == plk_session_find_field(priv->session)))
        plk_copy_matrix(priv->session, widget, plk_session_get_problem(priv->session),
                        matrix_in(priv->shown), PLK_DIALECT_PLAIN);
    return TRUE;
}

static void on_coordinate_changed(GtkWidget *widget, PlkChange changes)
{
    gtk_widget_queue_draw(widget);
}

GtkWidget *plk_lit_matrix_new(GType type, PlkSession *session, const char *accessible_name)
{
    GtkWidget *widget = g_object_new(type, NULL);

    lit_private(widget)->session = session;
    plk_sheet_set_name(PLK_SHEET(widget), accessible_name);
    plk_session_watch(session, widget, PLK_CHANGE_COORDINATE, on_coordinate_changed);
    return widget;
}

static void lit_dispose(GObject *object)
{
    PlkLitMatrixPrivate *priv = lit_private(object);

    plk_flash_stop(&priv->flash);
    g_clear_pointer(&priv->shown, g_bytes_unref);
    g_clear_pointer(&priv->before, g_bytes_unref);
    G_OBJECT_CLASS(plk_lit_matrix_parent_class)->dispose(object);
}

static void plk_lit_matrix_class_init(PlkLitMatrixClass *klass)
{
    PlkSheetClass *sheet_class = PLK_SHEET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = lit_dispose;
    sheet_class->get_metrics = lit_get_metrics;
    sheet_class->draw_under = lit_draw_under;
    sheet_class->draw_cell = lit_draw_cell;
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(klass), GDK_KEY_c, GDK_CONTROL_MASK, copy_plainly,
                                 NULL);
}

static void plk_lit_matrix_init(PlkLitMatrix *self)
{
}
