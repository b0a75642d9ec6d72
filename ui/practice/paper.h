/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pages of A4 in a PDF, filled from the top. */
#pragma once

#include "ui/draw/figure.h"

/* The pen rounds to whole units, so a unit is a third of a point. */
#define PLK_PAPER_POINT 3.0
#define PLK_PAPER_EM (10 * PLK_PAPER_POINT)
#define PLK_PAPER_MARGIN (60 * PLK_PAPER_POINT)
#define PLK_PAPER_WIDTH (595.276 * PLK_PAPER_POINT - 2 * PLK_PAPER_MARGIN)
#define PLK_PAPER_BOTTOM (841.89 * PLK_PAPER_POINT - PLK_PAPER_MARGIN)
#define PLK_PAPER_INDENT (2 * PLK_PAPER_EM)
#define PLK_PAPER_GAP (0.55 * PLK_PAPER_EM)

typedef struct {
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    GByteArray *file;
    size_t page;
    double y;
} PlkPaper;

/* Starts the first page with the title, which is valid UTF-8 on one line. */
void plk_paper_begin(PlkPaper *paper, const char *title);
/* Frees all that the paper holds. */
GBytes *plk_paper_finish(PlkPaper *paper, GError **error);

/* Goes to a fresh line with that much room below it. */
void plk_paper_make_room(PlkPaper *paper, double height);
/* `kept` more of the page stays free below it. */
void plk_paper_text(PlkPaper *paper, double indent, const char *text, PlkTextStyle style,
                    const GdkRGBA *colour, double kept);
void plk_paper_heading(PlkPaper *paper, const char *text, double kept);
