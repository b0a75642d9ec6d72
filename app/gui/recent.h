/* Recently used problem files, shared with the desktop's own list. */
#pragma once

#include <gtk/gtk.h>

void plk_recent_add(GFile *file);
void plk_recent_forget(GFile *file);

/* Replaces the menu's items with the newest files; each activates win.open-recent. */
void plk_recent_fill_menu(GMenu *menu);
