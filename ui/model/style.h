/* The style sheets of all folders. */
#pragma once

/* Loads every resource /plk/FOLDER/style.css, with style-dark.css and style-hc.css on top of it
 * while the dark or high-contrast style is on. Call it once, after adw_init(). */
void plk_style_load(void);
