/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a scene draws with. Every length here is in em. */
#pragma once

#include "ui/geometry/scene.h"

struct PlkSketch {
    const PlkScene *scene;
    const PlkPalette *palette;
    PlkPen *pen;
    cairo_t *cr;
    PlkSpots *spots; /* NULL in a saved picture */
    double em;
    PlkSize size;
};

typedef struct {
    double x;
    double y;
} PlkPlace;

static inline PlkRect plk_rect_around(PlkPlace middle, double width, double height)
{
    return (PlkRect){middle.x - width / 2, middle.y - height / 2, width, height};
}

/* The part to the right of `left`, with its own origin and an em that is `zoom` times as large.
 * It lasts until plk_sketch_leave(). Text is not gathered across a zoom or a shift. */
PlkSketch plk_sketch_enter(const PlkSketch *sketch, double left, double zoom);

/* The same, but what is drawn at `from` appears at `to`. */
PlkSketch plk_sketch_move(const PlkSketch *sketch, PlkPlace from, PlkPlace to, double zoom);
void plk_sketch_leave(const PlkSketch *part);

/* The colour laid over the background at that opacity, so that nothing shows through it. */
GdkRGBA plk_sketch_tint(const PlkSketch *sketch, const GdkRGBA *colour, double opacity);

/* Paints the context's path. Either colour may be NULL. */
void plk_sketch_paint(const PlkSketch *sketch, const GdkRGBA *fill, const GdkRGBA *edge,
                      double thickness, gboolean dashed);

void plk_sketch_line_to(const PlkSketch *sketch, PlkPlace to);
void plk_sketch_line(const PlkSketch *sketch, PlkPlace from, PlkPlace to, const GdkRGBA *colour,
                     double thickness, gboolean dashed);
void plk_sketch_disc(const PlkSketch *sketch, PlkPlace middle, double radius, const GdkRGBA *fill,
                     const GdkRGBA *edge);
void plk_sketch_box(const PlkSketch *sketch, PlkRect rect, const GdkRGBA *fill,
                    const GdkRGBA *edge);

/* A box in a tint of the colour, which has an edge where it is `edged` or the contrast is high. */
void plk_sketch_chip(const PlkSketch *sketch, PlkRect rect, const GdkRGBA *colour, gboolean edged);

/* The frame around what is selected or pointed at. */
void plk_sketch_halo(const PlkSketch *sketch, PlkRect rect);

/* Adds the spot, with a halo where it is pointed at or `lit`. */
void plk_sketch_spot(const PlkSketch *sketch, size_t spot, PlkRect rect, gboolean lit);

/* As the pen's functions; they return the width. */
double plk_sketch_width(const PlkSketch *sketch, const char *text, PlkTextStyle style);
double plk_sketch_text(const PlkSketch *sketch, PlkPlace at, const char *text, PlkTextStyle style,
                       const GdkRGBA *colour);
double plk_sketch_text_fitted(const PlkSketch *sketch, PlkPlace at, double width, const char *text,
                              PlkTextStyle style, const GdkRGBA *colour);

/* Wrapped, from the top left corner. Returns the height. */
double plk_sketch_paragraph(const PlkSketch *sketch, PlkPlace at, double width, const char *text,
                            const GdkRGBA *colour);

/* From the room's top left corner: larger where there is room, and smaller or with dots where not.
 */
void plk_sketch_matrix(const PlkSketch *sketch, PlkRect room, const PlkMatrix *matrix,
                       const GdkRGBA *ink);

/* "1010", or "3 12 0" where an entry can take several characters. The caller frees it. */
char *plk_scene_vector_text(const PlkScene *scene, const PlkElement *entries, size_t length);

/* "1010 / 0001" */
char *plk_scene_rows_text(const PlkScene *scene, const PlkMatrix *matrix);
