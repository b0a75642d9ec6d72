/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/prose-view.h"

#include <math.h>

#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/practice/paper.h"

static char *cell_text(size_t row, size_t column, gpointer data)
{
    const PlkPiece *piece = data;
    return g_strdup(piece->cells[row * piece->columns + column]);
}

static PlkMatrixFigure figure_of(const PlkPiece *piece)
{
    return (PlkMatrixFigure){.entry_text = cell_text,
                             .entry_data = (gpointer)piece,
                             .rows = piece->rows,
                             .columns = piece->columns,
                             .bars = piece->bars};
}

/* Each column is as wide as its own entries, since one long sum would otherwise widen them all. */
static PlkSize draw_entries(const PlkPiece *piece, PlkPen *pen, cairo_t *cr, double x)
{
    PlkMatrixFigure figure = figure_of(piece);
    PlkSize cell = plk_figure_cell_size(&figure, pen);
    double bracket = plk_figure_bracket_width(pen);
    double gap = (cell.width > 3 * plk_pen_em(pen) ? 1.2 : 0.8) * plk_pen_em(pen);
    PlkRect grid = {x + bracket, 0, 0, (double)MAX(piece->rows, 1) * cell.height};
    for (size_t j = 0; j < piece->columns; j++) {
        double width = 0;
        for (size_t i = 0; i < piece->rows; i++)
            width = MAX(width, plk_pen_text_width(pen, piece->cells[i * piece->columns + j],
                                                  PLK_TEXT_MATH));
        width = ceil(width + gap);
        for (size_t i = 0; cr && i < piece->rows; i++)
            plk_figure_draw_entry(
                &figure, pen, cr, i, j,
                (PlkRect){grid.x + grid.width, (double)i * cell.height, width, cell.height});
        grid.width += width;
    }
    if (cr)
        plk_figure_draw_frame(&figure, pen, cr, grid, cell);
    return (PlkSize){grid.width + 2 * bracket, grid.height + 1};
}

/* With the formulas on both sides, shrunk if it is wider than the room. A NULL cr only measures. */
static PlkSize draw_matrix(const PlkPiece *piece, PlkPen *pen, cairo_t *cr, double x, double y,
                           double room)
{
    PlkSize size = draw_entries(piece, pen, NULL, 0);
    double gap = 0.4 * plk_pen_em(pen);
    double before = *piece->text ? plk_pen_text_width(pen, piece->text, PLK_TEXT_MATH) + gap : 0;
    double after = piece->after ? plk_pen_text_width(pen, piece->after, PLK_TEXT_MATH) + gap : 0;
    double width = before + size.width + after;
    double scale = MIN(MAX(room, 1) / width, 1);
    if (cr) {
        cairo_save(cr);
        cairo_translate(cr, x, y);
        cairo_scale(cr, scale, scale);
        plk_pen_text(pen, cr, 0, size.height / 2, piece->text, PLK_TEXT_MATH, NULL);
        draw_entries(piece, pen, cr, round(before));
        if (piece->after)
            plk_pen_text(pen, cr, before + size.width + gap, size.height / 2, piece->after,
                         PLK_TEXT_MATH, NULL);
        cairo_restore(cr);
    }
    return (PlkSize){width * scale, size.height * scale};
}

/* Matrices side by side, on as many lines as they need. */
G_DECLARE_FINAL_TYPE(PlkMatrixRow, plk_matrix_row_view, PLK, MATRIX_ROW, GtkWidget)

struct _PlkMatrixRow {
    GtkWidget parent_instance;
    PlkProse *prose;
    guint first;
    guint end;
};

G_DEFINE_FINAL_TYPE(PlkMatrixRow, plk_matrix_row_view, GTK_TYPE_WIDGET)

/* Returns the height. */
static double lay_out(GtkWidget *widget, cairo_t *cr, double width)
{
    PlkMatrixRow *self = PLK_MATRIX_ROW(widget);
    PlkPen *pen = plk_pen_for_widget(widget);
    double em = plk_pen_em(pen);
    double x = 0;
    double y = 0;
    double bottom = 0;
    for (guint i = self->first; i < self->end; i++) {
        PlkSize size = draw_matrix(self->prose->pdata[i], pen, NULL, 0, 0, width);
        if (x > 0 && x + size.width > width) {
            x = 0;
            y = round(bottom + em / 2);
        }
        draw_matrix(self->prose->pdata[i], pen, cr, x, y, width);
        x = round(x + size.width + 2 * em);
        bottom = MAX(bottom, y + size.height);
    }
    return bottom;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    *minimum = *natural = 0;
    if (orientation == GTK_ORIENTATION_VERTICAL)
        *minimum = *natural =
            (int)ceil(lay_out(widget, NULL, for_size < 0 ? G_MAXINT16 : for_size));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    float width = (float)gtk_widget_get_width(widget);
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(-2, 0, width + 4, (float)gtk_widget_get_height(widget)));
    lay_out(widget, cr, width);
    cairo_destroy(cr);
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(PLK_MATRIX_ROW(object)->prose);
    G_OBJECT_CLASS(plk_matrix_row_view_parent_class)->finalize(object);
}

