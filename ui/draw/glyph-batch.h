/* Many short texts, shown with one call to cairo for each font and colour. GTK records every call
 * and plays it back, and for a screen of digits that costs far more than the pixels do. */
#pragma once

#include <gtk/gtk.h>

typedef struct PlkGlyphBatch PlkGlyphBatch;

PlkGlyphBatch *plk_glyph_batch_new(void);

/* Takes the first line of the layout, with its baseline starting at (x, y). */
void plk_glyph_batch_add(PlkGlyphBatch *batch, PangoLayout *layout, double x, double y,
                         const GdkRGBA *colour);

/* Draws all that was added, and frees the batch. */
void plk_glyph_batch_finish(PlkGlyphBatch *batch, cairo_t *cr);
