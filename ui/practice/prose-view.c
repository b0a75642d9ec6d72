/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/prose-view.h"

#include "ui/document/passage.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"

static gboolean is_matrix(const PlkProse *prose, guint index)
{
    return index < prose->len && plk_prose_piece(prose, index)->kind == PLK_PIECE_MATRIX;
}

/* Moves the index past the matrices that it shows. */
static GtkWidget *matrices_new(const PlkProse *prose, guint *index)
{
    GtkWidget *passage = g_object_new(PLK_TYPE_PASSAGE, NULL);
    PlkExcerpt excerpt = {prose, *index, 0};

    for (; is_matrix(prose, *index); ++*index)
        excerpt.count++;
    plk_passage_show(PLK_PASSAGE(passage), excerpt, excerpt.count);
    return passage;
}

void plk_prose_show(GtkWidget *box, PlkProse *prose)
{
    while (gtk_widget_get_first_child(box))
        gtk_box_remove(GTK_BOX(box), gtk_widget_get_first_child(box));
    gtk_widget_set_visible(box, prose && prose->len);
    for (guint i = 0; prose && i < prose->len;) {
        if (is_matrix(prose, i)) {
            gtk_box_append(GTK_BOX(box), matrices_new(prose, &i));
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

/* How many pieces from the first on share its line. */
static size_t line_length(PlkPaper *paper, PlkExcerpt rest)
{
    size_t length = 1;

    for (size_t i = 0; i < rest.count; i++)
        if (!is_matrix(rest.prose, rest.first + i))
            rest.count = i;

    g_autofree PlkRect *places = g_new(PlkRect, rest.count + 1);
    plk_flow(rest, (PlkPens){paper->pen, paper->pen}, PLK_PAPER_WIDTH, places);
    while (length < rest.count && places[length].y < places[0].y + places[0].height)
        length++;
    return length;
}

static void print_line(PlkPaper *paper, PlkExcerpt line, double kept)
{
    PlkPens pens = {paper->pen, paper->pen};
    g_autofree PlkRect *places = g_new(PlkRect, line.count);
    double height = plk_flow(line, pens, PLK_PAPER_WIDTH, places).height;

    plk_paper_make_room(paper, height + kept);
    for (size_t i = 0; i < line.count; i++) {
        places[i].x += PLK_PAPER_MARGIN;
        places[i].y += paper->y;
        plk_piece_draw(plk_excerpt_piece(line, i), pens, paper->cr, places[i], TRUE);
    }
    paper->y += height + PLK_PAPER_GAP;
}

void plk_prose_print(PlkPaper *paper, PlkExcerpt excerpt, double kept)
{
    while (excerpt.count) {
        const PlkPiece *piece = plk_excerpt_piece(excerpt, 0);
        PlkExcerpt line = {excerpt.prose, excerpt.first, line_length(paper, excerpt)};

        excerpt.first += line.count;
        excerpt.count -= line.count;
        gboolean leads_in = piece->kind == PLK_PIECE_TEXT && excerpt.count &&
                            plk_excerpt_piece(excerpt, 0)->kind != PLK_PIECE_TEXT;
        if (piece->kind == PLK_PIECE_HEADING) {
            paper->y += PLK_PAPER_EM;
            plk_paper_text(paper, 0, piece->text, PLK_TEXT_BOLD, &paper->palette->accent,
                           (piece->level ? 4 : 12) * PLK_PAPER_EM);
        } else if (piece->kind < PLK_PIECE_TEXT) {
            plk_paper_heading(paper, piece->text, PLK_PAPER_BOTTOM);
        } else {
            print_line(paper, line, leads_in ? 5 * PLK_PAPER_EM : excerpt.count ? 0 : kept);
        }
    }
}

GBytes *plk_prose_to_pdf(const PlkProse *prose, const PlkWork *work, GError **error)
{
    PlkPaper paper;
    plk_paper_begin(&paper, ((PlkPiece *)prose->pdata[0])->text);
    for (guint first = 1, end = 2; first < prose->len && plk_work_check(work, NULL);
         first = end++) {
        while (end < prose->len && plk_prose_piece(prose, end)->kind >= PLK_PIECE_TEXT)
            end++;
        plk_prose_print(&paper, (PlkExcerpt){prose, first, end - first}, 0);
    }
    g_autoptr(GBytes) file = plk_paper_finish(&paper, error);
    return file && plk_work_check(work, error) ? g_steal_pointer(&file) : NULL;
}
