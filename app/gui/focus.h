/* Where the window's keys go. */
#pragma once

#include <gtk/gtk.h>

/* To the holder's control with the style class "first-focus", else to its first. */
void plk_focus_into(GtkWindow *window, GtkWidget *holder);

/* From now on the focus returns to where it was when a menu closes. GTK leaves it on an item of a
 * hidden submenu, where no key reaches the window, not even a shortcut. */
void plk_focus_guard(GtkWindow *window);