static void plk_matrix_row_view_class_init(PlkMatrixRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->get_request_mode = get_request_mode;
    widget_class->measure = measure;
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void plk_matrix_row_view_init(PlkMatrixRow *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "practice-shown");
}

static gboolean is_matrix(const PlkProse *prose, guint index)
{
    return index < prose->len && ((PlkPiece *)prose->pdata[index])->kind == PLK_PIECE_MATRIX;
}

/* Moves the index past the matrices that it shows. */
static GtkWidget *matrix_row_new(PlkProse *prose, guint *index)
{
    PlkMatrixRow *self = g_object_new(plk_matrix_row_view_get_type(), NULL);
    g_autoptr(GString) name = g_string_new(NULL);
    self->prose = g_ptr_array_ref(prose);
    self->first = *index;
    for (; is_matrix(prose, *index); ++*index) {
        const PlkPiece *piece = prose->pdata[*index];
        PlkMatrixFigure figure = figure_of(piece);
        g_autofree char *entries = plk_figure_describe(&figure);
        g_string_append_printf(name, "%s %s[%s] %s ", piece->text, piece->bars ? "det" : "",
                               entries, piece->after ? piece->after : "");
    }
    self->end = *index;
    plk_set_accessible_name(GTK_WIDGET(self), g_strstrip(name->str));
    return GTK_WIDGET(self);
}

void plk_prose_show(GtkWidget *box, PlkProse *prose)
{
    while (gtk_widget_get_first_child(box))
        gtk_box_remove(GTK_BOX(box), gtk_widget_get_first_child(box));
    gtk_widget_set_visible(box, prose && prose->len);
    for (guint i = 0; prose && i < prose->len;) {
        if (is_matrix(prose, i)) {
            gtk_box_append(GTK_BOX(box), matrix_row_new(prose, &i));
            continue;
        }
        const PlkPiece *piece = prose->pdata[i++];
        gboolean formula = piece->kind == PLK_PIECE_FORMULA;
        g_autofree char *text = plk_piece_display_text(piece);
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode",
                                        PANGO_WRAP_WORD_CHAR, "xalign", 0.0, NULL);
        plk_set_style_class(label, "practice-shown", formula);
        plk_set_style_class(label, "practice-title",
                            piece->kind == PLK_PIECE_TITLE || piece->kind == PLK_PIECE_NEW_PAGE);
        plk_set_style_class(label, "practice-heading", piece->kind == PLK_PIECE_HEADING);
        gtk_box_append(GTK_BOX(box), label);
        plk_label_set_math(GTK_LABEL(label), text, formula);
    }
}

static void print_piece(PlkPaper *paper, const PlkPiece *piece, gboolean leads_in)
{
    const double room = PLK_PAPER_WIDTH - PLK_PAPER_INDENT;
    g_autofree char *text = plk_piece_display_text(piece);
    if (piece->kind == PLK_PIECE_MATRIX) {
        PlkRect place = plk_paper_place(paper, draw_matrix(piece, paper->pen, NULL, 0, 0, room));
        draw_matrix(piece, paper->pen, paper->cr, place.x, place.y, room);
    } else if (piece->kind == PLK_PIECE_FORMULA) {
        plk_paper_text(paper, PLK_PAPER_INDENT, text, PLK_TEXT_MATH, NULL, 0);
    } else if (piece->kind == PLK_PIECE_TEXT) {
        plk_paper_text(paper, 0, text, PLK_TEXT_PLAIN, NULL, leads_in ? 5 * PLK_PAPER_EM : 0);
    } else if (piece->kind == PLK_PIECE_HEADING) {
        paper->y += PLK_PAPER_EM;
        plk_paper_text(paper, 0, text, PLK_TEXT_BOLD, &paper->palette->accent, 12 * PLK_PAPER_EM);
    } else {
        plk_paper_heading(paper, text, PLK_PAPER_BOTTOM);
    }
}

GBytes *plk_prose_to_pdf(const PlkProse *prose, const PlkWork *work, GError **error)
{
    PlkPaper paper;
    plk_paper_begin(&paper, ((PlkPiece *)prose->pdata[0])->text);
    for (guint i = 1; i < prose->len && plk_work_check(work, NULL); i++)
        print_piece(&paper, prose->pdata[i], is_matrix(prose, i + 1));
    g_autoptr(GBytes) file = plk_paper_finish(&paper, error);
    return file && plk_work_check(work, error) ? g_steal_pointer(&file) : NULL;
}
