/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/practice/paper.h"

#include <cairo-pdf.h>

#include "core/base/error.h"
#include "ui/export/bytes.h"

#define MARGIN PLK_PAPER_MARGIN
#define WIDTH PLK_PAPER_WIDTH

void plk_paper_begin(PlkPaper *paper, const char *title)
{
    *paper = (PlkPaper){.palette = plk_palette_get(PLK_THEME_PRINT), .file = g_byte_array_new()};
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        plk_bytes_append, paper->file, (WIDTH + 2 * MARGIN) / PLK_PAPER_POINT,
        (PLK_PAPER_BOTTOM + MARGIN) / PLK_PAPER_POINT);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Plücker Lab");
    paper->pen = plk_pen_new(paper->palette, PLK_PAPER_EM);
    paper->cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_scale(paper->cr, 1 / PLK_PAPER_POINT, 1 / PLK_PAPER_POINT);

    g_autoptr(PlkPen) large = plk_pen_new(paper->palette, 1.9 * PLK_PAPER_EM);
    paper->y =
        MARGIN + PLK_PAPER_GAP +
        plk_pen_paragraph(large, paper->cr, MARGIN, MARGIN, WIDTH, title, PLK_TEXT_BOLD, NULL);
}

static void end_page(PlkPaper *paper)
{
    g_autofree char *number = g_strdup_printf("%zu", ++paper->page);
    double y = PLK_PAPER_BOTTOM + MARGIN / 2;
    plk_pen_text(paper->pen, paper->cr, MARGIN, y,
                 _("Plücker Lab · method of Trautmann, Silberstein and Rosenthal"), PLK_TEXT_SMALL,
                 &paper->palette->dim);
    plk_pen_text(paper->pen, paper->cr, MARGIN + WIDTH, y, number, PLK_TEXT_SMALL | PLK_TEXT_RIGHT,
                 &paper->palette->dim);
    cairo_show_page(paper->cr);
    paper->y = MARGIN;
}

GBytes *plk_paper_finish(PlkPaper *paper, GError **error)
{
    end_page(paper);
    cairo_surface_t *surface = cairo_surface_reference(cairo_get_target(paper->cr));
    cairo_status_t status = cairo_status(paper->cr);
    cairo_destroy(paper->cr);
    plk_pen_free(paper->pen);
    return plk_bytes_finish(surface, status, paper->file, error);
}

void plk_paper_make_room(PlkPaper *paper, double height)
{
    if (paper->y + height > PLK_PAPER_BOTTOM && paper->y > MARGIN)
        end_page(paper);
}

void plk_paper_text(PlkPaper *paper, double indent, const char *text, PlkTextStyle style,
                    const GdkRGBA *colour, double kept)
{
    double height = plk_pen_paragraph(paper->pen, NULL, 0, 0, WIDTH - indent, text, style, NULL);
    plk_paper_make_room(paper, height + kept);
    plk_pen_paragraph(paper->pen, paper->cr, MARGIN + indent, paper->y, WIDTH - indent, text, style,
                      colour);
    paper->y += height + PLK_PAPER_GAP;
}

void plk_paper_heading(PlkPaper *paper, const char *text, double kept)
{
    paper->y += PLK_PAPER_EM;
    plk_paper_text(paper, 0, text, PLK_TEXT_BOLD | PLK_TEXT_LARGE, NULL, kept);
}
