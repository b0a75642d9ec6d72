/* The brief mark on what an edit changed. It fades in a few steps rather than in every frame, so
 * that it costs typing nothing. */
#pragma once

#include "ui/draw/pen.h"

/* Zero is one at rest. Its widget stops it when disposed of. */
typedef struct {
    GtkWidget *widget;
    guint timer;
    guint steps_left;
} PlkFlash;

void plk_flash_start(PlkFlash *flash, GtkWidget *widget);
void plk_flash_stop(PlkFlash *flash);

static inline gboolean plk_flash_is_on(const PlkFlash *flash)
{
    return flash->steps_left > 0;
}

/* Draws nothing while at rest. */
void plk_flash_draw(const PlkFlash *flash, const PlkPen *pen, cairo_t *cr, PlkRect rect);
