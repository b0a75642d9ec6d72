#include "ui/draw/flash.h"

#define HOLD_MS 1200
#define STEP_MS 90
#define STEPS 3

static void fade(gpointer data)
{
    PlkFlash *flash = data;

    flash->steps_left--;
    flash->timer = flash->steps_left ? g_timeout_add_once(STEP_MS, fade, flash) : 0;
    gtk_widget_queue_draw(flash->widget);
}

void plk_flash_start(PlkFlash *flash, GtkWidget *widget)
{
    plk_flash_stop(flash);
    *flash = (PlkFlash){widget, g_timeout_add_once(HOLD_MS, fade, flash), STEPS};
}

void plk_flash_stop(PlkFlash *flash)
{
    g_clear_handle_id(&flash->timer, g_source_remove);
    flash->steps_left = 0;
}

void plk_flash_draw(const PlkFlash *flash, const PlkPen *pen, cairo_t *cr, PlkRect rect)
{
    const PlkPalette *palette = plk_pen_palette(pen);
    double strength = (double)flash->steps_left / STEPS;
    double em = plk_pen_em(pen);

    if (!plk_flash_is_on(flash))
        return;

    /* Highlighter yellow, and a dot in the corner for those who do not see it. */
    cairo_set_source_rgba(cr, 0.96, 0.8, 0.15, 0.3 * strength);
    plk_rounded_rectangle(cr, (PlkRect){rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2},
                          0.35 * em);
    cairo_fill(cr);

    GdkRGBA ink = plk_colour_with_alpha(&palette->changed, strength);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_arc(cr, rect.x + rect.width - 0.3 * em, rect.y + 0.3 * em, 0.12 * em, 0, 2 * G_PI);
    cairo_fill(cr);
}
