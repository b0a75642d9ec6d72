/* The style sheets of all folders. */
#pragma once

#include <glib.h>

/* Loads every resource /plk/FOLDER/style.css, with style-dark.css and style-hc.css on top of it
 * while the dark or high-contrast style is on. Call it once, after adw_init(). */
void plk_style_load(void);

/* High contrast is on where the desktop or the user asks for it. Turning it on or off changes the
 * inherited text colour, and so has every widget drawn again. */
void plk_style_force_high_contrast(gboolean forced);
gboolean plk_style_is_high_contrast(void);
