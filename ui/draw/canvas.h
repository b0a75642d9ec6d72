/* A picture with spots that the pointer and the keyboard can visit. Left and Right follow the
 * order of the spots, Up and Down their places; a click, Enter or Space activates one. */
#pragma once

#include "ui/draw/figure.h"

#define PLK_NO_SPOT G_MAXSIZE

/* A large area takes only this much of the tint that suits a word. */
#define PLK_AREA_WASH 0.65

/* Gathers the spots of one drawing. */
typedef struct PlkSpots PlkSpots;

/* The rectangle is in the context's current units. NULL spots, as in an export, gather nothing.
 * Where spots overlap, the smaller one wins. */
void plk_spots_add(PlkSpots *spots, size_t id, PlkRect rect);

/* Scales the context up where there is room to spare. Returns the room in the new units. */
PlkSize plk_magnify(cairo_t *cr, PlkSize room, PlkSize needed);

/* Usually a static constant; `owner` is passed to each. The last two may be NULL. */
typedef struct {
    PlkSize minimum; /* in em */
    void (*draw)(gpointer owner, PlkPen *pen, cairo_t *cr, PlkSize size, PlkSpots *spots);
    void (*pointed)(gpointer owner); /* plk_canvas_get_spot() has changed */
    void (*activate)(gpointer owner, size_t spot);
} PlkCanvasType;

#define PLK_TYPE_CANVAS (plk_canvas_get_type())
G_DECLARE_FINAL_TYPE(PlkCanvas, plk_canvas, PLK, CANVAS, GtkWidget)

GtkWidget *plk_canvas_new(const PlkCanvasType *type, gpointer owner, const char *accessible_name);

/* The spot under the pointer, or at the cursor while the canvas has the focus; the later of the
 * two to move. It may be left over from an older picture, so check its range. */
size_t plk_canvas_get_spot(PlkCanvas *self);
